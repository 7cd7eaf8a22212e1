"""Detection of trace defects that may make the cycle understate the load. Each question has a remedy."""

from collections.abc import Iterator

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.loads.jitter import NEGLIGIBLE_FRACTION, find_jitter
from gearfit.solver.loads.traces import peaks
from gearfit.solver.loads.traces.channels import STEP_DURATION_FRACTION, Channel
from gearfit.solver.loads.traces.lines import Lines, estimate_unresolved_running_s

TOO_LONG = Message(
    "trace_too_long",
    t"The trace is too long and varied for one cycle, so only its peaks and the excerpt with the highest load were "
    t"sized; split it into parts, and check each.",
)
_MORE_SAMPLES = t"Record more samples, or set {'trace.corners':field} if straight lines join them."
# In standard deviations of the noise.
_NOISE_BAND_SIGMAS = 4.0
_MIN_GAP_SAMPLES = 20
_SLOWER_CLOCK = 1.5
# The duty at which Parker's method switches to continuous operation.
_CONTINUOUS_DUTY = 0.6


def describe_shortfall(metric: str) -> Message:
    return Message("trace_understated", t"The cycle may understate the trace's {metric}. Record it with more samples.")


def check_sampling(speed: Channel, torque: Channel, noise: float, torque_noise: float, start_s: float) -> list[Message]:
    """Return a question for the first sign of undersampling. `start_s` is the file's time at the first sample."""
    if not speed.values.any():
        return [
            Message(
                "trace_without_motion", t"The trace never moves, so it may have missed the motion. " + _MORE_SAMPLES
            )
        ]
    for event, at_s in _iter_unresolved_events(speed, torque, noise, torque_noise):
        if at_s is not None:
            time_s = start_s + at_s
            problem = t"The trace is too coarse or noisy to show {event} {time_s:number} s. "
            return [Message("trace_undersampled", problem + _MORE_SAMPLES)]
    return []


def _iter_unresolved_events(
    speed: Channel, torque: Channel, noise: float, torque_noise: float
) -> Iterator[tuple[str, float | None]]:
    step_s = np.diff(speed.time_s)
    is_new = np.append(True, (step_s > STEP_DURATION_FRACTION * np.roll(step_s, -1)) | (np.diff(speed.values) != 0))
    yield (
        "how fast the speed changes at",
        peaks.find_unresolved_ramp_s(speed.time_s[is_new], speed.values[is_new], noise),
    )
    yield "how high the torque peaks at", peaks.find_unresolved_torque_s(*torque, torque_noise)
    if torque.sample_s > _SLOWER_CLOCK * speed.sample_s:
        yield (
            "the torque in the ramp at",
            peaks.find_unresolved_ramp_s(torque.time_s, speed.interpolate_at_times(torque.time_s), noise),
        )
    for channel in (speed, torque):
        step_s = np.diff(channel.time_s)
        gaps_s = step_s[step_s > _MIN_GAP_SAMPLES * np.median(step_s[step_s > STEP_DURATION_FRACTION * step_s.mean()])]
        if gaps_s.sum() > NEGLIGIBLE_FRACTION * step_s.sum():
            yield "what happens in its gap after", float(channel.time_s[step_s.argmax()])


def check_rests(lines: Lines, noise: float) -> Iterator[Message]:
    """Yield questions if rest and motion cannot be distinguished.

    Neither choice is conservative: counting motion lowers the means in motion, and counting rest lowers the duty.
    Jitter needs no question, because the load is evaluated both ways; see `jitter.py`.
    """
    top = np.maximum(np.abs(lines.start), np.abs(lines.end))
    running_s = float(lines.duration_s @ (top > 0))
    is_in_the_noise = (top > 0) & (top <= _NOISE_BAND_SIGMAS * noise)
    is_unresolved = is_in_the_noise & ~find_jitter(lines.start, lines.end, lines.slope)
    if lines.duration_s @ is_unresolved > NEGLIGIBLE_FRACTION * running_s:
        yield Message(
            "trace_creeps",
            t"The trace creeps at a speed within its noise, so the axis may be at rest, which would raise its means in "
            t"motion. Set the speed to 0 where it rests, or set {'trace.corners':field} if every sample is exact.",
        )
    if running_s < _CONTINUOUS_DUTY * lines.bounds_s[-1] <= running_s + estimate_unresolved_running_s(lines, noise):
        duty = _CONTINUOUS_DUTY
        yield Message(
            "trace_duty_unresolved",
            t"The trace does not show whether the axis runs for {duty:.0%} of the time, where continuous duty begins. "
            t"Record it with more samples or less noise.",
        )
