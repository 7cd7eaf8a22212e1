"""The ambient temperature: the operating range, and the thermal speed in air that is warmer than the rating's."""

from typing import Any

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Floats, Mask
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.rows import Rows
from gearfit.solver.rules.notes import build_input_note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import CONFIRM, FAIL, SKIPPED, Outcome, compare, select_pass
from gearfit.solver.rules.ranges import compare_range
from gearfit.solver.rules.thermal_window import select_reported_demand

UNSTATED_AMBIENT_RANGE_C = (20.0, 30.0)
ASSUMED_RATING_AMBIENT_C = 40.0
# The limit of the rack and pinion sizing method, for makers who publish none.
ASSUMED_MAX_HOUSING_C = 80.0
# Where no operating range is published, this one is assumed.
ASSUMED_OPERATING_RANGE_C = (5.0, 40.0)
# Natural convection removes heat in proportion to this power of the temperature difference.
_CONVECTION_EXPONENT = 1.25

AMBIENT_REQUIRED = Message("field_required", t"Needs {'axis.ambient_c':field}.")
_OUT_OF_RANGE = build_remark(
    Message("ambient_out_of_range", t"The ambient temperature is outside the operating range.")
)
_RANGE_UNPUBLISHED = build_limit_note(
    Message("operating_range_unpublished", t"The maker publishes no operating range, so 5 to 40 °C is assumed.")
)
_TOO_WARM_WITHOUT_CYCLE = build_limit_note(
    Message(
        "ambient_above_rating", t"The ambient is above that of the ratings, and without a cycle nothing is derated."
    )
)
_RANGE_EXCLUDES_DEFAULT = build_input_note(
    Message(
        "ambient_unstated",
        t"The operating range does not cover 20 to 30 °C; give {'axis.ambient_c':field}.",
    )
)
_SPEED_DERIVED = build_remark(
    Message("thermal_speed_derived", t"The limit is derived from the printed speed, which is for a cooler ambient.")
)
_ABOVE_DERIVED_SPEED = build_limit_note(
    Message("above_derived_thermal_speed", t"The demand is within the printed speed; ask the maker for this ambient.")
)
_AMBIENT_DECIDES = build_input_note(
    Message(
        "thermal_speed_depends_on_ambient",
        t"The demand is within the printed speed, but not that for 30 °C; give {'axis.ambient_c':field}.",
    )
)


def compare_thermal_speed(
    case: Case, demand_rpm: Floats, printed_rpm: Floats, formula: str, window_rpm: Floats | None = None, **terms: Any
) -> Outcome:
    """Check an input speed against the range from the derived to the printed thermal speed.

    `window_rpm` is the input speed of the worst 20 minutes, if the maker's `demand_rpm` does not include it.
    """
    rows, ambient_c = case.rows, case.axis.ambient_c
    if ambient_c is None:
        factor = rows.compute_cached(_compute_derating, UNSTATED_AMBIENT_RANGE_C[1])
    else:
        factor = _compute_derating(rows, ambient_c)
    derived_rpm, is_derated = printed_rpm * factor, factor < 1
    if window_rpm is not None:
        for limit_rpm in (derived_rpm, printed_rpm):
            demand_rpm = select_reported_demand(demand_rpm, window_rpm, limit_rpm)
    if not np.count_nonzero(is_derated):
        return compare(demand_rpm, printed_rpm, formula, **terms)
    formula += "; in warmer air, times f_T = ((T_max − T_ambient) / (T_max − T_rated))^1.25"
    note = _AMBIENT_DECIDES if ambient_c is None else _ABOVE_DERIVED_SPEED
    outcome = compare_range((demand_rpm, demand_rpm), (derived_rpm, printed_rpm), formula, note, f_T=factor, **terms)
    outcome.notes = (_SPEED_DERIVED.apply_to(is_derated & (outcome.status != FAIL)), *outcome.notes)
    return outcome


def _compute_derating(rows: Rows, ambient_c: float) -> Floats:
    """f_T = ((T_max − T_ambient) / (T_max − T_rated))^1.25, within 0 to 1."""
    rated_c = rows.compute_cached(_get_rating_ambient_c)
    max_c = np.nan_to_num(rows["max_housing_temperature_c"], nan=ASSUMED_MAX_HOUSING_C)
    fraction = np.maximum(max_c - ambient_c, 0) / np.maximum(max_c - rated_c, 1e-9)
    return np.where(ambient_c <= rated_c, 1.0, fraction**_CONVECTION_EXPONENT)


def _get_rating_ambient_c(rows: Rows) -> Floats:
    return np.nan_to_num(rows["rating_ambient_c"], nan=ASSUMED_RATING_AMBIENT_C)


def is_ambient_relevant(case: Case) -> bool:
    """Return whether the ambient is stated, or some row's operating range does not cover the unstated range."""
    return case.axis.ambient_c is not None or bool(case.rows.compute_cached(_has_narrow_range).any())


def _has_narrow_range(rows: Rows) -> Mask:
    low_c, high_c = UNSTATED_AMBIENT_RANGE_C
    return (rows["min_temperature_c"] > low_c) | (rows["max_temperature_c"] < high_c)


def check_ambient(case: Case) -> Outcome:
    """Check the operating range. `thermal_speed` accounts for warm air within it."""
    rows, ambient_c = case.rows, case.axis.ambient_c
    if ambient_c is None:
        decides = rows.compute_cached(_has_narrow_range)
        notes = [_RANGE_EXCLUDES_DEFAULT.apply_to(decides), build_remark(AMBIENT_REQUIRED).apply_to(~decides)]
        return Outcome(np.where(decides, CONFIRM, SKIPPED), notes=notes, has_utilization=False)
    min_c, max_c = rows["min_temperature_c"], rows["max_temperature_c"]
    is_outside = (ambient_c < min_c) | (ambient_c > max_c)
    # The ambient of a rating is within the operating range, even if that is not published.
    low_c = np.where(np.isnan(min_c), np.fmin(ASSUMED_OPERATING_RANGE_C[0], rows["rating_ambient_c"]), min_c)
    high_c = np.where(np.isnan(max_c), np.fmax(ASSUMED_OPERATING_RANGE_C[1], rows["rating_ambient_c"]), max_c)
    is_inside = (ambient_c >= low_c) & (ambient_c <= high_c)
    notes = [_OUT_OF_RANGE.apply_to(is_outside), _RANGE_UNPUBLISHED.apply_to(np.isnan(min_c + max_c) & ~is_outside)]
    if not case.has_cycle:
        is_too_warm = ambient_c > np.fmax(rows["rating_ambient_c"], ASSUMED_RATING_AMBIENT_C)
        is_inside &= ~is_too_warm
        notes.append(_TOO_WARM_WITHOUT_CYCLE.apply_to(is_too_warm & ~is_outside))
    status = np.where(is_outside, FAIL, select_pass(CONFIRM, is_inside))
    limit_c, terms = np.where(ambient_c < low_c, low_c, high_c), {"min": low_c, "max": high_c}
    return Outcome(status, ambient_c, limit_c, "min ≤ ambient ≤ max", notes, terms, has_utilization=False)
