"""Rules whose limit or demand is a range: pass below it, confirm within it, and fail above it."""

import math

import pytest

from tests.support.axes import build_cycle_axis, build_steady_axis
from tests.support.checks import list_missing_paths, list_note_codes, run_check

BRAKED = {"brake_torque_nm": 9, "inertia_kgcm2": 3}
RACK = {"mass_kg": 5, "pinion_diameter_mm": 60, "move": {"distance_mm": 200, "time_s": 3, "pause_s": 1}}
TOOTH_N_PER_NM = 1 / 0.03 / math.cos(math.radians(20))


def build_force_axis(speed_rpm=100, life_h=None, **shaft_load):
    return build_steady_axis(5, speed_rpm, shaft_load=shaft_load, life_h=life_h)


def build_holding_axis(torque_nm, **more):
    return build_cycle_axis((1, 9, 9, 1), (1, 0, 0, torque_nm), motor=BRAKED, **more)


def build_stop_axis(force_n, **more):
    return {"rack_and_pinion": RACK, "emergency_stop_torque_nm": force_n / TOOTH_N_PER_NM, **more}


def build_weight_axis(mass_kg, **motor):
    return build_steady_axis(5, motor={"mass_kg": mass_kg, **motor})


# rule, code, the axis as a function of x, the highest x that passes, the highest x that does not fail
RANGES = [
    # PLN070-004 is rated for 2,300 rpm at 20 °C, and has no housing limit. That of PEII is 90 °C, rated at 25 °C.
    ("thermal_speed", "PLN070-004", lambda x: build_steady_axis(5, x / 4), 2300 * (50 / 60) ** 1.25, 2300),
    (
        "thermal_speed",
        "PLN070-004",
        lambda x: build_steady_axis(5, x / 4, ambient_c=40),
        2300 * (40 / 60) ** 1.25,
        2300,
    ),
    ("thermal_speed", "PLN070-004", lambda x: build_steady_axis(5, x / 4, ambient_c=10), 2300, 2300),
    (
        "thermal_speed",
        "PEII050-003",
        lambda x: build_steady_axis(5, x / 3, ambient_c=40),
        4500 * (50 / 65) ** 1.25,
        4500,
    ),
    ("thermal_speed", "PS90-005-S2", lambda x: build_steady_axis(5, x / 5, ambient_c=60), 3000 * 0.5**1.25, 3000),
    # PLN070 has a maximum of 3,200 N. PLE060 has 700 N at most, 400 N for 20,000 h and 340 N for 30,000 h.
    ("radial_load", "PLN070-004", lambda x: build_force_axis(radial_force_n=x), 0.4 * 3200, 3200),
    ("radial_load", "PLE060-005", lambda x: build_force_axis(radial_force_n=x), 400, 400),
    ("radial_load", "PLE060-005", lambda x: build_force_axis(800, radial_force_n=x), 200, 200),
    ("radial_load", "PLE060-005", lambda x: build_force_axis(life_h=30_000, radial_force_n=x), 340, 340),
    ("radial_load", "PLE060-005", lambda x: build_force_axis(life_h=240_000, radial_force_n=x), 170, 170),
    ("radial_load", "PLE060-005", lambda x: build_force_axis(life_h=20_000 / 1.5**3, radial_force_n=x), 400, 600),
    ("radial_load", "PLE060-005", lambda x: build_cycle_axis((1, 100, 100, 5, x), (99, 100, 100, 5)), 400, 700),
    ("axial_load", "PLE060-005", lambda x: build_force_axis(axial_force_n=x), 500, 500),
    ("tilting_moment", "PLN070-004", lambda x: build_force_axis(tilting_moment_nm=x), 0.4 * 191, 191),
    # PLN070-004 is rated for 30 Nm continuously and 60 Nm at its peak.
    ("nominal_torque", "PLN070-004", lambda x: build_cycle_axis((1, 9, 9, x), (1,)), 30, 30 * 2**0.5),
    ("nominal_torque", "PLN070-004", lambda x: build_cycle_axis((1, 9, 9, x), (99,)), 30, 60),
    ("nominal_torque", "AB042-004-P2", lambda x: build_cycle_axis((1, 9, 9, x), (99,)), 19, 19),
    ("nominal_torque", "AB090-004-P2", build_steady_axis, 140 * 0.6**0.5, 140),
    ("brake_holding", "PS90-005-S2", build_holding_axis, 22.5, 45),
    (
        "brake_holding",
        "PS90-005-S2",
        lambda x: build_holding_axis(x, requirements={"min_brake_safety_factor": 1.5}),
        30,
        30,
    ),
    ("emergency_force", "PLE060-005", build_stop_axis, 700, 700),
    ("emergency_force", "PS90-005-S2", build_stop_axis, 4800, None),
    (
        "emergency_force",
        "PS90-005-S2",
        lambda x: build_stop_axis(x, shaft_load={"radial_distance_mm": 50}),
        4800 * 96 / 112,
        None,
    ),
    # PLE060 permits 8 Nm, PLE080 16 Nm and PLE160 140 Nm. Without a lever, m g l = c m^(4/3).
    ("motor_bending_moment", "PLE060-005", lambda x: build_weight_axis(x, center_of_mass_mm=100), 8 / 0.981, 8 / 0.981),
    (
        "motor_bending_moment",
        "PLE120-005",
        lambda x: build_weight_axis(x, center_of_mass_mm=100),
        16 / 0.981,
        140 / 0.981,
    ),
    (
        "motor_bending_moment",
        "PLE060-005",
        build_weight_axis,
        (16 / 9.81 / (16 / 2500) ** (1 / 3)) ** 0.75,
        (16 / 9.81 / (0.25 / 7800) ** (1 / 3)) ** 0.75,
    ),
]


@pytest.mark.parametrize(("rule", "code", "build_axis", "max_pass", "max_confirm"), RANGES)
def test_status_changes_at_both_ends(whole_catalog_configurator, rule, code, build_axis, max_pass, max_confirm):
    def get_status(value):
        return run_check(whole_catalog_configurator, build_axis(value), code)[1][rule].status.word

    assert get_status(max_pass * 0.9999) == "pass"
    if max_pass != max_confirm:
        assert {get_status(max_pass * 1.0001), get_status((max_confirm or 9 * max_pass) * 0.9999)} == {"confirm"}
    if max_confirm:
        assert get_status(max_confirm * 1.0001) == "fail"


def test_derived_thermal_speed_is_reported_and_names_an_unstated_ambient(whole_catalog_configurator):
    candidate, checks = run_check(whole_catalog_configurator, build_steady_axis(5, 550), "PLN070-004")
    assert "thermal_speed_derived" in list_note_codes(checks["thermal_speed"])
    assert (candidate.confirm_reason.word, list_missing_paths(candidate)) == ("missing_input", ["axis.ambient_c"])
    assert (candidate.missing_inputs[0].unit, candidate.missing_inputs[0].rules) == ("°C", ["thermal_speed"])
    candidate = run_check(whole_catalog_configurator, build_steady_axis(5, 550, ambient_c=30), "PLN070-004")[0]
    assert (candidate.confirm_reason.word, candidate.missing_inputs) == ("unpublished_limit", [])


def test_assumed_life_rating_is_reported(whole_catalog_configurator):
    checks = run_check(whole_catalog_configurator, build_force_axis(radial_force_n=100), "PLN070-004")[1]
    assert "life_rating_assumed" in list_note_codes(checks["radial_load"])


def test_drive_limit_uses_the_maximum_force_and_not_the_life_rating(whole_catalog_configurator):
    candidate = run_check(whole_catalog_configurator, {"rack_and_pinion": RACK}, "PLE060-005")[0]
    assert candidate.drive_torque_limit_nm == pytest.approx(700 / TOOTH_N_PER_NM / 5)


def test_resonance_is_reported_and_can_be_required(configurator):
    # U45.5 has a stiffness of 23 kNm/rad.
    axis, expected_hz = build_steady_axis(5, load_inertia_kgm2=0.23), math.sqrt(1e5) / math.tau
    assert run_check(configurator, axis, "U45.5")[0].resonance_hz == pytest.approx(expected_hz)
    for required_hz, status in ((50, "pass"), (51, "fail")):
        checks = run_check(configurator, axis | {"requirements": {"min_resonance_hz": required_hz}}, "U45.5")[1]
        assert checks["resonance"].status.word == status
    candidate = run_check(configurator, build_steady_axis(5, requirements={"min_resonance_hz": 50}), "PS90-005-S2")[0]
    assert (candidate.resonance_hz, list_missing_paths(candidate)) == (None, ["axis.load_inertia_kgm2"])
