"""Write tables as CSV, XLSX, JSON or JSON Lines. Files are written atomically, and text never becomes a formula."""

import csv
import datetime
import io
import json
import math
import re
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any

lazy import xlsxwriter
lazy from xlsxwriter.exceptions import DuplicateWorksheetName, FileCreateError, InvalidWorksheetName

from gearfit.catalog.errors import InputError
from gearfit.catalog.formatting import quote_value
from gearfit.catalog.messages import Message
from gearfit.files.outputs.amended import AddedSheet, AmendedSheet, write_amended
from gearfit.files.saving import write_atomically

_AMBIGUOUS_DECIMAL = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")  # a reader could parse 1.125 as 1125
_NUMBER = re.compile(r"[-+]?[0-9][0-9.,]*([eE][-+]?[0-9]+)?")


@dataclass
class Sheet:
    name: str
    headings: Sequence[str]
    rows: Iterable[Sequence[Any]]
    hints: Sequence[str] = ()
    """The input hint of each column of a workbook."""
    titles: Sequence[str] = ()
    """The lines above the headings of a CSV file."""
    original: AmendedSheet | None = None
    """If the first sheet has one, the output is this workbook with the results added."""
    is_copy: bool = False
    """It holds the values of one of the original's other sheets."""
    only_to_replace: bool = False
    """It is empty, and is written only over the sheet of an earlier run."""
    number_parsers: Mapping[int, Callable[[Any], Any]] = field(default_factory=dict)
    """By column index; a workbook stores their results, so that the numbers of a CSV input do not become text."""


@dataclass(frozen=True)
class CsvStyle:
    delimiter: str = ","
    decimal_mark: str = "."
    encoding: str = "utf-8"


def write_sheets(path: Path, sheets: Sequence[Sheet], style: CsvStyle) -> None:
    with write_atomically(path) as stream:
        write_sheets_to_stream(stream, path.suffix.lower(), sheets, style)


def write_sheets_to_stream(stream: IO[bytes], suffix: str, sheets: Sequence[Sheet], style: CsvStyle) -> None:
    """Write `sheets` in the format of `suffix`. Formats other than XLSX hold only the first sheet."""
    if suffix == ".xlsx":
        write_workbook(stream, sheets)
    elif suffix in (".json", ".jsonl"):
        _write_json(stream, sheets[0], as_lines=suffix == ".jsonl")
    else:
        write_csv(stream, sheets[0], replace(style, delimiter="\t") if suffix == ".tsv" else style)


def _format_cell(cell: Any) -> str:
    if isinstance(cell, dict | list):
        return json.dumps(cell, ensure_ascii=False, default=str)
    if cell is None:
        return ""
    return str(cell).lower() if isinstance(cell, bool) else str(cell)


def write_csv(stream: IO[bytes], sheet: Sheet, style: CsvStyle) -> None:
    def format_safe_cell(cell: Any) -> str:
        if type(cell) is float:
            text = f"{cell:.15g}"
            if _AMBIGUOUS_DECIMAL.fullmatch(text):
                text += "0"
            return text.replace(".", style.decimal_mark)
        text = cell if type(cell) is str else _format_cell(cell)
        if not text or text[0].isalnum():
            return text
        is_formula = text[:1] in ("\t", "\r") or text.lstrip()[:1] in ("=", "+", "-", "@")
        return "'" + text if is_formula and not (text[0] == "-" and _NUMBER.fullmatch(text)) else text

    text = io.TextIOWrapper(stream, style.encoding, errors="replace", newline="")
    writer = csv.writer(text, delimiter=style.delimiter)
    try:
        writer.writerows([format_safe_cell(title)] for title in sheet.titles)
        writer.writerow(map(format_safe_cell, sheet.headings))
        writer.writerows(map(format_safe_cell, row) for row in sheet.rows)
    finally:
        text.detach()


def _to_json_value(cell: Any) -> Any:
    """Convert a whole float to int, since a workbook stores item number 4711 as 4711.0, and NaN or infinity to None."""
    if type(cell) is not float:
        return cell
    if not math.isfinite(cell):
        return None
    return int(cell) if cell.is_integer() and abs(cell) < 1e15 else cell


def _write_json(stream: IO[bytes], sheet: Sheet, *, as_lines: bool) -> None:
    keys: list[str] = []
    for number, heading in enumerate(sheet.headings, 1):
        keys.append(heading if heading and heading not in keys else f"{heading} (column {number})".strip())
    stream.write(b"" if as_lines else b"[")
    for number, row in enumerate(sheet.rows):
        record = json.dumps(dict(zip(keys, map(_to_json_value, row), strict=True)), default=str)
        separator = "," if number else ""
        stream.write((f"{record}\n" if as_lines else f"{separator}\n {record}").encode())
    stream.write(b"" if as_lines else b"\n]\n")


def write_workbook(stream: IO[bytes], sheets: Sequence[Sheet]) -> None:
    if original := sheets[0].original:
        added = [
            AddedSheet(sheet.name, sheet.headings, sheet.rows, sheet.only_to_replace)
            for sheet in sheets[1:]
            if not sheet.is_copy
        ]
        write_amended(stream, original, added)
    else:
        _write_new_workbook(stream, [sheet for sheet in sheets if not sheet.only_to_replace])


def _write_new_workbook(stream: IO[bytes], sheets: Sequence[Sheet]) -> None:
    options = {"constant_memory": True, "nan_inf_to_errors": True, "remove_timezone": True}
    # Zip in memory: after a write error on `stream`, the archive would retry when it is garbage collected.
    content = io.BytesIO()
    with _unwrap_os_error(), xlsxwriter.Workbook(content, options) as workbook:
        workbook.set_properties({"created": datetime.datetime(2000, 1, 1)})  # makes the output reproducible
        formats = {
            "own": workbook.add_format({"bold": True, "bg_color": "#E8EDF2", "bottom": 1}),
            "result": workbook.add_format({"bold": True, "bg_color": "#DDEFDD", "bottom": 1}),
            "money": workbook.add_format({"num_format": "#,##0.00"}),
            datetime.date: workbook.add_format({"num_format": "yyyy-mm-dd"}),
            datetime.datetime: workbook.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"}),
            datetime.time: workbook.add_format({"num_format": "hh:mm:ss"}),
        }
        for sheet in sheets:
            try:
                worksheet = workbook.add_worksheet(sheet.name)
            except InvalidWorksheetName, DuplicateWorksheetName:
                message = Message(
                    "invalid_sheet_name",
                    t"cannot be written to a workbook; rename it: each sheet needs its own name, "
                    t"of at most 31 characters and without []:*?/\\",
                )
                raise InputError(f"sheet {quote_value(sheet.name)}", message) from None
            _write_sheet(worksheet, sheet, formats)
    stream.write(content.getbuffer())


@contextmanager
def _unwrap_os_error() -> Iterator[None]:
    """Re-raise the `OSError` that XlsxWriter wraps in `FileCreateError` when a temporary file fails."""
    try:
        yield
    except FileCreateError as error:
        traceback.clear_frames(error.args[0].__traceback__)  # closes the archive while its stream is open
        raise error.args[0] from None


def _write_sheet(worksheet: Any, sheet: Sheet, formats: dict[Any, Any]) -> None:
    widths = dict(enumerate(map(len, sheet.headings)))
    money_columns = {column for column, heading in enumerate(sheet.headings) if re.search("price|cost", heading)}
    for column, heading in enumerate(sheet.headings):
        worksheet.write_string(0, column, heading, formats["result" if heading.startswith("gearfit_") else "own"])
    for column, hint in enumerate(sheet.hints):
        worksheet.data_validation(1, column, 5000, column, {"validate": "any", "input_message": hint})
    worksheet.freeze_panes(1 if sheet.headings else 0, 0)
    for number, row in enumerate(sheet.rows, 1 if sheet.headings else 0):
        for column, raw_cell in enumerate(row):
            cell = sheet.number_parsers[column](raw_cell) if column in sheet.number_parsers else raw_cell
            if cell is None or cell == "":
                continue
            if type(cell) is bool:
                error_code = worksheet.write_boolean(number, column, cell)
            elif type(cell) is float or (type(cell) is int and abs(cell) < 1e15):
                error_code = worksheet.write_number(
                    number, column, cell, formats["money"] if column in money_columns else None
                )
            elif type(cell) in formats:
                error_code = worksheet.write_datetime(number, column, cell, formats[type(cell)])
            else:
                text = _format_cell(cell).encode(errors="replace").decode()
                # XlsxWriter would interpret text in these tags as rich-text XML.
                is_tagged = text.startswith("<r>") and text.endswith("</r>")
                error_code = worksheet.write_string(number, column, f"{text} " if is_tagged else text)
                widths[column] = max(widths.get(column, 0), len(text))
            if error_code:
                message = Message("workbook_limit_exceeded", t"exceeds the limits of a workbook; write CSV or JSON")
                raise InputError(f"sheet {sheet.name}, row {number + 1}", message)
    for column, width in widths.items():
        worksheet.set_column(column, column, min(max(width + 2, 9), 50))
