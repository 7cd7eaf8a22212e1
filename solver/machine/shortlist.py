"""Build one reduced options table from the axes' domains, in bounded memory."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Indices, Mask
from gearfit.solver.choices.prices import Prices
from gearfit.solver.machine.couplings import Cap, Coupling, PinnedAxis, Stock
from gearfit.solver.machine.domains import AxisDomain
from gearfit.solver.machine.dominance_criteria import DominanceCriteria
from gearfit.solver.machine.measures import SUM_COLUMNS, CostModel
from gearfit.solver.machine.options import ITEM_COLUMNS, Options
from gearfit.solver.machine.reduction import reduce_options
from gearfit.solver.stop import Stop

MAX_OPTIONS = 1_000_000
OPTIONS_PER_CHUNK = 200_000
# Totals stay exact in a double, and no sum of coefficients overflows in the solver.
_MAX_TOTAL = 2.0**52
_FALLBACK_OPTIONS_PER_AXIS = 100
_MOTOR_DIMENSION, _ROW_DIMENSION = 0, 1


@dataclass(frozen=True, eq=False)
class Machine:
    """The optimization problem of one request."""

    domains: Sequence[AxisDomain]
    """In axis order. A pinned axis may have two domains: without its pin, then with it.

    An axis that names a motor family has these for each winding that its group may choose.
    """
    couplings: tuple[Coupling, ...]
    cost_model: CostModel
    prices: Prices | None

    @property
    def axis_count(self) -> int:
        return len({domain.axis for domain in self.domains})

    @property
    def has_penalties(self) -> bool:
        return any(domain.has_penalties for domain in self.domains)

    def replace_couplings(self, couplings: Sequence[Coupling]) -> Machine:
        return replace(self, couplings=tuple(couplings))


type _PackedDomain = tuple[AxisDomain, NDArray[np.uint8]]
"""A domain with too many options for one table, and its prefiltered mask as packed bits."""


class _CachedOptions(NamedTuple):
    """The prefiltered options of one domain, and the criteria that they were filtered with."""

    options: Options
    criteria: DominanceCriteria


class Shortlist:
    """Builds the reduced options.

    It applies pins, the lead time cap and per-axis stock limits, which only remove options.
    """

    def __init__(self, machine: Machine, stop: Stop, *, is_best_tier_only: bool) -> None:
        self._prices, self._stop, self.is_best_tier_only = machine.prices, stop, is_best_tier_only
        pinned = {coupling.axis for coupling in machine.couplings if isinstance(coupling, PinnedAxis)}
        self._domains = [domain for domain in machine.domains if domain.checked or domain.axis not in pinned]
        self._stock = np.full(len(machine.prices.stock) if machine.prices else 1, np.inf)
        self._max_days = np.inf
        for coupling in machine.couplings:
            if isinstance(coupling, Stock):
                self._stock[coupling.item] = min(self._stock[coupling.item], coupling.pieces)
            elif isinstance(coupling, Cap) and coupling.measure == "lead_time" and machine.prices:
                self._max_days = min(self._max_days, coupling.limit)
        self._min_stock = self._stock.min()
        self._core: Mapping[int, Indices] | None = None
        self._cache: dict[int, _CachedOptions] = {}
        self._last_result: tuple[DominanceCriteria, Options] | None = None

    def restrict(self, choices_by_domain: Mapping[int, Indices] | None) -> None:
        """Use only these choices from now on, or all again with None."""
        self._core, self._cache, self._last_result = choices_by_domain, {}, None

    def iter_eligible(self) -> Iterator[tuple[AxisDomain, Mask]]:
        """Yield each domain with the mask of its choices that the tier, stock, lead time and restriction permit."""
        return ((domain, self._mask_eligible(domain)) for domain in self._domains)

    @cached_property
    def eligible_count(self) -> int:
        """The number of eligible choices. It must first be read without a restriction."""
        return sum(int(np.count_nonzero(mask)) for _, mask in self.iter_eligible())

    def has_common_motor(self, axes: Sequence[int]) -> bool:
        """Return whether some motor is eligible on all `axes`."""
        motors_by_axis: dict[int, set[int]] = {axis: set() for axis in axes}
        for domain in self._domains:
            if domain.axis in motors_by_axis:
                motors_by_axis[domain.axis].update(domain.motor_ids[self._mask_eligible(domain).any(axis=1)].tolist())
        return bool(set.intersection(*motors_by_axis.values()))

    def _mask_eligible(self, domain: AxisDomain) -> Mask:
        mask = domain.get_best_tier_mask() if self.is_best_tier_only else domain.get_admitted_mask()
        if self._core is not None:
            is_in_core = np.zeros(mask.size, dtype=bool)
            is_in_core[self._core.get(domain.index, [])] = True
            mask = mask & is_in_core.reshape(mask.shape)
        if domain.quantity > self._min_stock:
            mask = mask & (domain.sum_item_values(np.where(self._stock < domain.quantity, 1.0, 0.0)) == 0)
        if np.isfinite(self._max_days):
            mask = mask & (domain.get_value_table("days") <= self._max_days)
        return mask

    def get_options(self, criteria: DominanceCriteria) -> Options:
        if self._last_result is None or self._last_result[0] != criteria:
            self._last_result = criteria, self._build_reduced_options(criteria)
        return self._last_result[1]

    def get_top_options_per_axis(self, stop: Stop) -> Options:
        """Return the top options of each axis's own ranking, without any reduction."""
        tables = []
        for domain in self._domains:
            stop.check()
            tables.append(domain.build_top_options(_FALLBACK_OPTIONS_PER_AXIS))
        return Options.join_tables(tables)

    def _build_reduced_options(self, criteria: DominanceCriteria) -> Options:
        tables, packed_domains = self._prefilter_domains(criteria)
        if packed_domains:
            tables = self._reduce_in_gearbox_chunks(tables, packed_domains, criteria)
        options = reduce_options(Options.join_tables(tables), criteria, self._stop)
        _check_option_count(len(options))
        max_cents = options["priced_cents"] + criteria.cost_model.price_breaks.max_surcharge_cents
        for values, factors in ((max_cents, "prices"), (options["grams"], "masses")):
            if options["quantity"].astype(float) @ values > _MAX_TOTAL:
                message = Message(
                    "machine_totals_too_large",
                    t"their quantities times the {factors} are too large to add exactly; use fewer",
                )
                raise InputError("axes", message)
        return options

    def _prefilter_domains(self, criteria: DominanceCriteria) -> tuple[list[Options], list[_PackedDomain]]:
        prefilter = _CostPrefilter(criteria, len(self._stock))
        tables, packed_domains, remaining_capacity = [], [], OPTIONS_PER_CHUNK
        for domain in self._domains:
            self._stop.check()
            cached = self._cache.pop(domain.index, None)
            if cached is None or not prefilter.is_cache_valid(cached):
                mask = prefilter.mask_candidates(domain, self._mask_eligible(domain))
                if np.count_nonzero(mask) > remaining_capacity:
                    packed_domains.append((domain, np.packbits(mask, axis=_MOTOR_DIMENSION)))
                    continue
                cached = _CachedOptions(domain.build_options(mask), criteria)
            self._cache[domain.index] = cached
            tables.append(cached.options)
            remaining_capacity -= len(cached.options)
        return tables, packed_domains

    def _reduce_in_gearbox_chunks(
        self, tables: list[Options], packed_domains: list[_PackedDomain], criteria: DominanceCriteria
    ) -> list[Options]:
        """Reduce the options in chunks of gearboxes. This is exact, because each part belongs to one gearbox."""
        cached = Options.join_tables(tables) if tables else None
        kept: list[Options] = []
        for first, last in _split_gearbox_ranges(packed_domains):
            chunk = [cached.filter_by_mask((first <= cached["gearbox"]) & (cached["gearbox"] < last))] if cached else []
            for domain, bits in packed_domains:
                self._stop.check()
                start, end = domain.case.rows.gearbox.searchsorted([first, last]).tolist()
                mask = np.unpackbits(bits[:, start:end], axis=_MOTOR_DIMENSION, count=len(domain.case.motors))
                chunk.append(domain.build_options(mask.view(bool), start))
            kept.append(reduce_options(Options.join_tables(chunk), criteria, self._stop, is_complete=False))
            if sum(map(len, kept[1:])) > max(OPTIONS_PER_CHUNK, len(kept[0])):
                kept = [reduce_options(Options.join_tables(kept), criteria, self._stop, is_complete=False)]
                _check_option_count(len(kept[0]))
        return kept


def _split_gearbox_ranges(packed_domains: list[_PackedDomain]) -> Iterator[tuple[int, int]]:
    """Return ranges of gearbox indices with about `OPTIONS_PER_CHUNK` options each."""
    counts = np.zeros(len(packed_domains[0][0].case.rows.columns.frame))
    for domain, bits in packed_domains:
        counts += np.bincount(domain.case.rows.gearbox, np.bitwise_count(bits).sum(axis=_MOTOR_DIMENSION), len(counts))
    edges = np.flatnonzero(np.diff(counts.cumsum() // OPTIONS_PER_CHUNK)) + 1
    return itertools.pairwise([0, *edges.tolist(), len(counts)])


def _check_option_count(count: int) -> None:
    if count > MAX_OPTIONS:
        max_count = MAX_OPTIONS
        message = Message(
            "too_many_options",
            t"leave over {max_count:,} non-dominated options; "
            t"narrow each axis's ratio, series or motors, or split the machine",
        )
        raise InputError("axes", message)


class _CostPrefilter:
    """Drops options that cost more than an option of the same axis with unlimited stock, including its fixed costs."""

    def __init__(self, criteria: DominanceCriteria, item_count: int) -> None:
        self._criteria, self._item_count = criteria, item_count
        self._deciding_sum, self._invariant_columns, cost_model = (
            criteria.deciding_sum,
            criteria.invariant_columns,
            criteria.cost_model,
        )
        self._fixed_cents = (
            cost_model.part_fixed_cents + cost_model.motor_fixed_cents if self._deciding_sum == "price" else 0
        )
        self._nan_if_scarce = np.zeros(item_count)
        self._nan_if_scarce[list(criteria.scarce_items)] = np.nan
        self._is_pooled = np.zeros(item_count)
        self._is_pooled[list(criteria.pooled_items)] = 1
        self._group_columns_by_axis: dict[int, set[str]] = {}
        for group in criteria.groups:
            for axis in group.axes:
                self._group_columns_by_axis.setdefault(axis, set()).add(group.column)
        self._newly_scarce: dict[int, Mask | None] = {}

    def is_cache_valid(self, cached: _CachedOptions) -> bool:
        """Return whether the criteria are unchanged, apart from newly scarce items that no option in `cached` uses."""
        previous, current = cached.criteria, self._criteria
        if id(previous) not in self._newly_scarce:
            is_new = np.isin(np.arange(self._item_count), list(current.scarce_items - previous.scarce_items))
            self._newly_scarce[id(previous)] = (
                is_new if replace(previous, scarce_items=current.scarce_items) == current else None
            )
        is_newly_scarce = self._newly_scarce[id(previous)]
        return is_newly_scarce is not None and not any(
            is_newly_scarce[cached.options[item]].any() for item in ITEM_COLUMNS
        )

    def mask_candidates(self, domain: AxisDomain, mask: Mask) -> Mask:
        """Return the subset of `mask` that can be part of an optimum."""
        shared = {*self._invariant_columns, *self._group_columns_by_axis.get(domain.axis, ())}
        if self._deciding_sum is None or "part" in shared:
            return mask
        # A dominator may have another motor unless the motor is shared, and another row unless another column is.
        may_vary = {
            _MOTOR_DIMENSION: shared.isdisjoint(("motor", "chosen_motor")),
            _ROW_DIMENSION: shared <= {"motor", "chosen_motor"},
        }
        costs = domain.get_value_table(SUM_COLUMNS[self._deciding_sum])
        unlimited_costs = costs + domain.sum_item_values(self._nan_if_scarce) if self._criteria.scarce_items else costs
        dimensions = tuple(dimension for dimension, is_open in may_vary.items() if is_open)
        dominators = mask & domain.get_best_tier_mask() if "penalty" in self._criteria.measures else mask
        min_cost = np.fmin.reduce(
            np.where(dominators, unlimited_costs, np.inf), axis=dimensions, keepdims=True, initial=np.inf
        )
        is_kept = (costs <= min_cost + self._fixed_cents / domain.quantity) | np.isinf(min_cost)
        if self._criteria.pooled_items:
            is_kept = is_kept | (domain.sum_item_values(self._is_pooled) > 0)
        return np.asarray(mask & is_kept)
