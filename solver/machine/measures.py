"""Measures: the integer quantities that a machine's objectives minimize and its caps limit."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from gearfit.solver.machine.options import UNKNOWN, Integers, Options
from gearfit.solver.machine.price_breaks import PriceBreaks

type Measure = Literal[
    "penalty",
    "unpriced",
    "price",
    "purchase",
    "unknown_mass",
    "mass",
    "unknown_lead_time",
    "lead_time",
    "ties",
    "distinct_parts",
    "all_parts",
    "distinct_motors",
    "all_motors",
    "vendors",
]
# The count of unknown values is minimized first, so that an unpriced part never counts as free.
MEASURES_BY_OBJECTIVE: dict[str, tuple[Measure, ...]] = {
    "price": ("unpriced", "price"),
    "mass": ("unknown_mass", "mass"),
    "distinct_parts": ("distinct_parts",),
    "distinct_motors": ("distinct_motors",),
    "vendors": ("vendors",),
    "lead_time": ("unknown_lead_time", "lead_time"),
}
SUM_COLUMNS: dict[Measure, str] = {"price": "cents", "purchase": "cents", "mass": "grams"}
"""The additive measures, and the column that each sums."""
COUNT_COLUMNS: dict[Measure, str] = {
    "distinct_parts": "part",
    "all_parts": "part",
    "distinct_motors": "chosen_motor",
    "all_motors": "chosen_motor",
    "vendors": "vendor",
}
"""The measures that count distinct values of a column. Those named `all_` include the preferred values."""

PRICE_MEASURES: frozenset[Measure] = frozenset(("unpriced", "price", "purchase"))
"""The measures to which price breaks add a surcharge."""

_UNKNOWN_COUNT_COLUMNS: dict[Measure, str] = {"unknown_mass": "grams", "unknown_lead_time": "days"}
_MAX_RANK = 999
_NEW_SPARE_PENALTY, _CONFIRM_PENALTY = 10_000, 30_000


def expand_objectives(objectives: Sequence[str]) -> list[Measure]:
    return [measure for name in objectives for measure in MEASURES_BY_OBJECTIVE[name]]


@dataclass(frozen=True)
class CostModel:
    """Defines a measure as a cost per option plus a fixed cost for each distinct part, motor or maker used."""

    part_fixed_cents: int = 0
    motor_fixed_cents: int = 0
    price_breaks: PriceBreaks = field(default_factory=PriceBreaks)

    def remove_fixed_costs(self) -> CostModel:
        return CostModel(price_breaks=self.price_breaks)

    def compute_costs(self, measure: Measure, options: Options) -> Integers:
        """Return each option's own cost. The measure is their sum, or their maximum for `lead_time`."""
        if measure in ("price", "purchase"):
            return options["quantity"] * options["priced_cents"]
        if measure == "penalty":
            return options["penalty"]
        if measure == "unpriced":
            return options["quantity"] * options["unpriced_articles"]
        if measure == "mass":
            return options["quantity"] * np.maximum(options["grams"], 0)
        if measure in _UNKNOWN_COUNT_COLUMNS:
            return np.where(options[_UNKNOWN_COUNT_COLUMNS[measure]] == UNKNOWN, options["quantity"], 0)
        if measure == "lead_time":
            return np.maximum(options["days"], 0)
        if measure == "ties":  # prefer an approved gearbox, then preferred codes, then the axis's own ranking
            penalty = _CONFIRM_PENALTY * options["confirm"] + _NEW_SPARE_PENALTY * (
                options["new_part"] + options["new_motor"]
            )
            return penalty + np.minimum(options["rank"], _MAX_RANK)
        return np.zeros(len(options), dtype=np.int64)

    def get_fixed_cost_columns(self, measure: Measure) -> list[str]:
        """Return the columns whose distinct values have a fixed cost in `measure`."""
        if measure == "price":
            fixed_cents = {"part": self.part_fixed_cents, "chosen_motor": self.motor_fixed_cents}
            return [column for column, cents in fixed_cents.items() if cents]
        return [COUNT_COLUMNS[measure]] if measure in COUNT_COLUMNS else []

    def compute_fixed_costs(self, measure: Measure, column: str, options: Options) -> Integers:
        """Return, for each option, the fixed cost of its value in `column`."""
        if measure in ("all_parts", "all_motors", "vendors"):
            return np.where(options[column] == UNKNOWN, 0, 1)
        if column == "part":
            return options["new_part"] * (self.part_fixed_cents if measure == "price" else 1)
        return options["new_motor"] * (self.motor_fixed_cents if measure == "price" else 1)

    def compute_worst_case_costs(
        self, measure: Measure, options: Options, shared_columns: Sequence[str] = ()
    ) -> Integers:
        """Return each option's own cost plus all its fixed costs, except those of `shared_columns`."""
        costs = self.compute_costs(measure, options)
        for column in self.get_fixed_cost_columns(measure):
            if column not in shared_columns:
                costs = costs + self.compute_fixed_costs(measure, column, options)
        return costs

    def evaluate_measure(self, measure: Measure, chosen: Options) -> int:
        costs = self.compute_costs(measure, chosen)
        total = int(costs.max() if measure == "lead_time" else costs.sum())
        for column in self.get_fixed_cost_columns(measure):
            _, first_indices = np.unique(chosen[column], return_index=True)
            total += int(self.compute_fixed_costs(measure, column, chosen)[first_indices].sum())
        if measure in PRICE_MEASURES:
            total += sum(self.price_breaks.compute_surcharges(chosen, counts_unpriced=measure == "unpriced").values())
        return total
