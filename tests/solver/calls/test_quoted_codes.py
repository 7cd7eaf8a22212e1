"""A price list's `full_code` replaces an order code only if it completes it."""

import pytest

MOTOR = "AM8042-0F20"
AXIS = {"steady": {"torque_nm": 20, "speed_rpm": 100}, "motor": {"designation": MOTOR}}
PLE, SP, RV = f"PLE080-010 / {MOTOR}", f"SP075-MF1-10 / {MOTOR}", "RV-25N-41"
PLE_FULL_CODE = "PLE080-010-SSSA3AE-E19/40/80/100/B5/M6"


def check_with_full_code(configurator, code, full_code, order_code=None):
    price_list = {"items": [{"code": code, "full_code": full_code, "price": 310}]}
    return configurator.check({"axis": AXIS, "order_code": order_code or code, "price_list": price_list}).candidate


@pytest.mark.parametrize(
    ("code", "full_code"),
    [
        (PLE, PLE_FULL_CODE),
        (SP, "SP075S-MF1-10-0E1-2S"),
        (SP, f"SP075S-MF1-10-0E1-2S / {MOTOR}"),
        (RV, "RV-25N-41-A-B"),
    ],
)
def test_complete_full_code_becomes_order_code(whole_catalog_configurator, code, full_code):
    candidate = check_with_full_code(whole_catalog_configurator, code, full_code)
    assert (candidate.order_code, candidate.order_lines[0].code) == (full_code, full_code)
    assert not candidate.code_is_incomplete
    assert check_with_full_code(whole_catalog_configurator, code, full_code, full_code) == candidate


@pytest.mark.parametrize(
    ("code", "full_code", "note_code"),
    [
        (PLE, "on request", "full_code_incomplete"),
        (PLE, "100 345 678", "full_code_incomplete"),
        (PLE, "PLE080-010", "full_code_incomplete"),
        (PLE, PLE, "full_code_incomplete"),
        (PLE, "PLE080-010-SSSA3AE", "full_code_incomplete"),
        (PLE, PLE_FULL_CODE.replace("-010", "-013"), "full_code_incomplete"),
        (PLE, PLE_FULL_CODE.replace("PLE080", "PLE070"), "full_code_incomplete"),
        (PLE, PLE_FULL_CODE.replace("/80/100/", "/70/90/"), "full_code_other_mounting"),
        (PLE, PLE_FULL_CODE.replace("B5", "B14"), "full_code_other_mounting"),
        (PLE, PLE_FULL_CODE.replace("M6", "M10"), "full_code_other_mounting"),
        (SP, "SP075S-MF1-10-0C1-2S", "full_code_other_mounting"),  # a 14 mm hub for a 19 mm shaft
        (SP, "SP075S-MF1-10-0E1-2S / AM8032-0D20", "full_code_other_mounting"),
        (RV, "on request", "full_code_incomplete"),
        (RV, RV, "full_code_incomplete"),
        (RV, "RV-25N-410-A-B", "full_code_incomplete"),
        (RV, "RV-26N-41-A-B", "full_code_incomplete"),
    ],
)
def test_invalid_full_code_leaves_code_incomplete(whole_catalog_configurator, code, full_code, note_code):
    candidate = check_with_full_code(whole_catalog_configurator, code, full_code)
    assert (candidate.order_code, candidate.order_lines[0].code, candidate.code_is_incomplete) == (code, code, True)
    assert [note.code for note in candidate.order_note.components].count(note_code) == 1


def test_invalid_full_code_of_kit_is_not_ordered(configurator):
    candidate = check_with_full_code(configurator, "MU90-085", "on request", "PS90-010-S2/MU90-085")
    assert [line.code for line in candidate.order_lines] == ["PS90-010-S2", "MU90-085"]
    assert "'on request' is not used" in candidate.order_note


def test_invalid_full_code_is_not_an_alias_of_its_item(whole_catalog_configurator):
    other_unit = "PLE080-010 / AM8032-0D20"
    assert check_with_full_code(whole_catalog_configurator, other_unit, "PLE080-010", "PLE080-010").order_code == PLE
