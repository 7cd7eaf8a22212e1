"""SPN's rating method (Planetengetriebe Baureihe U4, "evaluation")."""

import numpy as np

from gearfit.solver.arrays import TOLERANCE
from gearfit.solver.choices.case import Case
from gearfit.solver.rules.outcome import Outcome, compare

TORQUE_EXPONENT = 8.7
OVERLOAD_REVOLUTIONS = 100_000


def check_nominal_torque(case: Case) -> Outcome:
    equivalent_nm = case.cycle.compute_equivalent_torque_nm(TORQUE_EXPONENT)
    return compare(equivalent_nm, case.rows["nominal_torque_nm"], "T_eq = (Σ r |T|^8.7 / Σ r)^(1/8.7) ≤ T_2N")


def check_overload(case: Case) -> Outcome:
    nominal_nm = case.rows["nominal_torque_nm"]
    revolutions = case.cycle.count_revolutions_above(nominal_nm, case.life_h)
    limit_nm = np.where(revolutions <= OVERLOAD_REVOLUTIONS * TOLERANCE, np.inf, nominal_nm)
    limit_nm = np.minimum(limit_nm, case.rows["peak_torque_nm"])
    formula = "T_peak ≤ 1.5 × T_2N while N_over ≤ 100,000, else ≤ T_2N"
    return compare(case.cycle.peak_torque_nm, limit_nm, formula, T_2N=nominal_nm, N_over=revolutions)
