"""Find minimal sets of rules that no gearbox satisfies together."""

from collections import deque

import numpy as np

from gearfit.catalog.formatting import join_phrases
from gearfit.catalog.messages import Message, join_messages
from gearfit.solver.arrays import Indices
from gearfit.solver.explain.assumption_model import AssumptionModel
from gearfit.solver.explain.rule_phrases import describe_requirement, describe_shortfall
from gearfit.solver.model.projected_evaluation import RuleTables
from gearfit.solver.spec.answers import Conflict

MAX_CONFLICTS = 3
_MAX_ATTEMPTS = 6
_UNKNOWN_VALUES_IGNORED = Message(
    "unknown_values_ignored", t"Gearboxes for which these values are not published are not counted."
)


def find_conflicts(evaluation: RuleTables, model: AssumptionModel, *, only_first: bool = False) -> list[Conflict]:
    """Return up to `MAX_CONFLICTS` conflicts, smallest first. Each further search disables a rule of an earlier one."""
    violation_counts = np.array([np.count_nonzero(mask) for mask in evaluation.violation_mask])
    # The strictest rules come first, which keeps the solver's cores small.
    rules = [
        evaluation.rule_ids[rule_index]
        for rule_index in np.argsort(-violation_counts, kind="stable")
        if violation_counts[rule_index]
    ]
    min_size = 1 if any(model.excludes_all_choices([rule]) for rule in rules) else 2
    found: list[list[str]] = []
    disabled_sets: deque[list[str]] = deque([[]])
    for _ in range(_MAX_ATTEMPTS):
        if not disabled_sets or len(found) == MAX_CONFLICTS:
            break
        if only_first and found and len(found[-1]) == min_size:
            break
        disabled = disabled_sets.popleft()
        conflict = next((known for known in found if not set(disabled) & set(known)), None)
        if conflict is None and (core := model.find_unsat_core([rule for rule in rules if rule not in disabled])):
            found.append(conflict := _minimize_core(model, core))
        disabled_sets += ([*disabled, rule] for rule in conflict or ())
    rule_indices = [sorted(map(evaluation.rule_ids.index, conflict)) for conflict in sorted(found, key=len)]
    rule_indices = rule_indices[:1] if only_first else rule_indices
    return [
        Conflict(
            rules=[evaluation.rule_ids[index] for index in indices], message=_describe_conflict(evaluation, indices)
        )
        for indices in rule_indices
    ]


def add_hidden_conflicts(conflicts: list[Conflict], evaluation: RuleTables, model: AssumptionModel) -> list[Conflict]:
    """Return `conflicts`, then those that only gearboxes with unknown values escape, up to `MAX_CONFLICTS` in all.

    `evaluation` and `model` must count an unknown value as a violation.
    """
    if len(conflicts) == MAX_CONFLICTS:
        return conflicts
    hidden = [
        Conflict(rules=conflict.rules, message=join_messages([conflict.message, _UNKNOWN_VALUES_IGNORED]))
        for conflict in find_conflicts(evaluation, model)
        if _is_hidden(evaluation, conflict)
    ]
    return [*conflicts, *hidden][:MAX_CONFLICTS]


def _is_hidden(evaluation: RuleTables, conflict: Conflict) -> bool:
    """Return whether some choice violates the rules of `conflict` only through unknown values."""
    escapes = evaluation.offered_mask
    for rule_index in map(evaluation.rule_ids.index, conflict.rules):
        escapes = escapes & (~evaluation.violation_mask[rule_index] | evaluation.mask_unknown_values(rule_index))
    return bool(escapes.any()) and not evaluation.policy.approved_only


def _minimize_core(model: AssumptionModel, core: list[str]) -> list[str]:
    """Return a minimal subset of `core` that still excludes every choice. CP-SAT's cores are not minimal."""
    for rule in core[::-1]:
        rest = [other for other in core if other != rule]
        if model.excludes_all_choices(rest):
            core = rest
    return core


def _describe_conflict(evaluation: RuleTables, rule_indices: list[int]) -> Message:
    """Describe the gearboxes that satisfy all rules but one, and how close they come to satisfying that one."""
    for last in sorted(rule_indices, key=lambda rule_index: (evaluation.rule_ids[rule_index] != "ratio", -rule_index)):
        others = [rule_index for rule_index in rule_indices if rule_index != last]
        choices = np.flatnonzero(evaluation.offered_mask & ~evaluation.violation_mask[others].any(axis=0))
        if evaluation.rule_ids[last] in evaluation.policy.known_value_rules:
            choices = choices[~evaluation.mask_unknown_values(last)[choices]]
        if not len(choices) or (shortfall := describe_shortfall(evaluation, last, choices)) is None:
            continue
        if not others:
            return Message("conflict_single_rule", t"The catalog's gearboxes {shortfall}.")
        conditions = _join_requirements(evaluation, others)
        if shortfall.code == "ratios_too_low" and _is_limited_to_single_stage(evaluation, choices):
            return Message(
                "conflict_single_stage",
                t"Gearboxes that {conditions} are only built as single-stage units, which {shortfall}.",
            )
        return Message("conflict_with_shortfall", t"Gearboxes that {conditions} {shortfall}.")
    conditions = _join_requirements(evaluation, rule_indices)
    return Message("conflict_no_gearbox", t"The catalog has no gearboxes that {conditions}.")


def _join_requirements(evaluation: RuleTables, rule_indices: list[int]) -> str:
    return join_phrases([describe_requirement(evaluation, rule_index) for rule_index in rule_indices])


def _is_limited_to_single_stage(evaluation: RuleTables, choices: Indices) -> bool:
    rows = evaluation.case.rows
    is_single, ratios = rows["stages"] == 1, evaluation.take(rows["ratio"], choices)
    return bool(evaluation.take(is_single, choices).all() and ratios.max() == rows["ratio"][is_single].max())
