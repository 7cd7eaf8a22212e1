"""From one cell to the value of its field."""

import math
import re
from typing import Any

from gearfit.catalog.documents import parse_json
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import TorquePoint
from gearfit.catalog.records import Record
from gearfit.files.tables.grid import InvalidCell, LabelledNumber, MergedBlank, QuantityText, clean_text, is_blank
from gearfit.files.tables.headings import contains_scale, list_units, normalize_key, split_bracketed_unit
from gearfit.files.tables.numbers import Notation, parse_boolean, parse_number, parse_ratio
from gearfit.files.tables.schema import Column
from gearfit.files.tables.units import convert, find_conversion, format_unit, is_us_unit

NOT_STATED = frozenset(("-", "–", "—", "n/a", "n.a.", "na", "k.a.", "null", "none"))
# Reads the same in every notation.
PLAIN_NUMBER = re.compile(r"-?[0-9]{1,12}(\.[0-9]{1,2}|\.[0-9]{4,17})?")

_MIN_PERCENTAGE, _MAX_MAGNITUDE = 10, 1e300
_CURVE_UNITS = {"speed_rpm": "rpm", "torque_nm": "N*m"}
# The signs that may precede a value, by the suffix of its field: a maker warrants that bound.
_BOUND_SIGNS = {("backlash_arcmin", "noise_db"): "<≤≦= ", ("efficiency_percent", "_per_arcmin", "life_h"): ">≥≧= "}
# A diameter sign, or an ISO fit such as `k6`.
_DIAMETER_NOTATION = re.compile(r"^[Øø⌀∅]\s*|(?<=[0-9])\s?(js|JS|[efghjkmnEFGHJK])[5-9]$")
_PHASE_COUNT = re.compile(r"^3 ?[x×~] ?(?=[0-9]{3})")


def is_not_stated(cell: Any) -> bool:
    return is_blank(cell) or (isinstance(cell, str) and cell.strip().casefold() in NOT_STATED)


def has_unit(cell: Any) -> bool:
    """Return whether `cell` holds more than a number."""
    return isinstance(cell, str) and bool(cell.strip().strip("0123456789 .,'’+-−eE<>≤≥\u00a0\u202f"))


def is_bare(cell: Any) -> bool:
    return not is_not_stated(cell) and not has_unit(cell)


def check_unit(cell: Any, value: Any, column: Column) -> Message | None:
    """Return why the unit of `cell`, which was read as `value`, is in doubt; or None."""
    spec = column.spec
    if type(cell) is LabelledNumber and spec.unit and not spec.parse and not (column.is_mapped and column.unit):
        return Message("implausible_value", t"has a number format that shows {cell.label:quoted}, which is no unit")
    is_checked = not column.unit and type(value) is float and value
    if is_checked and spec.plausible and not spec.plausible[0] <= abs(value) <= spec.plausible[1] and is_bare(cell):
        quantity = f"{value:g} {format_unit(spec.path)}".strip()
        return Message("implausible_value", t"states no unit, and {quantity} would be unusual")
    return None


def read_cell(cell: Any, column: Column, notation: Notation, placeholders: frozenset[str] = frozenset()) -> Any:
    """Return the value of any `cell` in `column`, or None if it states none. Raises InputError without a location."""
    spec = column.spec
    if isinstance(cell, InvalidCell):
        raise InputError("", cell.message)
    if type(cell) is MergedBlank and spec.unit:
        cell = cell.value
    if isinstance(cell, str):
        key = cell.strip().casefold()
        if not key or key in placeholders or (key in NOT_STATED and spec.path not in ("name", "id")):
            return None
    elif cell is None or (placeholders and type(cell) is float and not math.isfinite(cell)):
        return None
    return (spec.parse or parse_cell)(cell, column, notation)


def parse_cell(cell: Any, column: Column, notation: Notation) -> Any:
    """Parse a `cell` that is not blank by the kind of its field."""
    spec = column.spec
    if isinstance(cell, dict | list):
        return cell
    if spec.is_numeric and not spec.is_list:
        if isinstance(cell, float | int) and type(cell) is not bool:
            return _convert_number(cell, column)
        return _parse_numeric_text(clean_text(cell), column, Notation(".") if type(cell) is QuantityText else notation)
    text = clean_text(cell)
    is_group = isinstance(spec.kind, type) and issubclass(spec.kind, Record)
    if (is_group or spec.is_list) and text.startswith(("[", "{")):
        return parse_json(text)
    if spec.kind is TorquePoint:
        return parse_curve(text, column.heading, notation._replace(prefers_point=True))
    if not spec.is_list:
        return (
            parse_boolean(text)
            if spec.kind is bool
            else spec.choices.get(normalize_key(text) if spec.choices else "", text)
        )
    # Motor names contain commas; lists of numbers contain decimal commas or fractions of an inch.
    other_separator = ("" if is_us_unit(column.unit) else "/") if spec.is_numeric else "" if is_group else ","
    entries = _split_list(text, other_separator)
    return [_parse_numeric_text(entry, column, notation) for entry in entries] if spec.is_numeric else entries


def _split_list(text: str, other_separator: str = "") -> list[str]:
    entries = text.translate(dict.fromkeys(map(ord, f"|\n{other_separator}"), ";")).split(";")
    return list(filter(None, map(str.strip, entries)))


def _parse_numeric_text(text: str, column: Column, notation: Notation) -> float:
    path = column.spec.path
    if PLAIN_NUMBER.fullmatch(text):
        return _convert_number(float(text), column)
    if path.endswith("_factor") and text.startswith("+"):
        message = t"{text:quoted} may be a surcharge; write the whole factor, such as 1.2 for +20 %"
        raise InputError("", Message("ambiguous_factor", message))
    if path.endswith("ratio"):
        return parse_ratio(text, notation)
    if path.endswith(("diameter_mm", "bolt_circle_mm")):
        text = _DIAMETER_NOTATION.sub("", text)
    if path.endswith("supply_v"):
        text = _PHASE_COUNT.sub("", text)
    text = text.lstrip(next((signs for suffixes, signs in _BOUND_SIGNS.items() if path.endswith(suffixes)), ""))
    if _is_efficiency(path) and text[-1:].isdigit():
        return _convert_number(parse_number(text, None, notation=notation), column)
    return parse_number(text, column.spec.unit, column.unit, notation)


def _is_efficiency(path: str) -> bool:
    return path.endswith(("efficiency", "efficiency_percent"))


def get_plain_range(column: Column) -> tuple[float, float]:
    """Return the range in which a plain number in `column` is its field's value as it stands. It may be empty."""
    spec = column.spec
    is_plain = spec.is_numeric and not (spec.is_list or spec.parse or _is_efficiency(spec.path))
    if not is_plain or find_conversion(column.unit, spec.unit) != (1, 0):
        return 1, 0
    return spec.plausible if spec.plausible and not column.unit else (-_MAX_MAGNITUDE, _MAX_MAGNITUDE)


def _convert_number(number: float, column: Column) -> float:
    spec = column.spec
    if abs(number) > _MAX_MAGNITUDE or math.isnan(number):
        raise InputError("", Message("not_finite", t"must be a finite number, not {number:quoted}"))
    if not _is_efficiency(spec.path):
        return convert(float(number), column.unit, spec.unit) if column.unit else float(number)
    fraction = number / 100 if number >= _MIN_PERCENTAGE else number  # No drive has an efficiency of 1 % or of 93.
    if not 0 <= fraction <= 1:
        raise InputError(
            "", Message("not_an_efficiency", t"{number:g} is not an efficiency; write it like 0.93 or 93 %")
        )
    return round(fraction * 100 if spec.unit else fraction, 10)


def parse_curve(text: str, heading: str, notation: Notation) -> list[dict[str, float]]:
    """Parse `speed:torque` points, in the units that they or `heading` state.

    >>> parse_curve("0:4; 3000 rpm:350 Ncm", "Continuous curve", Notation())
    [{'speed_rpm': 0.0, 'torque_nm': 4.0}, {'speed_rpm': 3000.0, 'torque_nm': 3.5}]
    """
    named, remark = list_units(heading), split_bracketed_unit(heading)[1]
    units = [next((unit for unit in named if find_conversion(unit, target)), "") for target in _CURVE_UNITS.values()]
    if contains_scale(heading) or (not all(units) and remark not in ("", *units)):
        message = t"has a heading whose units are not clear; write them like [rpm:Nm], or in the cells"
        raise InputError("", Message("unclear_curve_units", message))
    points = [point.split(":") for point in _split_list(text)]
    if any(len(point) != len(units) for point in points):
        message = t"{text:quoted} is not a curve; write speed:torque for each point, like 0:4; 3000:3.5"
        raise InputError("", Message("not_a_curve", message))
    return [
        {
            name: parse_number(number, target, unit, notation)
            for (name, target), unit, number in zip(_CURVE_UNITS.items(), units, point, strict=True)
        }
        for point in points
    ]
