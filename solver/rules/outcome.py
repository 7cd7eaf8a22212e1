"""The result of a rule: status, demand and limit arrays that broadcast to (motors, rows)."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE, Mask, Statuses, Values
from gearfit.solver.choices.case import Case
from gearfit.solver.rules.notes import Note, build_limit_note

# Ordered by severity: the worse of two statuses is the larger.
ABSENT, SKIPPED, PASS, CONFIRM, FAIL = (np.int8(code) for code in range(-3, 2))


UNPUBLISHED = build_limit_note(Message("limit_unpublished", t"The maker publishes no limit; ask for it."))


@dataclass(slots=True)
class Outcome:
    status: Statuses | np.int8
    demand: Values = np.nan
    limit: Values = np.nan
    formula: str = ""
    notes: Sequence[Note] = ()
    terms: Mapping[str, Any] = field(default_factory=dict)
    has_utilization: bool = True
    """Whether demand / limit is a meaningful utilization."""
    torque_cap_nm: Values | None = None
    """The maximum output torque that this rule permits a motor to apply."""


type Check = Callable[[Case], Outcome | None]
"""A rule's calculation. It returns None if the maker's method has no such rule.

It runs on any subset of the motors and rows, so the status of a choice must not depend on the other choices. A status
that depends on the motor must have a motor axis. The outcome may be cached, so a caller copies it before modifying it.
"""


def compute_status(demand: Values, limit: Values) -> Statuses:
    """Return PASS or FAIL, or CONFIRM where `demand` or `limit` is NaN."""
    ceiling = np.multiply(limit, TOLERANCE)
    status: Statuses = (demand > ceiling).view(np.int8) - (demand <= ceiling).view(np.int8)
    return status


def mask_failures(demand: Values, limit: Values) -> Mask:
    """Return where `compute_status` is FAIL."""
    fails: Mask = np.greater(demand, np.multiply(limit, TOLERANCE))
    return fails


def compare(demand: Values, limit: Values, formula: str, *notes: Note, **terms: Any) -> Outcome:
    """Return the outcome of `demand` ≤ `limit`. `terms` are the values of the symbols in `formula`."""
    return Outcome(compute_status(demand, limit), demand, limit, formula, notes, terms)


def select_pass(otherwise: np.int8 | Statuses, mask: Mask | np.bool_ | bool) -> Statuses:
    return np.where(mask, PASS, otherwise)


def confirm_where(outcome: Outcome, mask: Mask | np.bool_ | bool, note: Note) -> Outcome:
    """Change PASS to CONFIRM where `mask` is true, and add `note` wherever that gives CONFIRM. Modifies `outcome`."""
    # Screening detects a dependency on the motor by the shape of the status, so a mask by motor is always applied.
    if np.count_nonzero(mask) or (type(mask) is np.ndarray and mask.ndim > 1 and len(mask) > 1):
        outcome.status = outcome.status + ((outcome.status == PASS) & mask).view(np.int8)
        outcome.notes = (note.apply_to((outcome.status == CONFIRM) & mask), *outcome.notes)
    return outcome


def build_skipped_outcome(note: Note) -> Outcome:
    return Outcome(SKIPPED, notes=(note,))
