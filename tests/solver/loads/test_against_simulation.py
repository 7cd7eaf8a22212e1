"""Approved drives carry the simulated load in every scenario of a request, and peaks are not overstated."""

import random

import pytest

from tests.support import oracle
from tests.support.datasheets import VARIANTS
from tests.support.mechanisms import draw_unstated_inputs, generate_mechanism
from tests.support.simulation import KINDS, TURNING, Winding, simulate

AXES_OF_EACH_KIND = 12
# The simulation samples each step at its midpoint, and the product samples angles once per degree.
ROUNDING = 1.002
BY_CODE = {variant.code: variant for variant in VARIANTS}
MOTOR = {"rated_torque_nm": 5, "peak_torque_nm": 16, "rated_speed_rpm": 4500, "inertia_kgcm2": 8}
# Beckhoff AM8032-0D at 400 V, model-transcribed at second hand from the maker's AM8000 documentation.
WOUND_MOTOR = {"standstill_torque_nm": 2.38, "rated_torque_nm": 2.3, "peak_torque_nm": 11.66, "inertia_kgcm2": 0.85}
WOUND_MOTOR |= {"rated_speed_rpm": 3000, "max_speed_rpm": 10_000, "supply_v": 400, "pole_pairs": 4}
WOUND_MOTOR |= {"voltage_constant_v_per_krpm": 100, "resistance_ohm": 21, "inductance_mh": 71.9}
WOUND_MOTOR |= {"standstill_current_a": 1.7, "rated_current_a": 1.6, "peak_current_a": 9.6}
WINDING = Winding(100, 21, 71.9, 4, torques_nm=(2.38, 11.66), currents_a=(1.7, 9.6))


def simulate_scenarios(axis, kind, steps):
    """Simulate each scenario: one way or returning, with the process load held or released in pauses."""
    given = axis[kind]
    turns = sum(move.get("angle_deg", 0) for move in given["moves"]) / 360
    ways = {"one_way": 4 if turns % 1 and kind != "rotary_table" else 1, "there_and_back": 1}
    if kind == "swinging_arm" and turns % 1:
        del ways["one_way"]
    if kind in TURNING and not turns:
        del ways["there_and_back"]
    pause = "pause_torque_nm" if kind in ("rotary_table", "swinging_arm") else "pause_force_n"
    for way, repeats in ways.items():
        for held in ({}, {pause: 0}) if given.keys() & {"process_force_n", "process_torque_nm"} else ({},):
            yield simulate(axis | {kind: given | held | {"repeats": way}}, steps, repeats)


def generate_axes(kind):
    rng = random.Random(kind)
    return [generate_mechanism(rng, kind) for _ in range(AXES_OF_EACH_KIND)]


@pytest.mark.parametrize("kind", KINDS)
def test_peaks_match_the_worst_simulated_scenario(configurator, kind):
    for axis in generate_axes(kind):
        load, runs = (
            configurator.select({"axis": axis, "limit": 1}).load,
            list(simulate_scenarios(axis, kind, steps=600)),
        )
        for found, simulated in (
            (load.peak_torque_nm, max(run.peak_torque_nm for run in runs)),
            (load.peak_speed_rpm, max(run.peak_speed_rpm for run in runs)),
            (load.radial_force_n, max(run.radial_n.max() for run in runs)),
            (load.axial_force_n, max(run.axial_n.max() for run in runs)),
        ):
            assert simulated / ROUNDING <= found <= simulated * 1.02, axis


@pytest.mark.thorough
@pytest.mark.parametrize("kind", KINDS)
def test_no_approved_answer_overloads_its_gearbox_or_its_motor(configurator, kind):
    approved, rng = 0, random.Random(0)
    for axis in generate_axes(kind):
        request = axis | {"motor": MOTOR, "motor_side_inertia_kgm2": 2e-4, "requirements": {"max_inertia_ratio": 500}}
        request["has_external_brake"] = True
        candidates = configurator.select({"axis": request, "approved_only": True, "limit": 4}).candidates
        approved += len(candidates)
        actual = draw_unstated_inputs(rng, axis, kind)  # friction and losses that the request does not state
        runs = ((run, each is axis) for each in (axis, actual) for run in simulate_scenarios(each, kind, steps=40))
        for run, is_as_stated in runs if candidates else ():
            forces = {"radial_force_n": run.radial_n.max() / ROUNDING, "axial_force_n": run.axial_n.max() / ROUNDING}
            built = {"cycle": run.to_cycle(), "shaft_load": forces}
            load = oracle.build_load(built)
            for candidate in candidates:
                variant, checks = BY_CODE[candidate.gearbox_code], {check.rule: check for check in candidate.checks}
                # The oracle supports only constant forces, so its bearing life is too pessimistic here.
                assert oracle.evaluate_variant(variant, built, load).failed <= {"bearing_life"}, axis
                spinning_kgm2 = (MOTOR["inertia_kgcm2"] + variant.inertia) / 1e4 + 2e-4
                motor_nm = run.compute_motor_torque_nm(variant.ratio, variant.efficiency / 100, spinning_kgm2)
                assert abs(motor_nm).max() / ROUNDING <= (candidate.motor_torque_nm if is_as_stated else 16), axis
                rms_limit_nm = checks["motor_rms_torque"].demand if is_as_stated else 5
                assert run.compute_rms(motor_nm) / ROUNDING <= rms_limit_nm, axis
                assert run.peak_speed_rpm * variant.ratio <= MOTOR["rated_speed_rpm"]
    assert approved >= AXES_OF_EACH_KIND


def test_no_approved_answer_needs_more_than_the_supply_voltage(configurator):
    rng, approved_voltages_v, excluded_count = random.Random(0), [], 0
    for _ in range(25):
        # Short ramps and long pauses make the peak torque at top speed decide, rather than the RMS torque.
        move = {"distance_mm": 600, "speed_m_s": rng.uniform(1, 2), "acceleration_time_s": rng.uniform(0.05, 0.2)}
        belt = {"mass_kg": rng.uniform(15, 70), "pulley_diameter_mm": 80, "pulley_supported": True}
        axis = {"belt": belt | {"moves": [move | {"pause_s": 10}]}}
        request = axis | {"motor": WOUND_MOTOR, "requirements": {"max_inertia_ratio": 500}}
        run = simulate(draw_unstated_inputs(rng, axis, "belt"))
        for candidate in configurator.select({"axis": request, "limit": 100}).candidates:
            variant = BY_CODE[candidate.gearbox_code]
            spinning_kgm2 = (WOUND_MOTOR["inertia_kgcm2"] + (variant.inertia or 0)) / 1e4
            motor_nm = run.compute_motor_torque_nm(variant.ratio, variant.efficiency / 100, spinning_kgm2)
            if abs(motor_nm).max() > WOUND_MOTOR["peak_torque_nm"]:
                assert candidate.verdict.word != "approved", axis
                continue
            voltage_v = WINDING.compute_voltage_v(motor_nm, run.speed_rpm * variant.ratio).max()
            if candidate.verdict.word == "approved":
                approved_voltages_v.append(voltage_v)
            excluded_count += voltage_v > 400
    assert 340 < max(approved_voltages_v) <= 400
    assert excluded_count >= 10


@pytest.mark.parametrize("kind", ["rack_and_pinion", "ball_screw", "belt", "rotary_table"])
def test_with_no_travel_given_any_travel_is_covered(configurator, kind):
    for axis in generate_axes(kind)[:4]:
        given = {name: value for name, value in axis[kind].items() if name != "moves_per_minute"}
        move = {name: value for name, value in given["moves"][0].items() if name != "pause_s"}
        bare = {name: value for name, value in move.items() if name not in ("distance_mm", "angle_deg")}
        request = axis | {kind: given | {"moves": [bare]}, "motor": MOTOR}
        answer = configurator.check({"axis": request, "order_code": "PS90-010-S2"})
        checks, variant = {check.rule: check for check in answer.candidate.checks}, BY_CODE["PS90-010-S2"]
        for run in simulate_scenarios(axis | {kind: given | {"moves": [move]}}, kind, steps=100):
            motor_nm = run.compute_motor_torque_nm(10, variant.efficiency / 100, (8 + variant.inertia) / 1e4)
            assert run.peak_torque_nm / ROUNDING <= answer.load.peak_torque_nm, axis
            assert run.radial_n.max() / ROUNDING <= answer.load.radial_force_n, axis
            assert abs(motor_nm).max() / ROUNDING <= answer.candidate.motor_torque_nm, axis
            assert run.compute_rms(motor_nm) / ROUNDING <= checks["motor_rms_torque"].demand, axis


def test_a_crank_that_keeps_turning_may_start_and_stop_anywhere(configurator):
    crank = {"mass_kg": 30, "crank_radius_mm": 50, "rod_length_mm": 150, "lifting": True, "repeats": "one_way"}
    move = {"speed_rpm": 120, "acceleration_time_s": 0.1}
    load = configurator.select({"axis": {"slider_crank": crank | {"move": move}}}).load
    runs = [
        simulate({"slider_crank": crank | {"start_angle_deg": start, "move": move | {"angle_deg": 720}}}, 200)
        for start in range(0, 360, 5)
    ]
    assert load.peak_torque_nm == pytest.approx(max(run.peak_torque_nm for run in runs), rel=0.01)
    long_run = simulate({"slider_crank": crank | {"start_angle_deg": 0, "move": move | {"angle_deg": 72_000}}}, 20_011)
    assert load.rms_torque_nm == pytest.approx(long_run.compute_rms(long_run.torque_nm), rel=0.01)
