"""Unstated friction, efficiency, orientation and inertia are ranges, and jitter is checked as motion and as rest."""

import math
import random

import numpy as np
import pytest

from gearfit.catalog import InputError
from gearfit.solver.loads.build import build_load
from gearfit.solver.loads.samples import Channel, reduce_samples
from gearfit.solver.spec.axis import Axis
from tests.support.mechanisms import draw_unstated_inputs, generate_mechanism
from tests.support.simulation import KINDS
from tests.support.traces import sample_cycle

G = 9.81
CONVEYOR = {"mass_kg": 150, "pulley_diameter_mm": 80, "pulley_supported": True, "repeats": "one_way"}
CONVEYOR |= {"move": {"speed_m_s": 0.5, "acceleration_time_s": 1}}
MOVE = {"distance_mm": 1000, "speed_m_s": 1, "acceleration_time_s": 0.5, "pause_s": 2}
INDEX_MOVE = {"angle_deg": 90, "time_s": 0.6, "acceleration_time_s": 0.2, "pause_s": 1}
# Duration, start speed, end speed and torque: (14 + 10) Nm over 2 × 4.189 rad/s² imply 2.865 kg m².
RAMPS = ((1.5, 0, 60, 14), (1, 60, 60, 2), (1.5, 60, 0, -10), (3, 0, 0, 0))


def build(**axis):
    return build_load(Axis.parse(axis))


def to_cycle(rows, **fields):
    names = ("duration_s", "start_speed_rpm", "end_speed_rpm", "torque_nm")
    return {"segments": [dict(zip(names, row, strict=True)) for row in rows], **fields}


def check(configurator, code, **axis):
    return configurator.check({"axis": axis, "order_code": code}).candidate


def list_demands(load):
    """Return the highest value over the scenarios of `load` for each metric that the rules limit."""
    demands = []
    for metrics in (scenario.metrics for scenario in (load, *load.scenarios)):
        cycle_rms_nm = math.sqrt(metrics.duration_s @ metrics.torque_nm**2 / metrics.cycle_time_s)
        equivalents_nm = map(metrics.compute_equivalent_torque_nm, (3, 8.7))
        forces_n = (metrics.peak_radial_n, metrics.peak_axial_n)
        demands.append((metrics.peak_torque_nm, metrics.rms_torque_nm, cycle_rms_nm, *equivalents_nm, *forces_n))
    return np.max(demands, axis=0)


@pytest.mark.parametrize(
    ("kind", "fields", "radius_m", "friction", "efficiency"),
    [
        ("belt", {"pulley_diameter_mm": 100}, 0.05, 0.3, 0.9),
        ("rack_and_pinion", {"pinion_diameter_mm": 100}, 0.05, 0.2, 0.9),
        ("ball_screw", {"lead_mm": 20}, 0.01 / math.pi, 0.2, 0.8),
    ],
)
def test_the_range_point_has_the_most_friction_and_the_lowest_efficiency(kind, fields, radius_m, friction, efficiency):
    load = build(**{kind: {"mass_kg": 100, "move": MOVE, **fields}})
    (point,) = load.range_points
    assert load.metrics.peak_torque_nm == pytest.approx(100 * 2 * radius_m / (efficiency + 0.1))
    assert point.load.metrics.peak_torque_nm == pytest.approx(100 * (2 + friction * G) * radius_m / efficiency)
    assert point.fields == (f"axis.{kind}.friction_coefficient", f"axis.{kind}.efficiency")


@pytest.mark.parametrize(
    ("stated", "fields"),
    [
        ({"friction_coefficient": 0, "efficiency": 1}, []),
        ({"friction_coefficient": 0}, ["efficiency"]),
        ({"efficiency": 1, "friction_torque_nm": 1}, ["friction_coefficient"]),  # that torque is the bearings'
        ({"efficiency": 1, "lifting": True}, []),
        ({"efficiency": 1, "lifting": True, "orientation_unknown": True}, []),
        ({"efficiency": 1, "friction_coefficient": 0, "orientation_unknown": True}, ["lifting", "incline_deg"]),
    ],
)
def test_only_unstated_inputs_are_ranges(stated, fields):
    points = build(belt=CONVEYOR | stated).range_points
    assert [field for point in points for field in point.fields] == [f"axis.belt.{name}" for name in fields]


def test_an_unstated_stage_efficiency_is_a_range():
    load = build(steady={"torque_nm": 90, "speed_rpm": 10}, output_stage={"ratio": 2, "wheel_supported": True})
    ((lossy, fields, _),) = load.range_points
    assert (load.metrics.peak_torque_nm, lossy.metrics.peak_torque_nm) == pytest.approx((45, 50))
    assert fields == ("axis.output_stage.efficiency",)


@pytest.mark.parametrize("kind", KINDS)
def test_the_range_points_bound_every_value_inside_the_ranges(kind):
    rng = random.Random(kind)
    for _ in range(12):
        axis = generate_mechanism(rng, kind)
        if "incline_deg" in axis[kind] and rng.random() < 0.5:
            del axis[kind]["incline_deg"]
            axis[kind]["orientation_unknown"] = True
        load = build(**axis)
        bounds = np.max([list_demands(each) for each in (load, *(point.load for point in load.range_points))], axis=0)
        for _ in range(6):
            stated = draw_unstated_inputs(rng, axis, kind)
            assert (list_demands(build(**stated)) <= bounds * (1.002 if kind == "slider_crank" else 1.000001)).all(), (
                stated
            )


def test_a_conveyor_without_friction_is_not_approved(whole_catalog_configurator):
    def check_conveyor(**stated):
        motor = {"designation": "AM8032-0D10-0000"}
        return check(whole_catalog_configurator, "PLE060-010", belt=CONVEYOR | stated, motor=motor)

    # 150 kg × (0.5 + 0.3 g) × 0.04 m = 20.7 Nm, against a rating of 12.5 Nm.
    worst = check_conveyor(friction_coefficient=0.3, efficiency=1)
    failed = [(round(each.demand, 1), round(each.limit, 1)) for each in worst.checks if each.status.word == "fail"]
    assert (20.7, 12.5) in failed
    assert check_conveyor(friction_coefficient=0, efficiency=1).verdict.word == "approved"
    unstated = check_conveyor()
    assert unstated.verdict.word == "confirm"
    assert any("friction_coefficient" in each.note for each in unstated.checks if each.status.word == "confirm")


@pytest.mark.parametrize(
    ("stated", "verdict"), [({"incline_deg": 0}, "approved"), ({}, "confirm"), ({"lifting": True}, "rejected")]
)
def test_an_unknown_orientation_is_confirm_if_it_decides(configurator, stated, verdict):
    # 300 kg on a radius of 50 mm need 30 Nm when level and 177 Nm when vertical.
    rack = {"mass_kg": 300, "pinion_diameter_mm": 100, "pinion_supported": True, "move": MOVE}
    rack |= {"friction_coefficient": 0, "efficiency": 1, "orientation_unknown": True}
    assert check(configurator, "PS90-010-S2", rack_and_pinion=rack | stated).verdict.word == verdict


@pytest.mark.parametrize(
    ("rows", "inertia_kgm2"),
    [
        (RAMPS, 2.865),
        ([(duration_s, -start, -end, -torque_nm) for duration_s, start, end, torque_nm in RAMPS], 2.865),
        ([RAMPS[0], RAMPS[2]], 2.865),
        ([RAMPS[0], RAMPS[1], (1.5, 60, 0, 10)], 2.865),  # the braking torque lacks its sign
        ([RAMPS[0], (1, 60, 60, 300), RAMPS[2]], 2.865),  # a process load is no inertia
        ([*RAMPS, (1.5, 0, -60, -26), (1.5, -60, 0, 22)], 5.73),  # the return has a payload
        ([RAMPS[0], RAMPS[3]], 14 / 4.189),
        ([RAMPS[1], RAMPS[3]], None),
    ],
)
def test_the_ramps_imply_a_maximum_inertia(rows, inertia_kgm2):
    load = build(cycle=to_cycle(rows), motor={"brake_torque_nm": 3.5})
    assert load.max_inertia_kgm2 == (inertia_kgm2 and pytest.approx(inertia_kgm2, rel=1e-3))


def test_the_implied_inertia_is_referred_through_a_stage_and_yields_to_a_stated_one():
    axis = {"cycle": to_cycle(RAMPS), "motor": {"brake_torque_nm": 3.5}}
    stage = {"ratio": 2, "inertia_kgm2": 0.1, "wheel_supported": True}
    assert build(**axis, output_stage=stage).max_inertia_kgm2 == pytest.approx(2.865 / 4 + 0.1, rel=1e-3)
    assert build(**axis, load_inertia_kgm2=1).max_inertia_kgm2 is None


@pytest.mark.parametrize("noise", [0, 0.01])
def test_a_trace_implies_the_inertia_of_its_cycle(noise):
    time_s, speed, torque = sample_cycle(RAMPS, noise, repeats=2, sample_s=0.005)
    rows = np.array(reduce_samples(Channel(time_s, speed), Channel(time_s, torque)).cycle).T.tolist()
    load = build(cycle=to_cycle(rows, traced=True), motor={"brake_torque_nm": 3.5})
    assert load.max_inertia_kgm2 == pytest.approx(2.865, rel=0.05)


def test_a_brake_must_stop_the_inertia_that_the_ramps_imply(whole_catalog_configurator):
    motor = {"designation": "AM8032-0D11-0000", "brake_torque_nm": 3.5}
    axis = {"cycle": to_cycle(RAMPS), "motor": motor}
    for stated, status in (({}, "confirm"), ({"load_inertia_kgm2": 2.86}, "fail")):
        checks = check(whole_catalog_configurator, "PLE060-040", **axis, **stated).checks
        (stop,) = (each for each in checks if each.rule == "emergency_stop")
        assert (stop.status.word, stop.limit) == (status, 80)
        assert stop.demand > 100


def trace_hunting_servo(torque_factor):
    """Return a traced cycle of two moves whose speed wanders by 0.05 rpm, also in the pauses."""
    move = np.array([(0.5, 0, 0, 0), (0.1, 0, 60, 21), (2.1, 60, 60, 3), (0.1, 60, 0, -15), (0.5, 0, 0, 0)])
    rows = np.vstack([move, move * (1, -1, -1, -1)]) * (1, 1, 1, torque_factor)
    time_s, speed, torque = sample_cycle(rows.tolist(), sample_s=0.002)
    speed += 0.05 * np.sin(9 * time_s) + np.random.default_rng(0).normal(0, 0.002, len(speed))
    reduction = reduce_samples(Channel(time_s, speed), Channel(time_s, torque))
    assert reduction.questions == []
    return to_cycle(np.array(reduction.cycle).T.tolist(), traced=True)


def test_a_servo_that_hunts_at_rest_is_approved_if_it_passes_both_ways(whole_catalog_configurator):
    cycle = trace_hunting_servo(1)
    load = build(cycle=cycle)
    ((at_rest, fields, question),) = load.range_points
    assert (load.metrics.duty, at_rest.metrics.duty) == pytest.approx((1, 4.6 / 6.6), abs=0.02)
    assert (fields, question.code) == (("axis.cycle.segments",), "jitter_decides")
    assert check(whole_catalog_configurator, "SP140-MF1-10", cycle=cycle).verdict.word == "approved"


def test_jitter_is_confirm_where_rest_and_motion_differ(configurator):
    # As motion, the jitter raises the duty from 10 to 100 %, which Parker rates lower.
    def get_verdict(pause_rpm, torque_nm):
        rows = [(0.1, 0, 100, torque_nm), (0.8, 100, 100, torque_nm), (0.1, 100, 0, -torque_nm)]
        rows += [(4.5, 0, pause_rpm, 0), (4.5, pause_rpm, 0, 0)]
        return check(configurator, "PS90-010-S2", cycle=to_cycle(rows, traced=True)).verdict.word

    verdicts = {(get_verdict(0, torque_nm), get_verdict(0.5, torque_nm)) for torque_nm in range(20, 200, 10)}
    assert ("approved", "approved") in verdicts
    assert ("approved", "confirm") in verdicts
    assert ("rejected", "approved") not in verdicts


def test_a_loaded_creep_counts_as_motion_while_the_pauses_count_as_rest():
    rows = [(0.5, 0, 1000, 10), (0.5, 1000, 0, -10), (1, 2, 2, 50), (4, 0, -1, 0), (4, -1, 0, 0)]
    points = build(cycle=to_cycle(rows, traced=True)).range_points
    assert [point.load.metrics.rms_torque_nm for point in points] == pytest.approx([10, math.hypot(10, 50) / 2**0.5])
    assert build(cycle=to_cycle(rows)).range_points == ()


@pytest.mark.parametrize(
    ("table", "shaft_load", "verdict"),
    [({}, {}, "confirm"), ({"table_supported": True}, {}, "approved"), ({}, {"axial_force_n": 500}, "approved")],
)
def test_a_table_known_only_by_its_inertia(configurator, table, shaft_load, verdict):
    # 90° in 0.4 s at top speed is 37.5 rpm, and 2.5 kg m² reach that in 0.2 s with 49.1 Nm.
    axis = {"rotary_table": {"extra_inertia_kgm2": 2.5, "move": INDEX_MOVE, **table}, "shaft_load": shaft_load}
    answer = configurator.select({"axis": axis})
    assert (answer.load.peak_torque_nm, answer.load.peak_speed_rpm) == pytest.approx((49.09, 37.5), rel=1e-4)
    assert answer.candidates[0].verdict.word == verdict


def test_an_arm_known_only_by_its_tip_mass():
    # It starts horizontal: 4 kg × 0.5 m × (g + 0.5 m × 19.63 rad/s²).
    load = build(swinging_arm={"tip_mass_kg": 4, "arm_length_mm": 500, "start_angle_deg": 0, "move": INDEX_MOVE})
    assert (load.metrics.peak_torque_nm, load.inertia_kgm2) == pytest.approx((2 * (G + 9.817), 1), rel=1e-4)
    assert "arm_mass_unstated" in [message.code for message in load.assumptions]


@pytest.mark.parametrize(
    ("kind", "fields", "missing"),
    [
        ("rotary_table", {"diameter_mm": 500}, "mass_kg"),
        ("rotary_table", {"mass_kg": 50, "extra_inertia_kgm2": 1}, "diameter_mm"),
        ("rotary_table", {"extra_inertia_kgm2": 1, "move": INDEX_MOVE | {"payload_kg": 5}}, "diameter_mm"),
        ("swinging_arm", {"arm_length_mm": 500, "start_angle_deg": 0}, "mass_kg"),
    ],
)
def test_a_rotary_load_needs_a_source_of_inertia(kind, fields, missing):
    with pytest.raises(InputError, match=f"{kind}.{missing}: is required"):
        build(**{kind: {"move": INDEX_MOVE, **fields}})
