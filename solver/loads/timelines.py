"""Discretization of moves or a recorded motion into segments, each represented by one state of motion."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Floats
from gearfit.solver.loads.cycle import RAD_S_PER_RPM, SegmentRow, split_at_zero_speed
from gearfit.solver.loads.dynamics import MotionStates
from gearfit.solver.loads.schedules import Leg
from gearfit.solver.spec.mechanisms import LinearMechanism, Mechanism, RotaryMechanism
from gearfit.solver.spec.moves import Move

ANGLE_STEP_RAD = math.radians(1)
MAX_STEPS = 200_000


class Span(NamedTuple):
    """A phase of a move, or a pause. Speeds and accelerations are signed."""

    duration_s: float
    start_speed: float
    end_speed: float
    first_acceleration: float
    last_acceleration: float
    position: float
    direction: float
    payload_kg: float
    process_load: float
    alternative_process_load: float
    """The alternative to `process_load`: in a pause, the process load may be held or released."""
    repeat_count: float = 1
    """The number of repetitions. Whole turns at constant speed are computed once."""


class Timeline(NamedTuple):
    duration_s: Floats
    start_speed: Floats
    end_speed: Floats
    states: MotionStates
    alternative_process_load: Floats

    @property
    def has_pause_load(self) -> bool:
        """Whether a pause has a process load that may be held or released."""
        return bool(np.count_nonzero(self.states.process_load != self.alternative_process_load))


def stack_state_variants(timeline: Timeline) -> Timeline:
    """Return `timeline` with three lines of states: as given, without acceleration, and at rest without a process."""
    fields = np.array((*timeline.states, timeline.alternative_process_load))[:, np.newaxis].repeat(3, axis=1)
    states, alternative = MotionStates(*fields[:-1]), fields[-1]
    states.acceleration[1:] = 0
    states.speed[2] = states.friction_direction[2] = states.process_load[2] = 0
    alternative[1:] = states.process_load[1:]
    return Timeline(timeline.duration_s, timeline.start_speed, timeline.end_speed, states, alternative)


def iter_spans(mechanism: Mechanism, legs: Iterable[Leg], start_angle_rad: float | None) -> Iterator[Span]:
    position = start_angle_rad or 0.0
    for move, plan, pause_s in legs:
        sign, (process, *in_pause) = plan.direction, _get_process_loads(mechanism, move)
        for duration_s, start, end, (first, last) in plan.iter_phases():
            motion = (duration_s, sign * start, sign * end, sign * first, sign * last)
            span = Span(*motion, position, sign, move.payload_kg, process, process)
            yield from (span,) if start_angle_rad is None else _fold_whole_turns(span)
            position += sign * (start + end) / 2 * duration_s
        if pause_s:
            held, released = in_pause
            yield Span(pause_s, 0, 0, 0, 0, position, sign, move.payload_kg, held, released)


def _fold_whole_turns(span: Span) -> Iterator[Span]:
    turn_s = math.tau / max(abs(span.start_speed), abs(span.end_speed))
    turns, rest_s = divmod(span.duration_s, turn_s)
    if span.start_speed != span.end_speed or turns < 2:
        yield span
        return
    yield span._replace(duration_s=turn_s, repeat_count=turns)
    if rest_s:
        yield span._replace(duration_s=rest_s)


def iter_recorded_spans(mechanism: Mechanism) -> Iterator[Span]:
    """Yield the spans of the recorded motion, in m/s, or in rad/s for a rotary table."""
    is_linear = isinstance(mechanism, LinearMechanism)
    unit, other = ("m_s", "rpm") if is_linear else ("rpm", "m_s")
    rows = []
    for index, part in enumerate(mechanism.recorded_motion):
        speeds = {
            "m_s": (part.start_speed_m_s, part.end_speed_m_s),
            "rpm": (part.start_speed_rpm * RAD_S_PER_RPM, part.end_speed_rpm * RAD_S_PER_RPM),
        }
        if any(speeds[other]):
            start_field, end_field = f"start_speed_{unit}", f"end_speed_{unit}"
            message = Message(
                "field_not_applicable", t"has a speed for another mechanism; use {start_field:field}, {end_field:field}"
            )
            raise InputError(f"motion[{index}]", message)
        start, end = speeds[unit]
        rows.append(SegmentRow(part.duration_s, start, end, 0, (end - start) / part.duration_s))
    process, held, released = _get_process_loads(mechanism, Move())
    # The motion is periodic, so a leading pause has the direction of the last move.
    direction = next((math.copysign(1, end or start) for _, start, end, *_ in reversed(rows) if start or end), 1)
    for duration_s, start, end, _, acceleration, *_ in split_at_zero_speed(rows):
        if start or end:
            direction = math.copysign(1, start + end)
            yield Span(duration_s, start, end, acceleration, acceleration, 0, direction, 0, process, process)
        else:
            yield Span(duration_s, 0, 0, 0, 0, 0, direction, 0, held, released)


def _get_process_loads(mechanism: Mechanism, move: Move) -> tuple[float, float, float]:
    """Return the process load during `move`, and the two alternatives for its pause."""
    if isinstance(mechanism, RotaryMechanism):
        process, in_pause = mechanism.process_torque_nm, mechanism.pause_torque_nm
    else:
        assert isinstance(mechanism, LinearMechanism)
        process = mechanism.process_force_n if move.process_force_n is None else move.process_force_n
        in_pause = mechanism.pause_force_n if move.pause_force_n is None else move.pause_force_n
    return (process, process, 0) if in_pause is None else (process, in_pause, in_pause)


def build_timeline(spans: Sequence[Span], *, by_angle: bool) -> Timeline:
    """Discretize `spans`: one state if the acceleration is constant, else one per end; per degree if `by_angle`.

    Each state represents the time nearest to it, so peaks are sampled and means follow the trapezoidal rule.
    """
    columns = np.array(spans, dtype=float).T
    duration_s, start, end, first, last = columns[:5]
    steps = (first != last).astype(int)
    if not by_angle and not np.count_nonzero(steps):
        return _build_stepless_timeline(columns)
    if by_angle:
        degrees = np.ceil(np.maximum(np.abs(start), np.abs(end)) * duration_s / ANGLE_STEP_RAD)
        if degrees.sum() > (max_steps := MAX_STEPS):
            raise InputError(
                "move",
                Message(
                    "too_many_turns", t"needs more than {max_steps:,} steps of 1°; state fewer moves or shorter ramps"
                ),
            )
        steps = degrees.astype(int)
    span_index = np.repeat(np.arange(len(steps)), steps + 1)
    step_index = np.arange(len(span_index)) - (np.cumsum(steps + 1) - (steps + 1))[span_index]
    duration_s, start, end, first, last, position, direction, payload_kg, process, other, repeat_count = columns[
        :, span_index
    ]
    is_whole, steps = steps[span_index] == 0, np.maximum(steps[span_index], 1)
    fraction, begins = step_index / steps, np.maximum(step_index - 0.5, 0) / steps
    ends = np.where(is_whole, 1, np.minimum((step_index + 0.5) / steps, 1))
    speed = start + (end - start) * fraction
    states = MotionStates(
        position + (start + speed) / 2 * fraction * duration_s,
        np.where(is_whole & (np.abs(end) > np.abs(start)), end, speed),
        first + (last - first) * fraction,
        direction,
        np.where((start == 0) & (end == 0), 0, direction),
        payload_kg,
        process,
    )
    end_speed = np.where(ends == 1, end, start + (end - start) * ends)
    return Timeline(
        duration_s * (ends - begins) * repeat_count, start + (end - start) * begins, end_speed, states, other
    )


def _build_stepless_timeline(columns: Floats) -> Timeline:
    """Return one state for each span, whose acceleration is constant. This usual case needs no interpolation."""
    duration_s, start, end, acceleration, _, position, direction, payload_kg, process, other, repeat_count = columns
    speed = np.where(np.abs(end) > np.abs(start), end, start)
    friction_direction = np.where(speed == 0, 0, direction)
    states = MotionStates(position, speed, acceleration, direction, friction_direction, payload_kg, process)
    return Timeline(duration_s * repeat_count, start, end, states, other)
