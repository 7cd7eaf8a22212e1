"""The supplier offers that a machine can buy from, each with its own price, stock and lead time."""

import copy
import math
from collections.abc import Iterable, Mapping

import numpy as np

from gearfit.solver.arrays import Indices
from gearfit.solver.choices.prices import NOT_NEEDED, UNLISTED, Prices
from gearfit.solver.choices.supplier_offers import SupplierOffer
from gearfit.solver.machine.price_breaks import PriceBreaks, get_min_cents, list_reachable_steps

NO_OFFER = -3


class Supply(Prices):
    """A price list whose columns have one item per offer, where `Prices` has one per code.

    A code's first offer keeps the code's index, and further offers follow the last code. The inherited lookups still
    take and return code indices.
    """

    def __init__(self, prices: Prices) -> None:
        vars(self).update(vars(prices))
        self.items = prices.items.copy()
        self.code_by_offer = list(range(len(self.items)))
        self._variable_offers: dict[int, SupplierOffer] = {}
        self._offers_by_code: dict[int, list[int]] = {}
        """Only for the codes that have several offers."""
        for code in prices.variable_indices:
            offers, indices = prices.get_offers(code), [code]
            for offer in offers[1:]:
                indices.append(len(self.items))
                self.items.append(offer.item)
                self.code_by_offer.append(code)
            self._variable_offers.update(zip(indices, offers, strict=False))
            if len(offers) > 1:
                self._offers_by_code[code] = indices
        padding = np.full(len(self.items) - len(prices.items), np.nan)
        self.cents, self.stock, self.lead_time_days = (
            np.insert(column, len(prices.items), padding)
            for column in (prices.cents, prices.stock, prices.lead_time_days)
        )
        for index, offer in self._variable_offers.items():
            self.items[index] = item = offer.item
            values = np.array([offer.get_cents(1), item.stock, item.lead_time_days], dtype=float)
            self.cents[index], self.stock[index], self.lead_time_days[index] = values
            self.has_unpriced_full_codes |= math.isnan(values[0]) and bool(self.full_codes)
        self._rankings: dict[tuple[Prices, int], Indices] = {}

    @property
    def has_alternatives(self) -> bool:
        return bool(self._offers_by_code)

    @property
    def has_price_breaks(self) -> bool:
        return any(offer.item.price_breaks for offer in self._variable_offers.values())

    def get_cents(self, index: int, quantity: int) -> int | None:
        """Return the unit price of the offer at `index` in an order of `quantity`."""
        if offer := self._variable_offers.get(index):
            return offer.get_cents(quantity)
        return None if math.isnan(cents := self.cents.item(index)) else int(cents)

    def describe_offer(self, index: int) -> str:
        """Return the offer's code, with its supplier and article number if the code has several offers."""
        item = self.items[index]
        if self.code_by_offer[index] not in self._offers_by_code:
            return item.code
        return ", ".join(filter(None, (item.code, item.supplier, item.article_number)))

    def rank_offers(self, view: Prices, min_stock: int) -> Indices:
        """Return a (ranks, codes) table of the offers that `view` permits, padded with `NO_OFFER`.

        Rank 0 is the offer that a selection would use. The others must have at least `min_stock` pieces in stock.
        """
        if (table := self._rankings.get((view, min_stock))) is None:
            table = np.full((max(map(len, self._offers_by_code.values()), default=1), len(view.cents)), NO_OFFER)
            table[0] = [*range(len(view.items)), NOT_NEEDED, UNLISTED]
            for code, indices in self._offers_by_code.items():
                best, permitted = view.items[code], {id(offer.item) for offer in view.get_offers(code)}
                ranked = [index for index in indices if self.items[index] is best]
                ranked += [
                    index
                    for index in indices
                    if (item := self.items[index]) is not best
                    and id(item) in permitted
                    and (item.stock or 0) >= min_stock
                ]
                table[: len(ranked), code] = ranked
            self._rankings[view, min_stock] = table
        return table

    def select_offers(self, view: Prices, offers: Iterable[int], pieces: Mapping[int, int]) -> Prices:
        """Return `view` with the codes of `offers` set to these offers, priced at their total quantities `pieces`.

        The result is `view` itself if it has these terms already.
        """
        result = view
        for index in filter(self._variable_offers.__contains__, offers):
            code = self.code_by_offer[index]
            cents = self.get_cents(index, pieces[index]) if index in pieces else view.cents[code]
            if view.items[code] is self.items[index] and np.array_equal(
                np.float64(cents), view.cents[code], equal_nan=True
            ):
                continue
            if result is view:
                result = copy.copy(view)
                for name in ("items", "cents", "stock", "lead_time_days"):
                    setattr(result, name, getattr(view, name).copy())
            result.items[code], result.cents[code] = self.items[index], cents
            result.stock[code], result.lead_time_days[code] = self.stock[index], self.lead_time_days[index]
        return result

    def apply_demand(self, min_quantities: Indices, max_quantities: Indices) -> PriceBreaks:
        """Set `cents` to each offer's lowest price within these total quantities, and return the breaks in between."""
        steps_by_item = {}
        for index, offer in self._variable_offers.items():
            if max_quantities[index]:
                steps = list_reachable_steps(offer.breaks, min_quantities.item(index), max_quantities.item(index))
                self.cents[index] = get_min_cents(steps)
                if len({step.cents for step in steps}) > 1:
                    steps_by_item[index] = steps
        return PriceBreaks(steps_by_item)
