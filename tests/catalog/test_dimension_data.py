"""Dimensions, brakes and the Festo products, against values read separately from their sources."""

import pytest

from gearfit.catalog import load_catalog
from gearfit.catalog.motor_schema import INTERFACE, Motor

CATALOG = load_catalog()
BY_CODE = {gearbox.code: gearbox for gearbox in CATALOG.gearboxes}


def get_values(record, fields):
    return tuple(getattr(record, field) for field in fields)


def resolve_motor(name):
    return CATALOG.motors.resolve(Motor(designation=name))


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("AB090-010-S1-P2", (22, 80, 100, (24,), 162 - 48)),
        ("AB090-020-S2-P1", (22, 80, 100, (), None)),
        ("ABR142-005-S2-P2", (40, 130, 165, (38,), 372 - 97)),
    ],
)
def test_apex_dimensions(code, expected):
    fields = "output_shaft_diameter_mm output_pilot_diameter_mm output_bolt_circle_mm motor_bores_mm length_mm"
    assert get_values(BY_CODE[code], fields.split()) == expected


def test_festo_gearboxes():
    assert sum(gearbox.series == "festo-emga" for gearbox in CATALOG.gearboxes) == 64
    gearbox = BY_CODE["EMGA-80-P-G8-EAS-80"]
    assert get_values(gearbox, ["nominal_torque_nm", "peak_torque_nm", "backlash_arcmin"]) == (50, 80, 7.2)
    assert get_values(gearbox, ["standard_bore_mm", "motor_pilot_mm", "motor_bolt_circle_mm"]) == (19, 70, 90)


@pytest.mark.parametrize(("motor", "status"), [("EMMT-AS-80-M-HS-RS", "pass"), ("AM8042-0F20", "fail")])
def test_festo_gearbox_takes_only_its_motor_interface(whole_catalog_configurator, motor, status):
    axis = {"steady": {"torque_nm": 5, "speed_rpm": 100}, "motor": {"designation": motor}}
    candidate = whole_catalog_configurator.check({"axis": axis, "order_code": "EMGA-80-P-G8-EAS-80"}).candidate
    assert [check.status.word for check in candidate.checks if check.rule == "adapter"] == [status]
    assert (candidate.order_code, candidate.code_is_incomplete) == ("EMGA-80-P-G8-EAS-80", False)


def test_festo_motor_has_brake_ratings_unless_it_is_the_base_version():
    fields = ["standstill_torque_nm", "rated_torque_nm", "has_brake", "max_speed_rpm"]
    assert get_values(resolve_motor("EMMT-AS-100-L-HS-RS"), fields) == (10.8, 7.2, False, 3800)  # 0.84 × 4,530
    assert get_values(resolve_motor("EMMT-AS-100-L-HS"), fields) == (10.4, 6.6, None, 3800)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("HK-KT43WB", (14, 30, 50, 70, 5.5)),
        ("HG-SR352", (35, 79, 114.3, 200, 13.5)),
        ("AKM2G-51K-ACD2CA00", (24, 50, 110, 130, 9)),
        ("AKM2G-51K-BND2CA00", (None,) * 5),
        ("AKM2G-51K", (None,) * 5),
    ],
)
def test_motor_interface(name, expected):
    assert get_values(resolve_motor(name), INTERFACE) == expected


@pytest.mark.parametrize(
    ("name", "expected_nm"),
    [("AM8052-0L11", 9), ("AM8051-0E11", None), ("1FT2208-3SC", 19), ("1FT2105-6AF", 8), ("1FT2102-0AG", None)],
)
def test_brake_torque(name, expected_nm):
    assert resolve_motor(name).brake_torque_nm == expected_nm


def test_inferred_letter_can_add_a_brake_but_not_exclude_one():
    assert [resolve_motor(f"1FK7042-2AF71-1C{letter}0").has_brake for letter in "ABGH"] == [None, True, None, True]
