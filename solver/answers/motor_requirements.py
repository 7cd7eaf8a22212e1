"""The motor fields of a candidate: required torque and speed, unchecked ratings, and the drive's torque limit."""

import functools
import math

import numpy as np

from gearfit.catalog.formatting import format_number, round_significant
from gearfit.catalog.messages import Message, join_messages
from gearfit.catalog.schema import Gearbox
from gearfit.solver.answers.jams import compute_max_jam_torque_nm
from gearfit.solver.arrays import TOLERANCE, Floats, get_element, to_optional
from gearfit.solver.choices.case import Case, cache_per_case
from gearfit.solver.choices.derived import compute_inertia_kgcm2
from gearfit.solver.choices.motors import get_max_torque_nm
from gearfit.solver.loads.bounds import format_lower_bound
from gearfit.solver.rules import motor_demand as demand
from gearfit.solver.rules.motor_ratings import TORQUE_RATINGS
from gearfit.solver.spec.answers import Candidate
from gearfit.solver.spec.enums import Verdict

_DEMAND_BY_FIELD = {
    "motor_torque_nm": demand.compute_peak_nm,
    "motor_rms_torque_nm": demand.compute_rms_nm,
    "motor_running_torque_nm": demand.compute_running_nm,
    "motor_speed_rpm": demand.compute_max_speed_rpm,
}

_MOTOR_DEMAND_UNKNOWN = Message(
    "motor_demand_unknown", t"The motor was not checked: without a cycle, its required torque is not known."
)
_DRIVE_LIMIT_DEAD_CENTER = Message(
    "drive_limit_dead_center",
    t"Near a dead centre, this limit does not protect the gearbox's shaft from the rod in a jam.",
)
_DRIVE_LIMIT_EXCLUDES_LOSSES = Message(
    "drive_limit_excludes_losses", t"The gearbox's losses are not known, so the cycle may need more than this limit."
)
_DRIVE_LIMIT_EXCLUDES_ROTOR = Message(
    "drive_limit_excludes_rotor", t"The rotor's inertia is not known, so the cycle may need more than this limit."
)


def compute_motor_fields(case: Case) -> dict[str, Floats]:
    """Return the motor demands as arrays, keyed by `Candidate` field name."""
    fields = {
        name: demand.compute_worst_case(compute_demand, case) for name, compute_demand in _DEMAND_BY_FIELD.items()
    }
    if case.load.inertia_kgm2 is not None:
        turning_kgcm2 = np.fmax(compute_inertia_kgcm2(case), 0) + demand.get_motor_side_kgcm2(case)
        reflected_kgm2 = case.load.inertia_kgm2 / case.rows["ratio"] ** 2
        fields["inertia_at_motor_kgm2"] = reflected_kgm2 + turning_kgcm2 / demand.KGCM2_PER_KGM2
    return fields


def add_motor_note(candidate: Candidate, case: Case) -> None:
    if not case.has_cycle and not case.axis.motor_only:
        return
    stated = case.by_winding.motors.stated_fields
    candidate.motor_is_checked = case.has_cycle and (case.axis.chooses_motor or not stated.isdisjoint(TORQUE_RATINGS))
    if not case.has_cycle:
        candidate.motor_note = _MOTOR_DEMAND_UNKNOWN
    elif not candidate.motor_is_checked:
        requirement = _describe_motor_demand(candidate, case)
        candidate.motor_note = Message("motor_not_checked", t"The motor was not checked: it must give {requirement}.")
    elif not case.axis.chooses_motor and stated.isdisjoint(("rated_speed_rpm", "continuous_curve")):
        speed_rpm = format_lower_bound(candidate.motor_speed_rpm or 0)
        candidate.motor_note = Message(
            "motor_rated_speed_unknown",
            t"The motor's rated speed is not known: its torque ratings must apply up to {speed_rpm} rpm.",
        )


def _describe_motor_demand(candidate: Candidate, case: Case) -> str:
    speed = f"up to {format_lower_bound(candidate.motor_speed_rpm or 0)} rpm"
    if candidate.motor_torque_nm is None or candidate.motor_rms_torque_nm is None:
        return f"over {format_number(case.cycle.peak_torque_nm / candidate.ratio)} Nm, at {speed}"
    peak, rms = format_lower_bound(candidate.motor_torque_nm), format_lower_bound(candidate.motor_rms_torque_nm)
    is_steady = math.isclose(candidate.motor_torque_nm, candidate.motor_rms_torque_nm)
    torques = f"{peak} Nm" if is_steady else f"{peak} Nm at its peak and {rms} Nm RMS"
    return f"{torques}, at {speed}{', and accelerate its own rotor' if _is_rotor_inertia_missing(case) else ''}"


def _is_rotor_inertia_missing(case: Case) -> bool:
    is_known = "inertia_kgcm2" in case.by_winding.motors.stated_fields
    return not is_known and any(scenario.cycle.accelerates for scenario in case.scenarios)


@cache_per_case
def _compute_range_peak_nm(case: Case) -> Floats:
    """Return the peak motor torque over all scenarios and windings, and over the range of the unstated inputs."""
    peak_nm = functools.reduce(np.fmax, map(demand.compute_peak_nm, demand.list_all_scenarios(case)))
    return peak_nm.max(axis=0) if case.motors.windings and peak_nm.ndim > 1 else peak_nm


def add_drive_limit(candidate: Candidate, case: Case, gearbox: Gearbox, choice: int, permitted_nm: float) -> None:
    """Set the drive's torque limit from `permitted_nm`, the maximum output torque. Losses are not credited in a jam."""
    motor, row = divmod(choice, len(case.rows))
    by_forces_nm = compute_max_jam_torque_nm(case, row, candidate.checks)
    cause = " by the forces on its shaft" if by_forces_nm < permitted_nm else ""
    permitted_nm = min(permitted_nm, by_forces_nm)
    if not permitted_nm > 0:  # no torque is known to be safe, so the limit stays unset
        return
    limit_nm, required_nm, notes = permitted_nm / gearbox.ratio, candidate.motor_torque_nm, []
    if candidate.verdict is not Verdict.REJECTED and case.has_cycle:
        min_nm = to_optional(get_element(_compute_range_peak_nm(case), motor, row)) or (
            max(scenario.cycle.peak_torque_nm for scenario in demand.list_all_scenarios(case)) / gearbox.ratio
        )
        if min_nm > limit_nm:
            limit_nm = round_significant(min_nm, 3, up=True)
            output_nm = limit_nm * gearbox.ratio
            notes.append(
                Message(
                    "drive_limit_raised",
                    t"The limit is raised to the cycle's demand and does not protect the gearbox in a jam: it allows "
                    t"{output_nm:number} Nm, where {permitted_nm:number} Nm are permitted{cause}.",
                )
            )
        if case.load.has_dead_center:
            notes.append(_DRIVE_LIMIT_DEAD_CENTER)
        if required_nm is None:
            notes.append(_DRIVE_LIMIT_EXCLUDES_LOSSES)
        elif _is_rotor_inertia_missing(case):
            notes.append(_DRIVE_LIMIT_EXCLUDES_ROTOR)
    motor_record = case.motors.listed[motor]
    max_output_nm = (
        max(get_max_torque_nm(each) or 0 for each in motor_record.windings or (motor_record,)) * gearbox.ratio
    )
    if (emergency_nm := gearbox.emergency_torque_nm) is not None and max_output_nm > emergency_nm * TOLERANCE:
        notes.append(
            Message(
                "motor_exceeds_emergency_rating",
                t"With no limit the motor can put {max_output_nm:number} Nm on the gearbox, "
                t"beyond its emergency rating of {emergency_nm:number} Nm.",
            )
        )
    elif emergency_nm is None and max_output_nm > permitted_nm * TOLERANCE:
        notes.append(
            Message(
                "motor_exceeds_permitted_torque",
                t"With no limit the motor can put {max_output_nm:number} Nm on the gearbox, "
                t"beyond the {permitted_nm:number} Nm that are permitted.",
            )
        )
    candidate.drive_torque_limit_nm, candidate.drive_limit_note = limit_nm, join_messages(notes)
