"""Rows of units and symbols next to a header. Units join the headings, where an unknown one becomes a question."""

import itertools
import re
from collections.abc import Sequence
from typing import Any

from gearfit.files.tables.grid import Row, is_blank, is_number_like
from gearfit.files.tables.headings import UNIT_LABELS, contains_scale_phrase, is_label, normalize_key
from gearfit.files.tables.unit_spellings import normalize_symbols
from gearfit.files.tables.units import is_physical_unit, is_unit_cell, strip_brackets

_MAX_SUBHEADER_ROW_COUNT = 3
_ROW_LABELS = UNIT_LABELS | {"symbol", "symbols", "formelzeichen", "scale", "multiplier"}
_SYMBOL = re.compile(r"[A-Za-z]_?[12][A-Za-zα]{0,5}|[ijnFJMPTη]|jt|C_?t21?|:1")


def is_unit_or_scale(cell: str) -> bool:
    """A number that only occurs in a text, as in `hall 10`, is not a scale."""
    return not is_number_like(cell) and (is_unit_cell(cell) or contains_scale_phrase(cell))


def read_units_above(row: Row) -> Row | None:
    """Return the units of the `row` above a header, if it is a row of units. `Rev, C` is a title."""
    if any(map(is_number_like, row.cells)):
        return None
    is_labelled = normalize_key(row.cells[0]) in _ROW_LABELS
    cells = ["" if is_labelled else row.cells[0].strip(), *map(str.strip, row.cells[1:])]
    is_unit = [is_unit_or_scale(cell) for cell in cells if cell]
    # An unknown unit must not turn the row into a title, or the others would be lost with it.
    are_units = (all(is_unit) and not is_label(cells[0])) or (not cells[0] and any(map(_is_unmistakable_unit, cells)))
    return Row(row.number, cells) if are_units and any(cells[2:] if is_labelled else cells[1:]) else None


def read_subheader(rows: Sequence[Row]) -> tuple[list[Row], list[Row]]:
    """Return the units and the symbols in those of the `rows` below a header that still belong to it."""
    first_rows = rows[: _MAX_SUBHEADER_ROW_COUNT + 1]
    data = next((row.cells for row in first_rows if any(map(is_number_like, row.cells))), [])
    unit_rows, symbol_rows = [], []
    for row in itertools.takewhile(lambda row: _is_subheader(row.cells, data), rows[:_MAX_SUBHEADER_ROW_COUNT]):
        cells = ["" if normalize_key(cell) in _ROW_LABELS else cell.strip() for cell in row.cells]
        symbols = [
            cell if _SYMBOL.fullmatch(cell) and (len(cell) > 1 or not is_unit_cell(cell)) else "" for cell in cells
        ]
        unit_rows.append(Row(row.number, ["" if symbol else cell for cell, symbol in zip(cells, symbols, strict=True)]))
        if any(symbols):
            symbol_rows.append(Row(row.number, symbols))
    return unit_rows, symbol_rows


def join_units(headings: list[str], units: Row) -> list[str]:
    joined = []
    for heading, cell in zip(headings, itertools.chain(units.cells, itertools.repeat("")), strict=False):
        unit = strip_brackets(cell)
        is_redundant = (
            unit in ("", "-") or not heading or normalize_symbols(heading).endswith((f"({unit})", f" {unit}"))
        )
        joined.append(heading if is_redundant else f"{heading} [{unit}]")
    return joined


def _is_unmistakable_unit(cell: str) -> bool:
    return len(cell.strip()) > 1 and is_physical_unit(strip_brackets(cell))


def _is_subheader(cells: list[Any], data: list[Any]) -> bool:
    """Return whether `cells` describe the columns of the first row with numbers, `data`, rather than being an entry."""
    if any(map(is_number_like, cells)):
        return False
    first = cells[0].strip()
    if not first or normalize_key(first) in _ROW_LABELS or is_unit_or_scale(first) or _SYMBOL.fullmatch(first):
        pairs = [(cell, below) for cell, below in zip(cells[1:], data[1:], strict=False) if cell.strip("- ")]
        if pairs and all(is_blank(below) or is_number_like(below) for _, below in pairs):
            return True
    filled = [cell for cell in cells if cell.strip()]
    is_bracketed = all(is_unit_cell(cell) or strip_brackets(cell) != normalize_symbols(cell) for cell in filled)
    return is_bracketed or (len(filled) > 1 and any(map(_is_unmistakable_unit, filled)))
