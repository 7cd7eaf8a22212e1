"""Regression tests for wrong approvals and advice. Faults in the printed output are tested through the command."""

import csv
import json
import math
import re

import pytest

from gearfit.catalog import load_catalog
from gearfit.solver import Configurator
from tests.support.axes import M19, build_cycle_axis, build_motor, build_steady_axis
from tests.support.processes import run_gearfit

G = 9.81
SMALL_MOTOR = build_motor(11, 23, 60, 75, 5.5, rated_torque_nm=1.8, peak_torque_nm=6.6, inertia_kgcm2=0.8)
LIFTING_SCREW = {"mass_kg": 510, "efficiency": 0.9, "lead_mm": 40, "lifting": True}
LIFTING_SCREW |= {"move": {"distance_mm": 300, "speed_m_s": 0.1, "acceleration_time_s": 0.25, "pause_s": 5}}
LIFT = {"has_external_brake": True, "ball_screw": LIFTING_SCREW, "motor": SMALL_MOTOR | {"rated_speed_rpm": 4000}}


def write_file(path, content):
    path.write_text(json.dumps(content))
    return path


def run_command(*arguments):
    return " ".join(run_gearfit(*arguments).stdout.split())


def run_check(configurator, axis, code):
    candidate = configurator.check({"axis": axis, "order_code": code}).candidate
    return candidate, {check.rule: check for check in candidate.checks}


def test_no_gearbox_is_approved_for_a_pinion_thinner_than_its_shaft(whole_catalog_configurator):
    move = {"distance_mm": 300, "speed_m_s": 0.1, "acceleration_time_s": 0.1, "pause_s": 3}
    rack = {"mass_kg": 450, "pinion_diameter_mm": 20, "lifting": True, "move": move}
    axis = {"rack_and_pinion": rack, "motor": M19, "requirements": {"min_ratio": 20, "max_ratio": 20}}
    assert not whole_catalog_configurator.select({"axis": axis, "approved_only": True}).candidates
    for code, shaft_mm in (("PS90-020-S2", 22), ("PS115-020-S2", 32)):
        fit = run_check(whole_catalog_configurator, axis, code)[1]["output_fit"]
        assert (fit.status.word, fit.demand, fit.limit) == ("fail", shaft_mm, 20)


def test_sheet_of_installed_codes_is_audited_for_their_kits_backlash_and_input(tmp_path):
    rows = ["Name,Speed,Torque,Order code", "A,100,20,PS90-010-S2/MU90-085", "B,100,20,PS115-010-L2/MU115-010"]
    (sheet := tmp_path / "installed.csv").write_text("\n".join([*rows, "C,100,15,UL46.10"]))
    assert run_gearfit("batch", sheet, "-o", tmp_path / "audited.csv").returncode == 0
    audited = csv.DictReader((tmp_path / "audited.csv").read_text("utf-8-sig").splitlines())
    # PS60 takes no shaft of 19 or 24 mm, and the third has an input shaft.
    assert [row["gearfit_better_order_code"] for row in audited] == ["", "", "UL43.10"]


def test_drive_limit_covers_the_starting_torque_of_a_lift(configurator):
    # The gearbox's 37 Nm are 1.85 Nm at the motor. The lift takes 1.88 Nm to rise, and 2.08 Nm to start.
    radius_m, gain = 0.04 / math.tau, 0.9 * 20 * 0.94
    rising_nm = 510 * G * radius_m / gain
    starting_nm = 510 * (G + 0.4) * radius_m / gain + (0.8 + 0.15) * 1e-4 * 20 * 0.4 / radius_m
    candidate, checks = run_check(configurator, LIFT, "PS60-020-S2")
    assert (candidate.verdict.word, checks["overload"].limit) == ("approved", 37)
    assert (candidate.motor_running_torque_nm, candidate.motor_torque_nm) == pytest.approx((rising_nm, starting_nm))
    assert candidate.drive_torque_limit_nm == 2.08
    assert "does not protect the gearbox in a jam" in candidate.drive_limit_note


def test_machine_shows_what_an_axis_assumed_and_its_drive_limit(tmp_path):
    requirements = {"series": ["parker-ps"], "min_ratio": 20, "max_ratio": 20}
    text = run_command(
        "machine", write_file(tmp_path / "m.json", {"axes": [LIFT | {"name": "Z", "requirements": requirements}]})
    )
    assert re.search(r"drive limit.* Z 1 PS60-020-S2/MU60-001 approved .*\b2\.08\b", text)
    for phrase in ("does not protect the gearbox in a jam", "No friction is counted"):
        assert phrase in text


def test_lowered_rating_holds_for_every_life_and_names_its_source(tmp_path):
    rows = {"radial_force_n": 2000, "nominal_input_speed_rpm": 1000}
    override = {"series": "neugart-pls-hp", "source": "a letter", "where": {"size": [90]}, "rows": rows}
    configurator = Configurator(
        load_catalog([write_file(tmp_path / "o.json", {"format_version": 1, "overrides": [override]})])
    )
    for life_h in (20_000, 25_000, 30_000):
        axis = build_steady_axis(20, life_h=life_h, shaft_load={"radial_force_n": 3000})
        candidate, checks = run_check(configurator, axis, "PLS 90 HP - 20")
        assert (candidate.verdict.word, checks["radial_load"].limit) == ("rejected", 2000)
        assert "a letter" in checks["radial_load"].source


def test_thermal_speed_uses_the_worst_window_of_a_long_cycle(tmp_path):
    gearbox = {"code": "G10", "size": "60", "ratio": 10, "nominal_torque_nm": 30}
    gearbox |= {"max_input_speed_rpm": 6000, "nominal_input_speed_rpm": 4000}
    series = {"id": "own", "maker": "Own", "name": "G", "source": {"title": "a list"}, "gearboxes": [gearbox]}
    listed = write_file(tmp_path / "own.json", {"format_version": 1, "series": [series]})
    configurator = Configurator(load_catalog([listed], built_in=False))
    heat = run_check(configurator, build_cycle_axis((3600, 590, 590, 25), (3600, 20, 20, 5)), "G10")[1]["thermal_speed"]
    assert (heat.status.word, heat.demand, heat.limit) == ("fail", pytest.approx(5900), 4000)


def test_output_reports_an_unchecked_motor_and_its_demand(tmp_path):
    # 400 Nm / 5 / 0.97 = 82.474 Nm, rounded up
    axis = build_steady_axis(400, 20, requirements={"series": ["parker-ps"], "min_ratio": 5, "max_ratio": 5})
    text = run_command("select", write_file(tmp_path / "axis.json", {"axis": axis}))
    assert "approved, motor not checked" in text
    assert "82.48 Nm" in text


def test_rated_torque_does_not_hold_above_the_rated_speed(configurator):
    axis = build_steady_axis(33, 220, motor=SMALL_MOTOR | {"rated_speed_rpm": 2300, "max_speed_rpm": 6000})
    candidate, checks = run_check(configurator, axis, "PS60-020-S2")
    heat = checks["motor_rms_torque"]
    assert (candidate.verdict.word, candidate.motor_speed_rpm, heat.status.word) == ("confirm", 4400, "confirm")
    assert (heat.demand, heat.limit) == (pytest.approx(33 / 20 / 0.94), 1.8)
    assert not configurator.select({"axis": axis, "approved_only": True}).candidates
