"""A greedy solution within the stock limits: the solver's hint, and the fallback on a timeout."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearfit.solver.machine.measures import CostModel, Measure
from gearfit.solver.machine.options import ITEM_COLUMNS, Options, encode_dense_keys
from gearfit.solver.stop import Stop


class GreedyResult(NamedTuple):
    chosen: Options | None
    exhausted_items: set[int]
    """The items that an axis would have used if their stock had been sufficient."""


def solve_greedily(
    options: Options,
    measures: Sequence[Measure],
    cost_model: CostModel,
    stock: Mapping[int, int],
    stop: Stop,
    preferred: Options | None = None,
) -> GreedyResult:
    """Give each axis its `preferred` option, or else the cheapest one in stock. Caps and groups are ignored."""
    value_ids = {
        column: encode_dense_keys(options[column])
        for measure in measures
        for column in cost_model.get_fixed_cost_columns(measure)
    }
    is_unused = {column: np.ones(count, dtype=bool) for column, (_, count) in value_ids.items()}
    terms = [
        (
            cost_model.compute_costs(measure, options),
            [
                (column, cost_model.compute_fixed_costs(measure, column, options))
                for column in cost_model.get_fixed_cost_columns(measure)
            ],
        )
        for measure in (*measures, "ties")
    ]
    terms = [(costs, fixed_costs) for costs, fixed_costs in terms if fixed_costs or costs.any()]
    items = np.array([options[column] for column in ITEM_COLUMNS])
    remaining_stock = np.full(
        max(int(items.max()), *stock, 0) + len(ITEM_COLUMNS), np.inf
    )  # negative indices of unlisted items map to the padding
    remaining_stock[list(stock)] = list(stock.values())
    is_not_preferred = np.ones(len(options), dtype=bool) if preferred is None else ~options.mask_chosen(preferred)
    quantities, chosen, exhausted_items = options["quantity"], [], set[int]()
    spans = sorted(
        itertools.pairwise([*options.axis_starts.tolist(), len(options)]), key=lambda span: -quantities[span[0]]
    )
    for span in itertools.starmap(slice, spans):
        stop.check()
        keys: list[NDArray[Any]] = [is_not_preferred[span]]
        for costs, fixed_costs in terms:
            added_fixed_costs = (
                fixed_cost[span] * is_unused[column][value_ids[column][0][span]] for column, fixed_cost in fixed_costs
            )
            keys.append(sum(added_fixed_costs, costs[span]))
        for option in (span.start + np.lexsort(keys[::-1])).tolist():
            taken = items[:, option].tolist()
            if insufficient := [item for item in taken if remaining_stock[item] < quantities[option]]:
                exhausted_items.update(insufficient)
                continue
            remaining_stock[taken] -= quantities[option]
            chosen.append(option)
            for column, (ids, _) in value_ids.items():
                is_unused[column][ids[option]] = False
            break
    return GreedyResult(options.take_indices(np.sort(chosen)) if len(chosen) == len(spans) else None, exhausted_items)
