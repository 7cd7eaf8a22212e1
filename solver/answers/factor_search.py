"""Search for the largest load factor at which a choice violates no rule."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from gearfit.solver.rules.registry import Rule

MIN_FACTOR, MAX_FACTOR = 0.001, 1000.0
_PRECISION = 1.001
_MIN_STEP, _MAX_STEP = 2.0, 8.0
# A trial beyond the predicted factor is violated even if the prediction is slightly low.
_OVERSHOOT = 1.05
# After this many secant steps the utilization is evidently not smooth, and the search bisects.
_MAX_SECANT_STEPS = 5


@dataclass(eq=False)
class Sample:
    """The result of `rules` at one `factor`, for each choice of a batch."""

    factor: float
    rules: Sequence[Rule]
    violations: dict[Rule, list[bool]]
    """For each rule that some choice violates, which choices do."""
    compute_utilizations: Callable[[Rule], list[float]]
    choice_count: int
    is_infeasible: bool = False
    """The load cannot be built at this factor, which counts as a violation of no particular rule."""
    _utilizations: dict[Rule, list[float]] = field(default_factory=dict)

    def is_violated(self, index: int) -> bool:
        return self.is_infeasible or any(flags[index] for flags in self.violations.values())

    def list_violated_rules(self, index: int) -> list[Rule]:
        return [rule for rule, flags in self.violations.items() if flags[index]]

    def get_utilization(self, rule: Rule, index: int) -> float:
        if self.is_infeasible:
            return math.nan
        if rule not in self._utilizations:
            self._utilizations[rule] = self.compute_utilizations(rule)
        return self._utilizations[rule][index]


class FactorSearch:
    """The search along one factor. Results are (factor, id of the limiting rule), and None means no limit was found.

    A rule that passes at a factor is taken to pass at all lower ones, unless it is a gearbox rule whose
    utilization exceeds `near_limit`.
    """

    def __init__(
        self, evaluate: Callable[[float, Sequence[Rule]], Sample], rules: Sequence[Rule], near_limit: float
    ) -> None:
        self._evaluate, self._rules, self._near_limit = evaluate, rules, near_limit
        self._samples: list[Sample] = []

    def search_above(self, unscaled: Sample, max_factor: float) -> list[tuple[float | None, str]]:
        """Search from 1 up to `max_factor` for every choice. None of them may be violated in `unscaled`."""
        results: dict[int, tuple[float | None, str]] = {}
        pending, low, factor = list(range(unscaled.choice_count)), unscaled, _MIN_STEP
        while pending and low.factor < max_factor:
            high = self._add_sample(min(factor, max_factor), self._rules)
            results |= {index: self._narrow_bracket(index, low, high) for index in pending if high.is_violated(index)}
            pending = [index for index in pending if index not in results]
            predictions = (min(_estimate_factor(rule, index, low, high) for rule in self._rules) for index in pending)
            factor = _OVERSHOOT * max(predictions, default=0)
            low, factor = high, min(max(factor, high.factor * _MIN_STEP), high.factor * _MAX_STEP)
        unlimited = None if max_factor == MAX_FACTOR else round_down(max_factor), ""
        return [results.get(index, unlimited) for index in range(unscaled.choice_count)]

    def search_below(self, unscaled: Sample, min_factor: float) -> tuple[float | None, str]:
        """Search from `min_factor` up to 1 for the only choice, which is violated in `unscaled`."""
        low = self._add_sample(min_factor, self._rules)
        if low.is_violated(0):
            return None, ""
        factor, rule_id = self._narrow_bracket(0, low, unscaled)
        return max(factor, min_factor), rule_id

    def _add_sample(self, factor: float, rules: Sequence[Rule]) -> Sample:
        self._samples.append(sample := self._evaluate(factor, rules))
        return sample

    def _list_open_rules(self, index: int, high: Sample, rules: Sequence[Rule]) -> list[Rule]:
        """Return those of `rules` that the choice may violate below the factor of `high`."""
        if high.is_infeasible:
            return list(rules)
        violated, is_monotonic = high.list_violated_rules(index), self._near_limit == math.inf
        return [
            rule
            for rule in rules
            if rule in violated
            or (not is_monotonic and rule.kind == "load" and high.get_utilization(rule, index) > self._near_limit)
        ]

    def _narrow_bracket(self, index: int, low: Sample, high: Sample) -> tuple[float, str]:
        """Narrow the bracket from `low`, which passes, to `high`, which is violated.

        The samples of other choices narrow it first. Variants of one gearbox then need no sample of their own.
        """
        rules, previous_high, step_count = self._list_open_rules(index, high, self._rules), None, 0
        for sample in self._samples:
            if low.factor < sample.factor < high.factor and all(rule in sample.rules for rule in rules):
                if sample.is_violated(index):
                    high, rules = sample, self._list_open_rules(index, sample, rules)
                else:
                    low = sample
        while high.factor > low.factor * _PRECISION:
            predictions = {
                rule: _interpolate_factor(rule, index, low, high, previous_high)
                for rule in high.list_violated_rules(index)
            }
            factor = math.sqrt(low.factor * high.factor)
            if predictions and step_count < _MAX_SECANT_STEPS:
                rule = min(predictions, key=predictions.__getitem__)
                is_close = predictions[rule] <= low.factor * _PRECISION
                if is_close and low.get_utilization(rule, index) * _PRECISION**4 >= 1:
                    return round_down(low.factor), rule.id
                if low.factor / _PRECISION < predictions[rule] < high.factor:
                    factor = low.factor * _PRECISION if is_close else round_down(predictions[rule])
                step_count += 1
            sample = self._add_sample(factor, rules)
            if sample.is_violated(index):
                previous_high, high, rules = high, sample, self._list_open_rules(index, sample, rules)
            else:
                low = sample
        return round_down(low.factor), next((rule.id for rule in high.list_violated_rules(index)), "")


def _interpolate_factor(rule: Rule, index: int, low: Sample, high: Sample, previous_high: Sample | None) -> float:
    """Return the factor at which a rule that `high` violates reaches its limit; infinite if that is unknown.

    Over a range of loads or limits, a passing check reports other values than a violated one. Two violated samples
    therefore predict better than a pair from both sides.
    """
    for other in (previous_high, low):
        if other and low.factor / _PRECISION < (factor := _estimate_factor(rule, index, other, high)) < high.factor:
            return factor
    utilization = high.get_utilization(rule, index)
    return high.factor / utilization if utilization > 1 else math.inf


def _estimate_factor(rule: Rule, index: int, first: Sample, second: Sample) -> float:
    """Return the factor at which a line or power law through two samples reaches 1; infinite if none does."""
    first_utilization, utilization = first.get_utilization(rule, index), second.get_utilization(rule, index)
    if not (0 < first_utilization < math.inf and 0 < utilization < math.inf):
        return math.inf
    exponent = math.log(utilization / first_utilization) / math.log(second.factor / first.factor)
    if 0.01 < exponent < 1:  # a constant part, such as the rotor's acceleration, makes a line fit better
        return second.factor + (1 - utilization) * (second.factor - first.factor) / (utilization - first_utilization)
    return second.factor * math.exp(min(-math.log(utilization) / exponent, 50)) if exponent > 0.01 else math.inf


def round_down(factor: float) -> float:
    """Round `factor` down to four significant digits, ignoring floating-point error.

    >>> round_down(1.23456), round_down(1.1 - 1e-15)
    (1.234, 1.1)
    """
    scale = 10.0 ** (3 - math.floor(math.log10(factor)))
    return math.floor(factor * scale + 1e-8) / scale
