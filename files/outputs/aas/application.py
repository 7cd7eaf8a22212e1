"""The application of an axis in IDTA 02021: its load, its environment and its mechanism."""

import math

from aas_core3 import types as aas

from gearfit.files.outputs.aas import elements as builders
from gearfit.files.outputs.aas.elements import Element, format_custom_id, format_sizing_id
from gearfit.solver.spec.answers import LoadSummary
from gearfit.solver.spec.axis import MECHANISMS, Axis
from gearfit.solver.spec.mechanisms import BallScrew, Belt, LinearMechanism, Mechanism, RackAndPinion

_MM_PER_M = 1000
_S_PER_MINUTE = 60
_VERTICAL_DEG = 90
_TIME_ID = "https://admin-shell.io/idta/TimeSeries/RelativePointInTime/1/1"
_PROTECTION_ID = "0173-1#02-BAG342#007"
_MECHANISM_NAMES = {
    "rack_and_pinion": "RackDrive",
    "ball_screw": "SpindleDrive",
    "belt": "BeltDrive",
    "rotary_table": "RotraryTable",  # the template's spelling, in the semantic id too
}
_COLUMNS = {
    "Rotative": ("AngularPosition", "AngularVelocity", "AngularAcceleration"),
    "Linear": ("Position", "LinearVelocity", "LinearAcceleration"),
}


def build_requirements(axis: Axis, load: LoadSummary | None) -> Element:
    protection = axis.requirements.min_ip_class
    system = [builders.build_property("ProtectionType", _PROTECTION_ID, protection)] if protection else []
    elements = [
        _build_motion_pattern(axis, load),
        builders.build_optional_collection(
            "Environmental", [_build_ambient_range(axis)], format_sizing_id("EnvironmentalRequirements")
        ),
        builders.build_optional_collection("OverallSystemRequirements", system),
        _build_usage_profile(axis, load),
        _build_output_load(axis, load) if load else None,
    ]
    return builders.build_collection("ApplicationRequirements", elements)


def build_transformation(axis: Axis, asset_id: str) -> Element | None:
    """Return None if the template has no mechanism for the axis's load."""
    mechanism, name = _get_mechanism(axis), _MECHANISM_NAMES.get(axis.load_kind or "")
    if mechanism is None or name is None:
        return None
    elements = [
        builders.build_double("Efficiency", mechanism.efficiency, note="As a fraction of 1."),
        builders.build_ceiled_long("NoLoadTorque", mechanism.friction_torque_nm, "Nm"),
    ]
    if isinstance(mechanism, LinearMechanism):
        incline_deg = _VERTICAL_DEG if mechanism.lifting else mechanism.incline_deg or 0
        elements += [
            builders.build_double("InclinationAngle", math.radians(incline_deg), "rad"),
            builders.build_double("FrictionCoefficient", mechanism.friction_coefficient),
            builders.build_double("FeedConstant", _to_meters(_compute_feed_mm(mechanism)), "m/rev"),
        ]
    if isinstance(mechanism, RackAndPinion):
        elements += [
            builders.build_double("DiameterPinion", _to_meters(mechanism.pinion_diameter_mm), "m"),
            builders.build_double("HelixAngle", math.radians(mechanism.helix_angle_deg), "rad"),
        ]
    return builders.build_collection(
        "TransformationMechanism", [builders.build_entity(name, format_sizing_id(name), elements, asset_id=asset_id)]
    )


def _get_mechanism(axis: Axis) -> Mechanism | None:
    return next(filter(None, (getattr(axis, kind) for kind in MECHANISMS)), None)


def _to_meters(length_mm: float | None) -> float | None:
    return None if length_mm is None else length_mm / _MM_PER_M


def _compute_feed_mm(mechanism: LinearMechanism) -> float | None:
    if isinstance(mechanism, RackAndPinion):
        return math.pi * mechanism.pinion_diameter_mm
    if isinstance(mechanism, Belt):
        return math.pi * mechanism.pulley_diameter_mm
    return mechanism.lead_mm if isinstance(mechanism, BallScrew) else None


def _build_motion_pattern(axis: Axis, load: LoadSummary | None) -> Element | None:
    mechanism = _get_mechanism(axis)
    if isinstance(mechanism, LinearMechanism) and axis.load_kind in _MECHANISM_NAMES:
        section = _build_section("Linear", _build_linear_load(mechanism))
    elif load and load.peak_torque_nm is not None:
        section = _build_section("Rotative", _build_rotative_load(axis, load))
    else:
        return None
    name = builders.build_property(
        "MotionPatternName", format_sizing_id("MotionPatternName"), (axis.load_kind or "").replace("_", " ")
    )
    return builders.build_collection(
        "MotionPattern", [name, builders.build_collection("MotionPatternSections", [section])]
    )


def _build_section(kind: str, elements: list[Element | None]) -> Element:
    """One section represents the whole cycle. The template requires the columns of a motion file, even without one."""
    columns = {"Time": _TIME_ID} | {name: format_sizing_id(name) for name in _COLUMNS[kind]}
    metadata = [
        builders.build_property(name, semantic_id, value_type=builders.Type.LONG)
        for name, semantic_id in columns.items()
    ]
    elements = [*elements, builders.build_collection(f"Metadata{kind}MotionFile", metadata)]
    return builders.build_collection(f"{kind}Section", elements, format_sizing_id(f"{kind}MotionPatternSection"))


def _build_linear_load(mechanism: LinearMechanism) -> list[Element | None]:
    payload_kg = max((move.payload_kg for move in (mechanism.move, *mechanism.moves) if move), default=0)
    return [
        builders.build_double("FrictionCoefficient", mechanism.friction_coefficient),
        builders.build_ceiled_long("LoadMass", mechanism.mass_kg + payload_kg, "kg", "With the heaviest payload."),
        builders.build_double("CounterMass", mechanism.counterweight_kg or None, "kg"),
    ]


def _build_rotative_load(axis: Axis, load: LoadSummary) -> list[Element | None]:
    peak = "The cycle's peak at the gearbox output"
    return [
        builders.build_double("LeverArmAxialForce", _to_meters(axis.shaft_load.axial_offset_mm or None), "m"),
        builders.build_ceiled_long("AxialForce", load.axial_force_n or None, "N", f"{peak}."),
        builders.build_double("LeverArmRadialForce", _to_meters(axis.shaft_load.radial_distance_mm), "m"),
        builders.build_ceiled_long("RadialForce", load.radial_force_n or None, "N", f"{peak}."),
        builders.build_double("MomentOfInertiaOfLoad", load.load_inertia_kgm2, "kg m²"),
        builders.build_ceiled_long(
            "LoadTorque", load.peak_torque_nm, "Nm", f"{peak}, with the torque that accelerates the load."
        ),
    ]


def _build_ambient_range(axis: Axis) -> Element | None:
    if axis.ambient_c is None:
        return None
    name, degrees = "AmbientTemperatureMotor", f"{axis.ambient_c:.12g}"
    semantics = builders.build_external_reference(format_sizing_id(name))
    return aas.Range(builders.Type.STRING, id_short=name, semantic_id=semantics, min=degrees, max=degrees)


def _build_usage_profile(axis: Axis, load: LoadSummary | None) -> Element | None:
    if load is None or not load.cycle_time_s:
        return None
    cycles = builders.build_ceiled_long("CyclesPerMinute", _S_PER_MINUTE / load.cycle_time_s)
    if cycles and cycles.value_type is builders.Type.LONG:
        cycles.value_type = builders.Type.INTEGER
    hours, days = "OperatingHoursPerDay", "OperatingDaysPerYear"
    daily = builders.build_ceiled_long(hours, axis.service.hours_per_day, "h") if axis.service else None
    unknown = {
        name: builders.build_property(name, format_sizing_id(name), value_type=builders.Type.LONG)
        for name in (hours, days)
    }
    return builders.build_collection("UsageProfile", [cycles, daily or unknown[hours], unknown[days]])


def _build_output_load(axis: Axis, load: LoadSummary) -> Element | None:
    """Build the summary of the whole cycle, for which the template's sections have no elements."""
    elements = [
        builders.build_custom_number("PeakTorque", load.peak_torque_nm, "Nm"),
        builders.build_custom_number("RmsTorqueWhileRunning", load.rms_torque_nm, "Nm"),
        builders.build_custom_number("PeakSpeed", load.peak_speed_rpm, "rpm"),
        builders.build_custom_number("MeanSpeed", load.mean_speed_rpm, "rpm"),
        builders.build_custom_number("Duty", load.duty_percent, "%"),
        builders.build_custom_number("CycleTime", load.cycle_time_s, "s"),
        builders.build_custom_number("PeakRadialForce", load.radial_force_n or None, "N"),
        builders.build_custom_number("PeakAxialForce", load.axial_force_n or None, "N"),
        builders.build_custom_number("PeakDriveForce", load.drive_force_n, "N"),
        builders.build_custom_number("LoadInertia", load.load_inertia_kgm2, "kg m²"),
        builders.build_custom_number("RequiredLife", load.life_h or None, "h"),
        builders.build_custom_number("OutputStageRatio", axis.output_stage.ratio if axis.output_stage else None),
    ]
    return builders.build_optional_collection("LoadAtGearboxOutput", elements, format_custom_id("LoadAtGearboxOutput"))
