"""The input of every rule: one axis with its load, motors and catalog rows."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from gearfit.catalog.order_codes import format_hub_code, format_kit_suffix, format_motor_suffix
from gearfit.catalog.schema import InputStyle, Series
from gearfit.solver.arrays import Indices, Mask
from gearfit.solver.cache import Cache, get_cached
from gearfit.solver.choices.motors import Motors
from gearfit.solver.choices.prices import Prices
from gearfit.solver.choices.rows import NO_KIT, Rows
from gearfit.solver.loads.cycle import Load
from gearfit.solver.spec.axis import DEFAULT_LIFE_H, Axis
from gearfit.solver.stop import Stop


@dataclass
class Case:
    """One axis and its load, with candidate catalog rows and one or more motors."""

    axis: Axis
    load: Load
    motors: Motors
    rows: Rows
    kit_fits: Mask
    """Shape (motors, kits): no known dimension of the motor excludes the kit."""
    prices: Prices | None = None
    shared_cache: Cache = field(default_factory=dict)
    """Read-only values that depend only on the motors and rows. Requests with the same offer share it."""
    stop: Stop = field(default_factory=Stop)
    """The deadline of the call, which a slow rule passes on."""
    excluded_codes: Prices | None = None
    """The request's excluded codes, indexed like a price list."""
    case_cache: dict[Any, Any] = field(init=False, default_factory=dict)
    range_cache: Cache = field(init=False, default_factory=dict)
    """Values that this case shares with its copies for other loads. A key names all that differs between them."""

    def __post_init__(self) -> None:
        self.cycle = self.load.metrics
        self.has_cycle = self.axis.load_kind not in (None, "motor_only")
        self.life_h = self.axis.life_h or DEFAULT_LIFE_H

    def replace_rows(self, rows: Rows, shared_cache: Cache | None = None) -> Case:
        """Return a copy with other `rows`. Pass `shared_cache` only if later requests get the same rows."""
        return self._copy_with(rows=rows, shared_cache={} if shared_cache is None else shared_cache, range_cache={})

    def replace_load(self, load: Load) -> Case:
        return self._copy_with(load=load, cycle=load.metrics)

    def get_span_case(self, rows: Rows) -> Case:
        """Return the cached copy for `rows`, a cached slice of this case's rows."""
        if (span_case := self.case_cache.get(rows)) is None:
            span_case = self.case_cache[rows] = self._copy_with(rows=rows)
        return span_case

    def _copy_with(self, **changed: Any) -> Case:
        """Like `dataclasses.replace`, but without recomputing the derived attributes."""
        duplicate = object.__new__(Case)
        duplicate.__dict__ = {**self.__dict__, "case_cache": {}, **changed}
        return duplicate

    def select_subset(self, motors: Indices | None = None, rows: Indices | None = None) -> Case:
        """Return a copy with the motors and rows at these ascending indices. None selects all."""
        some_rows = self.rows if rows is None else self.rows.select_subset(rows)
        if motors is None:
            return self.replace_rows(some_rows)
        return Case(
            self.axis,
            self.load,
            self.motors.select_subset(motors),
            some_rows,
            self.kit_fits[motors],
            self.prices,
            stop=self.stop,
            excluded_codes=self.excluded_codes,
        )

    # A case never keeps a reference to itself: the cycle would keep its arrays until a garbage collection.
    @property
    def by_winding(self) -> Case:
        """This case with a motor family expanded to its windings."""
        return _expand_windings(self) if self.motors.windings else self

    @property
    def scenarios(self) -> list[Case]:
        """One case for each load that the stated inputs can mean. A rule takes its worst result over them."""
        return [self.by_winding, *_build_other_scenarios(self)] if self.load.scenarios else [self.by_winding]

    @property
    def point_scenarios(self) -> list[list[Case]]:
        """The scenarios of the stated inputs, and then those of each of the load's range points."""
        return [self.scenarios, *_build_range_scenarios(self)] if self.load.range_points else [self.scenarios]

    def format_choice_code(self, choice: int) -> str:
        return self.format_order_code(*divmod(choice, len(self.rows)))

    def format_order_code(self, motor: int, row: int) -> str:
        catalog = self.rows.columns.catalog
        gearbox = catalog.gearboxes[self.rows.gearbox.item(row)]
        series, stem = catalog.series[gearbox.series], gearbox.code
        if gearbox.hub_code and self.get_motor_suffix(series, motor):
            stem = format_hub_code(series, gearbox, self.motors.listed[motor].shaft_diameter_mm) or stem
        return stem + self.format_code_suffix(motor, row)

    def format_code_suffix(self, motor: int, row: int) -> str:
        """Return what follows the gearbox's code in an order code: the kit or motor, and the ATEX option."""
        catalog = self.rows.columns.catalog
        gearbox, kit = catalog.gearboxes[self.rows.gearbox.item(row)], self.rows.kit.item(row)
        series, suffix = catalog.series[gearbox.series], ""
        if kit != NO_KIT:
            suffix = format_kit_suffix(series, catalog.kits[kit].code)
        elif series.mounting != "kits" and gearbox.input_style is InputStyle.MOTOR_FLANGE:
            suffix = self.get_motor_suffix(series, motor)
        return suffix + (series.atex_code or "") if self.axis.requirements.atex else suffix

    def get_motor_suffix(self, series: Series, motor: int) -> str:
        key = (format_motor_suffix, series.id, self.motors, motor)
        return get_cached(self.shared_cache, key, format_motor_suffix, series, self.motors.listed[motor])


def cache_per_case[T](compute: Callable[[Case], T]) -> Callable[[Case], T]:
    """Cache the result of `compute` for the life of one `Case`."""

    @functools.wraps(compute)
    def get_cached_value(case: Case) -> T:
        if compute not in case.case_cache:
            case.case_cache[compute] = compute(case)
        value: T = case.case_cache[compute]
        return value

    return get_cached_value


def cache_per_offer[T](compute: Callable[[Case], T]) -> Callable[[Case], T]:
    """Cache a result that depends only on the motors and rows across requests. Its arrays become read-only."""

    @functools.wraps(compute)
    def get_cached_value(case: Case) -> T:
        return get_cached(case.shared_cache, (compute, case.motors, case.rows), compute, case)

    return get_cached_value


def cache_per_motion[T](compute: Callable[[Case], T]) -> Callable[[Case], T]:
    """Share a result between the loads of a range that have the same durations and speeds.

    `compute` may read nothing else of the load, and callers must not modify the result.
    """

    @functools.wraps(compute)
    def get_cached_value(case: Case) -> T:
        return get_cached(case.range_cache, (compute, case.motors, case.rows, case.cycle.motion_key), compute, case)

    return get_cached_value


@cache_per_case
def _expand_windings(case: Case) -> Case:
    return case._copy_with(motors=case.motors.windings)


@cache_per_case
def _build_other_scenarios(case: Case) -> list[Case]:
    return list(map(case.by_winding.replace_load, case.load.scenarios))


@cache_per_case
def _build_range_scenarios(case: Case) -> list[list[Case]]:
    loads = (point.load for point in case.load.range_points)
    return [list(map(case.by_winding.replace_load, (load, *load.scenarios))) for load in loads]
