"""Requirements that an installed order code implies for any gearbox that replaces it."""

from typing import Any

import numpy as np

from gearfit.catalog.full_codes import CodeOptions
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import INTERFACE, Motor
from gearfit.catalog.motors import fill_missing_values, find_interface_differences
from gearfit.catalog.order_codes import DecodedCode
from gearfit.catalog.schema import Gearbox, InputStyle, Kit
from gearfit.solver.choices.motors import Motors, get_max_screw_mm, is_unusual_thread
from gearfit.solver.choices.rows import CatalogColumns
from gearfit.solver.model.context import Context
from gearfit.solver.spec.axis import Axis

_KIT_INTERFACE_FIELDS = ("shaft_diameter_mm", "pilot_diameter_mm", "bolt_circle_mm")


def apply_installed_motor(context: Context, axis: Axis, decoded: DecodedCode) -> tuple[Axis, list[str]]:
    """Return `axis` with missing motor data inferred from `decoded`, and the assumptions that this makes."""
    if axis.chooses_motor:
        return axis, []
    if decoded.kit is not None:
        return _apply_kit_interface(context, axis, context.catalog.kits[decoded.kit])
    axis_motor, coded = _resolve_motor(context, axis).listed[0], decoded.motor
    if coded and coded.designation and context.catalog.motors.has_name(coded.designation):
        coded = context.catalog.motors.resolve(coded)
    if axis_motor.shaft_diameter_mm or (coded and coded.shaft_diameter_mm):
        return axis, []
    if hub_mm := decoded.extras.hub_mm:
        note = Message(
            "shaft_from_installed_hub",
            t"The motor's shaft is assumed to be {hub_mm:g} mm, the maximum for the installed hub; "
            t"give {'axis.motor.shaft_diameter_mm':field} if it is smaller.",
        )
        motor = (axis.motor or Motor()).model_copy(update={"shaft_diameter_mm": hub_mm})
        return axis.model_copy(update={"motor": motor}), [note]
    if (coded or decoded.kit_code) and not axis_motor.designation:
        question = Message(
            "installed_motor_unknown",
            t"The installed unit is built for a motor whose shaft is not known; give the motor's interface.",
            field="axis.motor",
        )
        return axis.model_copy(update={"open_questions": (*axis.open_questions, question)}), []
    return axis, []


def apply_installed_screws(context: Context, axis: Axis, extras: CodeOptions) -> Axis:
    """Apply the screw size and flange type of a full code's `extras` to the motor that `axis` already has."""
    if axis.chooses_motor or not (extras.thread_mm or extras.other_flange):
        return axis
    motors, thread_mm = _resolve_motor(context, axis), extras.thread_mm
    if extras.other_flange or (thread_mm and is_unusual_thread(motors, thread_mm).any()):
        fastening = f"a {extras.other_flange} flange" if extras.other_flange else f"M{thread_mm:g} screws"
        question = Message(
            "installed_fastening_unusual",
            t"The installed unit is built for {fastening}, which is unusual; order a new unit with the same fastening.",
        )
        return axis.model_copy(update={"open_questions": (*axis.open_questions, question)})
    if not np.isnan(get_max_screw_mm(motors)).all():
        return axis
    motor, screw = context.catalog.motors.resolve(axis.motor or Motor()), {"screw": f"M{thread_mm:g}"}
    windings = tuple(winding.model_copy(update=screw) for winding in motor.windings)
    return axis.model_copy(update={"motor": motor.model_copy(update=screw | {"windings": windings})})


def _resolve_motor(context: Context, axis: Axis) -> Motors:
    """Return the resolved `axis.motor`, without building the load."""
    return context.build_case(Axis(motor=axis.motor)).motors


def _apply_kit_interface(context: Context, axis: Axis, kit: Kit) -> tuple[Axis, list[str]]:
    """Complete the motor's interface from `kit`, then from the dimensions that all motors listed for `kit` share."""
    axis_motor = _resolve_motor(context, axis)
    by_kit = Motor(**{name: getattr(kit, name) for name in _KIT_INTERFACE_FIELDS})
    if axis_motor.has_complete_interface.item(0) or find_interface_differences(axis_motor.listed[0], by_kit):
        return axis, []
    listed = [motor for motor in context.catalog.motors.listed if kit.code in motor.kits]
    stated = {name: {getattr(motor, name) for motor in listed} for name in INTERFACE}
    agreed = Motor(**{name: values.pop() for name, values in stated.items() if len(values) == 1})
    note = Message(
        "interface_from_kit",
        t"The motor's interface is taken from the kit {kit.code} and the motors that are listed for it.",
    )
    motor = fill_missing_values(axis_motor.listed[0], fill_missing_values(by_kit, agreed))
    return axis.model_copy(update={"motor": motor}), [note]


def update_requirements(axis: Axis, **requirements: Any) -> Axis:
    return axis.model_copy(update={"requirements": axis.requirements.model_copy(update=requirements)})


def require_installed_form(axis: Axis, installed: Gearbox) -> Axis:
    """Require the layout, output style and input style of `installed`, except where `axis` specifies them."""
    form: dict[str, Any] = {"layout": installed.layout, "output_style": installed.output_style}
    if installed.input_style is not InputStyle.MOTOR_FLANGE:
        form["input_style"] = installed.input_style
    return update_requirements(
        axis, **{name: value for name, value in form.items() if getattr(axis.requirements, name) is None}
    )


def get_accepted_backlash_arcmin(columns: CatalogColumns, installed: Gearbox) -> float | None:
    """Return the backlash limit for a replacement of `installed`.

    For a reduced class it is the gearbox's own value. For the standard class it is the series' maximum at that ratio.
    """
    if installed.backlash_class != "standard" or installed.backlash_arcmin is None:
        return installed.backlash_arcmin
    is_sibling = columns.match_labels("series", [installed.series])
    is_sibling &= columns.get_gearbox_column("ratio") == installed.ratio
    return float(np.nanmax(columns.get_gearbox_column("backlash_arcmin")[is_sibling]))
