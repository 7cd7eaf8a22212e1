"""Apply a user's `motor_overrides`, which add to or replace single values of library motors."""

from typing import Any

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import ORDERED_FIELD_PAIRS, LibraryMotor, ListedMotor, Motor, MotorOverride

# Library values that no longer hold once the key has another value, unless the override gives them too.
_DEPENDENT_FIELDS = {
    "peak_torque_nm": ("peak_curve", "peak_current_a"),
    "standstill_torque_nm": ("continuous_curve", "standstill_current_a"),
    "rated_torque_nm": ("continuous_curve", "rated_current_a", "rated_power_kw"),
    "rated_speed_rpm": ("continuous_curve", "rated_power_kw"),
    "supply_v": ("supply_range_v",),
    "mass_kg": ("mass_with_brake_kg",),
    "pilot_diameter_mm": ("screw", "hole_diameter_mm"),
    "bolt_circle_mm": ("screw", "hole_diameter_mm"),
}


def check_value_order(motor: Motor) -> None:
    """Raise `InputError` if a continuous rating of `motor` exceeds the corresponding maximum."""
    for lower, upper in ORDERED_FIELD_PAIRS:
        if getattr(motor, upper) and (getattr(motor, lower) or 0) > getattr(motor, upper):
            raise InputError(lower, Message("values_out_of_order", t"is above {upper}; swap or correct them"))


def apply_motor_override[MotorType: ListedMotor](motor: MotorType, override: MotorOverride) -> MotorType:
    """Return `motor` with the values of `override`, and without the uncertainties that they resolve."""
    values = {name: value for name, value in override.values if value not in (None, (), "")}
    fields = type(motor).model_fields
    update: dict[str, Any] = {}
    for name in values.keys() & _DEPENDENT_FIELDS.keys():
        if getattr(motor, name) not in (None, values[name]):
            update |= {each: fields[each].default for each in _DEPENDENT_FIELDS[name] if each in fields}
    if isinstance(motor, LibraryMotor):
        names = list(values)
        note = Message("motor_override", t"From {override.source}: the motor's {names:list}.")
        update["notes"] = (*motor.notes, note)
        update["mounting_doubts"] = tuple(
            each.model_copy(update={"figures": unresolved})
            for each in motor.mounting_doubts
            if (unresolved := tuple(name for name in each.figures if name not in values))
        )
        if "peak_torque_nm" in values:
            update["peak_doubt"] = ""
        if values.keys() >= {"standstill_torque_nm", "rated_torque_nm", "peak_torque_nm"}:
            update["rating_doubt"] = ""
    return motor.model_copy(update=update | {name: value for name, value in values.items() if name in fields})
