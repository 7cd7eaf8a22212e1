"""Differentiation of a position trace."""

import numpy as np

from gearfit.solver.arrays import Floats
from gearfit.solver.loads.traces.channels import Channel, spread_repeated_times
from gearfit.solver.loads.traces.noise import MAX_NOISE_FRACTION, find_inflections
from gearfit.solver.loads.traces.peaks import find_unresolved_ramp_s

_MIN_SAMPLES, _MIN_ZIGZAGS = 40, 8
# Fractions of the top speed.
_TARGET_NOISE, _AT_REST, _ROUNDING = 0.01, 0.05, 1e-6
_DEVIATION_PER_ZIGZAG = 0.72
# In standard deviations of the noise.
_NOISE_BAND_SIGMAS = 4.0


def derive_speed(position: Channel) -> tuple[Channel, float]:
    """Return the speed in position units per second, and a lower bound on its noise.

    If encoder quantization dominates, differences span several samples, but only if the result still resolves every
    ramp and contains a rest. Otherwise it could smooth away the moves of an undersampled trace.
    """
    is_new = np.append(True, (np.diff(position.time_s) != 0) | (np.diff(position.values) != 0))
    values = position.values[is_new]
    time_s = spread_repeated_times(position.time_s[is_new], values)
    noise, stride = _estimate_scatter(_compute_differences(time_s, values, 1, 0)), 1
    speed = _compute_differences(time_s, values, 1, noise)
    best = (speed, 0.0)
    while noise > _TARGET_NOISE * speed.peak and len(values) > 2 * stride * _MIN_SAMPLES:
        stride, noise = 2 * stride, noise / 2
        speed = _compute_differences(time_s, values, stride, noise)
        rests = np.abs(speed.values).min() <= _AT_REST * speed.peak
        if rests and noise <= MAX_NOISE_FRACTION * speed.peak and find_unresolved_ramp_s(*speed, noise) is None:
            best = speed, noise
    return best


def _estimate_scatter(speed: Channel) -> float:
    """Return the standard deviation of white noise with the same zigzags as `speed`, without an upper limit."""
    bends = np.diff(speed.values, 2)
    zigzags = np.minimum(np.abs(bends[:-1]), np.abs(bends[1:]))[(bends[:-1] * bends[1:] < 0) & ~find_inflections(bends)]
    zigzags = zigzags[zigzags > _ROUNDING * speed.peak]
    return float(np.median(zigzags)) * _DEVIATION_PER_ZIGZAG if len(zigzags) >= _MIN_ZIGZAGS else 0.0


def _compute_differences(time_s: Floats, values: Floats, stride: int, noise: float) -> Channel:
    """Return difference quotients over `stride` samples at the interval midpoints, extrapolated to both ends."""
    ends_s, time_s = time_s[[0, -1]], time_s[::stride]
    speed, middle_s = np.diff(values[::stride]) / np.diff(time_s), (time_s[1:] + time_s[:-1]) / 2
    rest_speed = min(_NOISE_BAND_SIGMAS * noise, _AT_REST * float(np.abs(speed).max()))
    speed = _correct_ramp_starts(middle_s[::-1], _correct_ramp_starts(middle_s, speed, rest_speed)[::-1], rest_speed)[
        ::-1
    ]
    ends = speed[[0, -1]]
    if len(speed) > 1:
        slope = (speed[[1, -2]] - ends) / (middle_s[[1, -2]] - middle_s[[0, -1]])
        top = np.abs(speed).max()
        extrapolated = (ends + slope * (ends_s - middle_s[[0, -1]])).clip(-top, top)
        ends = np.where(extrapolated * ends > 0, extrapolated, 0)
    return Channel(np.concatenate([ends_s[:1], middle_s, ends_s[1:]]), np.concatenate([ends[:1], speed, ends[1:]]))


def _correct_ramp_starts(time_s: Floats, speed: Floats, rest_speed: float) -> Floats:
    """Move the first sample of each ramp onto the ramp's line. Speeds up to `rest_speed` are rest.

    Averaging over an interval makes a ramp start too early, which would lower the means in motion.

    >>> _correct_ramp_starts(np.arange(5.0), np.array([0.01, 0.125, 1, 2, 3]), 0.02).tolist()
    [0.01, 0.0, 1.0, 2.0, 3.0]
    """
    index = np.flatnonzero((np.abs(speed[:-3]) <= rest_speed) & (np.abs(speed[1:-2]) > rest_speed)) + 1
    direction = np.sign(speed[index])
    first, second, third = (direction * speed[index + later] for later in range(3))
    on_the_ramp = second - (third - second) * (time_s[index + 1] - time_s[index]) / (
        time_s[index + 2] - time_s[index + 1]
    )
    sharp = speed.copy()
    sharp[index] = direction * np.where((first < second) & (second < third), on_the_ramp.clip(0, first), first)
    return sharp
