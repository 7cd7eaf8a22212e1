"""Order details of a choice: whether its code is complete, the order note, and the clamping hub."""

from typing import NamedTuple

from gearfit.catalog.messages import Message, join_messages
from gearfit.catalog.motor_schema import KnownMotor
from gearfit.catalog.order_codes import format_hub_code, format_motor_name, select_hub_mm
from gearfit.catalog.schema import Gearbox, InputStyle, Series
from gearfit.solver.arrays import to_optional
from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import needs_brake
from gearfit.solver.choices.rows import NO_KIT

_ORDER_WITH_BRAKE = Message("order_motor_with_brake", t"Order the motor with a brake.")


class OrderDetails(NamedTuple):
    """The `Candidate` fields of the same names."""

    code_is_incomplete: bool
    order_note: str
    hub_bore_mm: float | None


def build_order_details(case: Case, motor: int, row: int, *, lacks_letters: bool | None = None) -> OrderDetails:
    """Describe how to order `row` for `motor`. For a typed code, `lacks_letters` says whether it is incomplete."""
    catalog, known_motor = case.rows.columns.catalog, case.motors.listed[motor]
    gearbox, kit = catalog.gearboxes[case.rows.gearbox.item(row)], case.rows.kit.item(row)
    series = catalog.series[gearbox.series]
    hub_mm = _select_hub_mm(series, gearbox, known_motor, case.rows.hub_mm)
    is_built_for_motor = series.mounting != "kits" and gearbox.input_style is InputStyle.MOTOR_FLANGE
    lacks_motor = is_built_for_motor and bool(series.motor_code) and not case.get_motor_suffix(series, motor)
    if lacks_letters is None:
        lacks_letters = lacks_motor or not format_hub_code(series, gearbox, known_motor.shaft_diameter_mm)
    lacks_letters = lacks_letters and bool(series.code_lacks)
    sentences: list[str] = []
    if lacks_letters:
        sentences.append(Message("code_incomplete", t"{series.maker} must add {series.code_lacks}."))
    if (shaft := case.axis.requirements.output_shaft) and shaft is not gearbox.output_shaft:
        sentences.append(Message("request_output_shaft", t"Ask for a {shaft.word} output shaft."))
    if hub_mm:
        letters = "".join(f" (letter {letter})" for letter, bore in series.hub_letters.items() if bore == hub_mm)
        sentences.append(Message("clamping_hub", t"Clamping hub: {hub_mm:g} mm{letters}."))
    if is_built_for_motor and (series.motor_code or series.code_lacks):
        cache_key = (describe_motor, case.motors, motor)
        sentences.append(get_cached(case.shared_cache, cache_key, describe_motor, known_motor))
    if lacks_motor and known_motor.hole_diameter_mm is None and "{hole_diameter_mm}" in (series.motor_code or ""):
        text = t"The code needs the diameter of the motor's holes."
        sentences.append(Message("code_needs_hole_diameter", text, field="axis.motor.hole_diameter_mm"))
    if kit != NO_KIT and known_motor.hole_diameter_mm is None and (thread_mm := catalog.kits[kit].thread_mm):
        sentences.append(Message("holes_must_clear_thread", t"The motor's holes must clear M{thread_mm:g} screws."))
    if note := series.notes.get("order"):
        sentences.append(Message("catalog_note", t"{note}"))
    if case.axis.chooses_motor:
        sentences.append(describe_supply(known_motor))
    if must_order_brake(case, known_motor):
        sentences.append(_ORDER_WITH_BRAKE)
    return OrderDetails(lacks_letters or lacks_motor, join_messages(sentences), hub_mm)


def must_order_brake(case: Case, motor: KnownMotor) -> bool:
    """Whether the chosen `motor` holds a gravity load, and its name does not say that it has a brake."""
    return case.axis.chooses_motor and motor.has_brake is None and needs_brake(case)


def describe_supply(motor: KnownMotor) -> str:
    if not motor.supply_v:
        return ""
    return Message("motor_supply", t"The motor's ratings are those for {motor.supply_v:g} V.")


def _select_hub_mm(series: Series, gearbox: Gearbox, motor: KnownMotor, specified_mm: float | None) -> float | None:
    if specified_mm is not None:
        return to_optional(specified_mm)
    has_choice = series.mounting == "hubs" and len(gearbox.motor_bores_mm) > 1
    return select_hub_mm(gearbox, motor.shaft_diameter_mm) if has_choice else None


def describe_motor(motor: KnownMotor) -> Message:
    """Return the motor data that the gearbox maker needs with an order.

    >>> describe_motor(KnownMotor(designation="M1", shaft_diameter_mm=19, shaft_length_mm=40, screw="M6"))
    'For the motor M1: shaft 19 × 40 mm, screws M6.'
    """
    shaft = " × ".join(f"{mm:g}" for mm in (motor.shaft_diameter_mm, motor.shaft_length_mm) if mm)
    phrases = (
        motor.shaft_diameter_mm and f"shaft {shaft} mm",
        motor.pilot_diameter_mm and f"pilot {motor.pilot_diameter_mm:g} mm",
        motor.bolt_circle_mm and f"bolt circle {motor.bolt_circle_mm:g} mm",
        motor.hole_count and f"{motor.hole_count} holes",
        motor.hole_diameter_mm and f"holes Ø{motor.hole_diameter_mm:g} mm",
        motor.screw and f"screws {motor.screw}",
    )
    details, name = (
        ", ".join(phrase for phrase in phrases if isinstance(phrase, str) and phrase),
        format_motor_name(motor),
    )
    if not details and not name:
        return Message("order_needs_motor", t"Name the motor in the order.")
    if not details:
        return Message("order_needs_drawing", t"For the motor {name}; send its drawing.")
    if motor.differs_from_library:
        details += "; this is not the listed version"
    return Message("order_motor", t"For the motor {name}: {details}." if name else t"For a motor with {details}.")
