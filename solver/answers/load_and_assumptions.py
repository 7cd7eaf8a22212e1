"""The load summary and the assumptions of a response."""

from gearfit.catalog.messages import Message
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import needs_brake
from gearfit.solver.choices.motors import REQUIRED_INTERFACE_FIELDS
from gearfit.solver.rules.emergency_stop import is_inertia_bounded
from gearfit.solver.rules.motor_brake import compute_holding_torque_nm, has_any_brake
from gearfit.solver.spec.answers import RATIO_NOT_PINNED, LoadSummary
from gearfit.solver.spec.axis import Segment

_DEFAULT_LIFE = Message(
    "default_life", t"Where the maker rates a life, it is checked for 20,000 h of running the cycle, pauses included."
)
_DEFAULT_RADIAL_DISTANCE = Message(
    "default_radial_distance",
    t"The radial force is assumed to act at mid-shaft; otherwise give {'axis.shaft_load.radial_distance_mm':field}.",
)
_DEFAULT_AXIAL_DIRECTION = Message(
    "default_axial_direction", t"The axial force is assumed to act in the less favourable direction."
)
_SIZED_FROM_MOTOR = Message(
    "sized_from_motor", t"Sized from the motor alone: temperature and life are not checked without a cycle."
)
_BRAKE_STOP_UNCHECKED = Message(
    "brake_stop_unchecked",
    t"A stop by the motor's brake is not checked, and may overload the gearbox; give "
    t"{'axis.load_inertia_kgm2':field} or {'axis.emergency_stop_torque_nm':field}.",
)
_BRAKE_MAY_BE_REQUIRED = Message(
    "brake_may_be_required",
    t"The cycle holds or lowers a load; if that is a weight, the motor or the machine needs a brake.",
)
_MOTOR_INTERFACE_MISSING = Message(
    "motor_interface_missing", t"No motor interface is given, so the mounting is not checked and no adapter is chosen."
)
_MOTOR_DESIGNATION_MISSING = Message(
    "motor_designation_missing", t"The motor has no designation, so order codes contain its dimensions instead."
)


def build_load_summary(case: Case, *, explain: bool = False) -> LoadSummary:
    load, cycle = case.load, case.cycle
    cycles = [scenario.cycle for scenario in case.scenarios]
    summary = LoadSummary(
        radial_force_n=max(each.peak_radial_n for each in cycles),
        axial_force_n=max(each.peak_axial_n for each in cycles),
        load_inertia_kgm2=load.inertia_kgm2,
        drive_force_n=load.drive_force_n,
        friction_torque_nm=load.friction_torque_nm,
        acceleration_torque_nm=load.acceleration_torque_nm,
        life_h=case.life_h,
    )
    if not case.has_cycle:
        return summary
    summary.peak_torque_nm = max(each.peak_torque_nm for each in cycles)
    summary.peak_speed_rpm = max(each.peak_speed_rpm for each in cycles)
    summary.mean_speed_rpm, summary.running_speed_rpm = cycle.mean_speed_rpm, cycle.running_speed_rpm
    summary.rms_torque_nm, summary.duty_percent = cycle.rms_torque_nm, 100 * cycle.duty
    summary.cycle_time_s = None if load.is_continuous else cycle.cycle_time_s
    if load.friction_torque_nm is None:
        summary.friction_torque_nm = cycle.constant_speed_torque_nm
    motor_rpm = case.motors.listed[0].rated_speed_rpm
    if motor_rpm and cycle.peak_speed_rpm > 1e-9 and not case.axis.chooses_motor:
        summary.ideal_ratio = motor_rpm / cycle.peak_speed_rpm
    if explain:
        rows = zip(load.table[:, :4].tolist(), cycle.radial_n.tolist(), cycle.axial_n.tolist(), strict=True)
        summary.segments = [
            Segment.model_construct(**dict(zip(Segment.model_fields, (*motion, radial_n, axial_n), strict=True)))
            for motion, radial_n, axial_n in rows
        ]
    return summary


def list_assumptions(case: Case, *, picks_ratio: bool = True) -> list[str]:
    axis, cycle, motor = case.axis, case.cycle, case.motors.listed[0]
    messages: list[str] = list(case.load.assumptions)
    if axis.life_h is None and case.has_cycle:
        messages.append(_DEFAULT_LIFE)
    if cycle.peak_radial_n and axis.shaft_load.radial_distance_mm is None:
        messages.append(_DEFAULT_RADIAL_DISTANCE)
    if cycle.peak_axial_n and axis.shaft_load.axial_direction is None:
        messages.append(_DEFAULT_AXIAL_DIRECTION)
    if axis.motor_only:
        messages.append(_SIZED_FROM_MOTOR)
    if picks_ratio and axis.load_kind and not _is_ratio_constrained(case):
        messages.append(RATIO_NOT_PINNED)
    if not axis.chooses_motor:
        messages += motor.notes
    is_stop_known = is_inertia_bounded(case) or axis.emergency_stop_torque_nm is not None
    if case.has_cycle and not is_stop_known and has_any_brake(case):
        messages.append(_BRAKE_STOP_UNCHECKED)
    may_lack_brake = (axis.chooses_motor or motor.has_brake is False) and not axis.has_external_brake
    if axis.cycle and may_lack_brake and compute_holding_torque_nm(case) and not needs_brake(case):
        messages.append(_BRAKE_MAY_BE_REQUIRED)
    if axis.chooses_motor:
        motor_count = len(case.motors)
        messages.append(
            Message(
                "motor_is_selected",
                t"The motor is chosen from {motor_count}; its mass and price count in the objectives.",
            )
        )
    elif not case.motors.has_interface and not motor.designation:
        messages.append(_MOTOR_INTERFACE_MISSING)
    elif not case.motors.has_complete_interface.item(0):
        missing = [name for name in REQUIRED_INTERFACE_FIELDS if getattr(motor, name) is None]
        messages.append(
            Message(
                "motor_interface_incomplete",
                t"Without the motor's {missing:list}, no kit is chosen, and mounting checks "
                t"that require them are confirm.",
            )
        )
    elif not motor.designation:
        messages.append(_MOTOR_DESIGNATION_MISSING)
    elif axis.motor and any(getattr(axis.motor, name) is None for name in REQUIRED_INTERFACE_FIELDS):
        messages.append(
            Message(
                "motor_interface_from_library",
                t"The motor's interface is the library's: shaft {motor.shaft_diameter_mm:g} × "
                t"{motor.shaft_length_mm:g} mm, "
                t"pilot {motor.pilot_diameter_mm:g} mm, bolt circle {motor.bolt_circle_mm:g} mm.",
            )
        )
    return messages


def _is_ratio_constrained(case: Case) -> bool:
    requirements, stated = case.axis.requirements, case.by_winding.motors.stated_fields
    by_motor = case.has_cycle and not stated.isdisjoint(
        ("rated_speed_rpm", "max_speed_rpm", "rated_torque_nm", "peak_torque_nm")
    )
    return (
        by_motor
        or requirements.min_ratio is not None
        or requirements.max_ratio is not None
        or requirements.max_inertia_ratio is not None
    )
