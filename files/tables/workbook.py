"""The cells of an XLSX file, read from its XML within limits for the whole workbook."""

import functools
import io
import posixpath
import re
import string
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from typing import Any
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ExpatError

lazy import xlrd

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.tables.cell_formats import NumberFormat, TextRun, fill_merged_ranges, join_runs, parse_number_format
from gearfit.files.tables.grid import InvalidCell, Row, Sheet, SheetMarks, parse_column
from gearfit.files.tables.xml_stream import XmlStream

MAX_UNPACKED_BYTES = 256 * 2**20
MAX_CELL_COUNT = 10_000_000
MAX_CHARACTER_COUNT = 200_000_000
MAX_SHEET_COUNT = 1_000

ERROR_CELL = InvalidCell(Message("spreadsheet_error", t"holds a spreadsheet error; correct its formula"))
UNCALCULATED_CELL = InvalidCell(
    Message("uncalculated_formula", t"holds a formula that was never calculated; open the file, recalculate and save")
)
WORKBOOK_PATH = "xl/workbook.xml"

_DAMAGED = Message("damaged_workbook", t"is password-protected, damaged or not a workbook; save it again as XLSX")
_DAMAGE_ERRORS = (
    *(zipfile.BadZipFile, zlib.error, ParseError, ExpatError, EOFError, OSError),
    *(LookupError, ValueError, RuntimeError),
)
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"} | dict.fromkeys(map(str, (*range(14, 23), 45, 46, 47)), "yy")
_ESCAPED_CHARACTER = re.compile("_x(00[0-9A-Fa-f]{2})_")
_MAX_ROW_NUMBER = 1_048_576
_TRUE = ("1", "true")
_parse_column = functools.lru_cache(maxsize=2**15)(parse_column)


class SizeCounter:
    """Counts the cells and the expanded text of a whole workbook against the limits."""

    def __init__(self) -> None:
        self._cell_count = self._character_count = 0

    def add(self, cell_count: int, character_count: int) -> None:
        self._cell_count += cell_count
        self._character_count += character_count
        if self._cell_count > MAX_CELL_COUNT:
            message = t"takes the workbook over {MAX_CELL_COUNT:,} cells; clear stray cells, or save the table as CSV"
            raise InputError("", Message("too_many_cells", message))
        if self._character_count > MAX_CHARACTER_COUNT:
            message = (
                t"expands to over {MAX_CHARACTER_COUNT:,} characters of text; remove long texts, or split the file"
            )
            raise InputError("", Message("too_much_text", message))


@contextmanager
def report_damage(errors: tuple[type[Exception], ...] = _DAMAGE_ERRORS) -> Iterator[None]:
    """Turn the `errors` that a damaged file causes into InputError."""
    try:
        yield
    except InputError:
        raise
    except errors:
        raise InputError("", _DAMAGED) from None


def convert_serial_date(days: float, *, uses_1904: bool) -> date | time | timedelta | float:
    """Return the date or time that a cell with a date format shows; `days` itself if it is out of range."""
    if not 0 <= days < 2_900_000:
        return days
    moment: datetime = xlrd.xldate_as_datetime(days, uses_1904)
    return moment.time() if days < 1 else moment.date() if days.is_integer() else moment


class Workbook:
    def __init__(self, content: bytes) -> None:
        self._size = SizeCounter()
        with report_damage():
            self.archive = zipfile.ZipFile(io.BytesIO(content))
            # zipfile stops reading a member at its declared size, so the sum is an upper bound.
            if sum(member.file_size for member in self.archive.infolist()) > MAX_UNPACKED_BYTES:
                max_mb = MAX_UNPACKED_BYTES >> 20
                message = t"unpacks to more than {max_mb} MB; save the table as CSV, or split it"
                raise InputError("", Message("workbook_too_large", message))
            self._member_names = {name.casefold(): name for name in self.archive.namelist()}
            self._read_sheet_list()
            self._read_styles()
            self._read_shared_strings()

    def open_part(self, path: str) -> XmlStream:
        return XmlStream(self.archive.open(self._member_names[path.casefold()]))

    def read_relationships(self, path: str) -> dict[str, tuple[str, str]]:
        """Return the type and the path of each part that the part at `path` links to, by relationship id."""
        directory, name = posixpath.split(path)
        if (links_path := f"{directory}/_rels/{name}.rels").casefold() not in self._member_names:
            return {}
        relationships = {}
        for link in self.open_part(links_path).parse():
            target = posixpath.normpath(posixpath.join(f"/{directory}", link.get("Target", ""))).lstrip("/")
            if member_name := self._member_names.get(target.casefold()):
                relationships[link.get("Id", "")] = link.get("Type", "").rpartition("/")[2], member_name
        return relationships

    def _read_sheet_list(self) -> None:
        book, relationships = self.open_part(WORKBOOK_PATH).parse(), self.read_relationships(WORKBOOK_PATH)
        self._part_paths = dict(relationships.values())
        self._uses_1904 = any(node.get("date1904") in _TRUE for node in book.iterfind("{*}workbookPr"))
        self._is_uncalculated = any(node.get("fullCalcOnLoad") in _TRUE for node in book.iterfind("{*}calcPr"))
        self.sheet_paths: dict[str, str] = {}
        self.visible_names: list[str] = []
        self.hidden_names: list[str] = []
        for sheet in book.iterfind("{*}sheets/{*}sheet"):
            link_ids = [value for key, value in sheet.items() if key.endswith("}id")]
            name = sheet.attrib["name"]
            self.sheet_paths[name] = relationships[link_ids[0]][1]
            (self.visible_names if sheet.get("state", "visible") == "visible" else self.hidden_names).append(name)
        if len(self.sheet_paths) > MAX_SHEET_COUNT:
            raise InputError("", Message("too_many_sheets", t"has over {MAX_SHEET_COUNT:,} sheets; remove some"))
        if len(set(self.sheet_paths.values())) < len(self.visible_names) + len(self.hidden_names):
            raise InputError("", _DAMAGED)

    def _read_styles(self) -> None:
        """Index the styles that have a number format, and those that are struck through, by a cell's `s` attribute."""
        styles = self.open_part(self._part_paths["styles"]).parse() if "styles" in self._part_paths else Element("")
        codes = {node.get("numFmtId"): node.get("formatCode", "") for node in styles.iterfind("{*}numFmts/{*}numFmt")}
        fonts = styles.iterfind("{*}fonts/{*}font")
        struck_fonts = {str(index) for index, font in enumerate(fonts) if _is_struck(font)}
        self._number_formats: dict[str, NumberFormat] = {}
        self._struck_styles: set[str] = set()
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            format_id = style.get("numFmtId", "")
            if number_format := parse_number_format(codes.get(format_id) or _BUILT_IN_FORMATS.get(format_id, "")):
                self._number_formats[str(index)] = number_format
            if style.get("fontId") in struck_fonts:
                self._struck_styles.add(str(index))

    def _read_shared_strings(self) -> None:
        path = self._part_paths.get("sharedStrings")
        self._shared_strings = [*map(_read_text, self.open_part(path).iter_children("."))] if path else []

    def read_sheet(self, name: str) -> Sheet:
        marks, rows, number = SheetMarks(), dict[int, Row](), 0
        with report_damage():
            part = self.open_part(self.sheet_paths[name])
            for element in part.iter_children("{*}sheetData"):
                number = int(element.get("r") or number + 1)
                if not (cells := self._read_cells(element, number, marks)):
                    continue
                if number in rows or not 0 < number <= _MAX_ROW_NUMBER:
                    raise InputError(f"row {number}", _DAMAGED)
                rows[number] = Row(number, cells)
                if element.get("hidden") in _TRUE:
                    marks.hidden_rows.append(number)
                marks.has_row_groups |= element.get("outlineLevel", "0") != "0"
            sheet = Sheet([rows[number] for number in sorted(rows)], marks)
            ranges = (node.attrib["ref"] for node in part.root.iterfind("{*}mergeCells/{*}mergeCell"))
            marks.merged_ranges = [*map(parse_range, ranges)]
            fill_merged_ranges(sheet.rows, marks.merged_ranges, self._size.add)
            marks.comments = list(self._iter_comments(self.sheet_paths[name]))
        return sheet

    def _read_cells(self, row: Element, number: int, marks: SheetMarks) -> list[Any]:
        namespace = row.tag.removesuffix("row")
        value_tag, formula_tag, suffix = f"{namespace}v", f"{namespace}f", str(number)
        cells: list[Any] = []
        index, character_count = -1, 0
        for cell in row:
            reference = cell.get("r")  # Optional: without it, a cell follows the previous one.
            index = _parse_column(reference.rstrip(string.digits)) if reference else index + 1
            if not len(cell):
                continue
            kind, text, style = cell.get("t"), cell.findtext(value_tag), cell.get("s", "0")
            value: Any
            if kind == "s" and text:
                value = self._shared_strings[int(text)]
                character_count += len(value)
            elif (
                (not text or text == "0") and cell.find(formula_tag) is not None and self._is_result_missing(kind, text)
            ):
                value = UNCALCULATED_CELL
            elif text and (kind is None or kind == "n"):
                value = float(text)
                if number_format := self._number_formats.get(style):
                    is_date = number_format.is_date
                    value = (
                        convert_serial_date(value, uses_1904=self._uses_1904) if is_date else number_format.apply(value)
                    )
            else:
                value = _read_other_value(cell, kind, text or "")
            if value == "":
                continue
            if index > len(cells):
                cells += [""] * (index - len(cells))
            if (index < len(cells) and cells[index] != "") or (reference and not reference.endswith(suffix)):
                raise InputError(f"row {number}", _DAMAGED)
            cells[index : index + 1] = (value,)
            if style in self._struck_styles:
                marks.struck_cells.setdefault(number, set()).add(index)
        self._size.add(len(cells), character_count)
        return cells

    def _is_result_missing(self, kind: str | None, text: str | None) -> bool:
        """Libraries that write formulas store no result, or store 0 and ask for a calculation on loading."""
        return self._is_uncalculated or not (text or kind in ("str", "inlineStr"))

    def _iter_comments(self, sheet_path: str) -> Iterator[tuple[int, int, str]]:
        if path := dict(self.read_relationships(sheet_path).values()).get("comments"):
            for comment in self.open_part(path).iter_children("{*}commentList"):
                text = "".join(comment.itertext())
                self._size.add(1, len(text))
                number, _, index, _ = parse_range(comment.attrib["ref"])
                yield number, index, text


def parse_range(reference: str) -> tuple[int, int, int, int]:
    """Return the first and last row number, and the first and last column index.

    >>> parse_range("B2:D9"), parse_range("A1")
    ((2, 9, 1, 3), (1, 1, 0, 0))
    """
    corners = reference.replace("$", "").split(":")
    numbers = [int(corner.lstrip(string.ascii_letters)) for corner in corners]
    indices = [parse_column(corner.rstrip(string.digits)) for corner in corners]
    return numbers[0], numbers[-1], indices[0], indices[-1]


def _read_other_value(cell: Element, kind: str | None, text: str) -> Any:
    match kind:
        case "inlineStr" if cell[-1].tag.endswith("is"):
            return _read_text(cell[-1])
        case "e":
            return ERROR_CELL
        case "b" if text:
            return text in _TRUE
        case "d" if text:
            return time.fromisoformat(text) if ":" in text[:3] else datetime.fromisoformat(text)
    return text


def _read_text(item: Element) -> str:
    """Return the text of a shared or inline string."""
    if len(item) == 1 and not len(item[0]):
        text = item[0].text or ""
    else:
        runs = (
            TextRun(
                run.findtext("{*}t", ""),
                run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None,
                _is_struck(run.find("{*}rPr")),
            )
            for run in item.iterfind("{*}r")
        )
        text = join_runs([TextRun(item.findtext("{*}t", "")), *runs])
    return _ESCAPED_CHARACTER.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _is_struck(font: Element | None) -> bool:
    strike = None if font is None else font.find("{*}strike")
    return strike is not None and strike.get("val", "1") in _TRUE
