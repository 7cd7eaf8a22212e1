"""Requests from YAML and JSON, where numbers may carry units and keys may be in proto JSON's camel case."""

import functools
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from gearfit.catalog.documents import read_document
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.records import Record, WordEnum, format_field_path, get_field_types
from gearfit.files.tables.numbers import POINT_NOTATION, parse_boolean, parse_number, parse_ratio
from gearfit.files.tables.units import get_field_unit
from gearfit.solver.spec.axis import Axis

_CAMEL_CASE_BOUNDARY = re.compile("(?<=[a-zA-Z0-9])(?=[A-Z])")


def read_request_data(path: Path) -> dict[str, Any]:
    """Return a request file's content. A file that holds only an axis becomes the request's `axis`."""
    document = read_document(path)
    if not isinstance(document, dict):
        raise InputError(
            str(path), Message("not_a_request", t"must hold named fields, starting with `axis:`; see the examples")
        )
    is_bare_axis = (
        "axis" not in document and "axes" not in document and not Axis.model_fields.keys().isdisjoint(document)
    )
    return {"axis": document} if is_bare_axis else document


def parse_request[R: Record](model: type[R], data: Any) -> R:
    """Validate a file's data, converting any units. Raises `InputError` with field paths."""
    return model.parse(normalize_request(model, data, with_units=True))


def normalize_request(model: type[Record], data: Any, *, with_units: bool, location: Sequence[str | int] = ()) -> Any:
    """Return `data` with snake-case keys, without nulls and with its numbers parsed. Validation reports the rest."""
    if not isinstance(data, dict):
        return data
    result, fields = {}, get_field_types(model)
    for stated_key, value in data.items():
        key = stated_key if stated_key in fields else _CAMEL_CASE_BOUNDARY.sub("_", stated_key).lower()
        if key not in fields:
            result[stated_key] = value
        elif key in result:
            raise InputError(
                format_field_path([*location, key]), Message("duplicate_field", t"is given twice; keep one")
            )
        elif value is not None:
            (kind, is_list), key_location = fields[key], [*location, key]
            if is_list and with_units and isinstance(value, str):
                value = [entry.strip() for entry in value.split(",")]
            if is_list and isinstance(value, list):
                result[key] = [
                    _normalize_value(kind, key, entry, with_units, [*key_location, index])
                    for index, entry in enumerate(value)
                ]
            elif (normalized := _normalize_value(kind, key, value, with_units, key_location)) is not None:
                result[key] = normalized
    return result


def _normalize_value(kind: Any, name: str, value: Any, with_units: bool, location: Sequence[str | int]) -> Any:
    if kind is float and type(value) is float:
        return value
    if isinstance(kind, type) and issubclass(kind, Record):
        return normalize_request(kind, value, with_units=with_units, location=location)
    try:
        if isinstance(kind, type) and issubclass(kind, WordEnum):
            if type(value) is int and 0 < value <= len(kind):  # proto JSON may give an enum's number
                return list(kind)[value - 1]
            return None if value == 0 or str(value).endswith("_UNSPECIFIED") else value
        if kind in (float, int) and isinstance(value, bool):
            raise InputError("", Message("not_a_number", t"must be a number, not {value:quoted}"))
        if isinstance(value, str):
            value.encode()
            if not value.strip() and kind not in (float, int):
                return None if not isinstance(location[-1], int) else value
            if with_units and kind is float and name.endswith("ratio"):
                return parse_ratio(value, notation=POINT_NOTATION)
            if with_units and kind in (float, int):
                return parse_number(value, get_field_unit(name), notation=POINT_NOTATION)
            if with_units and kind is bool:
                return parse_boolean(value)
    except InputError as error:
        raise error.prefix_fields(format_field_path(location)) from None
    except UnicodeEncodeError:
        message = Message("invalid_unicode", t"holds half of a surrogate pair; send valid Unicode")
        raise InputError(format_field_path(location), message) from None
    return value


def replace_field(data: Mapping[str, Any], path: str, value: Any) -> dict[str, Any]:
    """Return a copy of `data` with `value` at a `path` such as `axis.cycle.segments[0].torque_nm`. None clears it."""
    return replace_fields(data, {path: value})


@functools.lru_cache(maxsize=1024)
def _split_path(path: str) -> tuple[str | int, ...]:
    steps = path.replace("[", ".").replace("]", ".").split(".")
    return tuple(int(step) if step.isdecimal() else step for step in steps if step)


def replace_fields(data: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """Return a copy of `data` with `values` set by path: groups before their fields, list entries in order."""
    changed = dict(data)
    for path in sorted(values, key=_get_sort_key):
        if not (steps := _split_path(path)) or isinstance(steps[0], int):
            message = Message("invalid_field_path", t"is not a field path; write it like axis.steady.torque_nm")
            raise InputError(path, message)
        changed = _replace_value(changed, steps, values[path], path)
    return changed


@functools.lru_cache(maxsize=1024)
def _get_sort_key(path: str) -> tuple[int, tuple[int, ...]]:
    return path.count("."), tuple(step for step in _split_path(path) if isinstance(step, int))


def _replace_value(node: Any, steps: Sequence[str | int], value: Any, path: str) -> Any:
    if not steps:
        return value
    step, *rest = steps
    if isinstance(step, str):
        fields = node if isinstance(node, dict) else {}
        if (entry := _replace_value(fields.get(step), rest, value, path)) is None:
            return {key: other for key, other in fields.items() if key != step}
        return fields | {step: entry}
    entries = list(node) if isinstance(node, list) else []
    if step > (missing_index := len(entries)):
        message = t"entry {missing_index} is missing; number the entries from 0, without gaps"
        raise InputError(path, Message("missing_list_entry", message))
    entries[step : step + 1] = [_replace_value(entries[step] if step < len(entries) else None, rest, value, path)]
    return entries
