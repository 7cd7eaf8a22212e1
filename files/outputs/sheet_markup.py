"""The XML of one worksheet: result cells put into a user's sheet, whose other bytes stay, and whole new sheets."""

import html
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.outputs.ranges import extend_filters
from gearfit.files.tables.grid import format_column, parse_column

MAX_CELL_LENGTH = 32_767
_MAX_COLUMN_COUNT, _MAX_ROW_COUNT = 16_384, 1_048_576
_MIN_WIDTH, _MAX_WIDTH = 9, 50

_DATA = re.compile(rb"<(\w+:|)sheetData\s*>")
_ROW = re.compile(rb"<(?:\w+:)?row\b([^<>]*?)(?:/>|>(.*?)</(?:\w+:)?row\s*>)", re.DOTALL)
_CELL = re.compile(rb"<(?:\w+:)?c\b([^<>]*?)(?:/>|>(.*?)</(?:\w+:)?c\s*>)", re.DOTALL)
_WIDTH = re.compile(rb"<(?:\w+:)?col\b[^<>]*?(?:/>|></(?:\w+:)?col>)")
_WIDTHS = re.compile(rb"<(?:\w+:)?cols\b[^<>]*?(?:/>|>.*?</(?:\w+:)?cols\s*>)", re.DOTALL)
_DIMENSION = re.compile(rb"""(<(?:\w+:)?dimension\s+ref=["'])([A-Z]+[0-9]+)(?::([A-Z]+)([0-9]+))?""")
_MERGED_TO = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref\s*=\s*["'][A-Za-z]+[0-9]+:([A-Za-z]+)([0-9]+)""")
_REFERENCE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)([0-9]+)""")
_SPANS = re.compile(rb"""\sspans\s*=\s*["'][^"']*["']""")
_STYLE = re.compile(rb"""\ss\s*=\s*["']([0-9]+)""")
_INVALID_IN_XML = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def _parse_column(letters: bytes) -> int:
    return parse_column(letters.decode())


def _format_cell(prefix: str, row: int, column: int, value: Any, style: str = "") -> bytes:
    """Return the XML of one cell. Text is written as text, never as a formula."""
    if value is None or value == "":
        return b""
    if type(value) is bool:
        kind, content = ' t="b"', f"<{prefix}v>{value:d}</{prefix}v>"
    elif isinstance(value, float | int) and math.isfinite(value):
        kind, content = "", f"<{prefix}v>{value:.16g}</{prefix}v>"
    else:
        text = html.escape(str(value)[:MAX_CELL_LENGTH], quote=False)
        text = _INVALID_IN_XML.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
        kind, content = ' t="inlineStr"', f'<{prefix}is><{prefix}t xml:space="preserve">{text}</{prefix}t></{prefix}is>'
    return f'<{prefix}c r="{format_column(column)}{row}"{style}{kind}>{content}</{prefix}c>'.encode()


def _iter_cells(row: bytes) -> Iterator[tuple[int, re.Match[bytes]]]:
    column = -1
    for cell in _CELL.finditer(row):
        reference = _REFERENCE.search(cell[1])
        column = _parse_column(reference[1]) if reference else column + 1
        yield column, cell


def _format_width(prefix: str, column: int, characters: int) -> bytes:
    width = min(max(characters + 2, _MIN_WIDTH), _MAX_WIDTH)
    return f'<{prefix}col min="{column + 1}" max="{column + 1}" width="{width}" customWidth="1"/>'.encode()


class SheetMarkup:
    def __init__(self, xml: bytes, header_row: int) -> None:
        data = _DATA.search(xml)
        if data is None:
            raise InputError(
                "", Message("unusual_sheet_xml", t"is not stored as spreadsheets store it; save it again, or write CSV")
            )
        self._xml, self._start, self._prefix, self._header_row = xml, data.start(), data[1].decode(), header_row
        self.heading_style = ""
        """The style attribute of the last heading."""
        # A value inside a merged range is hidden. A banner may span the whole sheet, and is above the results.
        merged = (_parse_column(end[1]) + 1 for end in _MERGED_TO.finditer(xml) if int(end[2]) >= header_row)
        self._free_column = max((column for column in merged if column < _MAX_COLUMN_COUNT), default=0)
        self._is_in_order, last = True, 0
        for number, row in self._iter_rows():
            self._is_in_order, last = self._is_in_order and number > last, number
            filled = [(column, cell) for column, cell in _iter_cells(row[2] or b"") if cell[2]]
            if filled:
                self._free_column = max(self._free_column, max(column for column, _ in filled) + 1)
            if filled and number == header_row and (style := _STYLE.search(filled[-1][1][1])):
                self.heading_style = f' s="{style[1].decode()}"'

    def _iter_rows(self) -> Iterator[tuple[int, re.Match[bytes]]]:
        number = 0
        for row in _ROW.finditer(self._xml, self._start):
            reference = _REFERENCE.search(row[1])
            number = int(reference[2]) if reference else number + 1
            yield number, row

    def assign_columns(self, earlier: Mapping[str, int], headings: Sequence[str]) -> dict[str, int]:
        """Return the column index of each heading. Those of an `earlier` run stay, since formulas may refer to them."""
        new_headings = [name for name in headings if name not in earlier]
        if self._free_column + len(new_headings) > _MAX_COLUMN_COUNT:
            message = t"has no room for the result's columns; clear any stray cell far from the table"
            raise InputError("", Message("no_room_for_results", message))
        indices = {**earlier, **{name: index for index, name in enumerate(new_headings, self._free_column)}}
        return {name: indices[name] for name in headings}

    def iter_amended_xml(
        self,
        earlier: Mapping[str, int],
        indices: Mapping[str, int],
        results: Iterable[tuple[int, Sequence[Any]]],
        header_cells: Mapping[int, Mapping[int, str]],
    ) -> Iterator[bytes]:
        """Yield the sheet with `results` in the columns at `indices`. `header_cells` are texts by row and column."""
        new, columns = {name: index for name, index in indices.items() if name not in earlier}, [*indices.values()]
        yield self._format_head(new)
        pending, offset = iter(results), self._start
        by_number = {} if self._is_in_order else dict(pending)
        result = next(pending, None)
        for number, row in self._iter_rows():
            values, style = dict[int, Any](), ""
            if number in by_number:
                result = number, by_number[number]
            while result and result[0] < number:  # a row of merged cells alone may have no markup
                result = next(pending, None)
            if number in header_cells:
                values, style = dict(header_cells[number]), self.heading_style
            elif result and result[0] == number:
                values = dict.fromkeys(earlier.values()) | dict(zip(columns, result[1], strict=True))
                result = next(pending, None)
            if values:
                yield self._xml[offset : row.start()] + self._format_row(number, row, values, style)
                offset = row.end()
        yield extend_filters(self._xml[offset:], self._header_row, max(columns))

    def _format_row(self, number: int, row: re.Match[bytes], values: Mapping[int, Any], style: str) -> bytes:
        cells = {column: cell[0] for column, cell in _iter_cells(row[2] or b"")}
        for column, value in values.items():
            old_style = _STYLE.search(cells.get(column, b"").partition(b">")[0])
            cell_style = style or (f' s="{old_style[1].decode()}"' if old_style else "")
            cells[column] = _format_cell(self._prefix, number, column, value, cell_style)
        tag, content = f"{self._prefix}row".encode(), b"".join(cells[column] for column in sorted(cells))
        return b"<%b%b>%b</%b>" % (tag, _SPANS.sub(b"", row[1]), content, tag)

    def _format_head(self, new: Mapping[str, int]) -> bytes:
        """Return the XML before the rows, with the dimension and the widths of the `new` columns."""
        head = self._xml[: self._start]
        if not new:
            return head
        first, last = min(new.values()) + 1, max(new.values()) + 1

        def extend_dimension(old: re.Match[bytes]) -> bytes:
            if not old[3]:
                return old[0]
            return b"%b%b:%b%b" % (old[1], old[2], format_column(max(_parse_column(old[3]), last - 1)).encode(), old[4])

        before, after = [], []
        for width in _WIDTH.findall(head):
            min_column, max_column = (_get_attribute(width, name) for name in (b"min", b"max"))
            if min_column < first:
                before.append(_replace_attribute(width, b"max", min(max_column, first - 1)))
            if max_column > last:
                after.append(_replace_attribute(width, b"min", max(min_column, last + 1)))
        new_widths = [_format_width(self._prefix, column, len(name) + _MIN_WIDTH) for name, column in new.items()]
        tag = f"{self._prefix}cols".encode()
        return _WIDTHS.sub(b"", _DIMENSION.sub(extend_dimension, head)) + b"<%b>%b</%b>" % (
            tag,
            b"".join(before + new_widths + after),
            tag,
        )


def _get_attribute(element: bytes, name: bytes) -> int:
    found = re.search(rb"""\s%b\s*=\s*["']([0-9]+)""" % name, element)
    return int(found[1]) if found else 0


def _replace_attribute(element: bytes, name: bytes, value: int) -> bytes:
    return re.sub(rb"""(\s%b\s*=\s*["'])[0-9]+""" % name, rb"\g<1>%d" % value, element)


def iter_sheet_xml(
    namespace: str, headings: Sequence[str], rows: Iterable[Sequence[Any]], style: str
) -> Iterator[bytes]:
    lines = [headings, *rows]
    if len(lines) > _MAX_ROW_COUNT:
        raise InputError(
            "", Message("too_many_result_rows", t"gets more rows than a workbook holds; write CSV or JSON")
        )
    yield f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<worksheet xmlns="{namespace}">'.encode()
    yield b'<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView>'
    yield b"</sheetViews><cols>"
    for column in range(len(headings)):
        texts = (line[column] for line in lines if column < len(line) and isinstance(line[column], str))
        yield _format_width("", column, max(map(len, texts)))
    yield b"</cols><sheetData>"
    for number, line in enumerate(lines, 1):
        cells = (
            _format_cell("", number, column, value, style if number == 1 else "") for column, value in enumerate(line)
        )
        yield b'<row r="%d">%b</row>' % (number, b"".join(cells))
    yield b"</sheetData></worksheet>"
