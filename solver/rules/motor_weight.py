"""The load of the motor's weight on the gearbox's input flange."""

from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Floats
from gearfit.solver.choices.case import Case, cache_per_offer
from gearfit.solver.choices.rows import CatalogColumns, Rows
from gearfit.solver.rules.notes import build_input_note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import CONFIRM, SKIPPED, Outcome, build_skipped_outcome, compare
from gearfit.solver.rules.ranges import compare_range

_GRAVITY_M_S2 = 9.81
# A motor is modelled as a square prism, given by its length / width and its density in kg/m³. The shortest is solid
# steel, and the longest is more slender and lighter than catalog servo motors with a brake.
_SHORTEST_MOTOR, _LONGEST_MOTOR = (0.5, 7800.0), (4.0, 2500.0)

_HORIZONTAL_ONLY = build_remark(
    Message("motor_mass_limit_horizontal", t"The limit applies to horizontal, stationary mounting.")
)
_MASS_LIMIT_UNPUBLISHED = build_remark(
    Message(
        "motor_mass_limit_unpublished",
        t"The maker publishes no limit; support a motor that is much heavier than the gearbox.",
    )
)
_MOMENT_LIMIT_UNPUBLISHED = build_remark(
    Message("motor_moment_limit_unpublished", t"The maker publishes no limit for the motor's bending moment.")
)
_MOMENT_LIMIT_BOUNDED = build_limit_note(
    Message("motor_moment_limit_bounded", t"This size has no published limit, so those of its neighbours bound it.")
)
_MASS_UNKNOWN = build_input_note(
    Message("motor_mass_unknown", t"The motor's mass is not known; give {'axis.motor.mass_kg':field}.")
)
_LEVER_UNKNOWN = build_input_note(
    Message(
        "motor_lever_unknown",
        t"The motor's centre of mass is bounded from its mass; give {'axis.motor.center_of_mass_mm':field}, "
        t"or support the motor and set {'axis.motor_supported':field}.",
    ),
    "axis.motor.center_of_mass_mm",
)

_moment_limits: WeakKeyDictionary[CatalogColumns, Floats] = WeakKeyDictionary()


@cache_per_offer
def check_motor_weight(case: Case) -> Outcome:
    mass_kg = case.motors["mass_kg"]
    notes = _HORIZONTAL_ONLY, _MASS_UNKNOWN.apply_to(np.isnan(mass_kg))
    return compare(mass_kg, case.rows["max_motor_mass_kg"], "m_motor ≤ m_max", *notes)


@cache_per_offer
def check_optional_motor_weight(case: Case) -> Outcome:
    """Check the motor's mass where a catalog supplies a limit; otherwise skip with advice."""
    unpublished = np.isnan(case.rows["max_motor_mass_kg"])
    if unpublished.all():
        return build_skipped_outcome(_MASS_LIMIT_UNPUBLISHED)
    outcome = check_motor_weight(case)
    notes = [note.apply_to(note.mask & ~unpublished) for note in outcome.notes]
    return replace(
        outcome,
        status=np.where(unpublished, SKIPPED, outcome.status),
        demand=np.where(unpublished, np.nan, outcome.demand),
        notes=(*notes, _MASS_LIMIT_UNPUBLISHED.apply_to(unpublished)),
    )


@cache_per_offer
def check_bending_moment(case: Case) -> Outcome:
    """Check m g l, where l is the distance from the motor's flange to its centre of mass."""
    min_limit_nm, max_limit_nm = case.rows.compute_cached(_get_moment_limits_nm)
    unpublished = np.isnan(min_limit_nm)
    if unpublished.all():
        return build_skipped_outcome(_MOMENT_LIMIT_UNPUBLISHED)
    mass_kg, stated_m = case.motors["mass_kg"], case.motors["center_of_mass_mm"] / 1000
    min_m, max_m = (
        np.where(np.isnan(stated_m), np.cbrt(mass_kg * slenderness**2 / density) / 2, stated_m)
        for slenderness, density in (_SHORTEST_MOTOR, _LONGEST_MOTOR)
    )
    demands_nm = (_GRAVITY_M_S2 * mass_kg * min_m, _GRAVITY_M_S2 * mass_kg * max_m)
    outcome = compare_range(demands_nm, (min_limit_nm, max_limit_nm), "m g l ≤ M_b", None, m=mass_kg, l=max_m)
    is_open = (outcome.status == CONFIRM) & ~unpublished
    outcome.status = np.where(unpublished, SKIPPED, outcome.status)
    outcome.demand = np.where(unpublished, np.nan, outcome.demand)
    outcome.notes = (
        _MASS_UNKNOWN.apply_to(is_open & np.isnan(mass_kg)),
        _LEVER_UNKNOWN.apply_to(is_open & np.isnan(stated_m)),
        _MOMENT_LIMIT_BOUNDED.apply_to(min_limit_nm < max_limit_nm),
        _MOMENT_LIMIT_UNPUBLISHED.apply_to(unpublished),
    )
    return outcome


def _get_moment_limits_nm(rows: Rows) -> Floats:
    """Return the lower and the upper bound of each row's limit; NaN if no size of its series has one."""
    if rows.columns not in _moment_limits:
        _moment_limits[rows.columns] = _bound_moment_limits_nm(rows.columns)
    return _moment_limits[rows.columns][:, rows.gearbox]


def _bound_moment_limits_nm(columns: CatalogColumns) -> Floats:
    """A size without a limit lies between the smaller and the larger sizes of its series, by their top torque."""
    limits_nm, (_, series) = columns.get_gearbox_column("max_motor_moment_nm"), columns.get_labels("series")
    bounds_nm = np.array([limits_nm, limits_nm])
    frame_torque_nm = np.zeros(columns.frame_count)
    np.fmax.at(frame_torque_nm, columns.frame, columns.get_gearbox_column("nominal_torque_nm"))
    size_nm, is_known = frame_torque_nm[columns.frame], ~np.isnan(limits_nm)
    has_limits = np.bincount(series, is_known) > 0
    for frame in set(columns.frame[~is_known & has_limits[series]].tolist()):
        members = (columns.frame == frame) & ~is_known
        peers = is_known & (series == series[members][0])
        smaller, larger = peers & (size_nm <= frame_torque_nm[frame]), peers & (size_nm > frame_torque_nm[frame])
        next_smaller = smaller & (size_nm == size_nm[smaller].max(initial=0))
        bounds_nm[0, members] = limits_nm[next_smaller].min() if smaller.any() else 0
        bounds_nm[1, members] = limits_nm[larger].max() if larger.any() else np.inf
    return bounds_nm
