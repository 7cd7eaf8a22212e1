"""Neugart's rating method (PLS HP catalogue and sizing guide)."""

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE, Floats, Mask, Values
from gearfit.solver.choices.case import Case, cache_per_offer
from gearfit.solver.choices.rows import DIAMETER_TOLERANCE_MM
from gearfit.solver.rules.forces import confirm_if_speed_unknown
from gearfit.solver.rules.motor_sizing import compute_application_torque_nm
from gearfit.solver.rules.notes import build_remark
from gearfit.solver.rules.outcome import Outcome, compare
from gearfit.solver.rules.temperature import compare_thermal_speed
from gearfit.solver.rules.thermal_window import (
    THERMAL_WINDOW_S,
    compute_window_speed_rpm,
    compute_window_torque_nm,
)
from gearfit.solver.spec.enums import AxialDirection

LIFE_EXPONENT = 3.3
FULL_OVERLOAD_REVOLUTIONS = 30_000
SHORT_LIFE_H = 20_000

_BEARING_FIELDS = (
    *("bearing_spacing_mm", "bearing_setback_mm", "output_shaft_length_mm", "output_seat_length_mm"),
    *("bearing_a_rating_n", "bearing_a_y", "bearing_a_e", "bearing_b_rating_n", "bearing_b_y", "bearing_b_e"),
)

_RATING_DEPENDS_ON_BORE = build_remark(
    Message(
        "rating_depends_on_bore",
        t"The rating depends on the motor shaft by an unpublished amount, and this shaft is below D20.",
    )
)
_PEAK_ABOVE_NOMINAL = build_remark(
    Message(
        "peak_above_nominal",
        t"The peak is above T_2N. The PLS HP catalogue's formula is applied, but Neugart's general guide limits "
        t"frequent peaks to T_2N and asks to be consulted.",
    )
)


def check_nominal_torque(case: Case) -> Outcome:
    equivalent_nm = case.cycle.compute_equivalent_torque_nm(LIFE_EXPONENT)
    formula = "T_eq = (Σ r |T|^3.3 / Σ r)^(1/3.3) ≤ T_2N"
    return compare(
        equivalent_nm, case.rows["nominal_torque_nm"], formula, _RATING_DEPENDS_ON_BORE.apply_to(_has_small_bore(case))
    )


@cache_per_offer
def _has_small_bore(case: Case) -> Mask:
    return case.motors["shaft_diameter_mm"] < case.rows["standard_bore_mm"] - DIAMETER_TOLERANCE_MM


def compute_overload_factor(revolutions: Floats) -> Floats:
    """f = -0.1039 ln(10^5 / 30,000 × N) + 2.79, held within 1.0 to 1.6; 1.6 up to 30,000 revolutions.

    >>> compute_overload_factor(np.array([0, 1e6, 2e7])).round(3).tolist()
    [1.6, 1.229, 1.0]
    """
    factor = 2.79 - 0.1039 * np.log(np.maximum(revolutions, 1) * (1e5 / FULL_OVERLOAD_REVOLUTIONS))
    return np.where(revolutions <= FULL_OVERLOAD_REVOLUTIONS * TOLERANCE, 1.6, np.maximum(factor, 1.0))


def check_overload(case: Case) -> Outcome:
    nominal_nm, peak_nm = case.rows["nominal_torque_nm"], case.cycle.peak_torque_nm
    revolutions = case.cycle.count_revolutions_above(nominal_nm, case.life_h)
    factor = compute_overload_factor(revolutions)
    note = _PEAK_ABOVE_NOMINAL.apply_to(peak_nm > nominal_nm * TOLERANCE)
    formula = "T_peak ≤ f × T_2N; f = 2.79 − 0.1039 ln(N_over / 0.3), within 1 to 1.6, and 1.6 up to N_over = 30,000"
    limit_nm = np.fmin(factor * nominal_nm, case.rows["peak_torque_nm"])
    return compare(peak_nm, limit_nm, formula, note, f=factor, T_2N=nominal_nm, N_over=revolutions)


def check_thermal_speed(case: Case) -> Outcome:
    cycle, rows = case.cycle, case.rows
    runs_long = cycle.running_time_s * TOLERANCE >= THERMAL_WINDOW_S
    speed_rpm, equivalent_nm = cycle.mean_speed_rpm, cycle.compute_equivalent_torque_nm(LIFE_EXPONENT)
    if runs_long:
        speed_rpm = cycle.running_speed_rpm
        equivalent_nm = max(equivalent_nm, compute_window_torque_nm(case))
    light = 2 * equivalent_nm / TOLERANCE <= rows["nominal_torque_nm"]
    full_load_rpm = rows["nominal_input_speed_rpm"]
    limit_rpm = np.where(light, np.fmax(rows["half_load_input_speed_rpm"], full_load_rpm), full_load_rpm)
    symbol = "max(n_run, n_20min)" if runs_long else "n_mean"
    formula = f"{symbol} × i ≤ the 50 % table if T_eq ≤ T_2N / 2, else the 100 % table"
    window_rpm = compute_window_speed_rpm(case) * rows["ratio"] if runs_long else None
    demand_rpm = speed_rpm * rows["ratio"]
    return compare_thermal_speed(case, demand_rpm, limit_rpm, formula, window_rpm, n=speed_rpm, T_eq=equivalent_nm)


def check_gear_life(case: Case) -> Outcome:
    rated_h, nominal_nm = case.rows["rated_life_h"], case.rows["nominal_torque_nm"]
    equivalent_nm, speed_rpm = case.cycle.compute_equivalent_torque_nm(LIFE_EXPONENT), case.cycle.mean_speed_rpm
    reached_h = rated_h * (nominal_nm / equivalent_nm) ** LIFE_EXPONENT * 100 / speed_rpm
    formula = "L_required ≤ L_rated × (T_2N / T_eq)^3.3 × 100 / n_mean"
    return compare(
        case.life_h, reached_h, formula, L_rated=rated_h, T_2N=nominal_nm, T_eq=equivalent_nm, n_mean=speed_rpm
    )


def check_radial_load(case: Case) -> Outcome:
    return _check_force(case, case.cycle.peak_radial_n, "radial_force_n", "F_r")


def check_axial_load(case: Case) -> Outcome:
    return _check_force(case, case.cycle.peak_axial_n, "axial_force_n", "F_a")


def _check_force(case: Case, force_n: float, field: str, symbol: str) -> Outcome:
    long_life = case.life_h > SHORT_LIFE_H * TOLERANCE
    limit_n = short_life_n = case.rows[field]
    if long_life:
        limit_n = np.minimum(short_life_n, case.rows[f"long_life_{field}"])
        limit_n = np.where(force_n > short_life_n * TOLERANCE, np.fmin(limit_n, short_life_n), limit_n)
    outcome = compare(force_n, limit_n, f"{symbol} ≤ {symbol},max for {'30,000' if long_life else '20,000'} h")
    return confirm_if_speed_unknown(case, outcome)


def _get_distance_mm(case: Case, shaft_mm: Floats, seat_mm: Floats) -> Values:
    stated_mm = case.axis.shaft_load.radial_distance_mm
    return shaft_mm - seat_mm / 2 if stated_mm is None else stated_mm


def compute_bearing_load_n(radial_n: Floats, axial_n: Floats, y: Floats, e: Floats) -> Floats:
    """P = F_r while F_a / F_r ≤ e, else 0.4 F_r + Y F_a (lifetime calculation, step 2)."""
    return np.where(axial_n <= e * radial_n, radial_n, 0.4 * radial_n + y * axial_n)


def check_bearing_life(case: Case) -> Outcome:
    """Apply steps 1 to 3 of the lifetime calculation to each distinct force pair, and sum the damage by revolutions."""
    cycle, direction = case.cycle, case.axis.shaft_load.axial_direction
    (spacing, setback, shaft, seat, c_a, y_a, e_a, c_b, y_b, e_b), size = case.rows.find_distinct(*_BEARING_FIELDS)
    forces, pair = np.unique(cycle.radial_n + 1j * cycle.axial_n, return_inverse=True)
    radial, axial = forces.real[:, np.newaxis], forces.imag[:, np.newaxis]
    distance = _get_distance_mm(case, shaft, seat)
    radial_a = (axial * case.load.axial_offset_mm + radial * (distance + setback)) / spacing
    radial_b = np.abs(radial_a - radial)
    induced_a, induced_b = 0.5 * radial_a / y_a, 0.5 * radial_b / y_b
    inward_a, outward_b = np.maximum(induced_a, induced_b - axial), np.maximum(induced_b, induced_a - axial)
    axial_pairs = {
        AxialDirection.TOWARDS_GEARBOX: (inward_a, inward_a + axial),
        AxialDirection.AWAY_FROM_GEARBOX: (outward_b + axial, outward_b),
    }
    load_a = load_b = np.zeros(1)
    for axial_a, axial_b in [axial_pairs[direction]] if direction else axial_pairs.values():
        load_a = np.maximum(load_a, compute_bearing_load_n(radial_a, axial_a, y_a, e_a))
        load_b = np.maximum(load_b, compute_bearing_load_n(radial_b, axial_b, y_b, e_b))
    damage = np.bincount(pair, cycle.revolutions) @ np.maximum(load_a / c_a, load_b / c_b) ** LIFE_EXPONENT
    reached_h = 16666 * cycle.cycle_time_s / 60 / damage
    formula = (
        "L_required ≤ 16666 / n_mean × q^3.3; q = min(C_A / P_A, C_B / P_B), over all segments the mean of q^-3.3 by "
        "revolutions; F_rA = (F_a R + F_r (A + C_2)) / C_1; F_rB = F_rA − F_r; the terms are those of the peak force"
    )
    by_size = {"A": distance + 0 * shaft, "C_1": spacing, "C_2": setback, "F_rA": radial_a[-1], "F_rB": radial_b[-1]}
    by_size |= {"P_A": load_a[-1], "P_B": load_b[-1], "C_A": c_a, "C_B": c_b}
    by_size["q"] = (cycle.total_revolutions / damage) ** (1 / LIFE_EXPONENT)
    terms = {symbol: values[size] for symbol, values in by_size.items()}
    return compare(
        case.life_h, reached_h[size], formula, R=case.load.axial_offset_mm, n_mean=cycle.mean_speed_rpm, **terms
    )


def check_shaft_strength(case: Case) -> Outcome:
    rows, cycle, offset_mm = case.rows, case.cycle, case.load.axial_offset_mm
    distance_mm = _get_distance_mm(case, rows["output_shaft_length_mm"], rows["output_seat_length_mm"])
    bending_nm = (cycle.peak_axial_n * offset_mm + cycle.peak_radial_n * np.abs(distance_mm - 3)) / 1000
    torque_nm, factor, limit_nm = (
        compute_application_torque_nm(case),
        rows["shaft_torsion_factor"],
        rows["shaft_strength_nm"],
    )
    formula = "√(((F_a R + F_r (A − 3)) / 1000)² + f_1 T_peak²) ≤ C_T"
    terms = {"F_a": cycle.peak_axial_n, "R": offset_mm, "F_r": cycle.peak_radial_n, "A": distance_mm}
    demand_nm = np.sqrt(bending_nm**2 + factor * torque_nm**2)
    outcome = compare(demand_nm, limit_nm, formula, f_1=factor, T_peak=torque_nm, **terms)
    outcome.torque_cap_nm = np.sqrt(np.maximum(limit_nm**2 - bending_nm**2, 0) / factor)
    return outcome
