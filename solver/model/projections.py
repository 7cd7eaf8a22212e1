"""Evaluate each rule of a case with many motors only for the motors and rows that it can tell apart.

A rule's inputs are declared here as ids: equal ids mean equal results. A rule without a declaration is evaluated for
two motors, and the shape of its status shows whether it depends on the motor.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearfit.solver.arrays import Indices, Mask
from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.groups import assign_ids, group_by_id, reduce_any
from gearfit.solver.choices.motors import Motors
from gearfit.solver.choices.rows import Rows
from gearfit.solver.model.evaluation import Evaluation, Policy
from gearfit.solver.model.rule_results import RuleResult
from gearfit.solver.model.tiers import Flags
from gearfit.solver.rules.registry import RULES, Rule
from gearfit.solver.stop import Stop

# A tile is evaluated at once: small enough for the processor's cache, and for a deadline to be noticed.
_CHOICES_PER_TILE = 100_000
_MAX_MOTORS_PER_TILE = 400
_MAX_SHARED_CHOICES = 200_000


class RuleGroup(NamedTuple):
    """Rules with the same inputs. Each function returns ids; None means that every motor or row is distinct."""

    rules: tuple[Rule, ...]
    compute_motor_ids: Callable[[Motors], Indices] | None = None
    compute_row_ids: Callable[[Rows], Indices] | None = None
    is_shared: bool = False
    """The rules cache results that do not depend on the load, so requests with the same offer share a projection."""


def _get_rules(*rule_ids: str) -> tuple[Rule, ...]:
    return tuple(rule for rule in RULES if rule.id in rule_ids)


def _compute_interface_ids(motors: Motors) -> Indices:
    return motors.interface_id


def _compute_weight_ids(motors: Motors) -> Indices:
    return assign_ids((motor.mass_kg, motor.center_of_mass_mm) for motor in motors.listed)


def _compute_brake_ids(motors: Motors) -> Indices:
    """Without a brake torque the stop torque is unknown, so the rotor and the shaft (by its hub) have no effect."""
    return assign_ids(
        (motor.has_brake, is_from_library)
        if motor.brake_torque_nm is None
        else (motor.brake_torque_nm, motor.inertia_kgcm2, motor.shaft_diameter_mm)
        for motor, is_from_library in zip(motors.listed, motors.has_library_ratings.ravel().tolist(), strict=True)
    )


def _compute_ratio_ids(rows: Rows) -> Indices:
    return rows.get_labels("ratio")[1]


def _compute_drive_train_ids(rows: Rows) -> Indices:
    return rows.columns.drive_train_id[rows.gearbox]


def _compute_rating_ids(rows: Rows) -> Indices:
    return rows.columns.rating_id[rows.gearbox]


def _compute_weight_limit_ids(rows: Rows) -> Indices:
    """The frame determines the bounds of an unpublished limit, and the methods determine the check."""
    method = np.searchsorted(rows.columns.method_starts, rows.gearbox, side="right")
    ids = (rows.frame, method, *(rows.get_labels(name)[1] for name in ("max_motor_mass_kg", "max_motor_moment_nm")))
    return np.asarray(np.ravel_multi_index(ids, [each.max(initial=0) + 1 for each in ids]))


INTERFACE_GROUP = RuleGroup(
    _get_rules("shaft_diameter", "shaft_length", "adapter", "length"), _compute_interface_ids, is_shared=True
)
# A screening evaluates them in this order, so the cheap ones that reject many choices come first.
_DECLARED_GROUPS = (
    INTERFACE_GROUP,
    RuleGroup(
        _get_rules("motor_weight", "motor_bending_moment"),
        _compute_weight_ids,
        _compute_weight_limit_ids,
        is_shared=True,
    ),
    RuleGroup(_get_rules("motor_speed", "inertia_ratio", "brake_holding"), None, _compute_ratio_ids),
    RuleGroup(_get_rules("motor_peak_torque", "motor_rms_torque"), None, _compute_drive_train_ids),
    RuleGroup(_get_rules("emergency_stop", "emergency_force"), _compute_brake_ids, _compute_rating_ids),
)
_UNDECLARED_RULES = [rule for rule in RULES if not any(rule in group.rules for group in _DECLARED_GROUPS)]
_LOAD_RULES = tuple(rule for rule in _UNDECLARED_RULES if rule.kind == "load")
_OTHER_RULES = tuple(rule for rule in _UNDECLARED_RULES if rule.kind != "load")
PROBED_RULES = (_OTHER_RULES, _LOAD_RULES)
"""The undeclared rules in two sets, the cheaper first."""


class Projection:
    """A case reduced to one motor and one row for each id of a `RuleGroup`."""

    def __init__(self, case: Case, group: RuleGroup, *, is_whole_offer: bool = False) -> None:
        """`is_whole_offer` says that later requests may have the same motors and rows as `case`."""
        motors, rows = None, case.rows
        self.motor_index: Indices | None = None
        """For each motor of the original case, its index in `case`. None if they are the same."""
        self.row_index: Indices | None = None
        if group.compute_motor_ids:
            motors, self.motor_index = group_by_id(case.motors.compute_cached(group.compute_motor_ids))
        if group.compute_row_ids:
            rows, self.row_index = rows.compute_cached(_project_rows, group.compute_row_ids)
        self.case = case.select_subset(motors).replace_rows(rows)
        self._is_shared = (
            is_whole_offer and group.is_shared and len(self.case.motors) * len(rows) <= _MAX_SHARED_CHOICES
        )
        if self._is_shared:
            cache = case.rows.columns.get_projection_cache(case.motors, case.rows)
            self.case.motors, self.case.shared_cache = get_cached(cache, group, lambda: self.case.motors), cache

    def iter_tiles(self, stop: Stop) -> Iterator[Case]:
        """Yield `case`, one tile of motors at a time. Raises `OutOfTimeError`."""
        if self._is_shared:
            stop.check()
            yield self.case
            return
        for tile in split_into_tiles(np.arange(len(self.case.motors)), len(self.case.rows)):
            stop.check()
            yield self.case.select_subset(tile)

    def reduce_any(self, mask: Mask) -> Mask:
        """Return, for each (motor, row) of `case`, whether `mask` is true for any choice that it represents."""
        if self.motor_index is not None:
            mask = reduce_any(mask, self.motor_index)
        return mask if self.row_index is None else reduce_any(mask.T, self.row_index).T

    def expand[T: np.generic](
        self, table: NDArray[T], motors: Indices | None = None, rows: Indices | None = None
    ) -> NDArray[T]:
        """Return `table`, which has an element for each choice of `case`, for `motors` and `rows` of the original case.

        None selects all.
        """
        table = table.reshape(len(self.case.motors), len(self.case.rows))
        for axis, index, selected in ((1, self.row_index, rows), (0, self.motor_index, motors)):
            if selected is not None:
                index = selected if index is None else index[selected]
            table = table if index is None else table.take(index, axis=axis)
        return table

    def expand_by_row[T: np.generic](self, table: NDArray[T]) -> NDArray[T]:
        """Return the transpose of `expand(table)`. It copies whole lines, which is several times as fast."""
        table = table.reshape(len(self.case.motors), len(self.case.rows))
        table = table if self.motor_index is None else table.take(self.motor_index, axis=0)
        return table.T if self.row_index is None else table.T.take(self.row_index, axis=0)


def split_into_tiles(motors: Indices, row_count: int) -> list[Indices]:
    tile_size = min(max(_CHOICES_PER_TILE // max(row_count, 1), 1), _MAX_MOTORS_PER_TILE)
    return np.array_split(motors, math.ceil(len(motors) / tile_size)) if len(motors) else []


def split_choices(choices: Indices, row_count: int) -> tuple[Indices, Indices, Indices]:
    """Return the distinct motors and rows of `choices`, and the indices of `choices` in a case with only those."""
    (motors, motor_index), (rows, row_index) = (
        np.unique(indices, return_inverse=True) for indices in np.divmod(choices, row_count)
    )
    return motors, rows, motor_index * len(rows) + row_index


def _project_rows(rows: Rows, compute_ids: Callable[[Rows], Indices]) -> tuple[Rows, Indices]:
    first_indices, row_index = group_by_id(compute_ids(rows))
    return rows.select_subset(first_indices), row_index


class Probe:
    """Undeclared rules, evaluated for two motors. The first `len(rows)` choices are those of the first motor."""

    def __init__(self, case: Case, policy: Policy, rules: Iterable[Rule]) -> None:
        self.evaluation = Evaluation(case.select_subset(np.arange(2)), policy, rules)
        results = self.evaluation.results
        self.independent_indices = [index for index, result in enumerate(results) if not _is_motor_dependent(result)]
        self.dependent_rules = [result.rule for result in results if _is_motor_dependent(result)]

    def mask_violations(self, policy: Policy) -> dict[Rule, Mask]:
        """Return the rows that violate each independent rule, with the `known_value_rules` of `policy`."""
        evaluation, masks = self.evaluation, {}
        for rule_index in self.independent_indices:
            rule, mask = evaluation.results[rule_index].rule, evaluation.violation_mask[rule_index]
            if rule.id in policy.known_value_rules:
                mask = mask | evaluation.mask_unknown_values(rule_index)
            masks[rule] = mask[: evaluation.shape[1]]
        return masks

    @cached_property
    def flags(self) -> Flags:
        """Each row's flags by the independent rules, without REJECTED."""
        return self.evaluation.compute_flags(self.independent_indices)[: self.evaluation.shape[1]]


def _is_motor_dependent(result: RuleResult) -> bool:
    return any(np.shape(outcome.status)[:-1] == (2,) for outcome in result.outcomes)


def get_probe(case: Case, policy: Policy, rules: tuple[Rule, ...]) -> Probe:
    """Return the cached probe of one of `PROBED_RULES`. It is the same for all `policy.known_value_rules`."""
    policy = replace(policy, known_value_rules=())
    return get_cached(case.case_cache, (Probe, rules, policy), Probe, case, policy, rules)


def get_probes(case: Case, policy: Policy) -> list[Probe]:
    return [get_probe(case, policy, rules) for rules in PROBED_RULES]


def share_load_probe(source: Case, target: Case) -> None:
    """Reuse the results of the load rules for `target`, whose axis differs from `source` only in its requirements."""
    if target.rows is source.rows and target.motors is source.motors:
        target.case_cache |= {
            key: value for key, value in source.case_cache.items() if type(value) is Probe and key[1] is _LOAD_RULES
        }


def list_motor_dependent_groups(probes: Iterable[Probe]) -> list[RuleGroup]:
    """Return the groups of all rules that `probes` do not settle."""
    undeclared = tuple(rule for probe in probes for rule in probe.dependent_rules)
    return [*_DECLARED_GROUPS, *([RuleGroup(undeclared)] if undeclared else [])]
