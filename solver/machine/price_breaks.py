"""Unit prices that depend on the total quantity of an item over all axes.

An option is costed at each item's lowest reachable price. The difference to the price that applies at the total
quantity is a surcharge on the whole solution.
"""

import bisect
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from gearfit.solver.machine.options import PRICED_ITEM_COLUMNS, Options


class PriceStep(NamedTuple):
    """A range of total quantities with one unit price."""

    min_quantity: int
    max_quantity: int
    cents: int | None
    """None if the item has no price in this range."""


def list_reachable_steps(breaks: Sequence[tuple[int, int]], min_quantity: int, max_quantity: int) -> list[PriceStep]:
    """Return the steps of the ascending (quantity, cents) `breaks` from `min_quantity` to `max_quantity`.

    >>> [tuple(step) for step in list_reachable_steps([(5, 700), (10, 520), (50, 400)], 2, 12)]
    [(2, 4, None), (5, 9, 700), (10, 12, 520)]
    """
    starts: list[tuple[int, int | None]] = [(0, None), *breaks]
    ends = [quantity - 1 for quantity, _ in breaks] + [max_quantity]
    steps = (
        PriceStep(max(start, min_quantity), min(end, max_quantity), cents)
        for (start, cents), end in zip(starts, ends, strict=True)
    )
    return [step for step in steps if step.min_quantity <= step.max_quantity]


def get_min_cents(steps: Sequence[PriceStep]) -> int | None:
    return min((step.cents for step in steps if step.cents is not None), default=None)


@dataclass(frozen=True, eq=False)
class PriceBreaks:
    """The items that have more than one reachable step."""

    steps_by_item: dict[int, list[PriceStep]] = field(default_factory=dict)

    @cached_property
    def max_surcharge_cents(self) -> int:
        """An upper bound on the surcharge for one piece of an option."""
        surcharges = (max(self.list_surcharges(item, counts_unpriced=False)) for item in self.steps_by_item)
        return len(PRICED_ITEM_COLUMNS) * max(surcharges, default=0)

    def list_surcharges(self, item: int, *, counts_unpriced: bool) -> list[int]:
        """Return each step's surcharge per piece: in cents, or with `counts_unpriced` 1 if it has no price."""
        steps = self.steps_by_item[item]
        if counts_unpriced:
            return [int(step.cents is None) for step in steps]
        min_cents = get_min_cents(steps) or 0
        return [0 if step.cents is None else step.cents - min_cents for step in steps]

    def compute_surcharges(self, chosen: Options, *, counts_unpriced: bool) -> dict[int, int]:
        """Return the total surcharge of each item that has one in the solution `chosen`."""
        surcharges = {}
        for item, quantity in count_pieces(chosen).items() if self.steps_by_item else ():
            if steps := self.steps_by_item.get(item):
                index = bisect.bisect_right(steps, quantity, key=lambda step: step.min_quantity) - 1
                if surcharge := self.list_surcharges(item, counts_unpriced=counts_unpriced)[index]:
                    surcharges[item] = quantity * surcharge
        return surcharges

    def find_surcharged_items(self, chosen: Options) -> set[int]:
        """Return the items that `chosen` does not get at their lowest reachable price."""
        return {item for flag in (False, True) for item in self.compute_surcharges(chosen, counts_unpriced=flag)}


def count_pieces(chosen: Options, columns: Sequence[str] = PRICED_ITEM_COLUMNS) -> Counter[int]:
    """Return the total quantity of each item in `columns` of the solution `chosen`."""
    pieces = Counter[int]()
    for column in columns:
        for item, quantity in zip(chosen[column].tolist(), chosen["quantity"].tolist(), strict=True):
            pieces[item] += quantity
    return pieces
