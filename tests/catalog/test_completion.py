"""Motor overrides, and the documents that `gearfit catalog complete` saves."""

import json
import pickle

import pytest

from gearfit.catalog import InputError, load_catalog
from gearfit.catalog.completion import build_override_document
from gearfit.catalog.motor_schema import Motor

CATALOG = load_catalog()
FLANGE = {"shaft_diameter_mm": 19, "shaft_length_mm": 40, "pilot_diameter_mm": 80, "bolt_circle_mm": 100}


def load_completed(directory, *completions):
    for index, (name, values) in enumerate(completions):
        document = build_override_document(CATALOG, name, values, "a datasheet")
        (directory / f"{index}.json").write_text(json.dumps(document))
    return load_catalog([directory])


@pytest.fixture(scope="module")
def completed(tmp_path_factory):
    return load_completed(
        tmp_path_factory.mktemp("completed"),
        ("8LSA45", {f"axis.motor.{field}": str(value) for field, value in FLANGE.items()}),
        ("8LSA45", {"shaft_length_mm": 41, "brake_torque_nm": 8}),
        ("AM8052", {"pilot_diameter_mm": 95, "bolt_circle_mm": 115, "hole_diameter_mm": 9}),
        ("1FK2103-4AH00-2MA0", {"shaft_diameter_mm": 11, "shaft_length_mm": 23}),
        ("1FK2102", {"hole_count": 2}),
        ("MS2N04-D0BQN", {"peak_torque_nm": 19.7}),
        ("EMMT-AS-100-L-HS", {"rated_torque_nm": 5}),
        ("AB090A", {"motor_bores_mm": "19/24"}),
        ("PEII070-004", {"mass_kg": 1.7}),
    )


def resolve_motor(catalog, name):
    return catalog.motors.resolve(Motor(designation=name))


def test_family_override_adds_to_library_values(completed):
    motor = resolve_motor(completed, "8LSA45.EA030D100-3")
    assert (motor.shaft_diameter_mm, motor.shaft_length_mm, motor.peak_torque_nm) == (19, 41, 30.4)
    assert (motor.has_brake, motor.brake_torque_nm) == (False, None)
    assert resolve_motor(completed, "8LSA45.EA030D800-3").brake_torque_nm == 8
    assert [note.parameters["source"] for note in motor.notes if note.code == "motor_override"] == ["a datasheet"] * 2
    assert resolve_motor(completed, "8LSA44.ee030").shaft_diameter_mm is None
    assert {each.pilot_diameter_mm for each in completed.motors.listed if each.designation[:6] == "8LSA45"} == {80}


def test_order_number_option_changes_overridden_flange_but_not_ratings(completed):
    assert resolve_motor(completed, "AM8052-0L11-9000").pilot_diameter_mm == 110
    assert resolve_motor(completed, "EMMT-AS-100-L-HS").rated_torque_nm == 5


def test_order_number_override_applies_to_that_number_only(completed):
    motor = resolve_motor(completed, "1fk2103-4ah00-2ma0")
    assert (motor.shaft_diameter_mm, motor.mounting_doubt) == (11, "")
    assert resolve_motor(completed, "1FK2103-4AH00-0MA0").shaft_diameter_mm == 14


def test_override_resolves_uncertainty_and_drops_outdated_values(completed):
    assert not resolve_motor(completed, "1FK2102-1AG").mounting_doubt
    motor = resolve_motor(completed, "MS2N04-D0BQN")
    assert (motor.peak_torque_nm, motor.rated_torque_nm, motor.peak_doubt) == (19.7, 2.65, "")
    assert (motor.peak_curve, motor.peak_current_a) == ((), None)


def test_gearbox_override_selects_size_or_single_code(completed):
    assert {each.motor_bores_mm for each in completed.gearboxes if each.size_name == "AB090A"} == {(19, 24)}
    assert [each.code for each in completed.gearboxes if each.series == "apex-peii" and each.mass_kg] == ["PEII070-004"]


def test_motor_override_changes_version_and_survives_pickling(tmp_path):
    catalog = load_completed(tmp_path, ("8LSA45", FLANGE))
    assert catalog.version != CATALOG.version
    assert pickle.loads(pickle.dumps(catalog.motors)).resolve(Motor(designation="8LSA45")).bolt_circle_mm == 100


@pytest.mark.parametrize(
    ("name", "values", "code"),
    [
        ("XY999", FLANGE, "unknown_product"),
        ("8LSA45", {}, "no_values"),
        ("AB090", {"code": "X"}, "identity_override"),
        ("8LSA45", {"rated_torque_nm": 500}, "invalid_override"),
    ],
)
def test_invalid_completion_is_rejected(tmp_path, name, values, code):
    with pytest.raises(InputError) as error:
        load_completed(tmp_path, (name, values))
    assert error.value.violations[0].code == code


def test_override_of_unknown_motor_reports_file_and_field(tmp_path):
    override = {"motor": "8LSA99", "source": "a datasheet", "values": FLANGE}
    (tmp_path / "own.json").write_text(json.dumps({"format_version": 1, "motor_overrides": [override]}))
    with pytest.raises(InputError, match=r"own.json, line 1, motor_overrides\[0\].motor: '8LSA99' is not in the motor"):
        load_catalog([tmp_path])
