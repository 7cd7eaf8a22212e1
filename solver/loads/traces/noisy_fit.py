"""Piecewise linear fit of a noisy speed signal. Each slope includes a margin for its uncertainty."""

import numpy as np

from gearfit.solver.arrays import Floats, Indices
from gearfit.solver.loads.traces.lines import Lines
from gearfit.solver.loads.traces.noise import MAX_DIFFERENCE_SIGMAS, MAX_SAMPLE_SIGMAS, Noise
from gearfit.solver.loads.traces.pieces import (
    MAX_MERGE_COST,
    Pieces,
    find_cheapest_merges,
    find_initial_cuts,
    fit_pieces,
    merge_pieces,
)

_ITERATIONS = 4
# In standard errors: the threshold for a non-zero slope or speed, and the margin added to a slope.
_SIGNIFICANCE, _MARGIN = 4.0, 3.0
_MIN_CORE_SAMPLES = 5
# A fitted slope is a weighted mean of local slopes, at this mean distance from the centre (fraction of length).
_MEAN_CENTER_OFFSET = 3 / 16
# A line that changes by fewer standard deviations than this has constant speed.
_MAX_STEADY_DRIFT = 2.0


def fit_noisy_lines(time_s: Floats, speed: Floats, noise: Noise, rest_speed: float, torque_steps: Indices) -> Lines:
    """Fit lines to `speed`. `torque_steps` indexes the samples after torque jumps; up to `rest_speed` is rest."""
    unit = noise.fit_deviation
    values = speed / unit
    pieces = merge_pieces(fit_pieces(time_s, values, find_initial_cuts(time_s, values)))
    for _ in range(_ITERATIONS):
        pieces = fit_pieces(time_s, values, _split_at_intersections(time_s, pieces))
        pieces = merge_pieces(fit_pieces(time_s, values, _drop_corner_pieces(time_s, values, pieces)))
    pieces = fit_pieces(time_s, values, _snap_to_torque_steps(time_s, pieces, torque_steps))
    slope, core = _get_significant_slopes(pieces), _fit_cores(time_s, values, pieces)
    is_still = (slope == 0) & (np.abs(core.value) <= np.maximum(_SIGNIFICANCE / np.sqrt(core.size), rest_speed / unit))
    pieces = pieces._replace(value=np.where(is_still, 0, pieces.value))
    steepest = np.maximum(*(np.abs(fit.slope) + _MARGIN * fit.slope_error for fit in (pieces, core)))
    steepest += _compute_crest_margins(pieces, slope, core)
    # A truncated ramp at either end has a large error, so cap its slope unless it is significantly the steepest.
    if (inner := steepest[1:-1][slope[1:-1] != 0]).size:
        own, error = np.abs(slope[[0, -1]]), pieces.slope_error[[0, -1]]
        max_slope = np.where(own - _MARGIN * error > inner.max(), np.inf, np.maximum(own, inner.max()))
        steepest[[0, -1]] = np.minimum(steepest[[0, -1]], max_slope)
    bounds_s, start, end, steepest = _join_pieces(time_s, pieces, np.sign(slope) * steepest)
    is_ramp = start != end
    start, end = (np.where(is_ramp & (np.abs(ends) * unit <= noise.deviation), 0, ends) for ends in (start, end))
    return Lines(
        bounds_s, start * unit, end * unit, steepest * unit, _estimate_tails_s(time_s, bounds_s, steepest, torque_steps)
    )


def _get_significant_slopes(pieces: Pieces) -> Floats:
    """Return the slopes, with 0 where the slope or the total drift is not significant."""
    drift = np.abs(pieces.slope) * np.sqrt(12 * pieces.time_time / pieces.size)
    return np.where(
        (np.abs(pieces.slope) <= _SIGNIFICANCE * pieces.slope_error) | (drift < _MAX_STEADY_DRIFT), 0, pieces.slope
    )


def _evaluate_lines(pieces: Pieces, time_s: Floats) -> Floats:
    return np.asarray(pieces.value + _get_significant_slopes(pieces) * (time_s - pieces.time))


def _find_intersections_s(left: Pieces, right: Pieces, default_s: Floats) -> Floats:
    closing = _get_significant_slopes(left) - _get_significant_slopes(right)
    gap = _evaluate_lines(right, default_s) - _evaluate_lines(left, default_s)
    return np.asarray(default_s + np.divide(gap, closing, out=np.zeros(len(gap)), where=closing != 0))


def _split_at_intersections(time_s: Floats, pieces: Pieces) -> Indices:
    """Return start indices moved to the intersection with the previous line, if it lies between their centres."""
    left, right = pieces.select_rows(slice(-1)), pieces.select_rows(slice(1, None))
    intersection_s = _find_intersections_s(left, right, time_s[right.first])
    is_near = (left.time < intersection_s) & (intersection_s < right.time)
    return np.unique(np.append(0, np.where(is_near, time_s.searchsorted(intersection_s), right.first)))


def _drop_corner_pieces(time_s: Floats, values: Floats, pieces: Pieces) -> Indices:
    """Return the start indices without the pieces whose samples the neighbouring lines fit equally well."""
    count = len(pieces.first)
    own = np.arange(count)
    before, after = (own - 1).clip(min=0), (own + 1).clip(max=count - 1)
    ends = np.append(pieces.first[1:], len(values))
    intersection = time_s.searchsorted(
        _find_intersections_s(pieces.select_rows(before), pieces.select_rows(after), pieces.time)
    ).clip(pieces.first, ends)
    slope = _get_significant_slopes(pieces)

    def compute_squared_error(line: Indices) -> Floats:
        residual = values - pieces.value[line] - slope[line] * (time_s - pieces.time[line])
        return np.add.reduceat(residual**2, pieces.first)

    shared = np.repeat(
        np.ravel([before, after], "F"), np.ravel([intersection - pieces.first, ends - intersection], "F")
    )
    cost = compute_squared_error(shared) - compute_squared_error(np.repeat(own, ends - pieces.first))
    removed = find_cheapest_merges(cost[1:-1]) + 1
    start_indices = pieces.first.copy()
    start_indices[removed] = start_indices[removed + 1] = intersection[removed]
    return np.unique(start_indices)


def _snap_to_torque_steps(time_s: Floats, pieces: Pieces, steps: Indices) -> Indices:
    """Return start indices moved to the nearest torque jump that is consistent with both adjacent lines."""
    if not len(steps):
        return pieces.first
    left, right = pieces.select_rows(slice(-1)), pieces.select_rows(slice(1, None))
    after = steps.searchsorted(right.first).clip(max=len(steps) - 1)
    best, min_gap = right.first, np.full(len(right.first), MAX_SAMPLE_SIGMAS)
    for step in (steps[(after - 1).clip(min=0)], steps[after]):
        gaps = [_evaluate_lines(left, at_s) - _evaluate_lines(right, at_s) for at_s in (time_s[step - 1], time_s[step])]
        apart = np.where(gaps[0] * gaps[1] < 0, 0, np.abs(gaps).min(axis=0))
        is_better = (left.time < time_s[step]) & (time_s[step] <= right.time) & (apart < min_gap)
        best, min_gap = np.where(is_better, step, best), np.where(is_better, apart, min_gap)
    return np.unique(np.append(0, best))


def _fit_cores(time_s: Floats, values: Floats, pieces: Pieces) -> Pieces:
    """Fit the middle third of each piece, which has an S-curve's steepest part and excludes adjacent ramp tails."""
    size = pieces.size.astype(np.intp)
    margin = np.minimum(size // 3, (size - _MIN_CORE_SAMPLES) // 2).clip(min=0)
    begins = pieces.first + margin
    start_indices = np.unique(np.concatenate([pieces.first, begins, (pieces.first + size - margin)]))
    parts = fit_pieces(time_s, values, start_indices[start_indices < len(values)])
    return parts.select_rows(parts.first.searchsorted(begins))


def _compute_crest_margins(pieces: Pieces, slope: Floats, core: Pieces) -> Floats:
    """Return the excess of an S-curve's peak slope over its core slope, extrapolating the adjacent jerk."""
    gain = np.where(slope[:-1] * slope[1:] > 0, np.diff(np.abs(slope)) / np.diff(pieces.time), 0)
    rising, falling = np.append(0, gain), np.append(-gain, 0)
    jerk = np.where(np.minimum(rising, falling) >= 0, np.maximum(rising, falling), 0)
    return np.asarray(jerk * _MEAN_CENTER_OFFSET * np.sqrt(12 * core.time_time / core.size))


def _join_pieces(time_s: Floats, pieces: Pieces, steepest: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """Return bounds, start speeds, end speeds and slopes. An extra line bridges pieces that do not intersect."""
    left, right = pieces.select_rows(slice(-1)), pieces.select_rows(slice(1, None))
    before_s, after_s = time_s[right.first - 1], time_s[right.first]
    intersection_s = _find_intersections_s(left, right, (before_s + after_s) / 2).clip(before_s, after_s)
    is_apart = (
        np.abs(_evaluate_lines(left, intersection_s) - _evaluate_lines(right, intersection_s)) > MAX_DIFFERENCE_SIGMAS
    )
    from_s = np.append(time_s[0], np.where(is_apart, after_s, intersection_s))
    to_s = np.append(np.where(is_apart, before_s, intersection_s), time_s[-1])
    start, end = _evaluate_lines(pieces, from_s), _evaluate_lines(pieces, to_s)
    index = np.flatnonzero(is_apart)
    rise = start[index + 1] - end[index]
    bridges = (
        to_s[index],
        end[index],
        start[index + 1],
        (rise + np.sign(rise) * _MARGIN) / (after_s - before_s)[index],
    )
    from_s, start, end, slope = (
        np.insert(column, index + 1, bridge)
        for column, bridge in zip((from_s, start, end, steepest), bridges, strict=True)
    )
    has_duration = np.diff(from_s, append=time_s[-1]) > 0
    return np.append(from_s[has_duration], time_s[-1]), start[has_duration], end[has_duration], slope[has_duration]


def _estimate_tails_s(time_s: Floats, bounds_s: Floats, slope: Floats, torque_steps: Indices) -> Floats:
    """Return the rounding time that noise may mask at each ramp's ends; 0 if a torque jump marks a corner.

    A parabola over n samples, leading into a slope of s deviations per sample, adds s² n³ / 320 to the squared error.
    """
    sample_s = float(np.median(np.diff(time_s)))
    is_sharp = np.isin(time_s.searchsorted(bounds_s), np.concatenate([torque_steps, torque_steps - 1]))
    is_blurred = (slope != 0) & ~is_sharp[:-1] & ~is_sharp[1:]
    rounded = np.cbrt(320 * MAX_MERGE_COST / np.where(is_blurred, slope * sample_s, np.inf) ** 2)
    return np.asarray(np.minimum(rounded * sample_s, np.diff(bounds_s)) / 2)
