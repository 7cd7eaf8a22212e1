"""Parse a motor series: its table of motors, and the options in its order numbers."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import LibraryMotor, MotorDetail, MotorSeries
from gearfit.catalog.validation import check_known_name, describe_duplicate_key, describe_invalid_regex

_UNKNOWN_CELL = "-"
_CELL_SEPARATOR = re.compile(r"\s{2,}|\t")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_UNREAD_GROUP_PREFIX = "unread"
_CONDITION_FIELDS = {"motors", "when", "unknown"}
_CUMULATIVE_FIELDS = {"notes", "rating_notes", "mounting_doubts"}


class ParsedMotorNumber(NamedTuple):
    """An order number, split into the named groups of its pattern."""

    name: str
    """The designation or family name that the number resolves to."""
    groups: Mapping[str, str]

    @property
    def unread(self) -> list[str]:
        return [
            text.strip("-") for group, text in self.groups.items() if text and group.startswith(_UNREAD_GROUP_PREFIX)
        ]


def parse_motor_table(series: MotorSeries) -> list[LibraryMotor]:
    """Return the motors of `series`. Raises `InputError` with a field path relative to the series."""
    _check_columns(series)
    unconditional = [(detail.motors or "", detail) for detail in series.details if not detail.when]
    motors = []
    for index, row in enumerate(series.rows):
        try:
            values = {"maker": series.maker, "source": series.source} | _parse_row(series, row)
            designation = values.get("designation", "")
            for prefixes, detail in unconditional:
                if designation.startswith(prefixes):
                    _apply_detail(detail, values)
            motors.append(LibraryMotor.parse(values))
        except InputError as error:
            raise error.prefix_fields(f"rows[{index}]") from None
    return motors


def _check_columns(series: MotorSeries) -> None:
    for column in series.columns:
        check_known_name("columns", column, LibraryMotor.model_fields)
        if series.columns.count(column) > 1:
            raise InputError("columns", describe_duplicate_key(column))


def _parse_row(series: MotorSeries, row: str) -> dict[str, Any]:
    cells = _CELL_SEPARATOR.split(row.strip())
    cell_count, column_count = len(cells), len(series.columns)
    if cell_count != column_count:
        text = t"has {cell_count} cells for {column_count} columns; separate cells by two spaces, with - for unknown"
        raise InputError("", Message("cell_count_mismatch", text))
    return {column: cell for column, cell in zip(series.columns, cells, strict=True) if cell != _UNKNOWN_CELL}


def _apply_detail(detail: MotorDetail, values: dict[str, Any]) -> None:
    for name in detail.model_fields_set - _CONDITION_FIELDS:
        value = getattr(detail, name)
        values[name] = (*values.get(name, ()), *value) if name in _CUMULATIVE_FIELDS else value
    values.update(dict.fromkeys(detail.unknown))


def check_series(series: MotorSeries, motors: list[LibraryMotor]) -> None:
    """Raise `InputError` for a detail or number pattern that can never apply, which would silently drop its caveat."""
    for index, family in enumerate(series.families):
        _compile_regex(f"families[{index}]", family)
    all_groups: set[str] = set()
    for index, form in enumerate(series.numbers):
        groups = set(_compile_regex(f"numbers[{index}].pattern", form.pattern).groupindex)
        if group := min(set(_PLACEHOLDER.findall(form.motor)) - groups, default=""):
            message = Message("missing_group", t"the pattern has no group {group:quoted}; add it")
            raise InputError(f"numbers[{index}].motor", message)
        all_groups |= groups
    for index, detail in enumerate(series.details):
        for group, expression in detail.when.items():
            if group not in all_groups:
                message = Message("missing_group", t"no number has a group {group:quoted}; correct it")
                raise InputError(f"details[{index}].when", message)
            _compile_regex(f"details[{index}].when", expression)
        for prefix in detail.motors:
            if not any(motor.designation.startswith(prefix) for motor in motors):
                message = Message("selector_unmatched", t"no row begins with {prefix:quoted}; correct it")
                raise InputError(f"details[{index}].motors", message)


def _compile_regex(field: str, expression: str) -> re.Pattern[str]:
    try:
        return re.compile(expression)
    except (re.error, OverflowError) as error:
        raise InputError(field, describe_invalid_regex(error)) from None


def parse_motor_number(series: MotorSeries, number: str) -> Iterator[ParsedMotorNumber]:
    """Yield each match of `number`, which is in upper case, without spaces, and with `-` for other separators."""
    for form in series.numbers:
        if match := re.fullmatch(form.pattern, number):
            groups = match.groupdict("")
            pieces = _PLACEHOLDER.split(form.motor)
            pieces[1::2] = [groups[group] for group in pieces[1::2]]
            yield ParsedMotorNumber("".join(pieces), groups)


def apply_number_options(motor: LibraryMotor, series: MotorSeries, row: str, groups: Mapping[str, str]) -> LibraryMotor:
    """Return `motor` with the details applied that match the designation `row` and its order number's `groups`."""
    values = dict(vars(motor))
    for detail in series.details:
        applies = detail.when and row.startswith(detail.motors or "")
        if applies and all(re.fullmatch(expected, groups.get(group, "")) for group, expected in detail.when.items()):
            _apply_detail(detail, values)
    return motor.model_copy(update=values)
