"""Lexicographic optimization of a machine: choose the options and the method, until the optimum is proven.

The penalty for leaving an axis's best tier is minimized before all objectives. It is usually 0, so the search starts
with only the options without a penalty, and adds the others if the couplings are infeasible with those.
"""

import contextlib
import math
from collections.abc import Sequence

from gearfit.solver.machine.cost_screening import CostScreening
from gearfit.solver.machine.couplings import Cap, Group
from gearfit.solver.machine.decomposition import Decomposition, create_decomposition
from gearfit.solver.machine.dominance_criteria import DominanceCriteria
from gearfit.solver.machine.lexicographic import (
    Optimum,
    WorkLimitError,
    apply_caps,
    break_ties,
    compute_trivial_bounds,
    minimize_measures,
)
from gearfit.solver.machine.local_search import fix_group_values, search_locally, select_promising_options
from gearfit.solver.machine.measures import MEASURES_BY_OBJECTIVE, Measure
from gearfit.solver.machine.search_state import InfeasibleError, RestartError, SearchResult, SearchState
from gearfit.solver.machine.shortlist import Machine, Shortlist
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.stop import OutOfTimeError, Stop

# With fewer options per axis, the reductions alone are faster than the LP bound.
MIN_SCREENED_OPTIONS_PER_AXIS = 2_000
_MAX_SCREENED_OPTIONS = 8_000_000  # about 60 bytes each
_SCREENED_MEASURES = (MEASURES_BY_OBJECTIVE["price"], MEASURES_BY_OBJECTIVE["mass"])
INITIAL_CORE_SIZE, _CORE_GROWTH = 2_000, 5
_LOCAL_SEARCH_SHARE = 0.8  # the rest of the time is for the greedy repair


class MachineSearch:
    """Optimizes one machine for a list of measures. Enforced couplings persist between calls."""

    def __init__(
        self, machine: Machine, measures: Sequence[Measure], stop: Stop, heuristic_stop: Stop | None = None
    ) -> None:
        """`heuristic_stop` may be later than `stop`, and limits the heuristics that find a first solution."""
        self._machine, self._heuristic_stop = machine, heuristic_stop or stop
        self._state = SearchState(machine, ["penalty", *measures] if machine.has_penalties else measures, stop)
        self._shortlist = Shortlist(machine, stop, is_best_tier_only=machine.has_penalties)
        self._screening: CostScreening | None = None

    def find_optimum(self, extra_caps: Sequence[Cap] = (), *, should_break_ties: bool = True) -> SearchResult:
        """Return the best solution under the machine's couplings and `extra_caps`.

        Options with a penalty are never added to satisfy `extra_caps`.
        """
        state = self._state
        state.reset(extra_caps)
        try:
            with contextlib.suppress(OutOfTimeError):
                optimum = self._solve_cores() or self._solve_shortlist()
                if optimum and should_break_ties:
                    break_ties(state, optimum)
        except InfeasibleError:
            if extra_caps or not self._shortlist.is_best_tier_only:
                return SearchResult(SolveStatus.INFEASIBLE)
            self._shortlist, self._screening = Shortlist(self._machine, state.stop, is_best_tier_only=False), None
            return self.find_optimum(should_break_ties=should_break_ties)
        return state.build_result()

    def find_fallback_solution(self, stop: Stop) -> SearchResult:
        """Try a greedy solution over each axis's top options, after the search timed out without a solution."""
        with contextlib.suppress(OutOfTimeError):
            self._state.try_greedy_solution(self._shortlist.get_top_options_per_axis(stop), stop)
        return self._state.build_result()

    def has_solution(self) -> bool:
        """Return whether the couplings are feasible. Raise `OutOfTimeError` if that is undecided at the deadline."""
        state = self._state
        state.is_feasibility_check = True
        state.measures = [measure for measure in state.measures if measure != "penalty"]
        self._shortlist = Shortlist(self._machine, state.stop, is_best_tier_only=False)
        if (status := self.find_optimum().status) is SolveStatus.TIMED_OUT:
            raise OutOfTimeError
        return status is not SolveStatus.INFEASIBLE

    def _solve_shortlist(self, max_values: Sequence[int] = ()) -> Optimum | None:
        """Solve the relaxation until it is exact. Return None if a feasibility check has found a solution."""
        state = self._state
        may_decompose = "price" in state.measures and bool(state.cost_model.get_fixed_cost_columns("price"))
        decomposition: Decomposition | None = None
        while not (state.is_feasibility_check and state.incumbent is not None):
            couplings = state.enforced_couplings
            criteria = DominanceCriteria.from_couplings(couplings, state.measures, state.cost_model, state.pooled_items)
            options = apply_caps(self._shortlist.get_options(criteria), couplings, state.cost_model)
            if len(options.axis_starts) < self._machine.axis_count:
                raise InfeasibleError
            state.raise_lower_bounds(compute_trivial_bounds(options, state.measures, state.cost_model))
            if not state.try_greedy_solution(options, state.stop) or (
                state.is_feasibility_check and state.incumbent is not None
            ):
                continue
            try:
                if decomposition and (optimum := decomposition.find_optimum(options, couplings)):
                    return optimum
                decomposition = None
                return minimize_measures(state, options, couplings, max_values, has_work_limit=may_decompose)
            except RestartError:
                pass
            except WorkLimitError:
                decomposition = create_decomposition(state)
                may_decompose = decomposition is None and state.enforced_couplings != couplings
        return None

    def _solve_cores(self) -> Optimum | None:
        """Solve on growing cores of options with a low reduced cost, until the bound excludes all others.

        Return None if the bound does not apply or proves nothing, so that all options must be searched.
        """
        state = self._state
        measures = [measure for measure in state.measures if measure != "penalty"]
        is_count_first = measures[0] == "distinct_parts"
        if (cost_measures := tuple(measures[is_count_first:][:2])) not in _SCREENED_MEASURES:
            return None
        caps = (each for each in state.all_couplings if isinstance(each, Cap) and each.measure == "all_parts")
        max_parts = min((cap.limit for cap in caps), default=None)
        has_fixed_costs = bool(state.cost_model.get_fixed_cost_columns(cost_measures[1]))
        if not (is_count_first or has_fixed_costs or max_parts is not None):
            return None
        if not self._is_screenable():
            return None
        motor_groups = (each for each in self._machine.couplings if isinstance(each, Group) and each.column == "motor")
        if not all(self._shortlist.has_common_motor(group.axes) for group in motor_groups):
            raise InfeasibleError  # otherwise the core would grow to all options first
        if has_fixed_costs and not is_count_first and max_parts is None:
            self._try_local_search()
        screening = self._screening = self._screening or CostScreening(
            self._shortlist.iter_eligible(),
            state.cost_model,
            cost_measures,
            state.stop,
            counts_preferred=not is_count_first,
        )
        if not screening.is_feasible or (max_parts is not None and screening.min_part_count > max_parts):
            raise InfeasibleError
        # The cost bound holds for the solutions whose earlier measures are at their own lower bounds.
        prefix = [0] * (len(state.measures) - len(measures))
        if is_count_first:
            prefix.append(max_parts := screening.min_part_count)
        prefix.append(screening.min_unknown)
        bound = screening.compute_cost_bound(max_parts, lambda cost: state.raise_lower_bounds([*prefix, cost]))
        size, max_cost = INITIAL_CORE_SIZE, math.inf
        while True:
            core, valid_bounds, optimum = screening.select_core(bound, size, max_cost), state.lower_bounds, None
            max_covered_cost = math.floor(min(core.max_covered_cost, 2.0**62))
            try:
                self._shortlist.restrict(core.choices_by_domain)
                with contextlib.suppress(InfeasibleError):
                    optimum = self._solve_shortlist([*prefix, max_covered_cost])
            finally:
                self._shortlist.restrict(None)
                # The core's bounds hold for the whole problem only up to the cost that the core covers.
                covered = [*prefix, max_covered_cost + 1]
                state.lower_bounds = max(valid_bounds, min(state.lower_bounds, covered))
            values = state.evaluate_measures(optimum.chosen) if optimum else []
            if values[: len(prefix)] == prefix:
                if (max_cost := values[len(prefix)]) <= core.max_covered_cost:
                    return optimum
            elif math.isinf(core.max_covered_cost):
                return None
            size *= _CORE_GROWTH

    def _is_screenable(self) -> bool:
        """Return whether the machine has many options per axis, and none with a penalty."""
        if self._state.is_feasibility_check or (self._machine.has_penalties and not self._shortlist.is_best_tier_only):
            return False
        count = self._shortlist.eligible_count
        return MIN_SCREENED_OPTIONS_PER_AXIS * self._machine.axis_count <= count <= _MAX_SCREENED_OPTIONS

    def _try_local_search(self) -> None:
        """Update the incumbent with a local optimum of the price, repaired greedily if it exceeds the stock."""
        state, stop = self._state, self._heuristic_stop
        groups = [each for each in self._machine.couplings if isinstance(each, Group)]
        options = select_promising_options(list(self._shortlist.iter_eligible()), groups, state.cost_model, stop)
        if len(options.axis_starts) < self._machine.axis_count:
            return
        *earlier_bounds, min_cents = compute_trivial_bounds(
            options, state.measures[: state.measures.index("price") + 1], state.cost_model
        )
        if not any(earlier_bounds):  # then `options` has each axis's cheapest option
            state.raise_lower_bounds([*earlier_bounds, min_cents])
        search_stop = stop.limit_to(_LOCAL_SEARCH_SHARE * stop.remaining_s)
        chosen = search_locally(options, state.cost_model, search_stop)
        if groups:
            options = fix_group_values(options, groups, chosen, state.cost_model)
            chosen = search_locally(options, state.cost_model, search_stop)
        if not state.try_solution(chosen):
            state.try_greedy_solution(options, stop, chosen)
