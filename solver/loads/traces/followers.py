"""Mechanisms that follow a recorded motion. The axis is plain data here, since it is not valid without its load."""

import math
from typing import Any

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.solver.loads.traces.recording import Recording
from gearfit.solver.loads.traces.segments import ReducedCycle
from gearfit.solver.spec.axis import LOADS

_MOTION_FIELDS = ("move", "moves", "motion", "travel_mm", "speed_m_s", "acceleration_time_s", "pause_s")
# The field that sets the travel per radian, and that travel in m per mm of it.
_RADIUS_FIELDS = {
    "rack_and_pinion": ("pinion_diameter_mm", 1 / 2000),
    "belt": ("pulley_diameter_mm", 1 / 2000),
    "ball_screw": ("lead_mm", 1 / 2000 / math.pi),
}
# The field of an output stage that has the meaning of each field of a wheel.
_STAGE_FIELDS = {
    "pinion_diameter_mm": "wheel_diameter_mm",
    "pulley_diameter_mm": "wheel_diameter_mm",
    "pinion_supported": "wheel_supported",
    "pulley_supported": "wheel_supported",
    "helix_angle_deg": "helix_angle_deg",
    "pretension_n": "pretension_n",
}


def find_follower(axis: dict[str, Any]) -> str | None:
    """Return the kind of the axis's mechanism, if it has one. Raises `InputError` if its load cannot follow a trace."""
    if (kind := next((kind for kind in LOADS if kind in axis), None)) is None:
        return None
    if kind in ("swinging_arm", "slider_crank"):
        message = t"cannot follow a trace, since its torque depends on the angle; remove it and record the torque too"
        raise InputError(f"axis.{kind}", Message("mechanism_cannot_follow", message))
    can_follow = kind in (*_RADIUS_FIELDS, "rotary_table") and isinstance(axis[kind], dict)
    if not can_follow or not axis[kind].keys().isdisjoint(_MOTION_FIELDS):
        message = t"conflicts with the trace; remove it, or give a mechanism without moves"
        raise InputError(f"axis.{kind}", Message("load_conflicts_with_trace", message))
    return kind


def find_radius_m(axis: dict[str, Any], kind: str) -> float | None:
    """Return the travel per radian of a linear mechanism, if it is stated."""
    field, scale = _RADIUS_FIELDS.get(kind, ("", 0))
    size_mm = axis[kind].get(field)
    return size_mm * scale if isinstance(size_mm, float | int) and size_mm > 0 else None


def replace_by_cycle(axis: dict[str, Any], kind: str, recording: Recording) -> dict[str, Any]:
    """Convert the linear speed of `recording` to rpm, and return `axis` without its mechanism.

    A pinion or pulley on the gearbox becomes a lossless output stage of ratio 1, which keeps its shaft forces and its
    fit. Any other field of the mechanism has no effect on a recorded torque, and is a question.
    """
    radius_m, mechanism = find_radius_m(axis, kind), axis[kind]
    assert radius_m is not None
    recording.convert_linear_speed(radius_m)
    axis = {name: value for name, value in axis.items() if name != kind}
    if kind != "ball_screw" and "output_stage" not in axis:
        wheel = {_STAGE_FIELDS[name]: value for name, value in mechanism.items() if name in _STAGE_FIELDS}
        axis["output_stage"] = {"kind": "belt" if kind == "belt" else "gear", "ratio": 1, "efficiency": 1, **wheel}
    if unused := [name for name in mechanism if name not in (*_STAGE_FIELDS, "lead_mm")]:
        message = Message(
            "mechanism_fields_unused",
            t"The recorded torque is the load, so the mechanism's {unused:list} are not used. Remove them, and state "
            t"any weight or thrust on the shaft in {'axis.shaft_load':field}.",
        )
        recording.questions.append(message)
    return axis


def insert_cycle(axis: dict[str, Any], kind: str | None, cycle: ReducedCycle) -> dict[str, Any]:
    """Return `axis` with `cycle` as the motion of the mechanism `kind`, or else as its cycle."""
    unit = "m_s" if kind in _RADIUS_FIELDS else "rpm"
    names = ("duration_s", f"start_speed_{unit}", f"end_speed_{unit}", "torque_nm")
    segments = [dict(zip(names, row, strict=False)) for row in np.array(cycle[:3] if kind else cycle).T.tolist()]
    if kind:
        return axis | {kind: axis[kind] | {"motion": segments}}
    return axis | {"cycle": {"segments": segments, "traced": True}}
