"""The values of a choice that depend on its motor or on the price list."""

import numpy as np

from gearfit.catalog.motor_schema import CURVES
from gearfit.solver.arrays import TOLERANCE, Floats, Mask
from gearfit.solver.choices.case import Case, cache_per_case, cache_per_offer
from gearfit.solver.choices.full_code_prices import apply_full_code_items
from gearfit.solver.choices.prices import NOT_NEEDED, UNLISTED, Articles, Prices
from gearfit.solver.choices.rows import DIAMETER_TOLERANCE_MM
from gearfit.solver.loads.cycle import Load
from gearfit.solver.loads.segments import compute_mean_torques_nm
from gearfit.solver.spec.axis import Axis

_ABOVE_ANY_PRICE = 2e14  # in cents
_NO_FULL_CODE = np.array([UNLISTED])

# A cycle may be a gravity load if it holds or lowers more than this fraction of its peak torque.
_MIN_WEIGHT_FRACTION = 0.05
_IDENTIFYING_FIELDS = ("designation", "rated_torque_nm", "standstill_torque_nm", "peak_torque_nm", *CURVES)


def has_identified_motor(case: Case) -> bool:
    """Return whether the request means a particular motor: one that it names, rates or chooses."""
    return case.axis.chooses_motor or not case.motors.stated_fields.isdisjoint(_IDENTIFYING_FIELDS)


@cache_per_case
def needs_brake(case: Case) -> bool:
    return is_brake_required(case.axis, case.load)


def is_brake_required(axis: Axis, load: Load) -> bool:
    """Return whether a weight would fall, or in a cycle may fall, unless the motor has a brake."""
    if axis.has_external_brake:
        return False
    if load.gravity_torque_nm is not None:
        return bool(load.gravity_torque_nm)
    cycle = load.metrics
    held_nm = cycle.magnitude_nm[cycle.top_rpm == 0].max(initial=0)
    lowered_nm = -compute_mean_torques_nm(load.table).min()
    return bool(max(held_nm, lowered_nm) > _MIN_WEIGHT_FRACTION * cycle.peak_torque_nm)


def is_between(value: Floats, low: Floats, high: Floats) -> Mask:
    return (value * TOLERANCE >= low) & (value <= high * TOLERANCE)


def needs_other_adapter(case: Case) -> Mask:
    """Return where the motor's shaft needs the frame's other adapter length, for which no kit is listed."""
    rows = case.rows
    return is_between(
        case.motors["shaft_length_mm"], rows["other_adapter_min_shaft_mm"], rows["other_adapter_max_shaft_mm"]
    )


@cache_per_offer
def compute_length_mm(case: Case) -> Floats:
    """Return the length from the gearbox's mounting face to the motor's face."""
    rows = case.rows
    adapter_mm = np.where(rows.takes_kit, rows.get_kit_column("length_mm", "adapter_length_mm"), 0)
    if "shaft_length_mm" not in case.motors.stated_fields:
        return rows["length_mm"] + adapter_mm
    adapter_mm = np.where(needs_other_adapter(case), rows["other_adapter_length_mm"], adapter_mm)
    overhang_mm: Floats = np.fmax(case.motors["shaft_length_mm"] - rows["motor_shaft_room_mm"], 0)
    return rows["length_mm"] + adapter_mm + overhang_mm


@cache_per_offer
def compute_inertia_kgcm2(case: Case) -> Floats:
    """Return the gearbox's input inertia, with the smallest clamping hub that takes the motor's shaft."""
    bores_mm, table_kgcm2 = case.rows.columns.hub_inertias
    shaft_mm = case.motors["shaft_diameter_mm"]
    if case.rows.hub_mm is not None:
        shaft_mm = np.full(shaft_mm.shape, case.rows.hub_mm)
    hub = np.where(np.isnan(shaft_mm), -1, bores_mm.searchsorted(shaft_mm - DIAMETER_TOLERANCE_MM)).ravel()
    if len(hub) == 1:
        return table_kgcm2[case.rows.gearbox, hub][np.newaxis]
    return table_kgcm2.take(case.rows.gearbox, axis=0).T.take(hub, axis=0)


def compute_ranking_mass_kg(case: Case) -> Floats:
    """Return the gearbox's mass, plus the motor's if the request chooses the motor."""
    return case.rows["mass_kg"] + case.motors["mass_kg"] if case.axis.chooses_motor else case.rows["mass_kg"]


@cache_per_case
def get_articles(case: Case) -> Articles:
    return match_articles(case, _require_prices(case))


def get_choice_articles(case: Case, choice: int) -> tuple[int, ...]:
    """Return the entries of `get_articles` for one choice."""
    motor, row = divmod(choice, len(case.rows))
    articles = (np.atleast_2d(indices) for indices in get_articles(case))
    return tuple(each.item(min(motor, len(each) - 1), min(row, each.shape[1] - 1)) for each in articles)


def match_articles(case: Case, prices: Prices) -> Articles:
    """Return the index in `prices` of each choice's parts. A motor counts only if the request chooses it."""
    rows = case.rows
    unit, kit, full_code = prices.item_by_gearbox[rows.gearbox], prices.item_by_kit[rows.kit], _NO_FULL_CODE
    if prices.full_codes:
        unit, kit, full_code = apply_full_code_items(case, prices, unit, kit)
    chosen = [
        [prices.find_motor_item(motor) if case.axis.chooses_motor else NOT_NEEDED] for motor in case.motors.listed
    ]
    return Articles(unit, kit, np.array(chosen), full_code)


def _require_prices(case: Case) -> Prices:
    assert case.prices is not None, "only asked for with a price list"
    return case.prices


@cache_per_case
def compute_price_cents(case: Case) -> Floats:
    if case.prices is None:
        return np.full(1, np.nan)
    return case.prices.sum_cents(get_articles(case))


@cache_per_case
def compute_ranking_cents(case: Case) -> Floats:
    """Return a sort key: first the number of unpriced articles, then the price of the others."""
    if case.prices is None:
        return np.full(1, np.nan)
    unpriced, priced_cents = case.prices.sum_known_cents(get_articles(case))
    return np.asarray(unpriced * _ABOVE_ANY_PRICE + priced_cents)


@cache_per_case
def compute_lead_time_days(case: Case) -> Floats:
    if case.prices is None:
        return np.full(1, np.nan)
    return case.prices.compute_lead_time_days(get_articles(case))


@cache_per_case
def compute_stock_mask(case: Case) -> Mask:
    """Return where gearbox and kit are in stock, by the price list's count or else by the maker's stock mark."""
    rows = case.rows
    if case.prices is None:
        return rows.stock_mark
    unit, kit, motor, full_code = (case.prices.stock[item] for item in get_articles(case))
    if case.prices.has_unpriced_full_codes:
        unit, kit = np.fmin(unit, full_code), np.fmin(kit, full_code)
    quantity = case.axis.quantity
    has_unit = np.where(np.isnan(unit), rows["stock"] == 1, unit >= quantity)
    has_kit = np.where(np.isnan(kit), rows.columns.get_kit_column("stock")[rows.kit] == 1, kit >= quantity)
    return np.asarray(has_unit & has_kit & ~(motor < quantity))
