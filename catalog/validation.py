"""Validation errors that several parts of the catalog loader share."""

from collections.abc import Collection

from gearfit.catalog.errors import InputError, suggest_name
from gearfit.catalog.messages import Message


def check_known_name(field: str, name: str, known: Collection[str]) -> None:
    """Raise `InputError` for `field`, with a suggestion, unless `name` is in `known`."""
    if name not in known:
        suggestion = suggest_name(name, known)
        raise InputError(field, Message("unknown_name", t"{name:quoted} is not known; {suggestion}"))


def build_duplicate_error(key: str, name: str) -> InputError:
    text = t"the {key} {name:quoted} occurs twice in the catalog; remove or rename one"
    return InputError("", Message("duplicate_entry", text))


def describe_duplicate_key(key: str) -> Message:
    return Message("duplicate_key", t"{key:quoted} is given twice; keep one")


def describe_invalid_regex(reason: Exception) -> Message:
    return Message("invalid_regex", t"is not a regular expression ({reason}); correct it")
