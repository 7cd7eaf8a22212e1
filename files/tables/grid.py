"""The data types of the pipeline: cells, rows, sheets and tables."""

import functools
import itertools
import re
import string
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

from gearfit.catalog.messages import Message
from gearfit.files.questions import Location

RESULT_PREFIX = "gearfit_"
MAX_COLUMN_COUNT = 2_000
MAX_REFERENCE_LENGTH = 60
SAMPLE_ROW_COUNT = 1_000

_FORMULA_TRIGGERS = ("'=", "'+", "'-", "'@", "'\t", "'\r")
# Starts with a number that is not part of a unit such as `1/min`, `10^-4 kg m²` or `1000s`.
_LEADING_NUMBER = re.compile(r"\s*'?(?:[€$£¥]|[A-Z]{3} |[-+−<>≤≥])?\s*[.,]?\d(?!/[^\W\d]|0\s*[\^⁻²³⁴⁶]|0+s\b)")


@dataclass(frozen=True)
class InvalidCell:
    """A cell without a value that must not be read as empty: a spreadsheet error or an uncalculated formula."""

    message: Message

    def __str__(self) -> str:
        return "#N/A"


class QuantityText(str):
    """A number whose format shows a unit, as displayed and with a decimal point: 0.97 as `97 %`."""


class LabelledNumber(float):
    """A number whose format shows other text, such as a currency."""

    label = ""


class MergedBlank(str):
    """An empty cell in a merged range that starts with the number `value`. Only a column with a unit reads it."""

    value: Any = ""


class Row(NamedTuple):
    """`number` counts from 1, as a spreadsheet does. `error` is set if the row could not be split into its cells."""

    number: int
    cells: list[Any]
    error: str = ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, map(format_cell, self.cells)))

    @property
    def label(self) -> str:
        """The first text cell."""
        return next((format_cell(cell) for cell in self.cells if isinstance(cell, str) and cell.strip()), "")

    @property
    def reference(self) -> str:
        """Names the row in a mapping. Its first text is included, so a saved answer does not apply to another entry."""
        return f"row {self.number} {self.label[:MAX_REFERENCE_LENGTH]}".strip()


@dataclass
class SheetMarks:
    """Formatting and annotations of a sheet. Rows are numbered from 1 and columns from 0."""

    struck_cells: dict[int, set[int]] = field(default_factory=dict)
    hidden_rows: list[int] = field(default_factory=list)
    merged_ranges: list[tuple[int, int, int, int]] = field(default_factory=list)
    has_row_groups: bool = False
    comments: list[tuple[int, int, str]] = field(default_factory=list)


@dataclass
class Sheet:
    """The non-empty rows of a worksheet in ascending order. A row ends with its last non-empty cell."""

    rows: list[Row]
    marks: SheetMarks


@dataclass
class Table:
    """Headings, and the rows below them.

    Attributes:
        iter_rows: Yields the non-empty rows, each as wide as `headings`. CSV and JSON Lines are streamed.
        is_grid: False for a list of records, whose columns have no letters.
        title_rows: The rows above the header.
        unit_rows: The rows of units that were joined to `headings`.
        symbol_rows: The symbols, such as T2, in the rows below the header.
        skipped_rows: Rows that are not entries, but are copied to a result.
        unread_lines: Text around the table that holds its rows at confirm; a copy of the rows alone must carry it.
        number_parsers: By the index of each numeric column; converts a number in text to a float, for a workbook.
    """

    file_name: str
    headings: list[str]
    iter_rows: Callable[[], Iterator[Row]]
    sheet: str = ""
    delimiter: str = ""
    encoding: str = ""
    is_grid: bool = True
    header_row: int = 1
    title_rows: Sequence[Row] = ()
    unit_rows: Sequence[Row] = ()
    symbol_rows: Sequence[Row] = ()
    skipped_rows: Sequence[Row] = ()
    unread_lines: str = ""
    number_parsers: Mapping[int, Callable[[Any], Any]] = field(default_factory=dict)
    marks: SheetMarks = field(default_factory=SheetMarks)

    @property
    def name(self) -> str:
        return str(self.locate())

    @functools.cached_property
    def sample_rows(self) -> list[Row]:
        return list(itertools.islice(self.iter_rows(), SAMPLE_ROW_COUNT))

    def exclude_rows(self, rows: Sequence[Row]) -> Self:
        """Return this table with `rows` moved to its `skipped_rows`."""
        numbers, iter_all = {row.number for row in rows}, self.iter_rows
        skipped_rows = sorted((*self.skipped_rows, *rows), key=lambda row: row.number)
        iter_rows = (lambda: (row for row in iter_all() if row.number not in numbers)) if rows else iter_all
        return replace(self, iter_rows=iter_rows, skipped_rows=skipped_rows)

    def locate(self, row_number: int = 0, index: int | None = None) -> Location:
        if index is None:
            return Location(self.file_name, self.sheet, row_number)
        letters = format_column(index) if self.is_grid else ""
        return Location(self.file_name, self.sheet, row_number, letters, self.headings[index])

    def locate_heading(self, index: int) -> Location:
        return self.locate(self.header_row if self.is_grid else 0, index)

    def get_reference(self, index: int) -> str:
        """Return what names a column in a mapping: its heading, or its letters if that is empty or repeated."""
        heading = self.headings[index]
        return heading if heading and self.headings.count(heading) == 1 else f"column {format_column(index)}"


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_number_like(cell: Any) -> bool:
    """Return whether `cell` starts with a number, or is a value other than text."""
    return bool(_LEADING_NUMBER.match(cell)) if isinstance(cell, str) else cell is not None


def clean_text(cell: Any) -> str:
    """Return the text of `cell`, without the quoting that keeps a spreadsheet from reading it as a formula or number.

    >>> clean_text("'-5"), clean_text('="007"'), clean_text(12.0)
    ('-5', '007', '12')
    """
    if isinstance(cell, float):
        return f"{cell:.15g}"
    text = unicodedata.normalize("NFC", str(cell)).replace("\0", "").strip()
    if text.startswith(_FORMULA_TRIGGERS):
        return text[1:]
    return text[2:-1] if text.startswith('="') and text.endswith('"') and text.count('"') == 2 else text


def format_cell(cell: Any) -> str:
    """Return the text of `cell` on one line."""
    return "" if cell is None else " ".join(clean_text(cell).split())


def format_column(index: int) -> str:
    """Return the letters of the column with the zero-based `index`.

    >>> format_column(0), format_column(27)
    ('A', 'AB')
    """
    return (format_column(index // 26 - 1) if index >= 26 else "") + string.ascii_uppercase[index % 26]


def parse_column(letters: str) -> int:
    """Return the zero-based index of a column. Raises ValueError unless `letters` are one to three letters."""
    if not 0 < len(letters) <= 3:
        raise ValueError(letters)
    index = 0
    for letter in letters.upper():
        index = 26 * index + string.ascii_uppercase.index(letter) + 1
    return index - 1
