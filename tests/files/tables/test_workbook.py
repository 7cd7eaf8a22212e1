"""XLSX cells that other readers misread, and the limits for a whole workbook."""

import datetime
import io
import re
import zipfile

import pytest
import xlsxwriter

from gearfit.catalog import InputError
from gearfit.files.tables import workbook
from gearfit.files.tables.source import Source
from tests.support.axis_tables import read_axes
from tests.support.workbooks import build_workbook, edit_parts

HEADER = ["Speed [rpm]", "Torque [Nm]", "Radial force [N]"]


def write_with_xlsxwriter(fill_sheet, sheet_count=1):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for _ in range(sheet_count):
            sheet = book.add_worksheet()
            sheet.write_row("A1", HEADER)
            sheet.write_row("A2", [100, 50])
            fill_sheet(book, sheet)
    return content.getvalue()


def remove_references(content):
    return edit_parts(content, lambda xml: re.sub(rb'(<(?:c|row)) r="\w+"', rb"\1", xml))


def get_violation(content):
    with pytest.raises(InputError) as raised:
        read_axes(content, "t.xlsx")
    return raised.value.violations[0]


def test_formula_without_a_calculated_result_names_its_cell():
    placeholder = write_with_xlsxwriter(lambda _, sheet: sheet.write_formula("C2", "=B2*200"))  # Stores 0.
    for content in (placeholder, build_workbook({"Sheet1": [HEADER, [100, 50, "=B2*200"]]})):
        violation = get_violation(content)
        assert (violation.code, "row 2, column C" in violation.field) == ("uncalculated_formula", True)


def test_calculated_result_is_read_even_if_it_is_zero():
    stored = write_with_xlsxwriter(lambda _, sheet: sheet.write_formula("C2", "=B2*200", None, 10_000))
    zero = write_with_xlsxwriter(lambda _, sheet: sheet.write_formula("C2", "=B2*0"))
    zero = edit_parts(zero, lambda xml: xml.replace(b' fullCalcOnLoad="1"', b""))
    assert [read_axes(content)[0]["shaft_load"]["radial_force_n"] for content in (stored, zero)] == [10_000, 0]


def test_cells_without_a_reference_keep_their_unit_and_error():
    with_unit = build_workbook({"S": {"rows": [HEADER, [100, 0.3]], "formats": {"B2": '0.0 "kNm"'}}})
    assert read_axes(remove_references(with_unit))[0]["steady"]["torque_nm"] == 300
    with_error = build_workbook({"S": [HEADER, [100, 50, "#DIV/0!"]]})
    assert get_violation(remove_references(with_error)).code == "spreadsheet_error"


def test_superscript_is_not_a_digit_and_struck_text_is_left_out():
    def write_rich_text(style, *parts):
        return write_with_xlsxwriter(
            lambda book, sheet: sheet.write_rich_string("C2", parts[0], book.add_format(style), parts[1])
        )

    assert get_violation(write_rich_text({"font_script": 1}, "64", "1")).code == "footnote_mark"
    assert read_axes(write_rich_text({"font_strikeout": True}, "64", "70"))[0]["shaft_load"]["radial_force_n"] == 64


def test_merged_cell_applies_to_each_of_its_rows():
    content = build_workbook({"S": {"rows": [HEADER, [1, 2, 900], [3, 4]], "merged": ["C2:C3"]}})
    assert [axis["shaft_load"]["radial_force_n"] for axis in read_axes(content)] == [900, 900]


def test_dates_times_and_booleans_keep_their_types():
    values = [datetime.date(2024, 3, 1), datetime.datetime(2024, 3, 1, 12, 30), datetime.time(1, 10), True]
    assert Source("t", build_workbook({"S": [values]})).read_sheet("S").rows[0].cells == values


@pytest.mark.parametrize(
    ("old", "new"),
    [(b'r="C2"', b'r="B2"'), (b'r="A2"', b'r="A1"'), (b"<worksheet ", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet ')],
)
def test_repeated_cell_or_entity_declaration_is_refused(old, new):
    content = edit_parts(build_workbook({"S": [HEADER, [100, 50, 900]]}), lambda xml: xml.replace(old, new))
    assert get_violation(content).code == "damaged_workbook"


def test_stray_cells_cost_only_their_own_rows():
    content = build_workbook({"Axes": [HEADER, [100, 50]]} | {f"S{index}": [[], [], ["x"]] for index in range(30)})
    content = edit_parts(content, lambda xml: xml.replace(b'r="3"', b'r="900000"').replace(b'"A3"', b'"XFD900000"'))
    assert len(read_axes(content)) == 1


def test_cell_limit_applies_to_the_whole_workbook(monkeypatch):
    content = write_with_xlsxwriter(lambda _, sheet: None, sheet_count=4)  # 5 cells each
    monkeypatch.setattr(workbook, "MAX_CELL_COUNT", 20)
    assert len(read_axes(content)) == 1
    monkeypatch.setattr(workbook, "MAX_CELL_COUNT", 19)
    assert get_violation(content).code == "too_many_cells"


def test_shared_string_counts_for_each_cell_that_uses_it():
    text = "x" * 32_000
    row_count = workbook.MAX_CHARACTER_COUNT // len(text) + 1
    content = write_with_xlsxwriter(lambda _, sheet: sheet.write_column("D2", [text] * row_count))
    assert (len(content) < 100_000, get_violation(content).code) == (True, "too_much_text")


def test_unpacked_size_is_limited(monkeypatch):
    content = build_workbook({"S": [HEADER, [100, 50]]})
    size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", size)
    assert len(read_axes(content)) == 1
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", size - 1)
    assert get_violation(content).code == "workbook_too_large"
