"""A fast heuristic for the price with keeping costs, so that a good solution exists before the LP bound does.

It first selects a few promising motors, and then opens and closes parts and motors. Of the couplings it considers
only the groups.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gearfit.solver.arrays import Floats, Indices, Mask
from gearfit.solver.machine.couplings import Group
from gearfit.solver.machine.domains import AxisDomain
from gearfit.solver.machine.measures import CostModel
from gearfit.solver.machine.options import Options, encode_dense_keys, find_group_argmin, pack_keys
from gearfit.solver.stop import Stop

_PROMISING_MOTOR_COUNT = 24
_MAX_OPTION_COUNT = 500_000  # fewer motors are selected to bound the memory
# Each share of the keeping costs favours parts that serve a different number of axes.
_FIXED_COST_SHARES = (1, 0.5, 0.2, 0.1, 0.04)
# A solution within this factor of the best one has its parts improved before it is compared.
_PROMISING_FACTOR = 1.15
# The search ends after reading this many costs, so that its result is independent of the hardware.
_MAX_READ_COUNT = 100_000_000
_UNPRICED_CENTS = 2**50
_COLUMNS = ("part", "chosen_motor")


def select_promising_options(
    domains: Sequence[tuple[AxisDomain, Mask]], groups: Sequence[Group], cost_model: CostModel, stop: Stop
) -> Options:
    """Return the eligible options of the motors that serve many axes cheaply, or are a group's or domain's cheapest."""
    axes, axis_ids = np.unique([domain.axis for domain, _ in domains], return_inverse=True)
    costs = np.full((len(axes), max(domain.motor_ids.max() for domain, _ in domains) + 1), np.inf)
    min_cents, option_counts = [], np.zeros(costs.shape[1])
    for axis_id, (domain, mask) in zip(axis_ids, domains, strict=True):
        stop.check()
        cents = np.broadcast_to(domain.get_value_table("cents"), mask.shape)
        min_cents.append(np.fmin.reduce(cents, axis=1, where=mask, initial=np.inf))
        np.minimum.at(costs[axis_id], domain.motor_ids, domain.quantity * min_cents[-1])
        np.add.at(option_counts, domain.motor_ids, np.count_nonzero(mask, axis=1))
    motors = _rank_promising_motors(costs, cost_model.part_fixed_cents + cost_model.motor_fixed_cents)
    motors = motors[option_counts[motors].cumsum() <= _MAX_OPTION_COUNT]
    for group in groups:
        if group.column == "motor":
            motors = np.append(motors, costs[axes.searchsorted(group.axes)].sum(axis=0).argmin())
    tables = []
    for (domain, mask), cents in zip(domains, min_cents, strict=True):
        stop.check()
        is_selected = np.isin(domain.motor_ids, motors)
        is_selected[np.lexsort((~mask.any(axis=1), cents))[0]] = True
        tables.append(domain.build_options(mask & is_selected[:, np.newaxis]))
    return Options.join_tables(tables)


def _rank_promising_motors(costs: Floats, fixed_cents: int) -> Indices:
    """Serve the axes greedily with the motors of the (axes, motors) table `costs`, repeatedly with unused motors."""
    costs = costs[np.isfinite(costs).any(axis=1)]
    motors: list[int] = []
    standalone = current = costs.min(axis=1, keepdims=True) + fixed_cents
    for _ in range(min(_PROMISING_MOTOR_COUNT, costs.shape[1])):
        savings = np.maximum(current - costs, 0).sum(axis=0)
        savings[motors] = -1
        motors.append(motor := int(savings.argmax()))
        current = np.minimum(current, costs[:, [motor]]) if savings[motor] > fixed_cents else standalone
    return np.array(motors)


def search_locally(options: Options, cost_model: CostModel, stop: Stop) -> Options:
    """Return one option per axis, with the fewest unpriced articles and a low price. It ends early at `stop`."""
    unpriced = cost_model.compute_costs("unpriced", options)
    options = options.filter_by_mask(unpriced == options.compute_axis_minimum(unpriced))
    options = options.filter_by_mask(_mask_promising_parts(options, cost_model))
    cells = encode_dense_keys(pack_keys([options[column] for column in ("axis", *_COLUMNS)]))
    options = options.take_indices(find_group_argmin(*cells, cost_model.compute_costs("price", options)))
    return options.take_indices(_PairSearch(options, cost_model, stop).find_local_optimum())


def fix_group_values(options: Options, groups: Sequence[Group], chosen: Options, cost_model: CostModel) -> Options:
    """Restrict each group in turn to the common value that is cheapest, given the parts and motors of `chosen`."""
    for group in groups:
        is_member = np.isin(options["axis"], group.axes)
        members = options.filter_by_mask(is_member)
        costs = cost_model.compute_costs("price", members) + _UNPRICED_CENTS * members["unpriced_articles"]
        for column in _COLUMNS:
            costs += cost_model.compute_fixed_costs("price", column, members) * ~np.isin(
                members[column], chosen[column]
            )
        values, value_ids = np.unique(members[group.column], return_inverse=True)
        min_costs = np.full((len(values), len(group.axes)), np.inf)
        np.minimum.at(min_costs, (value_ids, encode_dense_keys(members["axis"])[0]), costs)
        if np.isfinite(totals := min_costs.sum(axis=1)).any():
            options = options.filter_by_mask(~is_member | (options[group.column] == values[totals.argmin()]))
    return options


def _mask_promising_parts(options: Options, cost_model: CostModel) -> Mask:
    """Mask the parts of the (part, motor) pairs that save most over all axes, among those of one axis and motor."""
    costs, worst_costs = (
        each("price", options) for each in (cost_model.compute_costs, cost_model.compute_worst_case_costs)
    )
    min_costs, standalone_costs = options.compute_axis_minimum(costs), options.compute_axis_minimum(worst_costs)
    pair, pair_count = encode_dense_keys(pack_keys([options[column] for column in _COLUMNS]))
    cell, cell_count = encode_dense_keys(pack_keys([options["axis"], options["chosen_motor"]]))
    is_promising = np.zeros(pair_count, dtype=bool)
    is_promising[pair[worst_costs == standalone_costs]] = True
    for share in _FIXED_COST_SHARES:
        savings = np.maximum(min_costs + share * (standalone_costs - min_costs) - costs, 0)
        scores = np.bincount(pair, savings)[pair] * (savings > 0) - (worst_costs - min_costs)
        is_promising[pair[find_group_argmin(cell, cell_count, -scores)]] = True
    return np.isin(options["part"], options["part"][is_promising[pair]])


class _Solution(NamedTuple):
    cents: float
    pairs: Indices
    """The pair that each axis uses."""


class _PairSearch:
    """Facilities are the parts, followed by the motors. Each axis has at most one option for each pair of them."""

    def __init__(self, options: Options, cost_model: CostModel, stop: Stop) -> None:
        self._stop, self._read_count = stop, 0
        (part, part_count), (motor, motor_count) = (encode_dense_keys(options[column]) for column in _COLUMNS)
        (axis, axis_count), (pair, pair_count) = map(encode_dense_keys, (options["axis"], part * motor_count + motor))
        self._motors = np.arange(part_count, part_count + motor_count)
        self._fixed_costs = np.zeros(part_count + motor_count)
        self._facilities = np.zeros((len(_COLUMNS), pair_count), dtype=np.intp)
        for row, column, facilities in zip(self._facilities, _COLUMNS, (part, part_count + motor), strict=True):
            row[pair], self._fixed_costs[facilities] = (
                facilities,
                cost_model.compute_fixed_costs("price", column, options),
            )
        self._axes, self._options = np.arange(axis_count), np.zeros((pair_count, axis_count), dtype=np.intp)
        self._costs = np.full(self._options.shape, np.inf)
        self._options[pair, axis] = np.arange(len(options))
        self._costs[pair, axis] = cost_model.compute_costs("price", options)
        worst_costs = self._costs + self._fixed_costs[self._facilities].sum(axis=0)[:, np.newaxis]
        self._standalone_pairs, self._standalone_costs = worst_costs.argmin(axis=0), worst_costs.min(axis=0)

    def find_local_optimum(self) -> Indices:
        """Return each axis's option. A move opens one motor, and may close another one."""
        best, previous = self._descend(self._complete_solution(self._standalone_pairs[:0])), None
        while best is not previous:
            previous = best
            for opened in self._motors.tolist():
                pairs = best.pairs
                motors = self._facilities[1, pairs]
                if opened in motors or self._is_exhausted():
                    continue
                solutions = [
                    self._complete_solution(pairs[motors != closed], opened, closed)
                    for closed in (None, *np.unique(motors).tolist())
                ]
                solution = min(solutions, key=lambda each: (opened not in self._facilities[1, each.pairs], each.cents))
                if solution.cents < _PROMISING_FACTOR * best.cents and opened in self._facilities[1, solution.pairs]:
                    best = min(best, self._descend(solution), key=_get_cents)
        return self._options[best.pairs, self._axes]

    def _descend(self, best: _Solution) -> _Solution:
        """Close each facility in turn and complete the solution greedily, as long as that lowers the price."""
        previous = None
        while best is not previous:
            previous = best
            for closed in np.unique(self._facilities[:, best.pairs]).tolist():
                if self._fixed_costs[closed] and not self._is_exhausted():
                    kept = best.pairs[(self._facilities[:, best.pairs] != closed).all(axis=0)]
                    best = min(best, self._complete_solution(kept, closed=closed), key=_get_cents)
        return best

    def _is_exhausted(self) -> bool:
        return self._read_count > _MAX_READ_COUNT or not self._stop.remaining_s

    def _complete_solution(
        self, kept_pairs: Indices, opened: int | None = None, closed: int | None = None
    ) -> _Solution:
        """Start from the facilities of `kept_pairs` and `opened`, and open the pairs that save most, without `closed`.

        An axis that these do not serve more cheaply takes its standalone option.
        """
        opening_costs = self._fixed_costs.copy()
        opening_costs[self._facilities[:, kept_pairs]] = 0
        if opened is not None:
            opening_costs[opened] = 0
        if closed is not None:
            opening_costs[closed] = np.inf
        while True:
            pair_costs = opening_costs[self._facilities].sum(axis=0)
            open_pairs = np.flatnonzero(pair_costs == 0)
            table = np.vstack([self._costs[open_pairs], self._standalone_costs])
            savings = np.maximum(table.min(axis=0) - self._costs, 0).sum(axis=1) - pair_costs
            self._read_count += self._costs.size
            if savings[best := savings.argmax()] <= 0 or self._is_exhausted():
                break
            opening_costs[self._facilities[:, best]] = 0
        pairs = np.append(open_pairs, -1)[table.argmin(axis=0)]
        pairs = np.where(pairs < 0, self._standalone_pairs, pairs)
        fixed_cents = self._fixed_costs[np.unique(self._facilities[:, pairs])].sum()
        return _Solution(self._costs[pairs, self._axes].sum() + fixed_cents, pairs)


def _get_cents(solution: _Solution) -> float:
    return solution.cents
