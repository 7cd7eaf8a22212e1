"""Bills that release 1.0 was tested with. Each gives that release's result, unless the corpus says why not."""

from pathlib import Path

import pytest
import yaml

from gearfit.catalog import InputError
from gearfit.files.workbench import Workbench
from tests.support.boms import build_bom_request, encode_corpus_table

CORPUS = yaml.load(Path(__file__).with_name("bom_corpus.yaml").read_bytes(), yaml.CSafeLoader)
CASES = {f"{group}-{index}": case for group, cases in CORPUS.items() for index, case in enumerate(cases)}


@pytest.fixture(scope="module")
def workbench():
    return Workbench()


def run_case(workbench, case):
    """Return "refused", each row's total quantity, or the kind and verdict of each row that is no assembly."""
    fields = {name: case[name] for name in ("columns", "own_headings", "sheet", "several_tops") if name in case}
    fields |= {"loads": {"content": encode_corpus_table(case["loads"])}} if "loads" in case else {}
    fields["as_of_date"] = "2027-01-08"
    try:
        answer = workbench.audit_bom(build_bom_request(encode_corpus_table(case["bill"]), time_limit_s=1e-6, **fields))
    except InputError:
        return "refused"
    items = answer.boms[0].items
    if "totals" in case["release"]:
        return {"totals": [item.total_quantity for item in items]}
    parts = [(item.kind.word, len(items) == 1 and item.code, item.verdict and item.verdict.word) for item in items]
    return {"parts": [" ".join(filter(None, part)) for part in parts if part[0] != "assembly"]}


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_bill(workbench, case):
    assert run_case(workbench, case) == case.get("now", case["release"])


def test_only_prose_lets_a_held_or_refused_bill_be_approved():
    for case in CASES.values():
        if str(case.get("now")).count("approved") > str(case["release"]).count("approved"):
            assert "prose" in case or "known_column" in case, case
