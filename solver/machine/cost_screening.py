"""Order a large machine's options by reduced cost, so that the search can exclude most of them with a proof."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearfit.solver.arrays import Floats, Indices, Mask
from gearfit.solver.machine.domains import AxisDomain
from gearfit.solver.machine.lower_bound import AxisCosts, FacilityLocationBound, LowerBound
from gearfit.solver.machine.measures import CostModel, Measure
from gearfit.solver.stop import Stop

# Covers the rounding errors of sums of doubles, relative to the total.
_TOLERANCE = 1e-9
# A core may exceed its size by this factor if it then has all options that can still improve the solution.
_FINAL_CORE_FACTOR = 5
_COLUMNS = ("domain", "choice", "part", "chosen_motor", "new_part", "new_motor")

type _Columns = dict[str, NDArray[Any]]


class Core(NamedTuple):
    """A subset of the options: the choices of each domain, by its index."""

    choices_by_domain: dict[int, Indices]
    max_covered_cost: float
    """Every solution with another option costs more, or has more than `min_unknown` unknown values."""


class CostScreening:
    """The eligible options of a machine as compact columns, with bounds on the cost and the number of parts."""

    def __init__(
        self,
        domains: Iterable[tuple[AxisDomain, Mask]],
        cost_model: CostModel,
        measures: Sequence[Measure],
        stop: Stop,
        *,
        counts_preferred: bool,
    ) -> None:
        """Each domain comes with its eligible mask. `counts_preferred` says if preferred parts count as parts.

        `measures` are the count of unknown values and the sum that follows it, such as `unpriced` and `price`.
        """
        self._stop = stop
        tables: dict[int, list[_Columns]] = defaultdict(list)
        for domain, mask in domains:
            stop.check()
            options = domain.build_options(mask)
            columns: _Columns = {name: options[name].astype(np.int32) for name in _COLUMNS}
            columns["unknown"], columns["cost"] = (
                cost_model.compute_costs(measure, options).astype(float) for measure in measures
            )
            tables[domain.axis].append(columns)
        self._axes = [_sort_by_cost(tables.pop(axis)) for axis in list(tables)]
        self.is_feasible = all(len(axis["cost"]) for axis in self._axes)
        if not self.is_feasible:
            return
        cost_model = cost_model if measures[1] == "price" else CostModel()
        is_new_part = self._encode_ids("part", "new_part")
        self._part_costs = is_new_part * cost_model.part_fixed_cents
        self._motor_costs = self._encode_ids("chosen_motor", "new_motor") * cost_model.motor_fixed_cents
        self._part_weights = np.ones(len(is_new_part)) if counts_preferred else is_new_part
        self.min_unknown = 0
        """The lowest count of unknown values. The cost bound holds for the solutions that attain it."""
        self._known_indices = []
        for axis in self._axes:
            unknown = axis.pop("unknown")
            self.min_unknown += int(unknown.min())
            self._known_indices.append(np.flatnonzero(unknown == unknown.min()).astype(np.int32))

    def _encode_ids(self, column: str, flag_column: str) -> Floats:
        """Replace `column` by dense ids, and return for each id 1 if all its options have `flag_column` set."""
        offset = min(axis[column].min() for axis in self._axes)
        is_used = np.zeros(max(axis[column].max() for axis in self._axes) - offset + 1, dtype=bool)
        for axis in self._axes:
            is_used[axis[column] - offset] = True
        id_by_value, flags = is_used.cumsum(dtype=np.int32) - 1, np.ones(np.count_nonzero(is_used))
        for axis in self._axes:
            axis[column] = id_by_value[axis[column] - offset]
            flags[axis[column][axis.pop(flag_column) == 0]] = 0
        return flags

    @cached_property
    def min_part_count(self) -> int:
        """A lower bound on the number of parts, from the LP relaxation of the set cover."""
        axes = []
        for axis in self._axes:
            parts = np.flatnonzero(np.bincount(axis["part"])).astype(np.int32)
            axes.append(AxisCosts(np.zeros(len(parts)), parts, np.zeros_like(parts)))
        problem = FacilityLocationBound(axes, self._part_weights, np.zeros(1), self._part_weights, self._stop)
        return math.ceil(problem.compute_bound().value - 1e-6)

    @cached_property
    def _cost_problem(self) -> FacilityLocationBound:
        axes = [
            AxisCosts(*(axis[name][indices] for name in ("cost", "part", "chosen_motor")))
            for axis, indices in zip(self._axes, self._known_indices, strict=True)
        ]
        return FacilityLocationBound(axes, self._part_costs, self._motor_costs, self._part_weights, self._stop)

    def compute_cost_bound(self, max_parts: int | None, on_bound: Callable[[int], None]) -> LowerBound:
        """`on_bound` receives each intermediate bound, which remains valid after an `OutOfTimeError`."""
        bound = self._cost_problem.compute_bound(
            max_parts, lambda value: on_bound(max(math.ceil(_subtract_tolerance(value)), 0))
        )
        return bound._replace(value=_subtract_tolerance(bound.value))

    def select_core(self, bound: LowerBound, size: int, max_cost: float) -> Core:
        """Return about `size` options of the lowest reduced cost, but none that forces a cost above `max_cost`."""
        if (
            sum(np.count_nonzero(each <= max_cost - bound.value) for each in bound.reduced_costs)
            <= _FINAL_CORE_FACTOR * size
        ):
            size *= _FINAL_CORE_FACTOR
        lowest = np.concatenate(
            [np.partition(each, size)[:size] if len(each) > size else each for each in bound.reduced_costs]
        )
        threshold = np.partition(lowest, size)[size] if len(lowest) > size else math.inf
        threshold = min(threshold, max_cost - bound.value)
        choices_by_domain: dict[int, Indices] = {}
        for axis, indices, costs in zip(self._axes, self._known_indices, bound.reduced_costs, strict=True):
            selected = indices[costs <= max(threshold, costs.min())]
            domains, choices = axis["domain"][selected], axis["choice"][selected]
            choices_by_domain |= {domain: choices[domains == domain] for domain in np.unique(domains).tolist()}
        return Core(choices_by_domain, max_cost if threshold == max_cost - bound.value else bound.value + threshold)


def _subtract_tolerance(value: float) -> float:
    return value - abs(value) * _TOLERANCE - 1e-3


def _sort_by_cost(tables: list[_Columns]) -> _Columns:
    columns = {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}
    order = np.argsort(columns["cost"])
    return {name: column[order] for name, column in columns.items()}
