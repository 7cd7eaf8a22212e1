"""The worst 20-minute window of a long cycle. A gearbox reaches its steady temperature within that time."""

import numpy as np

from gearfit.solver.arrays import TOLERANCE, Floats, Values
from gearfit.solver.choices.case import Case

THERMAL_WINDOW_S = 20 * 60
_REPORTING_THRESHOLD = 1.05


def compute_window_speed_rpm(case: Case) -> float:
    """Return the maximum mean output speed of any window; zero if the cycle is not longer than the window."""
    if not _is_longer_than_window(case):
        return 0.0
    start_rpm, end_rpm = np.abs(case.load.table[:, 1:3].T)
    return compute_max_window_mean(case.cycle.duration_s, start_rpm, end_rpm)


def compute_window_torque_nm(case: Case) -> float:
    """Return the maximum RMS torque of any window. Holding torque is excluded: it causes no heat in the gears."""
    if not _is_longer_than_window(case):
        return 0.0
    squares = np.where(case.cycle.top_rpm > 0, case.cycle.magnitude_nm**2, 0)
    return float(np.sqrt(compute_max_window_mean(case.cycle.duration_s, squares, squares)))


def select_reported_demand(maker_demand: Values, window_demand: Values, limit: Floats) -> Floats:
    """Return `maker_demand`, which matches the maker's tool, unless `window_demand` decides or is 5 % higher."""
    decides = (window_demand > limit * TOLERANCE) & ~(maker_demand > limit * TOLERANCE)
    return np.where(decides | (window_demand > maker_demand * _REPORTING_THRESHOLD), window_demand, maker_demand)


def _is_longer_than_window(case: Case) -> bool:
    return not case.load.is_continuous and case.cycle.cycle_time_s > THERMAL_WINDOW_S * TOLERANCE


def compute_max_window_mean(duration_s: Floats, first: Floats, last: Floats) -> float:
    """Return the maximum window mean of a periodic signal that is linear from `first` to `last` in each segment.

    >>> round(compute_max_window_mean(np.array([1200.0, 1200]), np.array([0.0, 100]), np.array([100.0, 0])), 6)
    75.0
    """
    has_duration = duration_s > 0
    duration_s, first, last = duration_s[has_duration], first[has_duration], last[has_duration]
    edges_s = np.append(0, duration_s.cumsum())
    areas = np.append(0, (duration_s * (first + last) / 2).cumsum())

    def integrate_until(time_s: Floats) -> Floats:
        cycles, time_s = np.divmod(time_s, edges_s[-1])
        index = np.minimum(edges_s.searchsorted(time_s, side="right") - 1, len(duration_s) - 1)
        into_s = time_s - edges_s[index]
        area: Floats = areas[index] + into_s * (
            first[index] + (last[index] - first[index]) * into_s / duration_s[index] / 2
        )
        area += cycles * areas[-1]
        return area

    def compute_window_mean(time_s: Floats) -> Floats:
        return (integrate_until(time_s + THERMAL_WINDOW_S) - integrate_until(time_s)) / THERMAL_WINDOW_S

    # Between the times at which either end of the window crosses a segment boundary, the mean is quadratic.
    times_s = np.unique(np.append(edges_s, (edges_s - THERMAL_WINDOW_S) % edges_s[-1]))
    middles_s, halves_s = (times_s[1:] + times_s[:-1]) / 2, np.diff(times_s) / 2
    means = compute_window_mean(times_s)
    curvature = 2 * compute_window_mean(middles_s) - means[1:] - means[:-1]
    shift = np.divide(np.diff(means), 2 * curvature, out=np.zeros(len(curvature)), where=curvature > 0)
    highest = max(means.max(), compute_window_mean(middles_s + halves_s * shift.clip(-1, 1)).max())
    return float(min(highest, max(first.max(), last.max())))
