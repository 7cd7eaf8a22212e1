"""The errors that the validators of several models share. Field names are relative to the model."""

from collections.abc import Sequence

from gearfit.catalog.errors import InputError
from gearfit.catalog.formatting import join_phrases
from gearfit.catalog.messages import Message


def build_conflict_error(field: str, other_field: str) -> InputError:
    return InputError(
        field, Message("conflicting_fields", t"cannot be combined with {other_field:field}; give one of the two")
    )


def build_missing_error(field: str, alternative_field: str) -> InputError:
    return InputError(
        field, Message("field_or_alternative_required", t"is required; add it, or give {alternative_field:field}")
    )


def build_subject_error(fields: Sequence[str]) -> InputError:
    """Build the error for a request that does not set exactly one of `fields`."""
    field_names = join_phrases(list(fields))
    return InputError(fields[0], Message("one_subject_required", t"give exactly one of {field_names}"))


def check_range_order(min_field: str, minimum: float | None, max_field: str, maximum: float | None) -> None:
    """Raise `InputError` if both bounds are given and `minimum` exceeds `maximum`."""
    if minimum is not None and maximum is not None and minimum > maximum:
        message = Message("inverted_range", t"{minimum:g} is above {max_field:field} {maximum:g}; swap them")
        raise InputError(min_field, message)
