"""Loads stated as segments: plausibility checks and scaling to other speeds."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Floats, Indices
from gearfit.solver.loads.cycle import (
    ACCELERATION,
    AXIAL,
    DURATION,
    END,
    RAD_S_PER_RPM,
    RADIAL,
    START,
    TORQUE,
    JamForce,
    SegmentRow,
    split_at_zero_speed,
)
from gearfit.solver.spec.axis import Segment, Steady

# The minimum torque of a ramp, as a fraction of J α. It allows for rounding, and for losses when decelerating.
_MIN_FRACTION_ACCELERATING, _MIN_FRACTION_DECELERATING = 0.95, 0.5
# Traced ramps include a noise margin, and speed changes below a quarter of the top speed may be ripple.
_MIN_FRACTION_TRACED, _MIN_TRACED_RAMP = 0.75, 0.25
# A segment is steady below these fractions of the peak acceleration and of its own speed.
_STEADY_ACCELERATION, _STEADY_CHANGE = 0.02, 0.1
_INERTIA_MATCH_TOLERANCE = 0.35
_MIN_MEAN_FRACTION = 0.2


def build_cycle_table(segments: Sequence[Segment]) -> Floats:
    return np.array(list(split_at_zero_speed(map(_build_row, segments))), dtype=float)


def _build_row(segment: Segment) -> SegmentRow:
    return SegmentRow(
        segment.duration_s,
        segment.start_speed_rpm,
        segment.end_speed_rpm,
        segment.torque_nm,
        (segment.end_speed_rpm - segment.start_speed_rpm) / segment.duration_s,
        segment.radial_force_n,
        segment.axial_force_n,
    )


def build_steady_table(steady: Steady) -> Floats:
    """Return the one-row table of a steady load. A stated power gives T = P / ω, in Nm, W and rad/s."""
    torque_nm = 1000 * steady.power_kw / (steady.speed_rpm * RAD_S_PER_RPM) if steady.power_kw else steady.torque_nm
    return np.array([SegmentRow(1, steady.speed_rpm, steady.speed_rpm, torque_nm or 0)], dtype=float)


def estimate_jam_force(table: Floats, column: int) -> JamForce:
    """Estimate the jam force in `column`: its minimum is constant, and the rest is proportional to torque."""
    force_n, peak_nm = table[:, column], float(np.abs(table[:, TORQUE]).max())
    return JamForce(float(force_n.min()), float(np.ptp(force_n)) / peak_nm if peak_nm else 0.0)


def check_inertia(table: Floats, inertia_kgm2: float, *, is_traced: bool) -> None:
    """Raise `InputError` if the torque of a ramp is less than J α for J = `inertia_kgm2`.

    Gravity or friction may assist a ramp, up to the external torque that the rest of the cycle shows.
    """
    if not is_traced and has_steps(table):
        _check_steps(table, inertia_kgm2)
    rows = list(itertools.starmap(SegmentRow, table.tolist()))
    min_change_rpm = _MIN_TRACED_RAMP * float(np.abs(table[:, [START, END]]).max()) if is_traced else 0
    accelerating_fraction = _MIN_FRACTION_TRACED if is_traced else _MIN_FRACTION_ACCELERATING
    external_nm = table[:, TORQUE] - inertia_kgm2 * table[:, ACCELERATION] * RAD_S_PER_RPM
    assisting_nm = {
        direction: np.max(-direction * external_nm[direction * table[:, ACCELERATION] <= 0], initial=0)
        for direction in (-1, 1)
    }
    for (direction, is_accelerating), group in itertools.groupby(rows, key=_classify_ramp):
        ramp = list(group)
        ramp_s = sum(row.duration_s for row in ramp)
        change_rpm = sum(abs(row.end_rpm - row.start_rpm) for row in ramp)
        if not direction or change_rpm < min_change_rpm:
            continue
        needed_nm = inertia_kgm2 * change_rpm * RAD_S_PER_RPM / ramp_s
        stated_nm = sum(abs(row.torque_nm) * row.duration_s for row in ramp) / ramp_s
        if stated_nm + assisting_nm[direction] < needed_nm * (
            accelerating_fraction if is_accelerating else _MIN_FRACTION_DECELERATING
        ):
            start_rpm, end_rpm = ramp[0].start_rpm, ramp[-1].end_rpm
            message = Message(
                "inertia_exceeds_torque",
                t"alone takes {needed_nm:number} Nm to go from {start_rpm:number} to {end_rpm:number} rpm in "
                t"{ramp_s:number} s, but the cycle states {stated_nm:number} Nm. A segment's {'torque_nm':field} is "
                t"the total torque: include the acceleration torque in it, or correct the inertia",
            )
            raise InputError("load_inertia_kgm2", message)


def has_steps(table: Floats) -> bool:
    """Return whether the speed is discontinuous between any two segments, including last to first."""
    starts_rpm: list[float] = table[:, START].tolist()
    return bool(starts_rpm[1:] + starts_rpm[:1] != table[:, END].tolist())


def check_end_speeds(table: Floats) -> tuple[Message, ...]:
    """Return a question if a segment ends at 0 rpm and the next resumes its speed: `end_speed_rpm` may be missing."""
    start, end = table[:, START], table[:, END]
    for index in np.flatnonzero((start != 0) & (end == 0) & (np.roll(start, -1) == start))[:1]:
        speed_rpm = start[index]
        message = Message(
            "end_speed_missing",
            t"The speed falls from {speed_rpm:number} rpm to 0, and jumps back at once; if that segment runs at a "
            t"constant speed, give its {'axis.cycle.segments.end_speed_rpm':field}.",
        )
        return (message,)
    return ()


def _find_unsigned_ramps(table: Floats) -> Indices:
    """Return the indices of decelerations whose positive torque is too large to be gravity or friction."""
    torque_nm, is_steady = table[:, TORQUE], table[:, ACCELERATION] == 0
    threshold_nm = torque_nm[is_steady].max(initial=0) + _STEADY_CHANGE * torque_nm.max()
    return np.flatnonzero((table[:, ACCELERATION] < 0) & (torque_nm > threshold_nm))


def check_torque_signs(table: Floats, inertia_kgm2: float | None) -> tuple[tuple[Message, ...], tuple[Message, ...]]:
    """Return (assumptions, questions) for a cycle whose braking torques may lack their minus sign.

    It is a question if the magnitude of such a torque matches J α for the stated inertia.
    """
    if min(table[:, TORQUE].tolist()) < 0 or not len(ramps := _find_unsigned_ramps(table)):
        return (), ()
    fractions = (inertia_kgm2 or 0) * -table[ramps, ACCELERATION] * RAD_S_PER_RPM / table[ramps, TORQUE]
    matching = ramps[np.abs(fractions - 1) < _INERTIA_MATCH_TOLERANCE]
    ramp = SegmentRow(*table[matching[0] if len(matching) else ramps[0]])
    message = Message(
        "braking_sign_missing",
        t"From {ramp.start_rpm:number} to {ramp.end_rpm:number} rpm, the {ramp.torque_nm:number} Nm act against the "
        t"change of speed, which lowers the motor torque; if they cause the deceleration, give them a minus sign.",
    )
    return ((), (message,)) if len(matching) else ((message,), ())


def describe_speed_steps(table: Floats) -> tuple[Message, ...]:
    before, after = np.roll(table[:, END], 1), table[:, START]
    index = int(np.abs(after - before).argmax())
    if abs(after[index] - before[index]) <= _STEADY_CHANGE * np.abs(table[:, [START, END]]).max():
        return ()
    start_rpm, end_rpm = before[index], after[index]
    message = Message(
        "speed_step",
        t"The speed steps from {start_rpm:number} to {end_rpm:number} rpm, with no torque to accelerate the motor; "
        t"state the ramps to include it.",
    )
    return (message,)


def _check_steps(table: Floats, inertia_kgm2: float) -> None:
    """Raise `InputError` if the speed steps need more impulse, J Δω in Nm s, than the moves' torque supplies."""
    before, after = np.roll(table[:, END], 1), table[:, START]
    gained_rpm = np.where(before * after < 0, np.abs(after), np.maximum(np.abs(after) - np.abs(before), 0))
    is_moving, torque_nm = (table[:, [START, END]] != 0).any(axis=1), np.abs(table[:, TORQUE])
    moving_s = float(table[is_moving, DURATION].sum())
    given_nms = table[is_moving, DURATION] @ torque_nm[is_moving] + moving_s * torque_nm[~is_moving].max(initial=0)
    if (needed_nms := inertia_kgm2 * float(gained_rpm.sum()) * RAD_S_PER_RPM) > given_nms and moving_s:
        index = int(gained_rpm.argmax())
        needed_nm, start_rpm, end_rpm = needed_nms / moving_s, before[index], after[index]
        message = Message(
            "inertia_exceeds_impulse",
            t"alone takes at least {needed_nm:number} Nm for the cycle's steps in speed, such as the one from "
            t"{start_rpm:number} to {end_rpm:number} rpm. State the ramps with their torques, or correct the inertia",
        )
        raise InputError("load_inertia_kgm2", message)


def _classify_ramp(row: SegmentRow) -> tuple[int, bool]:
    return int(np.sign(row.acceleration_rpm_s)), abs(row.end_rpm) > abs(row.start_rpm)


def scale_table(table: Floats, torque_factor: float, speed_factor: float) -> Floats:
    """Multiply torques and forces by `torque_factor`, and speeds and accelerations by `speed_factor`."""
    speed, torque = speed_factor, torque_factor
    return np.asarray(table * SegmentRow(1, speed, speed, torque, speed, torque, torque))


def increase_speed(table: Floats, factor: float, inertia_kgm2: float | None) -> Floats:
    """Multiply the speeds, and the inertial part of each torque, by `factor`. Durations stay constant.

    A cycle does not state the inertial part, so each ramp uses the estimate that gives the highest torque.
    """
    faster = scale_table(table, 1, factor)
    torque_nm, rad_s2 = table[:, TORQUE], table[:, ACCELERATION] * RAD_S_PER_RPM
    if factor <= 1 or not rad_s2.any():
        return faster
    steady_nm = torque_nm[rad_s2 == 0]
    parts_nm = [0 * torque_nm, torque_nm if inertia_kgm2 is None else inertia_kgm2 * rad_s2]
    if len(steady_nm):
        parts_nm += [torque_nm - steady_nm.min(), torque_nm - steady_nm.max()]
    elif np.ptp(rad_s2):
        up, down = rad_s2.argmax(), rad_s2.argmin()
        parts_nm.append((torque_nm[up] - torque_nm[down]) / np.ptp(rad_s2) * rad_s2)
    if inertia_kgm2 is None:  # a move without a steady phase does not reveal its friction
        parts_nm.append(_estimate_move_inertias(table) * rad_s2)
    grown_nm = torque_nm + (factor - 1) * np.array(parts_nm) * (rad_s2 != 0)
    faster[:, TORQUE] = grown_nm[np.abs(grown_nm).argmax(axis=0), np.arange(len(table))]
    if peak_nm := np.abs(torque_nm).max():
        added = (np.abs(faster[:, TORQUE]) - np.abs(torque_nm)) / peak_nm
        faster[:, [RADIAL, AXIAL]] += np.outer(added, table[:, [RADIAL, AXIAL]].max(axis=0))
    return faster


def _label_moves(table: Floats) -> Indices:
    """Return the index of the move or pause that each segment belongs to."""
    direction = np.sign(table[:, START] + table[:, END])
    starts = (table[:, START] == 0) | (direction != np.roll(direction, 1))
    starts[0] = False
    return np.cumsum(starts)


def _estimate_move_inertias(table: Floats) -> Floats:
    """Return J = ΔT / Δα in kg m² per segment, between the steepest start and stop of its move."""
    move, rad_s2 = _label_moves(table), table[:, ACCELERATION] * RAD_S_PER_RPM
    order, ends = np.lexsort((rad_s2, move)), np.cumsum(np.bincount(move))
    down, up = order[np.append(0, ends[:-1])], order[ends - 1]
    has_both = (rad_s2[up] > 0) & (rad_s2[down] < 0)
    inertia_kgm2 = (table[up, TORQUE] - table[down, TORQUE]) / np.where(has_both, rad_s2[up] - rad_s2[down], np.inf)
    return np.asarray(np.maximum(inertia_kgm2, 0)[move])


def estimate_max_inertia_kgm2(table: Floats, *, is_traced: bool) -> float | None:
    """Return the largest inertia that the ramps of any move imply, in kg m²; None if there are no ramps.

    With T = J α + T_0, two phases of a move give J = ΔT / Δα, from their mean torques and accelerations. The start is
    paired with the stop and with the steady phase. If neither pair gives a positive J, it is |T / α|.
    """
    move, direction = _label_moves(table), np.sign(table[:, START] + table[:, END])
    torque_nm, rad_s2 = table[:, TORQUE] * direction, table[:, ACCELERATION] * RAD_S_PER_RPM * direction
    bins, bin_count = 3 * move + 1 + np.sign(rad_s2).astype(np.intp), 3 * (int(move[-1]) + 1)
    time_s, impulse_nms, change_rad_s = (
        np.bincount(bins, table[:, DURATION] * values, bin_count).reshape(-1, 3) for values in (1, torque_nm, rad_s2)
    )
    if is_traced:  # small speed changes may be ripple or jitter
        min_change_rad_s = _MIN_TRACED_RAMP * np.abs(table[:, [START, END]]).max() * RAD_S_PER_RPM
        time_s[:, ::2] *= np.abs(change_rad_s[:, ::2]) >= min_change_rad_s
    time_s[time_s == 0] = np.nan
    (stop_nm, steady_nm, start_nm), (stop_rad_s2, _, start_rad_s2) = (impulse_nms / time_s).T, (change_rad_s / time_s).T
    paired = np.fmax((start_nm - stop_nm) / (start_rad_s2 - stop_rad_s2), (start_nm - steady_nm) / start_rad_s2)
    single = np.fmax(np.abs(start_nm / start_rad_s2), np.abs(stop_nm / stop_rad_s2))
    inertia_kgm2 = float(np.fmax.reduce(np.where(paired > 0, paired, single)))
    return None if math.isnan(inertia_kgm2) else inertia_kgm2


def compute_mean_torques_nm(table: Floats) -> Floats:
    """Return the mean torque of each rest-to-rest move, in which J α cancels. Positive means driving.

    A mean below `_MIN_MEAN_FRACTION` of the move's peak may be rounding error, and is returned as 0.
    """
    move, direction = _label_moves(table), np.sign(table[:, START] + table[:, END])
    start_indices = np.flatnonzero(np.diff(move, prepend=-1))
    is_whole = (table[start_indices, START] == 0) & (table[np.append(start_indices[1:], len(table)) - 1, END] == 0)
    time_s = np.bincount(move, table[:, DURATION])
    mean_nm = np.bincount(move, table[:, DURATION] * table[:, TORQUE] * direction) / time_s
    is_clear = np.abs(mean_nm) > _MIN_MEAN_FRACTION * np.maximum.reduceat(np.abs(table[:, TORQUE]), start_indices)
    return np.asarray(mean_nm * (is_whole & is_clear))


def trim_to_original_travel(faster: Floats, factor: float) -> Floats | None:
    """Shorten the steady segments of `faster`, a cycle scaled by `factor`, to restore each move's travel.

    Ramps and pauses keep their durations. Returns None if no segment can be shortened.
    """
    start, end, steepness = faster[:, START], faster[:, END], np.abs(faster[:, ACCELERATION])
    is_steady = (steepness <= _STEADY_ACCELERATION * steepness.max()) & (abs(end - start) < _STEADY_CHANGE * abs(start))
    if factor <= 1 or not is_steady.any():
        return None
    move, travel = _label_moves(faster), faster[:, DURATION] * np.abs(start + end)
    excess_travel, steady_travel = (
        np.bincount(move, each)[move][is_steady] for each in (travel * (1 - 1 / factor), travel * is_steady)
    )
    shorter = faster.copy()
    shorter[is_steady, DURATION] *= 1 - excess_travel / steady_travel
    return np.asarray(shorter[shorter[:, DURATION] > 0])
