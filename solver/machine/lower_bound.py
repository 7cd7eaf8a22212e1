"""A lower bound on a machine's cost, and the reduced cost of each option, by column generation.

Without its couplings, a machine is a facility location problem: each axis takes one option, and each part and motor in
use has a fixed cost. Its LP relaxation is nearly tight. The LP solver only proposes dual values. The bound is their
Lagrangian function, evaluated here over all options, so it is valid however accurate they are.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
lazy from ortools.linear_solver.python import pywraplp

from gearfit.solver.arrays import Floats, Indices
from gearfit.solver.stop import Stop

_PARTS_PER_ITERATION = 8
_MAX_ITERATIONS = 300
_SMOOTHING_WEIGHT = 0.5
# Column generation ends when the bound is within this share of the restricted LP's optimum.
_RELATIVE_GAP = 2e-4


class AxisCosts(NamedTuple):
    """One axis's options by ascending cost. Parts and motors have dense ids over all axes."""

    costs: Floats
    parts: NDArray[np.int32]
    motors: NDArray[np.int32]


class Duals(NamedTuple):
    axis_values: Floats
    """For each axis, the value of being served."""
    motor_shares: Floats
    """Shape (axes, motors): the part of a motor's fixed cost that the axis pays."""
    part_price: float
    """The multiplier of the limit on the number of parts."""


def _blend_duals(first: Duals, second: Duals, first_weight: float) -> Duals:
    def blend(one: Any, other: Any) -> Any:
        return first_weight * one + (1 - first_weight) * other

    return Duals._make(map(blend, first, second, strict=True))


class LowerBound(NamedTuple):
    value: float
    reduced_costs: list[Floats]
    """For each axis and option: no solution with that option costs less than `value` plus this."""


class FacilityLocationBound:
    """The LP over a growing subset of the options. It can be solved again for another limit on the parts."""

    def __init__(
        self, axes: Sequence[AxisCosts], part_costs: Floats, motor_costs: Floats, part_weights: Floats, stop: Stop
    ) -> None:
        """`part_weights` is 1 for the parts that count towards the limit, else 0."""
        self._axes, self._stop = axes, stop
        self._part_costs, self._motor_costs, self._part_weights = part_costs, motor_costs, part_weights
        self._min_motor_costs = np.full((len(axes), len(motor_costs)), np.inf)
        for minimum, axis in zip(self._min_motor_costs, axes, strict=True):
            np.minimum.at(minimum, axis.motors, axis.costs)
        self._solver: Any = pywraplp.Solver.CreateSolver("GLOP")
        # Preprocessing would prevent warm starts. The dual simplex method needs fewer iterations on this degenerate LP.
        self._solver.SetSolverSpecificParametersAsString("use_preprocessing: false use_dual_simplex: true")
        self._objective = self._solver.Objective()  # type: ignore[no-untyped-call]
        self._assignment_rows = [self._solver.Constraint(1, np.inf) for _ in axes]  # type: ignore[no-untyped-call]
        self._limit_row = self._solver.Constraint(-np.inf, np.inf)  # type: ignore[no-untyped-call]
        # Exceeding the limit has a price, so that the LP is feasible with any subset of the options.
        cost_range = sum(axis.costs[-1] - axis.costs[0] + motor_costs.max() + part_costs.max() for axis in axes)
        self._limit_row.SetCoefficient(self._add_variable(cost_range + 1), -1)
        self._usage_variables: dict[tuple[str, int], Any] = {}
        self._link_rows: dict[str, dict[tuple[int, int], Any]] = {"part": {}, "motor": {}}
        self._columns: set[tuple[int, int]] = set()
        for axis_index in range(len(axes)):
            self._add_column(axis_index, 0)

    def compute_bound(
        self, max_parts: int | None = None, on_bound: Callable[[float], None] = lambda value: None
    ) -> LowerBound:
        """Return the bound for solutions with at most `max_parts` counted parts. Raises `OutOfTimeError`.

        `on_bound` receives each improved value.
        """
        self._limit_row.SetUb(np.inf if max_parts is None else max_parts)
        zeros = np.zeros_like(self._min_motor_costs)
        best_duals = Duals(np.array([axis.costs[0] for axis in self._axes]), zeros, 0)
        best_value = self._evaluate_duals(best_duals, max_parts)[0]
        on_bound(best_value)
        for _ in range(_MAX_ITERATIONS):
            self._stop.check()
            self._solver.SetTimeLimit(int(min(self._stop.remaining_s, 1e6) * 1000) + 1)
            if self._solver.Solve() != pywraplp.Solver.OPTIMAL:
                break
            lp_value, lp_duals = self._objective.Value(), self._read_duals()
            # The LP's duals oscillate, so columns are first sought between them and the best ones (Wentges smoothing).
            for weight in (_SMOOTHING_WEIGHT, 0):
                duals = _blend_duals(best_duals, lp_duals, weight)
                value, part_slack = self._evaluate_duals(duals, max_parts)
                if value > best_value:
                    best_value, best_duals = value, duals
                    on_bound(best_value)
                is_converged = best_value >= lp_value * (1 - _RELATIVE_GAP)
                if has_new_columns := not is_converged and self._add_violated_columns(duals, part_slack):
                    break
            if not has_new_columns:
                break
        return LowerBound(best_value, self._compute_reduced_costs(best_duals, max_parts))

    def _add_variable(self, cost: float) -> Any:
        variable = self._solver.NumVar(0, np.inf, "")
        self._objective.SetCoefficient(variable, float(cost))
        return variable

    def _add_column(self, axis_index: int, option: int) -> None:
        if (axis_index, option) in self._columns:
            return
        self._columns.add((axis_index, option))
        axis = self._axes[axis_index]
        variable = self._add_variable(axis.costs[option])
        self._assignment_rows[axis_index].SetCoefficient(variable, 1)
        self._get_link_row("part", axis_index, axis.parts.item(option)).SetCoefficient(variable, -1)
        if self._motor_costs[motor := axis.motors.item(option)]:
            self._get_link_row("motor", axis_index, motor).SetCoefficient(variable, -1)

    def _get_link_row(self, kind: str, axis_index: int, facility: int) -> Any:
        """Return the constraint that the axis uses a part or motor no more than it is open, creating it if needed."""
        if (row := self._link_rows[kind].get((axis_index, facility))) is None:
            if (usage := self._usage_variables.get((kind, facility))) is None:
                usage = self._add_variable((self._part_costs if kind == "part" else self._motor_costs)[facility])
                self._usage_variables[kind, facility] = usage
                if kind == "part":
                    self._limit_row.SetCoefficient(usage, self._part_weights.item(facility))
            row = self._link_rows[kind][axis_index, facility] = self._solver.Constraint(0, np.inf)
            row.SetCoefficient(usage, 1)
        return row

    def _read_duals(self) -> Duals:
        """Return the LP's duals, with each motor's unassigned fixed cost shared among the axes that would gain most."""
        axis_values = np.array([row.dual_value() for row in self._assignment_rows])
        shares = np.zeros_like(self._min_motor_costs)
        for cell, row in self._link_rows["motor"].items():
            shares[cell] = max(row.dual_value(), 0)
        gains = np.maximum(axis_values[:, np.newaxis] - self._min_motor_costs - shares, 0)
        unassigned = np.maximum(self._motor_costs - shares.sum(axis=0), 0)
        shares += gains * np.minimum(unassigned / np.maximum(gains.sum(axis=0), 1e-9), 1)
        return Duals(axis_values, shares, max(-self._limit_row.dual_value(), 0))

    def _compute_gains(self, axis_index: int, duals: Duals) -> tuple[Indices, Floats]:
        """Return the axis's options that cost less than its dual value, and by how much."""
        axis, value = self._axes[axis_index], duals.axis_values[axis_index]
        count = axis.costs.searchsorted(value)
        gains = (value - duals.motor_shares[axis_index]).take(axis.motors[:count]) - axis.costs[:count]
        options = np.flatnonzero(gains > 0)
        return options, gains[options]

    def _compute_part_gains(self, axis_index: int, duals: Duals) -> Floats:
        options, gains = self._compute_gains(axis_index, duals)
        part_gains = np.zeros(len(self._part_costs))
        np.maximum.at(part_gains, self._axes[axis_index].parts[options], gains)
        return part_gains

    def _evaluate_duals(self, duals: Duals, max_parts: int | None) -> tuple[float, Floats]:
        """Return the Lagrangian bound, and each part's fixed cost minus what the axes gain from it."""
        part_slack = self._part_costs + duals.part_price * self._part_weights
        for axis_index in range(len(self._axes)):
            part_slack -= self._compute_part_gains(axis_index, duals)
        motor_slack = self._motor_costs - duals.motor_shares.sum(axis=0)
        value = duals.axis_values.sum() + np.minimum(part_slack, 0).sum() + np.minimum(motor_slack, 0).sum()
        return float(value - duals.part_price * (max_parts or 0)), part_slack

    def _add_violated_columns(self, duals: Duals, part_slack: Floats) -> bool:
        """Add each axis's best options with the most violated parts. Return whether any is new."""
        violated = np.flatnonzero(part_slack < -1e-6)
        violated = violated[np.argsort(part_slack[violated], kind="stable")]
        # Similar parts have similar slack, so a geometric sample covers more of the problem than the top few.
        ranks = np.geomspace(1, max(len(violated), 1), _PARTS_PER_ITERATION).astype(int) - 1
        is_selected = np.zeros(len(part_slack), dtype=bool)
        is_selected[violated[ranks[ranks < len(violated)]]] = True
        column_count = len(self._columns)
        for axis_index, axis in enumerate(self._axes):
            options, gains = self._compute_gains(axis_index, duals)
            is_candidate = is_selected[axis.parts[options]]
            options = options[is_candidate][np.argsort(-gains[is_candidate], kind="stable")]
            for option in options[np.unique(axis.parts[options], return_index=True)[1]].tolist():
                self._add_column(axis_index, option)
        return len(self._columns) > column_count

    def _compute_reduced_costs(self, duals: Duals, max_parts: int | None) -> list[Floats]:
        part_slack = np.maximum(self._evaluate_duals(duals, max_parts)[1], 0)
        motor_slack = np.maximum(self._motor_costs - duals.motor_shares.sum(axis=0), 0)
        reduced_costs = []
        for axis_index, axis in enumerate(self._axes):
            self._stop.check()
            by_part = self._compute_part_gains(axis_index, duals) + part_slack
            by_motor = duals.motor_shares[axis_index] + motor_slack - duals.axis_values[axis_index]
            reduced_costs.append(axis.costs + by_part[axis.parts] + by_motor[axis.motors])
        return reduced_costs
