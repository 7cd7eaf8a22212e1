"""An ambiguous request is checked in its worst scenario, and a field selects one scenario."""

import math

import pytest

from gearfit.catalog import InputError
from tests.support.axes import build_cycle_axis

G = 9.81
CONVEYOR = {"mass_kg": 200, "pulley_diameter_mm": 100, "incline_deg": 20, "friction_coefficient": 0.3, "efficiency": 1}
CONVEYOR |= {"move": {"distance_mm": 2000, "speed_m_s": 0.5, "acceleration_time_s": 0.5, "pause_s": 0.5}}
LIFT = {"mass_kg": 300, "counterweight_kg": 280, "lifting": True, "pulley_diameter_mm": 80}
LIFT |= {"move": {"distance_mm": 1500, "speed_m_s": 0.4, "acceleration_time_s": 0.8, "pause_s": 5}}


def run_checks(configurator, code, **axis):
    return {check.rule: check for check in configurator.check({"axis": axis, "order_code": code}).candidate.checks}


def select_load(configurator, **axis):
    return configurator.select({"axis": axis, "explain": True, "limit": 1}).load


@pytest.mark.parametrize(
    ("repeats", "rms_nm", "status"), [(None, 6.11, "fail"), ("one_way", 6.11, "fail"), ("there_and_back", 4.42, "pass")]
)
def test_an_inclined_conveyor_may_run_one_way(configurator, repeats, rms_nm, status):
    motor = {"rated_torque_nm": 4.6, "peak_torque_nm": 14, "rated_speed_rpm": 3000, "inertia_kgcm2": 2.9}
    heat = run_checks(configurator, "PS90-010-S2", belt=CONVEYOR | {"repeats": repeats}, motor=motor)[
        "motor_rms_torque"
    ]
    assert (heat.demand, heat.status.word) == (pytest.approx(rms_nm, abs=0.01), status)


@pytest.mark.parametrize(
    ("stated", "radial_n"),
    [
        ({}, 300 * 10.31 + 280 * 9.31),
        ({"counterweight_supported": True}, 2 * (300 * 10.31 - 280 * 9.31)),
        ({"pretension_n": 500}, 2 * 280 * G + 2 * 500),
        ({"pretension_n": 0}, 300 * 10.31 + 280 * 9.31),
        ({"counterweight_kg": 0, "pretension_n": 100}, 300 * 10.31),  # one strand is slack, the other takes it all
        ({"pulley_supported": True}, 0),
    ],
)
def test_radial_force_on_a_lift_pulley(configurator, stated, radial_n):
    load = select_load(configurator, belt=LIFT | stated)
    assert load.radial_force_n == pytest.approx(radial_n, rel=0.02 if stated.get("pretension_n") == 500 else 1e-9)
    assert load.segments[-1].radial_force_n == load.radial_force_n


@pytest.mark.parametrize(("repeats", "peak_nm"), [(None, 100 * (G + 10) * 0.03), ("one_way", 100 * (G + 1) * 0.03)])
def test_a_lift_with_no_travel_also_stops_on_the_way_down(configurator, repeats, peak_nm):
    move = {"speed_m_s": 1, "acceleration_time_s": 1, "deceleration_time_s": 0.1}
    rack = {"mass_kg": 100, "pinion_diameter_mm": 60, "lifting": True, "move": move, "repeats": repeats}
    assert select_load(configurator, rack_and_pinion=rack).peak_torque_nm == pytest.approx(peak_nm)


def test_with_no_travel_the_rotor_is_accelerated_too(configurator):
    belt = {"mass_kg": 2, "pulley_diameter_mm": 60, "move": {"speed_m_s": 0.9, "acceleration_time_s": 0.015}}
    motor = {"rated_torque_nm": 7, "peak_torque_nm": 20, "rated_speed_rpm": 4000, "inertia_kgcm2": 9.8}
    peak = run_checks(configurator, "PS115-010-S2", belt=belt, motor=motor)["motor_peak_torque"]
    assert (round(peak.demand, 1), peak.status.word) == (22.2, "fail")


@pytest.mark.parametrize(("pause_force_n", "held_n"), [(None, 9000), (0, 0), (12_000, 12_000)])
def test_a_press_holds_its_force_through_the_pause(configurator, pause_force_n, held_n):
    press = {"distance_mm": 20, "speed_m_s": 0.03, "acceleration_time_s": 0.05, "process_force_n": 9000, "pause_s": 10}
    moves = [press | {"pause_force_n": pause_force_n}, {"distance_mm": -20, "time_s": 0.5, "pause_s": 2}]
    motor = {"rated_torque_nm": 1.8, "peak_torque_nm": 7, "max_speed_rpm": 6000, "inertia_kgcm2": 0.8}
    heat = run_checks(
        configurator, "PS60-010-S2", ball_screw={"mass_kg": 50, "lead_mm": 20, "moves": moves}, motor=motor
    )
    nm_per_n, press_s = 0.02 / (2 * math.pi) / (10 * 0.97), 0.02 / 0.03 + 0.05
    square = (press_s * (9000 * nm_per_n / 0.9) ** 2 + 10 * (held_n * nm_per_n) ** 2) / (press_s + 12.5)
    assert heat["motor_rms_torque"].demand == pytest.approx(math.sqrt(square), rel=0.005)


def test_a_process_force_that_carries_the_weight_may_be_released(configurator):
    moves = [
        {"distance_mm": -100, "time_s": 1, "process_force_n": 900, "pause_s": 5},
        {"distance_mm": 100, "time_s": 1},
    ]
    load = select_load(
        configurator, rack_and_pinion={"mass_kg": 100, "pinion_diameter_mm": 100, "lifting": True, "moves": moves}
    )
    assert load.segments[3].torque_nm == pytest.approx(100 * G * 0.05)


def test_a_tables_payload_sits_on_one_side_unless_it_is_balanced(configurator):
    move = {"angle_deg": 90, "speed_rpm": 30, "acceleration_time_s": 0.25, "payload_kg": 20, "pause_s": 1}
    table = {"mass_kg": 20, "diameter_mm": 400, "move": move}
    unbalanced = run_checks(configurator, "PS115-050-S2", rotary_table=table)
    assert unbalanced["radial_load"].demand == pytest.approx(20 * 0.2 * math.hypot(math.pi**2, 4 * math.pi))
    assert unbalanced["axial_load"].status.word == "confirm"
    assert (
        run_checks(configurator, "PS115-050-S2", rotary_table=table | {"payload_balanced": True})[
            "axial_load"
        ].status.word
        == "pass"
    )


@pytest.mark.parametrize(
    ("pitch_mm", "status"), [(20, "fail"), (22, "fail"), (22.1, "confirm"), (27.4, "confirm"), (27.5, "pass")]
)
def test_pitch_diameter_must_exceed_a_22_mm_shaft(configurator, pitch_mm, status):
    move = {"distance_mm": 300, "time_s": 3}
    for axis in (
        {"rack_and_pinion": {"mass_kg": 10, "pinion_diameter_mm": pitch_mm, "move": move}},
        {"belt": {"mass_kg": 10, "pulley_diameter_mm": pitch_mm, "move": move}},
        {"steady": {"torque_nm": 1, "speed_rpm": 10}, "output_stage": {"ratio": 2, "wheel_diameter_mm": pitch_mm}},
    ):
        assert run_checks(configurator, "PS90-020-S2", **axis)["output_fit"].status.word == status


def test_a_brake_holds_the_heaviest_load_at_the_worst_angle(configurator):
    motor, move = {"brake_torque_nm": 2}, {"angle_deg": 120, "time_s": 2, "payload_kg": 4}
    arm = {"mass_kg": 6, "arm_length_mm": 500, "start_angle_deg": -90, "move": move}
    stage = {"ratio": 2, "wheel_supported": True}
    brake = run_checks(configurator, "PS90-010-S2", swinging_arm=arm, output_stage=stage, motor=motor)["brake_holding"]
    assert brake.demand == pytest.approx((6 * 0.25 + 4 * 0.5) * G / 2 / 10, rel=1e-4)


def test_an_inertia_that_the_cycles_torque_cannot_accelerate_is_bad_input(configurator):
    axis = build_cycle_axis((0.2, 0, 200, 10), (0.6, 200, 200, 10), (0.2, 200, 0, 10), (1,), load_inertia_kgm2=2)
    with pytest.raises(InputError, match=r"axis.load_inertia_kgm2: alone takes 209.4 Nm .* states 10 Nm"):
        configurator.select({"axis": axis})


@pytest.mark.parametrize(
    ("segments", "is_refused"),
    [  # 100 rpm in 0.1 s takes 104.7 Nm
        ([(0.1, 0, 100, 60), (0.1, 100, 0, -60)], True),
        ([(1, 0, 100, 11), (1, 100, 100, 1), (0.1, 100, 0, -10)], True),
        ([(0.1, 0, 100, 60), (1, 100, 100, 300), (0.1, 100, 0, -60)], True),
        ([(0.1, 0, 100, 105), (0.1, 100, 0, -105)], False),
        ([(0.1, 0, 100, 205), (0.1, 100, 0, -5)], False),  # friction helps it to stop
        ([(0.1, 0, -100, 0), (1, -100, -100, 105), (0.1, -100, 0, 210)], False),  # gravity starts it downwards
        ([(1, 0, 100, 15), (0.1, 100, 0, -73)], False),  # losses of 30 %
    ],
)
def test_only_external_torque_seen_in_the_cycle_assists_a_ramp(configurator, segments, is_refused):
    axis = build_cycle_axis(*segments, load_inertia_kgm2=1)
    if is_refused:
        with pytest.raises(InputError, match="load_inertia_kgm2"):
            configurator.select({"axis": axis})
    else:
        assert configurator.select({"axis": axis}).load.load_inertia_kgm2 == 1


def test_default_losses_are_reported_as_assumptions(configurator):
    def join_assumptions(**stated):
        return " ".join(configurator.select({"axis": {"belt": LIFT | stated}}).assumptions)

    assert "efficiency is taken as 1" in join_assumptions()
    assert "No friction" in join_assumptions()
    assert "efficiency" not in join_assumptions(efficiency=1)
    assert "No friction" not in join_assumptions(friction_coefficient=0)


@pytest.mark.parametrize("pauses_s", [(0, 0), (0.5, 0), (0, 0.5), (0.5, 0.5)])
def test_idle_time_is_added_to_the_worst_stop_even_if_it_has_a_pause(configurator, pauses_s):
    up = {"distance_mm": 1000, "time_s": 2, "payload_kg": 300, "pause_s": pauses_s[0]}
    moves = [up, {"distance_mm": -1000, "time_s": 2, "pause_s": pauses_s[1]}]
    lift = {"mass_kg": 100, "pinion_diameter_mm": 64, "lifting": True, "cycle_time_s": 30, "moves": moves}
    answer = configurator.select({"axis": {"rack_and_pinion": lift}, "explain": True, "limit": 1})
    held = answer.load.segments[3]
    assert (held.duration_s, held.torque_nm) == pytest.approx((26 - pauses_s[1], 400 * G * 0.032))
    assert f"The {26 - sum(pauses_s):g} s of idle time in rack_and_pinion.cycle_time_s are spent after move 1" in str(
        answer.assumptions
    )


@pytest.mark.parametrize(("torque_nm", "speed_rpm"), [(100, 40), (100, -40), (-100, 40), (-100, -40)])
def test_a_steady_torque_drives_whatever_the_signs(configurator, torque_nm, speed_rpm):
    stage = {"ratio": 1, "efficiency": 0.9, "wheel_supported": True}
    answer = configurator.select(
        {"axis": {"steady": {"torque_nm": torque_nm, "speed_rpm": speed_rpm}, "output_stage": stage}}
    )
    assert answer.load.peak_torque_nm == pytest.approx(100 / 0.9)
    assert ("opposite signs" in str(answer.assumptions)) == (torque_nm * speed_rpm < 0)


def test_stage_losses_do_not_reduce_the_belt_force_while_braking(configurator):
    # 60 Nm / 2 on a radius of 50 mm pull with 600 N, though only 21 Nm reach the gearbox.
    stage = {"ratio": 2, "efficiency": 0.7, "wheel_diameter_mm": 100}
    load = select_load(configurator, **build_cycle_axis((1, 0, 50, 10), (0.1, 50, 0, -60)), output_stage=stage)
    assert (load.peak_torque_nm, load.radial_force_n) == pytest.approx((21, 2 * 600))


@pytest.mark.parametrize("offset_mm", [0, 100])
def test_a_stated_axial_force_acts_at_its_own_offset(whole_catalog_configurator, offset_mm):
    table = {"mass_kg": 50, "diameter_mm": 1000, "move": {"angle_deg": 90, "time_s": 100, "payload_kg": 100}}
    stated = {"axial_force_n": 3000, "axial_offset_mm": offset_mm}
    tilt = run_checks(whole_catalog_configurator, "TP050-MF1-10", rotary_table=table, shaft_load=stated)[
        "tilting_moment"
    ]
    assert tilt.demand == pytest.approx(100 * G * 0.5 + 3 * offset_mm, rel=1e-3)
