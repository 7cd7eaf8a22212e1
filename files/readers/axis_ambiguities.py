"""Headings of an axis sheet that have two meanings. A row is held unless its own numbers rule out the second."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from gearfit.catalog import load_catalog
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import Question, build_question
from gearfit.files.readers.axis_loads import find_mechanism
from gearfit.files.schemas.axes import LINEAR_MECHANISMS, UNRELATED_COLUMNS
from gearfit.files.tables.cells import is_bare
from gearfit.files.tables.coverage import MAP_OR_KEEP
from gearfit.files.tables.grid import Table, format_cell, is_number_like
from gearfit.files.tables.headings import list_quantities
from gearfit.files.tables.records import UnreadColumn
from gearfit.files.tables.schema import Column

_MIN_MAINS_MOTOR_RPM, _MIN_SERVO_MOTOR_RPM, _MIN_RATIO = 700, 1_000, 3
_OUTPUT_FIELDS = ("speed_rpm", "torque_nm", "peak_torque_nm")
# `Speed in [rpm]` may be the input speed, and an OHL without a unit is usually in lb.
_AMBIGUOUS_HEADING = re.compile(r"(?i)(speed|torque) *in\.? *[\[(]|^ohl$")
# Words of a mapped heading that contradict its field, by the field's suffix.
_CONTRADICTIONS = {
    _OUTPUT_FIELDS: re.compile(r"(?i)motor|servo|input|eingang|antrieb|rms|\b[mtn] ?(1|mot|eff)\b"),
    ("mass_kg",): re.compile(r"(?i)empty|tare|leer|without|ohne"),
    ("diameter_mm",): re.compile(r"(?i)radius|halbmesser|^r\b"),
}


def is_misleading(column: Column, options: TableOptions) -> bool:
    """Return whether the heading may mean something else in any row. `options.keep` confirms a mapped one."""
    path, heading = column.spec.path, column.heading.replace("_", " ")
    if not column.is_mapped:
        return bool(_AMBIGUOUS_HEADING.search(heading))
    patterns = (pattern for suffixes, pattern in _CONTRADICTIONS.items() if path.endswith(suffixes) and "." not in path)
    return any(pattern.search(heading) for pattern in patterns) and not options.is_kept(column.heading)


def may_be_load_input(column: UnreadColumn) -> bool:
    """Return whether an unread `column` has numbers, so that keeping it by default could approve too small a part."""
    are_numbers = all(is_number_like(text) and (is_bare(text) or list_quantities(text)) for text in column.samples)
    return bool(are_numbers or (column.has_numbers and column.units)) and not UNRELATED_COLUMNS.is_heading(
        column.heading
    )


def ask_about_meaning(table: Table, column: Column, options: TableOptions) -> Question:
    path, reference = column.spec.path, table.get_reference(column.index)
    message = Message("ambiguous_heading", t"may mean {path} or something else; {MAP_OR_KEEP}")
    answers = [options.answer_column(path, reference), options.answer_keep(reference)][column.is_mapped :]
    sample = next((text for row in table.sample_rows if (text := format_cell(row.cells[column.index]))), "")
    return build_question(table.locate_heading(column.index), message, *answers, sample=sample, blocking=False)


def resolve_ambiguities(paths: Iterable[str], values: dict[str, Any]) -> list[str]:
    """Return those of the ambiguous `paths` that hold a row, and change its `values` to the more demanding reading."""
    stated, open_paths = dict(values), []
    for path in (path for path in paths if path in stated):
        if path.startswith("motor.") and _is_library_motor(stated):
            del values[path]  # The motor keeps the library's value.
        elif path == "shaft_load.axial_force_n" and find_mechanism(stated) == "ball_screw":
            values.setdefault("process_force_n", stated[path])  # A screw's thrust takes torque.
            continue
        elif _is_unambiguous(path, stated):
            continue
        open_paths.append(path)
    return open_paths


def _is_library_motor(values: Mapping[str, Any]) -> bool:
    """A motor with a name and no shaft diameter may be in the caller's own catalog."""
    name = values.get("motor.designation", values.get("motor"))
    if not isinstance(name, str):
        return name is not None
    return "motor.shaft_diameter_mm" not in values or load_catalog().motors.has_name(name)


def _is_unambiguous(path: str, values: Mapping[str, Any]) -> bool:
    numbers = {name: abs(value) for name, value in values.items() if type(value) is float}
    value, load_torque_nm = numbers.get(path, 0), max(numbers.get(name, 0) for name in _OUTPUT_FIELDS[1:])
    has_other_motor_values = any(name.startswith("motor.") and name != path for name in values)
    match path:
        case "speed_rpm":
            return value < _MIN_MAINS_MOTOR_RPM
        case "orientation":  # A gearbox that is mounted level may still drive a lift.
            return bool(values[path] != "horizontal" or find_mechanism(values) not in LINEAR_MECHANISMS)
        case "moves_per_minute":  # A cycle there and back has two moves.
            return bool(values.get("repeats", "one_way") == "one_way")
        case "requirements.max_mass_kg":  # Below the moved mass, it can only limit the gearbox.
            return value <= numbers.get("mass_kg", value)
        case "shaft_load.axial_force_n":  # Beside a wheel, it may act along the shaft or along the travel.
            is_linear = find_mechanism(values) in LINEAR_MECHANISMS
            return not (value and is_linear) or "process_force_n" in values or "shaft_load.radial_force_n" in values
        case "motor.rated_speed_rpm" | "motor.max_speed_rpm":  # A motor turns faster than its load.
            min_rpm = max(_MIN_SERVO_MOTOR_RPM, _MIN_RATIO * numbers.get("speed_rpm", 0))
            return value >= min_rpm and (has_other_motor_values or path == "motor.rated_speed_rpm")
        case _ if path.startswith("motor.") and path.endswith("_nm"):  # It has less torque too.
            return value < load_torque_nm if load_torque_nm else has_other_motor_values
    return path.startswith("motor.")
