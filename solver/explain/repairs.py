"""Find the smallest request changes that make an axis feasible. Each is verified before it is returned."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gearfit.solver.arrays import Floats, Indices
from gearfit.solver.choices.case import Case
from gearfit.solver.explain.assumption_model import AssumptionModel, build_assumption_model
from gearfit.solver.explain.relaxations import FieldUpdate, NumericRelaxation, Relaxation, list_relaxations
from gearfit.solver.explain.representatives import evaluate_representatives
from gearfit.solver.explain.step_search import find_highest_feasible_step
from gearfit.solver.explain.trials import RepairVerifier
from gearfit.solver.model.context import Context
from gearfit.solver.model.projected_evaluation import RuleTables, mask_feasible_without
from gearfit.solver.spec.answers import Repair
from gearfit.solver.spec.requests import SelectRequest

MAX_REPAIRS = 5
_MAX_ATTEMPTS = 10
_CONFIRM_DISTANCE = 1e-6
_ALLOW_CONFIRM = FieldUpdate("approved_only", False, "accept gearboxes that the maker must confirm")


def find_repairs(
    context: Context, request: SelectRequest, case: Case, evaluation: RuleTables, model: AssumptionModel
) -> list[Repair]:
    """Return up to `MAX_REPAIRS` repairs, cheapest first.

    This modifies `model`.
    """
    verifier = RepairVerifier(context, request, case, evaluation.policy.known_value_rules)
    max_count = 1 if context.is_brief else MAX_REPAIRS
    found = list(filter(None, [verifier.build_repair([_ALLOW_CONFIRM])] if request.approved_only else []))
    found += _iter_relaxation_repairs(verifier, evaluation, model, [], max_count - len(found))
    if not found and request.approved_only:
        policy = replace(evaluation.policy, approved_only=False)
        relaxed_evaluation = evaluate_representatives(case, policy, context.stop)
        found += _iter_relaxation_repairs(
            verifier,
            relaxed_evaluation,
            build_assumption_model(relaxed_evaluation, context.stop),
            [_ALLOW_CONFIRM],
            max_count,
        )
    return found


def _iter_relaxation_repairs(
    verifier: RepairVerifier,
    evaluation: RuleTables,
    model: AssumptionModel,
    base_updates: list[FieldUpdate],
    max_count: int,
) -> Iterator[Repair]:
    """Yield up to `max_count` repairs. CP-SAT finds each cheapest set of relaxations that disables enough rules."""
    relaxations = {model.add_literal(): relaxation for relaxation in list_relaxations(evaluation)}
    for rule_id, rule_literal in model.rule_literals.items():
        model.add_clause([rule_literal, *(literal for literal, each in relaxations.items() if rule_id in each.rules)])
    model.set_objective({literal: int(relaxation.cost) for literal, relaxation in relaxations.items()})
    for _ in range(_MAX_ATTEMPTS):
        if not max_count or (literals := model.find_true_literals(relaxations)) is None:
            return
        chosen = [relaxations[literal] for literal in literals]
        updates = _build_updates(verifier, evaluation, chosen, base_updates)
        repair = verifier.build_repair(updates) if updates else None
        # A successful set excludes its supersets; a failed set excludes only itself.
        others = [] if repair else [literal for literal in relaxations if literal not in literals]
        model.add_clause([~literal for literal in literals] + others)
        if repair:
            max_count -= 1
            yield repair


def _select_nearest_choice(evaluation: RuleTables, chosen: list[Relaxation], choices: Indices, distance: Floats) -> int:
    """Return the choice with the lowest `distance`. An approved choice wins a tie.

    The verdict needs every rule, so it is read only if the tied choices lead to different updates.
    """
    is_tied = distance <= np.nanmin(distance) + _CONFIRM_DISTANCE
    choices, distance = choices[is_tied], distance[is_tied]
    if any(np.ptp(relaxation.compute_update_keys(evaluation, choices)) for relaxation in chosen):
        distance = distance + _CONFIRM_DISTANCE * evaluation.confirm_mask[choices]
    return int(choices[distance.argmin()])


def _build_updates(
    verifier: RepairVerifier, evaluation: RuleTables, chosen: list[Relaxation], base_updates: list[FieldUpdate]
) -> list[FieldUpdate]:
    """Return the updates for the choice that needs the smallest change by `chosen`, or [] if none becomes feasible."""
    relaxed_rules = {rule for relaxation in chosen for rule in relaxation.rules}
    reachable = mask_feasible_without(evaluation, relaxed_rules)
    for relaxation in chosen:  # choices that need fewer relaxations were tried with a cheaper set
        reachable &= evaluation.violation_mask[[rule in relaxation.rules for rule in evaluation.rule_ids]].any(axis=0)
    choices = np.flatnonzero(reachable)
    distance = sum((relaxation.compute_distance(evaluation, choices) for relaxation in chosen), np.zeros(len(choices)))
    if np.isnan(distance).all():
        return []
    choice = _select_nearest_choice(evaluation, chosen, choices, distance)
    numeric = next((relaxation for relaxation in reversed(chosen) if isinstance(relaxation, NumericRelaxation)), None)
    fixed = [
        *base_updates,
        *(relaxation.build_update(evaluation, choice) for relaxation in chosen if relaxation is not numeric),
    ]
    if numeric is None:
        return fixed
    suggested = numeric.estimate_step(evaluation, choice)
    step = find_highest_feasible_step(
        numeric.steps, suggested, lambda step: verifier.is_feasible((*fixed, numeric.build_update_for_step(step)))
    )
    return [] if step is None else [*fixed, numeric.build_update_for_step(step)]
