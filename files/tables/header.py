"""From a source to a table: the choice of the sheet, the delimiter and the header row."""

import functools
import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.tables.delimited import DELIMITERS, SPACE_DELIMITERS, iter_delimited_rows
from gearfit.files.tables.documents import (
    DOCUMENT_SUFFIXES,
    JSON_LINES_SUFFIXES,
    build_document_table,
    read_json_lines,
    read_source_document,
)
from gearfit.files.tables.grid import MAX_COLUMN_COUNT, Row, Table, format_cell, is_blank, is_number_like
from gearfit.files.tables.schema import Schema
from gearfit.files.tables.source import Source
from gearfit.files.tables.unit_rows import join_units, read_subheader, read_units_above

MAX_HEADING_LENGTH = 1_000
HEADER_SEARCH_ROW_COUNT = 60

_MAX_SCORED_CELL_COUNT = 300
_MAX_SCORED_LENGTH = 100
_SPLIT_NUMBER = re.compile(r"(^|,)[^\w,]{0,3}([A-Z]{3} )?[0-9][0-9.]*,[0-9]")

type IsHeading = Callable[[str], bool]


class _Candidate(NamedTuple):
    """`score` counts the header's known headings, then all. `is_regular`: most first rows are as wide as the header."""

    table: Table
    score: tuple[int, int] = (0, 0)
    is_regular: bool = False

    @property
    def rank(self) -> tuple[int, bool, int]:
        """Spaces and colons also occur in titles and cells, so a table that is split at them needs a higher score."""
        (known_count, count), is_usual = self.score, self.table.delimiter in DELIMITERS
        return (
            known_count,
            is_usual and (self.is_regular or known_count > 0),
            count if is_usual or not known_count else 0,
        )


def read_table(
    source: Source,
    schema: Schema,
    options: TableOptions,
    sheet_names: Sequence[str] = (),
    *,
    require_sheet: bool = False,
) -> Table:
    """Return the table below the row with the most headings that `schema` or `options` knows.

    Of a workbook, read `options.sheet`, else one of `sheet_names`, else, unless `require_sheet` is set, the visible
    sheet with the most known headings.
    """
    is_heading = functools.cache(lambda text: options.is_mapped(text) or schema.is_heading(text))
    suffix = Path(source.name).suffix.lower()
    if source.workbook:
        sheet_names = [options.sheet] if options.sheet else sheet_names
        is_required, available = require_sheet or bool(options.sheet), source.workbook.visible_names
        named = source.find_sheet(sheet_names, include_hidden=is_required)
        if not named and (is_required or not available):
            message = t"has no sheet {sheet_names:list}; it has {available:list}"
            raise InputError(source.name, Message("missing_sheet", message))
        candidates = (_read_sheet(source, name, is_heading) for name in ([named] if named else available))
        table = max(candidates, key=lambda candidate: candidate.score[0]).table
    elif suffix in DOCUMENT_SUFFIXES:
        table = build_document_table(source.name, read_source_document(source))
    else:
        table = read_json_lines(source) if suffix in JSON_LINES_SUFFIXES else _read_delimited(source, is_heading)
        table.encoding = source.encoding
    if not table.headings:
        raise InputError(table.name, Message("empty_table", t"is empty; it needs a row of headings with values below"))
    if len(table.headings) > MAX_COLUMN_COUNT:
        message = t"has over {MAX_COLUMN_COUNT:,} columns; keep one row for each entry"
        raise InputError(table.name, Message("too_many_columns", message))
    for index, heading in enumerate(table.headings):
        if len(heading) > MAX_HEADING_LENGTH:
            message = t"has a heading of over {MAX_HEADING_LENGTH:,} characters; shorten it"
            raise InputError(str(table.locate_heading(index)), Message("heading_too_long", message))
    return table


def _read_sheet(source: Source, name: str, is_heading: IsHeading) -> _Candidate:
    sheet = source.read_sheet(name)
    width = max((len(row.cells) for row in sheet.rows), default=0)

    def iter_rows() -> Iterator[Row]:
        return (row for row in sheet.rows if not (is_blank(row.cells[-1]) and all(map(is_blank, row.cells))))

    candidate = _find_header(source.name, iter_rows, is_heading, min_width=width)
    candidate.table.sheet, candidate.table.marks = name, sheet.marks
    return candidate


def _read_delimited(source: Source, is_heading: IsHeading) -> Table:
    candidates, errors = list[_Candidate](), []
    for delimiter in (*DELIMITERS, ":", *SPACE_DELIMITERS):
        if delimiter == ":" and any(candidate.is_regular and candidate.score[0] for candidate in candidates):
            break
        try:
            iter_rows = functools.partial(iter_delimited_rows, source, delimiter)
            candidate = _find_header(source.name, iter_rows, is_heading, delimiter)
            candidates += [candidate] if delimiter in DELIMITERS or candidate.is_regular else []
        except InputError as error:  # Quotes look misplaced with the wrong delimiter.
            errors += [error] if delimiter in DELIMITERS else []
    best = max(candidates, key=lambda candidate: candidate.rank, default=None)
    if best is None or (errors and len(best.table.headings) < 2):
        raise errors[0]
    return best.table


def _score_header(cells: Sequence[Any], is_heading: IsHeading) -> tuple[int, int]:
    """Return the number of distinct known headings among `cells`, and the number of cells that contain a letter."""
    texts = [cell for cell in cells if isinstance(cell, str) and any(map(str.isalpha, cell))]
    distinct = set(texts[:_MAX_SCORED_CELL_COUNT])
    return sum(is_heading(text) for text in distinct if len(text) < _MAX_SCORED_LENGTH), len(texts)


def _find_header(
    name: str,
    iter_raw_rows: Callable[[], Iterator[Row]],
    is_heading: IsHeading,
    delimiter: str = "",
    min_width: int = 0,
) -> _Candidate:
    top = list(itertools.islice(iter_raw_rows(), HEADER_SEARCH_ROW_COUNT))
    if not top:
        return _Candidate(Table(name, [], lambda: iter(())))
    scores = [_score_header(row.cells, is_heading) for row in top]
    position = scores.index(max(scores))
    header, title_rows = top[position], top[:position]
    width = max(len(header.cells), min_width)
    unit_rows, symbol_rows = read_subheader(top[position + 1 :])
    header_cells = [row.cells for row in top[position : position + 1 + len(unit_rows)]]
    last_header_row, body = max([header, *unit_rows]).number, top[position + 1 + len(unit_rows) :]
    if title_rows and (units_above := read_units_above(title_rows[-1])):
        unit_rows, title_rows = [units_above, *unit_rows], title_rows[:-1]
    headings = [*map(format_cell, header.cells), *[""] * (width - len(header.cells))]
    headings = functools.reduce(join_units, unit_rows, headings)
    # Some programs end every row with a delimiter.
    usual_width = min((len(row.cells) for row in body if len(row.cells) >= width), default=width)

    def iter_rows() -> Iterator[Row]:
        for row in iter_raw_rows():
            if row.number > last_header_row and row.cells not in header_cells:
                yield row if len(row.cells) == width else _fit_row(row, width, usual_width, delimiter)

    table = Table(name, headings, iter_rows, delimiter=delimiter, header_row=header.number)
    table.title_rows, table.unit_rows, table.symbol_rows = title_rows, unit_rows, symbol_rows
    is_regular = width > 1 and 2 * sum(len(row.cells) == width for row in body) > len(body)
    return _Candidate(table, scores[position], is_regular)


def _fit_row(row: Row, width: int, usual_width: int, delimiter: str) -> Row:
    """Pad or cut `row` to `width`. It gets an error if its cells may be in the wrong columns."""
    cells, cell_count = (row.cells + [""] * (width - len(row.cells)))[:width], len(row.cells)
    if delimiter in SPACE_DELIMITERS:
        remedy = Message("mark_empty_cells", t"between spaces, write - for an empty cell and quote one with a space")
    else:
        # An unquoted `12,5` pushes an empty last cell out of the table.
        may_be_split = cell_count > usual_width and delimiter == "," and _SPLIT_NUMBER.search(",".join(row.cells))
        if not may_be_split and all(map(is_blank, row.cells[width:])):
            return Row(row.number, cells)
        remedy = Message("quote_delimiters", t"quote any cell that holds the delimiter, such as a decimal comma")
        if not any(map(is_number_like, cells)):  # A sentence is kept whole.
            cells[-1] = f"{delimiter} ".join(row.cells[width - 1 :])
    return Row(row.number, cells, Message("wrong_cell_count", t"has {cell_count} cells for {width} headings; {remedy}"))
