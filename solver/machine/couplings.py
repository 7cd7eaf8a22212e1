"""Couplings: the constraints that span several axes of a machine."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gearfit.catalog.formatting import format_count, format_number, join_phrases
from gearfit.solver.arrays import Mask
from gearfit.solver.machine.domains import AxisDomain, compute_demand_range
from gearfit.solver.machine.measures import SUM_COLUMNS, CostModel, Measure
from gearfit.solver.machine.options import ITEM_COLUMNS, UNKNOWN, Options
from gearfit.solver.machine.price_breaks import count_pieces
from gearfit.solver.machine.supply import Supply
from gearfit.solver.spec.enums import Sameness
from gearfit.solver.spec.requests import OptimizeMachineRequest, to_cents

_MAX_LISTED_AXES = 5
_COLUMN_BY_SAMENESS = {Sameness.GEARBOX: "gearbox", Sameness.RATIO: "ratio", Sameness.MOTOR: "motor"}


@dataclass(frozen=True)
class Coupling:
    """`name` identifies the constraint in a conflict, and `description` is its phrase in the conflict's message."""

    name: str
    description: str


@dataclass(frozen=True)
class Cap(Coupling):
    """An upper bound on a measure of the whole machine."""

    measure: Measure
    limit: int

    def mask_permitted(self, options: Options, cost_model: CostModel) -> Mask:
        """Return the options that do not exceed the cap by themselves."""
        is_within = cost_model.compute_costs(self.measure, options) <= self.limit
        if column := "days" if self.measure == "lead_time" else SUM_COLUMNS.get(self.measure):
            is_within &= options[column] != UNKNOWN  # an unknown value never satisfies a cap
        return is_within


@dataclass(frozen=True)
class Stock(Coupling):
    """At most `pieces` of the price list's `item` are used."""

    item: int
    pieces: int


@dataclass(frozen=True)
class Group(Coupling):
    """All `axes` have the same value in `column`."""

    axes: tuple[int, ...]
    column: str


@dataclass(frozen=True)
class PinnedAxis(Coupling):
    """The axis uses its pinned order code."""

    axis: int


def find_violated_couplings(couplings: Sequence[Coupling], chosen: Options, cost_model: CostModel) -> list[Coupling]:
    """Return the caps, stock limits and groups that `chosen`, one option per axis, violates."""
    used = count_pieces(chosen, ITEM_COLUMNS)

    def is_violated(coupling: Coupling) -> bool:
        if isinstance(coupling, Cap):
            return (
                cost_model.evaluate_measure(coupling.measure, chosen) > coupling.limit
                or not coupling.mask_permitted(chosen, cost_model).all()
                or (coupling.measure == "purchase" and cost_model.evaluate_measure("unpriced", chosen) > 0)
            )
        if isinstance(coupling, Group):
            return bool(np.ptp(chosen[coupling.column][chosen["axis"].searchsorted(coupling.axes)]))
        return isinstance(coupling, Stock) and used[coupling.item] > coupling.pieces

    return [coupling for coupling in couplings if is_violated(coupling)]


def iter_couplings(
    request: OptimizeMachineRequest, domains: Sequence[AxisDomain], supply: Supply | None
) -> Iterator[Coupling]:
    yield from _iter_caps(request, domains)
    solvable = {domain.axis for domain in domains}
    index_by_name = {name: index for index, name in enumerate(request.axis_names) if index in solvable}
    for index, group in enumerate(request.groups):
        names = [name for name in dict.fromkeys(group.axis_names) if name in index_by_name]
        if len(names) > 1:
            shown = names if len(names) <= _MAX_LISTED_AXES else [*names[:_MAX_LISTED_AXES], "others"]
            description = f"the same {_COLUMN_BY_SAMENESS[group.same]} for {join_phrases(shown)}"
            yield Group(
                f"groups[{index}]",
                description,
                tuple(index_by_name[name] for name in names),
                _COLUMN_BY_SAMENESS[group.same],
            )
    for index, pin in enumerate(request.pins):
        if pin.axis_name in index_by_name:
            yield PinnedAxis(
                f"pins[{index}]", f"{pin.axis_name} pinned to {pin.order_code}", index_by_name[pin.axis_name]
            )
    if supply and not request.allow_backorder and not np.isnan(supply.stock[: len(supply.items)]).all():
        yield from _iter_stock_limits(domains, supply)


def _iter_caps(request: OptimizeMachineRequest, domains: Sequence[AxisDomain]) -> Iterator[Cap]:
    if request.budget is not None:
        caveat = " (which only priced parts can meet)" if any(domain.has_unpriced() for domain in domains) else ""
        yield Cap("budget", f"a budget of {request.budget:,.2f}{caveat}", "purchase", to_cents(request.budget))
    if (mass_kg := request.max_total_mass_kg) is not None:
        yield Cap(
            "max_total_mass_kg",
            f"a total mass of {format_number(mass_kg)} kg",
            "mass",
            math.floor(mass_kg * 1000 + 1e-6) * request.machine_count,
        )
    if (parts := request.max_distinct_parts) is not None:
        yield Cap("max_distinct_parts", f"at most {format_count(parts, 'distinct part')}", "all_parts", parts)
    if (motors := request.max_distinct_motors) is not None:
        yield Cap("max_distinct_motors", f"at most {format_count(motors, 'distinct motor')}", "all_motors", motors)
    if (vendors := request.max_vendors) is not None:
        yield Cap("max_vendors", f"at most {format_count(vendors, 'maker')}", "vendors", vendors)
    if (days := request.max_lead_time_days) is not None:
        description = f"delivery within {format_count(days, 'day')}"
        yield Cap("max_lead_time_days", description, "lead_time", days)


def _iter_stock_limits(domains: Sequence[AxisDomain], supply: Supply) -> Iterator[Stock]:
    """Yield a limit for each offer whose maximum total demand exceeds its stock."""
    _, max_demand = compute_demand_range(domains, len(supply.stock))
    for item in np.flatnonzero(max_demand > supply.stock).tolist():
        name, pieces = supply.describe_offer(item), int(supply.stock[item])
        yield Stock(f"stock[{name}]", f"the stock of {name} ({pieces})", item, pieces)
