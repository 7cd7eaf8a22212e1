"""The rule tables of some motors of a large case. A rule is evaluated on its projection, when it is first read."""

import functools
import operator
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearfit.solver.arrays import Floats, Indices, Mask, Statuses
from gearfit.solver.cache import Cache, get_cached
from gearfit.solver.choices.case import Case
from gearfit.solver.model.evaluation import Evaluation, EvaluationBase, Policy
from gearfit.solver.model.projections import (
    Projection,
    get_probes,
    list_motor_dependent_groups,
    split_choices,
)
from gearfit.solver.model.signatures import SignatureTable
from gearfit.solver.model.tiers import Flags
from gearfit.solver.rules.registry import RULES, Rule
from gearfit.solver.stop import Stop

type RuleTables = Evaluation | ProjectedEvaluation
"""The status, demand and limit of each rule for each choice."""


class _Source(NamedTuple):
    """The evaluation that has a rule's result, the result's index, and the projection of its case (None: a probe)."""

    evaluation: Evaluation
    rule_index: int
    projection: Projection | None


class ProjectedEvaluation(EvaluationBase):
    """Has the tables of an `Evaluation`, but no outcomes. Reading a table may raise `OutOfTimeError`."""

    def __init__(self, case: Case, policy: Policy, table: SignatureTable, motors: Indices, stop: Stop) -> None:
        """`table` is that of `case` and `policy`. `motors` are ascending indices into the motors of `case`."""
        self.case, self.policy, self._stop = case.select_subset(motors), policy, stop
        self.shape = (len(motors), len(case.rows))
        self._rules, self.rule_ids = table.applied_rules, [rule.id for rule in table.applied_rules]
        signatures = table.signatures[motors].ravel()
        self.offered_mask: Mask = signatures >= 0
        self.feasible_mask = signatures == 0
        self.violation_mask = np.zeros((len(self._rules), len(signatures)), dtype=bool)
        for bit, rule in enumerate(table.rules):
            np.not_equal(signatures & (1 << bit), 0, out=self.violation_mask[self._rules.index(rule)])
        probes = get_probes(case, policy)
        self.has_request_confirm = any(probe.evaluation.has_request_confirm for probe in probes)
        self._groups = list_motor_dependent_groups(probes)
        self._sources = {
            probe.evaluation.results[rule_index].rule: _Source(probe.evaluation, rule_index, None)
            for probe in probes
            for rule_index in probe.independent_indices
        }
        self._unknown_masks: Cache = {}

    def _get_source(self, rule_index: int) -> _Source:
        if (rule := self._rules[rule_index]) not in self._sources:
            self._stop.check()
            group = next(group for group in self._groups if rule in group.rules)
            projection = Projection(self.case, group)
            evaluation = Evaluation(projection.case, replace(self.policy, known_value_rules=()), group.rules)
            for index, result in enumerate(evaluation.results):
                self._sources[result.rule] = _Source(evaluation, index, projection)
        return self._sources[rule]

    def _expand[T: np.generic](self, rule_index: int, compute: Callable[[Evaluation, int], NDArray[T]]) -> NDArray[T]:
        """Return the table that `compute` gives for a rule's source, for every choice."""
        evaluation, index, projection = self._get_source(rule_index)
        table = compute(evaluation, index)
        return projection.expand(table).ravel() if projection else np.tile(table[: self.shape[1]], self.shape[0])

    def get_status(self, rule_index: int) -> Statuses:
        return self._expand(rule_index, Evaluation.get_status)

    def build_table(self, rule_index: int, attribute: str) -> Floats:
        return self._expand(rule_index, lambda evaluation, index: evaluation.build_table(index, attribute))

    def compute_utilization(self, rule_index: int, choices: Indices) -> Floats:
        return self._expand(rule_index, Evaluation.compute_utilization)[choices]

    def mask_unknown_values(self, rule_index: int) -> Mask:
        return get_cached(self._unknown_masks, rule_index, self._expand, rule_index, Evaluation.mask_unknown_values)

    @cached_property
    def confirm_mask(self) -> Mask:  # type: ignore[override]
        return self._merge_rules(lambda evaluation, index: evaluation.rule_confirm_mask[index])

    @cached_property
    def flags(self) -> Flags:  # type: ignore[override]
        return self._merge_rules(lambda evaluation, index: evaluation.compute_flags([index]))

    def _merge_rules[T: np.generic](self, compute: Callable[[Evaluation, int], NDArray[T]]) -> NDArray[T]:
        return functools.reduce(operator.or_, (self._expand(index, compute) for index in range(len(self._rules))))

    def compute_margin(self) -> Floats:
        return Evaluation(self.case, self.policy).compute_margin()

    def evaluate_choices(self, choices: Indices, rules: Iterable[Rule] = RULES) -> tuple[Evaluation, Indices]:
        motors, rows, subset_choices = split_choices(choices, self.shape[1])
        return Evaluation(self.case.select_subset(motors, rows), self.policy, rules), subset_choices


def mask_feasible_without(evaluation: RuleTables, rule_ids: Collection[str]) -> Mask:
    """Return the mask of offered choices that violate no rule other than those in `rule_ids`."""
    others = [rule_id not in rule_ids for rule_id in evaluation.rule_ids]
    return np.asarray(evaluation.offered_mask & ~evaluation.violation_mask[others].any(axis=0))
