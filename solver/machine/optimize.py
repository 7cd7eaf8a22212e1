"""`OptimizeMachine`: size the axes, search, and build the response, each within a share of the time limit."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from gearfit.catalog.errors import InputError
from gearfit.catalog.formatting import format_count, join_phrases
from gearfit.catalog.messages import Message
from gearfit.solver.machine.axes import AxisSizer
from gearfit.solver.machine.couplings import Group, Stock, iter_couplings
from gearfit.solver.machine.domains import AxisDomain, compute_demand_range
from gearfit.solver.machine.measures import MEASURES_BY_OBJECTIVE, CostModel, Measure, expand_objectives
from gearfit.solver.machine.parts import PartRegistry
from gearfit.solver.machine.response import compute_totals, fill_response, select_standalone_options
from gearfit.solver.machine.search import MachineSearch
from gearfit.solver.machine.shortlist import Machine
from gearfit.solver.machine.supply import Supply
from gearfit.solver.machine.trade_offs import find_minimal_conflict, iter_curve_points
from gearfit.solver.model.context import Context
from gearfit.solver.spec.answers import Conflict
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.spec.machine_answers import CurvePoint, OptimizeMachineResponse, UnsolvedAxis
from gearfit.solver.spec.requests import OptimizeMachineRequest, to_cents
from gearfit.solver.stop import OutOfTimeError, Stop

_MAX_LISTED_COUPLINGS = 8
# The share of the time to the call's deadline that is used; the rest is reserved for sending the response.
_DEADLINE_SHARE = 0.9
_DIAGNOSIS_SHARE = 0.5
_FALLBACK_SHARE = 0.3
# One sample can be slowed by a cold cache or another process.
_WRITE_SAMPLE_COUNT = 2
# Building the response may exceed the time limit by this much, so that a solution is not discarded.
_GRACE_S, _GRACE_SHARE = 0.7, 0.07


_EXTEND_DEADLINE = Message("extend_deadline", t"give the call a later deadline")
_RAISE_TIME_LIMIT = Message("raise_time_limit", t"raise {'time_limit_s':field}")
_SEARCH_TIMED_OUT = Message(
    "search_timed_out", t"Time ran out before a solution was found that satisfies the couplings."
)
_CONFLICT_TIMED_OUT = Message(
    "conflict_search_timed_out",
    t"The couplings are infeasible, but time ran out before the conflicting ones were found.",
)
_STOCK_ADVICE = Message(
    "stock_conflict_advice", t"The price list's stock is a limit; set {'allow_backorder':field} to order more."
)
_MOTOR_GROUP_ADVICE = Message(
    "motor_group_conflict_advice",
    t"Motors are the same only if their names and values are equal; specify them identically on each axis.",
)
_CONFIRM_ADVICE = Message(
    "allow_confirm_advice",
    t"An axis with an approved gearbox uses no other; set {'allow_confirm':field} to admit confirm gearboxes too.",
)


@dataclass
class SizingProgress:
    """The sizing results so far, which remain available after a timeout."""

    domains: list[AxisDomain] = field(default_factory=list)
    unsolved: dict[int, UnsolvedAxis | None] = field(default_factory=dict)
    """By axis index. None marks an infeasible axis that is not yet diagnosed."""
    sized_count: int = 0


def optimize_machine(context: Context, request: OptimizeMachineRequest) -> OptimizeMachineResponse:
    """Optimize `request`.

    At `time_limit_s` a response is returned; at the call's deadline `OutOfTimeError` may be raised.
    """
    limit_s = request.time_limit_s
    limit_stop = context.stop.limit_from_start(limit_s)
    grace_stop = context.stop.limit_from_start(limit_s + max(_GRACE_S, _GRACE_SHARE * limit_s))
    is_deadline_first = _DEADLINE_SHARE * context.stop.remaining_s < limit_stop.remaining_s
    remedy = _EXTEND_DEADLINE if is_deadline_first else _RAISE_TIME_LIMIT
    request_motors = [motor for axis in request.axes for motor in (*axis.motors, axis.motor) if motor]
    response = OptimizeMachineResponse(
        status=SolveStatus.TIMED_OUT,
        objectives=resolve_machine_objectives(context, request),
        **context.get_version_fields(request_motors),
    )
    limited_context, progress = replace(context, stop=limit_stop), SizingProgress()
    sizer = AxisSizer(limited_context, request, response.objectives)
    try:
        machine = build_machine(limited_context, request, sizer, progress)
    except OutOfTimeError:
        axis_count = len(request.axes)
        response.assumptions.append(
            Message(
                "sizing_timed_out",
                t"Time ran out after {progress.sized_count:,} of {axis_count:,} axes were sized; {remedy}.",
            )
        )
        machine = None
    names, diagnosis_stop = request.axis_names, limit_stop.limit_to(_DIAGNOSIS_SHARE * limit_stop.remaining_s)
    response.unsolved_axes = [
        axis or sizer.diagnose_unsolved_axis(axis_index, names[axis_index], diagnosis_stop)
        for axis_index, axis in progress.unsolved.items()
    ]
    if machine and machine.domains:
        _solve_machine(response, request, sizer, machine, limit_stop, grace_stop, remedy)
    elif machine:
        response.status = SolveStatus.INFEASIBLE
    if response.status is SolveStatus.TIMED_OUT or limit_stop.is_cancelled:
        context.stop.check()
    return response


def resolve_machine_objectives(context: Context, request: OptimizeMachineRequest) -> list[str]:
    """Return the requested or default objectives. Raise `InputError` if the request needs a missing price list."""
    if context.prices:
        return list(request.objectives) or ["price", "distinct_parts", "mass"]
    price_dependencies = {"objectives": {"price", "lead_time"}.intersection(request.objectives)}
    price_dependencies |= {
        name: {name} for name in ("budget", "max_lead_time_days") if getattr(request, name) is not None
    }
    for name, needs in price_dependencies.items():
        if needs:
            setting = min(needs)
            raise InputError(
                name, Message("price_list_required", t"{setting} needs a price list; give {'price_list':field}")
            )
    return list(request.objectives) or ["mass", "distinct_parts"]


def build_machine(
    context: Context, request: OptimizeMachineRequest, sizer: AxisSizer, progress: SizingProgress
) -> Machine:
    """Size every axis and return the optimization problem. `progress` is updated after each axis."""
    registry = PartRegistry(context, request.preferred_codes, [motor for axis in request.axes for motor in axis.motors])
    supply = Supply(context.prices) if context.prices else None
    for axis_index, name in enumerate(request.axis_names):
        admitted_sets = sizer.find_admitted_choices(axis_index, name)
        if isinstance(admitted_sets, UnsolvedAxis):
            progress.unsolved[axis_index] = admitted_sets
        elif not admitted_sets:
            progress.unsolved[axis_index] = None
        else:
            for admitted in admitted_sets:
                for winding in sizer.get_group_windings(name, admitted.original_case) or (None,):
                    domain = AxisDomain(len(progress.domains), axis_index, admitted, registry, winding)
                    progress.domains += domain.split_by_offer(supply) if supply else [domain]
        progress.sized_count += 1
    cost_model = CostModel(to_cents(request.cost_per_distinct_part), to_cents(request.cost_per_distinct_motor))
    if supply and supply.has_price_breaks:
        price_breaks = supply.apply_demand(*compute_demand_range(progress.domains, len(supply.cents)))
        cost_model = replace(cost_model, price_breaks=price_breaks)
    return Machine(progress.domains, tuple(iter_couplings(request, progress.domains, supply)), cost_model, supply)


def _solve_machine(
    response: OptimizeMachineResponse,
    request: OptimizeMachineRequest,
    sizer: AxisSizer,
    machine: Machine,
    limit_stop: Stop,
    grace_stop: Stop,
    remedy: str,
) -> None:
    try:
        standalone = select_standalone_options(machine, grace_stop)
        response.totals_alone = compute_totals(machine, standalone, request.machine_count)
        remaining_s = min(limit_stop.remaining_s, _DEADLINE_SHARE * grace_stop.remaining_s)
        write_time_s, grace_s = _estimate_write_time_s(sizer, machine), grace_stop.remaining_s
        search_stop = limit_stop.limit_to(remaining_s - min(write_time_s, remaining_s / 2))
        heuristic_stop = grace_stop.limit_to(max(_DEADLINE_SHARE * grace_s - write_time_s, _FALLBACK_SHARE * grace_s))
        search = MachineSearch(machine, expand_objectives(response.objectives), search_stop, heuristic_stop)
        if (result := search.find_optimum()).status is SolveStatus.TIMED_OUT:
            result = search.find_fallback_solution(grace_stop.limit_to(_FALLBACK_SHARE * grace_stop.remaining_s))
        if result.chosen is not None:
            fill_response(response, request, sizer, machine, result.chosen, standalone, grace_stop)
    except OutOfTimeError:
        response.assumptions.append(
            Message("response_timed_out", t"Time ran out before the response was built; {remedy}.")
        )
        return
    response.status, response.gap = result.status, result.gap
    response.gap_objective = next(
        (name for name in response.objectives if result.unproven_measure in MEASURES_BY_OBJECTIVE[name]), ""
    )
    if result.unproven_measure == "penalty":  # it precedes the objectives, so none of them has a bound
        response.gap_objective, response.gap = response.objectives[0], 1.0
    if result.status is SolveStatus.FEASIBLE:
        response.assumptions.insert(0, Message("optimality_unproven", t"Time ran out: {response.proof}."))
    elif result.status is SolveStatus.TIMED_OUT:
        response.assumptions.append(_SEARCH_TIMED_OUT)
    remaining_stop = limit_stop.limit_to(_DEADLINE_SHARE * grace_stop.remaining_s)
    measures = MEASURES_BY_OBJECTIVE["price" if machine.prices else "mass"]
    if result.status is SolveStatus.INFEASIBLE:
        response.conflicts = _build_conflicts(machine, measures, request, remaining_stop, response.assumptions)
    if request.with_curve:
        response.curve = _build_curve(
            machine, measures, request.machine_count, remaining_stop, response.assumptions, remedy
        )


def _estimate_write_time_s(sizer: AxisSizer, machine: Machine) -> float:
    """Estimate the time to build the response: twice that of a sample candidate, per axis."""
    domain, durations_s = machine.domains[len(machine.domains) // 2], []
    for _ in range(_WRITE_SAMPLE_COUNT):
        started = time.monotonic()
        sizer.build_candidate(domain, domain.best_choice, domain.case.prices)
        durations_s.append(time.monotonic() - started)
    return 2 * min(durations_s) * machine.axis_count


def _build_conflicts(
    machine: Machine, measures: Sequence[Measure], request: OptimizeMachineRequest, stop: Stop, assumptions: list[str]
) -> list[Conflict]:
    try:
        couplings = find_minimal_conflict(machine, measures, stop)
    except OutOfTimeError:
        assumptions.append(_CONFLICT_TIMED_OUT)
        return []
    descriptions = [coupling.description for coupling in couplings]
    if len(descriptions) > _MAX_LISTED_COUPLINGS:
        descriptions[_MAX_LISTED_COUPLINGS:] = [f"{len(descriptions) - _MAX_LISTED_COUPLINGS} more"]
    constraints = join_phrases(descriptions) + (" at once" if len(descriptions) > 1 else "")
    message = Message("coupling_conflict", t"No choice of gearboxes satisfies {constraints}.")
    if any(isinstance(coupling, Stock) for coupling in couplings):
        assumptions.append(_STOCK_ADVICE)
    if any(isinstance(coupling, Group) and coupling.column == "motor" for coupling in couplings):
        assumptions.append(_MOTOR_GROUP_ADVICE)
    if not (request.allow_confirm or request.approved_only):
        assumptions.append(_CONFIRM_ADVICE)
    return [Conflict(rules=[coupling.name for coupling in couplings], message=message)]


def _build_curve(
    machine: Machine, measures: Sequence[Measure], machine_count: int, stop: Stop, assumptions: list[str], remedy: str
) -> list[CurvePoint]:
    points = list[CurvePoint]()
    for result in iter_curve_points(machine, measures, stop):
        if result.chosen is None:
            completed = format_count(len(points), "point")
            assumptions.append(Message("curve_timed_out", t"Time ran out after {completed} of the curve; {remedy}."))
        else:
            points.append(
                CurvePoint(totals=compute_totals(machine, result.chosen, machine_count), status=result.status)
            )
    return points[::-1]
