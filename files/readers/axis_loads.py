"""From the values of one row to the fields of its request."""

import functools
from collections.abc import Collection, Mapping
from typing import Any

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.readers.requests import replace_fields
from gearfit.files.schemas.axes import LINEAR_MECHANISMS, LOAD_MODELS, REQUEST_FIELDS, TRAPEZOID_FIELDS, get_load_fields
from gearfit.files.tables.numbers import parse_boolean
from gearfit.solver.spec.axis import LOADS, MECHANISMS
from gearfit.solver.spec.moves import Move

_MECHANISM_BY_FIELD = {
    "pinion_diameter_mm": "rack_and_pinion",
    "lead_mm": "ball_screw",
    "pulley_diameter_mm": "belt",
    "diameter_mm": "rotary_table",
    "crank_radius_mm": "slider_crank",
    "arm_length_mm": "swinging_arm",
}
_MECHANISM_SYNONYMS = {"travel_mm": "distance_mm", "holding_torque_nm": "pause_torque_nm"}
_DRIVE_DIAMETERS = {"belt": "pulley_diameter_mm", "rack_and_pinion": "pinion_diameter_mm"}
_RATE_FIELDS = ("cycle_time_s", "moves_per_minute")
_TIMING_FIELDS = (*TRAPEZOID_FIELDS, *_RATE_FIELDS)
_RATIO_BOUNDS = ("requirements.min_ratio", "requirements.max_ratio")
_CYCLE_ONLY_FIELDS = frozenset(TRAPEZOID_FIELDS) - {"speed_rpm", "torque_nm"}
# A mechanism has these forces too, and a column states the mechanism's.
_MOVE_FIELDS = Move.model_fields.keys() - {"process_force_n", "pause_force_n"}
_TIME_TOLERANCE_S = 1e-6


def build_request(
    row_values: Mapping[str, Any], defaults: Mapping[str, Any], *, has_lifting_column: bool
) -> tuple[dict[str, Any], list[str]]:
    """Return the data of a SelectRequest, and the names of the values that it could not use.

    Raises InputError with the name of an invalid value.

    Args:
        defaults: Values for the whole sheet. One that the row's kind of load does not have is ignored.
        has_lifting_column: A blank in that yes/no column states a level axis.
    """
    values = dict(row_values)
    if not isinstance(request := values.pop("request", {}), dict):
        raise InputError("request", Message("not_a_record", t"must be a group of named fields"))
    axis = values.pop("axis", request.get("axis", {}))
    axis = dict(axis) if isinstance(axis, dict) else {"name": values.get("name", axis)}
    stated_kind = next((kind for path in (*values, *axis) if (kind := path.partition(".")[0]) in LOADS), None)
    merged = {**defaults, **values}
    kind = values.pop("load", None) or stated_kind or _infer_kind(merged)
    if kind == "cycle" and not stated_kind:
        axis[kind] = {"segments": _build_trapezoid({name: merged[name] for name in _TIMING_FIELDS if name in merged})}
        values = {name: value for name, value in values.items() if name not in _TIMING_FIELDS}
    elif "load" in merged and not stated_kind:
        axis[kind] = {}
    orientation, load_fields = values.pop("orientation", None), get_load_fields()
    load_values = {name: values.pop(name) for name in list(values) if name in load_fields}
    request, unused_names = request | {"axis": axis}, []
    for group in filter(None, (values, load_values)):  # A field by its path takes precedence over its name alone.
        request, names = _add_fields(request, kind, group)
        unused_names += names
    if defaults:
        request = _add_defaults(request, kind, defaults, has_orientation=orientation is not None)
    if orientation is None and kind in LINEAR_MECHANISMS and not _is_oriented(request, kind):
        orientation = defaults.get("orientation", "horizontal" if has_lifting_column else "unknown")
    if orientation and not _apply_orientation(request["axis"], kind, orientation):
        unused_names.append("orientation")
    return request, unused_names


def find_mechanism(values: Mapping[str, Any]) -> str | None:
    """Return the kind of load that the column Load or a mechanism's own field states."""
    return values.get("load") or next((kind for name, kind in _MECHANISM_BY_FIELD.items() if name in values), None)


def _infer_kind(values: Mapping[str, Any]) -> str:
    if kind := find_mechanism(values):
        return kind
    if "mass_kg" in values and "speed_rpm" not in values and "torque_nm" not in values:
        columns = "Load, Pulley diameter, Pinion diameter, Lead, Table diameter, Arm length or Crank radius"
        raise InputError("", Message("missing_mechanism", t"has a mass, but no mechanism; add one of {columns}"))
    return "steady" if _CYCLE_ONLY_FIELDS.isdisjoint(values) else "cycle"


def _expand_shorthands(values: dict[str, Any]) -> None:
    if isinstance(values.get("motor"), str):
        values["motor"] = {"designation": values["motor"]}
    if isinstance(values.get("motors"), list):
        values["motors"] = [{"designation": motor} if isinstance(motor, str) else motor for motor in values["motors"]]
    if (ratio := values.pop("ratio", None)) is not None:
        for path in _RATIO_BOUNDS:
            if values.setdefault(path, ratio) != ratio:
                raise InputError("ratio", Message("conflicting_ratios", t"differs from {path}; clear one of them"))
    if (factor := values.pop("service_factor", None)) is not None:
        if not isinstance(factor, float | int) or factor < 1 or "torque_factor" in values:
            message = t"must be 1 or more, and cannot be combined with {'axis.torque_factor':field}"
            raise InputError("service_factor", Message("invalid_service_factor", message))
        values["torque_factor"] = factor
    if (choice := values.pop("choose_motor", None)) is not None:
        try:
            values |= {"motor_filter": {}} if parse_boolean(str(choice)) else {}
        except InputError:
            values["motor_filter.maker"] = choice


@functools.lru_cache(maxsize=1024)
def find_path(kind: str, name: str) -> str | None:
    """Return the path in the request of the column `name`, or None if a load of this `kind` does not have it."""
    if name not in get_load_fields():
        is_other_load = name.partition(".")[0] in set(LOADS) - {kind}
        return None if is_other_load else name if name in REQUEST_FIELDS else f"axis.{name}"
    if kind in MECHANISMS:
        name = _DRIVE_DIAMETERS.get(kind, name) if name == "drive_diameter_mm" else _MECHANISM_SYNONYMS.get(name, name)
        if name in _MOVE_FIELDS:
            return f"axis.{kind}.move.{name}"
    elif name == "load_inertia_kgm2" and kind != "motor_only":
        return f"axis.{name}"
    return f"axis.{kind}.{name}" if name in LOAD_MODELS[kind].model_fields else None


def is_field_applicable(kind: str, name: str) -> bool:
    """Return whether an axis with a load of this `kind` has the field `name`."""
    if name == "orientation":
        return kind in LINEAR_MECHANISMS
    return (kind == "cycle" and name in _TIMING_FIELDS) or find_path(kind, name) is not None


def find_inapplicable_fields(paths: Collection[str]) -> set[str]:
    """Return the load fields that no kind of load has, among the kinds that columns with `paths` can state."""
    kinds = {kind for name, kind in _MECHANISM_BY_FIELD.items() if name in paths}
    if not kinds and "mass_kg" in paths:
        kinds.update(MECHANISMS)
    if any(name in paths for name in ("speed_rpm", "torque_nm", "power_kw")):
        kinds.update(("steady", "cycle"))
    if not kinds or "load" in paths:
        return set()
    fields = get_load_fields().difference(_MECHANISM_BY_FIELD if "mass_kg" in paths else ())
    return {name for name in fields if not any(is_field_applicable(kind, name) for kind in kinds)}


def _add_fields(request: dict[str, Any], kind: str, values: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """Return `request` with `values`, and the names of those that do not apply or that it already states."""
    _expand_shorthands(values)
    fields: dict[str, Any] = {}
    unused_names = []
    for name, value in values.items():
        path = find_path(kind, name)
        is_free = path and _get_field(request, path) in (None, value) and fields.setdefault(path, value) == value
        if not is_free and (path or value is not False):
            unused_names.append(name)
    return replace_fields(request, fields), unused_names


def _add_defaults(
    request: dict[str, Any], kind: str, defaults: Mapping[str, Any], *, has_orientation: bool
) -> dict[str, Any]:
    ignored = ["load", "orientation"]
    ignored += ["lifting", "incline_deg"] if has_orientation or _is_oriented(request, kind) else ()
    ignored += ["ratio"] if any(_get_field(request["axis"], path) for path in _RATIO_BOUNDS) else ()
    return _add_fields(request, kind, {name: value for name, value in defaults.items() if name not in ignored})[0]


def _get_field(data: Any, path: str) -> Any:
    for name in path.split("."):
        data = data.get(name) if isinstance(data, dict) else None
    return data


def _is_oriented(request: dict[str, Any], kind: str) -> bool:
    return any(_get_field(request, f"axis.{kind}.{name}") is not None for name in ("lifting", "incline_deg"))


def _apply_orientation(axis: dict[str, Any], kind: str, orientation: str) -> bool:
    """Return whether `orientation` suits the load. Beside a table or an arm, it could mean its axis or its plane."""
    if kind not in LINEAR_MECHANISMS or not isinstance(load := axis.get(kind), dict):
        return orientation == "horizontal" and kind not in MECHANISMS
    if orientation == "unknown":
        axis[kind] = {"orientation_unknown": True} | load
    elif orientation == "vertical":
        axis[kind] = load | {"lifting": True}
    is_agreed = {
        "horizontal": not (load.get("lifting") or load.get("incline_deg")),
        "vertical": load.get("lifting") is not False,
        "inclined": bool(load.get("incline_deg")),
    }
    return is_agreed.get(orientation, True)


def _build_trapezoid(timing: dict[str, Any]) -> list[dict[str, Any]]:
    """Return segments that accelerate, run, brake and pause. Braking mirrors acceleration unless it is stated."""
    required = TRAPEZOID_FIELDS[:5]
    for name in (name for name in required if name not in timing):
        raise InputError(name, Message("incomplete_cycle", t"is missing; a cycle needs {required:list}"))
    for name, value in timing.items():
        may_be_zero = name in ("run_time_s", "pause_s")
        is_time = name.endswith("_s") or name in _RATE_FIELDS
        if not isinstance(value, float | int) or (is_time and (value < 0 or not (value or may_be_zero))):
            message = t"must be a number, and a time above zero, not {value:quoted}"
            raise InputError(name, Message("invalid_cycle_value", message))
    speed, peak, acceleration_s, torque, run_s = (timing[name] for name in required)
    deceleration_s = timing.get("deceleration_time_s", acceleration_s)
    pause_s = _compute_pause_s(timing, acceleration_s + run_s + deceleration_s)
    if timing.get("holding_torque_nm") and not pause_s:
        raise InputError("holding_torque_nm", Message("missing_pause", t"needs pause_s, the time for which it is held"))
    torque = -torque if speed < 0 else torque  # The cycle runs forwards, and a driving torque must remain one.
    speed, braking = abs(speed), -abs(timing.get("braking_torque_nm", peak))
    segments = (
        (acceleration_s, 0, speed, abs(peak)),
        (run_s, speed, speed, torque),
        (deceleration_s, speed, 0, braking),
        (pause_s, 0, 0, timing.get("holding_torque_nm", 0)),
    )
    names = ("duration_s", "start_speed_rpm", "end_speed_rpm", "torque_nm")
    return [dict(zip(names, segment, strict=True)) for segment in segments if segment[0]]


def _compute_pause_s(timing: dict[str, Any], move_s: float) -> float:
    """Return the stated pause, or what the cycle time leaves after a move of `move_s`."""
    pause_s: float | None = timing.get("pause_s")
    for name in (name for name in _RATE_FIELDS if name in timing):
        remaining_s = (timing[name] if name == "cycle_time_s" else 60 / timing[name]) - move_s
        if remaining_s < -_TIME_TOLERANCE_S or (pause_s is not None and abs(remaining_s - pause_s) > _TIME_TOLERANCE_S):
            message = t"does not agree with the row's other times, of which the move takes {move_s:g} s"
            raise InputError(name, Message("conflicting_times", message))
        pause_s = max(round(remaining_s, 6), 0)
    return pause_s or 0
