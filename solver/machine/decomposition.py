"""Decompose a machine with tight stock into the choice of parts and the assignment of axes to them.

With stock limits and keeping costs, a machine is a capacitated facility location problem. CP-SAT solves it quickly on a
kernel of few parts, but cannot close the LP gap over all parts. The master problem does that: a MIP in which the
options are continuous, and at least one axis leaves the kernel. Its solution adds parts to the kernel. If it has none
better than the incumbent, that is optimal.
"""

import contextlib
import math
from collections.abc import Sequence

import numpy as np

from gearfit.solver.arrays import Mask
from gearfit.solver.machine.couplings import Cap, Coupling
from gearfit.solver.machine.lexicographic import Optimum, minimize_measures
from gearfit.solver.machine.model import MachineModel
from gearfit.solver.machine.options import Options
from gearfit.solver.machine.search_state import InfeasibleError, RestartError, SearchState
from gearfit.solver.machine.solving import solve_relaxed_model

# HiGHS computes in floating point. Its cutoff is raised, and its bound lowered, by this share of the price.
_TOLERANCE = 1e-6
_MAX_CENTS = 2**36
# Three solves suffice unless other parts tie in price. Excluding ties slows a solve, but each tie would take one.
_MAX_MASTER_COUNT_WITH_TIES = 3


def create_decomposition(state: SearchState) -> Decomposition | None:
    """Return the decomposition if the first unproven measure of `state` is a price with keeping costs."""
    result = state.build_result()
    if result.chosen is None or result.unproven_measure != "price":
        return None
    index, values = state.measures.index("price"), state.evaluate_measures(result.chosen)
    if not state.cost_model.get_fixed_cost_columns("price") or values[index] > _MAX_CENTS:
        return None
    return Decomposition(state, values[:index])


class Decomposition:
    """The kernel of parts and motors, which persists when more couplings are enforced."""

    def __init__(self, state: SearchState, proven: list[int]) -> None:
        """`proven` has the optima of the measures before the price."""
        self._state, self._proven, self._master_count = state, proven, 0
        self._caps = [Cap("", "", measure, value) for measure, value in zip(state.measures, proven, strict=False)]
        columns = state.cost_model.get_fixed_cost_columns("price")
        self._kernel_values = {column: np.zeros(0, np.int64) for column in columns}

    def find_optimum(self, options: Options, couplings: Sequence[Coupling]) -> Optimum | None:
        """Like `minimize_measures`, but return None if the master problem fails."""
        state = self._state
        options = options.filter_by_mask(self._mask_proven_lead_time(options))
        if not self._master_count and state.enforce_used_stocks(self._find_lp_support(options, couplings)):
            raise RestartError
        while True:
            optimum = self._solve_kernel(options, couplings)
            assert state.incumbent is not None
            values = state.evaluate_measures(state.incumbent)[:-1]
            max_cents = values[len(self._proven)]
            if (
                bound := self._extend_kernel(self._build_master(options, couplings), values[len(self._proven) :])
            ) is None:
                return None
            if bound <= max_cents:
                state.raise_lower_bounds([*self._proven, bound])
            elif optimum and state.evaluate_measures(optimum.chosen)[:-1] == values:
                state.raise_lower_bounds(values)
                return optimum
            else:
                return None

    def _mask_proven_lead_time(self, options: Options) -> Mask:
        """Apply a proven `lead_time`, which is the only cap that `MachineModel` does not."""
        max_days = min((cap.limit for cap in self._caps if cap.measure == "lead_time"), default=math.inf)
        return options["days"] <= max_days

    def _mask_kernel(self, options: Options) -> Mask:
        """Return the mask of options whose part and motor are in the kernel or have no keeping cost."""
        is_in_kernel = np.ones(len(options), dtype=bool)
        for column, values in self._kernel_values.items():
            is_free = self._state.cost_model.compute_fixed_costs("price", column, options) == 0
            is_in_kernel &= is_free | np.isin(options[column], values)
        return is_in_kernel

    def _solve_kernel(self, options: Options, couplings: Sequence[Coupling]) -> Optimum | None:
        """Return the optimum within the kernel, or None if it has no solution."""
        state, optimum = self._state, None
        kernel, valid_bounds = options.filter_by_mask(self._mask_kernel(options)), state.lower_bounds
        if len(kernel.axis_starts) == state.machine.axis_count:
            try:
                with contextlib.suppress(InfeasibleError):
                    optimum = minimize_measures(state, kernel, couplings)
            finally:
                state.lower_bounds = valid_bounds
        if optimum and state.enforce_used_stocks(optimum.chosen):
            raise RestartError
        return optimum

    def _build_master(self, options: Options, couplings: Sequence[Coupling]) -> MachineModel:
        model = self._state.build_model(options, [*couplings, *self._caps])
        model.set_objective(["price"])
        return model

    def _find_lp_support(self, options: Options, couplings: Sequence[Coupling]) -> Options:
        """Return the options that are non-zero in the LP optimum. They show which stock limits will be binding."""
        model = self._build_master(options, couplings)
        variables = list(range(len(model.model.proto.variables)))
        result = solve_relaxed_model(model.model, variables, math.inf, self._state.stop, is_heuristic=True)
        return model.decode_options(result.nonzero_variables)

    def _extend_kernel(self, model: MachineModel, values: list[int]) -> int | None:
        """Solve the master problem `model` outside the kernel, and add the parts and motors of its solution.

        `values` are the incumbent's, from the price on. Return a lower bound on the price of the better solutions
        outside the previous kernel, or None if HiGHS fails. The bound exceeds the incumbent's price if there are none.
        """
        max_cents, is_heuristic = values[0], not self._master_count  # the first solve only has to find good parts
        if not len(outside := np.flatnonzero(~self._mask_kernel(model.options))):
            return max_cents + 1
        model.require_any_option(outside)
        if not is_heuristic:
            model.add_axis_counts()
        if self._master_count >= _MAX_MASTER_COUNT_WITH_TIES:
            model.require_improvement(self._state.measures[len(self._proven) :], values)
        margin, stop = int(_TOLERANCE * max_cents), self._state.stop
        cutoff = model.encode_value(max_cents + margin) + 0.5
        variables = model.list_assignment_variables()
        result = solve_relaxed_model(model.model, variables, cutoff, stop, is_heuristic=is_heuristic)
        if result.status == "INFEASIBLE":
            return max_cents + 1
        stop.check()
        used = model.decode_options(result.nonzero_variables)
        if self._mask_kernel(used).all():
            return None
        self._kernel_values = {
            column: np.union1d(values, used[column]) for column, values in self._kernel_values.items()
        }
        self._master_count += 1
        return min(model.decode_bounds(result.bound)[0] - margin, max_cents)
