"""Reduction of a trace's samples to a cycle that does not understate them; see docs/traces.md."""

from typing import NamedTuple

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.loads.traces import margins, peaks, questions, repeats, rests
from gearfit.solver.loads.traces.audit import find_shortfalls
from gearfit.solver.loads.traces.channels import Channel, spread_repeated_times
from gearfit.solver.loads.traces.exact_fit import fit_exact_lines
from gearfit.solver.loads.traces.lines import Lines, add_ramp_tails, cut_at_reversals, flatten_steady_lines
from gearfit.solver.loads.traces.noise import MAX_SAMPLE_SIGMAS, Noise, estimate_noise, is_rough
from gearfit.solver.loads.traces.noisy_fit import fit_noisy_lines
from gearfit.solver.loads.traces.segments import ReducedCycle, build_segments
from gearfit.solver.spec.moves import MAX_SEGMENTS

__all__ = ["Channel", "ReducedCycle", "Reduction", "reduce_samples"]

# Leaves capacity for the peak segments that are appended to an excerpt.
_MAX_EXCERPT_SEGMENTS = MAX_SEGMENTS - 100
# Makers rate a cycle that runs for 20 minutes as continuous duty, so an excerpt must be shorter.
_MAX_EXCERPT_S = 600.0
# Relative bin widths for torques and slopes. The coarser ones are used only to meet the segment limit.
_RESOLUTIONS = (0.005, 0.02, 0.08)
_MAX_NOISE_RESOLUTION = 0.1
# Factors on the noise estimate, tried in order until the audit finds no shortfall.
_NOISE_FACTORS = (1.0, 0.5, 0.25, 0.0)
# Standard deviations added to the top speed, because all samples of a short run may lie below it.
_TOP_MARGIN = 2.0
_REST_FRACTION = 1e-4
_MIN_STEADY_SAMPLES = 3


class Reduction(NamedTuple):
    cycle: ReducedCycle
    questions: list[Message]
    """Reasons why `cycle` may understate the real load, each with its remedy."""
    cycles_kept: int | None = None
    """The number of whole cycles retained; None if the entire recording is used."""
    added_acceleration: float = 0.0
    """The fraction added to the steepest ramp as a margin for noise."""


def reduce_samples(
    speed: Channel,
    torque: Channel | None = None,
    *,
    are_corners: bool = False,
    min_noise: float = 0.0,
    position: Channel | None = None,
) -> Reduction:
    """Reduce sampled speed and torque to a cycle. Time stamps must be non-decreasing and not all equal.

    With `are_corners`, the samples are exact vertices of a piecewise linear profile. `min_noise` is a known lower bound
    on the speed's standard deviation. `position`, in any unit, is used to detect creep during rests.
    """
    reducer = _Reducer(
        speed, torque or Channel(speed.time_s, np.zeros(len(speed.values))), min_noise, are_corners=are_corners
    )
    open_questions = list(reducer.sampling_questions)
    for noise_factor in _NOISE_FACTORS if reducer.noise.deviation else (1.0, 0.0):
        lines, cycle = reducer.reduce_to_cycle(noise_factor, _RESOLUTIONS[0])
        if not (understated := reducer.find_shortfalls(cycle)):
            break
    else:
        open_questions.append(questions.describe_shortfall(understated[0]))
    if not are_corners:
        open_questions += questions.check_rests(lines, reducer.noise.deviation)
    if not (are_corners or open_questions):
        open_questions += reducer.check_creep(lines, cycle, position)
    cycle = reducer.add_peak_margins(lines, cycle)
    for resolution in (*_RESOLUTIONS[1:], None):
        shorter, count = repeats.extract_whole_cycles(
            cycle, reducer.speed.sample_s, _MAX_EXCERPT_SEGMENTS, _MAX_EXCERPT_S
        )
        if len(shorter.torque) <= MAX_SEGMENTS:
            return Reduction(
                shorter,
                open_questions,
                count,
                margins.compute_acceleration_margin(cycle, lines) if reducer.is_noisy else 0,
            )
        if resolution:
            cycle = reducer.add_peak_margins(*reducer.reduce_to_cycle(noise_factor, resolution))
    return Reduction(repeats.extract_worst_excerpt(cycle, _MAX_EXCERPT_SEGMENTS), [*open_questions, questions.TOO_LONG])


class _Reducer:
    def __init__(self, speed: Channel, torque: Channel, min_noise: float, *, are_corners: bool) -> None:
        start_s = float(min(speed.time_s[0], torque.time_s[0]))
        speed_s = spread_repeated_times(speed.time_s - start_s, speed.values)
        torque_s = (
            speed_s
            if np.array_equal(speed.time_s, torque.time_s)
            else spread_repeated_times(torque.time_s - start_s, None)
        )
        self.speed = Channel(speed_s, speed.values).extend_to_interval(0, torque_s[-1])
        self._torque = Channel(torque_s, torque.values).extend_to_interval(0, speed_s[-1])
        self._are_corners, self._start_s = are_corners, start_s
        self.noise, self._torque_noise, self._rest, self.sampling_questions = Noise(), 0.0, 0.0, list[Message]()
        if not are_corners:
            self.noise = max(estimate_noise(*self.speed), Noise(min_noise, min_noise))
            self._torque_noise = estimate_noise(*self._torque, may_jump=True).deviation
            self._rest = _REST_FRACTION * speed.peak
            noises = (self.noise.deviation, self._torque_noise)
            self.sampling_questions = questions.check_sampling(self.speed, self._torque, *noises, start_s)
        self.is_noisy = self.noise.deviation > peaks.ROUNDING * np.abs(np.diff(self.speed.values)).max()

    def reduce_to_cycle(self, noise_factor: float, resolution: float) -> tuple[Lines, ReducedCycle]:
        lines, (time_s, torque) = self._fit_lines(noise_factor, resolution), self._torque
        top, fastest_s = self.speed.peak, self.speed.time_s[np.abs(self.speed.values).argmax()]
        if not (self._are_corners or self.sampling_questions):  # interpolation needs resolved samples
            fitted = float(np.maximum(np.abs(lines.start), np.abs(lines.end)).max())
            margin = _TOP_MARGIN * self.noise.deviation * noise_factor
            top = max(peaks.estimate_top_speed(*self.speed, self.noise.deviation), fitted + margin)
            if self._torque_noise <= peaks.ROUNDING * self._torque.peak:
                torque = peaks.raise_peaks(torque)
        if rms := float(np.sqrt(np.mean(torque**2))):
            resolution = max(resolution, min(2 * self._torque_noise / rms, _MAX_NOISE_RESOLUTION))
        return lines, build_segments(lines, time_s, torque, resolution, (fastest_s, top))

    def _fit_lines(self, noise_factor: float, resolution: float) -> Lines:
        (time_s, speed), noise, rest = self.speed, self.noise.scale_deviations(noise_factor), self._rest * noise_factor
        if noise.deviation <= peaks.ROUNDING * np.abs(np.diff(speed)).max():
            ceiling = self.speed.peak if self.sampling_questions else np.inf
            lines = fit_exact_lines(time_s, speed, (rest, ceiling), resolution, are_corners=self._are_corners)
        else:
            jumps_s = self._torque.time_s[peaks.find_torque_jumps(self._torque.values, self._torque_noise)]
            lines = fit_noisy_lines(time_s, speed, noise, rest, time_s.searchsorted(jumps_s))
        if not self._are_corners:
            lines = add_ramp_tails(flatten_steady_lines(lines, _MIN_STEADY_SAMPLES * self.speed.sample_s))
        return cut_at_reversals(lines)

    def add_peak_margins(self, lines: Lines, cycle: ReducedCycle) -> ReducedCycle:
        has_noise = self._torque_noise > peaks.ROUNDING * self._torque.peak and is_rough(*self._torque)
        torque_noise = self._torque_noise if has_noise else 0.0
        if self.sampling_questions or not (self.is_noisy or torque_noise):
            return cycle
        noises = (self.noise.deviation, torque_noise)
        return margins.add_peak_margins(cycle, lines, self._torque, noises, self.speed.sample_s)

    def check_creep(self, lines: Lines, cycle: ReducedCycle, position: Channel | None) -> list[Message]:
        if position is not None:
            position = Channel(spread_repeated_times(position.time_s - self._start_s, None), position.values)
        noise = self.noise.deviation if self.is_noisy else 0.0
        return list(rests.check_creep(lines, cycle, self.speed, noise, position, self._start_s))

    def find_shortfalls(self, cycle: ReducedCycle) -> list[str]:
        return find_shortfalls(
            cycle, self.speed, self._torque, max(self.noise.deviation, self._rest / MAX_SAMPLE_SIGMAS)
        )
