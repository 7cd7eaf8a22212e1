"""Nabtesco's rating method for the RV-N, from a second-hand source."""

from gearfit.solver.choices.case import Case, cache_per_motion
from gearfit.solver.rules.outcome import Outcome, compare
from gearfit.solver.rules.temperature import compare_thermal_speed
from gearfit.solver.rules.thermal_window import compute_window_speed_rpm

LIFE_EXPONENT = 10 / 3


def check_gear_life(case: Case) -> Outcome:
    """The maker's life is in moving hours and `life_h` includes pauses, so N_m × duty = n_mean is used."""
    rows, cycle = case.rows, case.cycle
    rated_h, rated_nm, rated_rpm = rows["rated_life_h"], rows["nominal_torque_nm"], rows["life_output_speed_rpm"]
    mean_nm = cycle.compute_equivalent_torque_nm(LIFE_EXPONENT)
    reached_h = rated_h * rated_rpm / cycle.mean_speed_rpm * (rated_nm / mean_nm) ** LIFE_EXPONENT
    formula = "L_required ≤ K × (N_0 / N_m) × (T_0 / T_m)^(10/3) / duty; T_m = T_eq(10/3), N_m = n_run"
    terms = {"K": rated_h, "N_0": rated_rpm, "N_m": cycle.running_speed_rpm, "T_0": rated_nm, "T_m": mean_nm}
    return compare(case.life_h, reached_h, formula, duty=cycle.duty, **terms)


@cache_per_motion
def check_thermal_speed(case: Case) -> Outcome:
    speed_rpm = max(case.cycle.mean_speed_rpm, compute_window_speed_rpm(case))
    formula = "max(n_mean, n_20min) × i ≤ the output speed for 100 % duty × i"
    return compare_thermal_speed(
        case, speed_rpm * case.rows["ratio"], case.rows["nominal_input_speed_rpm"], formula, n=speed_rpm
    )
