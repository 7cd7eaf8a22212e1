"""The generic rating method, for makers who publish ratings but no method. Other methods reuse its checks."""

import math

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE, Floats, Values
from gearfit.solver.choices.case import Case, cache_per_motion
from gearfit.solver.choices.rows import Rows
from gearfit.solver.loads.cycle import LoadMetrics
from gearfit.solver.rules.motor_sizing import compute_application_torque_nm
from gearfit.solver.rules.notes import build_concern_note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import (
    FAIL,
    Outcome,
    compare,
    confirm_where,
    select_pass,
)
from gearfit.solver.rules.peaks import count_cycles_per_hour
from gearfit.solver.rules.ranges import compare_range
from gearfit.solver.rules.temperature import compare_thermal_speed
from gearfit.solver.rules.thermal_window import THERMAL_WINDOW_S, compute_window_speed_rpm, compute_window_torque_nm

LIFE_EXPONENT = 3.3
CYCLIC_DUTY = 0.6
_OPERATING_TIME_FACTORS = ((8, 1.0), (12, 1.2), (24, 1.35))

# K_A by the shocks of the drive, then of the load (rack and pinion method, "Load Factor").
LOAD_FACTOR = {
    "uniform": {"uniform": 1.00, "medium": 1.25, "heavy": 1.75},
    "light": {"uniform": 1.25, "medium": 1.50, "heavy": 2.00},
    "medium": {"uniform": 1.50, "medium": 1.75, "heavy": 2.25},
}

_PEAK_CYCLE_RATE_EXCEEDED = build_limit_note(
    Message(
        "peak_cycle_rate_exceeded",
        t"The peak rating applies to fewer cycles per hour; ask the maker for its shock factor.",
    )
)
_PEAK_RATING_UNPUBLISHED = build_remark(
    Message("peak_rating_unpublished", t"No peak rating is published, so a lower rating is the limit.")
)
_CONTINUOUS_RATING_UNKNOWN = build_limit_note(
    Message(
        "continuous_rating_unknown",
        t"The nominal torque is rated for cyclic duty, and the limit for this duty is derived; ask the maker.",
    )
)
_CYCLIC_RATING_UNKNOWN = build_concern_note(
    Message(
        "cyclic_rating_unknown",
        t"The demand exceeds the continuous torque, and the rating for cyclic duty is not known; ask the maker.",
    )
)


def check_nominal_torque(case: Case) -> Outcome:
    cycle = case.cycle
    terms = {"T_eq": cycle.compute_equivalent_torque_nm(LIFE_EXPONENT), "T_rms": cycle.rms_torque_nm}
    terms["T_20min"] = compute_window_torque_nm(case)
    formula = "max(T_eq(3.3), T_rms,run, T_20min) ≤ T_2N"
    demand_nm, rows, nominal_nm = max(terms.values()), case.rows, case.rows["nominal_torque_nm"]
    if not is_cyclic(cycle) and rows.has_any("cyclic_life_h"):
        limits_nm = rows.compute_cached(_compute_min_continuous_nm), nominal_nm
        return compare_range((demand_nm, demand_nm), limits_nm, formula, _CONTINUOUS_RATING_UNKNOWN, **terms)
    if not (cycle.duty and is_cyclic(cycle)):
        return compare(demand_nm, nominal_nm, formula, **terms)
    limits_nm = nominal_nm, _compute_max_cyclic_nm(case)
    return compare_range((demand_nm, demand_nm), limits_nm, formula, _CYCLIC_RATING_UNKNOWN, **terms)


@cache_per_motion
def _compute_max_cyclic_nm(case: Case) -> Floats:
    """A cyclic rating is at most the peak rating, and at most the torque that heats as much as T_2N does continuously.

    The nominal torque of a gearbox with a cyclic life is its cyclic rating already.
    """
    rows, nominal_nm = case.rows, case.rows["nominal_torque_nm"]
    cyclic_nm = np.maximum(nominal_nm, np.fmin(rows["peak_torque_nm"], nominal_nm / math.sqrt(case.cycle.duty)))
    return np.where(np.isnan(rows["cyclic_life_h"]), cyclic_nm, nominal_nm)


def _compute_min_continuous_nm(rows: Rows) -> Floats:
    """Return T_2N or, if that is rated for cyclic duty only, the torque that heats as much as T_2N at 60 % duty."""
    is_cyclic_only = ~np.isnan(rows["cyclic_life_h"]) & np.isnan(rows["rated_life_h"])
    return rows["nominal_torque_nm"] * np.where(is_cyclic_only, math.sqrt(CYCLIC_DUTY), 1)


def check_overload(case: Case) -> Outcome:
    rows, peak_nm = case.rows, case.cycle.peak_torque_nm
    outcome = _compare_with_peak_rating(peak_nm, rows, "peak_torque_nm", rows["nominal_torque_nm"], "T_peak ≤ T_2max")
    if not rows.has_any("peak_cycles_per_hour"):
        return outcome
    nominal_nm, max_cycles = np.fmax(rows["nominal_torque_nm"], 0), rows["peak_cycles_per_hour"]
    cycles = count_cycles_per_hour(case, nominal_nm)
    too_often = cycles > max_cycles * TOLERANCE
    outcome.terms = {"cycles/h": cycles, "rated cycles/h": max_cycles}
    outcome.torque_cap_nm = np.where(too_often, np.fmin(rows["nominal_torque_nm"], outcome.limit), outcome.limit)
    return confirm_where(outcome, too_often & (peak_nm > nominal_nm * TOLERANCE), _PEAK_CYCLE_RATE_EXCEEDED)


@cache_per_motion
def check_input_speed(case: Case) -> Outcome:
    rows = case.rows
    if case.has_cycle:
        speed_rpm, formula = case.cycle.peak_speed_rpm * rows["ratio"], "n_peak × i ≤ n_1max"
    else:
        speed_rpm, formula = case.motors.coalesce_columns("rated_speed_rpm", "max_speed_rpm"), "n_M ≤ n_1max"
    return _compare_with_peak_rating(
        speed_rpm, rows, "max_input_speed_rpm", rows.compute_cached(_compute_fallback_speed_rpm), formula
    )


def _compute_fallback_speed_rpm(rows: Rows) -> Floats:
    return np.fmax(rows["nominal_input_speed_rpm"], rows["intermittent_output_speed_rpm"] * rows["ratio"])


def _compare_with_peak_rating(demand: Values, rows: Rows, rating: str, fallback: Floats, formula: str) -> Outcome:
    """Compare `demand` with the column `rating`. Where that is unpublished, a demand up to `fallback` passes."""
    outcome = compare(demand, peak := rows[rating], formula)
    if rows.has_missing(rating):
        unpublished = np.isnan(peak)
        passes_by_fallback = unpublished & (demand <= fallback * TOLERANCE)
        outcome.status = select_pass(outcome.status, passes_by_fallback)
        outcome.limit = np.where(passes_by_fallback, fallback, peak)
        outcome.notes = (_PEAK_RATING_UNPUBLISHED.apply_to(passes_by_fallback),)
        outcome.terms = {"passes up to": np.where(unpublished & ~passes_by_fallback, fallback, np.nan)}
    return outcome


@cache_per_motion
def check_thermal_speed(case: Case) -> Outcome:
    terms = {"n_run": case.cycle.running_speed_rpm, "n_20min": compute_window_speed_rpm(case)}
    speed_rpm = max(terms.values()) * case.rows["ratio"]
    return compare_thermal_speed(
        case, speed_rpm, case.rows["nominal_input_speed_rpm"], "max(n_run, n_20min) × i ≤ n_1N", None, **terms
    )


def is_cyclic(cycle: LoadMetrics) -> bool:
    """S5: less than 60 % duty, and less than 20 minutes of running."""
    return cycle.duty * TOLERANCE < CYCLIC_DUTY and cycle.running_time_s * TOLERANCE < THERMAL_WINDOW_S


def get_operating_time_factor(hours_per_day: float) -> float:
    """b_B (rack and pinion method, "Operating Time Factor").

    >>> get_operating_time_factor(8), get_operating_time_factor(12), get_operating_time_factor(16)
    (1.0, 1.2, 1.35)
    """
    return next(factor for max_hours, factor in _OPERATING_TIME_FACTORS if hours_per_day <= max_hours)


def check_service_factor(case: Case) -> Outcome:
    service, nominal_nm = case.axis.service, case.rows["nominal_torque_nm"]
    assert service is not None, "the rule is skipped without one"
    k_a, b_b = LOAD_FACTOR[service.drive_shocks][service.load_shocks], get_operating_time_factor(service.hours_per_day)
    limit_nm = nominal_nm / (k_a * service.safety_factor * b_b)
    terms = {"T_2N": nominal_nm, "K_A": k_a, "S": service.safety_factor, "b_B": b_b}
    outcome = compare(compute_application_torque_nm(case), limit_nm, "T_peak ≤ T_2N / (K_A × S × b_B)", **terms)
    above_peak = outcome.demand > case.rows["peak_torque_nm"] / (k_a * service.safety_factor * b_b) * TOLERANCE
    outcome.status = np.where(above_peak & np.isnan(nominal_nm), FAIL, outcome.status)
    outcome.torque_cap_nm = limit_nm
    return outcome
