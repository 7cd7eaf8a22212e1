"""Find the feasible ones among a million choices without evaluating every rule for each.

The reduction is exact: the verdicts equal those of an `Evaluation`.
"""

import copy
import functools
import itertools
from collections.abc import Iterable, Iterator

import numpy as np

from gearfit.solver.arrays import TOLERANCE, Floats, Indices, Mask
from gearfit.solver.choices.case import Case
from gearfit.solver.loads.cycle import LoadMetrics
from gearfit.solver.model.evaluation import Evaluation, EvaluationBase, Policy
from gearfit.solver.model.projections import (
    INTERFACE_GROUP,
    PROBED_RULES,
    Probe,
    Projection,
    RuleGroup,
    get_probe,
    list_motor_dependent_groups,
    split_choices,
    split_into_tiles,
)
from gearfit.solver.model.tiers import NOT_APPROVED, REJECTED, Flags, compute_tier
from gearfit.solver.rules.motor_ratings import has_curve
from gearfit.solver.rules.registry import Rule
from gearfit.solver.stop import Stop

SCREENING_THRESHOLD = 12_000
"""Up to this many choices, a full `Evaluation` is faster."""
# Up to these numbers of choices, the fixed cost of a step exceeds what it saves.
_MAX_UNGROUPED_CHOICES = 6_000
_MAX_UNPRUNED_CHOICES = 20_000


def is_large(case: Case) -> bool:
    return len(case.motors) > 1 and len(case.motors) * len(case.rows) > SCREENING_THRESHOLD


def evaluate_case(case: Case, policy: Policy, stop: Stop) -> EvaluationBase:
    """Return a `Screening` for a large `case`, else an `Evaluation`. Raises `OutOfTimeError`."""
    return Screening(case, policy, stop) if is_large(case) else Evaluation(case, policy)


class Screening(EvaluationBase):
    """The verdicts of a large case. Its `case` has only the motors and rows that may be part of a feasible choice."""

    def __init__(self, case: Case, policy: Policy, stop: Stop) -> None:
        self.policy, self._stop = policy, stop
        self._evaluations: dict[tuple[int, ...], tuple[Evaluation, Indices]] = {}
        probes, is_rejected = [], np.zeros(len(case.rows), dtype=bool)
        for rules in PROBED_RULES:
            stop.check()
            probes.append(probe := get_probe(case, policy, rules))
            is_rejected = functools.reduce(np.logical_or, probe.mask_violations(policy).values(), is_rejected)
            if len(case.motors) * np.count_nonzero(~is_rejected) <= _MAX_UNGROUPED_CHOICES:
                break
        self.has_request_confirm = any(probe.evaluation.has_request_confirm for probe in probes)
        rows = np.flatnonzero(~is_rejected)
        ratios, ratio_index = np.unique(case.rows["ratio"][rows], return_inverse=True)
        is_reachable = _compute_reachable_mask(case, ratios, ratio_index, rows)
        motors, is_kept = np.flatnonzero(is_reachable.any(axis=1)), is_reachable.any(axis=0)[ratio_index]
        rows = rows[is_kept]
        self.case, self.shape = case.select_subset(motors, rows), (len(motors), len(rows))
        flags = ~is_reachable[motors].take(ratio_index[is_kept], axis=1) * REJECTED
        if flags.size:
            for probe in probes:
                flags |= probe.flags[rows]
        if flags.size > _MAX_UNGROUPED_CHOICES:
            for group in list_motor_dependent_groups(probes):
                if group.is_shared:
                    flags |= self._evaluate_shared_group(group, case, motors, rows)
                elif flags.min() < REJECTED:
                    flags |= self._evaluate_group(group, flags < REJECTED)
        elif flags.size:
            flags |= self._evaluate_ungrouped(probes)
        self._set_flags(flags.ravel())

    def _set_flags(self, flags: Flags) -> None:
        self.flags, self.tier = flags, compute_tier(flags)
        self.feasible_mask = flags < REJECTED
        self.confirm_mask = self.feasible_mask & (flags >= NOT_APPROVED)

    def _evaluate_ungrouped(self, probes: list[Probe]) -> Flags:
        """Return the flags of all rules that `probes` do not settle, from one evaluation."""
        groups = list_motor_dependent_groups(probes)
        rules = itertools.chain(*(group.rules for group in groups), *PROBED_RULES[len(probes) :])
        return self._evaluate_flags(self.case, rules, with_offer=True)

    def _evaluate_flags(self, case: Case, rules: Iterable[Rule], *, with_offer: bool = False) -> Flags:
        self._stop.check()
        evaluation = Evaluation(case, self.policy, rules)
        is_rejected = ~evaluation.feasible_mask if with_offer else evaluation.violation_mask.any(axis=0)
        return np.asarray(evaluation.flags | is_rejected * REJECTED).reshape(evaluation.shape)

    def _evaluate_shared_group(self, group: RuleGroup, case: Case, motors: Indices, rows: Indices) -> Flags:
        """Evaluate `group` for the whole `case`, whose results are cached, and return those of `motors` and `rows`."""
        projection = Projection(case, group, is_whole_offer=True)
        tables = [
            self._evaluate_flags(tile, group.rules, with_offer=group is INTERFACE_GROUP)
            for tile in projection.iter_tiles(self._stop)
        ]
        return projection.expand(np.concatenate(tables), motors, rows)

    def _evaluate_group(self, group: RuleGroup, is_open: Mask) -> Flags:
        """Return the flags of `group` for the choices in `is_open`. Others may be REJECTED without an evaluation."""
        projection = Projection(self.case, group)
        case = projection.case
        if len(case.motors) * len(case.rows) <= _MAX_UNPRUNED_CHOICES:
            return projection.expand(self._evaluate_flags(case, group.rules))
        is_open = projection.reduce_any(is_open)
        flags, motors = np.full(is_open.shape, REJECTED), np.flatnonzero(is_open.any(axis=1))
        # Motors with a similar lowest ratio have a similar torque, and go with similar rows.
        ratio_order = case.rows["ratio"].argsort()
        motors = motors[is_open[motors].take(ratio_order, axis=1).argmax(axis=1).argsort(kind="stable")]
        for tile in map(np.sort, split_into_tiles(motors, len(case.rows))):
            is_open_row = is_open[tile].any(axis=0)
            tile_case = case.select_subset(tile, np.flatnonzero(is_open_row))
            tile_flags = self._evaluate_flags(tile_case, group.rules)
            flags[tile] = tile_flags.take(is_open_row.cumsum() - 1, axis=1) | ~is_open_row * REJECTED
        return projection.expand(flags)

    def compute_margin(self) -> Floats:
        return np.concatenate(
            [tile.compute_margin() for tile in iter_tile_evaluations(self.case, self.policy, self._stop)]
        )

    def select_subset(self, choices: Indices) -> tuple[Screening, Indices]:
        """Return a copy with only the motors and rows of `choices`, and the indices of `choices` in it."""
        motors, rows, subset_choices = split_choices(choices, self.shape[1])
        subset, retained = copy.copy(self), (motors[:, np.newaxis] * self.shape[1] + rows).ravel()
        subset.case, subset.shape = self.case.select_subset(motors, rows), (len(motors), len(rows))
        subset._set_flags(self.flags[retained])
        subset._evaluations = {}
        return subset, subset_choices

    def evaluate_choices(self, choices: Indices) -> tuple[Evaluation, Indices]:
        self._stop.check()
        if (key := tuple(choices.tolist())) not in self._evaluations:
            subset, subset_choices = self.select_subset(choices)
            self._evaluations[key] = Evaluation(subset.case, self.policy), subset_choices
        return self._evaluations[key]


def iter_tile_evaluations(case: Case, policy: Policy, stop: Stop) -> Iterator[Evaluation]:
    """Yield full evaluations of `case`, one tile of motors at a time."""
    for tile in split_into_tiles(np.arange(len(case.motors)), len(case.rows)):
        stop.check()
        yield Evaluation(case.select_subset(tile), policy)


def _compute_reachable_mask(case: Case, ratios: Floats, ratio_index: Indices, rows: Indices) -> Mask:
    """Return a (motors, ratios) mask: false where the motor is too slow, or too weak even without any losses."""
    motors, cycle = case.motors, case.cycle
    if not case.has_cycle:
        return np.ones((len(motors), len(ratios)), dtype=bool)
    # A rule fails only if it fails at every point of the load's range, so the lowest demands give the bounds.
    points = (cycle, *(point.load.metrics for point in case.load.range_points))
    driven_peak_nm, rms_nm, speed_rpm = np.min([_compute_demand_bounds(point) for point in points], axis=0)
    peak_nm = np.where(has_curve(motors, "peak_curve"), np.nan, motors["peak_torque_nm"])
    continuous_nm = np.fmax(motors["rated_torque_nm"], motors["standstill_torque_nm"])
    continuous_nm = np.where(has_curve(motors, "continuous_curve"), np.nan, continuous_nm)
    min_ratio = np.fmax(driven_peak_nm / peak_nm, rms_nm / continuous_nm) / TOLERANCE**2
    for _, members in motors.group_by_value("may_be_stronger"):
        min_ratio = np.where(members, np.nan, min_ratio)
    # With an unknown efficiency, the torque is unknown too, and that is confirm.
    has_unknown = np.bincount(ratio_index, np.isnan(case.rows["efficiency_percent"][rows]), len(ratios)) > 0
    is_too_slow = speed_rpm * ratios > motors.coalesce_columns("max_speed_rpm", "rated_speed_rpm") * TOLERANCE
    return np.asarray(~is_too_slow & (has_unknown | ~(ratios < min_ratio)))


def _compute_demand_bounds(cycle: LoadMetrics) -> tuple[float, float, float]:
    """Return lower bounds of the peak and RMS torque, and the top speed, all at the gearbox output."""
    side = cycle.motor_side
    # Where a segment slows down, the rotor helps, so only the others give a bound.
    driven_nm = np.where(side.acceleration_rad_s2 >= 0, np.maximum(side.torque_nm, 0), 0)
    return driven_nm.max(), np.sqrt(cycle.duration_s @ driven_nm**2 / cycle.cycle_time_s), cycle.peak_speed_rpm
