"""Reading a bill of materials: its tree in each layout, and the questions that it raises."""

import datetime
import io
import random

import openpyxl
import pytest

from gearfit.catalog import InputError
from gearfit.files.questions import QuestionsError
from gearfit.files.workbench import Workbench
from tests.support.boms import build_bom_request, build_bom_rows, encode_csv, encode_xlsx, generate_tree, iter_nodes

HEADINGS = ["Level", "Item", "Description", "Order code", "Qty"]
MOTOR, GEARBOX = "NX420EAP", "PS90-005-S2/MU90-085"
ONE_DRIVE = [HEADINGS, [1, "A", "Station", "", 1], [2, "G", "Gearbox", GEARBOX, 1], [2, "M", "Motor", MOTOR, 1]]


@pytest.fixture(scope="module")
def workbench():
    return Workbench()


def audit_bill(workbench, content, **fields):
    content = encode_csv(content) if isinstance(content, list) else content
    return workbench.audit_bom(build_bom_request(content, time_limit_s=1e-6, **fields))


def summarize_gearbox(answer):
    item = next(item for item in answer.boms[0].items if item.kind.word == "gearbox")
    return item.verdict and item.verdict.word, item.total_quantity


def convert_like_excel(outline, locale):
    """Return a number where the point is the decimal mark, else a date if `outline` can be one."""
    parts = [int(part) for part in outline.split(".")]
    if len(parts) == 1 or (len(parts) == 2 and locale == "en"):
        return float(outline)
    if locale == "de" and len(parts) <= 3 and parts[1] <= 12:
        return datetime.date(2000 + parts[2] if len(parts) == 3 else 2026, parts[1], parts[0])
    if locale == "de" and len(parts) == 2 and parts[0] <= 12:
        return datetime.date(2000 + parts[1], parts[0], 1)
    return outline


@pytest.mark.thorough
@pytest.mark.parametrize("seed", range(3))
def test_every_layout_gives_the_same_result_and_every_proposal_passes_check(workbench, seed):
    root = generate_tree(seed, 90, drive_fraction=0.8)
    heading, *edges = build_bom_rows(root, "parents")
    contents = [encode_csv(build_bom_rows(root, layout)) for layout in ("levels", "outline", "parents")]
    contents.append(encode_csv([heading, *random.Random(seed).sample(edges, len(edges))]))
    answers = [workbench.audit_bom(build_bom_request(content)) for content in contents]

    def summarize_answer(answer):
        items = {item.row: item for item in answer.boms[0].items}
        changes = {(items[change.row].number, change.new_code, change.quantity) for change in answer.changes}
        return {item.number: (item.kind, item.total_quantity, item.verdict) for item in items.values()}, changes

    assert all(summarize_answer(answer) == summarize_answer(answers[0]) for answer in answers)
    answer = answers[0]
    assert [item.total_quantity for item in answer.boms[0].items] == [total for *_, total in iter_nodes(root)]
    assert len(answer.boms[0].pairs) == sum(node.description == "Gearbox" for node, *_ in iter_nodes(root))
    assert answer.changes
    for drive in answer.drives:
        for proposal in filter(None, (drive.proposal, drive.second_source)):
            axis = {"motor": {"designation": drive.candidate.motor}, "motor_only": {}}
            checked = workbench.check({"axis": axis, "order_code": proposal.replacement.candidate.order_code}).candidate
            assert checked.verdict.word != "rejected"
            assert checked.ratio == drive.candidate.ratio
            assert checked.nominal_torque_nm >= drive.candidate.nominal_torque_nm


@pytest.mark.parametrize("locale", ["en", "de"])
@pytest.mark.parametrize("seed", range(5))
def test_outline_numbers_that_became_numbers_or_dates(workbench, seed, locale):
    root = generate_tree(seed, 150, drive_fraction=0)
    heading, *rows = build_bom_rows(root, "outline")
    damaged = [[convert_like_excel(row[0], locale), *row[1:]] for row in rows]
    as_text = [[f"{row[0]:%d.%m.%Y}" if isinstance(row[0], datetime.date) else row[0], *row[1:]] for row in damaged]
    for content in (encode_xlsx(BOM=[heading, *damaged]), encode_csv([heading, *as_text])):
        items = workbench.audit_bom(build_bom_request(content)).boms[0].items
        assert [item.position for item in items] == [row[0] for row in rows]
        assert [item.total_quantity for item in items] == [total for *_, total in iter_nodes(root)]


@pytest.mark.parametrize(
    ("content", "location", "code"),
    [
        ("Parent,Child,Qty\nT,A,1\nA,B,1\nB,A,1", "row 4", "bom_cycle"),
        ("Level,Item,Qty\n1,AA,1\n2,BB,1\n3,AA,1", "row 4", "bom_cycle"),
        ("Level,Item,Qty\n1,AA,1\n2,BB,1\n1,BB,1\n2,AA,1", "row 5", "bom_cycle"),
        ("Parent,Child,Qty\nT,A,1\nX,B,1", "row 3", "bom_parent_unknown"),
        ("Level,Item,Qty\n1,AA,1\n3,BB,1", "row 3", "bom_orphan"),
        ("Level,Item,Qty\n1,AA,1\n2.1,BB,1", "row 3", "bom_orphan"),
        ("Level,Item,Qty\n1,AA,1\n,PS90-010-S2,1", "row 3", "bom_row_without_level"),
        ("Level;Item;Qty\n1;AA;1,000", "row 2, column C", "ambiguous_decimal_mark"),
        ("Level,Item,Qty\n1,AA,-2", "row 2, column C", "bom_quantity_invalid"),
        ("code,price [EUR]\nPS90-005-S2,500", "bom1", "bom_is_price_list"),
        ("Level,Colour\n1,red", "bom1", "missing_column"),
    ],
)
def test_an_invalid_bill_names_its_row(workbench, content, location, code):
    with pytest.raises(InputError) as raised:
        audit_bill(workbench, content)
    violation = raised.value.violations[0]
    assert (violation.code, location in violation.field) == (code, True)


def test_quantities_that_may_be_totals_are_a_question(workbench):
    rows = [HEADINGS, [0, "T", "Machine", "", 1], [1, "A", "Lane", "", 4]]
    rows += [[2, "M", "Servo motor", MOTOR, 4], [2, "G", "Gearbox", GEARBOX, 4]]
    answer = audit_bill(workbench, rows)
    (question,) = answer.questions
    assert summarize_gearbox(answer) == ("confirm", None)
    assert (question.message.parameters["total_quantity"], question.message.parameters["quantity"]) == (16, 4)
    answers = [audit_bill(workbench, rows, mapping=mapping) for mapping in question.answers]
    assert [summarize_gearbox(each) for each in answers] == [("approved", 16), ("approved", 4)]
    assert not any(each.questions for each in answers)
    assert summarize_gearbox(audit_bill(workbench, [*rows, [2, "S", "Screw", "", 6]])) == ("approved", 16)


def test_a_document_with_several_lists_names_its_keys(workbench):
    content = b"version: 2\nvendors:\n- id: a\nparts:\n- part_number: K-1\n  note: 'checked: yes'\n  quantity: 1\n"
    with pytest.raises(InputError) as raised:
        workbench.audit_bom({"files": [{"name": "bom.yaml", "content": content}]})
    assert raised.value.violations[0].code == "not_one_list"


def test_a_struck_row_is_a_question_and_a_hidden_row_a_note(workbench):
    book = openpyxl.load_workbook(io.BytesIO(encode_xlsx(BOM=ONE_DRIVE)))
    book.active.row_dimensions[4].hidden, book.active["D3"].font = True, openpyxl.styles.Font(strike=True)
    book.save(content := io.BytesIO())
    answer = audit_bill(workbench, content.getvalue())
    (question,) = answer.questions
    assert (question.code, question.location.row, summarize_gearbox(answer)) == ("struck_row", 3, ("confirm", 1))
    assert "hidden_rows" in [note.code for note in answer.assumptions]
    answers = [audit_bill(workbench, content.getvalue(), mapping=mapping) for mapping in question.answers]
    assert [summarize_gearbox(each) for each in answers] == [(None, 0), ("approved", 1)]


def test_another_sheet_with_a_drive_part_is_a_question(workbench):
    content = encode_xlsx(BOM=ONE_DRIVE, Options=[["Part"], ["AM8052-0J10-0000"]])
    answer = audit_bill(workbench, content)
    assert summarize_gearbox(answer) == ("confirm", 1)
    assert summarize_gearbox(audit_bill(workbench, content, mapping=answer.questions[0].answers[0])) == ("approved", 1)


def test_the_questions_about_all_files_come_in_one_round(workbench):
    extra_cells = ["Torque [Nm]", "State"], ["", ""], [400, "Released"], ["", "Blocked"]
    rows = [[*row, *cells] for row, cells in zip(ONE_DRIVE, extra_cells, strict=True)]
    files = {
        "loads": {"content": b"Item,Speed,Torque,Colour\nG,100,5,red"},
        "prices": {"content": b"Code,Last cost,Moving price\nPS90-005-S2,640,655"},
    }
    with pytest.raises(QuestionsError) as raised:
        audit_bill(workbench, rows, **files)
    questions = raised.value.questions
    assert {each.code for each in questions} == {"bom_load_column", "bom_status", "unknown_column", "possible_price"}
    answers = [question.answers[0] for question in questions]
    mapping = {name: [each for answer in answers for each in getattr(answer, name)] for name in ("columns", "keep")}
    answer = audit_bill(workbench, rows, mapping=mapping, **files)
    assert (answer.questions, summarize_gearbox(answer)) == ([], ("approved", 1))


def generate_text(rng):
    alphabet = [*'aeiouAXZ  ,;"\t:=-.0123456789ßäЖ中ي\u202e\u00a0😀', "motor ", "hoist", "kg", "\n"]
    return "".join(rng.choices(alphabet, k=rng.randint(1, 12)))


@pytest.mark.parametrize("seed", range(3))
def test_arbitrary_text_never_changes_a_quantity_or_approves_a_misfit(workbench, seed):
    rng = random.Random(seed)
    for _ in range(12):
        # The motor's 24 mm shaft does not fit the kit's 19 mm bore.
        rows = [[1, "A", "", 2], [2, "G", GEARBOX, 3], [2, "M", "AM8052-0J10-0000", 3]]
        rows = [[*row, generate_text(rng), generate_text(rng)] for row in rows]
        header = ["Level", "Item", "Order code", "Qty", "Description", "Remark"]
        answer = audit_bill(workbench, [[generate_text(rng)], header, *rows])
        assert [item.total_quantity for item in answer.boms[0].items] == [2, 6, 6]
        assert summarize_gearbox(answer)[0] != "approved"


@pytest.mark.parametrize("seed", range(3))
def test_every_spelling_of_a_bill_gives_the_same_items(workbench, seed):
    rng, rows = random.Random(seed), build_bom_rows(generate_tree(seed, 30), "levels")
    expected = [(item.kind, item.total_quantity, item.verdict) for item in audit_bill(workbench, rows).boms[0].items]
    for delimiter in ",;\t|":
        order, change_case = rng.sample(range(5), 5), rng.choice([str.upper, str.lower])
        quantity_format = rng.choice(["{}", "{} ST", "{},0" if delimiter != "," else "{}.0"])
        spelled = [[*map(change_case, rows[0])], *([*row[:4], quantity_format.format(row[4])] for row in rows[1:])]
        spelled = [["Parts list"], [], *([row[index] for index in order] for row in spelled)]
        spelled.insert(rng.randrange(3, len(spelled)), [])
        items = audit_bill(workbench, encode_csv(spelled, delimiter)).boms[0].items
        assert [(item.kind, item.total_quantity, item.verdict) for item in items] == expected


def test_validity_is_evaluated_on_the_reported_date(workbench):
    start_date = datetime.date.today()
    rows = [[*HEADINGS, "Valid from", "Valid to"]]
    for number, dates in enumerate([("2025-01-01", "07.01.2027"), ("2025-01-01", "2027-01-08"), ("2028-01-01", "")]):
        rows += [[1, f"A{number}", "Lane", "", 1, "", ""], *([*row, *dates] for row in ONE_DRIVE[2:])]

    def list_verdicts(answer):
        return [item.verdict and item.verdict.word for item in answer.boms[0].items if item.number == "G"]

    answer = audit_bill(workbench, rows, as_of_date="2027-01-08")
    assert (answer.as_of_date, list_verdicts(answer)) == ("2027-01-08", ["confirm", "approved", "confirm"])
    mapping = {"skip": [row for question in answer.questions for row in question.answers[0].skip]}
    answered = audit_bill(workbench, rows, as_of_date="2027-01-08", mapping=mapping)
    assert (answered.questions, list_verdicts(answered)) == ([], [None, "approved", None])
    later = audit_bill(workbench, rows, price_list={"as_of_date": "2028-06-01", "items": [{"code": MOTOR}]})
    assert (later.as_of_date, list_verdicts(later)) == ("2028-06-01", ["confirm", "confirm", "approved"])
    assert datetime.date.fromisoformat(audit_bill(workbench, rows).as_of_date) >= start_date


LINES = "id,bom_id/id,product_id/default_code,product_qty\nl1,turn,000101,2\nl2,turn,000102,2\nl3,turn,000103,8"
PRODUCTS = f"id,name,default_code\np1,Servo motor {MOTOR},101\np2,Gearbox {GEARBOX},102\np3,Washer,103"
ARTICLES = f"Material,Order code,Price\n101,{MOTOR},900\n102,{GEARBOX},600"


@pytest.mark.parametrize(
    ("contents", "fields"),
    [
        ([LINES, PRODUCTS], {}),
        ([PRODUCTS, LINES], {}),
        ([LINES], {"items": {"content": PRODUCTS.encode()}}),
        ([LINES], {"prices": {"content": ARTICLES.encode()}}),
        ([LINES], {"prices": {"content": f"Material,Order code\n101,{MOTOR}\n102,{GEARBOX}".encode()}}),
    ],
)
def test_article_numbers_are_joined_to_their_codes(workbench, contents, fields):
    answer = workbench.audit_bom(build_bom_request(*contents, time_limit_s=1e-6, **fields))
    (bom,) = answer.boms
    assert [(pair.gearbox_row, pair.motor_row, pair.quantity) for pair in bom.pairs] == [(3, 2, 2)]
    assert summarize_gearbox(answer) == ("approved", 2)


def test_an_article_that_contradicts_its_row_is_confirm(workbench):
    prices = {"content": b"Material,Order code,Price\nG,PS90-010-S2,600"}
    assert summarize_gearbox(audit_bill(workbench, ONE_DRIVE, prices=prices)) == ("confirm", 1)


def test_dotted_levels_are_read_under_any_heading(workbench):
    rows = [["Tier", *HEADINGS[1:]], [".1", "A", "Lane", "", 3], *(["..2", *row[1:]] for row in ONE_DRIVE[2:])]
    assert summarize_gearbox(audit_bill(workbench, rows)) == ("approved", 3)


def test_an_unread_load_column_holds_its_pair_under_the_rule_unread_input(workbench):
    rows = [[*row, cell] for row, cell in zip(ONE_DRIVE, ("Load torque [Nm]", "", 400, ""), strict=True)]
    (drive,) = audit_bill(workbench, rows, accept_unrated=["open_question"]).drives
    assert (drive.candidate.verdict.word, drive.candidate.confirm_rules) == ("confirm", ["unread_input"])


def test_a_cycle_is_refused_in_a_bill_without_quantities(workbench):
    with pytest.raises(InputError) as raised:
        audit_bill(workbench, "Parent,Child\nT,A\nA,B\nB,A")
    assert raised.value.violations[0].code == "bom_cycle"
