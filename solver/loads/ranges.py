"""The ranges of inputs that a request does not state, and the points at which the load is evaluated to cover them.

In each segment, the torque along the motion rises with friction and with losses. The default (no friction, best
efficiency) and one point with the most friction and the worst efficiency therefore bound it.
"""

import math
from typing import Any, NamedTuple

from gearfit.solver.spec.axis import MECHANISMS, Axis
from gearfit.solver.spec.mechanisms import Belt, LinearMechanism, Mechanism, SliderCrank
from gearfit.solver.spec.output_stage import OutputStage

EFFICIENCY_RANGE = 0.1
"""An unstated efficiency is at most this far below its default."""
_MAX_BELT_FRICTION, _MAX_GUIDE_FRICTION = 0.3, 0.2
# Vertical to 8 digits, but with a normal force for a friction coefficient to act on.
_NEARLY_VERTICAL_DEG = 89.99


class InputPoint(NamedTuple):
    """Values for unstated inputs. `fields` are the request paths of those that differ from their defaults."""

    mechanism_values: dict[str, Any]
    stage: OutputStage | None
    fields: tuple[str, ...]


def get_max_friction(mechanism: LinearMechanism) -> float:
    return _MAX_BELT_FRICTION if isinstance(mechanism, Belt) else _MAX_GUIDE_FRICTION


def is_orientation_unknown(mechanism: Mechanism) -> bool:
    if not isinstance(mechanism, LinearMechanism):
        return False
    return mechanism.orientation_unknown and not mechanism.lifting and mechanism.incline_deg is None


def is_friction_unknown(mechanism: Mechanism) -> bool:
    """Return whether an unstated friction coefficient matters. A vertical guide has no normal force but a rod's."""
    if not isinstance(mechanism, LinearMechanism) or "friction_coefficient" in mechanism.model_fields_set:
        return False
    return isinstance(mechanism, SliderCrank) or not (mechanism.lifting or mechanism.incline_deg == 90)


def list_input_points(axis: Axis) -> list[InputPoint]:
    """Return the points that, together with the defaults, cover the ranges of the unstated inputs of `axis`."""
    kind, stage = axis.load_kind or "", axis.output_stage
    mechanism: Mechanism | None = getattr(axis, kind) if kind in MECHANISMS else None
    losses: dict[str, Any] = {}
    if isinstance(mechanism, LinearMechanism) and is_friction_unknown(mechanism):
        losses["friction_coefficient"] = get_max_friction(mechanism)
    if mechanism and "efficiency" not in mechanism.model_fields_set:
        losses["efficiency"] = mechanism.efficiency - EFFICIENCY_RANGE
    loss_fields, lossy_stage = tuple(f"axis.{kind}.{name}" for name in losses), stage
    if stage and "efficiency" not in stage.model_fields_set:
        lossy_stage = stage.model_copy(update={"efficiency": stage.efficiency - EFFICIENCY_RANGE})
        loss_fields += ("axis.output_stage.efficiency",)
    points = [InputPoint(losses, lossy_stage, loss_fields)] if loss_fields else []
    if isinstance(mechanism, LinearMechanism) and is_orientation_unknown(mechanism):
        fields = (f"axis.{kind}.lifting", f"axis.{kind}.incline_deg")
        friction = losses.get("friction_coefficient", mechanism.friction_coefficient)
        verticals = (90, -90) if isinstance(mechanism, SliderCrank) else (90,)
        points += [InputPoint({"incline_deg": incline_deg}, stage, fields) for incline_deg in verticals]
        if friction or loss_fields:
            inclines = _list_worst_inclines(mechanism, friction)
            points += [InputPoint(losses | values, lossy_stage, fields + loss_fields) for values in inclines]
    return points


def _list_worst_inclines(mechanism: LinearMechanism, friction: float) -> list[dict[str, float]]:
    """Return the field values that cover the inclines between level and vertical, for a friction coefficient μ.

    The load is convex in (sin θ, cos θ), so it is bounded by the corners of a polygon around that quarter circle. The
    polygon's sides are the tangents at 0°, at 90° and at tan θ = 1 / μ, where the driving force sin θ + μ cos θ peaks.
    Each corner is expressed as an incline and an equivalent μ. A crank's friction also depends on its rod force, so it
    is sampled at three real inclines instead, upwards and downwards.
    """
    peak_rad = math.atan2(1, friction)
    if isinstance(mechanism, SliderCrank):
        peak_deg = math.degrees(peak_rad)
        inclines_deg = sorted({peak_deg, (peak_deg + 90) / 2, 90})
        return [{"incline_deg": sign * incline_deg} for incline_deg in inclines_deg for sign in (1, -1)]
    # (incline in degrees, friction force per unit of weight)
    corners = [(_NEARLY_VERTICAL_DEG, math.hypot(1, friction) - 1)]
    corners += (
        [(min(math.degrees(math.asin(math.tan(peak_rad / 2))), _NEARLY_VERTICAL_DEG), friction)] if friction else []
    )
    return [
        {"incline_deg": incline_deg, "friction_coefficient": force / math.cos(math.radians(incline_deg))}
        for incline_deg, force in corners
    ]
