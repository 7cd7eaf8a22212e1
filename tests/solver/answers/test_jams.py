"""The drive's limit keeps the forces on the shaft within their ratings when the load is blocked."""

import math

import pytest

from tests.support.axes import build_cycle_axis

MOVE = {"distance_mm": 500, "time_s": 2, "pause_s": 1}
RACK = {"mass_kg": 200, "pinion_diameter_mm": 40, "move": MOVE}
TOOTH_N_PER_NM = 1 / 0.02 / math.cos(math.radians(20))
# Rated for 6,000 N radial, 5,000 N axial and 180 Nm of shaft strength.
PLS = "PLS 90 HP - 16"


def run_check(configurator, axis, code=PLS):
    return configurator.check({"axis": axis, "order_code": code}).candidate


@pytest.mark.parametrize(
    ("axis", "output_nm"),
    [
        ({"rack_and_pinion": RACK}, 6000 / TOOTH_N_PER_NM),
        ({"rack_and_pinion": RACK, "shaft_load": {"radial_force_n": 100}}, 5900 / TOOTH_N_PER_NM),
        (
            {"ball_screw": {"mass_kg": 200, "lead_mm": 20, "thrust_on_gearbox": True, "move": MOVE | {"time_s": 9}}},
            5000 * 0.02 / math.tau,
        ),
    ],
)
def test_limit_is_where_a_force_reaches_its_rating(configurator, axis, output_nm):
    candidate = run_check(configurator, axis)
    assert (candidate.drive_torque_limit_nm, candidate.drive_limit_note[:9]) == (
        pytest.approx(output_nm / 16),
        "The rotor",
    )


@pytest.mark.parametrize(
    ("axis", "output_nm"),
    [
        ({"belt": {"mass_kg": 20, "pulley_diameter_mm": 30, "move": MOVE | {"time_s": 5}}}, 4800 * 0.015),
        (
            {
                "steady": {"torque_nm": 9, "speed_rpm": 20},
                "output_stage": {"kind": "gear", "ratio": 3, "wheel_diameter_mm": 40},
            },
            4800 / TOOTH_N_PER_NM,
        ),
        (build_cycle_axis((1, 50, 50, 10, 1100), (1, 0, 0, 0, 100)), 4700 / 100),
    ],
)
def test_limit_covers_pulleys_stages_and_segment_forces(configurator, axis, output_nm):
    candidate = run_check(configurator, axis, "PS90-010-S2")
    assert candidate.drive_torque_limit_nm == pytest.approx(output_nm / 10)  # rated for 4,800 N


@pytest.mark.parametrize("code", [PLS, "PS90-010-S2", "SP075-MF1-10"])
@pytest.mark.parametrize("helix_angle_deg", [0, 19.5])
@pytest.mark.parametrize("distance_mm", [15, 60])
def test_rack_that_is_held_at_the_limit_fails_no_force(whole_catalog_configurator, code, helix_angle_deg, distance_mm):
    rack, lever = RACK | {"helix_angle_deg": helix_angle_deg}, {"shaft_load": {"radial_distance_mm": distance_mm}}
    candidate = run_check(whole_catalog_configurator, {"rack_and_pinion": rack, **lever}, code)
    blocked = rack | {"pause_force_n": candidate.drive_torque_limit_nm * candidate.ratio / 0.02}
    checks = run_check(whole_catalog_configurator, {"rack_and_pinion": blocked, **lever}, code).checks
    assert max(check.utilization or 0 for check in checks if check.unit in ("N", "Nm")) == pytest.approx(1, rel=0.03)
    assert not [check.rule for check in checks if check.status.word == "fail"]


def test_limit_is_not_below_the_cycle_demand(configurator):
    # Friction at the shaft takes 120 Nm, and the radial rating permits 112.8 Nm in a jam.
    candidate = run_check(configurator, {"rack_and_pinion": RACK | {"friction_torque_nm": 120}})
    assert candidate.verdict.word == "approved"
    assert candidate.drive_torque_limit_nm >= candidate.motor_torque_nm > 120 / 16
    assert "does not protect" in candidate.drive_limit_note
    assert "112.8 Nm are permitted by the forces on its shaft" in candidate.drive_limit_note


def test_no_limit_protects_a_crank_near_its_dead_centre(configurator):
    crank = {"mass_kg": 10, "crank_radius_mm": 50, "rod_length_mm": 200, "start_angle_deg": 0}
    crank["move"] = {"angle_deg": 360, "time_s": 1}
    assert "dead centre" in run_check(configurator, {"slider_crank": crank}).drive_limit_note
    assert (
        "dead centre"
        not in run_check(configurator, {"slider_crank": crank | {"crank_supported": True}}).drive_limit_note
    )


def test_tables_tilt_does_not_lower_the_limit(whole_catalog_configurator):
    table = {"mass_kg": 50, "diameter_mm": 1000, "move": {"angle_deg": 90, "time_s": 20, "payload_kg": 100}}
    axis = {"rotary_table": table, "shaft_load": {"radial_distance_mm": 0, "axial_force_n": 3000}}
    candidate = run_check(whole_catalog_configurator, axis, "TP050-MF1-10")
    (peak,) = (check for check in candidate.checks if check.rule == "overload")
    assert candidate.drive_torque_limit_nm == pytest.approx(peak.limit / 10)


def test_limit_is_unset_if_constant_forces_exceed_the_rating(configurator):
    candidate = run_check(configurator, {"rack_and_pinion": RACK | {"pause_force_n": 10_000}})
    assert (candidate.verdict.word, candidate.drive_torque_limit_nm) == ("rejected", None)
