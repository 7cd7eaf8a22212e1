"""Estimation of peaks between samples. A peak is resolved if three consecutive samples are close to it."""

import numpy as np

from gearfit.solver.arrays import Floats, Indices
from gearfit.solver.loads.traces.noise import MAX_DIFFERENCE_SIGMAS

# Maximum relative drop of those three samples from the peak. The peak's error is then at most half of this.
MAX_DROP = 0.04
# Speed changes below this fraction of the top speed need not be resolved.
_SMALL_CHANGE = 0.02
# With fewer than five sample intervals in a full ramp, slopes can agree by chance.
_MAX_CHANGE = 0.21
# An apex is unresolved if it may exceed the fastest sample by this fraction.
_MAX_APEX_EXCESS = 0.02
_SAME_PEAK = 0.99
_CONSECUTIVE_SAMPLES = 3
_SMALL_JUMP, _MIN_JUMP_RATIO = 0.1, 2.0
# Noise below this fraction of the largest sample-to-sample change is numeric rounding.
ROUNDING = 3e-4
# A peak's shape is identified if its slope per sample, relative to its height, and its curvature meet these limits.
_MAX_CREST_SLOPE, _CURVATURE_TOLERANCE, _LINEARITY_TOLERANCE = 0.25, 0.3, 0.05


def compute_peak_drops(values: Floats, noise: float = 0.0) -> Floats:
    """Return, per local peak, the smallest drop within any three consecutive samples that include it; else 0.

    A triangular peak exceeds its highest sample by at most half of that drop.

    >>> compute_peak_drops(np.array([0.0, 5, 5, 5, -7, -8, -9, -8, -7])).tolist()
    [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0]
    """
    padded, sign = np.pad(values, 2), np.sign(values)
    index = np.flatnonzero((sign != 0) & (sign * (values - padded[1:-3]) >= 0) & (sign * (values - padded[3:-1]) >= 0))
    far_left, left, magnitude, right, far_right = (sign[index] * padded[index + later] for later in range(5))
    lowest = np.maximum.reduce([np.minimum(far_left, left), np.minimum(left, right), np.minimum(right, far_right)])
    drop = np.maximum(magnitude - lowest, 0)
    if not noise:  # an asymmetric apex
        tip = np.maximum(
            _intersect_flanks(far_left, left, magnitude, right), _intersect_flanks(left, magnitude, right, far_right)
        )
        drop = np.maximum(drop, 2 * (tip - magnitude))
    all_drops = np.zeros(len(values))
    all_drops[index] = drop
    return all_drops


def _intersect_flanks(first: Floats, second: Floats, third: Floats, fourth: Floats) -> Floats:
    """Return the value where the rising and falling flanks intersect between `second` and `third`; else 0."""
    rise, fall = second - first, third - fourth
    share = np.divide(third - second + fall, rise + fall, out=np.zeros(len(rise)), where=(rise > 0) & (fall > 0))
    return np.where((share > 0) & (share < 1), second + rise * share, 0)


def raise_peaks(values: Floats) -> Floats:
    """Return noise-free `values` with each resolved peak raised to its upper bound between samples."""
    drop, excess = compute_peak_drops(values), estimate_crest_excess(values)
    unknown = np.where(drop <= MAX_DROP * np.abs(values), drop / 2, 0)
    return np.asarray(values + np.sign(values) * np.where(excess > 0, excess, unknown))


def estimate_crest_excess(values: Floats) -> Floats:
    """Return the excess of each noise-free peak over its highest sample; 0 if its shape is not identified.

    The identified shapes are a parabola and a triangle. Each sample may be a mean over its interval.

    >>> estimate_crest_excess(np.array([14.0, 16, 18, 19.5, 18, 16, 14])).tolist()
    [0.0, 0.0, 0.0, 0.5, 0.0, 0.0, 0.0]
    """
    sign, excess = np.sign(values), np.zeros(len(values))
    index = 3 + np.flatnonzero(
        ((sign[1:-1] * np.diff(values)[:-1] > 0) & (sign[1:-1] * np.diff(values)[1:] <= 0))[2:-2]
    )
    near = sign[index] * values[index + np.arange(-3, 4)[:, None]]
    steps, bends = np.diff(near, axis=0), -np.diff(near, 2, axis=0)
    rise, fall, bend = steps[1], -steps[4], bends[2]
    is_round = np.abs(bends[1:4] - bend).max(axis=0) <= _CURVATURE_TOLERANCE * bend
    is_tip = np.abs(bends[[0, 4]]).max(axis=0) < _LINEARITY_TOLERANCE * np.minimum(rise, fall)
    vertex = (near[4] - near[2]) ** 2 / (8 * bend) + bend / 24
    tip = (near[2] * fall + near[4] * rise + 2 * rise * fall) / np.where(is_tip, rise + fall, 1) - near[3]
    is_gentle = np.maximum(rise, fall) <= _MAX_CREST_SLOPE * near[3]
    excess[index] = np.select(
        [is_round, is_tip & (tip >= -_LINEARITY_TOLERANCE * rise)],
        [vertex, np.maximum(tip, _LINEARITY_TOLERANCE * rise)],
    )
    excess[index] *= is_gentle
    return excess


def find_unresolved_ramp_s(time_s: Floats, speed: Floats, noise: float) -> float | None:
    """Return the time of the largest speed change with too few samples to bound its acceleration, or None."""
    change, step_s = np.abs(np.diff(speed)), np.diff(time_s)
    steepness, drop = change / step_s, compute_peak_drops(np.diff(speed) / step_s, noise) * step_s
    if noise <= ROUNDING * change.max():
        drop[estimate_crest_excess(np.diff(speed) / step_s) > 0] = 0
    is_large = change > max(_SMALL_CHANGE * np.abs(speed).max(), MAX_DIFFERENCE_SIGMAS * noise)
    # The drop is a second difference (variance 6 σ²), and the maximum of n values grows as √(2 ln n).
    noise_bound = noise * np.sqrt(6 * 2 * np.log(100 * len(speed)))
    is_unresolved = is_large & (drop > MAX_DROP * change + noise_bound)
    # A ramp truncated by the end of the recording is acceptable if another move resolves an equal slope.
    is_fast = np.abs(speed) > np.abs(speed).max() / 2
    moves = np.count_nonzero(is_fast[1:] & ~is_fast[:-1])
    resolved_slope = (
        (steepness - drop / step_s)[_CONSECUTIVE_SAMPLES:-_CONSECUTIVE_SAMPLES].max(initial=0)
        if moves > _CONSECUTIVE_SAMPLES
        else 0
    )
    for end in (slice(_CONSECUTIVE_SAMPLES), slice(-_CONSECUTIVE_SAMPLES, None)):
        is_unresolved[end] &= (steepness[end] * _SAME_PEAK - noise_bound / step_s[end]) > resolved_slope
    is_unresolved |= change > max(_MAX_CHANGE * np.abs(speed).max(), MAX_DIFFERENCE_SIGMAS * noise)
    if is_unresolved.any():
        return float(time_s[np.where(is_unresolved, change, 0).argmax()])
    fastest = int(np.abs(speed).argmax())
    return (
        float(time_s[fastest])
        if estimate_top_speed(time_s, speed, noise)
        > abs(speed[fastest]) * (1 + _MAX_APEX_EXCESS) + MAX_DIFFERENCE_SIGMAS * noise
        else None
    )


def find_unresolved_torque_s(time_s: Floats, torque: Floats, noise: float) -> float | None:
    """Return the time of a torque peak with too few samples to bound its height, or None."""
    magnitude = np.abs(torque)
    is_known = (
        estimate_crest_excess(torque) > 0 if noise <= ROUNDING * magnitude.max() else np.zeros(len(magnitude), bool)
    )
    held = (
        np.minimum.reduce([magnitude[:-2], magnitude[1:-1], magnitude[2:]]).max()
        if len(magnitude) > 2
        else magnitude.min()
    )
    if max(held, magnitude[is_known].max(initial=0)) < (1 - MAX_DROP) * magnitude.max() - MAX_DIFFERENCE_SIGMAS * noise:
        return float(time_s[magnitude.argmax()])
    drop = np.where(is_known, 0, compute_peak_drops(torque, noise) - MAX_DIFFERENCE_SIGMAS * noise)
    is_unresolved = ((drop > MAX_DROP * magnitude) & (magnitude + drop / 2 > magnitude.max()))[2:-2]
    return float(time_s[2 + is_unresolved.argmax()]) if is_unresolved.any() else None


def find_torque_jumps(torque: Floats, noise: float) -> Indices:
    """Return the indices after torque changes that exceed both the noise and the adjacent changes."""
    change = np.abs(np.diff(torque))
    padded = np.pad(change, 1)
    threshold = max(MAX_DIFFERENCE_SIGMAS * noise, _SMALL_JUMP * np.abs(torque).max())
    return np.flatnonzero((change > threshold) & (change > _MIN_JUMP_RATIO * np.maximum(padded[:-2], padded[2:]))) + 1


def estimate_top_speed(time_s: Floats, speed: Floats, noise: float) -> float:
    """Return the top speed: the intersection of the flanks if the fastest sample is an apex, else that sample."""
    index = int(np.abs(speed).argmax())
    top = abs(float(speed[index]))
    if not 2 <= index < len(speed) - 2:
        return top
    near, near_s = np.sign(speed[index]) * speed[index - 2 : index + 3], time_s[index - 2 : index + 3]
    rise, fall = near[1] - near[0], near[3] - near[4]
    if min(rise, fall) <= MAX_DIFFERENCE_SIGMAS * noise:
        return top
    up, down = rise / (near_s[1] - near_s[0]), fall / (near_s[4] - near_s[3])
    after_s = (near[3] - near[1] + down * (near_s[3] - near_s[1])) / (up + down)
    return max(top, float(near[1] + up * min(after_s, near_s[3] - near_s[1])))
