"""Diagnose an infeasible axis: conflicts, repairs and advice."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gearfit.catalog.formatting import join_phrases
from gearfit.catalog.messages import Message
from gearfit.solver.choices.case import Case
from gearfit.solver.explain.assumption_model import build_assumption_model
from gearfit.solver.explain.conflicts import add_hidden_conflicts, find_conflicts
from gearfit.solver.explain.repairs import find_repairs
from gearfit.solver.explain.representatives import evaluate_representatives
from gearfit.solver.explain.unknown_values import find_known_value_rules
from gearfit.solver.loads.bounds import format_lower_bound
from gearfit.solver.model.context import Context
from gearfit.solver.model.projected_evaluation import RuleTables, mask_feasible_without
from gearfit.solver.model.ranking import Ranker
from gearfit.solver.spec.answers import Diagnosis
from gearfit.solver.spec.requests import SelectRequest
from gearfit.solver.stop import OutOfTimeError

_NO_MOTOR_FLANGE = Message(
    "no_motor_flange_gearbox",
    t"The catalog has no gearbox with a motor flange; set {'axis.requirements.input_style':field}.",
)
_TIMED_OUT = Message("diagnosis_timed_out", t"Time ran out before the diagnosis was complete; allow more time.")
_NO_REPAIR = Message(
    "no_repair_found", t"No small change helps; try another motor, or add a catalog with other gearboxes."
)


def diagnose_axis(
    context: Context, request: SelectRequest, evaluation: RuleTables, case: Case | None = None
) -> Diagnosis:
    """Diagnose an `evaluation` without feasible choices. On a timeout, return the results that are already proven.

    If `evaluation` has only representative motors, passing the full `case` reuses its cached tables.
    """
    diagnosis = Diagnosis()
    if not evaluation.offered_mask.any():
        return Diagnosis(advice=[_NO_MOTOR_FLANGE])
    case = case or (context.build_case(request.axis) if request.axis.chooses_motor else evaluation.case)
    try:
        diagnosis.advice = [*_iter_kit_advice(context, evaluation), *_iter_motor_advice(evaluation)]
        model = build_assumption_model(evaluation, context.stop)
        diagnosis.conflicts = find_conflicts(evaluation, model, only_first=context.is_brief)
        if known_value_rules := find_known_value_rules(evaluation):
            policy = replace(evaluation.policy, known_value_rules=known_value_rules)
            evaluation = evaluate_representatives(case, policy, context.stop)
            model = build_assumption_model(evaluation, context.stop)
            if not context.is_brief:
                diagnosis.conflicts = add_hidden_conflicts(diagnosis.conflicts, evaluation, model)
        diagnosis.repairs = find_repairs(context, request, case, evaluation, model)
    except OutOfTimeError:
        diagnosis.advice.append(_TIMED_OUT)
        return diagnosis
    if not diagnosis.repairs and not diagnosis.advice:
        diagnosis.advice.append(_NO_REPAIR)
    return diagnosis


def _iter_kit_advice(context: Context, evaluation: RuleTables) -> Iterator[str]:
    rows = evaluation.case.rows
    choices = np.flatnonzero(mask_feasible_without(evaluation, ("adapter", "shaft_diameter")))
    choices = choices[evaluation.take(rows.takes_kit & ~rows.has_kit, choices)]
    if len(choices) and evaluation.case.motors.has_interface and not evaluation.policy.approved_only:
        lightest = Ranker(evaluation, ["mass"], context.stop).sort_choices(choices)[0]
        gearbox = context.catalog.gearboxes[rows.gearbox[lightest % len(rows)]]
        series = context.catalog.series[gearbox.series]
        remedy = f"{series.maker} makes others on request" if series.kits_on_request else f"ask {series.maker} for one"
        gearbox_code = gearbox.code
        yield Message(
            "kit_missing_advice",
            t"{gearbox_code} passes all other checks, but no listed adapter kit fits this motor; {remedy}.",
        )


def _iter_motor_advice(evaluation: RuleTables) -> Iterator[str]:
    ratings = {"motor_peak_torque": "Nm at its peak", "motor_rms_torque": "Nm rated", "motor_speed": "rpm"}
    choices = np.flatnonzero(mask_feasible_without(evaluation, ratings))
    rule_indices = [rule_index for rule_index, rule in enumerate(evaluation.rule_ids) if rule in ratings]
    if not len(choices) or not rule_indices:
        return
    utilizations = np.array([evaluation.compute_utilization(rule_index, choices) for rule_index in rule_indices])
    worst = np.where(evaluation.violation_mask[rule_indices][:, choices], utilizations, 0).max(axis=0)
    if not np.isnan(worst).all():
        choice, case = int(choices[np.nanargmin(worst)]), evaluation.case
        phrases = []
        for rule_index in rule_indices:
            if evaluation.violation_mask[rule_index, choice]:
                demand = evaluation.build_table(rule_index, "demand")[choice]
                phrases.append(f"{format_lower_bound(demand)} {ratings[evaluation.rule_ids[rule_index]]}")
        order_code, required_ratings = case.format_choice_code(choice), join_phrases(phrases)
        yield Message(
            "motor_too_weak_advice", t"With {order_code} only the motor falls short: it would need {required_ratings}."
        )
