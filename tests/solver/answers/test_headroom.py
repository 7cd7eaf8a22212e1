"""Headroom is verified by scaling the request's values and checking again."""

import math
import random

import pytest

from tests.support.axes import build_cycle_axis
from tests.support.mechanisms import generate_mechanism
from tests.support.simulation import KINDS

MOTOR = {
    "rated_torque_nm": 6,
    "peak_torque_nm": 20,
    "rated_speed_rpm": 4000,
    "max_speed_rpm": 6000,
    "inertia_kgcm2": 30,
}
TORQUE_SUFFIXES = ("_kg", "_kgm2", "_n", "_nm")


def run_check(configurator, axis, code):
    return configurator.check({"axis": axis, "order_code": code}).candidate


def scale_fields(given, factor, suffixes):
    """Return `given` with every field whose name ends in one of `suffixes` multiplied by `factor`."""
    if isinstance(given, list):
        return [scale_fields(each, factor, suffixes) for each in given]
    if not isinstance(given, dict):
        return given
    return {
        name: v * factor if name.endswith(suffixes) else scale_fields(v, factor, suffixes) for name, v in given.items()
    }


def test_speed_headroom_counts_the_torque_of_the_same_ramp_time(configurator):
    # 300 kg × 12.5 m/s² × 0.03 m = 112.5 Nm, against a peak rating of 123 Nm.
    move = {"distance_mm": 2000, "speed_m_s": 0.5, "acceleration_time_s": 0.04, "pause_s": 5}
    rack = {"mass_kg": 300, "pinion_diameter_mm": 60, "pinion_supported": True, "move": move}
    headroom = run_check(configurator, {"rack_and_pinion": rack}, "PS90-005-S2").headroom
    assert (headroom.speed_factor, headroom.speed_rule) == (pytest.approx(123 / 112.5, rel=0.002), "overload")


@pytest.mark.parametrize("pretension", [{}, {"pretension_n": 750}])
def test_torque_headroom_counts_the_belts_tension(configurator, pretension):
    # Twice 150 kg × 5 m/s² = 1,500 N, against 1,650 N.
    move = {"distance_mm": 500, "speed_m_s": 0.2, "acceleration_time_s": 0.04, "pause_s": 3}
    axis = {"belt": {"mass_kg": 150, "pulley_diameter_mm": 40, "move": move, **pretension}}
    headroom = run_check(configurator, axis, "PS60-005-S2").headroom
    assert (headroom.torque_factor, headroom.torque_rule) == (pytest.approx(1.1, rel=0.002), "radial_load")
    assert run_check(configurator, axis | {"torque_factor": 1.2}, "PS60-005-S2").verdict.word == "rejected"


def test_speed_factor_scales_mechanism_acceleration(configurator):
    move = {"distance_mm": 2000, "speed_m_s": 0.5, "acceleration_time_s": 0.1}
    axis = {"rack_and_pinion": {"mass_kg": 100, "pinion_diameter_mm": 60, "move": move}, "speed_factor": 2}
    assert configurator.select({"axis": axis}).load.peak_torque_nm == pytest.approx(100 * 10 * 0.03)


def test_torque_factor_does_not_reduce_stated_pretension(configurator):
    belt = {"mass_kg": 10, "pulley_diameter_mm": 60, "pretension_n": 900, "move": {"distance_mm": 500, "time_s": 1}}
    assert configurator.select({"axis": {"belt": belt, "torque_factor": 0.5}}).load.radial_force_n == pytest.approx(
        1800
    )


def test_speed_headroom_ends_where_the_move_is_too_short_for_its_ramps(configurator):
    # 150 mm on two ramps of 0.5 s allow 0.3 m/s.
    move = {"distance_mm": 150, "speed_m_s": 0.2, "acceleration_time_s": 0.5, "pause_s": 3}
    headroom = run_check(
        configurator, {"belt": {"mass_kg": 5, "pulley_diameter_mm": 80, "move": move}}, "PS90-005-S2"
    ).headroom
    assert (headroom.speed_factor, headroom.speed_rule) == (pytest.approx(1.5, rel=0.002), "")


def test_headroom_ends_at_the_first_confirm(configurator):
    # 1,000 rpm at the motor, which is rated up to 2,000 and may run at 6,000.
    axis = {"steady": {"torque_nm": 5, "speed_rpm": 100}, "motor": MOTOR | {"rated_speed_rpm": 2000}}
    assert run_check(configurator, axis, "PS90-010-S2").headroom.speed_factor == pytest.approx(2, rel=0.002)


@pytest.mark.thorough
@pytest.mark.parametrize("kind", KINDS)
def test_mechanism_stays_approved_within_its_headroom(configurator, kind):
    rng, case_count = random.Random(kind), 0
    for _ in range(30):
        if case_count >= 3:
            break
        axis = generate_mechanism(rng, kind) | {"has_external_brake": True}
        request = {"axis": axis | {"motor": MOTOR}, "approved_only": True, "with_headroom": True, "limit": 1}
        for candidate in configurator.select(request).candidates:
            case_count, headroom, speeds = case_count + 1, candidate.headroom, ("speed_m_s", "speed_rpm")
            assert min(headroom.torque_factor, headroom.speed_factor) >= 1
            for scaled_axis in (
                scale_fields(axis, headroom.torque_factor, TORQUE_SUFFIXES),
                scale_fields(axis, headroom.speed_factor, speeds),
                scale_fields(axis, headroom.speed_factor, (*speeds, "distance_mm"))
                if "angle_deg" not in str(axis)
                else axis,
            ):
                requirements = {"min_ratio": candidate.ratio, "max_ratio": candidate.ratio, "sizes": [candidate.size]}
                again = {"axis": scaled_axis | {"motor": MOTOR, "requirements": requirements}, "approved_only": True}
                assert candidate.order_code in [each.order_code for each in configurator.select(again).candidates], axis
    assert case_count == 3


@pytest.mark.parametrize("states_inertia", [False, True])
def test_cycle_stays_approved_at_its_speed_headroom(configurator, states_inertia):
    rng = random.Random(1)
    for _ in range(10):
        inertia, friction, weight = rng.uniform(0.05, 0.4), rng.uniform(0, 15), rng.choice((0, 12, -12))
        up_s, down_s, run_s = rng.uniform(0.05, 0.3), rng.uniform(0.05, 0.3), rng.choice((0, 1))

        def build_axis(rpm, j=inertia, held=weight, running=friction + weight, up_s=up_s, down_s=down_s, run_s=run_s):
            momentum = j * rpm * math.pi / 30
            segments = [(up_s, 0, rpm, running + momentum / up_s), (run_s, rpm, rpm, running)]
            segments += [(down_s, rpm, 0, running - momentum / down_s), (2, 0, 0, held)]
            return build_cycle_axis(
                *(each for each in segments if each[0]), **({"load_inertia_kgm2": j} if states_inertia else {})
            )

        request = {"axis": build_axis(100), "approved_only": True, "with_headroom": True, "limit": 2}
        for candidate in configurator.select(request).candidates:
            scaled_axis = build_axis(100 * candidate.headroom.speed_factor)
            assert run_check(configurator, scaled_axis, candidate.order_code).verdict.word == "approved", scaled_axis


def test_cycles_speed_headroom_holds_over_the_same_travel(whole_catalog_configurator):
    def build_axis(factor):
        rpm, ramp_nm = 88.2 * factor, 0.489 * 88.2 * factor * math.pi / 30 / 0.34
        run = (1.98 / factor - 0.34, rpm, rpm, 2.61)
        return build_cycle_axis(
            (0.34, 0, rpm, 2.61 + ramp_nm), run, (0.34, rpm, 0, 2.61 - ramp_nm), (2,), load_inertia_kgm2=0.489
        )

    factor = run_check(whole_catalog_configurator, build_axis(1), "PLN090-010").headroom.speed_factor
    verdicts = [
        run_check(whole_catalog_configurator, build_axis(factor * more), "PLN090-010").verdict.word for more in (1, 1.1)
    ]
    assert verdicts == ["approved", "confirm"]


@pytest.mark.parametrize(("moves_per_minute", "factor"), [(5, pytest.approx(0.94, rel=0.002)), (29.9, None)])
def test_headroom_below_one_keeps_the_stated_rate(configurator, moves_per_minute, factor):
    # 1 m/s on a circumference of 0.188 m is 3,191 rpm at the motor, which may run at 3,000.
    move = {"distance_mm": 1500, "speed_m_s": 1, "acceleration_time_s": 0.5}
    belt = {"mass_kg": 5, "pulley_diameter_mm": 188 / math.pi, "moves_per_minute": moves_per_minute, "move": move}
    assert (
        run_check(configurator, {"belt": belt, "motor": {"max_speed_rpm": 3000}}, "PS90-010-S2").headroom.speed_factor
        == factor
    )


@pytest.mark.parametrize("way", [1, -1])
def test_speed_headroom_of_a_triangle_counts_the_friction_that_helps_its_stop(configurator, way):
    def build_triangle(rpm):
        impulse_nms = 0.5 * rpm * math.pi / 30
        start_nm, stop_nm = 15 + impulse_nms / 0.3, 15 - impulse_nms / 0.1
        return build_cycle_axis((0.3, 0, way * rpm, way * start_nm), (0.1, way * rpm, 0, way * stop_nm), (4, 0, 0, 0))

    def check_triangle(rpm):
        return configurator.check({"axis": build_triangle(rpm), "order_code": "PS90-010-S2"}).candidate

    factor = check_triangle(100).headroom.speed_factor
    assert [check_triangle(100 * factor * more).verdict.word for more in (1, 1.01)] == ["approved", "rejected"]


def test_failed_emergency_stop_leaves_no_headroom(configurator):
    axis = build_cycle_axis((1, 100, 100, 5), emergency_stop_torque_nm=5000)
    candidate = configurator.check({"axis": axis, "order_code": "PS90-010-S2"}).candidate
    assert candidate.verdict.word == "rejected"
    assert (candidate.headroom.torque_factor, candidate.headroom.speed_factor) == (None, None)
