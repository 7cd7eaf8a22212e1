"""The base of every validated record, and the number types that they share."""

import types
import typing
from collections.abc import Sequence
from enum import StrEnum
from functools import cache
from typing import Annotated, Any, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from gearfit.catalog.errors import InputError, Violation, suggest_name, truncate_violations
from gearfit.catalog.messages import Message

# Far outside any real machine, but small enough that no product of inputs overflows.
MAX_MAGNITUDE = 1e12
MIN_MAGNITUDE = 1e-9
MAX_VIOLATIONS = 50

Signed = Annotated[float, Field(ge=-MAX_MAGNITUDE, le=MAX_MAGNITUDE)]
NonNegative = Annotated[float, Field(ge=0, le=MAX_MAGNITUDE)]
Positive = Annotated[float, Field(ge=MIN_MAGNITUDE, le=MAX_MAGNITUDE)]
Name = Annotated[str, Field(max_length=200)]

# By Pydantic's error type.
_EXPECTED_TYPES = {
    "finite_number": "a finite number",
    "float_parsing": "a number",
    "float_type": "a number",
    "int_parsing": "a whole number",
    "int_from_float": "a whole number",
    "string_type": "text",
    "bool_parsing": "true or false",
    "model_type": "a group of named fields",
    "tuple_type": "a list",
}


class Record(BaseModel):
    """An immutable model that rejects unknown keys and non-finite numbers."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _reject_boolean_numbers(cls, data: Any) -> Any:
        """Reject a boolean in a numeric field, which Pydantic would convert to 0 or 1."""
        if isinstance(data, dict) and bool in map(type, data.values()):
            for name, field in get_field_types(cls).items():
                if field.kind in (float, int) and isinstance(data.get(name), bool):
                    raise InputError(name, _build_type_message("a number", data[name]))
        return data

    @classmethod
    def parse(cls, data: object) -> Self:
        """Validate plain data. Raise `InputError` with a field path and a remedy for each violation."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            details = error.errors(include_url=False)
            # A list whose entries all failed is reported as empty too, which would mislead.
            details = [detail for detail in details if detail["type"] != "too_short" or not detail["input"]]
            violations = [each for detail in details[:MAX_VIOLATIONS] for each in _build_violations(cls, detail)]
            raise InputError.from_violations(
                truncate_violations(violations, MAX_VIOLATIONS, omitted_count=len(details[MAX_VIOLATIONS:]))
            ) from None


def intern_fields_set(record: Record, known: dict[frozenset[str], set[str]]) -> None:
    """Share equal `model_fields_set` objects through `known`. One takes half as much memory as the record's values."""
    names = known.setdefault(frozenset(record.model_fields_set), record.model_fields_set)
    object.__setattr__(record, "__pydantic_fields_set__", names)


class WordEnum(StrEnum):
    """An enum that also accepts a member's name in any case: `pareto` for `RANKING_PARETO`."""

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        normalized = str(value).strip().upper().replace("-", "_").replace(" ", "_")
        return next((member for member in cls if normalized in (member.name, member.value.upper())), None)

    @property
    def word(self) -> str:
        return self.name.lower()


def format_field_path(location: Sequence[int | str]) -> str:
    """Format `("segments", 0, "torque_nm")` as `segments[0].torque_nm`."""
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step[:60]}" for step in location).lstrip(".")


def unwrap_type(annotation: Any) -> Any:
    """Return the type of a field's values, without `Annotated`, `| None` or the list around them."""
    while typing.get_origin(annotation) in (Annotated, typing.Union, types.UnionType, tuple, list):
        annotation = typing.get_args(annotation)[0]
    return annotation


class FieldType(NamedTuple):
    kind: Any
    is_list: bool


@cache
def get_field_types(model: type[BaseModel]) -> dict[str, FieldType]:
    return {
        name: FieldType(unwrap_type(field.annotation), typing.get_origin(field.annotation) is tuple)
        for name, field in model.model_fields.items()
    }


def resolve_field_type(model: type[BaseModel], location: Sequence[int | str]) -> Any:
    """Return the value type of the field at `location`, or None if there is no such field."""
    found: Any = model
    for step in location:
        if isinstance(step, str):
            field = getattr(found, "model_fields", {}).get(step)
            found = unwrap_type(field.annotation) if field else None
    return found


def _build_violations(model: type[BaseModel], detail: ErrorDetails) -> Sequence[Violation]:
    path = format_field_path(detail["loc"])
    if isinstance(cause := detail.get("ctx", {}).get("error"), InputError):
        return cause.prefix_fields(path).violations
    return [Violation(path, _translate_error(model, detail))]


def _build_type_message(expected_type: str, value: object) -> Message:
    return Message("wrong_type", t"must be {expected_type}, not {value:quoted}")


def _translate_error(model: type[BaseModel], detail: ErrorDetails) -> Message:
    """Convert one of Pydantic's errors to a message with a remedy."""
    location, value = detail["loc"], detail["input"]
    match detail["type"], detail.get("ctx", {}):
        case error_type, _ if error_type in _EXPECTED_TYPES:
            message = _build_type_message(_EXPECTED_TYPES[error_type], value)
        case "missing", _:
            message = Message("field_required", t"is required; add it")
        case "extra_forbidden", _:
            known_fields = getattr(resolve_field_type(model, location[:-1]), "model_fields", ())
            remedy = suggest_name(str(location[-1]), known_fields)
            message = Message("unknown_field", t"is not a known field; {remedy}")
        case "enum", _:
            choices = ", ".join(member.word for member in resolve_field_type(model, location))
            message = Message("unknown_choice", t"{value:quoted} is not known; use one of {choices}")
        case "greater_than_equal", {"ge": minimum} if minimum == MIN_MAGNITUDE:
            message = Message("not_positive", t"must be above zero, not {value:quoted}")
        case "greater_than_equal", {"ge": minimum}:
            message = Message("below_minimum", t"must be {minimum:g} or more, not {value:quoted}")
        case "less_than_equal", {"le": maximum}:
            message = Message("above_maximum", t"must be {maximum:g} or less, not {value:quoted}")
        case "too_long", {"actual_length": entry_count, "max_length": max_count}:
            message = Message("too_many_entries", t"has {entry_count} entries; send at most {max_count}")
        case "too_short", {"min_length": min_count}:
            message = Message("too_few_entries", t"is empty; give at least {min_count}")
        case "string_too_long", {"max_length": max_length}:
            message = Message("text_too_long", t"is too long; keep it within {max_length} characters")
        case _:
            reason = detail["msg"].removeprefix("Value error, ")
            message = Message("invalid_value", t"{reason}, not {value:quoted}")
    return message
