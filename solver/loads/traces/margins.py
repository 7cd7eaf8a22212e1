"""Margins for peaks that noise may mask. They are inserted as instants, which do not change the means."""

import numpy as np

from gearfit.solver.arrays import Floats, Mask
from gearfit.solver.loads.traces.channels import Channel
from gearfit.solver.loads.traces.lines import NEGLIGIBLE_SLOPE_FACTOR, Lines
from gearfit.solver.loads.traces.peaks import MAX_DROP, compute_peak_drops
from gearfit.solver.loads.traces.segments import INSTANT_S, ReducedCycle

# In standard deviations: the maximum undershoot of one sample, and the band of samples that count as the peak.
_MAX_UNDERSHOOT, _PEAK_BAND = 3.0, 3.0
_DIRECTION_COUNT = 16
# A cosine ramp's peak slope exceeds that of its central fraction f by `_CREST` × f².
_CREST, _CORE_FRACTION, _MIN_CORE_SAMPLES = 0.25, 1 / 3, 5
# With little noise the fit follows the curve, so the margin is capped at this × noise / top speed.
_CREST_PER_NOISE = 10.0
_EDGE_FRACTION = 0.01


def add_peak_margins(
    cycle: ReducedCycle, lines: Lines, torque: Channel, noises: tuple[float, float], sample_s: float
) -> ReducedCycle:
    """Return `cycle` with instants for the peaks that noise may mask.

    `noises` holds the standard deviations of speed and torque; `sample_s` is the speed's sample interval. Noise masks
    where a ramp is steepest, so its extreme torque is paired with both its steepest slope and a near-zero slope.
    """
    speed_noise, torque_noise = noises
    first = torque.time_s.searchsorted(lines.bounds_s[:-1] - lines.tail_s).clip(max=len(torque.values) - 1)
    end = np.maximum(torque.time_s.searchsorted(lines.bounds_s[1:] + lines.tail_s), first + 1)
    spans, padded = np.ravel([first, end], "F"), np.append(torque.values, 0)
    highest, lowest = (pick.reduceat(padded, spans)[::2] for pick in (np.maximum, np.minimum))
    steepest = lines.slope * (1 + _compute_crest_margins(lines, speed_noise, sample_s))
    extreme_torque = np.concatenate([highest, lowest] * 2)
    slope = np.concatenate([steepest, steepest, NEGLIGIBLE_SLOPE_FACTOR * steepest, NEGLIGIBLE_SLOPE_FACTOR * steepest])
    line = np.tile(np.arange(len(first)), 4)
    directions = np.sign(lines.slope)[lines.find_line_indices(torque.time_s)]
    instants = []
    for index in _find_extreme_indices(extreme_torque, slope, (lines.start + lines.end)[line]):
        line_index = line[index]
        sample = first[line_index] + int(
            (torque.values[first[line_index] : end[line_index]] == extreme_torque[index]).argmax()
        )
        margin = _compute_torque_margin(torque.values, sample, directions == directions[sample], torque_noise)
        inside_s = _EDGE_FRACTION * lines.duration_s[line_index]
        at_s = np.clip(
            torque.time_s[sample], lines.bounds_s[line_index] + inside_s, lines.bounds_s[line_index + 1] - inside_s
        )
        instants.append(
            (
                at_s,
                lines.interpolate_speed(at_s, line_index),
                slope[index],
                extreme_torque[index] + np.sign(extreme_torque[index]) * margin,
            )
        )
    return _insert_instants(cycle, *np.array(instants).T)


def _compute_crest_margins(lines: Lines, noise: float, sample_s: float) -> Floats:
    """Return the fraction by which each possible S-curve's peak slope exceeds its fitted slope."""
    top = float(np.maximum(np.abs(lines.start), np.abs(lines.end)).max()) or 1.0
    core = (_MIN_CORE_SAMPLES * sample_s / lines.duration_s).clip(_CORE_FRACTION, 1)
    return np.where(lines.tail_s > 0, np.minimum(_CREST * core**2, _CREST_PER_NOISE * noise / top), 0)


def _find_extreme_indices(torque: Floats, slope: Floats, speed: Floats) -> list[int]:
    """Return the indices that maximize some linear combination of torque and slope, per direction of motion."""
    torque, slope = (column / (np.abs(column).max() or 1) for column in (torque, slope))
    angles = np.linspace(0, 2 * np.pi, _DIRECTION_COUNT, endpoint=False)
    mixes = (np.cos(angle) * torque + np.sin(angle) * slope for angle in angles)
    sides = [side for side in (speed >= 0, speed < 0) if side.any()]
    return sorted({int(np.where(side, mix, -np.inf).argmax()) for mix in mixes for side in sides})


def _compute_torque_margin(torque: Floats, sample: int, is_same_direction: Mask, noise: float) -> float:
    """Return the torque margin at `sample`: max(3 − √(2 ln n), 0) deviations for n peak samples, plus a drop."""
    if not noise:
        return 0.0
    magnitude, direction = abs(float(torque[sample])), np.sign(torque[sample])
    count = max(int(np.count_nonzero(is_same_direction & (direction * torque >= magnitude - _PEAK_BAND * noise))), 1)
    before = min(sample, 2)
    drop = min(float(compute_peak_drops(torque[sample - before : sample + 3], noise)[before]), MAX_DROP * magnitude)
    return float(max(_MAX_UNDERSHOOT - np.sqrt(2 * np.log(count)), 0) * noise + drop / max(count, 2))


def _insert_instants(cycle: ReducedCycle, at_s: Floats, speed: Floats, slope: Floats, torque: Floats) -> ReducedCycle:
    """Insert instants in time order, so that none forms a separate move. Skip any whose speed would cross zero."""
    other = speed - np.sign(speed) * np.abs(slope) * INSTANT_S
    is_accelerating = slope * speed > 0
    instants = ReducedCycle(
        np.full(len(at_s), INSTANT_S),
        np.where(is_accelerating, other, speed),
        np.where(is_accelerating, speed, other),
        torque,
    )
    kept = np.flatnonzero(other * speed >= 0)
    insert_indices = cycle.duration_s.cumsum().searchsorted(at_s[kept])
    return ReducedCycle._make(
        np.insert(column, insert_indices, more) for column, more in zip(cycle, instants.select_rows(kept), strict=True)
    )


def compute_acceleration_margin(cycle: ReducedCycle, lines: Lines) -> float:
    """Return the fraction by which the peak slope of `cycle` exceeds the steepest chord of `lines`."""
    steepest = float(np.abs((lines.end - lines.start) / lines.duration_s).max())
    return float(np.abs(cycle.slope).max()) / steepest - 1 if steepest else 0.0
