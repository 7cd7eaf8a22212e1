"""Minimize a search's measures in turn with CP-SAT, over one table of options."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gearfit.solver.machine.couplings import Cap, Coupling
from gearfit.solver.machine.measures import SUM_COLUMNS, CostModel, Measure
from gearfit.solver.machine.model import MachineModel
from gearfit.solver.machine.options import Options
from gearfit.solver.machine.search_state import InfeasibleError, RestartError, SearchState
from gearfit.solver.machine.solving import SHORT_WORK_LIMIT, create_lp_solver, create_portfolio_solver, solve_model
from gearfit.solver.stop import OutOfTimeError

# A short probing solve finds the couplings that good solutions violate, before time is spent on a proof.
_PROBE_WORK_LIMIT = 0.12
_LONG_WORK_LIMIT = 10.0
_TIE_BREAK_WORK_LIMIT = 0.3
_MAX_AXES_FOR_FULL_TIE_BREAK = 50


class Optimum(NamedTuple):
    """The optimum `chosen`, with the options and couplings of the solutions that tie with it."""

    options: Options
    couplings: list[Coupling]
    chosen: Options


class WorkLimitError(Exception):
    """A short solve of a model with stock limits has ended without a proof."""


def minimize_measures(
    state: SearchState,
    options: Options,
    couplings: Sequence[Coupling],
    max_values: Sequence[int] = (),
    *,
    has_work_limit: bool = False,
) -> Optimum:
    """Return the lexicographic optimum over `options`, and update the incumbent and the bounds of `state`.

    If the leading measures exceed `max_values`, the others are not minimized. Raises `InfeasibleError`,
    `RestartError`, `OutOfTimeError` and, if `has_work_limit`, `WorkLimitError`.
    """
    proven: list[int] = []
    chosen, proven_cap, couplings, cost_model = state.incumbent, None, list(couplings), state.cost_model
    while (measures := state.measures[len(proven) :]) and proven[: len(max_values)] <= list(max_values):
        state.raise_lower_bounds(proven + compute_trivial_bounds(options, measures, cost_model))
        model = state.build_model(options, couplings)
        measures = measures[: model.set_objective(measures, proven_cap)]
        is_limited = has_work_limit and proven_cap is None and model.has_stock_limits
        chosen = _solve_to_optimality(state, model, proven, chosen, has_work_limit=is_limited)
        for measure in measures:
            proven.append(cost_model.evaluate_measure(measure, chosen))
            options = _filter_by_optimum(options, measure, proven[-1], cost_model)
            couplings.append(cap := Cap("", "", measure, proven[-1]))
            proven_cap = proven_cap or (cap if measure in SUM_COLUMNS else None)
    assert chosen is not None
    return Optimum(options, couplings, chosen)


def _solve_to_optimality(
    state: SearchState, model: MachineModel, proven: list[int], start: Options | None, *, has_work_limit: bool
) -> Options:
    is_relaxed = not proven and state.is_relaxed
    work_limits = (_PROBE_WORK_LIMIT, SHORT_WORK_LIMIT, _LONG_WORK_LIMIT, None)
    for work_limit in work_limits if is_relaxed else work_limits[1:]:
        model.set_hint(start)
        solver = create_portfolio_solver() if work_limit is None else create_lp_solver(work_limit)
        result, has_changed = solve_model(solver, model.model, state.stop), False
        if result.status == "INFEASIBLE":
            raise InfeasibleError
        state.raise_lower_bounds(proven + model.decode_bounds(result.bound))
        if result.nonzero_variables:
            start = model.decode_options(result.nonzero_variables)
            if has_changed := not state.accept_solution(start):
                state.try_greedy_solution(model.options, state.stop, start)
            elif state.is_feasibility_check:
                raise RestartError
            elif result.status == "OPTIMAL":
                return start
            else:
                has_changed = is_relaxed and state.enforce_used_stocks(start)
        if has_work_limit and work_limit == SHORT_WORK_LIMIT and result.status != "OPTIMAL":
            raise WorkLimitError
        if has_changed:
            raise RestartError
    raise OutOfTimeError


def break_ties(state: SearchState, optimum: Optimum) -> None:
    """Minimize the `ties` measure with a short work limit, under all couplings and price breaks."""
    (options, couplings, chosen), cost_model = optimum, state.cost_model
    options = _filter_tied_options(options, chosen, state.measures, cost_model)
    if len(options := apply_caps(options, state.machine.couplings, cost_model)) == len(chosen):
        return
    pooled_items = cost_model.price_breaks.steps_by_item if state.uses_prices else ()
    model = MachineModel(options, [*couplings, *state.machine.couplings], cost_model, pooled_items, state.stop)
    model.set_objective(["ties"])
    model.set_hint(chosen)
    result = solve_model(create_lp_solver(_TIE_BREAK_WORK_LIMIT), model.model, state.stop)
    if result.nonzero_variables:
        state.update_incumbent(model.decode_options(result.nonzero_variables))


def apply_caps(options: Options, couplings: Sequence[Coupling], cost_model: CostModel) -> Options:
    """Drop the options that exceed one of the caps in `couplings` by themselves."""
    for cap in couplings:
        if isinstance(cap, Cap):
            options = options.filter_by_mask(cap.mask_permitted(options, cost_model))
    return options


def compute_trivial_bounds(options: Options, measures: Sequence[Measure], cost_model: CostModel) -> list[int]:
    """Return a lower bound on each measure, from the minimum cost of each axis."""
    minimum = (
        options.compute_axis_minimum(cost_model.compute_costs(measure, options))[options.axis_starts]
        for measure in measures
    )
    return [
        int(each.max() if measure == "lead_time" else each.sum())
        for measure, each in zip(measures, minimum, strict=True)
    ]


def _filter_by_optimum(options: Options, measure: Measure, optimum: int, cost_model: CostModel) -> Options:
    """Drop the options that cannot occur in a solution whose `measure` equals `optimum`."""
    costs = cost_model.compute_costs(measure, options)
    if measure == "lead_time":
        return options.filter_by_mask(costs <= optimum)
    minimum = options.compute_axis_minimum(costs)
    return options.filter_by_mask(
        cost_model.compute_worst_case_costs(measure, options) - minimum
        <= optimum - int(minimum[options.axis_starts].sum())
    )


def _filter_tied_options(
    options: Options, chosen: Options, measures: Sequence[Measure], cost_model: CostModel
) -> Options:
    """Keep the options whose own costs equal those of their axis's `chosen` option."""
    is_tied, own = np.ones(len(options), dtype=bool), chosen["axis"].searchsorted(options["axis"])
    for measure in set(measures) - {"lead_time"}:
        is_tied &= cost_model.compute_costs(measure, options) == cost_model.compute_costs(measure, chosen)[own]
    if len(chosen) > _MAX_AXES_FOR_FULL_TIE_BREAK and any(
        "part" in cost_model.get_fixed_cost_columns(measure) for measure in measures
    ):
        # Choosing shared parts again is as hard as the full problem, so only parts with one user may change freely.
        _, part, users = np.unique(chosen["part"], return_inverse=True, return_counts=True)
        is_tied &= (users[part] == 1)[own] | np.isin(options["part"], chosen["part"]) | (options["new_part"] == 0)
    return options.filter_by_mask(is_tied)
