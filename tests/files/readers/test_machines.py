"""A machine's workbook: its other sheets, and the mapping and questions of OptimizeWorkbook."""

import io
import json

import openpyxl
import pytest

from gearfit.catalog import InputError
from gearfit.catalog.errors import VersionMismatchError
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import QuestionsError
from gearfit.files.readers.machines import read_machine
from gearfit.files.workbench import Workbench
from tests.support.axis_tables import build_source
from tests.support.catalogs import load_first_series
from tests.support.workbooks import build_workbook

AXES = [["Name", "Torque [Nm]", "Speed [rpm]"], ["A", 60, 120], ["B", 30, 100]]
SETTINGS_HEADER = ["Setting", "Value"]


def read_sheets(sheets, **options):
    return read_machine(build_source(build_workbook(sheets)), TableOptions(**options), load_first_series())


def list_blocking_questions(sheets):
    with pytest.raises(QuestionsError) as raised:
        read_sheets(sheets)
    return [question for question in raised.value.questions if question.blocking]


def test_hidden_settings_and_prices_count():
    settings = {"rows": [SETTINGS_HEADER, ["max_distinct_parts", 1]], "hidden": True}
    prices = {"rows": [["code", "price"], ["U44.4", 5]], "hidden": True}
    data = read_sheets({"Axes": AXES, "Settings": settings, "Prices": prices}).data
    assert (data["max_distinct_parts"], data["price_list"].items[0].price) == (1, 5)


def test_repeated_or_misspelt_setting_is_refused():
    with pytest.raises(InputError, match=r"row 3.*a second value"):
        read_sheets({"Axes": AXES, "Settings": [SETTINGS_HEADER, ["budget", 1], ["budget", 3]]})
    (question,) = list_blocking_questions({"Axes": AXES, "Settings": [SETTINGS_HEADER, ["budgt", 1]]})
    assert (question.code, question.location.sheet, question.location.row) == ("unknown_setting", "Settings", 2)


def test_stale_version_in_the_settings_is_a_mismatch():
    content = build_workbook({"Axes": AXES, "Settings": [SETTINGS_HEADER, ["catalog_version", "old"]]})
    with pytest.raises(VersionMismatchError, match="sheet Settings"):
        Workbench(load_first_series()).optimize_workbook({"workbook": content})


@pytest.mark.parametrize(
    ("sheet", "code"), [({"rows": AXES, "struck": ["A3"]}, "struck_row"), ([*AXES, ["Line 1", 90, 220]], "total_row")]
)
def test_machine_asks_before_it_buys_for_a_doubtful_row(sheet, code):
    (question,) = list_blocking_questions({"Axes": sheet})
    skip, keep = question.answers
    counts = [
        len(read_sheets({"Axes": sheet}, **answer).data["axes"])
        for answer in ({"skip": skip.skip}, {"keep": keep.keep})
    ]
    assert (question.code, counts[1] - counts[0]) == (code, 1)


def test_questions_about_axes_and_prices_come_together():
    prices = {"rows": [["code", "price"], ["U44.4", 5]], "struck": ["B2"]}
    questions = list_blocking_questions({"Axes": {"rows": AXES, "struck": ["A3"]}, "Prices": prices})
    assert [(each.code, each.location.sheet) for each in questions] == [
        ("struck_row", "Axes"),
        ("struck_row", "Prices"),
    ]


def test_optimize_workbook_takes_a_request_in_json_and_states_an_override():
    machine = {"axes": [{"name": "A", "steady": {"torque_nm": 20, "speed_rpm": 100}}], "max_total_mass_kg": 0.01}
    request = {"workbook": json.dumps(machine).encode(), "max_distinct_parts": 3}
    answer = Workbench(load_first_series()).optimize_workbook(request).machine
    assert (answer.status.word, answer.assumptions[0].code) == ("infeasible", "setting_overridden")


def test_totals_name_an_axis_that_nothing_fits():
    answer = Workbench(load_first_series()).optimize_workbook({"workbook": b"Name,Torque,Speed\nA,20,100\nB,90000,100"})
    rows = [row[:2] for row in openpyxl.load_workbook(io.BytesIO(answer.workbook))["Totals"].values]
    assert rows[1:3] == [("status", "optimal"), ("nothing fits, so left out", "B")]


def test_optimize_workbook_returns_questions_and_accepts_their_answers():
    request, workbench = {"workbook": b"Name,Torque [Nm],Speed [rpm],Zone\nA,20,100,B"}, Workbench(load_first_series())
    first = workbench.optimize_workbook(request)
    assert "unread_input" in first.machine.assignments[0].candidate.confirm_rules
    second = workbench.optimize_workbook(request | {"mapping": first.questions[0].answers[0]})
    assert second.questions == []
    assert "unread_input" not in second.machine.assignments[0].candidate.confirm_rules
