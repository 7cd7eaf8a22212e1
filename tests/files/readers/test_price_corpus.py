"""Price lists that release 1.0 was tested with. Each gives that release's items, unless the corpus says why not."""

from pathlib import Path

import pytest
import yaml

from gearfit.catalog import InputError
from gearfit.files.mapping import TableOptions
from gearfit.files.readers.prices import read_prices
from gearfit.files.tables.source import Source
from tests.support.boms import encode_corpus_table

CORPUS = yaml.load(Path(__file__).with_name("price_corpus.yaml").read_bytes(), yaml.CSafeLoader)
CASES = {f"{group}-{index}": case for group, cases in CORPUS.items() for index, case in enumerate(cases)}


def run_case(catalog, case):
    """Return the code, price, stock and lead time of each item, or "refused"."""
    source = Source("prices", encode_corpus_table(case["prices"]))
    options = TableOptions(case.get("map", {}), case.get("keep", ()))
    try:
        items = read_prices(source, options, catalog, is_sheet=case.get("is_sheet", False)).price_list.items
    except InputError:
        return "refused"
    return [[item.code, item.price, item.stock, item.lead_time_days] for item in items]


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_price_list(configurator, case):
    assert run_case(configurator.catalog, case) == case.get("now", case["release"])


def test_only_prose_lets_a_refused_list_pass():
    passing = [case for case in CASES.values() if case["release"] == "refused" and "now" in case]
    assert all("prose" in case for case in passing)
