"""Parker's rating method (Planetengetriebe PS, "Getriebedimensionierung")."""

import bisect
from typing import Literal

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE
from gearfit.solver.choices.case import Case, cache_per_motion
from gearfit.solver.loads.cycle import LoadMetrics
from gearfit.solver.rules.forces import compare_derated
from gearfit.solver.rules.generic import CYCLIC_DUTY, is_cyclic
from gearfit.solver.rules.notes import build_concern_note, build_remark
from gearfit.solver.rules.outcome import Outcome, compare, confirm_where
from gearfit.solver.rules.temperature import compare_thermal_speed
from gearfit.solver.rules.thermal_window import (
    THERMAL_WINDOW_S,
    compute_window_speed_rpm,
    compute_window_torque_nm,
    select_reported_demand,
)

# The load factor K. Rows start at an acceleration fraction of the running time; columns split at T_cont / T_peak.
_HEAVY_TORQUE_FRACTION = 0.25
_ROW_STARTS = (0.15, 0.20, 0.25, 0.30, 0.35, 0.40, 0.45)
_K = ((1.0, 1.0), (1.0, 0.95), (0.94, 0.89), (0.88, 0.84), (0.81, 0.79), (0.76, 0.75), (0.71, 0.70), (0.66, 0.66))

_FORCE_BEYOND_SHAFT_END = build_concern_note(
    Message("force_beyond_shaft_end", t"The force acts beyond the end of the shaft.")
)


def classify_duty(cycle: LoadMetrics) -> Literal["cyclic", "continuous", "between"]:
    if is_cyclic(cycle):
        return "cyclic"
    if cycle.duty > CYCLIC_DUTY * TOLERANCE and cycle.running_time_s > THERMAL_WINDOW_S * TOLERANCE:
        return "continuous"
    return "between"


def get_load_factor(acceleration_fraction: float, torque_fraction: float) -> float:
    """Return K from the nearest table cell; on a boundary, the smaller value.

    >>> get_load_factor(0.2, 0.1), get_load_factor(0.19, 0.25), get_load_factor(0.9, 0.9)
    (0.94, 0.95, 0.66)
    """
    light, heavy = _K[bisect.bisect_right(_ROW_STARTS, acceleration_fraction * TOLERANCE)]
    return heavy if torque_fraction * TOLERANCE >= _HEAVY_TORQUE_FRACTION else light


def check_nominal_torque(case: Case) -> Outcome:
    cycle, nominal_nm = case.cycle, case.rows["nominal_torque_nm"]
    if is_cyclic(cycle):
        return compare(cycle.rms_torque_nm, nominal_nm, "T_rms,run = √(Σ t T² / Σ t), while moving, ≤ T_nom")
    terms = {"T_rms,run": cycle.rms_torque_nm}
    if classify_duty(cycle) == "continuous":
        terms["T_cont"] = cycle.constant_speed_torque_nm
    maker_demand_nm, terms["T_20min"] = max(terms.values()), compute_window_torque_nm(case)
    demand_nm = select_reported_demand(maker_demand_nm, terms["T_20min"], nominal_nm)
    return compare(demand_nm, nominal_nm, f"beyond cyclic duty: max({', '.join(terms)}) ≤ T_nom", **terms)


def check_overload(case: Case) -> Outcome:
    cycle, accelerating_nm = case.cycle, case.rows["peak_torque_nm"]
    if classify_duty(cycle) == "continuous":
        return compare(cycle.peak_torque_nm, accelerating_nm, "continuous duty: T_peak ≤ T_acc")
    torque_fraction = cycle.constant_speed_torque_nm / cycle.peak_torque_nm if cycle.peak_torque_nm else 0.0
    factor = get_load_factor(cycle.acceleration_time_fraction, torque_fraction)
    terms = {
        "K": factor,
        "T_acc": accelerating_nm,
        "t_acc/t_run": cycle.acceleration_time_fraction,
        "T_cont/T_peak": torque_fraction,
    }
    if max(cycle.acceleration_time_fraction, torque_fraction) <= 0.5 * TOLERANCE:
        return compare(cycle.peak_torque_nm, factor * accelerating_nm, "T_peak ≤ K × T_acc", **terms)
    limit_nm = np.minimum(case.rows["nominal_torque_nm"], factor * accelerating_nm)
    acceleration_percent, torque_percent = 100 * cycle.acceleration_time_fraction, 100 * torque_fraction
    reason = build_remark(
        Message(
            "load_factor_table_exceeded",
            t"Acceleration is {acceleration_percent:.0f} % of the running time and the constant-speed torque is "
            t"{torque_percent:.0f} % of the peak. Parker's load factor table ends at 50 % of each, so the limit is "
            t"at most the nominal torque.",
        )
    )
    note = reason
    return compare(cycle.peak_torque_nm, limit_nm, "T_peak ≤ min(T_nom, nearest K × T_acc)", note, **terms)


@cache_per_motion
def check_thermal_speed(case: Case) -> Outcome:
    cycle = case.cycle
    symbol, speed_rpm = {
        "cyclic": ("cyclic duty: n_mean", cycle.mean_speed_rpm),
        "continuous": ("continuous duty: n_peak", cycle.peak_speed_rpm),
        "between": ("between cyclic and continuous duty: max(n_run, n_20min)", cycle.running_speed_rpm),
    }[classify_duty(cycle)]
    ratio, limit_rpm = case.rows["ratio"], case.rows["nominal_input_speed_rpm"]
    window_rpm = compute_window_speed_rpm(case) * ratio if classify_duty(cycle) == "between" else None
    return compare_thermal_speed(case, speed_rpm * ratio, limit_rpm, f"{symbol} × i ≤ N_nom", window_rpm, n=speed_rpm)


def check_radial_load(case: Case) -> Outcome:
    rows, force_n, distance_mm = case.rows, case.cycle.peak_radial_n, case.axis.shaft_load.radial_distance_mm
    rated_n, span_mm, offset_mm = rows["radial_force_n"], rows["lever_span_mm"], rows["lever_offset_mm"]
    if distance_mm is None:
        return compare_derated(case, force_n, rated_n, "at mid-shaft: F_r ≤ P_r × s", P_r=rated_n)
    lever = np.minimum(span_mm / (offset_mm + distance_mm), 1)
    formula = "F_r ≤ P_r × min(1, a / (b + X)) × s"
    outcome = compare_derated(
        case, force_n, rated_n * lever, formula, P_r=rated_n, a=span_mm, b=offset_mm, X=distance_mm
    )
    on_shaft = distance_mm <= rows["output_shaft_length_mm"] * TOLERANCE
    return confirm_where(outcome, ~on_shaft, _FORCE_BEYOND_SHAFT_END)
