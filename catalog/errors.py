"""The exceptions that every layer raises: for invalid input, and for work that failed."""

import difflib
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gearfit.catalog.formatting import format_names
from gearfit.catalog.messages import Message, to_message

_TRUNCATION_CODE = "violations_omitted"


class Violation(NamedTuple):
    """One invalid value: its location (a field path, or a file and cell) and a `Message` with the remedy."""

    field: str
    message: str

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else str(self.message)

    @property
    def code(self) -> str:
        return to_message(self.message).code

    @property
    def omitted_count(self) -> int:
        """The number of violations that this entry stands for if it ends a truncated list, else 0."""
        message = to_message(self.message)
        return int(message.parameters["omitted_count"]) if message.code == _TRUNCATION_CODE else 0


def truncate_violations(violations: Sequence[Violation], max_count: int, omitted_count: int = 0) -> list[Violation]:
    """Return the first `max_count` violations, and an entry that counts the others and those omitted earlier."""
    listed = [violation for violation in violations if not violation.omitted_count]
    omitted_count += len(listed[max_count:]) + sum(violation.omitted_count for violation in violations)
    if not omitted_count:
        return listed
    noun = "fault" if omitted_count == 1 else "faults"
    message = Message(_TRUNCATION_CODE, t"and {omitted_count:,} more {noun}, not listed; correct these and try again")
    return [*listed[:max_count], Violation("", message)]


class InputError(ValueError):
    """Invalid input. If `violations` is truncated, its last entry counts the omitted ones."""

    def __init__(self, field: str, message: str, more: Sequence[Violation] = ()) -> None:
        super().__init__(field, message, tuple(more))
        self.violations = (Violation(field, message), *more)

    def __str__(self) -> str:
        return "\n".join(map(str, self.violations))

    @classmethod
    def from_violations(cls, violations: Iterable[Violation]) -> InputError:
        first, *more = violations
        return cls(first.field, first.message, more)

    def prefix_fields(self, parent: str, separator: str = ".") -> InputError:
        """Return the same error with `parent` and `separator` before each violation's field."""
        return self.from_violations(
            violation
            if violation.omitted_count
            else violation._replace(field=separator.join(filter(None, (parent, violation.field))))
            for violation in self.violations
        )


class VersionMismatchError(InputError):
    """The request pins a catalog or price version that is no longer the current one."""


class WorkError(Exception):
    """The input may be valid, but a server, a process or a cluster failed."""

    headline = "the work could not be finished"


def suggest_name(name: str, known: Iterable[str]) -> Message:
    """Return the remedy for an unknown `name`: the closest of `known`, else a list of them."""
    names = list(known)
    names_by_casefold = {each.casefold(): each for each in names}
    if matches := difflib.get_close_matches(name[:100].casefold(), names_by_casefold, n=1):
        suggestion = names_by_casefold[matches[0]]
        return Message("name_suggestion", t"did you mean {suggestion:quoted}?")
    known_names = format_names(names, max_count=25)
    return Message("known_names", t"use one of {known_names}")
