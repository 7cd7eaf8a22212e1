"""Regression tests for first candidates that no engineer would order."""

from tests.support.axes import build_motor, build_steady_axis
from tests.support.checks import run_check

CONDITIONS = {"ambient_c": 35, "life_h": 20_000}
PRECISE = CONDITIONS | {"requirements": {"max_backlash_arcmin": 3}}


def select_first(configurator, axis, motor):
    return configurator.select({"axis": axis | {"motor": {"designation": motor}}}).candidates[0]


def test_index_table_gets_a_high_ratio(whole_catalog_configurator):
    table = {"mass_kg": 60, "diameter_mm": 900, "payload_radius_mm": 380, "payload_balanced": True}
    table |= {"friction_torque_nm": 5, "repeats": "one_way"}
    table["move"] = {"angle_deg": 45, "time_s": 0.5, "pause_s": 1.0, "payload_kg": 24}
    first = select_first(whole_catalog_configurator, PRECISE | {"rotary_table": table}, "AM8052-0J10-0000")
    assert 50 <= first.ratio <= 100
    assert (first.missed_guidelines, first.inertia_ratio <= 10) == ([], True)


def test_press_keeps_its_motor_within_the_rated_speed(whole_catalog_configurator):
    screw = {"mass_kg": 80, "lead_mm": 10, "screw_length_mm": 500, "screw_diameter_mm": 40, "lifting": True}
    screw["moves"] = [
        {"distance_mm": -90, "time_s": 0.8},
        {"distance_mm": -10, "time_s": 0.5, "process_force_n": 25_000, "pause_s": 0.5},
        {"distance_mm": 100, "time_s": 0.9, "pause_s": 1.3},
    ]
    first = select_first(whole_catalog_configurator, CONDITIONS | {"ball_screw": screw}, "AM8053-0K11-0000")
    assert (first.ratio, first.motor_speed_rpm <= 4000) == (3, True)
    assert "shaft_diameter" not in first.confirm_rules


def test_delta_joint_gets_a_hub_for_its_shaft_and_a_low_inertia_ratio(whole_catalog_configurator):
    arm = {"mass_kg": 1.2, "arm_length_mm": 350, "tip_mass_kg": 1.5, "start_angle_deg": -30}
    arm |= {"repeats": "there_and_back", "move": {"angle_deg": 50, "time_s": 0.2, "pause_s": 0.05}}
    first = select_first(whole_catalog_configurator, PRECISE | {"swinging_arm": arm}, "AM8042-0F11-0000")
    assert first.inertia_ratio <= 10
    assert "shaft_diameter" not in first.confirm_rules


def test_thick_shaft_in_a_small_gearbox_fails_even_if_accepted(whole_catalog_configurator):
    axis = build_steady_axis(5, motor=build_motor(32, 58, 130, 165))
    for code in ("AB042-005-P2", "ABR042-005-P2", "AF042-005-P2"):
        checks = run_check(whole_catalog_configurator, axis, code, accept_unrated=["shaft_diameter"])[1]
        assert checks["shaft_diameter"].status.word == "fail"


def test_confirm_that_needs_only_input_precedes_one_with_unpublished_limits(whole_catalog_configurator):
    rack = {"mass_kg": 110, "pinion_diameter_mm": 63.66, "lifting": True}
    rack["move"] = {"distance_mm": 800, "speed_m_s": 1, "acceleration_m_s2": 3, "pause_s": 1}
    motor = build_motor(14, 30, 80, 100, rated_torque_nm=4, peak_torque_nm=14, rated_speed_rpm=9000, inertia_kgcm2=3)
    first = whole_catalog_configurator.select({"axis": {"rack_and_pinion": rack, "motor": motor}}).candidates[0]
    assert {check.confirm_reason.word for check in first.checks if check.confirm_reason} == {"missing_input"}
