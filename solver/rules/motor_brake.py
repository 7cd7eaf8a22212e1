"""The motor's holding brake: whether there is one, and the torque that it must hold."""

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE, Mask
from gearfit.solver.choices.case import Case, cache_per_case
from gearfit.solver.choices.derived import has_identified_motor, needs_brake
from gearfit.solver.choices.motors import Motors
from gearfit.solver.loads.segments import compute_mean_torques_nm
from gearfit.solver.rules.notes import build_concern_note, build_input_note, build_remark
from gearfit.solver.rules.outcome import SKIPPED, Outcome, confirm_where
from gearfit.solver.rules.ranges import compare_range

DEFAULT_BRAKE_SAFETY_FACTOR = 2.0
_BRAKE_FIELDS = ("brake_torque_nm", "has_brake")

_BRAKE_TORQUE_UNKNOWN = build_input_note(
    Message("brake_torque_unknown", t"The brake's torque is not known; give {'axis.motor.brake_torque_nm':field}.")
)
_BRAKE_OPTION_UNKNOWN = build_input_note(
    Message(
        "brake_option_unknown",
        t"The motor's order number does not determine whether it has a brake; give "
        t"{'axis.motor.designation':field} in full, or {'axis.motor.brake_torque_nm':field}.",
    ),
    "axis.motor.brake_torque_nm",
)
BRAKE_REQUIRED = Message("brake_required", t"Needs {'axis.motor.brake_torque_nm':field}, if the motor has a brake.")
_NO_BRAKE_ON_LIFT = build_concern_note(
    Message(
        "no_brake_on_lift",
        t"The motor has no brake, so a weight falls when the drive is off; choose a motor with a brake, or set "
        t"{'axis.has_external_brake':field}.",
    )
)
_BRAKE_UNKNOWN_ON_LIFT = build_input_note(
    Message(
        "brake_unknown_on_lift",
        t"A weight falls without a brake; give {'axis.motor.brake_torque_nm':field}, or set "
        t"{'axis.has_external_brake':field}.",
    ),
    "axis.motor.brake_torque_nm",
)
_BRAKE_NOT_ORDERED = build_input_note(
    Message(
        "brake_not_ordered",
        t"A brake torque is given, but the order number is that of a motor without a brake; correct "
        t"{'axis.motor.designation':field}, or set {'axis.has_external_brake':field}.",
    ),
    "axis.motor.designation",
)
_BRAKE_MARGIN_LOW = build_concern_note(
    Message(
        "brake_margin_low",
        t"The brake has less than twice the holding torque, so it stops a moving load slowly; choose a stronger "
        t"one, or set {'axis.requirements.min_brake_safety_factor':field}.",
    )
)


@cache_per_case
def compute_holding_torque_nm(case: Case) -> float:
    """Return the output torque with the drive off: a mechanism's weight, else what the cycle holds or lowers."""
    if case.load.gravity_torque_nm is not None:
        return abs(case.load.gravity_torque_nm)
    side = case.cycle.motor_side
    is_lowered = (side.torque_nm < 0) & (side.acceleration_rad_s2 == 0)
    held_nm = np.abs(side.torque_nm[~side.is_moving | is_lowered]).max(initial=0)
    return float(max(held_nm, -compute_mean_torques_nm(case.load.table).min()))


def _compute_lifted_torque_nm(case: Case) -> float:
    """Return the maximum torque that a cycle drives against. It may be a weight that is released before a pause."""
    if case.load.gravity_torque_nm is not None:
        return 0.0
    side = case.cycle.motor_side
    level_nm = side.torque_nm[side.is_moving & (side.acceleration_rad_s2 == 0)].max(initial=0)
    return float(max(level_nm, compute_mean_torques_nm(case.load.table).max()))


def _has_known_brake(case: Case) -> Mask:
    return next((members for _, members in case.motors.group_by_value("has_brake")), np.zeros((1, 1), dtype=bool))


def _may_have_brake(motors: Motors) -> Mask:
    """Return the mask of library motors whose order number does not determine the brake."""
    is_open: Mask = np.array([[motor.has_brake is None] for motor in motors.listed])
    return is_open & motors.has_library_ratings


def _has_no_brake(motors: Motors) -> Mask:
    return np.array([[motor.has_brake is False] for motor in motors.listed])


def _is_braked(case: Case) -> Mask:
    """Return the mask of braked motors. Where a brake is needed, one that may be fitted counts as fitted."""
    may = case.motors.compute_cached(_may_have_brake) & needs_brake(case)
    return np.asarray(_has_known_brake(case) | may | ~np.isnan(case.motors["brake_torque_nm"]))


def has_any_brake(case: Case) -> bool:
    """Return whether the brake rules apply. The result is the same for every subset of the motors to choose from."""
    return not case.motors.stated_fields.isdisjoint(_BRAKE_FIELDS) or (has_identified_motor(case) and needs_brake(case))


def skip_if_unbraked(case: Case, outcome: Outcome) -> Outcome:
    """Skip `outcome` for the motors without a brake, and note a brake of unknown torque. Modifies `outcome`."""
    is_braked = _is_braked(case)
    outcome.notes = (_BRAKE_TORQUE_UNKNOWN.apply_to(np.isnan(case.motors["brake_torque_nm"])), *outcome.notes)
    if len(is_braked) > 1 or not is_braked.item():
        outcome.status = np.where(is_braked, outcome.status, SKIPPED)
        outcome.notes = (
            build_remark(BRAKE_REQUIRED).apply_to(~is_braked),
            *(note.apply_to(note.mask & is_braked) for note in outcome.notes),
        )
    return outcome


def check_brake_holding(case: Case) -> Outcome:
    holding_nm, brake_nm, ratio = compute_holding_torque_nm(case), case.motors["brake_torque_nm"], case.rows["ratio"]
    stated_factor = case.axis.requirements.min_brake_safety_factor
    factor = stated_factor or DEFAULT_BRAKE_SAFETY_FACTOR
    required_nm, limits_nm = holding_nm / ratio, (brake_nm / factor, brake_nm / (stated_factor or 1))
    formula = "T_hold / i ≤ M_brake / S, with no credit for losses"
    terms = {"T_hold": holding_nm, "M_brake": brake_nm, "S": factor}
    outcome = compare_range((required_nm, required_nm), limits_nm, formula, _BRAKE_MARGIN_LOW, **terms)
    has_none, is_unknown = case.motors.compute_cached(_has_no_brake), np.isnan(brake_nm)
    confirm_where(outcome, ~_has_known_brake(case) & ~is_unknown & ~has_none, _BRAKE_OPTION_UNKNOWN)
    confirm_where(outcome, has_none & ~is_unknown, _BRAKE_NOT_ORDERED)
    if (lifted_nm := _compute_lifted_torque_nm(case)) > holding_nm:
        message = Message(
            "brake_below_driven_torque",
            t"The cycle drives against {lifted_nm:number} Nm; if that is a weight, the brake is too weak for it.",
        )
        confirm_where(outcome, lifted_nm / ratio > limits_nm[0] * TOLERANCE, build_concern_note(message))
    if not needs_brake(case):
        outcome.demand = np.where(_is_braked(case), outcome.demand, np.nan)
        return skip_if_unbraked(case, outcome)
    # Without a brake torque the status is confirm already.
    outcome.notes = (
        _NO_BRAKE_ON_LIFT.apply_to(has_none & is_unknown),
        _BRAKE_TORQUE_UNKNOWN.apply_to(is_unknown & _has_known_brake(case)),
        _BRAKE_UNKNOWN_ON_LIFT.apply_to(is_unknown & ~_has_known_brake(case) & ~has_none),
        *outcome.notes,
    )
    return outcome
