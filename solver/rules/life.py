"""The gear life check of the generic method."""

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE, Mask
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.rows import Rows
from gearfit.solver.rules.generic import is_cyclic
from gearfit.solver.rules.notes import build_input_note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import (
    CONFIRM,
    PASS,
    SKIPPED,
    Check,
    Outcome,
    compute_status,
    confirm_where,
    select_pass,
)
from gearfit.solver.spec.axis import DEFAULT_LIFE_H

# The life law of ball bearings, which makers of strain-wave gears apply to the wave generator.
_SPEED_LIFE_EXPONENT = 3
# The lowest speeds at which makers rate a life: strain-wave gears at the input, cycloidal gears at the output.
_MIN_REFERENCE_INPUT_RPM, _MIN_REFERENCE_OUTPUT_RPM = 2000.0, 15.0

_NO_WEAR = build_remark(Message("no_wear", t"The cycle causes no wear."))
_LIFE_BEYOND_RATING = build_limit_note(
    Message("life_beyond_rating", t"The required life exceeds the rated life; ask the maker.")
)
_LIFE_UNPUBLISHED = build_limit_note(
    Message("life_unpublished", t"No rated life is known for this duty, so the life is not checked; ask the maker.")
)
_REFERENCE_SPEED_UNKNOWN = build_limit_note(
    Message(
        "life_reference_speed_unknown",
        t"The catalog does not state the speed at which the rated life applies; add life_reference_speed_rpm to it.",
    )
)
_LIFE_REQUIRES_CYCLE = build_input_note(
    Message("life_requires_cycle", t"The life cannot be checked without a load cycle; give {'axis.cycle':field}.")
)


def check_gear_life(case: Case) -> Outcome:
    """A rated life is a guaranteed minimum, so a longer life is confirm unless the maker's life law applies."""
    cycle, rows = case.cycle, case.rows
    if not cycle.total_revolutions or not (cycle.peak_torque_nm or cycle.peak_radial_n or cycle.peak_axial_n):
        return Outcome(PASS, case.life_h, np.inf, notes=(_NO_WEAR,))
    if case.axis.life_h is None:
        outcome = rows.compute_cached(_compare_with_rated_life, is_cyclic(cycle))
    else:
        outcome = _compare_with_rated_life(rows, is_cyclic(cycle), case.axis.life_h)
    depends_on_speed = rows.compute_cached(_does_life_depend_on_speed)
    return _apply_life_law(case, outcome, depends_on_speed) if depends_on_speed.any() else outcome


def _compare_with_rated_life(rows: Rows, in_cyclic_duty: bool, stated_h: float | None = None) -> Outcome:
    life_h, rated_h = stated_h or DEFAULT_LIFE_H, rows["rated_life_h"]
    if in_cyclic_duty:
        rated_h = np.fmax(rated_h, rows["cyclic_life_h"])
    status = select_pass(CONFIRM, life_h <= rated_h * TOLERANCE)
    unpublished = np.isnan(rated_h)
    if stated_h is None:
        status = np.where(unpublished, SKIPPED, status)
    notes = (_LIFE_BEYOND_RATING.apply_to(life_h > rated_h * TOLERANCE), _LIFE_UNPUBLISHED.apply_to(unpublished))
    demand_h = np.where(status == SKIPPED, np.nan, life_h)
    return Outcome(status, demand_h, rated_h, "L_required ≤ L_rated", notes, has_utilization=False)


def _does_life_depend_on_speed(rows: Rows) -> Mask:
    return np.asarray((rows["life_holds_at_nominal_speed"] != 1) | ~np.isnan(rows["life_reference_speed_rpm"])) & ~(
        np.isnan(np.fmax(rows["rated_life_h"], rows["cyclic_life_h"]))
    )


def _apply_life_law(case: Case, rated: Outcome, depends_on_speed: Mask) -> Outcome:
    """Return `rated` with L = L_rated (T_2N / T_eq)³ n_ref / (n_mean i) for the rows in `depends_on_speed`.

    An unknown n_ref is taken as the lowest that makers use. That can confirm the rated life, but never refute it.
    """
    cycle, rows, rated_h = case.cycle, case.rows, rated.limit
    has_reference = ~np.isnan(rows["life_reference_speed_rpm"]) & ~np.isnan(rated_h)
    min_reference_rpm = np.minimum(_MIN_REFERENCE_INPUT_RPM, _MIN_REFERENCE_OUTPUT_RPM * rows["ratio"])
    reference_rpm = np.where(has_reference, rows["life_reference_speed_rpm"], min_reference_rpm)
    equivalent_nm = cycle.compute_equivalent_torque_nm(_SPEED_LIFE_EXPONENT)
    torque_factor = (rows["nominal_torque_nm"] / equivalent_nm) ** _SPEED_LIFE_EXPONENT
    reached_h = rated_h * torque_factor * reference_rpm / (cycle.mean_speed_rpm * rows["ratio"])
    by_law = compute_status(case.life_h, reached_h)
    outcome = Outcome(
        np.where(has_reference, by_law, rated.status),
        rated.demand,
        np.where(has_reference, reached_h, rated_h),
        "L_required ≤ L_rated, times (T_2N / T_eq(3))³ × n_ref / (n_mean × i) if it is rated at a speed n_ref",
        [note.apply_to(note.mask & ~has_reference) for note in rated.notes],
        {"L_rated": rated_h, "n_ref": rows["life_reference_speed_rpm"], "T_eq": equivalent_nm},
        has_utilization=False,
    )
    confirm_where(outcome, depends_on_speed & ~has_reference & (by_law != PASS), _REFERENCE_SPEED_UNKNOWN)
    if cycle.peak_radial_n or cycle.peak_axial_n:  # the law does not extend the life of the output bearing
        confirm_where(outcome, has_reference & (case.life_h > rated_h * TOLERANCE), _LIFE_BEYOND_RATING)
    return outcome


def require_cycle(check: Check) -> Check:
    """Wrap a life check so that it is confirm, not skipped, when `life_h` is given without a cycle."""

    def check_if_cycle_known(case: Case) -> Outcome | None:
        if case.has_cycle:
            return check(case)
        return Outcome(CONFIRM, case.life_h, notes=(_LIFE_REQUIRES_CYCLE,), has_utilization=False)

    return check_if_cycle_known
