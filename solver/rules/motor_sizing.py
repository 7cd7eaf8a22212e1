"""Sizing a gearbox for the maximum torque of its motor."""

import numpy as np

from gearfit.catalog.messages import Message, to_message
from gearfit.solver.arrays import TOLERANCE, Floats, Values
from gearfit.solver.choices.case import Case, cache_per_case
from gearfit.solver.rules.notes import Note, build_caveat_note, build_remark
from gearfit.solver.rules.outcome import FAIL, Outcome, compare, confirm_where

_MOTOR_STALLS = build_remark(Message("motor_stalls", t"Friction alone exceeds the motor's peak torque at this ratio."))
_METHOD_A_APPLIED = build_remark(
    Message("method_a_applied", t"Without {'axis.motor.inertia_kgcm2':field}, k is 0, which is method A.")
)


def _get_friction_nm(case: Case) -> float:
    stated_nm = case.load.friction_torque_nm
    return case.cycle.constant_speed_torque_nm if stated_nm is None else stated_nm


def _compute_load_torque_nm(case: Case) -> float:
    """Return T_L, the maximum torque that is not inertial. A weight or a process may also act at rest or in a ramp."""
    load, cycle = case.load, case.cycle
    if load.friction_torque_nm is not None or load.inertia_kgm2 is None:
        return _get_friction_nm(case)
    return float(np.abs(cycle.torque_nm - load.inertia_kgm2 * cycle.acceleration_rad_s2).max())


def _compute_driven_inertia_kgm2(case: Case) -> float:
    """Return J_L, increased by the losses between the gearbox and the load."""
    return (case.load.inertia_kgm2 or 0) + case.load.loss_inertia_kgm2


@cache_per_case
def compute_required_rating_nm(case: Case) -> Floats:
    """Method A: T_Mpeak × i. Method B: ((T_Mpeak − T_L / i)(1 − k) + T_L / i) × i, k = J_M / (J_L / i² + J_M)."""
    ratio, load_nm = case.rows["ratio"], _compute_load_torque_nm(case)
    max_output_nm = case.motors.max_torque_nm * ratio
    if case.load.inertia_kgm2 is None:
        return max_output_nm
    rotor_kgm2 = case.motors.min_rotor_inertia_kgcm2 / 1e4
    rotor_share = np.fmax(
        rotor_kgm2 / (_compute_driven_inertia_kgm2(case) / ratio**2 + rotor_kgm2), 0
    )  # unknown: method A
    required_nm: Floats = (max_output_nm - load_nm) * (1 - rotor_share) + load_nm
    return required_nm


def compute_application_torque_nm(case: Case) -> Values:
    """Return T_peak, or the required rating if there is no cycle."""
    return compute_required_rating_nm(case) if case.axis.motor_only else case.cycle.peak_torque_nm


def check_required_rating(case: Case) -> Outcome:
    peak_nm, rotor_kgcm2, friction_nm = (
        case.motors.max_torque_nm,
        case.motors.min_rotor_inertia_kgcm2,
        _get_friction_nm(case),
    )
    formula = "method A: T_Mpeak × i ≤ T_2N"
    terms: dict[str, Values] = {"T_Mpeak": peak_nm}
    stalls = friction_nm > peak_nm * case.rows["ratio"] * TOLERANCE
    notes: list[Note] = [_MOTOR_STALLS.apply_to(stalls)]
    if case.load.inertia_kgm2 is not None:
        formula = "method B: ((T_Mpeak − T_L / i)(1 − k) + T_L / i) × i ≤ T_2N; k = J_M / (J_L / i² + J_M)"
        terms |= {
            "T_L": _compute_load_torque_nm(case),
            "J_M": rotor_kgcm2,
            "J_L": _compute_driven_inertia_kgm2(case) * 1e4,
        }
        notes.append(_METHOD_A_APPLIED.apply_to(np.isnan(rotor_kgcm2)))
    outcome = compare(compute_required_rating_nm(case), case.rows["nominal_torque_nm"], formula, *notes, **terms)
    outcome.status = np.where(
        stalls | (compute_required_rating_nm(case) > case.rows["peak_torque_nm"] * TOLERANCE), FAIL, outcome.status
    )
    for caveat, members in case.motors.group_by_value("peak_doubt"):
        confirm_where(outcome, members, build_caveat_note(to_message(caveat)))
    return outcome
