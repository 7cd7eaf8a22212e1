"""The result columns of a batch, and the cell types of a workbook that is written from a CSV file."""

import io

import openpyxl

from gearfit.files.mapping import TableOptions
from gearfit.files.outputs.batches import BatchJob
from gearfit.files.outputs.results import build_result_sheet
from gearfit.files.outputs.sheets import write_workbook
from gearfit.files.readers.axes import AxisReader
from tests.support.axis_tables import build_source


def test_numbers_of_a_csv_input_are_numbers_in_a_workbook():
    axes = AxisReader(build_source("Item;Name;Torque;Speed;Ratio\n007;12;0,8;1.200;10:1"), TableOptions())
    content = io.BytesIO()
    write_workbook(content, [build_result_sheet(axes.table, (), ((row, {}) for row in axes.table.iter_rows()))])
    assert [*openpyxl.load_workbook(content).active.values][1] == ("007", "12", 0.8, 1200, "10:1")


def test_result_names_the_article_its_supplier_and_the_currency(configurator):
    axes = AxisReader(build_source("Torque,Speed,Order code\n20,100,PS60-010-S2"), TableOptions())
    item = {"code": "PS60-010-S2", "price": 400, "article_number": "4711", "supplier": "Acme"}
    job = BatchJob(axes, {"price_list": {"currency": "EUR", "items": [item]}})
    (result,) = job(configurator, axes.table.sample_rows)
    assert [result[name] for name in ("article_number", "supplier", "currency")] == ["4711", "Acme", "EUR"]
