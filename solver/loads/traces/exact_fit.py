"""Piecewise linear fit of a speed signal without noise."""

import numpy as np

from gearfit.solver.arrays import Floats
from gearfit.solver.loads.traces.lines import Lines, find_run_starts
from gearfit.solver.loads.traces.peaks import raise_peaks

# Slopes that differ by less than this fraction are equal apart from rounding.
_SLOPE_TOLERANCE = 0.002
_LINEARITY_TOLERANCE = 0.02
# Slopes are binned logarithmically down to this fraction of the steepest, and linearly below.
_MIN_SLOPE_FRACTION = 0.02


def fit_exact_lines(
    time_s: Floats, speed: Floats, speed_range: tuple[float, float], resolution: float, *, are_corners: bool
) -> Lines:
    """Merge adjacent intervals whose slopes agree within `resolution` into one line with the steepest slope.

    `speed_range` is the speed up to which the axis is at rest, and the maximum speed of an inserted corner.
    """
    rest_speed, ceiling = speed_range
    speed = np.where(np.abs(speed) <= rest_speed, 0, speed)
    sample_s = float(np.median(np.diff(time_s)))
    if not are_corners:
        time_s, speed = _insert_corners(time_s, _zero_residual_speeds(speed), ceiling)
    slope = np.diff(speed) / np.diff(time_s)
    scale = _MIN_SLOPE_FRACTION * float(np.abs(slope).max()) or 1.0
    bin_index = np.round(np.arcsinh(slope / scale) / resolution)
    start_indices = find_run_starts(bin_index, np.sign(slope), np.sign(speed[1:] + speed[:-1]))
    knots = np.append(start_indices, len(slope))
    chord = np.diff(speed[knots]) / np.diff(time_s[knots])
    steepest = np.maximum.reduceat(np.abs(slope if are_corners else raise_peaks(slope)), start_indices)
    is_straight = steepest <= np.abs(chord) * (1 + _SLOPE_TOLERANCE)
    bends = (chord[:-1] * chord[1:] > 0) & (np.abs(np.diff(chord)) > _LINEARITY_TOLERANCE * np.abs(chord[1:]))
    is_curved = (np.append(bends, False) | np.append(False, bends)) & (not are_corners)
    return Lines(
        time_s[knots],
        speed[knots[:-1]],
        speed[knots[1:]],
        np.where(is_straight, chord, np.sign(chord) * steepest),
        np.where(is_curved, sample_s, 0),
    )


def _zero_residual_speeds(speed: Floats) -> Floats:
    """Zero a negligible speed next to a rest, which would otherwise extend the motion by one sample.

    >>> _zero_residual_speeds(np.array([20, 10, 0.01, 0, 0])).tolist()
    [20.0, 10.0, 0.0, 0.0, 0.0]
    """
    magnitude = np.pad(np.abs(speed), 1, mode="edge")
    slower, faster = np.minimum(magnitude[:-2], magnitude[2:]), np.maximum(magnitude[:-2], magnitude[2:])
    return np.where((slower == 0) & (magnitude[1:-1] <= 2 * _SLOPE_TOLERANCE * faster), 0, speed)


def _insert_corners(time_s: Floats, speed: Floats, ceiling: float) -> tuple[Floats, Floats]:
    """Insert the intersection of the adjacent lines wherever a ramp starts or ends between two samples."""
    step_s = np.diff(time_s)
    slope = np.diff(speed) / step_s
    padded = np.pad(slope, 2, mode="edge")
    far_left, left, _, right, far_right = (padded[index : index + len(slope)] for index in range(5))
    turn = np.abs(left - right)
    is_between = (slope - left) * (right - slope) > _SLOPE_TOLERANCE * turn**2
    are_straight = np.maximum(np.abs(far_left - left), np.abs(far_right - right)) <= _LINEARITY_TOLERANCE * turn
    is_corner = is_between & (are_straight | (left == 0) | (right == 0))
    index = np.flatnonzero(is_corner & ~np.append(False, is_corner[:-1]))
    after_s = step_s[index] * (slope[index] - right[index]) / (left[index] - right[index])
    corner = np.where(right[index] == 0, speed[index + 1], speed[index] + left[index] * after_s)
    is_low = np.abs(corner) <= ceiling
    insert_indices, corner_s = index[is_low] + 1, time_s[index] + after_s
    return np.insert(time_s, insert_indices, corner_s[is_low]), np.insert(speed, insert_indices, corner[is_low])
