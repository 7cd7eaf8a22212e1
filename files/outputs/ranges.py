"""Extend a sheet's table, filter and print area over the result columns, so that sorting moves whole rows."""

import re
from collections.abc import Iterator
from xml.dom.minidom import Document, Element

from defusedxml import minidom

from gearfit.files.tables.grid import format_cell, format_column, parse_column
from gearfit.files.tables.workbook import parse_range

# The last column of a range such as `A1:D4`, `$A$1:$D$4` or `$A:$D`, and its last row.
_RANGE_END = re.compile(r"(?<=[A-Z0-9]):(\$?)([A-Z]{1,3})(\$?[0-9]*)(?=,|$)")
_FILTER_RANGE = re.compile(rb"""(<(?:\w+:)?(?:autoFilter|sortState)\b[^<>]*?\sref\s*=\s*["'])([^"']*)""")
_EXTENDED_NAMES = ("_xlnm._FilterDatabase", "_xlnm.Print_Area")


def extend_range(reference: str, header_row: int, last_index: int) -> str:
    """Return `reference` with each of its ranges that reaches below `header_row` extended to the column `last_index`.

    >>> extend_range("Axes!$A$1:$D$4", 1, 6), extend_range("A1:D2", 3, 6)
    ('Axes!$A$1:$G$4', 'A1:D2')
    """

    def extend_end(end: re.Match[str]) -> str:
        is_above = end[3].lstrip("$").isdigit() and int(end[3].lstrip("$")) <= header_row
        return end[0] if is_above else f":{end[1]}{format_column(max(parse_column(end[2]), last_index))}{end[3]}"

    return _RANGE_END.sub(extend_end, reference)


def extend_filters(xml: bytes, header_row: int, last_index: int) -> bytes:
    """Extend the filter and the sort range in `xml`, the part of a worksheet that follows its rows."""
    return _FILTER_RANGE.sub(lambda tag: tag[1] + extend_range(tag[2].decode(), header_row, last_index).encode(), xml)


def extend_defined_names(workbook_xml: bytes, sheet_position: int, header_row: int, last_index: int) -> bytes:
    """Extend the print area and the filter's name of the sheet at `sheet_position`. The user's own names stay."""
    document = minidom.parseString(workbook_xml)
    for name in _iter_elements(document, "definedName"):
        if name.getAttribute("name") in _EXTENDED_NAMES and name.getAttribute("localSheetId") == str(sheet_position):
            for text in name.childNodes:
                text.nodeValue = extend_range(text.nodeValue or "", header_row, last_index)
    return bytes(document.toxml("UTF-8", standalone=True))


class TablePart:
    """The definition of a worksheet's table object. Rows are numbered from 1 and columns from 0."""

    def __init__(self, xml: bytes) -> None:
        self._document: Document = minidom.parseString(xml)
        self._root = next(_iter_elements(self._document, "table"))
        self.top, self.bottom, self.left, self.right = parse_range(self._root.getAttribute("ref"))
        self.has_header = self._root.getAttribute("headerRowCount") != "0"

    def extend(self, headings: dict[int, object], last_index: int) -> dict[int, str]:
        """Add the columns up to `last_index`, and return their names by index.

        Each name is unique, and must equal the text of its header cell. `headings` holds those cells by index.
        """
        container = next(_iter_elements(self._document, "tableColumns"))
        columns = list(_iter_elements(self._document, "tableColumn"))
        used_names = {column.getAttribute("name").casefold() for column in columns}
        first_id, names = 1 + max(int(column.getAttribute("id")) for column in columns), {}
        for column_id, index in enumerate(range(self.right + 1, last_index + 1), first_id):
            name = format_cell(headings.get(index)) or "Column"
            while name == "Column" or name.casefold() in used_names:
                name += f" {format_column(index)}"
            used_names.add(name.casefold())
            names[index] = name
            column = self._document.createElementNS(columns[0].namespaceURI, columns[0].tagName)
            column.setAttribute("id", str(column_id))
            column.setAttribute("name", name)
            container.appendChild(column)
        container.setAttribute("count", str(len(columns) + len(names)))
        for tag in ("table", "autoFilter", "sortState"):
            for element in _iter_elements(self._document, tag):
                element.setAttribute("ref", extend_range(element.getAttribute("ref"), 0, last_index))
        return names

    def serialize(self) -> bytes:
        return self._document.toxml("UTF-8", standalone=True)


def _iter_elements(document: Document, local_name: str) -> Iterator[Element]:
    return iter(document.getElementsByTagNameNS("*", local_name))
