"""A user's motors beside the built-in ones."""

import pytest
import yaml

from gearfit.catalog import InputError, load_catalog
from gearfit.catalog.motor_lint import lint_motors
from gearfit.catalog.motor_names import MotorEntry
from gearfit.catalog.motor_schema import ListedMotor, Motor, MotorSeries
from gearfit.catalog.motor_series import parse_motor_table
from gearfit.catalog.motors import MotorLibrary
from gearfit.solver.spec.axis import MotorFilter

OWN = {"rated_torque_nm": 1, "peak_torque_nm": 3}
CLASHING = ("NX420EAP", "NX430EAV", "NX860VAG*", "AM 8052-0L", "1FK7042-2AF71-1CH0", "EX-400-A", "EX-4000")
SERIES = {
    "source": "Example, EY catalogue, 2025",
    "families": [r"EY\d+"],
    "numbers": [{"pattern": r"(?P<motor>EY\d+-?[AB])(?P<brake>[01])", "motor": "{motor}"}],
    "details": [{"supply_v": 48}, {"when": {"brake": "0"}, "has_brake": False}],
    "columns": ["designation", "peak_torque_nm", "inertia_kgcm2", "brake_inertia_kgcm2"],
    "rows": ["EY60-A  4  0.5  0.1", "EY60-B  5  -  -", "EY600-A  50  -  -"],
}


def load_library(directory, **sections):
    (directory / "own.yaml").write_text(yaml.safe_dump({"format_version": 1, **sections}))
    return load_catalog([directory]).motors


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    motors = [{"designation": name, **OWN} for name in CLASHING]
    return load_library(tmp_path_factory.mktemp("own"), motors=motors, motor_series=[SERIES])


@pytest.mark.parametrize("name", [*CLASHING, "NX860VAG", "AM8052-0L10", "NX420", "1FK7042"])
def test_user_motor_replaces_built_in_motor(library, name):
    motor = library.resolve(Motor(designation=name))
    assert (motor.rated_torque_nm, motor.peak_torque_nm, motor.source) == (1, 3, "your catalog")
    assert {motor.standstill_torque_nm, motor.thermal_time_constant_s, motor.mass_kg, motor.supply_v} == {None}


def test_user_motor_is_offered_once_with_family_flange(library):
    motors = library.list_candidates(MotorFilter(name_contains="NX420"))
    assert [(motor.peak_torque_nm, motor.shaft_diameter_mm) for motor in motors] == [(13.4, 19), (3, 19)]


def test_order_number_options_apply_to_user_motor(library):
    motor = library.resolve(Motor(designation="AM8052-0L11-9000"))
    assert (motor.peak_torque_nm, motor.pilot_diameter_mm, motor.has_brake) == (3, 110, True)
    assert "brake's inertia is not known" in motor.rating_doubt


def test_user_winding_does_not_rate_unlisted_winding(library):
    assert "winding is not listed" in library.resolve(Motor(designation="NX430EAX")).rating_doubt


def test_name_prefix_needs_complete_blocks_and_makes_mounting_uncertain(library):
    assert "taken for EX-400-A" in library.resolve(Motor(designation="EX-400")).mounting_doubt
    with pytest.raises(InputError, match="not in the motor library"):
        library.resolve(Motor(designation="EX-40"))


def test_users_series_needs_no_code(library):
    assert [library.resolve(Motor(designation=name)).inertia_kgcm2 for name in ("ey60-a0", "EY60A1")] == [0.5, 0.6]
    family = library.resolve(Motor(designation="EY60"))
    assert ([each.peak_torque_nm for each in family.windings], family.supply_v) == ([4, 5], 48)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rows": ["EY60-A 4 0.5  0.1"]}, r"line \d+, motor_series\[0\].rows\[0\]: has 2 cells for 4 columns"),
        ({"rows": ["EY60-A  4,5  -  -"]}, r"rows\[0\].peak_torque_nm: must be a number"),
        ({"rows": ["EY60-A  4  -  -"] * 2}, r"rows\[1\]: the designation 'EY60-A' occurs twice"),
        ({"columns": ["designation", "peak_torque", "a", "b"]}, "did you mean 'peak_torque_nm'"),
        ({"families": ["EY("]}, r"families\[0\]: is not a regular expression"),
        ({"numbers": [{"pattern": "EY", "motor": "{size}"}]}, "has no group 'size'"),
        ({"details": [{"when": {"break": "1"}}]}, "no number has a group 'break'"),
        ({"details": [{"motors": ["EZ"], "rating_doubt": "Hot."}]}, "no row begins with 'EZ'"),
    ],
)
def test_invalid_series_reports_location(tmp_path, change, message):
    with pytest.raises(InputError, match=message):
        load_library(tmp_path, motor_series=[SERIES | change])


def get_finding_kinds(*motors):
    listed = [ListedMotor(designation=f"M{position}", **figures) for position, figures in enumerate(motors)]
    return [kind for kind, _, _ in lint_motors(MotorLibrary([MotorEntry(motor) for motor in listed]))]


def test_lint_compares_torque_and_speed_with_power():
    # 10 Nm at 3,000 rpm is 3.142 kW, which is 8 % over 2.909.
    point = {"rated_torque_nm": 10, "rated_speed_rpm": 3000}
    assert get_finding_kinds(point | {"rated_power_kw": 2.92}) == []
    assert get_finding_kinds(point | {"rated_power_kw": 2.90}) == ["power"]


def test_lint_checks_rating_order_and_units():
    assert get_finding_kinds({"standstill_torque_nm": 2, "rated_torque_nm": 2, "peak_torque_nm": 2}) == []
    assert get_finding_kinds({"standstill_torque_nm": 2, "rated_torque_nm": 2.1}) == ["standstill below rated"]
    assert get_finding_kinds({"standstill_torque_nm": 2, "peak_torque_nm": 1.9}) == ["peak below nominal"]
    assert get_finding_kinds({"rated_torque_nm": 2, "inertia_kgcm2": 4.9e-5}) == ["unit slip"]


def test_lint_expects_much_heavier_motor_to_be_stronger():
    small = {"rated_torque_nm": 2, "mass_kg": 2}
    assert get_finding_kinds(small, {"rated_torque_nm": 1.9, "mass_kg": 5.9}) == []
    assert get_finding_kinds(small, {"rated_torque_nm": 1.9, "mass_kg": 6}) == ["growth with size"]


def test_lint_exception_suppresses_only_its_kind():
    series = MotorSeries(
        source="Example",
        details=[{"lint_exceptions": {"power": "Printed so."}}],
        columns=["designation", "rated_torque_nm", "peak_torque_nm", "rated_speed_rpm", "rated_power_kw"],
        rows=["EY60  10  9  3000  1"],
    )
    library = MotorLibrary([MotorEntry(motor, series) for motor in parse_motor_table(series)])
    assert [kind for kind, _, _ in lint_motors(library)] == ["peak below nominal"]
