"""Headroom: the factor by which the torque or speed can grow before the verdict of a choice gets worse.

Limits such as that of `overload` move with the load, so each factor is searched for. Every trial factor is evaluated
for a batch of choices at once, and only with the rules that can still limit the choice being refined.
"""

import itertools
import math
from collections.abc import Callable, Sequence

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.solver.answers.factor_search import MAX_FACTOR, MIN_FACTOR, FactorSearch, Sample
from gearfit.solver.arrays import Floats, Indices, Values
from gearfit.solver.choices.case import Case, cache_per_case
from gearfit.solver.loads.build import AxisLoadBuilder
from gearfit.solver.loads.cycle import Load
from gearfit.solver.model.evaluation import Evaluation, Policy
from gearfit.solver.rules.motor_ratings import get_max_rated_speed_rpm
from gearfit.solver.rules.outcome import FAIL, PASS
from gearfit.solver.rules.registry import RULES, Rule
from gearfit.solver.spec.answers import Headroom
from gearfit.solver.stop import Stop

# A batch of n choices evaluates up to n motors with n rows.
_BATCH_SIZE = 32
# A speed factor can move a cycle to another column of a maker's table, so a rule above this utilization may be violated
# at a lower factor although it passes at a higher one.
_NEAR_LIMIT_UTILIZATION = 0.75

_LOAD_INDEPENDENT_RULE_IDS = ("motor_weight", "motor_bending_moment", "ambient", "output_fit")
# A higher load can violate these rules, but a lower load does not always satisfy them.
_INERTIA_RULE_IDS = ("inertia_ratio", "emergency_stop", "emergency_force")
_SECOND_THRESHOLD_RULE_IDS = ("overload", "motor_peak_torque", "motor_rms_torque")
_LOAD_DEPENDENT_RULES = tuple(
    rule for rule in RULES if rule.kind in ("load", "motor") and rule.id not in _LOAD_INDEPENDENT_RULE_IDS
)


def compute_headroom(evaluation: Evaluation, choice: int, stop: Stop) -> Headroom | None:
    return compute_headrooms(evaluation, [choice], stop)[0]


def compute_headrooms(evaluation: Evaluation, choices: Sequence[int], stop: Stop) -> list[Headroom | None]:
    """Return the headroom of each of `choices`; None without a cycle."""
    if not evaluation.case.has_cycle:
        return [None] * len(choices)
    is_violated = evaluation.violation_mask[:, choices].any(axis=0).tolist()
    feasible = [choice for choice, is_out in zip(choices, is_violated, strict=True) if not is_out]
    headrooms = {
        choice: _Batch(evaluation, [choice], stop).search_rejected() for choice in set(choices).difference(feasible)
    }
    for _, group in itertools.groupby(sorted(feasible, key=evaluation.is_approved), evaluation.is_approved):
        for batch in map(list, itertools.batched(group, _BATCH_SIZE, strict=False)):
            headrooms.update(zip(batch, _Batch(evaluation, batch, stop).search_feasible(), strict=True))

    return [headrooms[choice] for choice in choices]


@cache_per_case
def _get_axis_loads(case: Case) -> AxisLoadBuilder:
    return AxisLoadBuilder(case.axis)


class _Batch:
    """Some choices of an evaluation that have the same verdict, as a case with only their motors and rows."""

    def __init__(self, evaluation: Evaluation, choices: list[int], stop: Stop) -> None:
        case, self._stop = evaluation.case, stop
        self._evaluation, self._original_choices = evaluation, np.array(choices)
        (motors, motor_index), (rows, row_index) = (
            np.unique(indices, return_inverse=True) for indices in np.divmod(choices, len(case.rows))
        )
        self._case = case.select_subset(motors if len(case.motors) > 1 else None, rows)
        self._choices: Indices = motor_index * len(rows) + row_index
        self._loads, self._policy = _get_axis_loads(case), Policy(evaluation.policy.accept_unrated)
        # An approved choice is limited by its first confirm, any other by its first failure.
        self._is_approved = evaluation.is_approved(choices[0])
        # An approval needs a pass at every point of a range, so the points can be scenarios. The outcome then reports
        # the worst utilization throughout, which the secant steps rely on.
        self._flattens_range = self._is_approved and bool(case.load.range_points) and not self._policy.accept_unrated
        self._ignores_range = False
        self._rules = _LOAD_DEPENDENT_RULES

    def search_feasible(self) -> list[Headroom]:
        # A failure needs one at every point of a range, so the stated inputs alone give a lower bound for its factor.
        self._ignores_range = not self._is_approved and bool(self._case.load.range_points)
        unscaled = None
        if self._flattens_range or self._ignores_range:
            unscaled = self._sample(1.0, lambda _: self._case.load, self._rules)
        if unscaled is None or unscaled.violations:
            self._ignores_range = False
            unscaled = self._read_sample(1.0, self._evaluation, self._original_choices, self._rules)
        return self._search(lambda search, limit: search.search_above(unscaled, limit))

    def search_rejected(self) -> Headroom:
        """Search below 1 for the only choice of this batch, unless it is rejected by a rule that no load affects."""
        lowest = self._sample(MIN_FACTOR, self._scale_torque, self._rules)
        stuck = [rule for rule in lowest.list_violated_rules(0) if rule.id in _INERTIA_RULE_IDS]
        self._rules = tuple(rule for rule in self._rules if rule not in stuck)
        unscaled = self._sample(1.0, self._scale_torque, self._rules)
        if not unscaled.is_violated(0):
            return Headroom() if stuck else self._search(lambda search, limit: search.search_above(unscaled, limit))[0]
        torque, speed = self._build_searches()
        min_speed_factor = max(self._loads.compute_min_speed_growth(), MIN_FACTOR)
        return _build_headroom(
            torque.search_below(unscaled, MIN_FACTOR), speed.search_below(unscaled, min_speed_factor)
        )

    def _search(self, run: Callable[[FactorSearch, float], list[tuple[float | None, str]]]) -> list[Headroom]:
        torque, speed = self._build_searches()
        results = run(torque, MAX_FACTOR), run(speed, min(self._loads.max_speed_growth, MAX_FACTOR))
        return list(map(_build_headroom, *results, strict=True))

    def _build_searches(self) -> tuple[FactorSearch, FactorSearch]:
        def build_search(scale: Callable[[float], Load], near_limit: float) -> FactorSearch:
            return FactorSearch(lambda factor, rules: self._sample(factor, scale, rules), self._rules, near_limit)

        return build_search(self._scale_torque, math.inf), build_search(self._scale_speed, _NEAR_LIMIT_UTILIZATION)

    def _scale_torque(self, factor: float) -> Load:
        return self._loads.build_load(factor, 1, with_range=not self._ignores_range)

    def _scale_speed(self, factor: float) -> Load:
        return self._loads.build_load(1, factor, with_range=not self._ignores_range)

    def _sample(self, factor: float, scale: Callable[[float], Load], rules: Sequence[Rule]) -> Sample:
        self._stop.check()
        try:
            load = scale(factor)
        except InputError:  # the scaled moves are infeasible, although no rule is violated
            return Sample(factor, rules, {}, lambda rule: [], len(self._choices), is_infeasible=True)
        if self._flattens_range:
            points = (each for point in load.range_points for each in (point.load, *point.load.scenarios))
            load = load.replace_fields(scenarios=(*load.scenarios, *points), range_points=())
        elif self._ignores_range:
            load = load.replace_fields(range_points=())
        scaled = Evaluation(self._case.replace_load(load), self._policy, rules)
        return self._read_sample(factor, scaled, self._choices, rules)

    def _read_sample(self, factor: float, evaluation: Evaluation, choices: Indices, rules: Sequence[Rule]) -> Sample:
        status = evaluation.status[:, choices]
        is_violated = (status == FAIL) | (evaluation.rule_confirm_mask[:, choices] & self._is_approved)
        indices = {result.rule: index for index, result in enumerate(evaluation.results)}

        # A confirm that is no violation reports another limit than the one that matters.
        is_usable = (status == PASS) | is_violated

        def compute_utilizations(rule: Rule) -> list[float]:
            """Return demand / limit for each choice, or NaN where that does not predict a violation."""
            if (index := indices.get(rule)) is None:
                return [math.nan] * len(choices)
            demands, limits = (evaluation.build_table(index, name)[choices] for name in ("demand", "limit"))
            utilizations = [
                demand / limit if is_known and limit > 0 else math.nan
                for demand, limit, is_known in zip(
                    demands.tolist(), limits.tolist(), is_usable[index].tolist(), strict=True
                )
            ]
            if self._is_approved and rule.id in _SECOND_THRESHOLD_RULE_IDS:
                with np.errstate(all="ignore"):  # a cap may be zero
                    second = _compute_confirm_utilization(evaluation, index, choices, demands)
                utilizations = np.maximum(utilizations, second).tolist()
            return utilizations

        violations = dict(zip(indices, is_violated.tolist(), strict=True))
        violated = {rule: violations[rule] for rule in rules if True in violations.get(rule, ())}
        return Sample(factor, rules, violated, compute_utilizations, len(choices))


def _compute_confirm_utilization(evaluation: Evaluation, index: int, choices: Indices, demand: Floats) -> Values:
    """Return the utilization of a second threshold, above which the rule at `index` is confirm within its limit.

    It only guides the secant steps: a threshold that is missing here is found by bisection.
    """
    case = evaluation.case
    if evaluation.rule_ids[index] == "overload":  # the nominal torque, above the cycle rate of the peak rating
        return np.fmax(demand / evaluation.build_table(index, "torque_cap_nm")[choices], 0)
    speed_rpm = max(scenario.cycle.peak_speed_rpm for scenario in case.scenarios) * case.rows["ratio"]
    rated_rpm = get_max_rated_speed_rpm(case.by_winding.motors, "continuous_curve")
    rated_rpm = rated_rpm.min(axis=0) if evaluation.family else rated_rpm
    return np.fmax(evaluation.take(speed_rpm / rated_rpm, choices), 0)


def _build_headroom(torque: tuple[float | None, str], speed: tuple[float | None, str]) -> Headroom:
    return Headroom(torque_factor=torque[0], torque_rule=torque[1], speed_factor=speed[0], speed_rule=speed[1])
