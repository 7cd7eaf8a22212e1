"""Columns whose unit is assumed or saved, in a table that names another unit for them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import MAX_SAMPLE_LENGTH, Question
from gearfit.files.tables.binding import build_unit_question
from gearfit.files.tables.cells import has_unit
from gearfit.files.tables.grid import Table, format_cell
from gearfit.files.tables.headings import UNIT_LABELS, contains_scale_phrase, list_quantities, list_units, normalize_key
from gearfit.files.tables.records import RecordReader
from gearfit.files.tables.schema import Column
from gearfit.files.tables.units import find_conversion, format_unit, get_conversion, is_us_unit

# The units of fields that a table in US units would state differently.
_HAS_US_UNIT = ("N*m", "N", "kg", "mm", "m/s", "m/s**2", "kW", "kg*m**2", "kg*cm**2", "degC")
_US_SYSTEM_NAMES = {"imperial", "us", "usa", "uscs", "ip", "ips", "inch", "english", "american", "customary", "zoll"}


class Remark(NamedTuple):
    """A text that may name a unit. `reference` keeps it. `is_in_table` is false for a comment or another sheet."""

    text: str
    reference: str = ""
    is_in_table: bool = False


def iter_unit_questions(
    table: Table, reader: RecordReader, options: TableOptions, remarks: list[Remark]
) -> Iterator[tuple[int, Question]]:
    """Yield a question, with the column's index, about each unit that `remarks` or another column contradict."""
    columns = [column for column in reader.columns.values() if column.spec.unit]
    open_columns = [column for column in columns if column.is_unit_saved or column in reader.assumed_columns]
    named = [(remark, _list_named_units(remark.text), contains_scale_phrase(remark.text)) for remark in remarks]
    stated = [(unit, each) for each in columns if open_columns for unit in _list_column_units(table, each)]
    for column in columns:
        is_open = column in open_columns
        conflicts = [
            remark
            for remark, units, is_scaled in named
            if is_open or remark.is_in_table
            if (is_open and is_scaled) or any(_contradicts(unit, column, is_open=is_open) for unit in units)
        ]
        for unit, other in stated if is_open else ():
            # Lengths need not share a unit: strokes in m stand beside diameters in mm.
            is_peer = not column.unit and (other is column or other.spec.unit == column.spec.unit != "mm")
            # A saved unit that is smaller than the field's, such as g, was a deliberate choice.
            may_be_us = is_us_unit(unit) and get_conversion(column.unit, column.spec.unit)[0] >= 1
            if (is_peer or may_be_us) and _contradicts(unit, column, is_open=True):
                conflicts.append(Remark(unit))
        if conflicts:
            text, reference, is_in_table = max(conflicts, key=lambda remark: remark.is_in_table)
            unit, blocking = column.unit or format_unit(column.spec.path), is_in_table and is_open
            reason = Message("contradicted_unit", t"is read in {unit}, but the table also says {text:quoted}")
            question = build_unit_question(table, column.index, column.spec, reason, options, blocking=blocking)
            answers = [*question.answers, *([options.answer_keep(reference)] if reference else [])]
            yield column.index, replace(question, answers=answers, sample=text[:MAX_SAMPLE_LENGTH] if reference else "")


def _list_named_units(text: str) -> list[str]:
    """Return the units in `text`. The name of the US system counts as lb."""
    words = {*map(normalize_key, text.split())}
    is_about_units = not UNIT_LABELS.isdisjoint(words) or (len(words) <= 3 and "imperial" in words)
    return list_units(text) + (["lb"] if is_about_units and words & _US_SYSTEM_NAMES else [])


def _list_column_units(table: Table, column: Column) -> list[str]:
    cells = {format_cell(cell) for row in table.sample_rows if has_unit(cell := row.cells[column.index])}
    units = sorted({unit for cell in cells for unit in list_quantities(cell)})
    return [column.unit, *units] if column.unit and not column.is_unit_saved else units


def _contradicts(unit: str, column: Column, *, is_open: bool) -> bool:
    """Return whether `unit` is another unit of the quantity in `column` or, if `is_open`, any US unit."""
    target = column.spec.unit
    if conversion := find_conversion(unit, target):
        return conversion != find_conversion(column.unit, target)
    return is_open and is_us_unit(unit) and target in _HAS_US_UNIT and not is_us_unit(column.unit)
