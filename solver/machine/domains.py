"""The domain of one axis: its admitted choices, stored as one bit per (motor, row) pair.

An axis that chooses its motor may have hundreds of thousands of options, so `Options` tables are built on demand.
"""

import copy
import functools
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearfit.catalog.full_codes import CodeOptions
from gearfit.catalog.motor_schema import KnownMotor
from gearfit.solver.arrays import Floats, Indices, Mask
from gearfit.solver.calls.check import CheckedCode
from gearfit.solver.choices import derived
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.prices import UNLISTED, Articles, Prices
from gearfit.solver.choices.rows import NO_KIT
from gearfit.solver.machine.options import ITEM_COLUMNS, PRICED_ITEM_COLUMNS, UNKNOWN, Options
from gearfit.solver.machine.parts import PartRegistry
from gearfit.solver.machine.supply import NO_OFFER, Supply
from gearfit.solver.model.tiers import Flags

_BITS_PER_BYTE = 8


@dataclass(frozen=True)
class AdmittedChoices:
    """The sizing result of one axis. A choice index is `motor × row count + row` in `case`."""

    original_case: Case
    """The case with all of the axis's motors."""
    case: Case
    """`original_case`, possibly without infeasible motors and rows."""
    is_admitted: Mask
    needs_confirming: Mask
    tier: Flags
    """Each choice's preference class, which takes precedence over the objectives. Lower is better."""
    ranked_choices: Indices
    """The top admitted choices, in the order of the axis's own ranking."""
    checked: CheckedCode | None = None
    """The evaluation of the pinned code, if these are the choices under a pin."""


class AxisDomain:
    """The admitted choices of one axis. Its tables have the shape (motors, rows), or broadcast to it."""

    def __init__(
        self,
        index: int,
        axis: int,
        admitted: AdmittedChoices,
        registry: PartRegistry,
        winding: KnownMotor | None = None,
    ) -> None:
        """`winding` is the motor that the axis's family name stands for in its motor group."""
        case, checked = admitted.case, admitted.checked
        self.index, self.axis, self.quantity, self.checked = index, axis, case.axis.quantity, checked
        # Copies without the cases' cached tables, to save memory.
        self.case, self.original_case = (
            case.replace_rows(case.rows),
            admitted.original_case.replace_rows(admitted.original_case.rows),
        )
        self.best_choice = int(admitted.ranked_choices[0])
        self._shape, self._registry = (len(case.motors), len(case.rows)), registry
        self._admitted = np.packbits(admitted.is_admitted.reshape(self._shape), axis=1)
        self._confirm = np.packbits(admitted.needs_confirming.reshape(self._shape), axis=1)
        penalty = (admitted.tier - admitted.tier[admitted.is_admitted].min()) * admitted.is_admitted
        self._penalty_bits = {
            1 << bit: np.packbits((penalty & 1 << bit).reshape(self._shape), axis=1)
            for bit in range(int(penalty.max()).bit_length())
        }
        """One packed table for each binary digit of the penalty, keyed by the digit's value."""
        self._ranks = np.argsort(admitted.ranked_choices).astype(np.int32)
        self._ranked = admitted.ranked_choices[self._ranks].astype(np.int32)
        self._motor_ids, self.winding = registry.assign_motor_ids(case, checked, winding), winding
        self._items = _resolve_articles(case, checked)
        self._prices, self._supplier_rank = case.prices, 0
        self._motor_kg = case.motors["mass_kg"] if case.axis.chooses_motor else np.zeros((1, 1))

    def split_by_offer(self, supply: Supply) -> Iterator[AxisDomain]:
        """Yield a domain for each combination of supplier ranks that an admitted choice has.

        Their items are offers of `supply`, and their indices count up from this domain's. The first has all choices.
        """
        self._prices = supply
        if not supply.has_alternatives:
            yield self
            return
        assert self.case.prices is not None
        table = supply.rank_offers(self.case.prices, self.quantity * self.case.axis.requirements.stock_only)
        admitted, indices = self.get_admitted_mask(), itertools.count(self.index)
        ranked_items = [
            [items for items in table[:, codes].astype(np.int32) if (admitted & (items != NO_OFFER)).any()]
            for codes in self._items
        ]
        for combination in itertools.product(*map(enumerate, ranked_items)):
            self.case.stop.check()
            ranks, items = zip(*combination, strict=True)
            mask = functools.reduce(np.logical_and, (each != NO_OFFER for each in items), admitted)
            if mask.any():
                domain = copy.copy(self)
                domain.index, domain._supplier_rank = next(indices), sum(ranks)
                domain._admitted = np.packbits(mask, axis=1)
                domain._items = Articles(*(np.where(each == NO_OFFER, UNLISTED, each) for each in items))
                yield domain

    def get_admitted_mask(self) -> Mask:
        return np.unpackbits(self._admitted, axis=1, count=self._shape[1]).view(bool)

    @property
    def motor_ids(self) -> Indices:
        """The machine-wide id of each motor of `case`."""
        return self._motor_ids.motor

    @property
    def has_penalties(self) -> bool:
        return bool(self._penalty_bits)

    def get_best_tier_mask(self) -> Mask:
        """Return the mask of admitted choices without a penalty."""
        bits = self._admitted
        for penalized in self._penalty_bits.values():
            bits = bits & ~penalized
        return np.unpackbits(bits, axis=1, count=self._shape[1]).view(bool)

    @functools.cached_property
    def items(self) -> Indices:
        """The indices of the price list items that any admitted option uses."""
        return self._collect_used_items(self._items)

    def _collect_used_items(self, tables: Sequence[Indices]) -> Indices:
        admitted, found = self.get_admitted_mask(), []
        for items in tables:
            is_taken = admitted.any(
                axis=tuple(dimension for dimension in (0, 1) if items.shape[dimension] == 1), keepdims=True
            )
            found.append(items[is_taken])
        return np.concatenate(found)

    def has_unpriced(self) -> bool:
        prices, priced = self._prices, self._items[: len(PRICED_ITEM_COLUMNS)]
        return prices is None or bool(np.isnan(prices.cents[self._collect_used_items(priced)]).any())

    def get_value_table(self, column: str) -> Floats:
        """Return the table of `cents`, `days` or `grams`, with NaN for unknown values."""
        if column == "grams":
            return _convert_to_grams(self.case.rows["mass_kg"] + self._motor_kg)
        assert self._prices is not None
        if column == "days":
            return self._prices.compute_lead_time_days(self._items)
        return self._prices.sum_cents(self._items)

    def sum_item_values(self, item_values: Floats) -> Floats:
        """Return the table of each option's sum of `item_values`, which has one value per price list item."""
        unit, kit, motor, full_code = (item_values[items] for items in self._items)
        return np.asarray(unit + kit + full_code + motor)

    def build_options(self, mask: Mask, first_row: int = 0) -> Options:
        """Build the options that `mask` selects. Its first column corresponds to the row `first_row`."""
        motors, rows = np.divmod(np.flatnonzero(mask), max(mask.shape[1], 1))
        return self._build_options_from_pairs(motors, rows + first_row)

    def build_best_option(self) -> Options:
        return self._build_options_from_pairs(*np.divmod(np.array([self.best_choice]), self._shape[1]))

    def build_top_options(self, count: int) -> Options:
        motors, rows = np.divmod(self._ranked[self._ranks < count].astype(np.intp), self._shape[1])
        is_admitted = _gather_bits(self._admitted, motors, rows) == 1
        return self._build_options_from_pairs(motors[is_admitted], rows[is_admitted])

    def _build_options_from_pairs(self, motors: Indices, rows: Indices) -> Options:
        case, registry, choices = self.case, self._registry, motors * self._shape[1] + rows
        gearboxes, motor = case.rows.gearbox[rows], self._motor_ids.motor[motors]
        parts = registry.compute_part_ids(self._motor_ids, motors, gearboxes, case.axis.requirements)
        items = Articles(*(_gather_values(table, motors, rows) for table in self._items))
        cents = days = np.full(1, np.nan)
        unpriced, priced_cents = np.ones(1, dtype=np.intp), np.zeros(1)
        if prices := self._prices:
            (unpriced, priced_cents), days = prices.sum_known_cents(items), prices.compute_lead_time_days(items)
            cents = np.where(unpriced, np.nan, priced_cents)
        grams = _convert_to_grams(case.rows["mass_kg"][rows] + _gather_values(self._motor_kg, motors, rows))
        rank_index = np.minimum(self._ranked.searchsorted(choices), len(self._ranked) - 1)
        unranked = len(self._ranked) + np.where(case.rows.is_special[rows], 1, 0)
        chooses = case.axis.chooses_motor
        columns: dict[str, Any] = {
            "axis": self.axis,
            "quantity": self.quantity,
            "domain": self.index,
            "choice": choices,
            "rank": np.where(self._ranked[rank_index] == choices, self._ranks[rank_index], unranked)
            + self._supplier_rank,
            "confirm": _gather_bits(self._confirm, motors, rows),
            "penalty": sum(value * _gather_bits(bits, motors, rows) for value, bits in self._penalty_bits.items()),
            "pinned": self.checked is not None,
            "part": parts,
            "gearbox": gearboxes,
            "ratio": case.rows.columns.get_labels("ratio")[1][gearboxes],
            "vendor": registry.vendor_of_gearbox[gearboxes],
            "motor": motor,
            "chosen_motor": motor if chooses else UNKNOWN,
            "new_part": ~registry.mask_preferred_parts(parts),
            "new_motor": ~registry.mask_preferred_motors(motor) if chooses else 0,
            "cents": np.fmax(cents, UNKNOWN),
            "unpriced_articles": unpriced,
            "priced_cents": priced_cents,
            "grams": np.fmax(grams, UNKNOWN),
            "days": np.fmax(days, UNKNOWN),
        }
        return Options.from_columns(len(choices), columns | dict(zip(ITEM_COLUMNS, items, strict=True)))


def compute_demand_range(domains: Sequence[AxisDomain], item_count: int) -> tuple[Indices, Indices]:
    """Return, for each item, the smallest and the largest total quantity of a solution that uses it."""
    minimum, maximum = np.full(item_count, np.iinfo(np.intp).max), np.zeros(item_count, dtype=np.intp)
    last_axis = np.full(item_count, UNKNOWN)
    for domain in domains:
        items = domain.items[last_axis[domain.items] != domain.axis]
        minimum[items] = np.minimum(minimum[items], domain.quantity)
        maximum[items] += domain.quantity
        last_axis[items] = domain.axis
    return minimum, maximum


def mask_missing_kit(case: Case) -> Mask:
    """Return the mask of rows whose gearbox needs an adapter kit but has none."""
    return np.asarray(case.rows.takes_kit & (case.rows.kit == NO_KIT))


def _resolve_articles(case: Case, checked: CheckedCode | None) -> Articles:
    """Return each choice's price list items. A missing kit is unpriced, unless a given motor's flange is unknown."""
    if case.prices is None:
        return Articles(*[np.full((1, 1), UNLISTED)] * len(ITEM_COLUMNS))
    articles = derived.get_articles(case)
    if checked and checked.decoded.kit_code and checked.decoded.kit is None:
        articles = articles._replace(kit=np.full(1, UNLISTED))
    elif checked and checked.decoded.extras != CodeOptions():
        articles = _resolve_pinned_articles(case.prices, checked, articles)
    elif case.axis.chooses_motor or case.motors.has_complete_interface.all():
        articles = articles._replace(kit=np.where(mask_missing_kit(case), UNLISTED, articles.kit))
    return Articles(*(_compact_table(np.atleast_2d(items)) for items in articles))


def _resolve_pinned_articles(prices: Prices, checked: CheckedCode, articles: Articles) -> Articles:
    """Return the items for a pinned full code. Items with other option letters do not apply to it."""
    bare = prices.item_by_gearbox[checked.decoded.gearbox]
    others = [item for item, extras in prices.options_by_item.items() if extras != checked.decoded.extras]
    unit = np.where(np.isin(articles.unit, others), bare, articles.unit)
    full_code = np.where(np.isin(articles.full_code, others), UNLISTED, articles.full_code)
    if (own := prices.find_order_code_item(checked.typed_code)) == UNLISTED:
        return articles._replace(unit=unit, full_code=full_code)
    if np.isnan(prices.cents[own]) and bare != UNLISTED:
        return articles._replace(unit=np.full(1, bare), full_code=np.full(1, own))
    return articles._replace(unit=np.full(1, own), full_code=np.full(1, UNLISTED))


def _convert_to_grams(mass_kg: Floats) -> Floats:
    return np.ceil(mass_kg * 1000 - 1e-6)


def _compact_table(items: Indices) -> NDArray[Any]:
    """Reduce `items` to a single row if it is equal for all motors."""
    return (items[:1] if len(items) > 1 and (items == items[0]).all() else items).astype(np.int32)


def _gather_bits(bits: NDArray[np.uint8], motors: Indices, rows: Indices) -> Indices:
    """Return the elements of a table that `np.packbits` packed along its rows."""
    return np.asarray(bits[motors, rows // _BITS_PER_BYTE] >> (_BITS_PER_BYTE - 1 - rows % _BITS_PER_BYTE) & 1)


def _gather_values(table: NDArray[Any], motors: Indices, rows: Indices) -> NDArray[Any]:
    if table.shape[1] == 1:
        return np.asarray(table[:, 0][motors if len(table) > 1 else np.zeros_like(motors)])
    return np.asarray(table[0][rows] if len(table) == 1 else table[motors, rows])
