"""Merge the outcomes of one rule over several loads, or over the windings of a motor family."""

import functools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Indices, Mask, Statuses, Values
from gearfit.solver.rules.notes import Note
from gearfit.solver.rules.outcome import CONFIRM, FAIL, PASS, Outcome
from gearfit.solver.rules.ranges import resolve_range

_MAX_ARGMIN_ROW_COUNT = 100


def _compute_utilization(outcome: Outcome) -> Any:
    """Return demand / limit, with 1 for an unknown limit and 0 for an unknown demand."""
    utilization = np.divide(outcome.demand, outcome.limit)
    if np.count_nonzero(utilization != utilization):
        utilization = np.divide(outcome.demand, np.where(outcome.limit == outcome.limit, outcome.limit, 1.0))
        utilization = np.where(utilization == utilization, utilization, 0.0)
    return utilization


def merge_worst_outcome(first: Outcome | None, second: Outcome | None) -> Outcome | None:
    """Return, for each choice, the outcome with the worse status, and within a status the higher utilization."""
    if first is None or second is None or first is second:
        return first or second
    is_higher = _compute_utilization(second) > _compute_utilization(first)
    return select_outcome((second.status > first.status) | (is_higher & (second.status == first.status)), first, second)


def select_outcome(takes_second: Mask, first: Outcome, second: Outcome) -> Outcome:
    """Return `second` where `takes_second`, and `first` elsewhere. The torque cap is the lower of the two."""
    formula = first.formula if first.formula == second.formula else f"the worse of: {first.formula} | {second.formula}"
    cap_nm = merge_torque_caps([first, second])
    if (count := np.count_nonzero(takes_second)) in (0, takes_second.size):
        only = second if count else first
        if only.status.shape == takes_second.shape:  # the shape shows whether a result depends on the motor
            values = only.status, only.demand, only.limit
            return Outcome(*values, formula, only.notes, only.terms, first.has_utilization, cap_nm)
    takes_first = ~takes_second
    return Outcome(
        _select_value(takes_second, first.status, second.status),
        _select_value(takes_second, first.demand, second.demand),
        _select_value(takes_second, first.limit, second.limit),
        formula,
        [restrict_note(note, takes_first) for note in first.notes]
        + [restrict_note(note, takes_second) for note in second.notes],
        _SelectedTerms(takes_second, first.terms, second.terms),
        first.has_utilization,
        cap_nm,
    )


def _select_value(takes_second: Mask, first: Any, second: Any) -> Any:
    return first if first is second else np.where(takes_second, second, first)


class _SelectedTerms(Mapping[str, Any]):
    """The terms of two outcomes, selected when they are read. Only an explanation reads them."""

    def __init__(self, takes_second: Mask, first: Mapping[str, Any], second: Mapping[str, Any]) -> None:
        self._takes_second, self._first, self._second = takes_second, first, second

    def __getitem__(self, symbol: str) -> Any:
        return _select_value(self._takes_second, self._first.get(symbol, np.nan), self._second.get(symbol, np.nan))

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys((*self._first, *self._second)))

    def __len__(self) -> int:
        return len({*self._first, *self._second})


def merge_torque_caps(outcomes: Sequence[Outcome]) -> Values | None:
    caps_nm = [outcome.torque_cap_nm for outcome in outcomes if outcome.torque_cap_nm is not None]
    return functools.reduce(np.minimum, caps_nm) if caps_nm else None


def restrict_note(note: Note, mask: Mask) -> Note:
    return note.apply_to(mask if note.mask is True else note.mask & mask)


class Family:
    """The statuses of a motor whose name leaves the winding open, as a range over its windings.

    A row fails if every winding fails some rule, even if not the same one.
    """

    def __init__(self, names: Sequence[str], statuses: Statuses, always_fails: Mask) -> None:
        """`statuses` has the shape (rules, windings, rows). `always_fails` marks the rows that another rule fails."""
        self._names, self._statuses = names, statuses
        failure_count = np.add.reduce(statuses == FAIL, axis=0, dtype=np.int8)
        self._best_winding: Indices = _find_first_minimum(failure_count)
        self._is_rejected: Mask = always_fails | np.logical_and.reduce(failure_count, axis=0)
        best, worst = np.minimum.reduce(statuses, axis=1), np.maximum.reduce(statuses, axis=1)
        self._differs: Mask = worst != best
        self.dependency_mask: Mask = self._differs & (worst >= CONFIRM) & ~self._is_rejected
        """Shape (rules, rows): the status is confirm only because the winding is not named."""
        best_winding_status = statuses[:, self._best_winding, np.arange(statuses.shape[2])]
        self.status: Statuses = np.where(self._is_rejected, best_winding_status, resolve_range(best, worst))

    def select_reported_winding(self, outcome: Outcome, rows: Indices, outcome_rows: Indices) -> Indices:
        """Return the winding to report for each of `rows`: the worst, or for a rejected row the one that fails least.

        `outcome_rows` are the indices of the same rows in the arrays of `outcome`.
        """
        status, demand, limit = (
            _take_rows(values, outcome_rows) for values in (outcome.status, outcome.demand, outcome.limit)
        )
        with np.errstate(all="ignore"):
            severity = np.asarray(status + np.arctan(_compute_utilization(Outcome(status, demand, limit))) / np.pi)
        worst = _find_first_minimum(-severity) if severity.ndim > 1 else 0
        return np.where(self._is_rejected[rows], self._best_winding[rows], worst)

    def reduce_to_reported_winding(self, outcome: Outcome, rows: Indices) -> Outcome:
        """Return `outcome`, which covers `rows`, with the demand and limit of each row's reported winding."""
        outcome_rows = np.arange(len(rows))
        winding = self.select_reported_winding(outcome, rows, outcome_rows)
        demand, limit = (
            values[winding, outcome_rows if values.shape[1] > 1 else 0] if is_by_winding(values) else values
            for values in map(np.asarray, (outcome.demand, outcome.limit))
        )
        return replace(outcome, demand=demand, limit=limit)

    def describe_dependency(self, row: int) -> Message:
        """Return the note for a `row` whose verdict depends on the winding."""
        statuses = self._statuses[self._differs[:, row], :, row].max(axis=0, initial=PASS).tolist()
        windings = [name for name, status in zip(self._names, statuses, strict=True) if status == min(statuses)]
        return Message(
            "depends_on_winding",
            t"It depends on the winding; name one of those that work best: {windings:list}.",
            field="axis.motor.designation",
        )


def is_by_winding(values: Any) -> bool:
    return type(values) is np.ndarray and values.ndim > 1 and len(values) > 1


def has_winding_values(outcome: Outcome, *, with_terms: bool) -> bool:
    """Return whether any array of `outcome` differs by winding. Its terms count only `with_terms`."""
    arrays = [outcome.status, outcome.demand, outcome.limit, *(note.mask for note in outcome.notes)]
    return any(map(is_by_winding, [*arrays, *outcome.terms.values()] if with_terms else arrays))


def _take_rows(values: Any, rows: Indices) -> Any:
    return values.take(rows, axis=-1) if type(values) is np.ndarray and values.shape[-1:] > (1,) else values


def _find_first_minimum(by_winding: NDArray[Any]) -> Indices:
    """Return `argmin` over the windings. NumPy's own is slow along so short an axis if there are many rows."""
    if by_winding.shape[1] <= _MAX_ARGMIN_ROW_COUNT:
        return np.asarray(by_winding.argmin(axis=0))
    minimum, *others = by_winding
    first = np.zeros(len(minimum), dtype=np.intp)
    for winding, values in enumerate(others, 1):
        first[values < minimum] = winding
        minimum = np.minimum(minimum, values)
    return first
