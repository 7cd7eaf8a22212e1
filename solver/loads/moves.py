"""Motion planning: from the fields of a move to its speed profile, in m and m/s or in rad and rad/s."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from string.templatelib import Template
from typing import NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE
from gearfit.solver.loads.bounds import round_lower_bound, round_upper_bound
from gearfit.solver.loads.cycle import RAD_S_PER_RPM
from gearfit.solver.spec.enums import MoveProfile
from gearfit.solver.spec.moves import Move

_STEPS_PER_JERK = 4


class Phase(NamedTuple):
    """Part of a move, signed in the move's direction. The acceleration is linear between its two values."""

    duration_s: float
    start_speed: float
    end_speed: float
    accelerations: tuple[float, float]


class _MoveFields(NamedTuple):
    """The names of the distance and speed fields, and the factors that convert them to SI units."""

    distance: str
    distance_unit: float
    speed: str
    speed_unit: float


_LINEAR = _MoveFields("distance_mm", 1e-3, "speed_m_s", 1.0)
_ROTARY = _MoveFields("angle_deg", math.pi / 180, "speed_rpm", RAD_S_PER_RPM)


@dataclass(frozen=True)
class MovePlan:
    """A solved move. `running_s`, the time at top speed, is None if the move has no distance or time."""

    direction: int
    speed: float
    up_s: float
    running_s: float | None
    down_s: float
    jerk_s: float

    @property
    def has_travel(self) -> bool:
        return self.running_s is not None

    @property
    def duration_s(self) -> float:
        return self.up_s + (self.running_s or 0) + self.down_s

    @property
    def distance(self) -> float:
        return self.direction * self.speed * ((self.up_s + self.down_s) / 2 + (self.running_s or 0))

    def iter_phases(self) -> Iterator[Phase]:
        yield from self._iter_ramp_phases(self.up_s)
        if self.running_s:
            yield Phase(self.running_s, self.speed, self.speed, (0.0, 0.0))
        for duration_s, start, end, (first, last) in reversed(list(self._iter_ramp_phases(self.down_s))):
            yield Phase(duration_s, end, start, (-last, -first))

    def _iter_ramp_phases(self, ramp_s: float) -> Iterator[Phase]:
        jerk_s, peak = self.jerk_s, self.speed / (ramp_s - self.jerk_s)
        if not jerk_s:
            yield Phase(ramp_s, 0.0, self.speed, (peak, peak))
            return
        fractions = [step / _STEPS_PER_JERK for step in range(_STEPS_PER_JERK + 1)]
        rising = [(jerk_s * fraction, peak * jerk_s * fraction**2 / 2, peak * fraction) for fraction in fractions]
        falling = [(ramp_s - time_s, self.speed - speed, acceleration) for time_s, speed, acceleration in rising[::-1]]
        for (t0, v0, a0), (t1, v1, a1) in itertools.pairwise(rising + falling):
            if t1 - t0 > 1e-12 * ramp_s:
                yield Phase(t1 - t0, v0, v1, (a0, a1))


def build_wrong_field_error(name: str, replacement: str) -> InputError:
    return InputError(
        name, Message("field_not_applicable", t"does not apply to this mechanism; use {replacement:field}")
    )


def build_field_error(name: str, code: str, template: Template) -> InputError:
    return InputError(name, Message(code, template))


def plan_move(move: Move, *, rotary: bool) -> MovePlan:
    """Solve `move`. Raises `InputError` with the field to change if the move is infeasible."""
    fields, other = (_ROTARY, _LINEAR) if rotary else (_LINEAR, _ROTARY)
    replacements = {other.distance: fields.distance, other.speed: fields.speed}
    if rotary:
        replacements["acceleration_m_s2"] = "acceleration_time_s"
    for name, replacement in replacements.items():
        if getattr(move, name) is not None:
            raise build_wrong_field_error(name, replacement)
    if move.acceleration_m_s2 and move.acceleration_time_s:
        raise build_field_error(
            "acceleration_m_s2",
            "conflicting_fields",
            t"conflicts with {'acceleration_time_s':field}; give one of the two",
        )
    if move.jerk_time_s and move.profile is not MoveProfile.JERK_LIMITED:
        raise build_field_error(
            "jerk_time_s",
            "jerk_profile_required",
            t"requires the {'profile':field} jerk_limited; set that, or remove it",
        )
    stated = getattr(move, fields.distance)
    if stated is not None and abs(stated) < 1e-9:
        raise build_field_error(
            fields.distance,
            "zero_distance",
            t"must not be zero; for a standstill, increase the previous {'pause_s':field}",
        )
    distance = abs(stated or 0) * fields.distance_unit
    speed = (getattr(move, fields.speed) or 0) * fields.speed_unit
    solve = _solve_triangle if move.profile is MoveProfile.TRIANGLE else _solve_trapezoid
    speed, up_s, running_s, down_s = solve(move, distance, speed, fields)
    jerk_s = 0.0
    if move.profile is MoveProfile.JERK_LIMITED:
        jerk_s = move.jerk_time_s or min(up_s, down_s) / 4
        if jerk_s > min(up_s, down_s) / 2 * TOLERANCE:
            max_time_s = round_upper_bound(min(up_s, down_s) / 2)
            raise build_field_error(
                "jerk_time_s", "jerk_time_too_long", t"exceeds half a ramp; lower it to {max_time_s:number} s or less"
            )
    return MovePlan(-1 if (stated or 0) < 0 else 1, speed, up_s, running_s, down_s, jerk_s)


def _compute_ramp_times(move: Move, speed: float) -> tuple[float, float]:
    """Return the acceleration and deceleration times for `speed`, in s."""
    up_s = move.acceleration_time_s or (move.time_s or 0) / 3
    if move.acceleration_m_s2:
        up_s = speed / move.acceleration_m_s2
        if move.profile is MoveProfile.JERK_LIMITED:
            up_s += move.jerk_time_s or min(up_s / 3, (move.deceleration_time_s or math.inf) / 4)
    return up_s, move.deceleration_time_s or up_s


def _solve_top_speed(move: Move, distance: float, time_s: float | None) -> float | None:
    """Bisect for the top speed that covers `distance` in `time_s`, or in the ramps alone if that is None."""

    def compute_distance(speed: float) -> float:
        ramps_s = sum(_compute_ramp_times(move, speed))
        if time_s is None:
            return speed * ramps_s / 2
        return speed * (time_s - ramps_s / 2) if ramps_s <= time_s * TOLERANCE else math.inf

    low, high = 1e-30, 1e30
    for _ in range(80):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if compute_distance(middle) < distance else (low, middle)
    return (
        float(f"{low:.13g}")
        if compute_distance(low) * TOLERANCE >= distance and compute_distance(low) < math.inf
        else None
    )


def _solve_trapezoid(
    move: Move, distance: float, speed: float, fields: _MoveFields
) -> tuple[float, float, float | None, float]:
    """Return the top speed v and the three phase times, from distance = v (t_up / 2 + t_run + t_down / 2)."""
    has_ramp = bool(move.acceleration_time_s or move.acceleration_m_s2)
    if not speed:
        if not (distance and move.time_s):
            raise build_field_error(
                fields.speed,
                "move_underdetermined",
                t"is missing; give it, or {fields.distance:field} and {'time_s':field}",
            )
        solved = _solve_top_speed(move, distance, move.time_s)
        if solved is None:
            name = "acceleration_m_s2" if move.acceleration_m_s2 else "acceleration_time_s"
            remedy = t"raise it" if move.acceleration_m_s2 else t"shorten the ramps"
            problem = t"does not allow the move within {move.time_s:number} s; "
            raise build_field_error(name, "acceleration_too_low", problem + remedy + t", or raise {'time_s':field}")
        speed = solved
    elif distance and move.time_s:
        if has_ramp or move.deceleration_time_s:
            raise build_field_error(
                "time_s",
                "move_overdetermined",
                t"already follows from the distance, speed and ramps; remove one of them",
            )
        ramp_s = move.time_s - distance / speed
        if not 0 < ramp_s <= move.time_s / 2 * TOLERANCE:
            mean = distance / move.time_s / fields.speed_unit
            min_speed, max_speed = round_lower_bound(mean), round_upper_bound(2 * mean)
            raise build_field_error(
                fields.speed,
                "speed_outside_range",
                t"is inconsistent with {'time_s':field}; set it above {min_speed:number}, up to {max_speed:number}",
            )
        return speed, ramp_s, max(move.time_s - 2 * ramp_s, 0), ramp_s
    elif not has_ramp and not move.time_s:
        raise build_field_error(
            "acceleration_time_s", "move_underdetermined", t"is missing; give it, an acceleration or {'time_s':field}"
        )
    up_s, down_s = _compute_ramp_times(move, speed)
    if not distance and not move.time_s:
        return speed, up_s, None, down_s
    running_s = move.time_s - up_s - down_s if move.time_s else distance / speed - (up_s + down_s) / 2
    if running_s < -1e-8 * (up_s + down_s):
        if move.time_s:
            min_time_s = round_lower_bound(up_s + down_s)
            raise build_field_error(
                "time_s",
                "move_time_too_short",
                t"is shorter than the two ramps; raise it to {min_time_s:number} s or more",
            )
        min_distance = speed * (up_s + down_s) / 2 / fields.distance_unit
        max_speed = (_solve_top_speed(move, distance, None) or 0) / fields.speed_unit
        min_distance, max_speed = round_lower_bound(min_distance), round_upper_bound(max_speed)
        raise build_field_error(
            fields.distance,
            "distance_too_short",
            t"is too short to reach the speed and stop again; raise it to {min_distance:number} or more, lower "
            t"{fields.speed:field} to {max_speed:number} or less, or shorten the ramps",
        )
    return speed, up_s, running_s if running_s > 1e-8 * (up_s + down_s) else 0.0, down_s


def _solve_triangle(
    move: Move, distance: float, speed: float, fields: _MoveFields
) -> tuple[float, float, float | None, float]:
    """Return the top speed v and the three phase times, from distance = v (t_up + t_down) / 2."""
    if distance and speed and move.time_s:
        raise build_field_error(
            "time_s",
            "move_overdetermined",
            t"already follows from a triangle's distance and speed; remove one of the three",
        )
    if not distance and not speed:
        raise build_field_error(
            fields.distance, "move_underdetermined", t"is missing; give it, or {fields.speed:field}"
        )
    total_s = move.time_s or (2 * distance / speed if distance and speed else 0)
    if not total_s:
        if not (move.acceleration_time_s or move.acceleration_m_s2):
            raise build_field_error("time_s", "move_underdetermined", t"is missing; give it, or an acceleration")
        speed = speed or _solve_top_speed(move, distance, None) or 0
        up_s, down_s = _compute_ramp_times(move, speed)
        return speed, up_s, 0.0, down_s
    speed = speed or 2 * distance / total_s
    name = "acceleration_m_s2" if move.acceleration_m_s2 else "acceleration_time_s"
    up_s = (
        _compute_ramp_times(move, speed)[0]
        if getattr(move, name)
        else total_s - (move.deceleration_time_s or total_s / 2)
    )
    down_s = move.deceleration_time_s or total_s - up_s
    if min(up_s, down_s) <= 0 or not math.isclose(up_s + down_s, total_s):
        raise build_field_error(
            name,
            "triangle_ramps_inconsistent",
            t"a triangle's two ramps must add up to {total_s:number} s; change or remove it",
        )
    return speed, up_s, 0.0, down_s
