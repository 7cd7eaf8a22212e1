"""The load of a mechanism on its shaft, for each scenario that is consistent with its moves."""

import copy
import math
from collections.abc import Iterator, Sequence
from typing import Any, Self

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE, Floats
from gearfit.solver.loads import assumptions, ranges, schedules
from gearfit.solver.loads.cycle import AXIAL, END, RAD_S_PER_RPM, RADIAL, START, TORQUE, Load, SegmentRow
from gearfit.solver.loads.dynamics import Effort, MotionStates, build_dynamics, get_incline_deg
from gearfit.solver.loads.schedules import Leg
from gearfit.solver.loads.timelines import (
    Timeline,
    build_timeline,
    iter_recorded_spans,
    iter_spans,
    stack_state_variants,
)
from gearfit.solver.loads.wheels import apply_efficiency
from gearfit.solver.spec.enums import Repeats
from gearfit.solver.spec.mechanisms import Belt, LinearMechanism, Mechanism, RotaryTable

_START_ANGLE_COUNT = 360

type _Cycle = tuple[Timeline, tuple[Message, ...]]
"""The timeline of one period, and the assumptions behind it."""


class MechanismLoadBuilder:
    """Builds a mechanism's loads. Raises `InputError`, with a path relative to it, for an infeasible move."""

    def __init__(self, mechanism: Mechanism, path: str, *, on_gearbox: bool) -> None:
        """`on_gearbox` is False after an output stage, where the mechanism puts no force on the gearbox shaft."""
        self._path, self._on_gearbox = path, on_gearbox
        self._set_mechanism(mechanism)
        self._cycles: dict[float, list[_Cycle]] = {}
        self._by_angle = self._dynamics.start_angle_rad is not None
        self._legs = [] if mechanism.recorded_motion else schedules.plan_legs(mechanism)
        self._recorded = (
            build_timeline(list(iter_recorded_spans(mechanism)), by_angle=False) if mechanism.recorded_motion else None
        )
        self.max_speed_factor = schedules.compute_max_speed_factor(self._legs, keeps_distance=self._by_angle)

    def _set_mechanism(self, mechanism: Mechanism) -> None:
        self._mechanism, self._dynamics = mechanism, build_dynamics(mechanism)
        self._overhang = self._dynamics.overhang if self._on_gearbox else None
        self._shaft_kgm2 = self._dynamics.shaft_inertia_kgm2 + mechanism.extra_inertia_kgm2
        self._has_weight = isinstance(mechanism, LinearMechanism) and bool(
            get_incline_deg(mechanism) or mechanism.counterweight_kg
        )

    def replace_values(self, values: dict[str, Any]) -> Self:
        """Return a builder for the same moves with other `values` for friction, efficiency or incline."""
        builder = copy.copy(self)
        builder._set_mechanism(self._mechanism.model_copy(update=values))
        if "incline_deg" in values:  # returns and idle time depend on the weight, but not on losses
            builder._cycles = {}
        return builder

    def compute_min_speed_factor(self) -> float:
        return schedules.compute_min_speed_factor(self._mechanism, self._legs) if self._legs else 0.0

    def build_scenarios(self, torque_factor: float, speed_factor: float) -> list[Load]:
        """Return one load per scenario, the most likely first."""
        if self._recorded:
            return [self._build_load(_scale_timeline_speed(self._recorded, speed_factor), torque_factor)]
        if not self._legs[0].plan.has_travel:
            variants = schedules.scale_leg_speeds(self._legs, speed_factor, keeps_distance=self._by_angle)
            return self._build_scenarios_without_travel(variants[0][0], torque_factor)
        if speed_factor not in self._cycles:
            self._cycles.clear()  # only the latest is cached, since a timeline can take megabytes
            self._cycles[speed_factor] = list(self._iter_cycles(speed_factor))
        return [self._build_load(timeline, torque_factor, *found) for timeline, found in self._cycles[speed_factor]]

    def _iter_cycles(self, speed_factor: float) -> Iterator[_Cycle]:
        variants = schedules.scale_leg_speeds(self._legs, speed_factor, keeps_distance=self._by_angle)
        if speed_factor < 1:
            schedules.check_timing(self._mechanism, variants[0], is_scaled=True)
        for legs in variants:
            return_modes, messages = self._list_return_modes(legs)
            cycles = [self._build_cycle(legs, returns=returns) for returns in return_modes]
            idle_messages = next((found for _, found in cycles if found), ())
            yield from ((timeline, messages + idle_messages) for timeline, _ in cycles)

    def _list_return_modes(self, legs: Sequence[Leg]) -> tuple[tuple[bool, ...], tuple[Message, ...]]:
        """Return whether the axis returns, for each scenario, and the assumptions to report."""
        mechanism = self._mechanism
        if schedules.must_return(mechanism, legs):
            return (True,), () if mechanism.repeats else (assumptions.RETURNS,)
        if mechanism.repeats or not schedules.compute_net_travel(legs):
            return (False,), ()
        if self._has_weight and not self._by_angle:
            is_conveyor = (
                isinstance(mechanism, Belt) and not mechanism.counterweight_kg and get_incline_deg(mechanism) < 90
            )
            return (not is_conveyor, is_conveyor), (assumptions.describe_repeats(self._path),)
        # On a horizontal axis the return mirrors the move, and matters only if it shares the cycle time.
        if self._by_angle or (mechanism.cycle_time_s or 0) * TOLERANCE >= 2 * schedules.sum_duration_s(legs):
            return (False, True), (assumptions.describe_repeats(self._path),)
        return (False,), ()

    def _build_cycle(self, legs: Sequence[Leg], *, returns: bool) -> _Cycle:
        """Return the timeline of one period, and the assumptions about its idle time."""
        starts = [first := self._dynamics.start_angle_rad]
        if first is not None and not returns:
            cycle_count = schedules.count_cycles_per_period(legs)
            starts = [first + math.tau * index / cycle_count for index in range(cycle_count)]
        legs = schedules.apply_move_rate(self._mechanism, schedules.append_return_legs(legs) if returns else legs)
        cycles = [(start, *self._assign_idle_time(legs, start)) for start in starts]
        spans = [span for start, paused_legs, _ in cycles for span in iter_spans(self._mechanism, paused_legs, start)]
        return build_timeline(spans, by_angle=self._by_angle), cycles[0][-1]

    def _assign_idle_time(self, legs: list[Leg], start: float | None) -> tuple[list[Leg], tuple[Message, ...]]:
        """Add the idle time of `cycle_time_s` to the stop with the highest holding torque.

        Returns the legs, and an assumption if the holding torque differs between stops.
        """
        idle_s = schedules.compute_idle_time_s(self._mechanism.cycle_time_s or 0, schedules.sum_duration_s(legs))
        if not idle_s:
            return legs, ()
        spans = iter_spans(self._mechanism, (leg._replace(pause_s=idle_s) for leg in legs), start)
        pauses = [span for span in spans if not (span.start_speed or span.end_speed)]
        held_nm = np.abs(self._compute_worst_effort(build_timeline(pauses, by_angle=False)).torque_nm)
        is_worst = held_nm * TOLERANCE >= held_nm.max()
        index = max(np.flatnonzero(is_worst).tolist(), key=lambda index: (not legs[index].pause_s, index))
        is_return = index >= len(self._legs)
        move_number = len(legs) - index if is_return else index + 1
        message = assumptions.describe_idle_time(self._path, idle_s, move_number, is_return=is_return)
        paused_legs = [*legs[:index], legs[index]._replace(pause_s=legs[index].pause_s + idle_s), *legs[index + 1 :]]
        return paused_legs, () if is_worst.all() else (message,)

    def _build_scenarios_without_travel(self, leg: Leg, torque_factor: float) -> list[Load]:
        """Return the two extremes that bound any travel and pause: continuous running, and consecutive ramps."""
        mechanism, legs = self._mechanism, [leg]
        if self._by_angle:
            ramps = [
                span._replace(
                    duration_s=span.duration_s / _START_ANGLE_COUNT, position=math.tau * index / _START_ANGLE_COUNT
                )
                for span in iter_spans(mechanism, legs, None)
                for index in range(_START_ANGLE_COUNT)
            ]
            speed = leg.plan.speed
            turn = ramps[0]._replace(
                duration_s=math.tau / speed,
                start_speed=speed,
                end_speed=speed,
                first_acceleration=0,
                last_acceleration=0,
            )
            running, starting = (
                self._build_load(build_timeline(s, by_angle=True), torque_factor, assumptions.NO_ANGLE)
                for s in ([turn], ramps)
            )
            return [running.replace_fields(is_continuous=True), starting]
        if self._has_weight and mechanism.repeats is not Repeats.ONE_WAY:
            legs.append(schedules.reverse_leg(leg))
        loads = [
            self._build_load(self._build_cycle([variant], returns=False)[0], torque_factor, assumptions.NO_TRAVEL)
            for variant in legs
        ]
        worst = max(loads, key=lambda load: load.metrics.peak_torque_nm)
        peaks = np.abs(np.vstack([load.table for load in loads])).max(axis=0)
        steady = SegmentRow(1, peaks[END], peaks[END], peaks[TORQUE], 0, peaks[RADIAL], peaks[AXIAL])
        return [worst.replace_fields(table=np.array([steady], dtype=float), is_continuous=True), *loads]

    def _build_load(self, timeline: Timeline, torque_factor: float, *messages: Message) -> Load:
        dynamics, mechanism, growth = self._dynamics, self._mechanism, max(torque_factor, 1)
        variants = stack_state_variants(timeline)
        efforts = self._compute_worst_effort(variants)
        shaft_nm, running_nm, _ = self._compute_shaft_torque_nm(efforts, variants.states)
        effort = Effort._make(map(_get_first_line, efforts))
        states, weight_nm, rpm = timeline.states, np.abs(efforts.torque_nm[2]), 1 / dynamics.radius / RAD_S_PER_RPM
        table = np.zeros((len(SegmentRow._fields), len(shaft_nm)))
        table[:RADIAL] = timeline.duration_s, timeline.start_speed, timeline.end_speed, shaft_nm, states.acceleration
        table[START:RADIAL] *= [[rpm], [rpm], [torque_factor], [rpm]]
        acceleration_rad_s2 = states.acceleration * states.friction_direction / dynamics.radius
        acceleration_nm = (effort.inertia_kgm2 / mechanism.efficiency + self._shaft_kgm2) * acceleration_rad_s2
        force_n, inertia_kgm2 = np.abs(effort.force_n) * torque_factor, float(effort.inertia_kgm2.max())
        holds_weight = np.count_nonzero(weight_nm[states.friction_direction == 0])
        load = Load(
            table.T,
            inertia_kgm2=(self._shaft_kgm2 + inertia_kgm2) * growth,
            loss_inertia_kgm2=inertia_kgm2 * (1 / mechanism.efficiency - 1) * growth,
            drive_force_n=float(force_n.max()) if isinstance(mechanism, LinearMechanism) else None,
            friction_torque_nm=float(np.abs(running_nm * states.friction_direction).max()) * torque_factor,
            acceleration_torque_nm=max(float(acceleration_nm.max()), 0) * torque_factor,
            gravity_torque_nm=float(weight_nm.max()) * growth,
            assumptions=(
                *messages,
                *([assumptions.HOLDS_WEIGHT] if holds_weight else []),
                *self._iter_default_assumptions(timeline),
            ),
        )
        if self._overhang is None:
            return load
        return self._overhang.apply_forces(
            load, force_n, torque_factor, effort.supported_radial_n, effort.supported_axial_n
        )

    def _compute_worst_effort(self, timeline: Timeline) -> Effort:
        """Return the larger effort per state, of holding the process load in a pause and of releasing it."""
        held = self._dynamics.compute_effort(timeline.states)
        if not timeline.has_pause_load:
            return held
        released = self._dynamics.compute_effort(
            timeline.states._replace(process_load=timeline.alternative_process_load)
        )
        return Effort(
            *(np.where(np.abs(one) < np.abs(other), other, one) for one, other in zip(held, released, strict=True))
        )

    def _compute_shaft_torque_nm(self, effort: Effort, states: MotionStates) -> Floats:
        mechanism = self._mechanism
        # A table's friction is already part of `effort`.
        friction_nm = 0 if isinstance(mechanism, RotaryTable) else mechanism.friction_torque_nm
        shaft_nm = (
            self._shaft_kgm2 * states.acceleration / self._dynamics.radius + friction_nm * states.friction_direction
        )
        return apply_efficiency(effort.torque_nm, states.friction_direction, mechanism.efficiency) + shaft_nm

    def _iter_default_assumptions(self, timeline: Timeline) -> Iterator[Message]:
        mechanism, stated = self._mechanism, self._mechanism.model_fields_set
        is_linear = isinstance(mechanism, LinearMechanism)
        if timeline.has_pause_load:
            yield assumptions.describe_pause_load(self._path, is_linear=is_linear)
        yield from self._dynamics.assumptions
        is_unknown = ranges.is_orientation_unknown(mechanism)
        if is_unknown or (is_linear and stated.isdisjoint(("lifting", "incline_deg"))):
            yield assumptions.describe_orientation(self._path, is_unknown=is_unknown)
        if "efficiency" not in stated:
            yield assumptions.describe_efficiency(self._path, "mechanism", mechanism.efficiency)
        if isinstance(mechanism, LinearMechanism) and ranges.is_friction_unknown(mechanism):
            yield assumptions.describe_friction(self._path, ranges.get_max_friction(mechanism))
        elif stated.isdisjoint(("friction_coefficient", "friction_torque_nm")):
            yield assumptions.describe_friction_torque(self._path)


def _get_first_line(values: Any) -> Any:
    return values[0] if getattr(values, "ndim", 0) else values


def _scale_timeline_speed(timeline: Timeline, factor: float) -> Timeline:
    states = timeline.states._replace(
        speed=timeline.states.speed * factor, acceleration=timeline.states.acceleration * factor
    )
    return timeline._replace(
        start_speed=timeline.start_speed * factor, end_speed=timeline.end_speed * factor, states=states
    )
