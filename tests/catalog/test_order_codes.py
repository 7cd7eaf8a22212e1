import pytest

from gearfit.catalog import InputError, load_catalog
from gearfit.catalog.motor_schema import Motor

CATALOG = load_catalog()
SPN_MOTOR = {"shaft_diameter_mm": 11, "shaft_length_mm": 23, "pilot_diameter_mm": 60, "bolt_circle_mm": 75}
SPN_MOTOR |= {"hole_count": 4, "hole_diameter_mm": 6.5}


@pytest.mark.parametrize(
    ("typed", "gearbox", "kit", "motor"),
    [
        ("PLS 115 HP - 64", "PLS 115 HP - 64", "", None),
        ("pls115hp–64/ My motor 7/B -op2 ", "PLS 115 HP - 64", "", {"designation": "My motor 7/B"}),
        (" ps 60 - 003 - s2 / mu 60-001", "PS60-003-S2", "MU60-001", None),
        ("PS60-3-L2", "PS60-003-L2", "", None),
        ("PS60-003-S2/MU60-088", "PS60-003-S2", "MU60-088", None),
        ("U44.4.11x23.60.75.4xØ6,5", "U44.4", "", SPN_MOTOR),
        ("u 44.4.11 × 23.60.75.4X6.5", "U44.4", "", SPN_MOTOR),
        ("U44. 4. 2764. 11 x 23 60. 75. 4x ø6,5", "U44.4.2764", "", SPN_MOTOR),
        ("UL 46. 7. 2766. 2780.", "UL46.7.2766.2780", "", None),
        ("uml46.20", "UML46.20", "", None),
    ],
)
def test_decode_accepts_spelling_variants(typed, gearbox, kit, motor):
    decoded = CATALOG.codes.decode(typed)
    assert (CATALOG.gearboxes[decoded.gearbox].code, decoded.kit_code) == (gearbox, kit)
    assert decoded.motor == (motor and Motor(**motor))


@pytest.mark.parametrize(
    "typed", ["PS60-006-S2", "U44.20", "U44.4.2765", "U44.4.11x23.60", "PLS 70 HP - 44", "?", "U444"]
)
def test_decode_rejects_unknown_code(typed):
    with pytest.raises(InputError, match="is not an order code"):
        CATALOG.codes.decode(typed)


@pytest.mark.parametrize(
    ("name", "shaft_mm", "pilot_mm"),
    [("NX420", 19, 80), ("nx 430 eaj", 19, 80), ("SMH82,60,03,8,14,S", 14, 80), ("MB105,30,08,6,24,S", 24, 110)],
)
def test_motors_by_name(name, shaft_mm, pilot_mm):
    motor = CATALOG.motors.resolve(Motor(designation=name))
    assert (motor.designation, motor.shaft_diameter_mm, motor.pilot_diameter_mm) == (name, shaft_mm, pilot_mm)


def test_request_values_override_library_and_disambiguate_name():
    assert CATALOG.motors.resolve(Motor(designation="NX420", shaft_length_mm=35)).shaft_length_mm == 35
    assert CATALOG.motors.resolve(Motor(designation="SMH82", shaft_diameter_mm=14)).bolt_circle_mm == 100


def test_ambiguous_name_lists_its_matches():
    with pytest.raises(InputError, match=r"8,14,S.*8,19,S.*5,19,S"):
        CATALOG.motors.resolve(Motor(designation="SMH82"))


def test_unknown_motor_name_suggests_closest():
    with pytest.raises(InputError, match="did you mean 'NX420'"):
        CATALOG.motors.resolve(Motor(designation="XN420"))
