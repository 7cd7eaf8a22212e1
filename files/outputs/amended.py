"""A user's workbook with results added, and all else as it was.

The libraries that load and save a workbook drop the saved results of its formulas, which other programs read, and
charts or pictures. So the archive is copied, and only the parts that change are edited.
"""

import html
import itertools
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import IO, Any

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.outputs.ranges import TablePart, extend_defined_names
from gearfit.files.outputs.sheet_markup import SheetMarkup, iter_sheet_xml
from gearfit.files.tables.grid import RESULT_PREFIX, Table
from gearfit.files.tables.source import Source
from gearfit.files.tables.workbook import Workbook, report_damage

_BOOK, _LINKS, _TYPES = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "[Content_Types].xml"
_SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_MAIN_TYPE = re.compile(rb"application/vnd\.[\w.-]+\.(?:macroEnabled|template)\.main\+xml")
# The order of calculation may name a cell that is written over, and is made anew on loading. An XLSX holds no macros.
_DROPPED_PARTS = "calcChain|vbaProject"
_MIN_MATCHING_HEADING_COUNT = 3


@dataclass
class AmendedSheet:
    """The sheet that a table was read from, and the results that go beside its rows."""

    source: Source
    table: Table
    headings: Sequence[str]
    results: Iterable[tuple[int, Sequence[Any]]]
    """By ascending row."""


@dataclass
class AddedSheet:
    name: str
    headings: Sequence[str]
    rows: Iterable[Sequence[Any]]
    only_to_replace: bool = False


def can_be_amended(source: Source) -> bool:
    return isinstance(source.workbook, Workbook)


def write_amended(stream: IO[bytes], original: AmendedSheet, added: Sequence[AddedSheet]) -> None:
    source, table = original.source, original.table
    assert isinstance(source.workbook, Workbook)
    package, sheet_path = _Package(source.workbook), source.workbook.sheet_paths[table.sheet]
    keys = map(str.casefold, table.headings)
    earlier = {key: index for index, key in enumerate(keys) if key.startswith(RESULT_PREFIX)}
    try:
        markup = SheetMarkup(package.archive.read(sheet_path), table.header_row)
        indices = markup.assign_columns(earlier, original.headings)
        header_cells = {table.header_row: {index: name for name, index in indices.items() if name not in earlier}}
        with report_damage():
            _extend_table_object(package, original, indices, header_cells)
    except InputError as error:
        raise error.prefix_fields(table.name) from None
    package.extend_defined_names(table, max(indices.values()))
    package.parts[sheet_path] = markup.iter_amended_xml(earlier, indices, original.results, header_cells)
    for sheet in added:
        name, path = _find_sheet_slot(sheet, source, package, table.sheet)
        if path or not sheet.only_to_replace:
            xml = iter_sheet_xml(package.namespace, sheet.headings, sheet.rows, markup.heading_style)
            package.parts[path or package.add_sheet(name)] = xml
    package.write(stream)


def _extend_table_object(
    package: _Package, original: AmendedSheet, indices: Mapping[str, int], header_cells: dict[int, dict[int, str]]
) -> None:
    """Extend the table object that holds the rows over the columns at `indices`. Adds to `header_cells`."""
    table, last_index, sheet_path = original.table, max(indices.values()), package.paths[original.table.sheet]
    paths = [path for kind, path in package.workbook.read_relationships(sheet_path).values() if kind == "table"]
    parts = {path: TablePart(package.archive.read(path)) for path in paths}
    candidates = [path for path, part in parts.items() if part.bottom > table.header_row]
    if not candidates:
        return
    part = parts.pop(path := min(candidates, key=lambda path: (parts[path].top, parts[path].left)))
    if part.right >= last_index:
        return
    others = [(other.top, other.bottom, other.left, other.right) for other in parts.values()]
    for top, bottom, _, right in (*others, *table.marks.merged_ranges):
        if top <= part.bottom and bottom >= part.top and right > part.right:
            message = t"has a table or merged cells where the results must join its table; move them, or write CSV"
            raise InputError("", Message("results_outside_table", message))
    rows = original.source.read_sheet(table.sheet).rows
    cells = dict[int, object](enumerate(next((row.cells for row in rows if row.number == part.top), ())))
    names = part.extend(cells | {index: name for name, index in indices.items()}, last_index)
    if part.has_header:
        changed = {index: name for index, name in names.items() if cells.get(index) != name}
        header_cells[part.top] = header_cells.get(part.top, {}) | changed
    package.parts[path] = [part.serialize()]


def _find_sheet_slot(sheet: AddedSheet, source: Source, package: _Package, input_sheet: str) -> tuple[str, str | None]:
    """Return the name for `sheet`, and its path if an earlier run wrote it. A user's sheet is never replaced."""
    used_names = {name.casefold(): name for name in package.paths}
    for number in itertools.count(1):
        name = sheet.name if number == 1 else f"{sheet.name} {number}"
        if (existing := used_names.get(name.casefold())) is None:
            return name, None
        if existing != input_sheet and source.find_sheet([existing]):
            headings = next((row.cells for row in source.read_sheet(existing).rows), [])
            if len(headings) >= _MIN_MATCHING_HEADING_COUNT and headings == [*sheet.headings[: len(headings)]]:
                return existing, package.paths[existing]
    raise AssertionError("some name is free")


class _Package:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook, self.archive, self.paths = workbook, workbook.archive, workbook.sheet_paths
        self.parts: dict[str, Iterable[bytes]] = {}
        """The parts that are replaced or added, by path."""
        names = [name for name in (_BOOK, _LINKS, _TYPES) if name in self.archive.namelist()]
        self._index_parts = {name: self.archive.read(name) for name in names}
        book = workbook.open_part(_BOOK).parse()
        sheets = book.findall("{*}sheets/{*}sheet")
        self.namespace: str = book.tag[1:].partition("}")[0]
        self._link_namespace = next(key for key in sheets[0].attrib if key.endswith("}id"))[1:].partition("}")[0]
        self._last_sheet_id = max(int(sheet.get("sheetId", 0)) for sheet in sheets)

    def extend_defined_names(self, table: Table, last_index: int) -> None:
        xml, position = self._index_parts[_BOOK], list(self.paths).index(table.sheet)
        if b"_xlnm." in xml:
            self._index_parts[_BOOK] = extend_defined_names(xml, position, table.header_row, last_index)

    def add_sheet(self, name: str) -> str:
        used_names = {*self.archive.namelist(), *self.parts}
        stem = next(f"gearfit{n}" for n in itertools.count(1) if f"xl/worksheets/gearfit{n}.xml" not in used_names)
        self._last_sheet_id += 1
        link = f'xmlns:link="{self._link_namespace}" link:id="{stem}"'
        self._append_element(
            _BOOK, "sheets", f'sheet name="{html.escape(name)}" sheetId="{self._last_sheet_id}" {link}'
        )
        target = f'Type="{self._link_namespace}/worksheet" Target="worksheets/{stem}.xml"'
        self._append_element(_LINKS, "Relationships", f'Relationship Id="{stem}" {target}')
        kind = f'ContentType="{_SPREADSHEET}.worksheet+xml"'
        self._append_element(_TYPES, "Types", f'Override PartName="/xl/worksheets/{stem}.xml" {kind}')
        return f"xl/worksheets/{stem}.xml"

    def _append_element(self, part: str, parent: str, element: str) -> None:
        end = re.compile(rf"</(\w+:|){parent}\s*>".encode())
        if part in self._index_parts:
            self._index_parts[part] = end.sub(
                lambda tag: b"<%b%b/>%b" % (tag[1], element.encode(), tag[0]), self._index_parts[part]
            )

    def write(self, stream: IO[bytes]) -> None:
        dropped_reference = re.compile(
            rf"<(?:\w+:)?(?:Override|Relationship)\b[^<>]*(?:{_DROPPED_PARTS})[^<>]*/>".encode()
        )
        plain = f"{_SPREADSHEET}.sheet.main+xml".encode()
        parts = self.parts | {
            name: [_MAIN_TYPE.sub(plain, dropped_reference.sub(b"", xml))] for name, xml in self._index_parts.items()
        }
        copied_names = [name for name in self.archive.namelist() if not re.search(_DROPPED_PARTS, name)]
        with zipfile.ZipFile(stream, "w") as result:
            for name in dict.fromkeys([*copied_names, *parts]):
                entry = zipfile.ZipInfo(name)  # undated, so that the same answer gives the same bytes
                entry.compress_type = zipfile.ZIP_DEFLATED
                with result.open(entry, "w") as part:
                    part.writelines(parts.get(name) or self._copy_part(name))

    def _copy_part(self, name: str) -> Iterator[bytes]:
        yield self.archive.read(name)
