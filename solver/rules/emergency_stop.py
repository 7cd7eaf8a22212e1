"""An emergency stop: its torque on the gearbox, and its force on a pinion or pulley."""

from typing import NamedTuple

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE, Floats, Values
from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case, cache_per_case
from gearfit.solver.choices.derived import compute_inertia_kgcm2
from gearfit.solver.rules import forces, motor_brake
from gearfit.solver.rules.motor_demand import KGCM2_PER_KGM2, compute_input_inertia_kgcm2
from gearfit.solver.rules.notes import Note, build_input_note, build_limit_note
from gearfit.solver.rules.outcome import CONFIRM, Outcome, confirm_where
from gearfit.solver.rules.ranges import compare_range

_INERTIA_DECIDES = build_input_note(
    Message(
        "stop_inertia_unknown",
        t"The load's inertia is only bounded by the cycle's ramps; give {'axis.load_inertia_kgm2':field}.",
    )
)
_SIDE_LOAD_EXCEEDED = build_limit_note(
    Message(
        "emergency_side_load_exceeded", t"The rating applies only up to a small fraction of the permitted side load."
    )
)
_STATIC_LIMIT_UNPUBLISHED = build_limit_note(
    Message(
        "static_force_limit_unpublished",
        t"The force in a stop exceeds the rating for operation; ask the maker for the static limit.",
    )
)


class StopTorque(NamedTuple):
    """The range of the torque at the gearbox output in an emergency stop."""

    min_nm: Values
    max_nm: Values
    formula: str
    terms: dict[str, Values]
    inertia_note: Note | None = None
    """Set if the range is that of an unstated load inertia."""


def is_inertia_bounded(case: Case) -> bool:
    """Return whether the load's inertia is stated or bounded by ramps. Otherwise a brake's stop is not checked."""
    return case.load.inertia_kgm2 is not None or case.load.max_inertia_kgm2 is not None


@cache_per_case
def compute_stop_torque(case: Case) -> StopTorque:
    """Return the stated stop torque, or else the brake's torque as rotor and load divide it by their inertias."""
    axis, rows = case.axis, case.rows
    if (stated_nm := axis.emergency_stop_torque_nm) is not None:
        stage = axis.output_stage
        if stage and stage.ratio < 1:  # the torque may refer to either side of the stage, so use the higher value
            stop_nm = stated_nm / stage.ratio
            return StopTorque(stop_nm, stop_nm, "T_stop = the stated torque / i_stage", {"i_stage": stage.ratio})
        return StopTorque(stated_nm, stated_nm, "T_stop is stated", {})
    holding_nm, stated_kgm2 = motor_brake.compute_holding_torque_nm(case), case.load.inertia_kgm2
    load_kgcm2 = ((case.load.max_inertia_kgm2 or 0) if stated_kgm2 is None else stated_kgm2) * KGCM2_PER_KGM2
    key = _compute_brake_stop_nm, case.motors, rows, holding_nm, load_kgcm2
    torque_nm = get_cached(case.range_cache, key, _compute_brake_stop_nm, case, holding_nm, load_kgcm2)
    formula = "T_stop = ((M_brake + T_0) i J_L + T_hold J i²) / (η J_L + J i²); J = J_M + J_G"
    terms: dict[str, Values] = {"M_brake": case.motors["brake_torque_nm"], "T_hold": holding_nm}
    terms |= {"T_0": rows["no_load_torque_nm"], "J_L": load_kgcm2, "η": rows["efficiency_percent"] / 100}
    terms |= {"J_M": case.motors["inertia_kgcm2"], "J_G": compute_inertia_kgcm2(case)}
    if stated_kgm2 is not None:
        return StopTorque(torque_nm, torque_nm, formula, terms)
    # T_stop is monotonic in J_L, and equals T_hold at J_L = 0.
    return StopTorque(
        np.minimum(torque_nm, holding_nm), np.maximum(torque_nm, holding_nm), formula, terms, _INERTIA_DECIDES
    )


def _compute_brake_stop_nm(case: Case, holding_nm: float, load_kgcm2: float) -> Floats:
    rows = case.rows
    torque_nm = (case.motors["brake_torque_nm"] + np.fmax(rows["no_load_torque_nm"], 0)) * (rows["ratio"] * load_kgcm2)
    reflected_kgcm2 = compute_input_inertia_kgcm2(case) * rows["ratio"] ** 2
    if holding_nm:
        torque_nm = torque_nm + holding_nm * reflected_kgcm2
    return torque_nm / (rows["efficiency_percent"] / 100 * load_kgcm2 + reflected_kgcm2)


def check_emergency_stop(case: Case) -> Outcome:
    stop, limit_nm = compute_stop_torque(case), case.rows["emergency_torque_nm"]
    formula = f"T_stop ≤ T_em; {stop.formula}"
    outcome = compare_range((stop.min_nm, stop.max_nm), (limit_nm, limit_nm), formula, stop.inertia_note, **stop.terms)
    if stop.inertia_note:
        outcome.notes = (
            *outcome.notes,
            stop.inertia_note.apply_to(np.isnan(stop.max_nm) & (outcome.status == CONFIRM)),
        )
    return _apply_brake_status(case, _confirm_if_side_loaded(case, outcome))


def _apply_brake_status(case: Case, outcome: Outcome) -> Outcome:
    return motor_brake.skip_if_unbraked(case, outcome) if case.axis.emergency_stop_torque_nm is None else outcome


def _confirm_if_side_loaded(case: Case, outcome: Outcome) -> Outcome:
    """Some emergency torque ratings apply only up to a fraction of the permitted side load."""
    rows, (min_nm, is_complete) = case.rows, forces.compute_moment(case)
    radial_n: Values = case.cycle.peak_radial_n
    if not rows.has_any("emergency_side_load_percent") or not (radial_n or np.any(min_nm)):
        return outcome
    if case.load.output_bore_limit_mm:
        # Within the peak rating the stop does not rely on the emergency rating, so its own force is not limited here.
        stop_nm = compute_stop_torque(case).max_nm
        is_emergency = stop_nm > rows["peak_torque_nm"] * TOLERANCE
        radial_n = np.where(is_emergency, _compute_stop_forces_n(case, stop_nm)[0], radial_n)
    fraction = rows["emergency_side_load_percent"] / 100 * TOLERANCE
    by_radial = forces.is_force_at_rated_position(case) & ~np.isnan(rows["radial_force_n"])
    too_high = (radial_n > fraction * rows["radial_force_n"]) | (min_nm > fraction * rows["tilting_moment_nm"])
    return confirm_where(outcome, too_high | (~np.isnan(fraction) & ~is_complete & ~by_radial), _SIDE_LOAD_EXCEEDED)


def _compute_stop_forces_n(case: Case, torque_nm: Values) -> tuple[Floats, Floats]:
    """Return the radial and the axial force at `torque_nm`. The cycle's peak forces cover a belt's pretension."""
    radial, axial, cycle = case.load.radial_jam_force, case.load.axial_jam_force, case.cycle
    return (
        np.maximum(radial.constant_n + radial.per_nm * torque_nm, cycle.peak_radial_n),
        np.maximum(axial.constant_n + axial.per_nm * torque_nm, cycle.peak_axial_n),
    )


def check_emergency_force(case: Case) -> Outcome:
    """Check the wheel's force in a stop against the force ratings, which a single event does not derate by speed."""
    stop, rows = compute_stop_torque(case), case.rows
    max_n, max_axial_n = _compute_stop_forces_n(case, stop.max_nm)
    min_n, min_axial_n = _compute_stop_forces_n(case, stop.min_nm) if stop.inertia_note else (max_n, max_axial_n)
    limit_n = _compute_static_radial_limit_n(case)
    if case.load.axial_jam_force.per_nm:
        is_axial = np.isnan(rows["axial_force_n"]) | (max_axial_n / rows["axial_force_n"] > max_n / limit_n)
        min_n, max_n = np.where(is_axial, min_axial_n, min_n), np.where(is_axial, max_axial_n, max_n)
        limit_n = np.where(is_axial, rows["axial_force_n"], limit_n)
    # A maximum may not be exceeded. A rating for operation leaves the static limit open.
    max_limit_n = np.where(rows["forces_are_maxima"] == 1, limit_n, np.inf)
    formula = f"the wheel's radial and axial force at T_stop ≤ its rating, not derated by speed; {stop.formula}"
    outcome = compare_range((min_n, max_n), (limit_n, max_limit_n), formula, None, T_stop=stop.max_nm)
    is_open = outcome.status == CONFIRM
    outcome.notes = [_STATIC_LIMIT_UNPUBLISHED.apply_to(is_open & (max_n > limit_n) & (limit_n < max_limit_n))]
    if stop.inertia_note:
        outcome.notes.append(stop.inertia_note.apply_to(is_open))
    return _apply_brake_status(case, outcome)


def _compute_static_radial_limit_n(case: Case) -> Floats:
    """Return the radial rating, reduced for a force beyond its rated position. NaN if no reduction is known."""
    rows, distance_mm = case.rows, case.axis.shaft_load.radial_distance_mm
    rated_n, (moment_nm, is_complete) = rows["radial_force_n"], forces.compute_moment(case)
    # The tilting moment grows in proportion to the force at most.
    by_moment_n = np.where(is_complete, case.cycle.peak_radial_n * rows["tilting_moment_nm"] / moment_nm, np.nan)
    by_moment_n = np.minimum(by_moment_n, np.where(np.isnan(rated_n), rows["axial_force_n"], rated_n))
    by_lever_n = rated_n
    if distance_mm:
        lever = rows["lever_span_mm"] / (rows["lever_offset_mm"] + distance_mm)
        lever = np.where(np.isnan(lever), rows["output_shaft_length_mm"] / 2 / distance_mm, lever)
        by_lever_n = rated_n * np.minimum(lever, 1)
    return np.fmin(by_lever_n, by_moment_n)
