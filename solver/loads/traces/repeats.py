"""Period detection, so that the result depends neither on a recording's length nor on where it starts."""

from collections.abc import Iterator

import numpy as np

from gearfit.solver.arrays import Floats, Indices
from gearfit.solver.loads.traces.audit import compute_metrics
from gearfit.solver.loads.traces.segments import INSTANT_S, ReducedCycle

# Moves match if they differ by less than this fraction of the mean move, plus two sample intervals.
_SIMILARITY_TOLERANCE = 0.05
_MAX_MOVES_PER_CYCLE = 200
# Partial cycles at the ends are retained if they change no mean by more than this fraction.
_MEAN_TOLERANCE = 0.002
_DIRECTION_COUNT = 16
_MEANS = ("turns", "running time", "RMS torque", "equivalent torque at 3.3", "equivalent torque at 8.7")


def extract_whole_cycles(
    reduced: ReducedCycle, sample_s: float, max_segments: int, max_duration_s: float
) -> tuple[ReducedCycle, int | None]:
    """Return the consecutive whole cycles with the highest load, and their count.

    Returns (`reduced`, None) if it is not periodic, or is within both limits and has the same means.
    """
    starts = _find_cycle_starts(reduced, sample_s)
    if starts is None:
        return reduced, None
    fitting = min(
        max_segments / np.diff(starts).max(), max_duration_s / np.add.reduceat(reduced.duration_s, starts)[:-1].max()
    )
    count = int(np.clip(fitting, 1, len(starts) - 1))
    kept = _select_worst_excerpt(reduced, starts[:-count], starts[count:])
    fits = len(reduced.torque) <= max_segments and reduced.duration_s.sum() <= max_duration_s
    if fits and np.allclose(_compute_means(reduced), _compute_means(kept), rtol=_MEAN_TOLERANCE, atol=0):
        return reduced, None
    return _append_missing_peaks(kept, reduced), count


def extract_worst_excerpt(reduced: ReducedCycle, max_segments: int) -> ReducedCycle:
    """Return the `max_segments` consecutive segments with the highest load, plus all peaks outside them."""
    start_indices = np.arange(len(reduced.torque) - max_segments + 1)
    return _append_missing_peaks(_select_worst_excerpt(reduced, start_indices, start_indices + max_segments), reduced)


def _select_worst_excerpt(reduced: ReducedCycle, start_indices: Indices, ends: Indices) -> ReducedCycle:
    """Return the excerpt with the highest RMS torque, or RMS acceleration if there is no torque."""
    load = reduced.torque if reduced.torque.any() else reduced.slope
    heat, elapsed_s = (np.append(0, (reduced.duration_s * each).cumsum()) for each in (load**2, 1))
    index = ((heat[ends] - heat[start_indices]) / (elapsed_s[ends] - elapsed_s[start_indices])).argmax()
    return reduced.select_rows(slice(start_indices[index], ends[index]))


def _find_cycle_starts(reduced: ReducedCycle, sample_s: float) -> Indices | None:
    """Return the segment indices that delimit whole cycles; None unless at least two cycles match."""
    direction = np.sign(reduced.mean_speed)
    starts = np.flatnonzero((direction[1:] != 0) & (direction[1:] != direction[:-1])) + 1
    travel = reduced.duration_s * reduced.mean_speed
    if len(starts):
        moved = np.abs(np.add.reduceat(travel, starts))
        starts = starts[moved >= _SIMILARITY_TOLERANCE * moved.mean()]  # ignore overshoots
    if len(starts) < 3:
        return None
    sums = (reduced.duration_s, travel, reduced.duration_s * reduced.torque**2)
    time_s, moved, heat = (np.add.reduceat(column, starts)[:-1] for column in sums)
    tolerance = _SIMILARITY_TOLERANCE + 2 * sample_s / time_s.mean()
    moves = [(time_s, tolerance), (moved, tolerance), (np.sqrt(heat), 2 * tolerance)]
    for count in range(1, min(len(time_s) // 2, _MAX_MOVES_PER_CYCLE) + 1):
        if all(_is_periodic(column, count, fraction) for column, fraction in moves):
            ends_s = (reduced.duration_s[: starts[0]].sum(), reduced.duration_s[starts[-1] :].sum())
            # A longer remainder at either end means that the real period is longer.
            return starts[::count] if max(ends_s) <= time_s.max() * (1 + tolerance) else None
    return None


def _is_periodic(values: Floats, count: int, fraction: float) -> bool:
    first = np.resize(values[:count], len(values))
    return bool(np.abs(values - first).max() <= fraction * np.abs(values).mean())


def _compute_means(cycle: ReducedCycle) -> Floats:
    metrics = compute_metrics(cycle, 1.0)
    return np.asarray(np.array([metrics[name] for name in _MEANS]) / cycle.duration_s.sum())


def _append_missing_peaks(kept: ReducedCycle, whole: ReducedCycle) -> ReducedCycle:
    """Append to `kept` one instant of each segment of `whole` whose peak `kept` does not reach."""
    scales = [float(np.abs(column).max()) or 1.0 for column in (whole.torque, whole.slope)]
    pairs = zip(_iter_demands(kept, scales), _iter_demands(whole, scales), strict=True)
    peaks = whole.select_rows(
        np.unique(
            [
                int(total_demand.argmax())
                for excerpt_demand, total_demand in pairs
                if total_demand.max() > excerpt_demand.max()
            ]
        ).astype(np.intp)
    )
    instant_s = np.minimum(peaks.duration_s, INSTANT_S)
    ends_fast = np.abs(peaks.end_speed) > np.abs(peaks.start_speed)
    start = np.where(ends_fast, peaks.end_speed - peaks.slope * instant_s, peaks.start_speed)
    end = np.where(ends_fast, peaks.end_speed, peaks.start_speed + peaks.slope * instant_s)
    return ReducedCycle._make(map(np.append, kept, (instant_s, start, end, peaks.torque), strict=False))


def _iter_demands(cycle: ReducedCycle, scales: list[float]) -> Iterator[Floats]:
    yield cycle.top_speed
    yield cycle.top_speed * np.abs(cycle.torque)
    yield np.abs(cycle.torque) * ((cycle.slope == 0) & (cycle.top_speed > 0))
    torque, slope = cycle.torque / scales[0], cycle.slope / scales[1]
    # Motor torque is a linear combination of both, and a mechanism's torque depends on the direction.
    for angle in np.linspace(0, 2 * np.pi, _DIRECTION_COUNT, endpoint=False):
        mix = np.cos(angle) * torque + np.sin(angle) * slope
        yield from (np.where(has_direction, mix, 0) for has_direction in (cycle.mean_speed >= 0, cycle.mean_speed < 0))
