"""A workbook comes back as it was sent, with the results added."""

import io
import re
import subprocess
import sys
import zipfile

import openpyxl
import pytest
import xlsxwriter

from gearfit.files.workbench import Workbench


@pytest.fixture(scope="module")
def workbench():
    return Workbench()


def formatted_machine():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        page, yellow = book.add_worksheet("Line 4"), book.add_format({"bg_color": "#FFFF00", "bold": True})
        page.merge_range("A1:C1", "Drives of line 4", yellow)
        page.write_row("A3", ["name", "speed [rpm]", "torque [Nm]"], yellow)
        page.write_row("A4", ["Infeed", 100])
        page.write_formula("C4", "=Totals!B1*2", None, 20)
        page.write_row("A6", ["Lift", 150, 30])
        page.write_blank("F6", None, yellow)
        page.set_column("A:A", 33)
        page.set_column("B:XFD", 12)
        page.write_comment("A6", "Ask the workshop")
        chart = book.add_chart({"type": "column"})
        chart.add_series({"values": "='Line 4'!$C$4:$C$6"})
        page.insert_chart("A9", chart)
        book.add_worksheet("Totals").write_row("A1", ["half the torque", 10])
    return content.getvalue()


def result_of(workbench, content, **fields):
    return workbench.optimize_workbook({"workbook": content, **fields}).workbook


def test_formulas_formats_and_charts_stay(workbench):
    sent = formatted_machine()
    result = result_of(workbench, sent)
    book = openpyxl.load_workbook(io.BytesIO(result))
    page = book["Line 4"]
    assert (page["A1"].value, page["C4"].value) == ("Drives of line 4", "=Totals!B1*2")
    assert openpyxl.load_workbook(io.BytesIO(result), data_only=True)["Line 4"]["C4"].value == 20
    assert page["A3"].fill.fgColor.rgb == page["D3"].fill.fgColor.rgb == "FFFFFF00"
    assert int(page.column_dimensions["A"].width) == 33
    assert [page[f"D{row}"].value for row in range(3, 7)] == ["gearfit_status", "sized", None, "sized"]
    # The user's own sheet Totals is not ours to write over.
    assert book.sheetnames == ["Line 4", "Totals", "Purchase", "Totals 2"]
    totals = {row[0]: row[1] for row in book["Totals 2"].values}
    assert ("proven" in totals["proof"], totals["distinct_motors"]) == (True, 0)
    before, after = (zipfile.ZipFile(io.BytesIO(content)) for content in (sent, result))
    changed = {name for name in before.namelist() if before.read(name) != after.read(name)}
    assert changed == {
        "[Content_Types].xml",
        "xl/workbook.xml",
        "xl/_rels/workbook.xml.rels",
        "xl/worksheets/sheet1.xml",
    }


def test_a_second_run_writes_over_the_first(workbench):
    first = result_of(workbench, formatted_machine(), with_curve=True)
    books = [openpyxl.load_workbook(io.BytesIO(content)) for content in (first, result_of(workbench, first))]
    assert books[0].sheetnames == books[1].sheetnames
    assert list(books[0]["Line 4"].values) == list(books[1]["Line 4"].values)
    assert (books[0]["Curve"].max_row > 1, books[1]["Curve"].max_row) == (True, 1)


def test_markup_with_prefixes_and_without_cell_addresses(workbench):
    """As exporters built on the Open XML SDK write it."""
    plain, content = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(plain) as book:
        page = book.add_worksheet()
        page.write_row("A1", ["name", "speed [rpm]", "torque [Nm]"])
        page.write_row("A2", ["<X> & _x0041_", 100, 20])
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(content, "w") as target:
        for name in source.namelist():
            xml = source.read(name)
            if name.endswith("sheet1.xml"):
                xml = re.sub(rb"<(/?)(?=\w)", rb"<\1x:", re.sub(rb' r="\w+"', b"", xml)).replace(b"xmlns=", b"xmlns:x=")
            target.writestr(name, xml)
    book = openpyxl.load_workbook(io.BytesIO(result_of(workbench, content.getvalue())))
    assert [cell.value for cell in book.active[2][1:4]] == [100, 20, "sized"]
    assert book["Purchase"]["H2"].value.startswith("<X> & ")


def test_merged_cells_and_rows_out_of_order(workbench):
    plain, content = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(plain) as book:
        page = book.add_worksheet()
        for number, row in enumerate((["name", "speed [rpm]", "torque [Nm]", "#note"], ["a", 100, 20], ["b", 100, 30])):
            page.write_row(number, 0, row)
        page.merge_range("D3:F3", "a long note")
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(content, "w") as target:
        for name in source.namelist():
            target.writestr(name, re.sub(rb'(<row r="2".*?</row>)(<row.*?</row>)', rb"\2\1", source.read(name)))
    page = openpyxl.load_workbook(io.BytesIO(result_of(workbench, content.getvalue()))).active
    assert [cell.value for cell in page["G"]] == ["gearfit_status", "sized", "sized"]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on a file's size")
def test_a_new_workbook_that_cannot_be_written_is_named(tmp_path):
    script = """import pathlib, resource, sys
from gearfit.catalog import InputError
from gearfit.files.outputs.sheets import CsvStyle, Sheet, write_sheets
resource.setrlimit(resource.RLIMIT_FSIZE, (2048, 2048))
for count in (1, 5000):
    try:
        write_sheets(pathlib.Path(sys.argv[1]), [Sheet("Axes", ["name"], [["a"]] * count)], CsvStyle())
    except InputError as error:
        print(error)
"""
    ran = subprocess.run(
        [sys.executable, "-c", script, tmp_path / "x.xlsx"], capture_output=True, text=True, check=True
    )
    assert (ran.stdout.count("x.xlsx: cannot be written (File too large)"), ran.stderr) == (2, "")
    assert not any(tmp_path.iterdir())
