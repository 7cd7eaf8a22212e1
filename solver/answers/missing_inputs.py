"""The values that a caller can supply to settle the confirms of a candidate."""

import functools
from collections.abc import Mapping, Sequence

from gearfit.catalog.fields import FieldSpec, iter_fields
from gearfit.catalog.messages import to_message
from gearfit.catalog.motor_schema import KnownMotor, Motor
from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case
from gearfit.solver.loads.motor_side import HEAT_WINDOW_S
from gearfit.solver.rules.motor_ratings import TORQUE_RATINGS
from gearfit.solver.spec.answers import MissingInput
from gearfit.solver.spec.axis import Axis

_MOTOR_PREFIX = "axis.motor."
_TORQUE_PATHS = frozenset(_MOTOR_PREFIX + name for name in TORQUE_RATINGS)
_DRAWING = "the motor's dimension drawing"
_WINDING_TABLE = "the motor's datasheet, technical data"
# Where to find a value. The longest prefix of its path applies.
_SOURCE_HINTS = {
    "axis.": "your machine's design data",
    "axis.ambient_c": "the air temperature at the gearbox, on the warmest day",
    "axis.load_inertia_kgm2": "the CAD model of the moving parts, or the drive's inertia identification",
    "axis.shaft_load.tilting_moment_nm": "the forces times their distances from the output bearing",
    "axis.motor.": _WINDING_TABLE,
    "axis.motor.designation": "the motor's nameplate",
    "axis.motor.brake_torque_nm": "the motor's datasheet, holding brake",
    "axis.motor.peak_curve": "the motor's torque-speed diagram, for your drive and supply",
    "axis.motor.continuous_curve": "the motor's torque-speed diagram, S1 curve",
    **dict.fromkeys(
        (f"axis.motor.{prefix}" for prefix in ("shaft_", "pilot_", "bolt_", "hole_", "center_of_mass_")), _DRAWING
    ),
}


def build_missing_inputs(
    case: Case, motor: KnownMotor, fields_by_rule: Mapping[str, Sequence[str]]
) -> list[MissingInput]:
    """Return one entry for each path in `fields_by_rule`, and for each that supplying those would make necessary."""
    inputs: dict[str, MissingInput] = {}
    for rule, paths in fields_by_rule.items():
        for path in dict.fromkeys((*paths, *_list_dependent_paths(case, motor, paths))):
            if _is_stated(case.axis, motor.designation, path):
                continue
            if path not in inputs:
                label, unit, source_hint = _describe_field(path)
                field_path = _locate_field(case.axis, motor.designation, path)
                inputs[path] = MissingInput(field_path=field_path, label=label, unit=unit, source_hint=source_hint)
            inputs[path].rules.append(rule)
    return list(inputs.values())


def _list_dependent_paths(case: Case, motor: KnownMotor, paths: Sequence[str]) -> list[str]:
    """Return the paths that a library motor would lack once `paths` are supplied."""
    dependent: list[str] = []
    if not motor.maker:
        return dependent
    if not _TORQUE_PATHS.isdisjoint(paths):  # a given torque replaces all of the library's ratings
        is_long = case.cycle.cycle_time_s > HEAT_WINDOW_S and not case.load.is_continuous
        names = ["rated_torque_nm", "rated_speed_rpm", "peak_torque_nm"]
        names += ["max_speed_rpm"] if motor.max_speed_rpm else []
        names += ["thermal_time_constant_s"] if is_long else []
        dependent += (_MOTOR_PREFIX + name for name in names)
    if _MOTOR_PREFIX + "brake_torque_nm" in paths:
        key = _list_brake_paths, motor.designation
        dependent += get_cached(case.shared_cache, key, _list_brake_paths, case, motor.designation)
    return dependent


def _list_brake_paths(case: Case, designation: str) -> list[str]:
    """Return the paths that the library asks for once the motor is known to have a brake, such as its inertia."""
    library = case.rows.columns.catalog.motors
    if not library.has_name(designation):
        return []
    caveat = to_message(library.resolve(Motor(designation=designation, brake_torque_nm=1)).rating_doubt)
    return [component.field for component in caveat.components if component.field]


def _is_stated(axis: Axis, motor: str, path: str) -> bool:
    """Return whether `path` is a number that the request gives for the candidate's motor."""
    entry = axis.motor or next((entry for entry in axis.motors if entry.designation == motor), None)
    return path.startswith(_MOTOR_PREFIX) and isinstance(getattr(entry, path.removeprefix(_MOTOR_PREFIX), None), float)


def _locate_field(axis: Axis, motor: str, path: str) -> str:
    """Return `path`, redirected to the entry of `axis.motors` if the motor is chosen from that list."""
    if path.startswith(_MOTOR_PREFIX):
        for index, entry in enumerate(axis.motors):
            if entry.designation == motor:
                return f"axis.motors[{index}].{path.removeprefix(_MOTOR_PREFIX)}"
    return path


@functools.cache
def _describe_field(path: str) -> tuple[str, str, str]:
    """Return the label, unit and source hint of the axis field at `path`."""
    spec = _get_axis_fields()[path]
    return spec.label, spec.metadata.unit, _SOURCE_HINTS[max(filter(path.startswith, _SOURCE_HINTS), key=len)]


@functools.cache
def _get_axis_fields() -> dict[str, FieldSpec]:
    return {spec.path: spec for spec in iter_fields(Axis, "axis.")}
