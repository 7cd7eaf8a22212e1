"""Find gearboxes that would outrank the best candidate but fail one or two checks."""

import itertools

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.answers.candidates import CandidateBuilder
from gearfit.solver.explain.sentences import build_sentence, describe_violations
from gearfit.solver.explain.unknown_values import find_known_value_rules
from gearfit.solver.model.projected_evaluation import ProjectedEvaluation, RuleTables
from gearfit.solver.model.ranking import Ranker
from gearfit.solver.rules.registry import RULE_BY_ID
from gearfit.solver.spec.answers import NearMiss, RuleCheck

MAX_NEAR_MISSES = 3
MAX_FAILED_CHECKS = 2
_MAX_EXAMINED_CHOICES = 50
# The utilization assigned to a failed check without numeric values, such as a series or a flange.
_DEFAULT_UTILIZATION = 3.0


def find_near_misses(evaluation: RuleTables, ranker: Ranker, best: int | None, *, explain: bool) -> list[NearMiss]:
    """Return near misses by number of failed checks, then by utilization, at most one per size and ratio."""
    case = evaluation.case
    failures = evaluation.violation_mask.sum(axis=0, dtype=np.int8)
    choices = np.flatnonzero(evaluation.offered_mask & (failures > 0) & (failures <= MAX_FAILED_CHECKS))
    if best is not None:
        choices = ranker.select_better_choices(choices, best)
    else:
        for rule_id in find_known_value_rules(evaluation):
            rule_index = evaluation.rule_ids.index(rule_id)
            is_hidden = evaluation.mask_unknown_values(rule_index) & ~evaluation.violation_mask[rule_index]
            choices = choices[~is_hidden[choices]]
    if not len(choices):
        return []
    if np.count_nonzero(fails_once := failures[choices] == 1) >= _MAX_EXAMINED_CHOICES:
        choices = choices[fails_once]
    violated, excess = evaluation.violation_mask.take(choices, axis=1), np.zeros(len(choices))
    for rule_index in np.flatnonzero(violated.any(axis=1)).tolist():
        utilization = evaluation.compute_utilization(rule_index, choices)
        np.maximum(
            excess, np.where(utilization > 1, utilization, _DEFAULT_UTILIZATION), out=excess, where=violated[rule_index]
        )
    nearest: dict[tuple[int, float], int] = {}
    for choice in choices[np.lexsort((excess, failures[choices]))][:_MAX_EXAMINED_CHOICES].tolist():
        row = choice % len(case.rows)
        nearest.setdefault((case.rows.frame.item(row), case.rows["ratio"].item(row)), choice)
        if len(nearest) == MAX_NEAR_MISSES:
            break
    misses, shown = [], list(nearest.values())
    for choice, checks in zip(shown, _build_violated_checks(evaluation, shown, explain), strict=True):
        description = describe_violations(checks)
        if case.axis.chooses_motor:
            motor = case.motors.listed[choice // len(case.rows)].designation
            description = Message("near_miss_with_motor", t"with {motor}, {description}")
        message = build_sentence("near_miss", description)
        misses.append(NearMiss(order_code=case.format_choice_code(choice), failed_checks=checks, message=message))
    return misses


def _build_violated_checks(evaluation: RuleTables, choices: list[int], explain: bool) -> list[list[RuleCheck]]:
    if isinstance(evaluation, ProjectedEvaluation):
        rule_ids = itertools.compress(evaluation.rule_ids, evaluation.violation_mask[:, choices].any(axis=1))
        evaluation, indices = evaluation.evaluate_choices(np.array(choices), [RULE_BY_ID[each] for each in rule_ids])
        choices = indices.tolist()
    return CandidateBuilder(evaluation, explain=explain).build_violated_checks(choices)
