"""Output forces and the tilting moment by the generic method."""

import math
from typing import NamedTuple

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.catalog.schema import OutputStyle
from gearfit.solver.arrays import TOLERANCE, Floats, Mask, Values
from gearfit.solver.choices.case import Case, cache_per_case
from gearfit.solver.choices.rows import Rows
from gearfit.solver.rules.notes import build_concern_note, build_input_note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import CONFIRM, FAIL, SKIPPED, Outcome, compare, confirm_where
from gearfit.solver.rules.ranges import compare_range

FORCE_RATING_SPEED_RPM = 100.0
_RATED_LIFE_H, _LONG_LIFE_H = 20_000, 30_000
# Our assumption for the life rating of a force that is published only as a maximum. The PLE's are 0.57 or more.
_LIFE_FRACTION_OF_MAXIMUM = 0.4
# The lowest ratio of a force for 30,000 h to that for 20,000 h in Neugart's tables.
_LONG_LIFE_FRACTION = 0.8

_FORCE_DERATED_BY_SPEED = build_remark(
    Message(
        "force_derated_by_speed",
        t"The rating is assumed to apply up to 100 rpm, and is derated by the bearing life law above.",
    )
)
_SPEED_UNKNOWN = build_input_note(
    Message(
        "speed_unknown",
        t"The force is within the limit at 100 rpm, but the speed is not known; give {'axis.cycle':field}.",
    )
)
_FORCE_BEYOND_RATED_POSITION = build_limit_note(
    Message(
        "force_beyond_rated_position",
        t"The rating applies at mid-shaft or at a flange's face; the force may act further out.",
    )
)
_RATING_IMPLAUSIBLE = build_limit_note(
    Message(
        "rating_implausible", t"The published rating is inconsistent with the other sizes; ask the maker to confirm it."
    )
)
_FLANGE_RATED_BY_MOMENT = build_remark(
    Message("flange_rated_by_moment", t"The maker rates this flange by its tilting moment instead of a radial force.")
)
_AXIAL_FORCE_OFF_AXIS = build_limit_note(
    Message("axial_force_off_axis", t"The rating applies to a force on the shaft's axis.")
)
_BEARING_LEVER_UNKNOWN = build_input_note(
    Message(
        "bearing_lever_unknown",
        t"The lever arm to the bearing is not known, so the demand is a lower bound; give "
        t"{'axis.shaft_load.tilting_moment_nm':field}.",
    )
)
_TILTING_MOMENT_UNPUBLISHED = build_remark(
    Message(
        "tilting_moment_unpublished", t"The maker publishes no tilting moment; the force checks cover the lever arms."
    )
)
_FORCES_AT_RATED_POSITION = build_remark(
    Message(
        "forces_at_rated_position",
        t"The forces act at their rated positions; for any other moment, give "
        t"{'axis.shaft_load.tilting_moment_nm':field}.",
    )
)
_LIFE_RATING_ASSUMED = build_limit_note(
    Message(
        "life_rating_assumed",
        t"The maker publishes only a maximum; that 40 % of it lasts for 20,000 h is our assumption.",
    )
)
_ABOVE_LIFE_RATING = build_concern_note(
    Message(
        "force_above_life_rating",
        t"The peak is within the maximum, but above the rating for the life; ask the maker for this cycle.",
    )
)


class Moment(NamedTuple):
    min_nm: Values
    """The tilting moment; a lower bound where a lever arm is unknown."""
    is_complete: Mask | np.bool_


class _LifeRatings(NamedTuple):
    """The range of the force that lasts for the required life at 100 rpm. It is NaN unless the rating is a maximum."""

    min_rating: Floats
    max_rating: Floats
    certain_rating: Floats
    """The lower of `min_rating` and the rating itself."""
    is_assumed: Mask
    is_published: Mask


def compute_speed_derating(case: Case) -> float:
    """s = min(1, (100 / n_run)^(1/3)): the ball-bearing life law through a force rated at 100 rpm."""
    return float((FORCE_RATING_SPEED_RPM / max(case.cycle.running_speed_rpm, FORCE_RATING_SPEED_RPM)) ** (1 / 3))


def compare_derated(case: Case, demand: Values, rating: Values, formula: str, **terms: Values) -> Outcome:
    derating = compute_speed_derating(case)
    note = _FORCE_DERATED_BY_SPEED.apply_to(rating == rating)
    formula += "; s = min(1, (100 / n_run)^(1/3))"
    outcome = compare(demand, rating * derating, formula, note, s=derating, n_run=case.cycle.running_speed_rpm, **terms)
    return confirm_if_speed_unknown(case, outcome)


def _compare_bearing_load(case: Case, demand: Values, field: str, formula: str, **terms: Values) -> Outcome:
    """Check `demand` against the column `field`, or against the life rating where that column is only a maximum."""
    rows, rating = case.rows, case.rows[field]
    if not np.count_nonzero(rows["forces_are_maxima"]):
        return compare_derated(case, demand, rating, formula, **terms)
    if case.axis.life_h is None:
        life = rows.compute_cached(_compute_life_ratings, field, case.life_h)
    else:
        life = _compute_life_ratings(rows, field, case.life_h)
    # Only the maximum limits the peak for certain. A life rating is refuted by the mean load and the mean speed.
    derating = compute_speed_derating(case)
    min_limit = life.certain_rating * derating
    max_limit = np.fmin(life.max_rating * _compute_duty_credit(case, field), rating * derating)
    formula += "; s = min(1, (100 / n_run)^(1/3)); where the rating is a maximum, P_life replaces it"
    terms |= {"P_life": life.min_rating, "s": derating, "n_run": case.cycle.running_speed_rpm}
    outcome = compare_range((demand, demand), (min_limit, max_limit), formula, None, **terms)
    outcome.notes = (
        _LIFE_RATING_ASSUMED.apply_to(life.is_assumed & (outcome.status != FAIL)),
        _ABOVE_LIFE_RATING.apply_to(life.is_published & (outcome.status == CONFIRM)),
        _FORCE_DERATED_BY_SPEED.apply_to(rating == rating),
    )
    return confirm_if_speed_unknown(case, outcome)


def _compute_life_ratings(rows: Rows, field: str, life_h: float) -> _LifeRatings:
    rating, life_rating, is_maximum = rows[field], rows[f"life_{field}"], rows["forces_are_maxima"] == 1
    is_assumed = np.isnan(life_rating)
    min_rating = np.where(is_assumed, _LIFE_FRACTION_OF_MAXIMUM * rating, life_rating)
    max_rating = life_rating * (_RATED_LIFE_H / life_h) ** (1 / 3)
    if life_h > _RATED_LIFE_H * TOLERANCE:
        long_rating = np.nan if field == "tilting_moment_nm" else rows[f"long_life_{field}"]
        is_unlisted, life_factor = np.isnan(long_rating), (_LONG_LIFE_H / life_h) ** (1 / 3)
        max_rating = np.where(is_unlisted, max_rating, np.minimum(life_rating, long_rating * life_factor))
        min_rating = np.minimum(min_rating, np.where(is_unlisted, _LONG_LIFE_FRACTION * min_rating, long_rating))
        min_rating = min_rating * min(life_factor, 1)
    has_maximum = is_maximum & ~np.isnan(rating)
    return _LifeRatings(
        np.where(is_maximum, min_rating, np.nan),
        np.where(is_maximum, max_rating, np.nan),
        np.where(is_maximum, np.minimum(min_rating, rating), rating),
        has_maximum & is_assumed,
        has_maximum & ~is_assumed,
    )


def _compute_duty_credit(case: Case, field: str) -> float:
    """Return the peak load that wears a bearing in this cycle as a constant load of 1 does at 100 rpm."""
    cycle = case.cycle
    if not case.has_cycle or not cycle.total_revolutions:
        return math.inf
    radial, axial = (cycle.radial_n, cycle.peak_radial_n), (cycle.axial_n, cycle.peak_axial_n)
    forces_n = {"radial_force_n": [radial], "axial_force_n": [axial]}.get(field)
    if forces_n is None:
        is_stated = case.axis.shaft_load.tilting_moment_nm is not None
        forces_n = [] if is_stated else [radial, axial]
    mean_cubes = [
        cycle.revolutions @ (each / peak_n) ** 3 / cycle.total_revolutions for each, peak_n in forces_n if peak_n
    ]
    wear = min(mean_cubes, default=1.0) * cycle.mean_speed_rpm / FORCE_RATING_SPEED_RPM
    return float(wear ** (-1 / 3)) if wear else math.inf


def confirm_if_speed_unknown(case: Case, outcome: Outcome) -> Outcome:
    return confirm_where(outcome, not case.has_cycle, _SPEED_UNKNOWN)


@cache_per_case
def compute_moment(case: Case) -> Moment:
    """M = (F_r (X + z) + F_a R) / 1000, where z is the distance from the bearing to the origin of X."""
    stated, cycle = case.axis.shaft_load, case.cycle
    axial_nm = cycle.peak_axial_n * case.load.axial_offset_mm / 1000
    outside_nm = axial_nm + cycle.peak_radial_n * (stated.radial_distance_mm or 0) / 1000
    if stated.tilting_moment_nm is not None or not cycle.peak_radial_n:
        return Moment(max(stated.tilting_moment_nm or 0, outside_nm), np.True_)
    is_complete = np.False_ if stated.radial_distance_mm is None else ~np.isnan(case.rows["tilting_lever_mm"])
    return Moment(outside_nm + cycle.peak_radial_n * case.rows.compute_cached(_get_known_lever_m), is_complete)


def _get_known_lever_m(rows: Rows) -> Floats:
    return np.nan_to_num(rows["tilting_lever_mm"]) / 1000


def _is_moment_checked(case: Case) -> Mask | np.bool_:
    if (is_complete := compute_moment(case).is_complete) is np.False_:
        return is_complete
    return is_complete & ~np.isnan(case.rows["tilting_moment_nm"])


def is_force_at_rated_position(case: Case) -> Mask | np.bool_:
    """A radial rating applies at mid-shaft, or at the face of a flange."""
    distance_mm = case.axis.shaft_load.radial_distance_mm
    if not distance_mm:
        return np.True_
    return distance_mm <= case.rows["output_shaft_length_mm"] / 2 * TOLERANCE


def check_radial_load(case: Case) -> Outcome:
    rows, force_n = case.rows, case.cycle.peak_radial_n
    rated_n = rows["radial_force_n"]
    outcome = _compare_bearing_load(case, force_n, "radial_force_n", "F_r ≤ P_r × s", P_r=rated_n)
    is_moment_checked, derating = _is_moment_checked(case), compute_speed_derating(case) * TOLERANCE
    confirm_where(outcome, ~(is_force_at_rated_position(case) | is_moment_checked), _FORCE_BEYOND_RATED_POSITION)
    if rows.has_any("trusted_radial_force_n"):
        confirm_where(outcome, force_n > rows["trusted_radial_force_n"] * derating, _RATING_IMPLAUSIBLE)
    if rows.has_missing("radial_force_n") and np.count_nonzero(is_moment_checked):
        is_flange = rows.match_labels("output_style", [OutputStyle.FLANGE])
        by_moment = np.isnan(rated_n) & is_flange & is_moment_checked & (force_n <= rows["axial_force_n"] * derating)
        outcome.status = np.where(by_moment, SKIPPED, outcome.status)
        outcome.notes = (*outcome.notes, _FLANGE_RATED_BY_MOMENT.apply_to(by_moment))
    return outcome


def check_axial_load(case: Case) -> Outcome:
    rated_n = case.rows["axial_force_n"]
    outcome = _compare_bearing_load(case, case.cycle.peak_axial_n, "axial_force_n", "F_a ≤ P_a × s", P_a=rated_n)
    off_axis = case.load.axial_offset_mm > 0 and ~_is_moment_checked(case)
    return confirm_where(outcome, off_axis, _AXIAL_FORCE_OFF_AXIS)


def check_tilting_moment(case: Case) -> Outcome:
    rows, (min_nm, is_complete) = case.rows, compute_moment(case)
    rated_nm: Floats = rows["tilting_moment_nm"]
    formula = "M ≤ M_max × s; M is the stated moment, and at least (F_r (X + z) + F_a R) / 1000"
    outcome = _compare_bearing_load(
        case, min_nm, "tilting_moment_nm", formula, M_max=rated_nm, z=rows["tilting_lever_mm"]
    )
    confirm_where(outcome, ~is_complete, _BEARING_LEVER_UNKNOWN)
    if case.axis.shaft_load.tilting_moment_nm is not None:
        return outcome
    has_no_axial_moment = not (case.cycle.peak_axial_n and case.load.axial_offset_mm)
    by_radial = (
        (outcome.status == CONFIRM)
        & has_no_axial_moment
        & is_force_at_rated_position(case)
        & ~np.isnan(rows["radial_force_n"])
    )
    unpublished, no_moment = np.isnan(rated_nm), has_no_axial_moment and not case.cycle.peak_radial_n
    is_skipped = unpublished | no_moment | (by_radial & ~is_complete)
    outcome.status = np.where(is_skipped, SKIPPED, outcome.status)
    outcome.demand = np.where(is_skipped, np.nan, min_nm)
    outcome.notes = (
        *(note.apply_to(note.mask & ~is_skipped) for note in outcome.notes),
        _TILTING_MOMENT_UNPUBLISHED.apply_to(unpublished),
        _FORCES_AT_RATED_POSITION.apply_to(is_skipped & ~unpublished),
    )
    return outcome
