"""Entry point of the package: build the `Load` at the gearbox output from any kind of load in an `Axis`."""

import math

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.solver.loads import assumptions, jitter, schedules, segments
from gearfit.solver.loads.cycle import AXIAL, RADIAL, Load, RangePoint, SegmentRow
from gearfit.solver.loads.mechanisms import MechanismLoadBuilder
from gearfit.solver.loads.ranges import InputPoint, list_input_points
from gearfit.solver.loads.stage import transform_through_stage
from gearfit.solver.spec.axis import MECHANISMS, Axis, ShaftLoad
from gearfit.solver.spec.output_stage import OutputStage

_OPPOSITE_SIGNS = Message(
    "steady_signs_opposite",
    t"Torque and speed have opposite signs, so each check uses the worse of driving and braking; state a braked load "
    t"as {'axis.cycle':field}, with one segment for its running time.",
)

type _Source = MechanismLoadBuilder | Load


def build_load(axis: Axis) -> Load:
    """Build the load of `axis`. With `motor_only` or no load, it is a standstill with only the shaft forces."""
    return AxisLoadBuilder(axis).build_load()


def is_time_based(axis: Axis) -> bool:
    """Return whether the load is given as speed over time rather than as moves over a distance."""
    kind = axis.load_kind or ""
    return kind == "cycle" or (kind in MECHANISMS and bool(getattr(axis, kind).recorded_motion))


def find_timing_violation(axis: Axis) -> tuple[str, float] | None:
    """Return the timing field that the moves violate at `axis.speed_factor`, and its nearest feasible value."""
    if axis.speed_factor >= 1 or axis.load_kind not in MECHANISMS:
        return None
    mechanism = getattr(axis, axis.load_kind)
    if not (mechanism.moves_per_minute or mechanism.cycle_time_s) or mechanism.recorded_motion:
        return None
    return schedules.find_scaled_timing_violation(mechanism, schedules.plan_legs(mechanism), axis.speed_factor)


class AxisLoadBuilder:
    """Builds the load of one axis, as stated or scaled for a headroom search."""

    def __init__(self, axis: Axis) -> None:
        self._axis, self._kind = axis, axis.load_kind or ""
        self._source: _Source
        self.max_speed_growth = math.inf
        """Above this factor, the ramps of some move no longer fit into its distance."""
        points = list_input_points(axis)
        if self._kind not in MECHANISMS:
            self._source = _build_stated_load(axis)
            self._points: list[tuple[_Source, InputPoint]] = [(self._source, point) for point in points]
            return
        try:
            self._source = source = MechanismLoadBuilder(
                getattr(axis, self._kind), f"axis.{self._kind}", on_gearbox=axis.output_stage is None
            )
        except InputError as error:
            raise error.prefix_fields(self._kind) from None
        self._points = [(source.replace_values(point.mechanism_values), point) for point in points]
        self.max_speed_growth = max(source.max_speed_factor / axis.speed_factor, 1)

    def compute_min_speed_growth(self) -> float:
        """Return the factor below which the moves violate `moves_per_minute` or `cycle_time_s`."""
        source = self._source
        return (
            source.compute_min_speed_factor() / self._axis.speed_factor
            if isinstance(source, MechanismLoadBuilder)
            else 0.0
        )

    def build_load(self, torque_growth: float = 1, speed_growth: float = 1, *, with_range: bool = True) -> Load:
        """Build the load with both growth factors multiplied by the axis's own. Ramp times stay constant.

        Without `with_range`, the load has no range points.
        """
        axis, torque_factor = self._axis, self._axis.torque_factor * torque_growth
        scenarios = self._build_scenarios(self._source, torque_factor, speed_growth)
        if not with_range:
            return self._combine_scenarios(scenarios, axis.output_stage, torque_factor)
        variants = [(scenarios, axis.output_stage, tuple[str, ...]())] + [
            (self._build_scenarios(source, torque_factor, speed_growth), point.stage, point.fields)
            for source, point in self._points
        ]
        moving_count = len(variants)
        if (recording_field := _get_recording_field(axis)) and jitter.has_jitter(scenarios[0]):
            scenarios[0] = scenarios[0].replace_fields(assumptions=(*scenarios[0].assumptions, assumptions.JITTER))
            variants += [
                (at_rest, stage, (recording_field, *fields))
                for moving, stage, fields in variants
                for at_rest in jitter.list_rest_variants(moving)
            ]
        (load, *_), *points = (
            RangePoint(
                self._combine_scenarios(loads, stage, torque_factor),
                fields,
                assumptions.JITTER_DECIDES if index >= moving_count else None,
            )
            for index, (loads, stage, fields) in enumerate(variants)
        )
        if _is_table_weight_unknown(axis):
            load = load.replace_fields(questions=(assumptions.TABLE_MASS_UNKNOWN,))
        return load.replace_fields(range_points=tuple(points)) if points else load

    def _build_scenarios(self, source: _Source, torque_factor: float, speed_growth: float) -> list[Load]:
        """Return the scenarios of `source` at the load's own shaft."""
        axis = self._axis
        if isinstance(source, MechanismLoadBuilder):
            try:
                scenarios = source.build_scenarios(torque_factor, axis.speed_factor * speed_growth)
            except InputError as error:
                raise error.prefix_fields(self._kind) from None
        else:
            scenarios = [self._scale_load(each, torque_factor, speed_growth) for each in (source, *source.scenarios)]
        if speed_growth > 1 and is_time_based(axis):
            trimmed = segments.trim_to_original_travel(scenarios[0].table, speed_growth)
            scenarios += [] if trimmed is None else [scenarios[0].replace_fields(table=trimmed)]
        return scenarios

    def _combine_scenarios(self, scenarios: list[Load], stage: OutputStage | None, torque_factor: float) -> Load:
        first, *others = (self._transform_to_gearbox(scenario, stage, torque_factor) for scenario in scenarios)
        return first.replace_fields(scenarios=tuple(others)) if others else first

    def _scale_load(self, load: Load, torque_factor: float, speed_growth: float) -> Load:
        if (torque_factor, self._axis.speed_factor, speed_growth) == (1, 1, 1):
            return load
        table = segments.scale_table(load.table, torque_factor, self._axis.speed_factor)
        inertia_kgm2 = load.inertia_kgm2 and load.inertia_kgm2 * max(torque_factor, 1)
        return load.replace_fields(
            table=segments.increase_speed(table, speed_growth, inertia_kgm2), inertia_kgm2=inertia_kgm2
        )

    def _transform_to_gearbox(self, load: Load, stage: OutputStage | None, torque_factor: float) -> Load:
        """Refer `load` to the gearbox output through the output stage, and add the stated shaft forces."""
        axis, shaft = self._axis, self._axis.shaft_load
        if axis.cycle and np.count_nonzero(load.table[:, RADIAL : AXIAL + 1]):
            radial, axial = (segments.estimate_jam_force(load.table, column) for column in (RADIAL, AXIAL))
            load = load.replace_fields(radial_jam_force=radial, axial_jam_force=axial)
        if stage:
            load = transform_through_stage(load, stage, torque_factor)
        if axis.cycle and load.inertia_kgm2 is None and (axis.motor or axis.chooses_motor):
            max_inertia_kgm2 = segments.estimate_max_inertia_kgm2(load.table, is_traced=axis.cycle.traced)
            load = load.replace_fields(max_inertia_kgm2=max_inertia_kgm2)
        if (axis.torque_factor, axis.speed_factor) != (1, 1):
            load = load.replace_fields(assumptions=(*load.assumptions, _describe_factors(axis)))
        if shaft.radial_force_n or shaft.axial_force_n or shaft.axial_offset_mm:
            load = load.replace_fields(
                constant_radial_n=shaft.radial_force_n,
                constant_axial_n=shaft.axial_force_n,
                axial_offset_mm=_combine_axial_offsets_mm(load, shaft),
                radial_jam_force=load.radial_jam_force.add_force(shaft.radial_force_n),
                axial_jam_force=load.axial_jam_force.add_force(shaft.axial_force_n),
            )
        return load


def _get_recording_field(axis: Axis) -> str:
    """Return the path of the field that holds recorded speeds, or an empty string."""
    if axis.cycle:
        return "axis.cycle.segments" if axis.cycle.traced else ""
    return f"axis.{axis.load_kind}.motion" if is_time_based(axis) else ""


def _is_table_weight_unknown(axis: Axis) -> bool:
    """Return whether a table that is given only by its inertia may rest on the gearbox shaft."""
    table = axis.rotary_table
    if table is None or "mass_kg" in table.model_fields_set or table.table_supported or axis.output_stage:
        return False
    return "axial_force_n" not in axis.shaft_load.model_fields_set


def _describe_factors(axis: Axis) -> Message:
    factors = t"The stated torques are multiplied by {axis.torque_factor:g} and the speeds by {axis.speed_factor:g}."
    scales_travel = axis.speed_factor != 1 and is_time_based(axis)
    return Message("load_scaled", factors + t" The times stay, so the travel changes." if scales_travel else factors)


def _combine_axial_offsets_mm(load: Load, shaft: ShaftLoad) -> float:
    """Return the offset of the resultant axial force: e = (F_load e_load + F_stated e_stated) / ΣF, in mm.

    If the stated offset is the larger one, it applies to both forces.
    """
    if shaft.axial_offset_mm >= load.axial_offset_mm or not shaft.axial_force_n:
        return max(load.axial_offset_mm, shaft.axial_offset_mm)
    load_n, stated_n = float(load.table[:, AXIAL].max()), shaft.axial_force_n
    return (load_n * load.axial_offset_mm + stated_n * shaft.axial_offset_mm) / (load_n + stated_n)


def _build_stated_load(axis: Axis) -> Load:
    """Build the unscaled load of an axis that has no mechanism."""
    if axis.cycle:
        table = segments.build_cycle_table(axis.cycle.segments)
        if axis.load_inertia_kgm2:
            segments.check_inertia(table, axis.load_inertia_kgm2, is_traced=axis.cycle.traced)
        load = Load(table, inertia_kgm2=axis.load_inertia_kgm2)
        if axis.cycle.traced:
            return load
        has_motor = axis.motor or axis.chooses_motor
        messages, questions = segments.check_torque_signs(table, axis.load_inertia_kgm2) if has_motor else ((), ())
        if segments.has_steps(table):
            messages, questions = (
                (*messages, *segments.describe_speed_steps(table)),
                (*questions, *segments.check_end_speeds(table)),
            )
        return load.replace_fields(assumptions=messages, questions=questions) if messages or questions else load
    if axis.steady:
        load = Load(segments.build_steady_table(axis.steady), is_continuous=True, inertia_kgm2=axis.load_inertia_kgm2)
        if (axis.steady.torque_nm or 0) * axis.steady.speed_rpm < 0:
            driven = load.replace_fields(table=load.table * SegmentRow(1, 1, 1, -1), assumptions=(_OPPOSITE_SIGNS,))
            return driven.replace_fields(scenarios=(load,))
        return load
    return Load(
        np.array([SegmentRow(1, 0, 0, 0)], dtype=float),
        inertia_kgm2=axis.motor_only.load_inertia_kgm2 if axis.motor_only else axis.load_inertia_kgm2,
        friction_torque_nm=axis.motor_only.friction_torque_nm if axis.motor_only else None,
    )
