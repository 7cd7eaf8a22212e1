"""Order codes and motor names in the forms that people write them."""

import pytest

from gearfit.catalog import InputError, load_catalog
from gearfit.catalog.full_codes import CodeOptions
from gearfit.catalog.motor_schema import Motor

CATALOG = load_catalog()
STEADY = {"steady": {"torque_nm": 20, "speed_rpm": 100}}


def get_violation(code):
    with pytest.raises(InputError) as error:
        CATALOG.codes.decode(code)
    return error.value.violations[0]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Neugart PLE080-020", "PLE080-020"),
        ("AB115 i=25", "AB115-025-S1-P2"),
        ("Apex ABR142 50:1", "ABR142-050-S1-P2"),
        ("APEX DYNAMICS AB115, i = 25:1", "AB115-025-S1-P2"),
        ("AG2250-+PLE60-M02-20", "PLE060-020"),
        ("Beckhoff AG2250-+PLE60-M02-20-1B1-F2", "PLE060-020"),
        ("WITTENSTEIN alpha SP+075 i=5", "SP075-MF1-5"),
        ("Parker PS90 i=10", "PS90-010-S2"),
        ("PS90-10", "PS90-010-S2"),
        ("PS115-010/MU115-010", "PS115-010-S2"),
        ("U45, ratio 20", "UZ45.20"),
        ("PLE080 1:20", "PLE080-020"),
        ("PLE080 i=1:20 / NX420", "PLE080-020"),
        ("Nabtesco RV-100N i=102,17", "RV-100N-102.17"),
        ("AB090-010-P2", "AB090-010-S1-P2"),
        ("AB090-010-S2", "AB090-010-S2-P2"),
    ],
)
def test_decode_informal_code(typed, expected):
    assert CATALOG.gearboxes[CATALOG.codes.decode(typed).gearbox].code == expected


@pytest.mark.parametrize("typed", ["RV-320E-171", "Nabtesco RV-320E i=171", "AE090-010", "PLQE080-010"])
def test_unknown_series_suggests_no_code(typed):
    violation = get_violation(typed)
    assert violation.code == "unknown_series"
    assert "suggestion" not in violation.message.parameters


@pytest.mark.parametrize(("typed", "expected"), [("PS90-10-S7", "PS90-010-S2"), ("Apex PLE080-020", "PLE080-020")])
def test_unknown_code_suggests_same_size_and_ratio(typed, expected):
    assert get_violation(typed).message.parameters["suggestion"] == expected


@pytest.mark.parametrize("typed", ["RV-80N-172", "AB115 i=26", "PS90-11"])
def test_unknown_ratio_lists_the_ratios(typed):
    parameters = get_violation(typed).message.parameters
    assert ("ratios" in parameters, "suggestion" in parameters) == (True, False)


def test_size_and_ratio_of_several_products_is_ambiguous():
    assert get_violation("EMGA-80 i=5").code == "ambiguous_order_code"


@pytest.mark.parametrize(
    ("typed", "designation", "has_brake"),
    [
        ("Beckhoff AM8042-0F20", "AM8042-0F20", False),
        ("AM8042-wFyz", "AM8042-wFyz", None),
        ("beckhoff AM8042-wFy1-a000", "AM8042-wFy1-a000", True),
    ],
)
def test_motor_name_with_maker_or_placeholders(typed, designation, has_brake):
    motor = CATALOG.motors.resolve(Motor(designation=typed))
    assert (motor.designation, motor.peak_torque_nm, motor.has_brake) == (designation, 18.9, has_brake)


def test_name_of_another_maker_is_not_stripped():
    assert not CATALOG.motors.has_name("Siemens AM8042-0F20")
    assert CATALOG.codes.find_kit("Neugart MU90-085") is None


def test_price_list_accepts_the_same_spellings(whole_catalog_configurator):
    prices = {"Parker PS90 i=10": 400, "Parker MU90-085": 80, "Beckhoff AM8042-0F20": 700}
    request = {
        "axis": STEADY | {"motors": [{"designation": "AM8042-0F20"}]},
        "price_list": {"items": [{"code": code, "price": price} for code, price in prices.items()]},
        "objectives": ["price"],
    }
    candidate = whole_catalog_configurator.select(request).candidates[0]
    assert (candidate.order_code, candidate.price) == ("PS90-010-S2/MU90-085", 1180)


def test_hub_that_the_motor_implies_is_no_option():
    # NX420 has a 19 mm shaft, which is hub E.
    assert CATALOG.codes.decode("TP025S-MF2-70-0E1-2S / NX420") == CATALOG.codes.decode("TP025-MF2-70 / NX420")
    assert CATALOG.codes.decode("TP025S-MF2-70-0G1-2S / NX420").extras == CodeOptions(hub_mm=24, is_complete=True)


@pytest.mark.parametrize(
    ("code", "expected", "is_incomplete"),
    [
        ("AB090-010", "AB090-010-S1-P2 / Beckhoff AM8042-0F20", False),
        ("TP025-MF2-20", "TP025S-MF2-20-0E1-2S / AM8042-0F20", False),
        ("TP025S-MF2-20-0G1-2S", "TP025S-MF2-20-0G1-2S / AM8042-0F20", False),
        ("TP025-MF2-20 (reduced backlash)", "TP025-MF2-20 (reduced backlash) / AM8042-0F20", True),
    ],
)
def test_code_is_completed_for_the_motor(whole_catalog_configurator, code, expected, is_incomplete):
    request = {"axis": STEADY | {"motor": {"designation": "AM8042-0F20"}}, "order_code": code}
    candidate = whole_catalog_configurator.check(request).candidate
    assert (candidate.order_code, candidate.code_is_incomplete) == (expected, is_incomplete)
    assert whole_catalog_configurator.check(request | {"order_code": expected}).candidate == candidate
