"""What formatting changes about the value of a workbook's cell: number formats, rich text and merged ranges."""

import bisect
import functools
import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from gearfit.files.tables.grid import LabelledNumber, MergedBlank, QuantityText, Row
from gearfit.files.tables.unit_spellings import normalize_symbols, translate_unit
from gearfit.files.tables.units import is_physical_unit, is_unit_cell

# A quoted or escaped literal, a currency with its locale, a currency sign, a colour or padding, or one format code.
_FORMAT_TOKEN = re.compile(
    r'"([^"]*)"|\\(.)|(\[\$[^\]-][^\]]{0,40}\]|[$€£¥₹₩₽₺])|\[(?![hms]+\])[^\]]{0,40}\]|[_*].|(.)'
)
_SUPERSCRIPTS = str.maketrans("0123456789-−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁺")
_MAX_FORMAT_LENGTH = 255
_MAX_MERGED_WIDTH = 50


class NumberFormat(NamedTuple):
    """A number is displayed as `value * scale`, followed by `unit`; `label` is any other text beside it."""

    is_date: bool = False
    scale: float = 1.0
    unit: str = ""
    label: str = ""

    def apply(self, value: float) -> Any:
        if self.unit:
            return QuantityText(f"{value * self.scale:.14g} {self.unit}")
        number = LabelledNumber(value)
        number.label = self.label
        return number


@functools.lru_cache(maxsize=256)
def parse_number_format(code: str) -> NumberFormat | None:
    """Parse the section of a format `code` that is for positive numbers. Return None if it shows a plain number.

    >>> parse_number_format('0.00," kNm"')[1:3], parse_number_format("0.0%")[1:3], parse_number_format("#,##0.00")
    ((0.001, 'kNm'), (100.0, '%'), None)
    """
    section = code[:_MAX_FORMAT_LENGTH].partition(";")[0].replace("General", "0").replace("GENERAL", "0")
    tokens = _FORMAT_TOKEN.findall(section)
    codes = "".join(token[3] for token in tokens).strip()
    label = "".join("".join(token[:3]) or " " for token in tokens).strip()
    if not set("dmyhs").isdisjoint(codes.lower()):
        return NumberFormat(is_date=True)
    if "%" in codes:
        return NumberFormat(scale=100.0, unit="%")
    scale = 1000.0 ** (len(codes.rstrip(",")) - len(codes))  # Each comma after the last digit divides by 1,000.
    is_compound = not set("*/").isdisjoint(translate_unit(normalize_symbols(label)) or "")
    if (section.startswith(("#", "0")) or is_compound) and is_physical_unit(label):  # `"KN"000` is an item number.
        return NumberFormat(scale=scale, unit=label)
    return NumberFormat(label=label or "thousands") if label or scale != 1 else None


class TextRun(NamedTuple):
    text: str
    is_superscript: bool = False
    is_struck: bool = False


def join_runs(runs: Iterable[TextRun]) -> str:
    """Return rich text as displayed, without its struck-through runs unless it has no others.

    >>> join_runs([TextRun("70", is_struck=True), TextRun("64"), TextRun("1", is_superscript=True)])
    '64¹'
    """
    runs = list(runs)
    if any(run.text.strip() and not run.is_struck for run in runs):
        runs = [run for run in runs if not run.is_struck]
    return "".join(run.text.translate(_SUPERSCRIPTS) if run.is_superscript else run.text for run in runs)


def fill_merged_ranges(
    rows: list[Row], ranges: Iterable[tuple[int, int, int, int]], count_cells: Callable[[int, int], None]
) -> None:
    """Copy the value of each merged range to its non-empty rows, and a unit or a number to its columns too.

    A range is its first and last row number, and its first and last column index. `count_cells` gets the number of
    cells and of characters that each range adds.
    """
    numbers = [row.number for row in rows]
    for top, bottom, left, right in ranges:
        spanned = rows[bisect.bisect_left(numbers, top) : bisect.bisect_right(numbers, bottom)]
        count_cells(len(spanned), 0)
        if not spanned or spanned[0].number != top or left >= len(spanned[0].cells):
            continue
        value = filler = spanned[0].cells[left]
        if is_number := isinstance(value, float | QuantityText):
            filler = MergedBlank()
            filler.value = value
        is_repeated = is_number or (isinstance(value, str) and is_unit_cell(value))
        cells = [value, *[filler] * (min(right - left, _MAX_MERGED_WIDTH) if is_repeated else 0)]
        for row in spanned:
            padding = [""] * (left - len(row.cells))
            count_cells(len(padding) + len(cells), len(str(value)))
            row.cells.extend(padding)
            row.cells[left : left + len(cells)] = cells
