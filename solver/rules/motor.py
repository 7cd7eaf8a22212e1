"""The motor's speed, torque and inertia ratio checks."""

from collections.abc import Callable

import numpy as np

from gearfit.catalog.messages import Message, to_message
from gearfit.solver.arrays import TOLERANCE, Floats, Indices, Mask
from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case, cache_per_motion, cache_per_offer
from gearfit.solver.choices.derived import compute_inertia_kgcm2
from gearfit.solver.choices.motors import Motors
from gearfit.solver.choices.rows import Rows
from gearfit.solver.loads.motor_side import HEAT_WINDOW_S, compute_rms_torque_nm
from gearfit.solver.rules import motor_demand as demand
from gearfit.solver.rules import motor_notes as notes
from gearfit.solver.rules import motor_ratings as ratings
from gearfit.solver.rules import voltage_limit
from gearfit.solver.rules.notes import Note, build_caveat_note, build_concern_note
from gearfit.solver.rules.outcome import CONFIRM, FAIL, Outcome, compare, confirm_where, mask_failures, select_pass
from gearfit.solver.rules.ranges import compare_range

type _TorqueCurve = Callable[[Motors, Floats], Floats]

DEFAULT_MAX_INERTIA_RATIO = 30.0

_MOTOR_TORQUE_FORMULA = "M = T / (i η), or T η / i while braking, + (J_M + J_G) × i × α + T_0"
# A cycle is thermally short if it lasts at most this fraction of the motor's thermal time constant.
_SHORT_CYCLE_FRACTION = 0.25
_RATED_AMBIENT_C = 40


@cache_per_motion
def check_motor_speed(case: Case) -> Outcome:
    limit_rpm = case.motors.coalesce_columns("max_speed_rpm", "rated_speed_rpm")
    note = notes.MAX_SPEED_UNKNOWN.apply_to(np.isnan(limit_rpm))
    return compare(demand.compute_max_speed_rpm(case), limit_rpm, "n_peak × i ≤ n_M,max", note)


def check_motor_peak_torque(case: Case) -> Outcome:
    """Pass within the torque that is certain at each segment's top speed, and fail above the peak torque or curve."""
    motors = case.motors
    required_nm, certain_nm = _find_critical_point(case, voltage_limit.compute_available_nm)
    peak_required_nm, peak_nm = _find_peak_point(case)
    formula = f"|M| ≤ M_peak within the voltage limit, at each segment's top speed; {_MOTOR_TORQUE_FORMULA}"
    limits_nm = certain_nm, np.fmin(peak_nm, np.inf)
    outcome = compare_range((peak_required_nm, required_nm), limits_nm, formula, None, M_peak=peak_nm)
    is_too_fast = _is_beyond_peak_ratings(case)
    if np.count_nonzero(is_open := outcome.status == CONFIRM):
        outcome.notes = _explain_peak_confirm(motors, is_open & ~np.isnan(required_nm), certain_nm, is_too_fast)
        if np.count_nonzero(is_unknown := np.isnan(outcome.limit)):
            outcome.demand = np.where(is_unknown, demand.compute_peak_nm(case), outcome.demand)
            outcome.limit = np.where(is_unknown, peak_nm, outcome.limit)
    if "peak_curve" in motors.stated_fields:  # beyond the end of the peak curve, the continuous torque still applies
        is_too_fast = is_too_fast & ~_is_within_continuous_torque(case, demand.compute_peak_nm(case))
    return _apply_uncertainties(case, outcome, is_too_fast, "peak_curve")


def mask_peak_torque_failures(case: Case) -> Mask:
    """Return where `check_motor_peak_torque` fails. The voltage limit only decides between pass and confirm."""
    return _exclude_stronger_motors(case, mask_failures(*_find_peak_point(case)))


def _exclude_stronger_motors(case: Case, fails: Mask) -> Mask:
    """Return those of `fails` that `_apply_uncertainties` leaves as failures."""
    for _, members in case.motors.group_by_value("may_be_stronger"):
        fails = fails & ~members
    return fails


def _find_peak_point(case: Case) -> tuple[Floats, Floats]:
    """Return the demand and the motor's peak torque or, if it has a peak curve, the critical point on that curve."""
    required_nm, peak_nm = demand.compute_peak_nm(case), case.motors["peak_torque_nm"]
    if "peak_curve" not in case.motors.stated_fields:
        return required_nm, peak_nm
    has_curve = ratings.has_curve(case.motors, "peak_curve")
    if not has_curve.any():
        return required_nm, peak_nm
    curve_required_nm, curve_nm = _find_critical_point(case, ratings.compute_peak_nm)
    return np.where(has_curve, curve_required_nm, required_nm), np.where(has_curve, curve_nm, peak_nm)


def _find_critical_point(case: Case, compute_limit_nm: _TorqueCurve) -> tuple[Floats, Floats]:
    """Return the demand and the limit at the speed with the highest utilization. An unknown limit counts as highest."""
    motors, critical = case.motors, None
    for top_rpm, required_nm in demand.list_peaks_by_speed(case):
        if top_rpm:
            key = compute_limit_nm, motors, case.rows, top_rpm
            limit_nm = get_cached(case.range_cache, key, _compute_limit_by_row_nm, case, compute_limit_nm, top_rpm)
        else:
            limit_nm = motors.compute_cached(_compute_standstill_peak_nm)
        if critical:
            is_worse = ~(required_nm * np.maximum(critical[1], 1e-9) < critical[0] * np.maximum(limit_nm, 1e-9))
            if not is_worse.all():
                required_nm, limit_nm = (
                    np.where(is_worse, required_nm, critical[0]),
                    np.where(is_worse, limit_nm, critical[1]),
                )
        critical = required_nm, limit_nm
    assert critical is not None, "a cycle has a segment"
    return critical


def _compute_limit_by_row_nm(case: Case, compute_limit_nm: _TorqueCurve, output_rpm: float) -> Floats:
    ratios, ratio_index = case.rows.compute_cached(_find_distinct_ratios)
    limit_nm = compute_limit_nm(case.motors, output_rpm * ratios)
    return limit_nm.take(ratio_index, axis=1) if limit_nm.shape[1] > 1 else limit_nm


def _find_distinct_ratios(rows: Rows) -> tuple[Floats, Indices]:
    """A motor's limits depend on a row only through its ratio, and far fewer ratios than rows exist."""
    return np.unique(rows["ratio"], return_inverse=True)


def _compute_standstill_peak_nm(motors: Motors) -> Floats:
    """Return the peak torque at zero speed or, where that is unknown, the continuous torque."""
    peak_nm, continuous_nm = (
        compute(motors, np.zeros(1)) for compute in (ratings.compute_peak_nm, ratings.compute_continuous_nm)
    )
    return np.broadcast_to(np.where(np.isnan(peak_nm), continuous_nm, peak_nm), (len(motors), 1))


def _explain_peak_confirm(motors: Motors, is_beyond: Mask, certain_nm: Floats, is_too_fast: Mask) -> list[Note]:
    """Return the notes for the choices in `is_beyond`, whose demand is not within `certain_nm`."""
    has_peak, has_data = ~np.isnan(motors.max_torque_nm), voltage_limit.has_winding_data(motors)
    if has_data.all():
        return [notes.ABOVE_VOLTAGE_LIMIT.apply_to(is_beyond)]
    has_rated_point = ~np.isnan(motors["rated_torque_nm"] + motors["rated_speed_rpm"])
    by_power = is_beyond & (~has_data & ~ratings.has_curve(motors, "peak_curve"))
    by_rated_point = by_power & (has_peak & has_rated_point) & ~is_too_fast
    return [
        notes.MOTOR_PEAK_TORQUE_UNKNOWN.apply_to(is_beyond & ~has_peak),
        notes.ABOVE_VOLTAGE_LIMIT.apply_to(is_beyond & has_data),
        notes.RATED_POINT_REQUIRED.apply_to(by_power & ~has_rated_point),
        notes.ABOVE_CONSTANT_POWER.apply_to(by_rated_point & ~np.isnan(certain_nm)),
        notes.SUPPLY_BELOW_RATING.apply_to(by_rated_point & np.isnan(certain_nm)),
    ]


def _compute_min_continuous_nm(motors: Motors, speed_rpm: Floats) -> Floats:
    """Return the lower of the continuous torques at standstill and at `speed_rpm`."""
    return np.minimum(*(ratings.compute_continuous_nm(motors, each) for each in (speed_rpm, np.zeros(1))))


def _is_within_continuous_torque(case: Case, torque_nm: Floats) -> Mask:
    min_nm = _compute_limit_by_row_nm(case, _compute_min_continuous_nm, case.cycle.peak_speed_rpm)
    is_unrated = _is_beyond_continuous_ratings(case) | _is_rated_only_at_rest(case)
    return np.asarray((torque_nm <= min_nm * TOLERANCE) & ~is_unrated)


@cache_per_motion
def _is_beyond_peak_ratings(case: Case) -> Mask:
    return demand.compute_max_speed_rpm(case) > ratings.get_max_rated_speed_rpm(case.motors, "peak_curve") * TOLERANCE


@cache_per_motion
def _is_beyond_continuous_ratings(case: Case) -> Mask:
    max_rpm = ratings.get_max_rated_speed_rpm(case.motors, "continuous_curve")
    return demand.compute_max_speed_rpm(case) > max_rpm * TOLERANCE


@cache_per_motion
def _compute_continuous_nm(case: Case) -> Floats:
    return _compute_limit_by_row_nm(case, ratings.compute_continuous_nm, case.cycle.mean_speed_rpm)


def _is_rated_only_at_rest(case: Case) -> Mask:
    """A standstill torque without a rated point gives no limit for a turning motor."""
    lacks = np.isnan(case.motors["rated_torque_nm"]) & ~ratings.has_curve(case.motors, "continuous_curve")
    return np.asarray(lacks & (case.cycle.peak_speed_rpm > 0))


def _compare_rms_torque(case: Case) -> Outcome:
    formula = f"√(Σ t M² / Σ t) ≤ the continuous torque at n_mean × i; {_MOTOR_TORQUE_FORMULA}"
    outcome = compare(demand.compute_rms_nm(case), _compute_continuous_nm(case), formula)
    return outcome if case.load.is_continuous else _apply_thermal_lag(case, outcome)


def mask_rms_torque_failures(case: Case) -> Mask:
    """Return where `check_motor_rms_torque` fails."""
    return _exclude_stronger_motors(case, np.asarray(_compare_rms_torque(case).status == FAIL))


def check_motor_rms_torque(case: Case) -> Outcome:
    motors, outcome = case.motors, _compare_rms_torque(case)
    if not case.load.is_continuous:
        outcome = _confirm_if_winding_overheats(case, outcome)
    if (case.axis.ambient_c or 0) > _RATED_AMBIENT_C:
        confirm_where(outcome, motors.has_library_ratings, notes.MOTOR_AMBIENT_ABOVE_RATING)
    outcome.notes = (
        notes.MOTOR_CONTINUOUS_TORQUE_UNKNOWN.apply_to(outcome.limit != outcome.limit),
        *outcome.notes,
    )
    if not case.axis.chooses_motor and motors.stated_fields.isdisjoint(ratings.TORQUE_RATINGS):
        outcome.notes = (*outcome.notes, notes.MOTOR_UNRATED)
    if "standstill_torque_nm" in motors.stated_fields and motors.has_missing("rated_torque_nm"):
        confirm_where(outcome, _is_rated_only_at_rest(case), notes.MOTOR_RATED_POINT_UNKNOWN)
    for caveat, members in motors.group_by_value("rating_doubt"):
        confirm_where(outcome, members, build_caveat_note(to_message(caveat)))
    return _apply_uncertainties(case, outcome, _is_beyond_continuous_ratings(case), "continuous_curve")


def _compute_max_short_cycle_s(motors: Motors) -> Floats:
    return np.minimum(_SHORT_CYCLE_FRACTION * motors["thermal_time_constant_s"], HEAT_WINDOW_S) * TOLERANCE


def _apply_thermal_lag(case: Case, cycle_outcome: Outcome) -> Outcome:
    """Check the hottest instant of a long cycle, whose RMS torque would hide a long overload."""
    side, time_s, constant_s = case.cycle.motor_side, case.cycle.cycle_time_s, case.motors["thermal_time_constant_s"]
    has_lag = time_s > case.motors.compute_cached(_compute_max_short_cycle_s)
    is_long = time_s > HEAT_WINDOW_S * TOLERANCE
    if not is_long and not np.count_nonzero(has_lag):
        return cycle_outcome
    outcome, train = cycle_outcome, demand.build_drivetrain(case)
    busiest_rpm = side.window_speed_rpm * case.rows["ratio"]
    limit_nm = np.minimum(outcome.limit, ratings.compute_continuous_nm(case.motors, busiest_rpm))
    if has_lag.any():
        constants_s, which = np.unique(np.nan_to_num(constant_s, nan=time_s), return_inverse=True)
        moments = side.compute_filtered_heat(constants_s, case.stop)[:, which.ravel(), :, np.newaxis]
        hottest_nm = demand.reduce_max(compute_rms_torque_nm(list(terms.swapaxes(0, 1)), train) for terms in moments)
        outcome = compare(
            np.where(has_lag, hottest_nm, outcome.demand),
            np.where(has_lag, limit_nm, outcome.limit),
            outcome.formula,
            notes.THERMAL_LAG_APPLIED.apply_to(has_lag),
            τ=constant_s,
        )
    if is_long and not has_lag.all():
        worst_nm = demand.reduce_max(compute_rms_torque_nm(terms, train) for terms in side.window_heat)
        outcome.terms = {**outcome.terms, "M of the worst 60 s": np.where(has_lag, np.nan, worst_nm)}
        confirm_where(
            outcome,
            ~(worst_nm <= limit_nm * TOLERANCE) & ~np.isnan(worst_nm) & ~has_lag,
            notes.THERMAL_TIME_CONSTANT_UNKNOWN,
        )
    return outcome


def _confirm_if_winding_overheats(case: Case, outcome: Outcome) -> Outcome:
    for constant_s, members in case.motors.group_by_value("winding_time_constant_s"):
        if case.cycle.cycle_time_s > _SHORT_CYCLE_FRACTION * constant_s * TOLERANCE:
            moments = case.cycle.motor_side.compute_filtered_heat(np.array([constant_s]), case.stop)[:, 0].tolist()
            hottest_nm = demand.reduce_max(
                compute_rms_torque_nm(terms, demand.build_drivetrain(case)) for terms in moments
            )
            reason = build_concern_note(
                Message(
                    "winding_may_overheat",
                    t"With a winding time constant of {constant_s:g} s, this cycle overloads the winding; ask the "
                    t"maker.",
                )
            )
            confirm_where(outcome, members & (hottest_nm > outcome.limit * TOLERANCE), reason)
    return outcome


def _apply_uncertainties(case: Case, outcome: Outcome, is_too_fast: Mask, curve: str) -> Outcome:
    rows, rotor_kgcm2, gears_kgcm2 = case.rows, case.motors["inertia_kgcm2"], compute_inertia_kgcm2(case)
    terms = {"η": rows.compute_cached(_compute_efficiency), "J_M": rotor_kgcm2, "J_G": gears_kgcm2}
    outcome.terms = {**terms, "T_0": rows["no_load_torque_nm"], **outcome.terms}
    if side_kgcm2 := demand.get_motor_side_kgcm2(case):
        outcome.terms |= {"beside J_M": side_kgcm2}
    confirm_where(outcome, is_too_fast, notes.ABOVE_RATED_SPEED[curve])
    for _, members in case.motors.group_by_value("may_be_stronger"):
        is_beyond = members & (outcome.status == FAIL)
        outcome.status, outcome.notes = (
            np.where(is_beyond, CONFIRM, outcome.status),
            (notes.MOTOR_DIFFERS_FROM_LIBRARY.apply_to(is_beyond), *outcome.notes),
        )
    if rows.has_missing("efficiency_percent"):
        outcome.notes = (*outcome.notes, notes.EFFICIENCY_UNPUBLISHED.apply_to(np.isnan(terms["η"])))
    if case.cycle.accelerates:
        partial = notes.GEARBOX_INERTIA_PARTIAL.apply_to(rows.has_partial_inertia)
        outcome.notes = (*outcome.notes, partial)
        for note in _list_unknown_inertias(case):
            confirm_where(outcome, note.mask, note)
    return outcome


def _compute_efficiency(rows: Rows) -> Floats:
    return rows["efficiency_percent"] / 100


@cache_per_offer
def _list_unknown_inertias(case: Case) -> list[Note]:
    uncertainties = (
        notes.GEARBOX_INERTIA_UNPUBLISHED.apply_to(
            np.isnan(compute_inertia_kgcm2(case)) & ~case.rows.has_partial_inertia
        ),
        notes.ROTOR_INERTIA_UNKNOWN.apply_to(np.isnan(case.motors["inertia_kgcm2"])),
    )
    return [note for note in uncertainties if np.any(note.mask)]


def check_inertia_ratio(case: Case) -> Outcome:
    key = _compare_inertia_ratio, case.motors, case.rows, case.load.inertia_kgm2
    return get_cached(case.range_cache, key, _compare_inertia_ratio, case, case.load.inertia_kgm2 or 0)


def _compare_inertia_ratio(case: Case, load_kgm2: float) -> Outcome:
    load_kgcm2, rotor_kgcm2 = load_kgm2 * demand.KGCM2_PER_KGM2, case.motors.min_rotor_inertia_kgcm2
    ratio = (load_kgcm2 / case.rows["ratio"] ** 2 + demand.get_motor_side_kgcm2(case)) / rotor_kgcm2
    terms = {"J_L": load_kgcm2, "J_M": rotor_kgcm2}
    unknown = notes.INERTIA_REQUIRED.apply_to(np.isnan(rotor_kgcm2))
    if (limit := case.axis.requirements.max_inertia_ratio) is not None:
        return compare(ratio, limit, "J_L / i² / J_M ≤ max_inertia_ratio", unknown, **terms)
    is_usual = ratio <= DEFAULT_MAX_INERTIA_RATIO * TOLERANCE
    note = notes.INERTIA_RATIO_HIGH.apply_to(~is_usual & (rotor_kgcm2 > 0))
    formula = "J_L / i² / J_M ≤ 30, else confirm"
    return Outcome(
        select_pass(CONFIRM, is_usual),
        ratio,
        DEFAULT_MAX_INERTIA_RATIO,
        formula,
        (note, unknown),
        terms,
        has_utilization=False,
    )
