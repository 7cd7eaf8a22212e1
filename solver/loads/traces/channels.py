"""One recorded signal, with its own time stamps."""

from typing import NamedTuple

import numpy as np

from gearfit.solver.arrays import Floats
from gearfit.solver.loads.traces.lines import find_run_starts

# The duration of a step, as a fraction of the interval to the next time stamp.
STEP_DURATION_FRACTION = 1e-4
# Samples with equal time stamps are not a step if each changes by less than this fraction of the peak.
_SMALL_CHANGE = 0.1


class Channel(NamedTuple):
    time_s: Floats
    values: Floats

    @property
    def sample_s(self) -> float:
        return float(np.median(np.diff(self.time_s)))

    @property
    def peak(self) -> float:
        return float(np.abs(self.values).max())

    def interpolate_at_times(self, time_s: Floats) -> Floats:
        return np.asarray(np.interp(time_s, *self))

    def extend_to_interval(self, from_s: float, to_s: float) -> Channel:
        """Return the channel with its first and last values held out to `from_s` and `to_s`."""
        time_s, values = self
        if from_s < time_s[0]:
            time_s, values = np.append(from_s, time_s), np.append(values[0], values)
        if to_s > time_s[-1]:
            time_s, values = np.append(time_s, to_s), np.append(values, values[-1])
        return Channel(time_s, values)


def spread_repeated_times(time_s: Floats, speed: Floats | None) -> Floats:
    """Return strictly increasing time stamps.

    Equal stamps denote a step. If most stamps repeat more than twice or `speed` changes little, they denote a coarse
    clock instead, and are spread evenly over the interval.
    """
    if (np.diff(time_s) > 0).all():
        return time_s
    start_indices = find_run_starts(time_s)
    size, gap_s = np.diff(start_indices, append=len(time_s)), np.diff(time_s[start_indices])
    gap_s = np.append(gap_s, gap_s[-1])
    is_clock = np.full(len(start_indices), np.median(size) > 2)
    if speed is not None:
        change = np.maximum.reduceat(speed, start_indices) - np.minimum.reduceat(speed, start_indices)
        is_clock |= (change > 0) & (change <= _SMALL_CHANGE * (size - 1) * np.abs(speed).max())
    step_s = np.where(is_clock, gap_s, STEP_DURATION_FRACTION * gap_s) / size
    return np.asarray(time_s + (np.arange(len(time_s)) - np.repeat(start_indices, size)) * np.repeat(step_s, size))
