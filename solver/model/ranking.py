"""Sort the choices by their objectives, and solve the CP-SAT model for the best ones or for Pareto fronts."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Floats, Indices, Mask
from gearfit.solver.cache import get_cached
from gearfit.solver.choices import derived
from gearfit.solver.choices.prices import Prices
from gearfit.solver.model.evaluation import Evaluation, EvaluationBase, compute_signatures
from gearfit.solver.model.propagation import solve_feasible_choices
from gearfit.solver.model.screening import Screening
from gearfit.solver.model.tiers import LOW_MARGIN, compute_tier
from gearfit.solver.rules.motor_demand import compute_peak_motor_torque_nm
from gearfit.solver.rules.resonance import compute_resonance_hz
from gearfit.solver.stop import Stop

# Above this many choices, those that cannot change the answer are left out of the model.
PRESOLVE_THRESHOLD = 500
CHOICES_PER_EVALUATION = 50
"""How many choices of a screening are evaluated in full at once. The work grows with its square."""
_SAMPLE_SIZE = 2_000
_NO_TIER = np.uint8(255)
_DECIMALS = 9
_ROUNDING = 10.0**-_DECIMALS
_VARIETY_LABELS = ("maker", "series")
_DEFAULT_OBJECTIVES = ["mass", "length"]

# Lower is better.
_COSTS: dict[str, Callable[[EvaluationBase], Floats]] = {
    "mass": lambda evaluation: derived.compute_ranking_mass_kg(evaluation.case),
    "length": lambda evaluation: derived.compute_length_mm(evaluation.case),
    "backlash": lambda evaluation: evaluation.case.rows["backlash_arcmin"],
    "stiffness": lambda evaluation: -evaluation.case.rows["stiffness_nm_per_arcmin"],
    "inertia": lambda evaluation: derived.compute_inertia_kgcm2(evaluation.case),
    "efficiency": lambda evaluation: -evaluation.case.rows["efficiency_percent"],
    "noise": lambda evaluation: evaluation.case.rows["noise_db"],
    "margin": lambda evaluation: -evaluation.compute_margin(),
    "motor_torque": lambda evaluation: compute_peak_motor_torque_nm(evaluation.case),
    "resonance": lambda evaluation: -compute_resonance_hz(evaluation.case),
    "price": lambda evaluation: derived.compute_ranking_cents(evaluation.case),
    "lead_time": lambda evaluation: derived.compute_lead_time_days(evaluation.case),
}


class RankedChoice(NamedTuple):
    choice: int
    rank: int
    equivalents: Sequence[int] = ()


def resolve_objectives(objectives: Sequence[str], prices: Prices | None) -> list[str]:
    """Return `objectives`, or the default ones if it is empty."""
    for objective in objectives:
        if objective in ("price", "lead_time") and prices is None:
            message = Message("price_list_required", t"{objective} needs a price list; give {'price_list':field}")
            raise InputError("objectives", message)
    default = ["price", *_DEFAULT_OBJECTIVES] if prices else _DEFAULT_OBJECTIVES
    return list(objectives or default)


class Ranker:
    """Ranks one evaluation or screening. The `leading` arrays are sort keys between the tier and objectives."""

    def __init__(
        self, evaluation: EvaluationBase, objectives: Sequence[str], stop: Stop, leading: Sequence[Any] = ()
    ) -> None:
        self.evaluation, self.stop, self._objectives, self._leading = evaluation, stop, objectives, leading

    @cached_property
    def _costs(self) -> list[Floats]:
        return [*self._leading, *(_COSTS[name](self.evaluation) for name in self._objectives)]

    def get_costs(self, choices: Indices) -> list[Floats]:
        """Return each objective's values for `choices`. An unknown value is infinite, so it ranks last."""
        return [self._round_costs(cost, choices) for cost in self._costs]

    def select_better_choices(self, choices: Indices, best: int) -> Indices:
        """Return the `choices` whose tier and objectives would rank them before `best`."""
        is_ahead, is_level = np.zeros(len(choices), dtype=bool), np.ones(len(choices), dtype=bool)
        compared = np.append(choices, best)
        tier = compute_tier(self.evaluation.flags & ~LOW_MARGIN)  # a rejected choice has no margin
        for key in (tier.astype(float), *self._costs):
            if is_level.any():
                costs = self._round_costs(key, compared)
                is_ahead |= is_level & (costs[:-1] < costs[-1])
                is_level &= costs[:-1] == costs[-1]
        return choices[is_ahead]

    def _round_costs(self, cost: Floats, choices: Indices) -> Floats:
        values: Floats = np.fmin(self.evaluation.take(cost, choices).round(_DECIMALS), np.inf)
        return values

    def sort_choices(self, choices: Indices) -> Indices:
        """Sort by tier and objectives, then by stock, standard option, motor torque and code."""
        evaluation, case = self.evaluation, self.evaluation.case
        is_default_order = (
            self._objectives == _DEFAULT_OBJECTIVES and not (case.prices or self._leading) and len(case.motors) == 1
        )
        keys: list[NDArray[Any]] = [
            evaluation.tier[choices],
            *([self._get_default_sort_key()[choices]] if is_default_order else self._build_sort_keys(choices)),
            self._round_costs(compute_peak_motor_torque_nm(case), choices),
            evaluation.take(case.rows.code_rank, choices),
        ]
        return choices[np.lexsort(keys[::-1])]

    def _build_sort_keys(self, choices: Indices) -> list[NDArray[Any]]:
        evaluation, case = self.evaluation, self.evaluation.case
        lacks_stock = ~evaluation.take(derived.compute_stock_mask(case), choices)
        return [*self.get_costs(choices), lacks_stock, evaluation.take(case.rows.is_special, choices)]

    def _get_default_sort_key(self) -> Indices:
        """Return `_build_sort_keys` as one cached key. Mass, length and stock marks do not depend on the load."""
        case = self.evaluation.case
        return get_cached(case.shared_cache, (Ranker, case.motors, case.rows), self._compute_dense_ranks)

    def _compute_dense_ranks(self) -> Indices:
        keys = np.array(self._build_sort_keys(np.arange(len(self.evaluation.case.rows))))
        order = np.lexsort(keys[::-1])
        is_worse = (keys[:, order[1:]] != keys[:, order[:-1]]).any(axis=0)
        return np.asarray(np.append(0, is_worse.cumsum())[order.argsort()])

    def rank_best(self, limit: int) -> list[RankedChoice]:
        if isinstance(self.evaluation, Screening):
            contenders = self._sort_screened(self.evaluation, self._select_contenders(limit))
            return _assign_ranks(self._solve_screened(contenders[:limit]))
        assert isinstance(self.evaluation, Evaluation)
        return _assign_ranks(self._solve_evaluation(self.evaluation, limit))

    def solve_feasible_choices(self) -> Indices:
        """Return every feasible choice, best first. Those of a screening still have to pass `_solve_screened`."""
        if not isinstance(self.evaluation, Evaluation):
            return self.sort_choices(np.flatnonzero(self.evaluation.feasible_mask))
        return self._solve_evaluation(self.evaluation, None)

    def rank_varied(self, limit: int) -> list[RankedChoice]:
        """Select the best of each maker, then of each series, then of each size, then others; list them best first."""
        choices, rows = self.solve_feasible_choices(), self.evaluation.case.rows
        priority = np.full(len(choices), len(_VARIETY_LABELS) + 1)
        groups = [*(rows.get_labels(name)[1] for name in _VARIETY_LABELS), rows.frame]
        for level, group in reversed(list(enumerate(groups))):
            priority[np.unique(self.evaluation.take(group, choices), return_index=True)[1]] = level
        return _assign_ranks(self._solve_screened(choices[np.sort(priority.argsort(kind="stable")[:limit])]))

    def rank_pareto(self, limit: int) -> list[RankedChoice]:
        choices = self.solve_feasible_choices()
        if not len(choices):
            return []
        points = np.array([self.evaluation.tier[choices], *self.get_costs(choices)]).T
        starts = [0, *(np.flatnonzero((points[1:] != points[:-1]).any(axis=1)) + 1).tolist(), len(choices)]
        ranked = []
        for rank, point in _iter_pareto_fronts(points[starts[:-1]]):
            first, *ties = choices[starts[point] : starts[point + 1]].tolist()
            ranked.append(RankedChoice(first, rank, ties))
            if len(ranked) == limit:
                break
        admitted = set(self._solve_screened(np.array([each.choice for each in ranked])).tolist())
        return [each for each in ranked if each.choice in admitted]

    def _solve_screened(self, choices: Indices) -> Indices:
        """Return the sorted `choices` that the CP-SAT model admits, with every rule evaluated for each of them.

        A screening keeps no result per rule, so its model is built last, from the choices that can be in the answer.
        """
        if not (isinstance(self.evaluation, Screening) and len(choices)):
            return choices
        admitted = []
        for start in range(0, len(choices), CHOICES_PER_EVALUATION):
            batch = choices[start : start + CHOICES_PER_EVALUATION]
            admitted.append(batch[self._solve_model(*self.evaluation.evaluate_choices(batch))])
        return np.concatenate(admitted)

    def _sort_screened(self, screening: Screening, choices: Indices) -> Indices:
        """Like `sort_choices`, but compute the objectives only for the motors and rows of `choices`."""
        if not len(choices):
            return choices
        subset, subset_choices = screening.select_subset(choices)
        order = Ranker(subset, self._objectives, self.stop).sort_choices(subset_choices)
        return choices[subset_choices.searchsorted(order)]

    def _solve_evaluation(self, evaluation: Evaluation, limit: int | None) -> Indices:
        choices = evaluation.offered_mask.nonzero()[0]
        order = self.sort_choices(self._presolve(evaluation, limit) if len(choices) > PRESOLVE_THRESHOLD else choices)
        if limit and len(indices := evaluation.feasible_mask[order].nonzero()[0]) > limit:
            order = order[: indices[limit]]  # the rest cannot reach the top
        return order[self._solve_model(evaluation, order, limit)]

    def _solve_model(self, evaluation: Evaluation, order: Indices, limit: int | None = None) -> Indices:
        """Return the indices in `order` of the admitted choices. A rule that excludes none needs no constraint."""
        violation_mask = evaluation.violation_mask.take(order, axis=1)
        rule_indices = np.flatnonzero(violation_mask.any(axis=1))
        rule_ids = [evaluation.rule_ids[rule_index] for rule_index in rule_indices.tolist()]
        return solve_feasible_choices(rule_ids, violation_mask[rule_indices], self.stop, limit)

    def _presolve(self, evaluation: Evaluation, limit: int | None) -> Indices:
        """Return the choices that can be among the first `limit`, plus one per set of violated rules."""
        rejected = np.flatnonzero(evaluation.offered_mask & ~evaluation.feasible_mask)
        _, first = np.unique(compute_signatures(evaluation.violation_mask)[rejected], return_index=True)
        feasible = np.flatnonzero(evaluation.feasible_mask) if limit is None else self._select_contenders(limit)
        return np.sort(np.concatenate([feasible, rejected[first]]))

    def _select_contenders(self, limit: int) -> Indices:
        """Return the feasible choices that can be among the first `limit` by tier and first objective."""
        evaluation = self.evaluation
        contenders = [np.zeros(0, dtype=np.intp)]
        tiers = evaluation.tier | ~evaluation.feasible_mask * _NO_TIER
        while (count := limit - sum(map(len, contenders))) > 0 and (tier := tiers.min(initial=_NO_TIER)) < _NO_TIER:
            contenders.append(self._select_lowest_cost(in_tier := tiers == tier, count))
            tiers |= in_tier * _NO_TIER
        return np.sort(np.concatenate(contenders))

    def _select_lowest_cost(self, mask: Mask, count: int) -> Indices:
        choices = np.flatnonzero(mask)
        if len(choices) <= count:
            return choices
        cost = self._leading[0] if self._leading else _COSTS[self._objectives[0]](self.evaluation)
        if len(sample := choices[:: max(len(choices) // _SAMPLE_SIZE, 1)]) < len(choices) and len(sample) >= count:
            # A sample gives an upper bound on the cost, which excludes most choices in one pass.
            bound = np.partition(self._round_costs(cost, sample), count - 1)[count - 1]
            if bound < np.inf:
                is_within = np.broadcast_to(cost <= bound + max(abs(bound), 1) * _ROUNDING, self.evaluation.shape)
                choices = np.flatnonzero(mask & is_within.ravel())
        costs = self._round_costs(cost, choices)
        return np.asarray(choices[costs <= np.partition(costs, count - 1)[count - 1]])


def _assign_ranks(choices: Indices) -> list[RankedChoice]:
    return [RankedChoice(choice, rank) for rank, choice in enumerate(choices.tolist(), 1)]


def _iter_pareto_fronts(points: Floats) -> Iterator[tuple[int, int]]:
    """Yield (front, index) for distinct `points` in lexicographic order, so none dominates an earlier one."""
    remaining, rank = np.ones(len(points), dtype=bool), 0
    while remaining.any():
        rank += 1
        undominated = remaining.copy()
        while undominated[index := int(undominated.argmax())]:
            yield rank, index
            remaining[index] = False
            undominated &= (points < points[index]).any(axis=1)
