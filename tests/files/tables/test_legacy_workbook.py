"""XLS files give the same cells and questions as XLSX."""

import datetime
import io

import pytest
import xlwt

from gearfit.catalog import InputError
from gearfit.files.tables.source import Source
from tests.support.axis_tables import list_question_codes, read_axes

HEADER = ["Speed [rpm]", "Torque [Nm]", "Radial force [N]"]


def write_xls(fill_sheet):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Axes")
    for index, heading in enumerate(HEADER):
        sheet.write(0, index, heading)
    for row in (1, 2):
        sheet.write(row, 0, 100)
        sheet.write(row, 1, 0.3, xlwt.easyxf(num_format_str='0.0 "kNm"'))
    fill_sheet(sheet)
    book.save(content)
    return content.getvalue()


def test_number_formats_and_merged_cells_apply():
    axes = read_axes(write_xls(lambda sheet: sheet.write_merge(1, 2, 2, 2, 900)))
    assert axes == [{"steady": {"speed_rpm": 100, "torque_nm": 300}, "shaft_load": {"radial_force_n": 900}}] * 2


def test_date_keeps_its_type():
    date = datetime.date(2024, 3, 1)
    content = write_xls(lambda sheet: sheet.write(1, 2, date, xlwt.easyxf(num_format_str="YYYY-MM-DD")))
    assert Source("t", content).read_sheet("Axes").rows[1].cells[2] == date


def test_struck_row_is_a_question():
    content = write_xls(lambda sheet: sheet.write(2, 2, 900, xlwt.easyxf("font: struck_out on")))
    assert list_question_codes(content) == ["struck_row"]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (write_xls(lambda sheet: sheet.row(1).set_cell_error(2, "#DIV/0!")), "spreadsheet_error"),
        (
            write_xls(
                lambda sheet: sheet.write_rich_text(1, 2, ["64", ("1", xlwt.easyfont("escapement superscript"))])
            ),
            "footnote_mark",
        ),
        (b"\xd0\xcf\x11\xe0 truncated", "damaged_workbook"),
    ],
    ids=["error", "superscript", "damaged"],
)
def test_unreadable_cell_or_file_is_refused(content, code):
    with pytest.raises(InputError) as raised:
        read_axes(content)
    assert raised.value.violations[0].code == code
