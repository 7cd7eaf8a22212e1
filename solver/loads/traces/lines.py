"""A traced speed as a piecewise linear function of time."""

from typing import NamedTuple

import numpy as np

from gearfit.solver.arrays import Floats, Indices, Mask

# Speed is constant if it varies by less than this fraction of itself, and of the steepest slope.
_STEADY_FRACTION = 0.02
_MIN_LENGTH_FRACTION = 1e-6
NEGLIGIBLE_SLOPE_FACTOR = 1e-4


class Lines(NamedTuple):
    bounds_s: Floats
    """The start time of each line, followed by the end time of the last."""
    start: Floats
    end: Floats
    slope: Floats
    """Upper bound on the true slope; at least as steep as the chord from `start` to `end`."""
    tail_s: Floats
    """The time by which an unresolved rounded corner may extend a ramp at each end."""

    @property
    def duration_s(self) -> Floats:
        return np.diff(self.bounds_s)

    def find_line_indices(self, time_s: Floats) -> Indices:
        return np.asarray((self.bounds_s.searchsorted(time_s, side="right") - 1).clip(0, len(self.start) - 1))

    def interpolate_speed(self, time_s: Floats, line: Indices | np.intp) -> Floats:
        fraction = (time_s - self.bounds_s[line]) / self.duration_s[line]
        return np.asarray(self.start[line] + fraction * (self.end - self.start)[line])


def find_run_starts(*keys: Floats | Indices | Mask) -> Indices:
    """Return index 0 and each index at which any of `keys` changes."""
    changes = np.logical_or.reduce([key[1:] != key[:-1] for key in keys])
    return np.flatnonzero(np.append(True, changes))


def cut_at_reversals(lines: Lines) -> Lines:
    """Split each line whose speed changes sign at the zero crossing."""
    bounds_s, start, end, slope, tail_s = lines
    crossing = start * end < 0
    is_rounding = np.minimum(np.abs(start), np.abs(end)) < _MIN_LENGTH_FRACTION * np.abs(end - start)
    start, end = (
        np.where(crossing & is_rounding & (np.abs(one) < np.abs(other)), 0, one)
        for one, other in ((start, end), (end, start))
    )
    index = np.flatnonzero(crossing & ~is_rounding)
    zero_s = bounds_s[index] + lines.duration_s[index] * start[index] / (start[index] - end[index])
    return Lines(
        np.insert(bounds_s, index + 1, zero_s),
        np.insert(start, index + 1, 0),
        np.insert(end, index, 0),
        np.insert(slope, index, slope[index]),
        np.insert(tail_s, index, tail_s[index]),
    )


def flatten_steady_lines(lines: Lines, min_duration_s: float) -> Lines:
    """Make nearly constant speeds exactly constant, because Parker's method needs the torque at constant speed."""
    _, start, end, slope, _ = lines
    is_gentle = np.abs(slope) <= _STEADY_FRACTION * np.abs(slope).max()
    steep = np.pad(np.where(is_gentle, 0, slope), 1)
    is_ramp_rounding = (np.maximum(slope * steep[:-2], slope * steep[2:]) > 0) & (lines.duration_s < min_duration_s)
    is_gentle &= ~is_ramp_rounding
    start_indices = find_run_starts(is_gentle)
    highest, lowest = (pick.reduceat(pick(start, end), start_indices) for pick in (np.maximum, np.minimum))
    holds = highest - lowest <= _STEADY_FRACTION * np.abs(highest)
    holds &= np.add.reduceat(lines.duration_s, start_indices) >= min_duration_s
    is_steady = is_gentle & np.repeat(holds, np.diff(start_indices, append=len(start)))
    faster = np.where(np.abs(start) > np.abs(end), start, end)
    start, end = (np.where(is_steady, faster, ends) for ends in (start, end))
    before, after = np.append(0, slope[:-1]), np.append(slope[1:], 0)
    is_in_a_ramp = (slope == 0) & (start != 0) & (before * after > 0) & (lines.duration_s < min_duration_s)
    return lines._replace(
        start=start, end=end, slope=np.select([is_in_a_ramp, is_steady], [NEGLIGIBLE_SLOPE_FACTOR * before, 0], slope)
    )


def add_ramp_tails(lines: Lines) -> Lines:
    """Give the ends of each constant-speed line a negligible slope, for the tails of the adjacent ramps.

    This avoids understating the acceleration time, without lowering the mean speed in motion.
    """
    bounds_s, start, end, slope, tail_s = lines
    is_constant, max_tail_s = (slope == 0) & (start != 0), lines.duration_s / 3
    head_s = np.minimum(2 * np.append(0, tail_s[:-1]), max_tail_s) * is_constant
    foot_s = np.minimum(2 * np.append(tail_s[1:], 0), max_tail_s) * is_constant
    parts_s = np.column_stack([bounds_s[:-1], bounds_s[:-1] + head_s, bounds_s[1:] - foot_s]).ravel()
    exists = np.column_stack([head_s > 0, np.ones(len(start), bool), foot_s > 0]).ravel()
    slopes = np.column_stack(
        [NEGLIGIBLE_SLOPE_FACTOR * np.roll(slope, 1), slope, NEGLIGIBLE_SLOPE_FACTOR * np.roll(slope, -1)]
    ).ravel()
    start, end, tail_s = (np.repeat(column, 3)[exists] for column in (start, end, tail_s))
    return Lines(np.append(parts_s[exists], bounds_s[-1]), start, end, slopes[exists], tail_s)


def estimate_unresolved_running_s(lines: Lines, noise: float) -> float:
    """Return the total time that `lines` count as rest but that may belong to an adjacent ramp."""
    rests = (lines.start == 0) & (lines.end == 0)
    uncertainty_s = np.minimum(noise / np.where(lines.slope == 0, np.inf, np.abs(lines.slope)), lines.duration_s)
    hidden_s = np.maximum(lines.tail_s, uncertainty_s)
    return float(hidden_s[:-1] @ rests[1:] + hidden_s[1:] @ rests[:-1])
