"""Verify a repair by evaluating the request with its field updates applied."""

import functools
from collections.abc import Collection, Sequence
from dataclasses import replace
from enum import Enum
from typing import Any, NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.formatting import format_number, join_phrases, round_significant
from gearfit.catalog.records import Record
from gearfit.solver.choices.case import Case
from gearfit.solver.explain.relaxations import FieldUpdate
from gearfit.solver.explain.sentences import build_sentence
from gearfit.solver.loads.build import find_timing_violation
from gearfit.solver.model.context import Context, build_policy
from gearfit.solver.model.evaluation import EvaluationBase
from gearfit.solver.model.projections import share_load_probe
from gearfit.solver.model.ranking import Ranker, resolve_objectives
from gearfit.solver.model.screening import evaluate_case
from gearfit.solver.model.tiers import resolve_guidelines
from gearfit.solver.spec.answers import Change, Repair
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.enums import Verdict
from gearfit.solver.spec.requests import SelectRequest


class _Trial(NamedTuple):
    requested_updates: tuple[FieldUpdate, ...]
    all_updates: list[FieldUpdate]
    """`requested_updates` and the updates that they entail."""
    evaluation: EvaluationBase


class RepairVerifier:
    """Evaluates modified copies of one request in the same way as `Select`."""

    def __init__(
        self, context: Context, request: SelectRequest, case: Case, known_value_rules: Collection[str]
    ) -> None:
        """A choice with an unknown value in one of `known_value_rules` does not count as feasible."""
        self._context, self._request, self._known_value_rules = context, request, known_value_rules
        self._case = case
        self._last_feasible_trial: _Trial | None = None
        """Cached because a step search ends on its last feasible trial, from which the repair is built."""

    def is_feasible(self, updates: tuple[FieldUpdate, ...]) -> bool:
        return self._run_trial(updates) is not None

    def _run_trial(self, updates: tuple[FieldUpdate, ...]) -> _Trial | None:
        """Evaluate the request with `updates` applied. Return None if it is invalid or infeasible."""
        if self._last_feasible_trial and self._last_feasible_trial.requested_updates == updates:
            return self._last_feasible_trial
        self._context.stop.check()
        try:
            request, all_updates = self._apply_updates(updates)
            case = self._context.build_case(request.axis)
        except InputError:
            return None
        if all(update.path.startswith("axis.requirements.") for update in all_updates):
            share_load_probe(self._case, case)
        guidelines = resolve_guidelines(request.guidelines, request.objectives)
        policy = build_policy(request.accept_unrated, request.approved_only, guidelines)
        policy = replace(policy, known_value_rules=self._known_value_rules)
        if not (evaluation := evaluate_case(case, policy, self._context.stop)).feasible_mask.any():
            return None
        self._last_feasible_trial = _Trial(updates, all_updates, evaluation)
        return self._last_feasible_trial

    def _apply_updates(self, updates: Sequence[FieldUpdate]) -> tuple[SelectRequest, list[FieldUpdate]]:
        """Return the updated request and all updates made. Slower moves may also need a longer cycle time."""
        request: Any = self._request
        for update in updates:
            request = _replace_field(request, update.path.split("."), update.value)
        if timing_update := _build_timing_update(request.axis):
            return self._apply_updates([*updates, timing_update])
        return request, list(updates)

    def build_repair(self, updates: Sequence[FieldUpdate]) -> Repair | None:
        """Return the repair that `updates` make, with its best order code, or None if they are infeasible."""
        if (trial := self._run_trial(tuple(updates))) is None:
            return None
        _, updates, evaluation = trial
        objectives = resolve_objectives(self._request.objectives, self._context.prices)
        for choice, _, _ in Ranker(evaluation, objectives, self._context.stop).rank_best(1):
            case, description = evaluation.case, join_phrases([update.description for update in updates])
            if case.axis.chooses_motor:
                description += f", with the motor {case.motors.listed[choice // len(case.rows)].designation}"
            return Repair(
                changes=[self._build_change(update) for update in updates],
                order_code=case.format_choice_code(choice),
                verdict=Verdict.APPROVED if evaluation.is_approved(choice) else Verdict.CONFIRM,
                message=build_sentence("repair", description),
            )
        return None

    def _build_change(self, update: FieldUpdate) -> Change:
        *parents, name = update.path.split(".")
        record = functools.reduce(getattr, parents, self._request)
        old = getattr(record, name) if name in record.model_fields_set else None
        return Change(field=update.path, old_value=_to_json_value(old), new_value=_to_json_value(update.value))


def _build_timing_update(axis: Axis) -> FieldUpdate | None:
    if not (violation := find_timing_violation(axis)):
        return None
    field, nearest = violation
    old, is_rate = getattr(getattr(axis, axis.load_kind or ""), field), field == "moves_per_minute"
    new = round_significant(nearest, 3, up=not is_rate)
    change = f"from {format_number(old)} to {format_number(new)}"
    description = f"lower the moves per minute {change}" if is_rate else f"raise the cycle time {change} s"
    return FieldUpdate(f"axis.{axis.load_kind}.{field}", new, description)


def _replace_field(record: Record, path_parts: list[str], value: Any) -> Record:
    name, *rest = path_parts
    if rest:
        value = _replace_field(getattr(record, name), rest, value)
    stated = {field: getattr(record, field) for field in record.model_fields_set if field != name}
    return record.parse(stated if value is None else stated | {name: value})


def _to_json_value(value: Any) -> Any:
    if isinstance(value, Record):
        return value.model_dump(mode="json", exclude_unset=True)
    if isinstance(value, tuple):
        return list(value)
    return value.value if isinstance(value, Enum) else value
