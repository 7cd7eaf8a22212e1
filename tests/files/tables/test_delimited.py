"""Delimiters and encodings."""

import pytest

from gearfit.catalog import InputError
from gearfit.files.mapping import TableOptions
from gearfit.files.tables.header import MAX_HEADING_LENGTH, read_table
from gearfit.files.tables.schema import ColumnSpec, Schema
from gearfit.files.tables.source import Source

SCHEMA = Schema(*map(ColumnSpec, ("time_s", "speed_rpm", "torque_nm", "peak_torque_nm", "name", "order_code")))


def read_rows(content, encoding=None):
    content = content.encode() if isinstance(content, str) else content
    table = read_table(Source("t.txt", content, encoding), SCHEMA, TableOptions())
    return [table.headings, *(row.error or row.cells for row in table.iter_rows())]


@pytest.mark.parametrize(
    "content",
    [
        "time speed\n0 1,5\n1 2,5\n",
        "Log of speed, day 2\n  time    speed \n     0      1,5\n     1      2,5\n",
        "# time speed\n0 1,5\n1 2,5\n",
        '"time" "speed"\n0 1,5\n1 2,5\n',
        "File:C:\\demo.csv\nStart:Montag, 2. Mai:10:00:00\n\ntime:speed\n0:1,5\n1:2,5\n",
        "Recorded 2026-10-10;hall 10\ntime;speed\n0;1,5\n1;2,5\n",
    ],
)
def test_delimiter_and_header_are_found(content):
    assert read_rows(content) == [["time", "speed"], ["0", "1,5"], ["1", "2,5"]]


def test_headings_keep_their_words_and_units_between_spaces():
    assert read_rows("time [s] torque [lbf in]\n0 1\n")[0] == ["time [s]", "torque [lbf in]"]
    assert read_rows("time torque\n[s] [Nm]\n0 1\n")[0] == ["time [s]", "torque [Nm]"]
    assert read_rows("Name      Peak torque\nLift 2    40\n") == [["Name", "Peak torque"], ["Lift 2", "40"]]


def test_short_row_between_spaces_is_an_error():
    assert read_rows("time speed torque\n0 1 2\n1 2\n2 3 4\n")[2].code == "wrong_cell_count"


def test_spaces_in_cells_do_not_separate():
    assert read_rows("order code\nPLS 70\nPLS 90\n") == [["order code"], ["PLS 70"], ["PLS 90"]]
    assert read_rows("speed and torque list\na,b\n1 2 3 4,5\n")[0] == ["a", "b"]


def test_heading_length_is_limited():
    assert len(read_rows(f"time,{'x' * MAX_HEADING_LENGTH}\n0,1")) == 2
    with pytest.raises(InputError, match=r"row 1, column B .* over 1,000 characters"):
        read_rows(f"time,x{'1' * MAX_HEADING_LENGTH}\n0,1")


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Ø 40, 2 €", "cp1252"),
        ("Élévateur ×10-4 kg·m²", "cp1252"),
        ("Конвейер подачи", "cp1251"),
        ("Podnośnik łańcuchowy taśmy", "cp1250"),
        ("Förderer groß für Kästen", "cp850"),
        ("输送带驱动电机的额定扭矩", "gbk"),
        ("コンベヤの定格トルク", "cp932"),
    ],
)
def test_code_page_is_detected_and_reported(name, encoding, caplog):
    assert read_rows((f"name;speed\n{name};4\n" + "Infeed conveyor;100\n" * 5).encode(encoding))[1] == [name, "4"]
    assert "is not UTF-8" in caplog.text


def test_stated_encoding_takes_precedence(caplog):
    content = "name,speed\nш,4\n".encode("cp1251")
    assert (read_rows(content, "Windows-1251")[1], caplog.text) == (["ш", "4"], "")
    for encoding, code in (("utf-8", "undecodable_text"), ("klingon", "unknown_encoding"), ("hex", "unknown_encoding")):
        with pytest.raises(InputError) as raised:
            read_rows(content, encoding)
        assert raised.value.violations[0].code == code
