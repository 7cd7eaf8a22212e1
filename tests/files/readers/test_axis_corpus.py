"""The inputs of the tests of release 1.0.0's axis reader, each with what that release made of it.

A line of axis_corpus.jsonl holds a table (`text`, `sheets` or `base64`), its `options`, and what is `expected` of the
whole table or of each row, by its number:

- a request: the release read the row like this, and it still is;
- "question": the release read the row, and now a question holds it;
- "not approved": the release refused or held it, and it still is not approved;
- "orientation unknown": the release held it for a word that suggests a lift;
- "prose": the release held it for other words, which are no longer interpreted.
"""

import base64
import json
from pathlib import Path

import pytest

from gearfit.catalog import InputError
from gearfit.files.mapping import SavedText, TableOptions
from gearfit.files.readers.axes import AxisReader
from gearfit.files.schemas.axes import LINEAR_MECHANISMS
from gearfit.solver.spec.enums import Verdict
from gearfit.solver.spec.requests import SelectRequest
from tests.support.axis_tables import build_source
from tests.support.workbooks import build_workbook

LINES = Path(__file__).with_name("axis_corpus.jsonl").read_text(encoding="utf-8").split("\n")[:-1]
CASES_PER_TEST = 100


def read_case(case):
    """Return the request of each row that is neither refused nor held, by its number as text."""
    content = case.get("text", base64.b64decode(case.get("base64", "")))
    content = build_workbook(case["sheets"]) if "sheets" in case else content
    options = dict(case.get("options", {}))
    if options.pop("saved", False):
        options["columns"] = {name: SavedText(heading) for name, heading in options.get("columns", {}).items()}
        options["decimal_mark"] = SavedText(options["decimal_mark"]) if "decimal_mark" in options else None
    try:
        reader = AxisReader(build_source(content, "table" + case.get("suffix", ".csv")), TableOptions(**options))
    except InputError:
        return {}
    requests = {}
    for row in reader.table.iter_rows():
        try:
            requests[str(row.number)] = SelectRequest.parse(reader.read_request(row)[0])
        except InputError:
            continue
    return {number: request for number, request in requests.items() if not request.axis.unread_inputs}


def is_approved(configurator, request):
    try:
        return any(each.verdict is Verdict.APPROVED for each in configurator.select(request).candidates)
    except InputError:
        return False


def meets_expectation(configurator, request, expected):
    if expected == "not approved":
        return request is None or not is_approved(configurator, request)
    if request is None or expected == "question":
        return request is None and expected == "question"
    data = request.model_dump(mode="json", exclude_defaults=True)
    is_unknown = [data["axis"].get(kind, {}).pop("orientation_unknown", False) for kind in LINEAR_MECHANISMS]
    return any(is_unknown) if expected == "orientation unknown" else expected in ("prose", data)


@pytest.mark.parametrize("start", range(0, len(LINES), CASES_PER_TEST))
def test_corpus_case_meets_its_expectation(configurator, start):
    failures = []
    for line_number, line in enumerate(LINES[start : start + CASES_PER_TEST], start + 1):
        case = json.loads(line)
        requests, expected = read_case(case), case["expected"]
        by_row = dict.fromkeys(requests, expected) if isinstance(expected, str) else expected
        failures += [
            (line_number, row) for row in by_row if not meets_expectation(configurator, requests.get(row), by_row[row])
        ]
    assert failures == []
