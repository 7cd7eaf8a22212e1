"""Analyses that need several searches: the trade-off curve over distinct parts, and conflicting couplings."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from gearfit.solver.machine.couplings import Cap, Coupling
from gearfit.solver.machine.measures import Measure
from gearfit.solver.machine.search import MachineSearch
from gearfit.solver.machine.search_state import SearchResult
from gearfit.solver.machine.shortlist import Machine
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.stop import Stop


def iter_curve_points(machine: Machine, measures: Sequence[Measure], stop: Stop) -> Iterator[SearchResult]:
    """Yield the optimum, then repeatedly the optimum with fewer parts, until it is infeasible or time runs out.

    `max_distinct_parts` and the fixed costs are ignored, since the curve helps to choose them. The curve ends before a
    point that would miss more guidelines, whose price would not be comparable.
    """
    uncapped = machine.replace_couplings(
        [coupling for coupling in machine.couplings if coupling.name != "max_distinct_parts"]
    )
    search, part_caps = (
        MachineSearch(
            replace(uncapped, cost_model=machine.cost_model.remove_fixed_costs()), [*measures, "all_parts"], stop
        ),
        list[Cap](),
    )
    max_penalty = math.inf
    while (result := search.find_optimum(part_caps, should_break_ties=False)).chosen is not None:
        if (penalty := machine.cost_model.evaluate_measure("penalty", result.chosen)) > max_penalty:
            return
        max_penalty = penalty
        yield result
        if (parts := machine.cost_model.evaluate_measure("all_parts", result.chosen)) == 1:
            return
        part_caps = [Cap("", "", "all_parts", parts - 1)]
    if result.status is SolveStatus.TIMED_OUT:
        yield result


def find_minimal_conflict(machine: Machine, measures: Sequence[Measure], stop: Stop) -> list[Coupling]:
    """Return a minimal infeasible subset of the couplings, or raise `OutOfTimeError`.

    `measures` only speed up the feasibility checks, since an additive objective enables the strongest reductions.
    """

    def is_feasible(couplings: list[Coupling]) -> bool:
        return MachineSearch(
            replace(machine.replace_couplings(couplings), cost_model=machine.cost_model.remove_fixed_costs()),
            measures,
            stop,
        ).has_solution()

    return _shrink_conflict([], list(machine.couplings), is_feasible)


def _shrink_conflict(
    background: list[Coupling], candidates: list[Coupling], is_feasible: Callable[[list[Coupling]], bool]
) -> list[Coupling]:
    """Return a minimal subset of `candidates` that makes `background` infeasible (Junker's QuickXplain)."""
    if len(candidates) == 1:
        return candidates
    first, second = candidates[: len(candidates) // 2], candidates[len(candidates) // 2 :]
    from_second = _shrink_conflict(background + first, second, is_feasible) if is_feasible(background + first) else []
    from_first = (
        _shrink_conflict(background + from_second, first, is_feasible)
        if not from_second or is_feasible(background + from_second)
        else []
    )
    return from_first + from_second
