"""Regression tests for verdicts that rested on the most favourable value of an unknown."""

import pytest

from gearfit.catalog import load_catalog
from gearfit.solver import Configurator
from tests.support.axes import build_cycle_axis, build_motor, build_steady_axis
from tests.support.checks import list_missing_paths, list_note_codes, run_check
from tests.support.processes import run_gearfit

SIEMENS = {"designation": "1FK7042-2AF71-1CH0"}
LIFT = {"pinion_diameter_mm": 63.66, "lifting": True, "pinion_supported": True, "repeats": "there_and_back"}


@pytest.fixture
def configurator(whole_catalog_configurator):
    return whole_catalog_configurator


def list_approved(configurator, axis):
    return configurator.select({"axis": axis, "approved_only": True, "limit": 1000}).candidates


def test_peak_torque_at_rated_speed_is_confirm(configurator):
    segments = (0.06, 0, 298, 100), (0.4, 298, 298, 5), (0.12, 298, 0, -43), (2,)
    axis = build_cycle_axis(*segments, motor={"designation": "AM8032-0D10-0000"})
    assert not list_approved(configurator, axis)
    candidate, checks = run_check(configurator, axis, "SP075-MF1-10")
    peak = checks["motor_peak_torque"]
    assert (peak.status.word, peak.limit) == ("confirm", pytest.approx(3.43, abs=0.01))
    assert (list_note_codes(peak), candidate.confirm_reason.word) == (["above_voltage_limit"], "design_concern")


def test_force_above_the_life_rating_is_rejected(configurator):
    axis = build_steady_axis(10, 100, shaft_load={"radial_force_n": 680}, life_h=20_000)
    candidate, checks = run_check(configurator, axis, "PLE060-005")
    assert (candidate.verdict.word, checks["radial_load"].limit) == ("rejected", pytest.approx(400))


def test_brake_at_its_holding_torque_is_confirm(configurator):
    rack = LIFT | {"mass_kg": 110, "move": {"distance_mm": 500, "time_s": 1.0, "pause_s": 0.8}}
    axis = {"rack_and_pinion": rack, "motor": {"designation": "AM8043-0H11-0000", "brake_torque_nm": 3.5}}
    candidate, checks = run_check(configurator, axis, "PS90-010-S2")
    brake = checks["brake_holding"]
    assert (candidate.verdict.word, brake.status.word) == ("confirm", "confirm")
    assert (brake.demand, brake.limit) == (pytest.approx(110 * 9.81 * 0.03183 / 10), 1.75)


def test_brake_stop_is_checked_with_the_inertia_that_the_ramps_imply(configurator):
    segments = (1.5, 0, 60, 14), (1, 60, 60, 2), (1.5, 60, 0, -10), (3,)
    axis = build_cycle_axis(*segments, motor={"designation": "AM8032-0D11-0000", "brake_torque_nm": 3.5})
    candidate, checks = run_check(configurator, axis, "PLE060-040")
    stop = checks["emergency_stop"]
    assert (stop.status.word, stop.demand, stop.limit) == ("confirm", pytest.approx(139.8, rel=0.02), 80)
    assert list_missing_paths(candidate) == ["axis.load_inertia_kgm2"]
    assert run_check(configurator, axis | {"load_inertia_kgm2": 2.86}, "PLE060-040")[0].verdict.word == "rejected"


@pytest.mark.parametrize("key", ["motor", "motors"])
def test_lift_without_a_brake_is_confirm_unless_it_has_an_external_one(configurator, key):
    rack = LIFT | {"mass_kg": 80, "efficiency": 0.95, "move": {"distance_mm": 500, "time_s": 0.7, "pause_s": 0.8}}
    motor = {"designation": "AM8043-0H10-0000"}
    axis = {"rack_and_pinion": rack, key: motor if key == "motor" else [motor]}
    assert not list_approved(configurator, axis)
    assert "brake_holding" in configurator.select({"axis": axis}).candidates[0].confirm_rules
    assert list_approved(configurator, axis | {"has_external_brake": True})


def test_named_motor_without_ratings_is_confirm_unless_the_ratio_has_a_window(configurator):
    axis = build_steady_axis(300, 100, motor=build_motor(19, 40, 80, 100, designation="MPL-B310P"))
    assert not list_approved(configurator, axis)
    assert not list_approved(configurator, axis | {"requirements": {"max_ratio": 50}})
    first = configurator.select({"axis": axis}).candidates[0]
    assert {"axis.motor.rated_torque_nm", "axis.motor.peak_torque_nm"} <= set(list_missing_paths(first))
    assert list_approved(configurator, axis | {"requirements": {"min_ratio": 10, "max_ratio": 30}})
    assert list_approved(configurator, build_steady_axis(300, 100))


@pytest.mark.parametrize("ambient", [{}, {"ambient_c": 5}, {"ambient_c": 21}, {"ambient_c": 40}])
def test_slow_gearbox_is_approved_in_warm_air(configurator, ambient):
    axis = build_steady_axis(20, 150, motor=SIEMENS, **ambient)
    assert run_check(configurator, axis, "PLE080-010")[0].verdict.word == "approved"


def test_default_life_is_claimed_only_where_it_is_checked(configurator):
    axis = build_steady_axis(20, 150, motor=SIEMENS)
    stated = {each.order_code for each in list_approved(configurator, axis | {"life_h": 20_000})}
    assert any(code.startswith("TP004") for code in stated)
    for candidate in list_approved(configurator, axis):
        (life,) = (check for check in candidate.checks if check.rule == "gear_life")
        assert (life.status.word, life.demand) == (
            ("pass", 20_000) if candidate.order_code in stated else ("skipped", None)
        )


def test_short_duty_above_the_continuous_torque_is_confirm(configurator):
    segments = (0.5, 0, 15, 215), (12, 15, 15, 215), (0.5, 15, 0, -20)
    assert run_check(configurator, build_cycle_axis(*segments, (150,)), "PLE120-040")[0].confirm_rules == [
        "nominal_torque"
    ]
    assert run_check(configurator, build_cycle_axis(*segments, (5,)), "PLE120-040")[0].verdict.word == "rejected"


@pytest.mark.parametrize(
    ("column", "cell", "status", "limit_h"),
    [("", "", "confirm", 10_000), (",life_reference_speed_rpm", ",2000", "fail", 6124)],
)
def test_imported_life_needs_its_reference_speed(tmp_path, column, cell, status, limit_h):
    heading = "Code,Maker,Ratio,Nominal torque [Nm],Peak torque [Nm],Nominal input speed [rpm],Rated life [h]"
    (listing := tmp_path / "list.csv").write_text(f"{heading}{column}\nWV30-100,Sample,100,150,380,3500,10000{cell}\n")
    result = run_gearfit("catalog", "import", listing, "-o", tmp_path / "waves.yaml")
    assert result.returncode == 0, result.stderr
    configurator = Configurator(load_catalog([tmp_path / "waves.yaml"], built_in=False))
    life = run_check(configurator, build_steady_axis(148, 34, life_h=10_000), "WV30-100")[1]["gear_life"]
    assert (life.status.word, round(life.limit)) == (status, limit_h)
    # 10,000 h × (150 / 100)³ × 1,500 / 3,400 = 14,890 h, even at the lowest reference speed.
    life = run_check(configurator, build_steady_axis(100, 34, life_h=10_000), "WV30-100")[1]["gear_life"]
    assert life.status.word == "pass"


def test_brake_torque_does_not_add_a_brake_to_an_order_number_without_one(configurator):
    rack = LIFT | {"mass_kg": 110, "move": {"distance_mm": 500, "time_s": 1.5, "pause_s": 2}}
    axis = {"rack_and_pinion": rack, "motor": {"designation": "AM8052-0J10-0000", "brake_torque_nm": 9}}
    candidate, checks = run_check(configurator, axis, "AB090-010-P2")
    assert (candidate.verdict.word, list_note_codes(checks["brake_holding"])) == ("confirm", ["brake_not_ordered"])


def test_cycle_that_holds_a_torque_at_rest_needs_a_brake(configurator):
    segments = (0.5, 0, 100, 25), (1, 100, 100, 20), (0.5, 100, 0, 15), (2, 0, 0, 20)
    axis = build_cycle_axis(*segments, motor={"designation": "AM8042-0F10-0000"})
    assert run_check(configurator, axis, "PS90-010-S2")[0].confirm_rules == ["brake_holding"]
    assert run_check(configurator, axis | {"has_external_brake": True}, "PS90-010-S2")[0].verdict.word == "approved"


def test_motor_of_unknown_mass_is_confirm_where_its_weight_is_limited(configurator):
    motor = build_motor(19, 40, 80, 100, rated_torque_nm=4, peak_torque_nm=12, rated_speed_rpm=3000)
    axis = build_steady_axis(15, motor=motor)
    assert "axis.motor.mass_kg" in list_missing_paths(run_check(configurator, axis, "PLE080-010")[0])
    for settled in ({"motor": motor | {"mass_kg": 4}}, {"motor_supported": True}):
        assert run_check(configurator, axis | settled, "PLE080-010")[0].verdict.word == "approved"


def test_accept_unrated_does_not_waive_an_unstated_ambient(configurator):
    verdicts = [
        run_check(configurator, build_steady_axis(5, 550, **ambient), "PLN070-004", accept_unrated=["thermal_speed"])[
            0
        ].verdict.word
        for ambient in ({}, {"ambient_c": 30})
    ]
    assert verdicts == ["confirm", "approved"]
