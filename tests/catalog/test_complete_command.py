"""`gearfit catalog complete`, as a user runs it."""

import json

from tests.support.processes import run_gearfit

FLANGE = {"shaft_diameter_mm": 19, "shaft_length_mm": 40, "pilot_diameter_mm": 80, "bolt_circle_mm": 100}


def run_complete(directory, name, values):
    sets = [word for field, value in values.items() for word in ("--set", f"{field}={value}")]
    return run_gearfit("catalog", "complete", name, *sets, "--source", "a drawing", "--into", directory)


def get_missing_paths(*flags):
    load = ("--torque", 20, "--speed", 100, "--motor", "8LSA45.EA030D100-3")
    response = json.loads(run_gearfit("check", "PS90-010-S2/MU90-085", *load, "--json", *flags).stdout)
    return [each["field_path"] for each in response["candidate"].get("missing_inputs", [])]


def test_saved_values_are_not_asked_for_again(tmp_path):
    paths = get_missing_paths()
    assert sorted(paths) == sorted(f"axis.motor.{field}" for field in FLANGE)
    values = {path: FLANGE[path.rpartition(".")[2]] for path in paths}
    assert run_complete(tmp_path / "own", "8LSA45", values).returncode == 0
    assert get_missing_paths("--catalog", tmp_path / "own") == []


def test_invalid_value_is_not_saved(tmp_path):
    result = run_complete(tmp_path, "8LSA45", {"rated_torque_nm": 500})
    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])
    assert "rated_torque_nm is above peak_torque_nm" in result.stderr
