"""Merge a request's motor values with a library motor into the `KnownMotor` that the rules use."""

import math
from collections.abc import Sequence
from typing import Any

from gearfit.catalog.messages import Message, join_messages
from gearfit.catalog.motor_schema import (
    CURVES,
    INTERFACE,
    MOTOR_NUMERIC_FIELDS,
    RATINGS,
    WINDING_FIELDS,
    KnownMotor,
    LibraryMotor,
    Motor,
    MountingAmbiguity,
)

_DIMENSION_TOLERANCE_MM = 0.05 + 1e-9
_SUPPLY_TOLERANCE = 0.05
_POWER_TOLERANCE = 0.05
_NM_RPM_PER_KW = 30_000 / math.pi
_SPEED_FIELDS = ("rated_speed_rpm", "max_speed_rpm")
_RATING_DEPENDENT_FIELDS = (*RATINGS, *WINDING_FIELDS, "thermal_time_constant_s", "supply_v")
# If a request changes one dimension of a part, the library's other dimension of that part is uncertain.
_INTERFACE_PARTS = {
    "shaft": ("shaft_diameter_mm", "shaft_length_mm"),
    "flange": ("pilot_diameter_mm", "bolt_circle_mm"),
}
_HOLE_FIELDS = {"hole_count", "hole_diameter_mm"}
_EMPTY_MOTOR = KnownMotor.model_construct()
_RATINGS_REPLACED = Message("motor_ratings_replaced", t"The request's motor ratings replace all of the library's.")
_SPEED_REPLACED = Message(
    "motor_speed_replaced", t"The request's motor speed is its limit; its torques are the library's."
)


def has_full_interface(motor: Motor) -> bool:
    return all(getattr(motor, name) is not None for name in INTERFACE)


def find_interface_differences(one: Motor, other: Motor) -> list[str]:
    """Return the interface fields that both motors specify with different values."""
    pairs = {name: (getattr(one, name), getattr(other, name)) for name in (*INTERFACE, "hole_count")}
    return [
        name
        for name, (a, b) in pairs.items()
        if a is not None and b is not None and abs(a - b) > _DIMENSION_TOLERANCE_MM
    ]


def fill_missing_values[AnyMotor: Motor](motor: AnyMotor, source: Motor) -> AnyMotor:
    """Return `motor` with its missing values, and those of its windings, taken from `source`."""
    update = {name: getattr(source, name) for name in MOTOR_NUMERIC_FIELDS if getattr(motor, name) is None}
    if isinstance(motor, KnownMotor):
        update["windings"] = tuple(fill_missing_values(winding, source) for winding in motor.windings)
    return motor.model_copy(update=update)


def get_stated_values(motor: Motor) -> dict[str, Any]:
    return {name: value for name in (*MOTOR_NUMERIC_FIELDS, *CURVES) if (value := getattr(motor, name))}


def has_ratings(motor: Motor) -> bool:
    return any(getattr(motor, name) for name in RATINGS)


def _has_own_ratings(motor: Motor) -> bool:
    """Whether `motor` specifies a torque. A speed or power alone must not replace the library's torques."""
    has_torque = any(getattr(motor, name) for name in RATINGS if name not in (*_SPEED_FIELDS, "rated_power_kw"))
    return has_torque or bool(motor.rated_power_kw and motor.rated_speed_rpm)


def compute_power_kw(torque_nm: float, speed_rpm: float) -> float:
    return torque_nm * speed_rpm / _NM_RPM_PER_KW


def build_unlisted_motor(given: Motor) -> KnownMotor:
    """Convert a motor that is not in the library."""
    return _build_known_motor(
        get_stated_values(given)
        | {"designation": given.designation, "has_brake": _has_brake(given, None), "operating_supply_v": given.supply_v}
    )


def merge_motor(given: Motor, entry: LibraryMotor) -> KnownMotor:
    """Overlay `given` on `entry` field by field, except that any given torque replaces all of the entry's ratings."""
    # An inferred "no brake" is treated as unknown, because a brake is the worse case for torque and mass.
    has_brake = _has_brake(given, (entry.has_brake or None) if entry.is_brake_inferred else entry.has_brake)
    values = get_stated_values(entry) | _compute_brake_values(entry, has_brake)
    given_values = get_stated_values(given)
    notes = [_wrap_note(note) for note in entry.notes]
    if _has_own_ratings(given):
        values = {name: value for name, value in values.items() if name not in _RATING_DEPENDENT_FIELDS}
        if has_ratings(entry):
            notes.append(_RATINGS_REPLACED)
    elif has_ratings(entry):
        values |= {"source": entry.source, "rating_doubt": _describe_rating_uncertainty(given, entry, has_brake)}
        mismatch = _describe_winding_mismatch(given, entry)
        reason = entry.peak_doubt
        values["peak_doubt"] = Message("motor_peak_uncertain", t"{reason}") if reason else mismatch
        values["winding_time_constant_s"] = entry.winding_time_constant_s
        values["may_be_stronger"] = bool(mismatch) or given.rated_speed_rpm not in (None, entry.rated_speed_rpm)
        notes = [*_describe_supply(entry), *map(_wrap_note, entry.rating_notes), *notes]
        if given.rated_speed_rpm:
            given_values.setdefault("max_speed_rpm", given.rated_speed_rpm)
            notes.insert(0, _SPEED_REPLACED)
        if entry.supply_v:
            given_values.pop("supply_v", None)
    if has_brake is None and entry.brake_inertia_kgcm2 and not given.inertia_kgcm2:
        values["least_inertia_kgcm2"] = entry.inertia_kgcm2
    differing = find_interface_differences(given, entry)
    metadata = {
        "designation": given.designation,
        "maker": entry.maker,
        "operating_supply_v": given.supply_v or values.get("supply_v"),
        "notes": (*notes, *_describe_brake(given, entry, has_brake)),
        "mounting_doubt": _describe_mounting_uncertainty(given, entry, differing),
        "shaft_doubt": join_messages(
            _describe_ambiguity(given, each)
            for each in _list_open_uncertainties(given, entry)
            if "shaft_diameter_mm" in each.figures
        ),
        "has_brake": has_brake,
        "screw": "" if set(differing) & set(_INTERFACE_PARTS["flange"]) else entry.screw,
        "differs_from_library": bool(differing),
    }
    return _build_known_motor(values | given_values | metadata)


def merge_family(given: Motor, entries: Sequence[LibraryMotor]) -> KnownMotor:
    """Return a motor with the values that all `entries` share, and each as a winding unless `given` has ratings."""
    windings = [merge_motor(given.model_copy(update={"designation": each.designation}), each) for each in entries]
    first = windings[0]
    shared = {name: value for name, value in vars(first).items() if all(vars(each)[name] == value for each in windings)}
    notes = [note for note in first.notes if all(note in each.notes for each in windings)]
    if not _has_own_ratings(given):
        family, names = given.designation.strip(), [each.designation for each in windings]
        notes.insert(0, Message("motor_family", t"{family} is taken to be one of {names:list}."))
        shared["windings"] = tuple(windings)
    for uncertainty in ("mounting_doubt", "shaft_doubt"):
        shared[uncertainty] = next(filter(None, (getattr(each, uncertainty) for each in windings)), "")
    metadata = {
        "designation": given.designation,
        "notes": tuple(notes),
        "differs_from_library": any(each.differs_from_library for each in windings),
    }
    return _EMPTY_MOTOR.model_copy(update=shared | metadata)


def _wrap_note(note: str) -> Message:
    return note if isinstance(note, Message) else Message("catalog_note", t"{note}")


def _build_known_motor(values: dict[str, Any]) -> KnownMotor:
    if "rated_torque_nm" not in values and "rated_power_kw" in values and "rated_speed_rpm" in values:
        values["rated_torque_nm"] = values["rated_power_kw"] * _NM_RPM_PER_KW / values["rated_speed_rpm"]
    return _EMPTY_MOTOR.model_copy(update=values)


def _has_brake(given: Motor, by_number: bool | None) -> bool | None:
    """A given brake torque settles an open order number, but does not add a brake to one that excludes it."""
    return True if given.brake_torque_nm and by_number is None else by_number


def _compute_brake_values(entry: LibraryMotor, has_brake: bool | None) -> dict[str, float | None]:
    """Return the values that the brake changes. If `has_brake` is None, the brake is assumed to be fitted."""
    if has_brake is False:
        return {"brake_torque_nm": None}
    values: dict[str, float | None] = {}
    if entry.inertia_kgcm2 and entry.brake_inertia_kgcm2:
        values["inertia_kgcm2"] = round(entry.inertia_kgcm2 + entry.brake_inertia_kgcm2, 9)
    if entry.mass_with_brake_kg or (has_brake and entry.brake_inertia_kgcm2):
        values["mass_kg"] = entry.mass_with_brake_kg
    if limit_rpm := entry.max_speed_with_brake_rpm:
        values["max_speed_rpm"] = limit_rpm
        if entry.rated_speed_rpm:
            values["rated_speed_rpm"] = min(entry.rated_speed_rpm, limit_rpm)
    return values


def _describe_brake(given: Motor, entry: LibraryMotor, has_brake: bool | None) -> list[Message]:
    if has_brake is False or not (entry.is_without_brake and entry.inertia_kgcm2):
        return []
    with_brake = {"inertia": entry.brake_inertia_kgcm2, "mass": entry.mass_with_brake_kg}
    requested = {"inertia": given.inertia_kgcm2, "mass": given.mass_kg}
    counted = [word for word, value in with_brake.items() if value and not requested[word]]
    missing = [word for word, value in with_brake.items() if not value and not requested[word]]
    if entry.max_speed_with_brake_rpm and not has_ratings(given):
        counted.insert(0, "lower top speed")
    clauses = []
    if counted:
        clauses.append(f"the brake's {_format_subject(counted)} counted")
    if missing:
        clauses.append(f"the brake's {_format_subject(missing)} not known, and not counted")
    if not (effects := ", but ".join(clauses)):
        return []
    if has_brake:
        return [Message("motor_has_brake", t"The motor has a brake; {effects}.")]
    return [Message("motor_may_have_brake", t"The motor may have a brake; {effects}.")]


def _format_subject(words: Sequence[str]) -> str:
    return f"{words[0]} is" if len(words) == 1 else f"{', '.join(words[:-1])} and {words[-1]} are"


def _describe_supply(entry: LibraryMotor) -> list[Message]:
    if entry.supply_range_v:
        min_supply_v, max_supply_v = entry.supply_range_v
        text = t"The motor's ratings hold for a supply of {min_supply_v:g} to {max_supply_v:g} V."
        return [Message("motor_supply_range", text)]
    if entry.supply_v:
        return [Message("motor_supply", t"The motor's ratings hold for a supply of {entry.supply_v:g} V.")]
    return []


def is_rated_for(motor: Motor, supply_v: float) -> bool:
    if isinstance(motor, LibraryMotor) and motor.supply_range_v:
        return motor.supply_range_v[0] <= supply_v <= motor.supply_range_v[1]
    return motor.supply_v is not None and abs(supply_v - motor.supply_v) <= _SUPPLY_TOLERANCE * motor.supply_v


def _describe_rating_uncertainty(given: Motor, entry: LibraryMotor, has_brake: bool | None) -> str:
    """Return why the motor may deliver less than the ratings of `entry`, or ''."""
    reasons: list[str] = []
    if reason := entry.rating_doubt:
        reasons.append(Message("motor_rating_uncertain", t"{reason}"))
    if given.supply_v and (rated_supply_v := entry.supply_v) and not is_rated_for(entry, given.supply_v):
        text = t"The ratings hold for {rated_supply_v:g} V, not for the stated {given.supply_v:g} V."
        reasons.append(Message("motor_supply_differs", text))
    elif given.supply_v and not (entry.supply_v or entry.supply_range_v):
        text = t"The catalog does not say whether the ratings hold for {given.supply_v:g} V; give the motor's torques."
        reasons.append(Message("motor_supply_unknown", text, field="axis.motor.rated_torque_nm"))
    reasons.append(_describe_winding_mismatch(given, entry))
    is_brake_certain = has_brake and (given.brake_torque_nm or not entry.is_brake_inferred)
    if is_brake_certain and entry.is_without_brake and not (entry.brake_inertia_kgcm2 or given.inertia_kgcm2):
        text = t"The brake's inertia is not known; give {'axis.motor.inertia_kgcm2':field} including the brake."
        reasons.append(Message("brake_inertia_unknown", text))
    return join_messages(reasons)


def _describe_winding_mismatch(given: Motor, entry: LibraryMotor) -> str:
    """Return why the torques of `entry` may be too high for the speed or power in `given`, or ''."""
    listed_kw = entry.rated_power_kw or compute_power_kw(entry.rated_torque_nm or 0, entry.rated_speed_rpm or 0)
    if (given.rated_speed_rpm or 0) > (entry.rated_speed_rpm or entry.max_speed_rpm or math.inf):
        text = t"The stated rated speed is above the library's, so the winding may differ; give its torques too."
        return Message("motor_speed_differs", text, field="axis.motor.rated_torque_nm")
    if given.rated_power_kw and not math.isclose(given.rated_power_kw, listed_kw, rel_tol=_POWER_TOLERANCE):
        text = t"The stated rated power is not the library's, so the motor may differ; give its torques too."
        return Message("motor_power_differs", text, field="axis.motor.rated_torque_nm")
    return ""


def _list_open_uncertainties(given: Motor, entry: LibraryMotor) -> list[MountingAmbiguity]:
    return [
        uncertainty
        for uncertainty in entry.mounting_doubts
        if not all(getattr(given, name) for name in uncertainty.figures)
    ]


def _describe_ambiguity(given: Motor, ambiguity: MountingAmbiguity) -> Message:
    code = "motor_holes_uncertain" if _HOLE_FIELDS.issuperset(ambiguity.figures) else "motor_mounting_uncertain"
    missing_fields = [name for name in ambiguity.figures if not getattr(given, name)]
    return _attach_fields(Message(code, t"{ambiguity.why}"), missing_fields)


def _attach_fields(message: Message, missing_fields: Sequence[str]) -> Message:
    """Add the parameter `fields`: the comma-separated motor fields that resolve the uncertainty in `message`."""
    parameters = {**message.parameters, "fields": ", ".join(missing_fields)}
    return Message.from_parts(message.code, message.parts, f"axis.motor.{missing_fields[0]}", parameters)


def _describe_mounting_uncertainty(given: Motor, entry: LibraryMotor, differing: Sequence[str]) -> str:
    """Return why the motor's shaft or flange may differ from that of `entry`, or ''."""
    reasons = [_describe_ambiguity(given, each) for each in _list_open_uncertainties(given, entry)]
    for part, (leading, following) in _INTERFACE_PARTS.items():
        is_other_part = leading in differing or (part == "flange" and following in differing)
        inherited = [name for name in (leading, following) if getattr(entry, name) and not getattr(given, name)]
        if is_other_part and inherited:
            path = f"axis.motor.{inherited[0]}"
            text = t"The {part} differs from the library's, but {path:field} is taken from the library; give it too."
            reasons.append(_attach_fields(Message("motor_interface_mixed", text), inherited))
    return join_messages(dict.fromkeys(reasons))
