"""All rules in reporting order, their preconditions, and the check that each rating or mounting method uses."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from gearfit.catalog.messages import Message
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import has_identified_motor
from gearfit.solver.rules import (
    article,
    emergency_stop,
    forces,
    generic,
    life,
    motor,
    motor_brake,
    motor_sizing,
    motor_weight,
    mounting,
    nabtesco,
    neugart,
    output_fit,
    parker,
    requirements,
    resonance,
    spn,
    temperature,
)
from gearfit.solver.rules.motor_ratings import TORQUE_RATINGS, format_motor_fields
from gearfit.solver.rules.outcome import Check

type Precondition = Callable[[Case], Message | None]
"""Returns the reason to skip a rule, or None if the request has the rule's inputs."""

_CYCLE_REQUIRED = Message("cycle_required", t"Needs a cycle, a steady load or a mechanism.")
_RADIAL_FORCE_REQUIRED = Message("radial_force_required", t"Needs {'axis.shaft_load.radial_force_n':field}.")
_AXIAL_FORCE_REQUIRED = Message("axial_force_required", t"Needs {'axis.shaft_load.axial_force_n':field}.")
_FORCE_REQUIRED = Message("force_required", t"Needs a force in {'axis.shaft_load':field}.")
_FORCE_OR_MOMENT_REQUIRED = Message(
    "force_or_moment_required", t"Needs a force or a moment in {'axis.shaft_load':field}."
)
_LOAD_REQUIRED = Message("load_required", t"Needs a load.")
_MOTOR_SIZING_NOT_REQUESTED = Message("motor_sizing_not_requested", t"Needs {'axis.size_for_motor_peak':field}.")
_MOTOR_IS_SUPPORTED = Message("motor_is_supported", t"Not applicable: the motor has its own support.")
_LOAD_INERTIA_REQUIRED = Message("load_inertia_required", t"Needs {'axis.load_inertia_kgm2':field}, or a mechanism.")
_HOLDING_TORQUE_REQUIRED = Message("holding_torque_required", t"Needs a load that applies a torque with the drive off.")
_STOP_TORQUE_REQUIRED = Message(
    "stop_torque_required", t"Needs {'axis.emergency_stop_torque_nm':field}, or a brake and the load's inertia."
)
_WHEEL_REQUIRED = Message("wheel_required", t"Needs a pinion or pulley on the shaft.")
_MOTOR_INTERFACE_REQUIRED = Message(
    "motor_interface_required", t"Needs the motor's designation or interface dimensions."
)
_NO_UNREAD_INPUT = Message("no_unread_input", t"All input was read.")
_NO_OPEN_QUESTION = Message("no_open_question", t"No question is open.")
_REQUIREMENT_NOT_SET = Message("requirement_not_set", t"The requirement is not set.")
_HAS_EXTERNAL_BRAKE = Message("external_brake_holds", t"Not applicable: an external brake holds the load.")


@dataclass(frozen=True, eq=False)
class Rule:
    id: str
    title: str
    unit: str
    kind: Literal["load", "motor", "mounting", "requirement"]
    get_skip_reason: Precondition
    check: Check | None = None
    """None if the series' rating or mounting method determines the check."""
    fields: tuple[str, ...] = ()
    """For a requirement, the fields of `Requirements` that set it."""


_GENERIC: dict[str, Check] = {
    "nominal_torque": generic.check_nominal_torque,
    "overload": generic.check_overload,
    "thermal_speed": generic.check_thermal_speed,
    "gear_life": life.require_cycle(life.check_gear_life),
    "radial_load": forces.check_radial_load,
    "axial_load": forces.check_axial_load,
    "motor_weight": motor_weight.check_motor_weight,
}
RATING_METHODS: Mapping[str, Mapping[str, Check]] = {
    "generic": _GENERIC,
    "nabtesco": {
        **{rule: check for rule, check in _GENERIC.items() if rule != "nominal_torque"},
        "thermal_speed": nabtesco.check_thermal_speed,
        "gear_life": life.require_cycle(nabtesco.check_gear_life),
    },
    "neugart": {
        "nominal_torque": neugart.check_nominal_torque,
        "overload": neugart.check_overload,
        "thermal_speed": neugart.check_thermal_speed,
        "gear_life": life.require_cycle(neugart.check_gear_life),
        "radial_load": neugart.check_radial_load,
        "axial_load": neugart.check_axial_load,
        "bearing_life": neugart.check_bearing_life,
        "shaft_strength": neugart.check_shaft_strength,
        "motor_weight": motor_weight.check_motor_weight,
    },
    "parker": {
        **_GENERIC,
        "nominal_torque": parker.check_nominal_torque,
        "overload": parker.check_overload,
        "thermal_speed": parker.check_thermal_speed,
        "radial_load": parker.check_radial_load,
        "motor_weight": motor_weight.check_optional_motor_weight,
    },
    "spn": {
        **_GENERIC,
        "nominal_torque": spn.check_nominal_torque,
        "overload": spn.check_overload,
        "motor_weight": motor_weight.check_optional_motor_weight,
    },
}
MOUNTINGS: Mapping[str, Mapping[str, Check]] = {
    "bore_list": {
        "shaft_diameter": mounting.check_listed_bore,
        "shaft_length": mounting.check_min_shaft_length,
        "adapter": mounting.check_flange_coverage,
    },
    "flange_ranges": {
        "shaft_diameter": mounting.check_standard_bore,
        "shaft_length": mounting.check_shaft_length_known,
        "adapter": mounting.check_flange_range,
    },
    "kits": {
        "shaft_diameter": mounting.check_kit_bore,
        "shaft_length": mounting.check_kit_shaft_length,
        "adapter": mounting.check_kit,
    },
    "hubs": {
        "shaft_diameter": mounting.check_hub_bore,
        "shaft_length": mounting.skip_custom_plate,
        "adapter": mounting.skip_custom_plate,
        "motor_weight": motor_weight.check_optional_motor_weight,
    },
    "fixed_flange": {
        "shaft_diameter": mounting.check_fixed_bore,
        "shaft_length": mounting.check_bore_depth,
        "adapter": mounting.check_fixed_flange,
        "motor_weight": motor_weight.check_optional_motor_weight,
    },
    "component": {
        "adapter": mounting.confirm_component_mounting,
        "motor_weight": motor_weight.check_optional_motor_weight,
    },
    "coupling": dict.fromkeys(
        ("shaft_diameter", "shaft_length", "adapter", "motor_weight"), mounting.skip_coupled_input
    ),
}


def get_check(rule: Rule, rating: str, mounting_method: str) -> Check | None:
    return MOUNTINGS[mounting_method].get(rule.id) or RATING_METHODS[rating].get(rule.id)


def _require_cycle(case: Case) -> Message | None:
    return None if case.has_cycle else _CYCLE_REQUIRED


def _require_axis_field(field: str) -> Precondition:
    path = f"axis.{field}"
    reason = Message("field_required", t"Needs {path:field}.")
    return lambda case: None if getattr(case.axis, field) is not None else reason


def _require_motor_field(*fields: str) -> Precondition:
    """Skip unless the motor states one of `fields`. With motors to choose from, a missing value is confirm instead."""
    references = format_motor_fields(fields, " or ")
    reason = Message("motor_field_required", t"Needs {references}.")

    def get_skip_reason(case: Case) -> Message | None:
        return reason if case.motors.stated_fields.isdisjoint(fields) and not case.axis.chooses_motor else None

    return get_skip_reason


def _require_both(first: Precondition, second: Precondition) -> Precondition:
    return lambda case: first(case) or second(case)


def _require_radial_force(case: Case) -> Message | None:
    return None if case.cycle.peak_radial_n else _RADIAL_FORCE_REQUIRED


def _require_axial_force(case: Case) -> Message | None:
    return None if case.cycle.peak_axial_n else _AXIAL_FORCE_REQUIRED


def _require_any_force(case: Case) -> Message | None:
    return None if case.cycle.peak_radial_n or case.cycle.peak_axial_n else _FORCE_REQUIRED


def _require_moment(case: Case) -> Message | None:
    is_loaded = case.axis.shaft_load.tilting_moment_nm or not _require_any_force(case)
    return None if is_loaded else _FORCE_OR_MOMENT_REQUIRED


def _require_life_input(case: Case) -> Message | None:
    return None if case.axis.motor_only and case.axis.life_h else _require_cycle(case)


def _require_any_load(case: Case) -> Message | None:
    return None if case.has_cycle or case.axis.motor_only else _LOAD_REQUIRED


_require_motor_speed = _require_motor_field("rated_speed_rpm", "max_speed_rpm")


def _require_any_speed(case: Case) -> Message | None:
    return None if case.has_cycle else _require_motor_speed(case)


def _require_motor_sizing(case: Case) -> Message | None:
    return None if case.axis.motor_only or case.axis.size_for_motor_peak else _MOTOR_SIZING_NOT_REQUESTED


def _require_unsupported_motor(case: Case) -> Message | None:
    return _MOTOR_IS_SUPPORTED if case.axis.motor_supported else None


_require_stated_mass = _require_motor_field("mass_kg")
_require_torque_rating = _require_motor_field(*TORQUE_RATINGS)


def _require_motor_mass(case: Case) -> Message | None:
    """An identified motor of unknown mass is confirm wherever the gearbox limits its weight."""
    return _require_unsupported_motor(case) or (None if has_identified_motor(case) else _require_stated_mass(case))


def _require_motor_torque(case: Case) -> Message | None:
    """A named motor without ratings is confirm, unless a ratio window shows that the caller has sized it."""
    requested = case.axis.requirements
    has_window = requested.min_ratio is not None and requested.max_ratio is not None
    must_check = "designation" in case.motors.stated_fields and not has_window
    return _require_cycle(case) or (None if must_check else _require_torque_rating(case))


def _require_ambient(case: Case) -> Message | None:
    return None if temperature.is_ambient_relevant(case) else temperature.AMBIENT_REQUIRED


def _require_load_inertia(case: Case) -> Message | None:
    return _LOAD_INERTIA_REQUIRED if case.load.inertia_kgm2 is None else None


def _require_brake(case: Case) -> Message | None:
    return None if motor_brake.has_any_brake(case) else motor_brake.BRAKE_REQUIRED


def _require_holding_torque(case: Case) -> Message | None:
    if case.axis.has_external_brake:
        return _HAS_EXTERNAL_BRAKE
    return None if motor_brake.compute_holding_torque_nm(case) else _HOLDING_TORQUE_REQUIRED


def _require_stop_torque(case: Case) -> Message | None:
    is_known = case.axis.emergency_stop_torque_nm is not None or (
        emergency_stop.is_inertia_bounded(case) and motor_brake.has_any_brake(case)
    )
    return None if is_known else _STOP_TORQUE_REQUIRED


def _require_wheel(case: Case) -> Message | None:
    return None if case.load.output_bore_limit_mm else _WHEEL_REQUIRED


def _require_interface(case: Case) -> Message | None:
    is_given = case.motors.has_interface or case.axis.chooses_motor or "designation" in case.motors.stated_fields
    return None if is_given else _MOTOR_INTERFACE_REQUIRED


def _require_unread_input(case: Case) -> Message | None:
    return None if case.axis.unread_inputs else _NO_UNREAD_INPUT


def _require_open_question(case: Case) -> Message | None:
    return None if case.axis.open_questions or case.load.questions else _NO_OPEN_QUESTION


def _build_requirement_rule(rule: str, title: str, check: Check, *fields: str, unit: str = "") -> Rule:
    def get_skip_reason(case: Case) -> Message | None:
        for field in fields:
            value = getattr(case.axis.requirements, field)
            if value or type(value) is float:
                return None
        return _REQUIREMENT_NOT_SET

    return Rule(rule, title, unit, "requirement", get_skip_reason, check, fields)


RULES = (
    Rule("nominal_torque", "nominal torque", "Nm", "load", _require_cycle),
    Rule("overload", "peak torque", "Nm", "load", _require_cycle),
    Rule(
        "required_rating",
        "torque from the motor",
        "Nm",
        "load",
        _require_motor_sizing,
        motor_sizing.check_required_rating,
    ),
    Rule(
        "service_factor",
        "torque with service factors",
        "Nm",
        "load",
        _require_both(_require_axis_field("service"), _require_any_load),
        generic.check_service_factor,
    ),
    Rule(
        "emergency_stop",
        "emergency stop torque",
        "Nm",
        "load",
        _require_stop_torque,
        emergency_stop.check_emergency_stop,
    ),
    Rule(
        "emergency_force",
        "force in an emergency stop",
        "N",
        "load",
        _require_both(_require_wheel, _require_stop_torque),
        emergency_stop.check_emergency_force,
    ),
    Rule("input_speed", "input speed", "rpm", "load", _require_any_speed, generic.check_input_speed),
    Rule("thermal_speed", "thermal speed", "rpm", "load", _require_cycle),
    Rule("gear_life", "gear life", "h", "load", _require_life_input),
    Rule("radial_load", "radial force", "N", "load", _require_radial_force),
    Rule("axial_load", "axial force", "N", "load", _require_axial_force),
    Rule("tilting_moment", "tilting moment", "Nm", "load", _require_moment, forces.check_tilting_moment),
    Rule("bearing_life", "bearing life", "h", "load", _require_both(_require_any_force, _require_cycle)),
    Rule("shaft_strength", "shaft strength", "Nm", "load", _require_any_force),
    Rule("output_fit", "output shaft for the wheel", "mm", "load", _require_wheel, output_fit.check_output_fit),
    Rule("motor_weight", "motor weight", "kg", "load", _require_motor_mass),
    Rule(
        "motor_bending_moment",
        "motor bending moment",
        "Nm",
        "load",
        _require_motor_mass,
        motor_weight.check_bending_moment,
    ),
    Rule("ambient", "ambient temperature", "°C", "load", _require_ambient, temperature.check_ambient),
    Rule(
        "motor_speed",
        "motor speed",
        "rpm",
        "motor",
        _require_both(_require_cycle, _require_motor_speed),
        motor.check_motor_speed,
    ),
    Rule(
        "motor_peak_torque",
        "motor peak torque",
        "Nm",
        "motor",
        _require_motor_torque,
        motor.check_motor_peak_torque,
    ),
    Rule(
        "motor_rms_torque",
        "motor RMS torque",
        "Nm",
        "motor",
        _require_motor_torque,
        motor.check_motor_rms_torque,
    ),
    Rule(
        "inertia_ratio",
        "inertia ratio",
        "",
        "motor",
        _require_both(_require_load_inertia, _require_motor_field("inertia_kgcm2")),
        motor.check_inertia_ratio,
    ),
    Rule(
        "brake_holding",
        "brake holding torque",
        "Nm",
        "motor",
        _require_both(_require_brake, _require_holding_torque),
        motor_brake.check_brake_holding,
    ),
    Rule("shaft_diameter", "motor shaft diameter", "mm", "mounting", _require_interface),
    Rule("shaft_length", "motor shaft length", "mm", "mounting", _require_interface),
    Rule("adapter", "motor flange", "", "mounting", _require_interface),
    Rule("unread_input", "unread input", "", "requirement", _require_unread_input, requirements.check_unread_input),
    Rule("open_question", "open question", "", "requirement", _require_open_question, requirements.check_open_question),
    _build_requirement_rule("series", "series", requirements.check_series, "series"),
    _build_requirement_rule("maker", "maker", requirements.check_maker, "makers"),
    _build_requirement_rule("layout", "layout", requirements.check_layout, "layout"),
    _build_requirement_rule("output_style", "output style", requirements.check_output_style, "output_style"),
    _build_requirement_rule("size", "size", requirements.check_size, "sizes"),
    _build_requirement_rule("ratio", "ratio", requirements.check_ratio, "min_ratio", "max_ratio"),
    *(
        _build_requirement_rule(bound.rule, bound.title, bound.check, bound.field, unit=bound.unit)
        for bound in requirements.BOUNDS
    ),
    _build_requirement_rule("resonance", "resonance", resonance.check_resonance, "min_resonance_hz", unit="Hz"),
    _build_requirement_rule("backlash_class", "backlash class", requirements.check_backlash_class, "backlash_class"),
    _build_requirement_rule("ip_class", "IP class", requirements.check_ip_class, "min_ip_class"),
    _build_requirement_rule("output_shaft", "output shaft", requirements.check_output_shaft, "output_shaft"),
    _build_requirement_rule("input_style", "input style", requirements.check_input_style, "input_style"),
    _build_requirement_rule("adapter_code", "adapter kit", requirements.check_adapter_code, "adapter_code"),
    _build_requirement_rule("atex", "ATEX", requirements.check_atex, "atex"),
    _build_requirement_rule("stock", "stock", requirements.check_stock, "stock_only"),
    Rule("article", "article", "", "requirement", article.require_unorderable_article, article.check_article),
)

# Evaluated by FindReplacements and Check, which know the installed gearbox.
PUBLISHED_RATINGS = Rule("published_ratings", "published ratings", "Nm", "load", lambda case: None)

RULE_BY_ID = {rule.id: rule for rule in (*RULES, PUBLISHED_RATINGS)}
