"""Detection of slow creep during intervals in which the speed signal indicates rest."""

from collections.abc import Iterator

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Floats, Indices, Mask
from gearfit.solver.loads.jitter import NEGLIGIBLE_FRACTION
from gearfit.solver.loads.traces.channels import Channel
from gearfit.solver.loads.traces.lines import Lines, find_run_starts
from gearfit.solver.loads.traces.noise import MAX_SAMPLE_SIGMAS, erode_mask
from gearfit.solver.loads.traces.segments import ReducedCycle

_BLOCKS_PER_REST, _CONSECUTIVE_BLOCKS = 16, 3
# Fractions of the top speed: the rest threshold for a position, and the slowest creep that matters.
_REST_SPEED, _MIN_CREEP_SPEED = 1e-4, 5e-4
# The median second difference in white noise of deviation 1.
_WHITE_BEND = 1.65
_STANDARD_ERRORS = 4.0
# A torque at rest is a process load if it exceeds the moves' mean and RMS torque by this factor.
_PROCESS_TORQUE_RATIO = 1.25
# It is also one if it exceeds this fraction of their RMS, and drops to this fraction of itself during a rest.
_RELEASED = 0.5


def check_creep(
    lines: Lines, cycle: ReducedCycle, speed: Channel, noise: float, position: Channel | None, start_s: float
) -> Iterator[Message]:
    """Yield a question if the axis may creep under load, which would raise the running time and mean torques.

    `position` may be in any unit. `start_s` is the file's time at the first sample.
    """
    rests = (lines.start == 0) & (lines.end == 0)
    if rests.all() or not rests.any():
        return
    start_indices = find_run_starts(rests)
    bounds_s = np.append(lines.bounds_s[start_indices], lines.bounds_s[-1])
    from_s, to_s = bounds_s[:-1][rests[start_indices]], bounds_s[1:][rests[start_indices]]
    negligible_s = NEGLIGIBLE_FRACTION * float(lines.duration_s @ ~rests)
    if position is not None and (top := _estimate_top_rate(position, speed)):
        at_s, creeping_s = _measure_creep(position, from_s, to_s, top)
        if creeping_s > negligible_s:
            time_s = start_s + at_s
            yield Message(
                "trace_position_creeps",
                t"The position creeps at {time_s:number} s, where the speed shows a rest. Read the position with "
                t"{'trace.position':field}, or record the speed at a higher resolution.",
            )
    elif _estimate_speed_resolution(speed, noise, lines, rests, to_s - from_s) > _MIN_CREEP_SPEED * speed.peak:
        is_loaded = _find_loaded_rests(cycle)
        if cycle.duration_s @ is_loaded > negligible_s:
            at_s = cycle.duration_s[: (cycle.duration_s * is_loaded).argmax()].sum()
            time_s = start_s + at_s
            yield Message(
                "trace_rest_loaded",
                t"The rest at {time_s:number} s bears a torque that the moves do not, and the speed is too coarse or "
                t"noisy to exclude creep. Record the position too, or the speed at a higher resolution.",
            )


def _estimate_top_rate(position: Channel, speed: Channel) -> float:
    """Return the top speed in position units per second."""
    magnitude = np.abs(speed.interpolate_at_times((position.time_s[1:] + position.time_s[:-1]) / 2))
    is_fast = magnitude > speed.peak / 2
    rates = np.abs(np.diff(position.values) / np.diff(position.time_s))[is_fast] / magnitude[is_fast]
    return float(np.median(rates)) * speed.peak if len(rates) else 0.0


def _measure_creep(position: Channel, from_s: Floats, to_s: Floats, top: float) -> tuple[float, float]:
    """Return the first time and the total duration of monotonic motion across consecutive blocks of a rest."""
    time_s, values = position
    edges = time_s.searchsorted(np.linspace(from_s, to_s, _BLOCKS_PER_REST + 1, axis=1))
    rest, _ = np.nonzero(has_samples := np.diff(edges) > 0)
    first, end = edges[:, :-1][has_samples], edges[:, 1:][has_samples]
    if len(first) <= _CONSECUTIVE_BLOCKS:
        return 0.0, 0.0
    mean_s, mean = (_compute_block_means(column, first, end) for column in (time_s, values))
    inner = ((first + end) // 2).clip(1, len(values) - 2)
    noise = np.median(np.abs(values[inner - 1] - 2 * values[inner] + values[inner + 1])) / _WHITE_BEND
    step_s, step = np.diff(mean_s), np.diff(mean)
    threshold = np.maximum(_REST_SPEED * top * step_s, MAX_SAMPLE_SIGMAS * noise / np.sqrt(end - first)[1:])
    direction = np.where((np.abs(step) > threshold) & (np.diff(rest) == 0), np.sign(step), 0)
    creeps = erode_mask(direction > 0, _CONSECUTIVE_BLOCKS) | erode_mask(direction < 0, _CONSECUTIVE_BLOCKS)
    return float(mean_s[creeps.argmax()]), float(step_s @ creeps)


def _compute_block_means(values: Floats, first: Indices, end: Indices) -> Floats:
    return np.asarray(np.add.reduceat(np.append(values, 0), np.ravel([first, end], "F"))[::2] / (end - first))


def _estimate_speed_resolution(speed: Channel, noise: float, lines: Lines, rests: Mask, rest_s: Floats) -> float:
    """Return the largest undetectable speed: half the quantization step, or the uncertainty of a rest's mean."""
    if not noise:
        return 0.0
    if np.median(np.abs(speed.values[rests[lines.find_line_indices(speed.time_s)]]), overwrite_input=True) == 0:
        return float(np.diff(np.unique(speed.values)).min()) / 2
    return float(_STANDARD_ERRORS * noise * np.sqrt(speed.sample_s / rest_s.max()))


def _find_loaded_rests(cycle: ReducedCycle) -> Mask:
    """Mark the rests whose torque is not gravity, which would also appear in the mean torque of a move."""
    direction, magnitude = np.sign(cycle.mean_speed), np.abs(cycle.torque)
    start_indices = find_run_starts(direction)
    time_s, impulse = (np.add.reduceat(cycle.duration_s * each, start_indices) for each in (1, cycle.torque))
    is_rest, is_move = direction == 0, direction[start_indices] != 0
    moving_s, resting_s = cycle.duration_s * ~is_rest, cycle.duration_s * is_rest
    rms = np.sqrt(moving_s @ magnitude**2 / moving_s.sum())
    is_own = is_rest & (magnitude > _PROCESS_TORQUE_RATIO * np.abs(impulse / time_s)[is_move].max())
    is_high = is_own & (magnitude > _RELEASED * rms)
    if not is_high.any():
        return np.asarray(is_high)
    level = resting_s @ (magnitude * is_high) / (resting_s @ is_high)
    is_released = resting_s @ (magnitude < _RELEASED * level) > NEGLIGIBLE_FRACTION * resting_s.sum()
    return np.asarray(is_high if is_released else is_own & (magnitude > _PROCESS_TORQUE_RATIO * rms))
