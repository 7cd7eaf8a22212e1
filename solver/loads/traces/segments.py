"""Construction of segments from fitted lines and torque samples. No segment understates its samples."""

from typing import NamedTuple

import numpy as np

from gearfit.solver.arrays import Floats, Indices, Mask
from gearfit.solver.loads.traces.lines import Lines, find_run_starts

# Torques are reordered only within windows of this length, which preserves thermal peaks.
_SORTED_WITHIN_S = 2.0
# A sample within this fraction of a sample interval from a corner lies on the corner.
_CORNER_TOLERANCE = 1e-3
# A slope change above this fraction of the steepest slope is a corner, at which the torque may jump.
_CORNER = 0.3
# The duration of an inserted peak, short enough not to affect any mean.
INSTANT_S = 1e-6
_MIN_DURATION_S = 1e-9
_ROUNDING = 1e-9


class ReducedCycle(NamedTuple):
    """A cycle as arrays with one entry per segment. No segment's speed crosses zero."""

    duration_s: Floats
    start_speed: Floats
    end_speed: Floats
    torque: Floats

    @property
    def mean_speed(self) -> Floats:
        return (self.start_speed + self.end_speed) / 2

    @property
    def top_speed(self) -> Floats:
        return np.maximum(np.abs(self.start_speed), np.abs(self.end_speed))

    @property
    def slope(self) -> Floats:
        return (self.end_speed - self.start_speed) / self.duration_s

    def select_rows(self, indices: Indices | slice) -> ReducedCycle:
        return ReducedCycle._make(column[indices] for column in self)


def build_segments(
    lines: Lines, time_s: Floats, torque: Floats, resolution: float, top: tuple[float, float]
) -> ReducedCycle:
    """Merge the intervals of each line whose torques agree within `resolution` into one segment.

    A segment has their total duration and travel, and their highest torque. `top` is the (time, value) of top speed.
    """
    edges_s = np.union1d(time_s, lines.bounds_s)
    step_s = np.diff(edges_s)
    middle_s = edges_s[:-1] + step_s / 2
    line = lines.find_line_indices(middle_s)
    speed = lines.interpolate_speed(middle_s, line)
    interval_torque = _compute_interval_torques(lines, time_s, torque, edges_s, line)

    scale = float(np.sqrt(step_s @ interval_torque**2 / step_s.sum())) or 1.0
    bin_index = np.sign(interval_torque) * np.ceil(np.arcsinh(np.abs(interval_torque) / scale) / resolution)
    fastest = _find_fastest_interval(edges_s, speed, top[0])
    bin_index[[int(np.abs(interval_torque * speed).argmax()), fastest]] = bin_index.max() + np.array(
        [1, 2]
    )  # never merged
    slope = _assign_slopes(lines, edges_s, line)
    slope[_find_steady_torque_peak(lines, line, np.abs(interval_torque) * (step_s >= _MIN_DURATION_S))] = 0
    window = np.floor((middle_s - lines.bounds_s[line]) / _SORTED_WITHIN_S)
    group = np.zeros(len(line), np.intp)
    group[find_run_starts(line, window, slope)] = 1
    group = group.cumsum()
    order = np.lexsort((bin_index, group))
    start_indices = find_run_starts(bin_index[order], group[order])

    duration_s = np.add.reduceat(step_s[order], start_indices)
    mean = np.add.reduceat((step_s * speed)[order], start_indices) / duration_s
    peak_torque = np.sign(interval_torque[order[start_indices]]) * np.maximum.reduceat(
        np.abs(interval_torque[order]), start_indices
    )
    start, end = _compute_end_speeds(lines, line[order[start_indices]], slope[order[start_indices]] * duration_s, mean)
    index = int(np.flatnonzero(order[start_indices] == fastest)[0])
    lift = np.copysign(max(top[1] - max(abs(start[index]), abs(end[index])), 0), speed[fastest])
    start[index], end[index] = start[index] + lift, end[index] + lift
    in_time = order[start_indices].argsort()
    return ReducedCycle(duration_s, start, end, peak_torque).select_rows(
        in_time[duration_s[in_time] >= _MIN_DURATION_S]
    )


def _find_fastest_interval(edges_s: Floats, speed: Floats, at_s: float) -> int:
    """Return the fastest interval of non-negligible duration near the time `at_s`."""
    beside = (edges_s.searchsorted(at_s) + np.arange(-2, 2)).clip(0, len(speed) - 1)
    has_duration = edges_s[beside + 1] - edges_s[beside] >= _MIN_DURATION_S
    return int(beside[np.where(has_duration, np.abs(speed[beside]), -1).argmax()])


def _find_steady_torque_peak(lines: Lines, line: Indices, torque: Floats) -> Indices:
    """Return the index, if any, of the interval with the highest torque at constant speed, including ramp tails."""
    is_flat = (lines.start == lines.end) & (lines.start != 0)
    is_level = np.pad(is_flat & (lines.slope == 0), 1)
    index = np.flatnonzero((is_flat & (is_level[:-2] | is_level[1:-1] | is_level[2:]))[line])
    return index[[torque[index].argmax()]] if len(index) else index


def _assign_slopes(lines: Lines, edges_s: Floats, line: Indices) -> Floats:
    """Return the slope per interval: the upper bound in a line's middle third, and the chord's slope elsewhere."""
    third_s = lines.duration_s / 3
    is_middle = (edges_s[1:] > (lines.bounds_s[:-1] + third_s)[line]) & (
        edges_s[:-1] < (lines.bounds_s[1:] - third_s)[line]
    )
    chord = np.where(lines.start == lines.end, lines.slope, (lines.end - lines.start) / lines.duration_s)
    return np.where(is_middle, lines.slope[line], chord[line])


def _compute_end_speeds(lines: Lines, line: Indices, rise: Floats, mean: Floats) -> tuple[Floats, Floats]:
    """Return the start and end speeds `mean` ∓ `rise` / 2, shifted so that they do not cross zero."""
    mean = np.where(rise == 0, lines.start[line], np.copysign(np.maximum(np.abs(mean), np.abs(rise) / 2), mean))
    top = np.maximum(np.abs(lines.start), np.abs(lines.end))[line]
    start, end = (
        np.select(
            [np.abs(ends) <= _ROUNDING * top, np.isclose(np.abs(ends), top, _ROUNDING, 0)],
            [0, np.sign(ends) * top],
            ends,
        )
        for ends in (mean - rise / 2, mean + rise / 2)
    )
    return start, end


def _compute_interval_torques(lines: Lines, time_s: Floats, torque: Floats, edges_s: Floats, line: Indices) -> Floats:
    """Return the torque per interval: the larger adjacent sample, or at a corner the extrapolation from its side."""
    slope = lines.slope
    is_sharp = np.abs(np.diff(slope)) > _CORNER * np.abs(slope).max()
    is_corner = is_sharp | (np.diff(np.sign(slope)) != 0)
    phase_of_line = np.append(0, is_corner.cumsum())
    sample_phase, has_inner_sample = _assign_sample_phases(lines, phase_of_line, time_s, torque)
    phase, before = phase_of_line[line], time_s.searchsorted(edges_s[:-1], side="right") - 1
    left, right = torque[before], torque[before + 1]
    has_left, has_right = sample_phase[before] == phase, sample_phase[before + 1] == phase
    larger = np.where(np.abs(left) >= np.abs(right), left, right)
    index = np.flatnonzero((has_left != has_right) & has_inner_sample[phase])
    nearest, away = np.where(has_left[index], before[index], before[index] + 1), np.where(has_left[index], -1, 1)
    corner_s = np.where(has_left[index], edges_s[index + 1], edges_s[index])
    extrapolated = _extrapolate_torque(time_s, torque, sample_phase, nearest + np.outer(np.arange(3), away), corner_s)
    # Do not extrapolate where both acceleration and torque are continuous.
    is_sharp = np.concatenate([[True], is_sharp[is_corner], [True]])[phase[index] + has_left[index]]
    is_continuous = np.abs(left - right)[index] < np.abs(torque[nearest] - torque.take(nearest + away, mode="clip"))
    larger[index] = np.where(is_continuous & ~is_sharp, larger[index], extrapolated)
    return larger


def _extrapolate_torque(
    time_s: Floats, torque: Floats, sample_phase: Indices, samples: Indices, corner_s: Floats
) -> Floats:
    """Extrapolate the torque to `corner_s` if the three `samples` rise towards it; else return the nearest."""
    is_whole = (samples[2] >= 0) & (samples[2] < len(torque))
    samples = np.where(is_whole, samples, samples[0])
    near, middle, far = torque[samples]
    last, previous = near - middle, middle - far
    gain = np.where(last * previous > 0, np.minimum(np.abs(last), 2 * np.abs(previous)) * np.sign(last), 0)
    fraction = np.abs(corner_s - time_s[samples[0]]) / np.abs(time_s[samples[0]] - time_s[samples[1]]).clip(
        _MIN_DURATION_S
    )
    extrapolated = near + gain * fraction.clip(max=1) * (sample_phase[samples[2]] == sample_phase[samples[0]])
    return np.asarray(np.where(np.abs(extrapolated) > np.abs(near), extrapolated, near))


def _assign_sample_phases(lines: Lines, phase_of_line: Indices, time_s: Floats, torque: Floats) -> tuple[Indices, Mask]:
    """Return the phase of each sample, and a mask of the phases that have a sample away from their corners.

    A sample on a corner joins the side with the closer torque, unless that would raise a constant-speed torque.
    """
    near_s = _CORNER_TOLERANCE * np.diff(time_s)
    earlier, later = (
        lines.find_line_indices(time_s - np.append(0, near_s)),
        lines.find_line_indices(time_s + np.append(near_s, 0)),
    )
    sample_phase, is_inside = phase_of_line[later], phase_of_line[earlier] == phase_of_line[later]
    has_inner_sample = np.zeros(phase_of_line[-1] + 1, bool)
    has_inner_sample[sample_phase[1:-1][is_inside[1:-1]]] = True
    index = np.flatnonzero(~is_inside[1:-1]) + 1
    is_level_before, is_level_after = lines.slope[earlier[index]] == 0, lines.slope[later[index]] == 0
    here, before, after = torque[index], torque[index - 1], torque[index + 1]
    joins_previous = np.abs(here - before) < np.abs(here - after)
    joins_previous &= ~(is_level_before & ~is_level_after & (np.abs(here) > np.abs(before)))
    joins_previous |= is_level_after & ~is_level_before & (np.abs(here) > np.abs(after))
    sample_phase[index] = phase_of_line[np.where(joins_previous, earlier[index], later[index])]
    return sample_phase, has_inner_sample
