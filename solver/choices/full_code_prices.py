"""Match a price list's full codes (those with a kit, a motor or option letters) to choices."""

from collections import defaultdict
from collections.abc import Callable, Iterable

import numpy as np

from gearfit.catalog.full_codes import CodeOptions
from gearfit.catalog.motor_schema import INTERFACE
from gearfit.catalog.order_codes import DEFAULT_HOLE_COUNT, DecodedCode
from gearfit.catalog.schema import Gearbox
from gearfit.solver.arrays import Indices, Mask
from gearfit.solver.choices.case import Case, cache_per_case
from gearfit.solver.choices.motor_codes import has_same_interface, list_prefix_keys, make_name_keys
from gearfit.solver.choices.motors import get_max_screw_mm, is_unusual_thread
from gearfit.solver.choices.prices import NOT_NEEDED, UNLISTED, Prices
from gearfit.solver.choices.rows import DIAMETER_TOLERANCE_MM, NO_KIT


def apply_full_code_items(case: Case, prices: Prices, unit: Indices, kit: Indices) -> tuple[Indices, Indices, Indices]:
    """Return the `unit` and `kit` item indices as (motors, rows), replaced where a full code matches.

    The third array has the indices of unpriced full codes, which apply in addition to their parts.
    """
    rows, shape = case.rows, (len(case.motors), len(case.rows))
    unit, kit = np.broadcast_to(unit, shape).copy(), np.broadcast_to(kit, shape).copy()
    full_code = np.full(shape if prices.has_unpriced_full_codes else 1, UNLISTED)
    masks_by_group: dict[int, Mask | None] = {}
    for index, decoded, group_id in prices.applicable_full_codes:
        if decoded.atex != case.axis.requirements.atex:
            continue
        if group_id not in masks_by_group:
            masks_by_group[group_id] = found if (found := _match_motors(case, decoded)).any() else None
        if (group_mask := masks_by_group[group_id]) is None:
            continue
        start, stop = rows.gearbox.searchsorted([decoded.gearbox, decoded.gearbox + 1]).tolist()
        for row in range(start, stop):  # the gearbox with each of its kits
            if rows.kit[row] == (NO_KIT if decoded.kit is None else decoded.kit):
                mask = group_mask
                if prices.has_unpriced_full_codes:
                    has_parts = (unit[:, row] != UNLISTED) | (kit[:, row] >= 0)
                    if not prices.is_unorderable[index]:
                        has_parts &= ~prices.is_unorderable[unit[:, row]]
                    is_additional = mask & has_parts & np.isnan(prices.cents[index])
                    full_code[mask, row] = np.where(is_additional, index, UNLISTED)[mask]
                    mask = mask & ~is_additional
                unit[mask, row], kit[mask, row] = index, NOT_NEEDED
    return unit, kit, full_code


def _match_motors(case: Case, decoded: DecodedCode) -> Mask:
    motors, named = case.motors, decoded.motor
    mask = np.ones(len(motors), dtype=bool)
    if named and named.designation:
        mask = np.zeros(len(motors), dtype=bool)
        name, library = named.designation, case.rows.columns.catalog.motors
        shorter = (motor_index for key in list_prefix_keys(name) for motor_index in _index_by_name(case).get(key, ()))
        for motor_index in (*shorter, *_index_by_prefix(case).get(make_name_keys(name)[1], ())):
            mask[motor_index] = has_same_interface(library, name, motors.listed[motor_index])
        for key in make_name_keys(name):
            mask[_index_by_name(case).get(key, [])] = True
    elif named:
        for field in INTERFACE:
            if (size_mm := getattr(named, field)) is not None:
                mask &= np.abs(motors[field].ravel() - size_mm) <= DIAMETER_TOLERANCE_MM
        mask &= np.nan_to_num(motors["hole_count"].ravel(), nan=DEFAULT_HOLE_COUNT) == (
            named.hole_count or DEFAULT_HOLE_COUNT
        )
    elif decoded.kit is None and decoded.extras == CodeOptions():  # the ATEX option of the bare gearbox
        mask = ~motors.has_complete_interface.ravel()
    if thread_mm := decoded.extras.thread_mm:
        mask &= ~(
            (get_max_screw_mm(motors) < thread_mm - DIAMETER_TOLERANCE_MM) | is_unusual_thread(motors, thread_mm)
        ).ravel()
    if decoded.extras.hub_mm is not None:
        mask &= _has_hub(case, case.rows.columns.catalog.gearboxes[decoded.gearbox], decoded.extras.hub_mm)
    return mask


def _has_hub(case: Case, gearbox: Gearbox, hub_mm: float) -> Mask | bool:
    """Whether the order code or the motor's shaft selects the hub `hub_mm`. An unknown shaft matches any hub."""
    if case.rows.hub_mm is not None:
        return case.rows.hub_mm == hub_mm
    shaft_mm = case.motors["shaft_diameter_mm"].ravel() - DIAMETER_TOLERANCE_MM
    smaller_mm = max((bore_mm for bore_mm in gearbox.motor_bores_mm if bore_mm < hub_mm), default=0)
    return ~((shaft_mm <= smaller_mm) | (shaft_mm > hub_mm))


@cache_per_case
def _index_by_name(case: Case) -> dict[str, list[int]]:
    return _index_motors(case, make_name_keys)


@cache_per_case
def _index_by_prefix(case: Case) -> dict[str, list[int]]:
    return _index_motors(case, list_prefix_keys)


def _index_motors(case: Case, make_keys: Callable[[str], Iterable[str]]) -> dict[str, list[int]]:
    codes, found = case.rows.columns.catalog.codes, defaultdict(list)
    for index, motor in enumerate(case.motors.listed):
        if not motor.differs_from_library:
            for key in make_keys(codes.strip_motor_maker(motor.designation)):
                found[key].append(index)
    return found
