"""Count load cycles per hour as makers do. One request cycle can contain many, such as a return move or a trace."""

import numpy as np

from gearfit.solver.arrays import TOLERANCE, Floats, Indices, Mask
from gearfit.solver.choices.case import Case, cache_per_motion
from gearfit.solver.loads.cycle import START
from gearfit.solver.rules.thermal_window import THERMAL_WINDOW_S

_HOUR_S = 3600


def count_cycles_per_hour(case: Case, above_nm: Floats) -> Floats:
    """Return the hourly rate of starts from rest, or of same-sign peaks above `above_nm` if that is higher."""
    if case.load.is_continuous:
        return np.zeros(len(above_nm))
    cycle, starts = case.cycle, _mask_starts(case)
    levels_nm, counts = _tabulate_peak_counts(cycle.torque_nm)
    repeats, level_index = _HOUR_S / cycle.cycle_time_s, levels_nm.searchsorted(above_nm * TOLERANCE, side="right")
    hourly: Floats = np.maximum(counts, int(np.count_nonzero(starts)) or 1) * repeats
    if cycle.cycle_time_s > THERMAL_WINDOW_S:  # the hour with the most events counts, not the mean
        step_nm = cycle.torque_nm - _shift_segments(cycle.torque_nm)
        max_steps = max(_count_max_per_hour(case, step_nm > 0), _count_max_per_hour(case, step_nm < 0))
        busiest = np.maximum(np.minimum(counts * np.ceil(repeats), max_steps), _count_max_per_hour(case, starts))
        hourly = np.maximum(hourly, busiest)
    return hourly[level_index]


@cache_per_motion
def _mask_starts(case: Case) -> Mask:
    """Return the segments in which a move starts, from rest or by a reversal."""
    direction = np.sign(case.cycle.mean_rpm)
    starts: Mask = (direction != 0) & ((case.load.table[:, START] == 0) | (direction != _shift_segments(direction)))
    return starts


def _shift_segments(values: Floats) -> Floats:
    """Return the value of each segment's predecessor in the periodic cycle."""
    return np.concatenate((values[-1:], values[:-1]))


def _count_max_per_hour(case: Case, counts: Mask) -> int:
    """Return the maximum number of segments in the mask `counts` that start within one hour."""
    durations_s = case.cycle.duration_s
    times_s = (durations_s.cumsum() - durations_s)[counts]
    cycles, ends_s = np.divmod(times_s + _HOUR_S / TOLERANCE, case.cycle.cycle_time_s)
    within = cycles * len(times_s) + times_s.searchsorted(ends_s) - np.arange(len(times_s))
    return int(within.max(initial=0))


def _tabulate_peak_counts(torque_nm: Floats) -> tuple[Floats, Indices]:
    """Return the sorted torque magnitudes, and a count for the levels below the first and from each of them on.

    A count is the maximum number of outward crossings, in one direction, of that level or any higher one.

    >>> [column.tolist() for column in _tabulate_peak_counts(np.array([5.0, 2, 9, 0]))]
    [[0.0, 2.0, 5.0, 9.0], [2, 2, 2, 1, 0]]
    """
    levels_nm, before_nm = np.sort(np.abs(np.concatenate(([0], torque_nm)))), _shift_segments(torque_nm)
    counts = np.zeros(len(levels_nm), dtype=np.intp)
    for starts_nm, ends_nm in ((before_nm, torque_nm), (-before_nm, -torque_nm)):
        # A step that does not rise gets an empty interval.
        lows_nm, highs_nm = np.minimum(starts_nm, ends_nm), ends_nm.copy()
        lows_nm.sort()
        highs_nm.sort()
        counts = np.maximum(
            counts, lows_nm.searchsorted(levels_nm, "right") - highs_nm.searchsorted(levels_nm, "right")
        )
    return levels_nm[1:], np.maximum.accumulate(counts[::-1])[::-1]
