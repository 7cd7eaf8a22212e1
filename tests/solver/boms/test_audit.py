"""Pairing and checking the drives of a bill of materials, and the proposed changes."""

import csv

import pytest

from gearfit.catalog import InputError
from gearfit.files.workbench import Workbench
from gearfit.solver.model.evaluation import Evaluation
from tests.support.boms import build_bom_request, encode_csv, encode_xlsx

HEADINGS = ["Level", "Item", "Description", "Part No", "Qty", "Pair"]
NX420, PS90_5, PS90_10 = "NX420EAP", "PS90-005-S2/MU90-085", "PS90-010-S2/MU90-085"
PS90_5_TIGHT = "PS90-005-L2/MU90-085"


@pytest.fixture(scope="module")
def workbench():
    return Workbench()


def build_rows(*assemblies):
    """A part is its code, or its code, quantity and label. The third assembly is A3, and its first part 3.1."""
    rows = [HEADINGS]
    for number, parts in enumerate(assemblies, 1):
        rows.append([str(number), f"A{number}", "Station", "", 1, ""])
        for position, part in enumerate(parts, 1):
            code, quantity, label = (part, 1, "") if isinstance(part, str) else part
            cells = [code, ""] if " " in code and "/" not in code else ["", code]
            rows.append([f"{number}.{position}", f"P{number}-{position}", *cells, quantity, label])
    return rows


def audit_assemblies(workbench, *assemblies, **fields):
    answer = workbench.audit_bom(build_bom_request(encode_csv(build_rows(*assemblies)), **fields))
    return answer, {item.position: item for item in answer.boms[0].items}


def list_codes(message):
    return [component.code for component in message.components]


def build_price_list(**amounts):
    items = [{"code": code.replace("_", "-"), "price": price} for code, price in amounts.items()]
    return {"currency": "EUR", "items": items}


def test_verdicts_and_totals_of_a_palletiser(workbench):
    content = """Level,Item,Description,Part No,Quantity
0,A-1,Palletiser,,1
1,A-2,Side,,2
1.1,P-1,Beam,N/A,4
1.2,P-2,X motor,AM8042-0E10-0000,1
1.3,P-3,Planetary gearbox,PS90-010-S2/MU90-085,1
2,A-3,Lift,,1
2.1,P-4,Z motor with brake,AM8052-0J11-0000,1
2.2,P-3,Planetary gearbox,PS90-010-S2/MU90-085,1
3,A-4,Gripper,,1
3.1,A-5,Finger drive,,3
3.1.1,P-6,Servo motor 1FK7032-2AK71-1CH0,,1
3.1.2,P-7,Gearbox,AB060-010-S2-P2,1
3.2,P-8,Worm gearbox,WG-040-30,1"""
    items = {item.position: item for item in workbench.audit_bom(build_bom_request(content)).boms[0].items}
    assert (items["1.3"].total_quantity, items["3.1.2"].total_quantity) == (2, 3)
    assert [items[position].verdict.word for position in ("1.3", "2.2", "3.1.2")] == ["confirm", "rejected", "confirm"]
    assert "24 mm shaft does not fit the kit's 19 mm bore" in items["2.2"].finding
    assert "limit the drive to 9.3 Nm" in items["1.3"].finding  # the datasheet's 93 Nm, by the ratio
    assert (items["3.2"].kind.word, items["3.2"].verdict) == ("unknown", None)


@pytest.mark.parametrize(
    ("parts", "code"),
    [
        ([NX420, "AM8042-0E10-0000", PS90_5, PS90_5_TIGHT], "bom_pairing_ambiguous"),
        ([NX420, "Servo motor XY-1", PS90_5], "bom_pairing_ambiguous"),
        ([NX420, "Worm gearbox WG-1", PS90_5], "bom_pairing_ambiguous"),
        (["Servo motor XY-1", PS90_5], "bom_partner_unknown"),
        ([PS90_5], "bom_partner_missing"),
        ([NX420, (PS90_5, 2, "")], "bom_too_few_motors"),
        ([NX420, "PS90-005-S2"], "bom_kit_needed"),
        ([(NX420, 1, "x"), (PS90_5, 1, "y")], "bom_partner_missing"),
    ],
)
def test_an_ambiguous_or_incomplete_pair_is_confirm(workbench, parts, code):
    _, items = audit_assemblies(workbench, parts)
    gearbox = items[f"1.{len(parts)}"]
    assert gearbox.verdict.word == "confirm"
    assert code in list_codes(gearbox.finding)


@pytest.mark.parametrize(
    ("assemblies", "expected"),
    [
        ([[(NX420, 1, "a"), ("AM8052-0J10", 1, "b"), (PS90_5, 1, "B"), (PS90_10, 1, "A")]], [(5, 4, 0), (6, 3, 0)]),
        ([[NX420, "AM8052-0J10", (PS90_5, 1, "1.2"), (PS90_10, 1, "P1-1")]], [(5, 4, 0), (6, 3, 0)]),
        ([[(NX420, 1, "x")], [(PS90_5, 1, "x")]], [(5, 3, 0)]),
        ([[(NX420, 2, ""), PS90_5, PS90_10]], [(4, 3, 0), (5, 3, 0)]),
        ([[NX420, "AM8052-0J10", (PS90_5, 2, "")]], [(5, 3, 0), (5, 4, 0)]),
        ([[NX420, "PS90-005-S2", "MU90-085", ("AM8052-0J10", 0, "")]], [(4, 3, 5)]),
    ],
)
def test_pairs_by_rows(workbench, assemblies, expected):
    answer, _ = audit_assemblies(workbench, *assemblies, time_limit_s=0.001)
    assert [(pair.gearbox_row, pair.motor_row, pair.adapter_row) for pair in answer.boms[0].pairs] == expected


def test_two_bills_are_consolidated_to_the_lower_backlash_class(workbench):
    bills = [
        encode_csv(build_rows([(NX420, count, ""), (code, count, "")]))
        for code, count in ((PS90_5, 3), (PS90_5_TIGHT, 1))
    ]
    price_list = build_price_list(PS90_005_S2=500, PS90_005_L2=620, MU90_085=80)
    answer = workbench.audit_bom(build_bom_request(*bills, price_list=price_list))
    (change,) = answer.changes
    assert (change.bom, change.old_code, change.new_code, change.quantity) == ("bom1", PS90_5, PS90_5_TIGHT, 3)
    assert (answer.distinct_gearboxes, answer.distinct_gearboxes_proposed, answer.saving) == (2, 1, -3 * 120)
    for keeping_cost, saving in ((359, 0), (400, 400 - 360)):
        answer = workbench.audit_bom(
            build_bom_request(*bills, price_list=price_list, cost_per_distinct_part=keeping_cost)
        )
        assert (bool(answer.changes), answer.saving) == (bool(saving), saving)


def test_a_wrong_kit_is_changed_and_the_gearbox_stays(workbench):
    price_list = build_price_list(PS90_005_S2=500, PS90_005_L2=650, MU90_085=80, MU60_001=40)
    for parts, expected in (
        (["PS90-005-S2", "MU60-001"], ("1.3", "MU60-001", "MU90-085")),
        (["PS90-005-S2/MU60-001"], ("1.2", "PS90-005-S2/MU60-001", PS90_5)),
    ):
        answer, _ = audit_assemblies(workbench, [NX420, *parts], price_list=price_list)
        assert [(change.item, change.old_code, change.new_code) for change in answer.changes] == [expected]
        assert answer.saving == 40 - 80


def test_a_kit_with_a_row_of_its_own_is_not_ordered_twice(workbench):
    answer, _ = audit_assemblies(
        workbench, *([NX420, code, "MU90-085"] for code in ("PS90-005-S2", "PS90-005-L2")), result="csv"
    )
    rows = csv.DictReader(answer.files[0].content.decode("utf-8-sig").splitlines())
    assert {row["Level"]: row["gearfit_proposal"] for row in rows if row["gearfit_proposal"]} == {"1.2": "PS90-005-L2"}
    answer, _ = audit_assemblies(workbench, ["AM8052-0J10", "PS90-005-S2", "MU90-085"])
    assert [(change.item, change.new_code == "") for change in answer.changes] == [("1.2", False), ("1.3", True)]


@pytest.mark.parametrize(("parkers", "apexes", "changed"), [(50, 1, []), (1, 50, [PS90_5])])
def test_an_unverified_substitute_must_be_the_more_common_part(workbench, parkers, apexes, changed):
    drives = ([(NX420, count, ""), (code, count, "")] for code, count in ((PS90_5, parkers), ("AF100-005-P2", apexes)))
    assert [change.old_code for change in audit_assemblies(workbench, *drives)[0].changes] == changed


def test_nothing_changes_for_no_gain(workbench):
    for fields in ({}, {"price_list": build_price_list(PS90_005_L2=620, MU90_085=80)}):
        answer, items = audit_assemblies(workbench, [NX420, PS90_5], [NX420, PS90_10], **fields)
        assert (answer.changes, items["1.2"].verdict.word) == ([], "approved")
    source = answer.drives[0].second_source
    assert (source.verdict.word, source.replacement.candidate.maker != "Parker") == ("confirm", True)
    assert "Makers rate differently" in source.reason


def test_checks_finish_after_the_time_limit(workbench):
    answer, items = audit_assemblies(workbench, ["AM8052-0J10", PS90_5], time_limit_s=1e-6)
    assert (answer.status.word, items["1.2"].verdict.word, answer.changes) == ("feasible", "rejected", [])


def audit_with_loads(workbench, *loads, key="item"):
    sheets = {
        "BOM": build_rows([NX420, PS90_10], [NX420, PS90_10]),
        "Loads": [[key, "speed [rpm]", "torque [Nm]"], *loads],
    }
    return workbench.audit_bom(build_bom_request(encode_xlsx(**sheets)))


@pytest.mark.parametrize(("key", "names"), [("item", (1.2, "P2-1")), ("Assembly", ("A1", 2)), ("name", ("a1", "2.2"))])
def test_loads_make_it_an_audit(workbench, key, names):
    # 20 Nm is within all ratings; 150 Nm is beyond the 93 Nm of the datasheet.
    answer = audit_with_loads(workbench, [names[0], 100, 20], [names[1], 100, 150], key=key)
    light, heavy = (answer.drives[pair.drive] for pair in answer.boms[0].pairs)
    assert (light.candidate.verdict.word, light.load.peak_torque_nm) == ("approved", 20)
    assert (heavy.candidate.verdict.word, heavy.audit.word) == ("rejected", "overloaded")


@pytest.mark.parametrize(
    ("loads", "error"),
    [
        ([["A9", 100, 20]], "row 2: 'A9' names no drive"),
        ([[PS90_10, 100, 20]], "could be the gearbox in row 4 of bom1, row 7 of bom1"),
        ([["A1", 100, 20], ["1.2", 100, 30]], "row 3: is for the same gearbox"),
        ([["A1", "fast", 20]], "sheet Loads, row 2, column B"),
    ],
)
def test_a_load_must_match_exactly_one_drive(workbench, loads, error):
    with pytest.raises(InputError, match=error):
        audit_with_loads(workbench, *loads)


def test_a_substitute_states_its_own_drive_limit(workbench):
    # The motor's 29.25 Nm times 5 exceed the PS90's 123 Nm, and 123 / 5 = 24.6.
    assemblies = ["PLE120-005", "AM8043-0H11-0000"], [(PS90_5, 5, ""), (NX420, 5, "")]
    answer, _ = audit_assemblies(workbench, *assemblies, loads={"content": b"Item,Torque,Speed\n1.1,10,100"})
    proposal = answer.drives[0].proposal
    assert proposal.replacement.candidate.order_code == PS90_5
    assert "Limit the drive to 24.6 Nm." in proposal.reason


def test_a_code_in_an_accessory_is_reported(workbench):
    answer, items = audit_assemblies(workbench, [NX420, PS90_5, "Cable for AM8052-0J10-0000"], time_limit_s=1e-6)
    assert (items["1.2"].verdict.word, items["1.3"].kind.word) == ("approved", "other")
    assert [note.parameters["items"] for note in answer.assumptions if note.code == "bom_codes_not_counted"] == ["1.3"]


def test_a_blocked_gearbox_is_replaced_by_its_successor(workbench):
    price_list = build_price_list(PS90_005_S2=500, PS90_005_L2=900, MU90_085=80, PS115_005_S2=600)
    price_list["items"][0] |= {"status": "blocked", "successor_code": "PS90-005-L2"}
    answer, items = audit_assemblies(workbench, [NX420, PS90_5], price_list=price_list)
    assert (items["1.2"].verdict.word, "bom_successor_checked" in list_codes(items["1.2"].finding)) == (
        "rejected",
        True,
    )
    assert [change.new_code for change in answer.changes] == [PS90_5_TIGHT]


def test_an_obsolete_motor_is_reported(workbench):
    price_list = {"items": [{"code": NX420, "status": "obsolete"}]}
    _, items = audit_assemblies(workbench, [NX420, PS90_5], price_list=price_list, time_limit_s=1e-6)
    assert (items["1.2"].verdict.word != "approved", "obsolete" in items["1.2"].finding) == (True, True)


def test_an_excluded_code_is_not_proposed(workbench):
    assemblies = [NX420, PS90_5], [NX420, PS90_5_TIGHT]
    answer, _ = audit_assemblies(workbench, *assemblies, excluded_codes=["PS90-005-L2"])
    assert [(change.old_code, change.new_code != PS90_5_TIGHT) for change in answer.changes] == [(PS90_5_TIGHT, True)]


@pytest.mark.parametrize(("min_margin", "new_codes"), [(0.1, ["PS90-100-S2/MU90-085"]), (0.4, [])])
def test_a_cheaper_gearbox_must_keep_the_guidelines(workbench, min_margin, new_codes):
    # 75 Nm leave a margin of 19 % on the PS90's 93 Nm, and of 63 % on the PS115's 205 Nm.
    fields = {
        "loads": {"content": b"Item,Torque,Speed\n1.2,75,10"},
        "price_list": build_price_list(PS90_100_S2=500, PS115_100_S2=900, MU90_085=80, MU115_089=80),
        "guidelines": {"min_margin": min_margin},
    }
    answer, _ = audit_assemblies(workbench, [NX420, "PS115-100-S2/MU115-089"], objectives=["price"], **fields)
    assert [change.new_code for change in answer.changes] == new_codes


def test_a_bill_with_loads_evaluates_each_drive_three_times(workbench, monkeypatch):
    # The installed code, the audit's selection, and all substitutes together.
    cases, initialize = [], Evaluation.__init__
    monkeypatch.setattr(Evaluation, "__init__", lambda *args, **kwargs: cases.append(initialize(*args, **kwargs)))
    answer = audit_with_loads(workbench, ["A1", 100, 20], ["A2", 100, 30])
    assert all(drive.second_source for drive in answer.drives)
    assert len(cases) <= 2 * 3


def test_a_load_cannot_replace_an_unknown_part_that_may_be_the_motor(workbench):
    loads = [["Assembly", "Speed [rpm]", "Torque [Nm]", "Motor"], ["A1", 100, 10, NX420]]
    content = encode_xlsx(BOM=build_rows([PS90_5, "Acme QX12B-7C4"], [PS90_5]), Loads=[*loads, ["A2", *loads[1][1:]]])
    items = {item.position: item for item in workbench.audit_bom(build_bom_request(content)).boms[0].items}
    assert items["1.2"].kind.word == "unknown"
    assert [items[position].verdict.word for position in ("1.1", "2.1")] == ["confirm", "approved"]


def test_gearboxes_are_paired_with_the_motors_that_their_codes_name(workbench):
    small_motor = "AM8032-0D10-0000"
    answer, _ = audit_assemblies(
        workbench, [small_motor, NX420, f"PLE120-005 / {NX420}", f"PLE080-003 / {small_motor}"]
    )
    assert [(pair.gearbox_row, pair.motor_row) for pair in answer.boms[0].pairs] == [(5, 4), (6, 3)]


@pytest.mark.parametrize(("motor", "expected"), [(NX420, "confirm"), ("AM8052-0J11-0000", "rejected")])
def test_a_motor_that_only_the_gearbox_row_names_is_checked(workbench, motor, expected):
    # The AM8052 has a 24 mm shaft, and the kit a 19 mm bore.
    content = f"Item,Description,Order code,Qty\nG,Gearbox for {motor},{PS90_5},1"
    (drive,) = workbench.audit_bom(build_bom_request(content)).drives
    assert (drive.candidate.motor, drive.candidate.verdict.word) == (motor, expected)


def test_a_gearbox_that_the_motor_can_overload_is_remounted_with_a_drive_limit(workbench):
    # Hub E takes 19 mm and hub G 24 mm. At ratio 100, no gearbox of this form takes the motor's peak torque.
    motor = "AM8052-0J10-0000"
    (drive,) = audit_assemblies(workbench, [motor, "TP025S-MF2-100-0E1-2S"])[0].drives
    assert drive.proposal.replacement.candidate.order_code == f"TP025S-MF2-100-0G1-2S / {motor}"
    assert (drive.proposal.verdict.word, "bom_limit_required_rating" in list_codes(drive.proposal.reason)) == (
        "confirm",
        True,
    )
    (remounted,) = audit_assemblies(workbench, [motor, "TP025S-MF2-100-0G1-2S"])[0].drives
    assert remounted.candidate.verdict.word == "confirm"
