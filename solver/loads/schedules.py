"""Sequencing of a mechanism's moves: return trips, pauses and the timing constraints."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.solver.arrays import TOLERANCE
from gearfit.solver.loads.bounds import round_lower_bound, round_upper_bound
from gearfit.solver.loads.moves import MovePlan, build_field_error, build_wrong_field_error, plan_move
from gearfit.solver.spec.enums import MoveProfile, Repeats
from gearfit.solver.spec.mechanisms import (
    LinearMechanism,
    Mechanism,
    RackAndPinion,
    RotaryMechanism,
    SliderCrank,
    SwingingArm,
)
from gearfit.solver.spec.moves import Move

MAX_STOPS_PER_TURN = 120
# A net travel below this fraction of the longest move counts as zero.
_CLOSED_PATH_TOLERANCE = 1e-6
_SPEED_STEPS = 10_000


class Leg(NamedTuple):
    """A stated move, its plan and the pause that follows it."""

    move: Move
    plan: MovePlan
    pause_s: float


def plan_legs(mechanism: Mechanism) -> list[Leg]:
    """Plan each move. Raises `InputError`, with a path relative to the mechanism, if one is infeasible."""
    moves = {f"moves[{index}].": move for index, move in enumerate(mechanism.moves)}
    if mechanism.move:
        moves["move."] = mechanism.move
    elif isinstance(mechanism, RackAndPinion) and not moves:
        moves[""] = Move(
            distance_mm=mechanism.travel_mm,
            speed_m_s=mechanism.speed_m_s,
            acceleration_time_s=mechanism.acceleration_time_s,
            pause_s=mechanism.pause_s or 0,
        )
    if not moves:
        raise build_field_error("move", "move_required", t"is required; give a move, or a list in {'moves':field}")
    legs = []
    for path, move in moves.items():
        try:
            legs.append(_plan_leg(mechanism, move, is_alone=len(moves) == 1))
        except InputError as error:
            field, message = error.violations[0]
            raise InputError(path + field if path else field.replace("distance", "travel"), message) from None
    check_timing(mechanism, legs)
    _check_pauses(mechanism, legs)
    if isinstance(mechanism, SliderCrank) and mechanism.start_angle_deg is None and legs[0].plan.has_travel:
        raise build_field_error(
            "start_angle_deg",
            "start_angle_required",
            t"is required, because the torque depends on the angle; at 0 the slider is furthest from the crank",
        )
    return legs


def is_angular(mechanism: Mechanism) -> bool:
    return isinstance(mechanism, RotaryMechanism | SliderCrank)


def _plan_leg(mechanism: Mechanism, move: Move, *, is_alone: bool) -> Leg:
    rotary, is_timed = is_angular(mechanism), bool(mechanism.cycle_time_s or mechanism.moves_per_minute)
    if not isinstance(mechanism, LinearMechanism):
        for name, replacement in (("process_force_n", "process_torque_nm"), ("pause_force_n", "pause_torque_nm")):
            if getattr(move, name) is not None:
                raise build_wrong_field_error(name, replacement)
    plan, distance = plan_move(move, rotary=rotary), "angle_deg" if rotary else "distance_mm"
    if not plan.has_travel and isinstance(mechanism, SwingingArm):
        raise build_field_error(
            distance, "travel_required", t"is required, because an arm's torque depends on it; add it"
        )
    if not plan.has_travel and isinstance(mechanism, SliderCrank) and mechanism.repeats is not Repeats.ONE_WAY:
        raise build_field_error(
            distance,
            "travel_required",
            t"is required; add it, or for continuous rotation set {'repeats':field} to one_way",
        )
    if not plan.has_travel and (move.pause_s or is_timed or not is_alone):
        raise build_field_error(
            distance, "travel_required", t"is required with a pause, a cycle time or other moves; add it"
        )
    if move.pause_s and mechanism.moves_per_minute:
        raise build_field_error(
            "pause_s", "move_overdetermined", t"already follows from {'moves_per_minute':field}; remove one of the two"
        )
    if move.pause_force_n and not (move.pause_s or is_timed):
        raise build_field_error("pause_force_n", "pause_required", t"has no pause to act in; give {'pause_s':field}")
    return Leg(move, plan, move.pause_s)


def find_timing_violation(mechanism: Mechanism, legs: Sequence[Leg]) -> tuple[str, float] | None:
    """Return the timing field that `legs` violate and its nearest feasible value, or None."""
    if rate := mechanism.moves_per_minute:
        max_rate = 60 / max(leg.plan.duration_s for leg in legs)
        return ("moves_per_minute", max_rate) if rate > max_rate * TOLERANCE else None
    if cycle_s := mechanism.cycle_time_s:
        needed_s = sum_duration_s(append_return_legs(legs) if must_return(mechanism, legs) else legs)
        return ("cycle_time_s", needed_s) if needed_s > cycle_s * TOLERANCE else None
    return None


def check_timing(mechanism: Mechanism, legs: Sequence[Leg], *, is_scaled: bool = False) -> None:
    """Raise `InputError` if `legs` violate the stated timing. `is_scaled` means that `speed_factor` was applied."""
    if not (violation := find_timing_violation(mechanism, legs)):
        return
    field, nearest = violation
    condition = t" at this {'axis.speed_factor':field}" if is_scaled else t""
    if mechanism.moves_per_minute:
        move_s, max_rate = 60 / nearest, round_upper_bound(nearest)
        problem = t"leaves no time for a move of {move_s:number} s" + condition
        remedy = t"; lower it to {max_rate:number} or less, or make the move faster"
        raise build_field_error(field, "move_rate_too_high", problem + remedy)
    content = (
        t"the moves, their pauses and the return" if must_return(mechanism, legs) else t"the moves and their pauses"
    )
    min_time_s = round_lower_bound(nearest)
    remedy = t"; raise it to {min_time_s:number} s or more"
    raise build_field_error(field, "cycle_time_too_short", t"is shorter than " + content + condition + remedy)


def _check_pauses(mechanism: Mechanism, legs: Sequence[Leg]) -> None:
    if not (mechanism.moves_per_minute or mechanism.cycle_time_s or any(leg.pause_s for leg in legs)):
        for name in ("pause_force_n", "pause_torque_nm"):
            if getattr(mechanism, name, None):
                raise build_field_error(
                    name,
                    "pause_required",
                    t"has no pause to act in; give a move's {'pause_s':field}, or {'cycle_time_s':field}",
                )


def sum_duration_s(legs: Sequence[Leg]) -> float:
    return sum(leg.plan.duration_s + leg.pause_s for leg in legs)


def compute_net_travel(legs: Sequence[Leg]) -> float:
    """Return the signed sum of the distances in m or rad; exactly 0 for a closed path."""
    distances = [leg.plan.distance for leg in legs]
    return sum(distances) if abs(sum(distances)) > _CLOSED_PATH_TOLERANCE * max(map(abs, distances)) else 0.0


def count_cycles_per_period(legs: Sequence[Leg]) -> int:
    """Return the number of cycles until the start angle recurs, at most `MAX_STOPS_PER_TURN`."""
    turns = compute_net_travel(legs) / math.tau
    nearest = Fraction(turns).limit_denominator(MAX_STOPS_PER_TURN)
    return nearest.denominator if abs(turns - nearest) < _CLOSED_PATH_TOLERANCE else MAX_STOPS_PER_TURN


def must_return(mechanism: Mechanism, legs: Sequence[Leg]) -> bool:
    """Return whether the legs are retraced: by `repeats`, or by default for an arm that makes a partial turn."""
    if mechanism.repeats is None and isinstance(mechanism, SwingingArm):
        return count_cycles_per_period(legs) > 1
    return mechanism.repeats is Repeats.THERE_AND_BACK and compute_net_travel(legs) != 0


def append_return_legs(legs: Sequence[Leg]) -> list[Leg]:
    return [*legs, *(reverse_leg(leg) for leg in reversed(legs))]


def reverse_leg(leg: Leg) -> Leg:
    return leg._replace(plan=replace(leg.plan, direction=-leg.plan.direction))


def apply_move_rate(mechanism: Mechanism, legs: Sequence[Leg]) -> list[Leg]:
    """Return `legs` with the pauses implied by `moves_per_minute`."""
    if rate := mechanism.moves_per_minute:
        return [leg._replace(pause_s=compute_idle_time_s(60 / rate, leg.plan.duration_s)) for leg in legs]
    return list(legs)


def compute_idle_time_s(allowed_s: float, needed_s: float) -> float:
    return allowed_s - needed_s if allowed_s > needed_s * TOLERANCE else 0.0


def scale_leg_speeds(legs: Sequence[Leg], factor: float, *, keeps_distance: bool) -> list[list[Leg]]:
    """Scale the speeds by `factor`: one variant keeps the distances and, unless `keeps_distance`, one the times.

    Ramp times stay constant, except that a stated acceleration is not reduced.
    """
    if factor == 1:
        return [list(legs)]
    same_distances, same_times = [], []
    for leg in legs:
        plan, ramp_factor = leg.plan, min(factor, 1) if leg.move.acceleration_m_s2 else 1
        ramps = {name: getattr(plan, name) * ramp_factor for name in ("up_s", "down_s", "jerk_s")}
        scaled = replace(plan, speed=plan.speed * factor, **ramps)
        same_times.append(leg._replace(plan=scaled))
        if plan.has_travel:
            running_s = abs(plan.distance) / scaled.speed - (scaled.up_s + scaled.down_s) / 2
            scaled = replace(scaled, running_s=max(running_s, 0))
        same_distances.append(leg._replace(plan=scaled))
    return [same_distances] if keeps_distance or same_distances == same_times else [same_distances, same_times]


def find_scaled_timing_violation(mechanism: Mechanism, legs: Sequence[Leg], factor: float) -> tuple[str, float] | None:
    return find_timing_violation(mechanism, scale_leg_speeds(legs, factor, keeps_distance=True)[0])


def compute_min_speed_factor(mechanism: Mechanism, legs: Sequence[Leg]) -> float:
    """Return the speed factor below which the moves violate `moves_per_minute` or `cycle_time_s`."""
    if not (mechanism.moves_per_minute or mechanism.cycle_time_s):
        return 0.0
    steps = range(1, _SPEED_STEPS + 1)
    index = bisect.bisect_left(
        steps, True, key=lambda step: not find_scaled_timing_violation(mechanism, legs, step / _SPEED_STEPS)
    )
    return steps[index] / _SPEED_STEPS


def compute_max_speed_factor(legs: Sequence[Leg], *, keeps_distance: bool) -> float:
    """Return the factor at which a move has no constant-speed phase left: 1 + 2 t_run / (t_up + t_down).

    Unless `keeps_distance`, only moves that state both a distance and a speed impose a limit.
    """
    return min(
        (
            1 + 2 * plan.running_s / (plan.up_s + plan.down_s)
            for move, plan, _ in legs
            if plan.running_s is not None and (keeps_distance or _has_distance_and_speed(move))
        ),
        default=math.inf,
    )


def _has_distance_and_speed(move: Move) -> bool:
    has_distance, has_speed = move.distance_mm or move.angle_deg, move.speed_m_s or move.speed_rpm
    return bool(has_distance and has_speed) and move.profile is not MoveProfile.TRIANGLE
