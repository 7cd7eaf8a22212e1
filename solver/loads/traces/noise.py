"""Noise estimation. An underestimate only preserves detail, so ambiguous cases use the lower value."""

from typing import NamedTuple

import numpy as np

from gearfit.solver.arrays import Floats, Mask

# Bounds in standard deviations for five million samples: on one sample's error, and on a difference of two.
MAX_SAMPLE_SIGMAS, MAX_DIFFERENCE_SIGMAS = 5.5, 8.0
# Scatter above this fraction of the peak is indistinguishable from undersampled motion.
MAX_NOISE_FRACTION = 0.04
_MIN_ZIGZAGS = 8
# For unit white noise: the median smaller magnitude in a zigzag, and the median second difference.
_WHITE_ZIGZAG, _WHITE_BEND = 0.57, 0.6745
_FILTER_LAGS = (4, 8, 16, 32)
_SAMPLES_PER_LAG = 40
_PLATEAU_RATIO = 1.25
# The second difference changes sign in 73 % of samples for white noise, and rarely for a smooth curve.
_ROUGH_FRACTION = 0.35
_CONSECUTIVE_ZIGZAGS, _CONSECUTIVE_FRACTION = 4, 0.05
_HIGH_VALUE_FRACTION = 0.1
_ROUNDING = 1e-9


class Noise(NamedTuple):
    deviation: float = 0.0
    """The standard deviation of one sample."""
    fit_deviation: float = 0.0
    """The deviation of white noise with the same effect on a line fit; larger if the drive filters the signal."""

    def scale_deviations(self, factor: float) -> Noise:
        return Noise(self.deviation * factor, self.fit_deviation * factor)


def estimate_noise(time_s: Floats, values: Floats, *, may_jump: bool = False) -> Noise:
    """Estimate the noise from zigzags: consecutive second differences of opposite sign.

    Smooth curves and resolved corners have none. With `may_jump`, isolated zigzags count as steps in the signal.
    """
    peak = float(np.abs(values).max())
    second_differences = _compute_second_differences(time_s, values, 1)
    sizes = np.minimum(np.abs(second_differences[:-1]), np.abs(second_differences[1:]))
    zigzags = (
        (second_differences[:-1] * second_differences[1:] < 0)
        & (sizes > _ROUNDING * peak)
        & ~find_inflections(second_differences)
    )
    if may_jump and np.count_nonzero(erode_mask(zigzags, _CONSECUTIVE_ZIGZAGS)) < _CONSECUTIVE_FRACTION * zigzags.sum():
        return Noise()
    is_fast = np.abs(values[1:-2]) > _HIGH_VALUE_FRACTION * peak  # many drives have less noise at rest
    groups = (sizes[zigzags & side] for side in (is_fast, ~is_fast))
    estimates = [float(np.median(group)) / _WHITE_ZIGZAG for group in groups if len(group) >= _MIN_ZIGZAGS]
    white = max((estimate for estimate in estimates if estimate <= MAX_NOISE_FRACTION * peak), default=0.0)
    if white and zigzags.mean() > _ROUGH_FRACTION:
        filtered = _estimate_filtered_noise(time_s, values)
        if _PLATEAU_RATIO * white < filtered <= MAX_NOISE_FRACTION * peak:
            return Noise(filtered, filtered**2 / white)
    return Noise(white, white)


def is_rough(time_s: Floats, values: Floats) -> bool:
    """Return whether the high values zigzag throughout, which distinguishes noise from a few consecutive steps."""
    second_differences, peak = _compute_second_differences(time_s, values, 1), float(np.abs(values).max())
    zigzags = (second_differences[:-1] * second_differences[1:] < 0) & (
        np.abs(second_differences[1:]) > _ROUNDING * peak
    )
    is_high = np.abs(values[1:-2]) > _HIGH_VALUE_FRACTION * peak
    return bool(np.count_nonzero(zigzags & is_high) > _ROUGH_FRACTION * np.count_nonzero(is_high))


def find_inflections(second_differences: Floats) -> Mask:
    """Mark the pairs of second differences whose signs continue on both sides, as in the middle of an S-curve."""
    padded = np.pad(second_differences, 1)
    return np.asarray((padded[:-3] * second_differences[:-1] > 0) & (padded[3:] * second_differences[1:] > 0))


def erode_mask(mask: Mask, count: int) -> Mask:
    """Return True where `mask` is true throughout a centred window of `count` entries."""
    padded = np.pad(mask, (count // 2, (count - 1) // 2))
    return np.asarray(np.logical_and.reduce([padded[index : index + len(mask)] for index in range(count)]))


def _estimate_filtered_noise(time_s: Floats, values: Floats) -> float:
    """Return the level at which second differences plateau with increasing lag, or 0. Those of motion keep growing."""
    lags = [lag for lag in _FILTER_LAGS if len(values) > _SAMPLES_PER_LAG * lag]
    shorter = np.inf
    for lag in lags:
        longer = float(np.median(np.abs(_compute_second_differences(time_s, values, lag)))) / _WHITE_BEND
        if shorter / _PLATEAU_RATIO <= longer <= shorter * _PLATEAU_RATIO:
            return longer
        shorter = longer
    return 0.0


def _compute_second_differences(time_s: Floats, values: Floats, lag: int) -> Floats:
    """Return each sample's residual from the line through its neighbours at `lag`, scaled to unit noise gain."""
    before, index, after = slice(-2 * lag), slice(lag, -lag), slice(2 * lag, None)
    fraction = (time_s[index] - time_s[before]) / (time_s[after] - time_s[before])
    residual = values[index] - values[before] - fraction * (values[after] - values[before])
    return np.asarray(residual / np.sqrt(1 + fraction**2 + (1 - fraction) ** 2))
