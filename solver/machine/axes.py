"""Size each axis of a machine independently: its admitted choices, or a diagnosis."""

import copy
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import KnownMotor
from gearfit.solver.answers.candidates import CandidateBuilder
from gearfit.solver.arrays import Indices, Mask
from gearfit.solver.calls.check import CheckedCode, check_code
from gearfit.solver.choices import derived
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.motor_codes import MotorCodes, add_order_numbers, get_listed_windings
from gearfit.solver.choices.prices import Prices
from gearfit.solver.explain.diagnosis import diagnose_axis
from gearfit.solver.explain.representatives import evaluate_representatives
from gearfit.solver.explain.sentences import describe_violations
from gearfit.solver.machine.domains import AdmittedChoices, AxisDomain
from gearfit.solver.model.context import Context, build_policy
from gearfit.solver.model.evaluation import Evaluation, EvaluationBase
from gearfit.solver.model.ranking import Ranker, resolve_objectives
from gearfit.solver.model.screening import Screening, evaluate_case
from gearfit.solver.model.tiers import NOT_APPROVED, Flags, compute_tier, resolve_guidelines
from gearfit.solver.rules.requirements import BOUNDS
from gearfit.solver.spec.answers import Candidate
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.enums import Sameness
from gearfit.solver.spec.machine_answers import UnsolvedAxis
from gearfit.solver.spec.requests import Guidelines, OptimizeMachineRequest, SelectRequest
from gearfit.solver.stop import OutOfTimeError, Stop

# An axis's own ranking only breaks ties, so only the top choices of a long list are ranked.
_MAX_FULLY_RANKED_CHOICES, _TOP_CHOICE_COUNT = 3_000, 200
_COST_FUNCTION_BY_OBJECTIVE = {
    "price": derived.compute_ranking_cents,
    "mass": derived.compute_ranking_mass_kg,
    "lead_time": derived.compute_lead_time_days,
}


_INFEASIBLE = Message("axis_infeasible", t"Nothing fits.")
_DIAGNOSIS_TIMED_OUT = Message(
    "axis_diagnosis_timed_out", t"Nothing fits. Time ran out before the cause was found; size this axis by itself."
)


class AxisSizer:
    """Evaluates the axes of one request, and builds the candidates for the chosen options."""

    def __init__(self, context: Context, request: OptimizeMachineRequest, objectives: Sequence[str]) -> None:
        self._context, self._request = context, request
        guidelines = resolve_guidelines(request.guidelines, request.objectives)
        self._policy = build_policy(request.accept_unrated, request.approved_only, guidelines)
        self._pin_index_by_axis = {pin.axis_name: index for index, pin in enumerate(request.pins)}
        own = [name for name in objectives if name in _COST_FUNCTION_BY_OBJECTIVE]
        self._objectives = list(dict.fromkeys([*own, *resolve_objectives((), context.prices)]))
        self._axes_sharing_motor = {
            name for group in request.groups if group.same is Sameness.MOTOR for name in group.axis_names
        }

    @cached_property
    def _motor_codes(self) -> list[MotorCodes]:
        """The motor order numbers in the request and the price list, which an axis with a filter may also choose."""
        request, prices = self._request, self._context.prices
        axes = zip(request.axis_names, request.axes, strict=True)
        names = [axis.motor.designation for name, axis in axes if axis.motor and name in self._axes_sharing_motor]
        names += [motor.designation for axis in request.axes for motor in axis.motors]
        own = MotorCodes(
            self._context.catalog.motors,
            enumerate(dict.fromkeys([*names, *map(self._context.resolve_code, request.preferred_codes)])),
        )
        return [own, prices.motor_codes] if prices else [own]

    def _get_axis(self, axis_index: int) -> Axis:
        """Return an axis with its quantity in all machines."""
        axis, machine_count = self._request.axes[axis_index], self._request.machine_count
        return axis if machine_count == 1 else axis.model_copy(update={"quantity": axis.quantity * machine_count})

    def get_group_windings(self, name: str, case: Case) -> Sequence[KnownMotor]:
        """Return the windings that the axis's motor group may choose from, if the axis names a motor family."""
        if name not in self._axes_sharing_motor or case.axis.chooses_motor:
            return ()
        return get_listed_windings(case.motors.listed[0])

    def find_admitted_choices(self, axis_index: int, name: str) -> list[AdmittedChoices] | UnsolvedAxis:
        """Return the axis's choices without its pin, then those with it.

        The list is empty if an unpinned axis is infeasible.
        """
        self._context.stop.check()
        axis, path = self._get_axis(axis_index), f"axes[{axis_index}]"
        if axis.chooses_motor:
            axis = add_order_numbers(axis, self._motor_codes, self._context.stop)
        case = self._context.build_case(axis, path)
        unpinned = self._collect_admitted_choices(case, evaluate_case(case, self._policy, self._context.stop))
        if (pin := self._pin_index_by_axis.get(name)) is None:
            return unpinned
        order_code, field = self._request.pins[pin].order_code, f"pins[{pin}].order_code"
        checked = check_code(self._context, axis, order_code, self._policy, path=path, field=field)
        if pinned := self._collect_admitted_choices(checked.evaluation.case, checked.evaluation, checked):
            return unpinned + pinned
        violations = describe_violations(
            CandidateBuilder(checked.evaluation).build_violated_checks([checked.choice])[0]
        )
        reason = Message("pin_infeasible", t"The pinned {order_code} does not fit: {violations}.", field=field)
        return UnsolvedAxis(axis_name=name, reason=reason)

    def diagnose_unsolved_axis(self, axis_index: int, name: str, stop: Stop) -> UnsolvedAxis:
        """Diagnose the infeasible axis at `axis_index` within `stop`."""
        machine_request = self._request
        policy = {
            "accept_unrated": machine_request.accept_unrated,
            "approved_only": machine_request.approved_only,
            "guidelines": self._policy.guidelines or Guidelines(enabled=False),
        }
        try:
            stop.check()
            request = SelectRequest.parse({"axis": machine_request.axes[axis_index], **policy})
            request = request.model_copy(update={"axis": self._get_axis(axis_index)})
            evaluation = evaluate_representatives(self._context.build_case(request.axis), self._policy, stop)
            diagnosis = diagnose_axis(replace(self._context, stop=stop), request, evaluation)
        except OutOfTimeError:
            return UnsolvedAxis(axis_name=name, reason=_DIAGNOSIS_TIMED_OUT)
        reason = diagnosis.conflicts[0].message if diagnosis.conflicts else _INFEASIBLE
        return UnsolvedAxis(axis_name=name, reason=reason, diagnosis=diagnosis)

    def build_candidate(self, domain: AxisDomain, choice: int, prices: Prices | None) -> Candidate:
        """Build the candidate for `choice`, with the suppliers and unit prices in `prices`.

        Its rules are evaluated again, so that no axis's full evaluation stays in memory.
        """
        if domain.checked:
            evaluation = copy.copy(domain.checked.evaluation)
            evaluation.case = _replace_prices(evaluation.case, prices)
            checked = replace(domain.checked, evaluation=evaluation, choice=choice)
            candidate = checked.build_candidate(explain=self._request.explain)
        else:
            motor, row = np.divmod([choice], len(domain.case.rows))
            case = domain.case.select_subset(motor if len(domain.case.motors) > 1 else None, row)
            evaluation = Evaluation(_replace_prices(case, prices), self._policy)
            candidate = CandidateBuilder(evaluation, explain=self._request.explain).build_candidate(0)
        if prices is not domain.case.prices:
            candidate.quote_fingerprint = ""  # `Check` sees only one axis, so it could not verify these terms
        return candidate

    def _collect_admitted_choices(
        self, original_case: Case, evaluation: EvaluationBase, checked: CheckedCode | None = None
    ) -> list[AdmittedChoices]:
        feasible = _prefer_braked_motors(evaluation)
        approved = feasible & ~evaluation.confirm_mask
        preferred = approved if approved.any() else feasible
        if not preferred.any():
            return []
        admitted = feasible if self._request.allow_confirm else preferred
        if isinstance(evaluation, Screening) and np.count_nonzero(admitted) > _MAX_FULLY_RANKED_CHOICES:
            best_tier = evaluation.tier[preferred].min()
            leading = self._select_top_choices(evaluation, preferred & (evaluation.tier == best_tier))
            top_evaluation, renumbered = evaluation.select_subset(leading)
            best = leading[renumbered.searchsorted(self._rank_choices(top_evaluation, renumbered))]
        else:
            best = self._rank_choices(evaluation, np.flatnonzero(admitted))
        confirm_mask = evaluation.confirm_mask | evaluation.has_request_confirm
        tier = _compute_machine_tier(evaluation)
        return [AdmittedChoices(original_case, evaluation.case, admitted, confirm_mask, tier, best, checked)]

    def _rank_choices(self, evaluation: EvaluationBase, choices: Indices) -> Indices:
        return Ranker(evaluation, self._objectives, self._context.stop).sort_choices(choices)

    def _select_top_choices(self, evaluation: EvaluationBase, eligible: Mask) -> Indices:
        """Return the top `_TOP_CHOICE_COUNT` of `eligible` by the additive objectives, including ties."""
        selected, tied = np.zeros(0, dtype=np.intp), np.flatnonzero(eligible)
        for name in self._objectives:
            if name in _COST_FUNCTION_BY_OBJECTIVE and len(selected) + len(tied) > _TOP_CHOICE_COUNT:
                costs = np.fmin(
                    evaluation.take(_COST_FUNCTION_BY_OBJECTIVE[name](evaluation.case), tied).round(9), np.inf
                )
                threshold = np.partition(costs, _TOP_CHOICE_COUNT - len(selected) - 1)[
                    _TOP_CHOICE_COUNT - len(selected) - 1
                ]
                selected, tied = np.append(selected, tied[costs < threshold]), tied[costs == threshold]
        return np.sort(np.append(selected, tied))


def _replace_prices(case: Case, prices: Prices | None) -> Case:
    return case if prices is case.prices else replace(case, prices=prices, shared_cache={})


def _compute_machine_tier(evaluation: EvaluationBase) -> Flags:
    """Return each choice's tier without its verdict, which `allow_confirm` controls.

    A choice that has no value for one of the axis's bounds is last, so that it never wins through the missing value.
    """
    case, is_unknown = evaluation.case, np.zeros(evaluation.shape, dtype=bool)
    for bound in BOUNDS:
        if getattr(case.axis.requirements, bound.field) is not None:
            is_unknown |= np.isnan(bound.get_values(case))
    is_unverified = is_unknown.ravel() & evaluation.confirm_mask
    return compute_tier(evaluation.flags & ~NOT_APPROVED | is_unverified * NOT_APPROVED)


def _prefer_braked_motors(evaluation: EvaluationBase) -> Mask:
    """Return the feasible mask.

    Under a gravity load it excludes motors without a brake, unless no other is feasible.
    """
    case = evaluation.case
    if not (case.axis.chooses_motor and derived.needs_brake(case)):
        return evaluation.feasible_mask
    may_brake = np.array([motor.has_brake is not False for motor in case.motors.listed], dtype=bool)
    braked = evaluation.feasible_mask & may_brake.repeat(evaluation.shape[1])
    return braked if braked.any() else evaluation.feasible_mask
