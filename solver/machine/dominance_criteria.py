"""The conditions under which one option dominates another, given the objectives and the enforced couplings."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from gearfit.solver.arrays import Mask
from gearfit.solver.machine.couplings import Cap, Coupling, Group, Stock
from gearfit.solver.machine.measures import COUNT_COLUMNS, SUM_COLUMNS, CostModel, Measure
from gearfit.solver.machine.options import ITEM_COLUMNS, PRICED_ITEM_COLUMNS, UNKNOWN, Integers, Options, pack_keys

STOCK = "stock"
"""A pseudo-column for the scarce items that an option uses."""
INFINITE_COST = np.iinfo(np.int64).max


@dataclass(frozen=True)
class DominanceCriteria:
    """The structure of the problem that dominance depends on. It is independent of cap values and stock levels."""

    cost_model: CostModel
    measures: tuple[Measure, ...]
    capped_measures: frozenset[Measure]
    groups: tuple[Group, ...]
    scarce_items: frozenset[int]
    """The items whose stock or price depends on the other axes. Their options dominate only those that share them."""
    pooled_items: frozenset[int]
    """The scarce items with enforced price breaks. Their options are also dominated only by those that share them,
    because a piece less may raise the price for the other axes."""

    @classmethod
    def from_couplings(
        cls,
        couplings: Sequence[Coupling],
        measures: Sequence[Measure],
        cost_model: CostModel,
        pooled_items: frozenset[int],
    ) -> DominanceCriteria:
        capped = frozenset(
            entry.measure for entry in couplings if isinstance(entry, Cap) and entry.measure != "lead_time"
        )
        groups = tuple(entry for entry in couplings if isinstance(entry, Group))
        scarce = frozenset(entry.item for entry in couplings if isinstance(entry, Stock))
        return cls(cost_model, tuple(measures), capped, groups, scarce | pooled_items, pooled_items)

    @property
    def invariant_columns(self) -> list[str]:
        """The columns that a dominating option must share, because their count is capped or precedes every sum."""
        leading = self.measures[: self.measures.index(self.first_sum)] if self.first_sum else ()
        return sorted(
            {COUNT_COLUMNS[measure] for measure in (*self.capped_measures, *leading) if measure in COUNT_COLUMNS}
        )

    @property
    def fixed_cost_columns(self) -> list[str]:
        """The columns with a fixed cost that are not in `invariant_columns`."""
        return sorted(
            {column for entry in self.measures for column in self.cost_model.get_fixed_cost_columns(entry)}
            - {*self.invariant_columns}
        )

    @property
    def first_sum(self) -> Measure | None:
        return next((measure for measure in self.measures if measure in SUM_COLUMNS), None)

    @property
    def deciding_sum(self) -> Measure | None:
        """The additive measure in which a strictly lower value implies dominance, given equal `invariant_columns`."""
        if (first := self.first_sum) is None or "lead_time" in self.measures[: self.measures.index(first)]:
            return None
        return (
            first
            if all(
                SUM_COLUMNS[measure] == SUM_COLUMNS[first] for measure in self.capped_measures if measure in SUM_COLUMNS
            )
            else None
        )

    def build_guard_values(self, options: Options) -> list[Integers]:
        """Return the values in which a dominating option must not be higher, regardless of its cost."""
        columns = sorted({SUM_COLUMNS[measure] for measure in self.capped_measures if measure in SUM_COLUMNS})
        columns += ["days"] if "lead_time" in self.measures else []
        return [np.where(options[column] == UNKNOWN, INFINITE_COST, options[column]) for column in columns]

    def get_scarce_item_columns(self, options: Options) -> list[Integers]:
        """Return each item column, with UNKNOWN for the items that are not scarce."""
        return [
            np.where(np.isin(options[column], list(self.scarce_items)), options[column], UNKNOWN)
            for column in ITEM_COLUMNS
        ]

    def mask_unlimited_stock(self, options: Options) -> Mask:
        """Return the mask of options that use no scarce item."""
        if not self.scarce_items:
            return np.ones(len(options), dtype=bool)
        return np.asarray(np.maximum.reduce(self.get_scarce_item_columns(options)) == UNKNOWN)

    def mask_pooled(self, options: Options) -> Mask:
        """Return the mask of options that use one of `pooled_items`."""
        items = np.array([options[column] for column in PRICED_ITEM_COLUMNS])
        return np.asarray(np.isin(items, list(self.pooled_items)).any(axis=0))

    def build_comparison_keys(self, options: Options, shared: Collection[str], changing_column: str = "") -> Integers:
        """Return keys that are equal for comparable options.

        Options are comparable if they have the same axis, `shared` columns and group columns other than
        `changing_column`.
        """
        keys = [options["axis"], *(options[column] for column in shared if column != STOCK)]
        keys += self.get_scarce_item_columns(options) if STOCK in shared else []
        for column in sorted({group.column for group in self.groups} - {changing_column}):
            tied = [axis for group in self.groups if group.column == column for axis in group.axes]
            keys.append(np.where(np.isin(options["axis"], tied), options[column], UNKNOWN))
        return pack_keys(keys)

    def build_cost_keys(self, options: Options, shared_columns: Collection[str]) -> tuple[Integers, Integers]:
        """Return each option's lexicographic cost key without fixed costs, and with those outside `shared_columns`."""
        measures = [measure for measure in (*self.measures, "ties") if measure != "lead_time"]
        own = [self.cost_model.compute_costs(measure, options) for measure in dict.fromkeys(measures)]
        worst = [
            self.cost_model.compute_worst_case_costs(measure, options, list(shared_columns))
            for measure in dict.fromkeys(measures)
        ]
        if all(
            column in shared_columns
            for measure in measures
            for column in self.cost_model.get_fixed_cost_columns(measure)
        ):
            own_keys = worst_keys = pack_keys(own)
        else:
            own_keys, worst_keys = np.split(
                pack_keys([np.concatenate(pair) for pair in zip(own, worst, strict=True)]), 2
            )
        if STOCK in shared_columns:
            return own_keys, worst_keys
        if self.pooled_items:
            own_keys = np.where(self.mask_pooled(options), -1, own_keys)  # below every key, so never dominated
        return own_keys, np.where(self.mask_unlimited_stock(options), worst_keys, INFINITE_COST)
