"""Exact reductions of an options table.

A reduction drops an option only if every solution that uses it can be changed to one that does not, without violating
an enforced coupling or worsening the objectives. At least one optimum therefore remains.
"""

import collections
from collections.abc import Iterator, Sequence

import numpy as np

from gearfit.solver.arrays import Floats, Mask
from gearfit.solver.machine.dominance import mask_dominated_owners
from gearfit.solver.machine.dominance_criteria import STOCK, DominanceCriteria
from gearfit.solver.machine.measures import SUM_COLUMNS
from gearfit.solver.machine.options import (
    UNKNOWN,
    Integers,
    Options,
    compute_group_minimum,
    encode_dense_keys,
    find_group_argmin,
    pack_keys,
)
from gearfit.solver.stop import Stop

# With guard values an axis has several non-dominated options. At most this many are tried as dominators.
_MAX_DOMINATOR_COUNT = 16
_UNDOMINATED_COST = -1e30  # finite, so that its sum with an infinite cost is defined


def reduce_options(options: Options, criteria: DominanceCriteria, stop: Stop, *, is_complete: bool = True) -> Options:
    """Return `options` after all reductions.

    If not `is_complete`, the table holds all options of only some gearboxes.
    """
    for columns, groups in _collect_isolated_groups(criteria).items():
        if len(options) and (is_complete or "gearbox" in columns):
            options = options.filter_by_mask(_mask_viable_group_values(options, criteria, columns, groups))
    for shared in _iter_shared_column_sets(options, criteria):
        stop.check()
        options = options.filter_by_mask(~_mask_dominated_options(options, criteria, shared))
    if (
        is_complete
        and len(options)
        and criteria.deciding_sum == "price"
        and not (criteria.invariant_columns or criteria.capped_measures)
    ):
        for column in criteria.cost_model.get_fixed_cost_columns("price"):
            options = options.filter_by_mask(_mask_recoverable_fixed_cost(options, criteria, column))
    counted = {*criteria.invariant_columns, *criteria.fixed_cost_columns}
    for shared in _iter_shared_column_sets(options, criteria, "part") if "part" in counted else ():
        stop.check()
        options = options.filter_by_mask(~_mask_dominated_parts(options, criteria, shared, stop))
    if is_complete and ("chosen_motor" in counted or any(group.column == "motor" for group in criteria.groups)):
        for shared in _iter_shared_column_sets(options, criteria, "chosen_motor"):
            stop.check()
            options = options.filter_by_mask(~_mask_dominated_motors(options, criteria, shared, stop))
    return options


def _iter_shared_column_sets(
    options: Options, criteria: DominanceCriteria, changing_column: str = ""
) -> Iterator[list[str]]:
    """Yield the sets of columns that a dominator may share with the option, from the smallest to the largest."""
    if not len(options):
        return
    varying = [
        column for column in criteria.fixed_cost_columns if column != changing_column and np.ptp(options[column])
    ]
    held = [column for column in criteria.invariant_columns if column != changing_column]
    stock = [STOCK] if criteria.scarce_items else []
    column_sets = [[], stock, *([column, *stock] for column in varying), [*varying, *stock]]
    yield from ([*held, *column_set] for column_set in dict.fromkeys(map(tuple, column_sets)))


def _mask_dominated_options(options: Options, criteria: DominanceCriteria, shared: Sequence[str]) -> Mask:
    """Mask the options for which another of the same axis is no worse, even with all fixed costs outside `shared`."""
    slots, (own, worst) = criteria.build_comparison_keys(options, shared), criteria.build_cost_keys(options, shared)
    guards, is_removed = criteria.build_guard_values(options), np.zeros(len(options), dtype=bool)
    remaining = np.arange(len(options))
    for _ in range(_MAX_DOMINATOR_COUNT if guards else 1):
        slot, count = encode_dense_keys(slots[remaining])
        dominator = remaining[find_group_argmin(slot, count, worst[remaining])][slot]
        is_dominated = worst[dominator] <= own[remaining]
        for guard in guards:
            is_dominated &= guard[dominator] <= guard[remaining]
        is_removed[remaining[is_dominated & (dominator != remaining)]] = True
        if not len(remaining := remaining[~is_dominated & (dominator != remaining)]):
            break
    return is_removed


def _mask_dominated_parts(options: Options, criteria: DominanceCriteria, shared: Sequence[str], stop: Stop) -> Mask:
    """Mask the options of each part for which one other part is no worse on every axis that can use it."""
    own, worst = criteria.build_cost_keys(options, [*shared, "part"])
    guards = [*criteria.build_guard_values(options), options["new_part"]]
    return mask_dominated_owners(
        options["part"], criteria.build_comparison_keys(options, shared), own, worst, guards, stop
    )


def _mask_dominated_motors(options: Options, criteria: DominanceCriteria, shared: Sequence[str], stop: Stop) -> Mask:
    """Mask the options of dominated motors.

    A part used by only one motor changes with it, so only its gearbox must match.
    """
    own, worst = criteria.build_cost_keys(options, [*shared, "chosen_motor"])
    guards = [*criteria.build_guard_values(options), options["new_motor"]]
    slots = criteria.build_comparison_keys(
        options, [column for column in shared if column != "part"], changing_column="motor"
    )
    if "part" in shared:
        part, count = encode_dense_keys(options["part"])
        motors = pack_keys([options["chosen_motor"], options["motor"]])
        is_exclusive = compute_group_minimum(part, count, motors) == -compute_group_minimum(part, count, -motors)
        is_exclusive[part[options["pinned"] == 1]] = False
        slots = pack_keys([slots, np.where(is_exclusive[part], -1 - options["gearbox"], part)])
        guards.append(options["new_part"])
    return mask_dominated_owners(options["motor"], slots, own, worst, guards, stop)


def _compute_deciding_costs(options: Options, criteria: DominanceCriteria) -> tuple[Floats, Floats]:
    """Return each option's own and worst-case cost in the deciding sum.

    Both are infinite for an unknown value. The worst case is also infinite if the option cannot replace any other,
    because it uses a scarce item or has a penalty. The own cost of an option with a pooled item is below all others.
    """
    measure = criteria.deciding_sum
    assert measure is not None
    is_known = options[SUM_COLUMNS[measure]] != UNKNOWN
    own = np.where(is_known, criteria.cost_model.compute_costs(measure, options), np.inf)
    if criteria.pooled_items:
        own[criteria.mask_pooled(options)] = _UNDOMINATED_COST
    can_dominate = is_known & criteria.mask_unlimited_stock(options)
    if "penalty" in criteria.measures:
        can_dominate &= options["penalty"] == 0
    return own, np.where(
        can_dominate,
        criteria.cost_model.compute_worst_case_costs(measure, options),
        np.inf,
    )


def _mask_recoverable_fixed_cost(options: Options, criteria: DominanceCriteria, column: str) -> Mask:
    """Mask the options whose part or motor can save its fixed cost, relative to each axis's standalone cost."""
    own, worst = _compute_deciding_costs(options, criteria)
    standalone_cost = options.compute_axis_minimum(worst)
    is_exempt = np.isinf(standalone_cost) | np.isin(
        options["axis"], [axis for group in criteria.groups for axis in group.axes]
    )
    fixed_cost = criteria.cost_model.compute_fixed_costs("price", column, options)
    saving = np.where(is_exempt, fixed_cost, np.clip(np.where(is_exempt, 0, standalone_cost) - own, 0, fixed_cost))
    value_ids, _ = encode_dense_keys(options[column])
    cell, count = encode_dense_keys(pack_keys([value_ids, options["axis"]]))
    best = find_group_argmin(cell, count, -saving)
    other_axes_saving = np.bincount(value_ids[best], saving[best])[value_ids] - saving[best][cell]
    return np.asarray(saving + other_axes_saving >= fixed_cost)


def _collect_isolated_groups(criteria: DominanceCriteria) -> dict[tuple[str, ...], list[tuple[int, ...]]]:
    """Return the groups that share no axis with a different group, keyed by the columns that they constrain."""
    tied: dict[tuple[int, ...], set[str]] = collections.defaultdict(set)
    for group in criteria.groups:
        tied[tuple(sorted(group.axes))].add(group.column)
    memberships = collections.Counter(axis for axes in tied for axis in axes)
    groups_by_columns = collections.defaultdict(list)
    for axes, columns in tied.items():
        if all(memberships[axis] == 1 for axis in axes):
            groups_by_columns[tuple(sorted(columns))].append(axes)
    return groups_by_columns


def _mask_viable_group_values(
    options: Options, criteria: DominanceCriteria, columns: Sequence[str], groups: Sequence[tuple[int, ...]]
) -> Mask:
    """Mask the options whose group value all members can use, and whose best case beats or ties every worst case."""
    group_of: Integers = np.full(max(int(options["axis"].max()), *map(max, groups)) + 1, UNKNOWN)
    for number, axes in enumerate(groups):
        group_of[list(axes)] = number
    is_viable = group_of[options["axis"]] == UNKNOWN
    if is_viable.all():
        return np.asarray(is_viable)
    members = options.filter_by_mask(~is_viable)
    group = group_of[members["axis"]]
    value, values = encode_dense_keys(pack_keys([group, *(members[column] for column in columns)]))
    cell, cells = encode_dense_keys(pack_keys([value, members["axis"]]))
    value_of_cell, group_of_value = (
        compute_group_minimum(cell, cells, value),
        compute_group_minimum(value, values, group),
    )
    is_kept = np.bincount(value_of_cell) == np.array([len(axes) for axes in groups])[group_of_value]
    if criteria.deciding_sum and not criteria.invariant_columns:
        best_case, worst_case = (
            np.bincount(value_of_cell, compute_group_minimum(cell, cells, costs))
            for costs in _compute_deciding_costs(members, criteria)
        )
        is_kept &= (
            best_case
            <= compute_group_minimum(group_of_value, len(groups), np.where(is_kept, worst_case, np.inf))[group_of_value]
        )
    is_viable[~is_viable] = is_kept[value]
    return np.asarray(is_viable)
