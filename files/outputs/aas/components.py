"""The components of an axis in IDTA 02021, with their order codes and utilisations."""

from collections.abc import Iterator

from aas_core3 import types as aas

from gearfit.catalog.formatting import join_phrases
from gearfit.files.outputs.aas import elements as builders
from gearfit.files.outputs.aas.content import SizedAxis
from gearfit.files.outputs.aas.elements import Element, Elements, format_custom_id, format_sizing_id
from gearfit.files.outputs.aas.messages import (
    INCOMPLETE,
    format_statement,
    get_article_texts,
    get_motor_status,
    get_motor_warning,
    get_rule_title,
)
from gearfit.solver.spec.answers import Candidate, LoadSummary, RuleCheck
from gearfit.solver.spec.enums import CheckStatus

MAKER_ID = "0173-1#02-AAO677#002"
_ARTICLE_NUMBER_ID = "0173-1#02-AAO676#003"
_ORDER_CODE_ID = "0173-1#02-AAO227#002"  # the template has a space before it, which no IRDI has
_PERCENT = 100
_GEARBOX_TORQUES = ("nominal_torque", "overload", "required_rating", "service_factor", "emergency_stop")
_LIVES = ("gear_life", "bearing_life")


def build_components(sized_axis: SizedAxis, candidate: Candidate) -> Elements:
    load = sized_axis.load or LoadSummary()
    return [
        _build_overall_system(sized_axis, candidate, load),
        _build_gearbox(sized_axis, candidate, load),
        _build_motor(sized_axis, candidate),
        _build_adapter_kit(candidate) if candidate.adapter_code else None,
    ]


def build_order_code(code: str, is_incomplete: bool = False) -> aas.Property:
    return builders.build_property("ManufacturerOrderCode", _ORDER_CODE_ID, code, INCOMPLETE if is_incomplete else "")


def build_checks(candidate: Candidate) -> Element | None:
    """List every executed check with unrounded values, since the template has only three utilisations per component."""
    return builders.build_optional_collection(
        "Checks", map(_build_check, _get_executed_checks(candidate)), format_custom_id("Checks")
    )


def _build_check(check: RuleCheck) -> Element:
    elements = [
        builders.build_custom_text("Status", check.status.word),
        builders.build_custom_number("Demand", check.demand, check.unit),
        builders.build_custom_number("Limit", check.limit, check.unit),
        builders.build_custom_number(
            "UtilizationPercentage", None if check.utilization is None else _PERCENT * check.utilization, "%"
        ),
        builders.build_custom_text("Remark", check.note),
        builders.build_custom_text("Source", check.source),
    ]
    return builders.build_collection(check.rule, elements, format_custom_id("Check"))


def _get_executed_checks(candidate: Candidate, *rules: str) -> list[RuleCheck]:
    run = [check for check in candidate.checks if check.status is not CheckStatus.SKIPPED]
    return [check for check in run if check.rule in rules] if rules else run


def _build_overall_system(sized_axis: SizedAxis, candidate: Candidate, load: LoadSummary) -> Element:
    reflected_kgm2 = None
    if load.load_inertia_kgm2 is not None and candidate.ratio:
        reflected_kgm2 = load.load_inertia_kgm2 / candidate.ratio**2
    elements = [
        builders.build_double("ExternalMomentOfInertia", reflected_kgm2, "kg m²", "The load's, at the motor shaft."),
        builders.build_ceiled_long("MassInertiaRatio", candidate.inertia_ratio),
        builders.build_custom_number("AxisQuantity", sized_axis.quantity),
        builders.build_custom_number("DriveTorqueLimit", candidate.drive_torque_limit_nm, "Nm"),
    ]
    return builders.build_entity(
        "OverallSystem", format_sizing_id("OverallSystem"), elements, format_statement(sized_axis)
    )


def _iter_identity_elements(kind: str, maker: str, code: str, is_incomplete: bool = False) -> Iterator[Element]:
    component_type = builders.build_property("MainComponentType", format_sizing_id("MainComponentType"), kind)
    component_type.value_id = builders.build_external_reference(format_sizing_id(kind))
    yield component_type
    yield builders.build_property("ManufacturerName", MAKER_ID, maker)
    yield builders.build_property("ManufacturerArticleNumber", _ARTICLE_NUMBER_ID)
    yield build_order_code(code, is_incomplete)


def _build_article_elements(candidate: Candidate, kind: str) -> Elements:
    """The template has only the maker's article number, so the caller's is a custom property."""
    return [builders.build_custom_text(name, value) for name, value in get_article_texts(candidate, kind).items()]


def _build_gearbox(sized_axis: SizedAxis, candidate: Candidate, load: LoadSummary) -> Element:
    torques_nm = [load.peak_torque_nm, *(check.demand for check in _get_executed_checks(candidate, "required_rating"))]
    speeds_rpm = [
        candidate.motor_speed_rpm,
        *(check.demand for check in _get_executed_checks(candidate, "input_speed")),
    ]
    elements = [
        *_iter_identity_elements("Gearbox", candidate.maker, candidate.order_code, candidate.code_is_incomplete),
        _build_utilization("MaxThermalUtilizationPercentage", _get_executed_checks(candidate, "thermal_speed")),
        _build_utilization("MaxTorqueUtilizationPercentage", _get_executed_checks(candidate, *_GEARBOX_TORQUES)),
        builders.build_ceiled_long("MaxTorqueUtilization", _find_max(torques_nm), "Nm", "The peak at the output."),
        _build_utilization("MaxRotationSpeedUtilizationPercentage", _get_executed_checks(candidate, "input_speed")),
        builders.build_ceiled_long(
            "MaxRotationSpeedUtilization", _find_max(speeds_rpm), "rpm", "The peak at the input."
        ),
        builders.build_floored_long("CalculatedServiceLife", _get_service_life_h(candidate), "h"),
        builders.build_custom_text("Verdict", sized_axis.status),
        builders.build_custom_boolean("OrderCodeIsIncomplete", candidate.code_is_incomplete),
        *_build_article_elements(candidate, "gearbox"),
        builders.build_custom_number("Ratio", candidate.ratio),
        builders.build_custom_number("Backlash", candidate.backlash_arcmin, "arcmin"),
        builders.build_custom_number("Mass", candidate.mass_kg, "kg"),
    ]
    return builders.build_entity(
        "MainComponent01", format_sizing_id("MainComponent"), elements, f"Gearbox. {format_statement(sized_axis)}"
    )


def _build_motor(sized_axis: SizedAxis, candidate: Candidate) -> Element:
    """Build the motor component. If the request names no motor, it states the required torque and speed."""
    elements = [
        *_iter_identity_elements("Motor", "", candidate.motor),
        _build_utilization("MaxThermalUtilizationPercentage", _get_executed_checks(candidate, "motor_rms_torque")),
        _build_utilization("MaxTorqueUtilizationPercentage", _get_executed_checks(candidate, "motor_peak_torque")),
        builders.build_ceiled_long("MaxTorqueUtilization", candidate.motor_torque_nm, "Nm"),
        _build_utilization("MaxRotationSpeedUtilizationPercentage", _get_executed_checks(candidate, "motor_speed")),
        builders.build_ceiled_long("MaxRotationSpeedUtilization", candidate.motor_speed_rpm, "rpm"),
        builders.build_ceiled_long("RmsOfMotorTorque", candidate.motor_rms_torque_nm, "Nm"),
        builders.build_custom_text("Verdict", get_motor_status(sized_axis)),
        *_build_article_elements(candidate, "motor"),
        builders.build_custom_boolean("MotorIsChecked", candidate.motor_is_checked),
    ]
    note = f"Motor. {get_motor_warning(candidate)}".strip()
    return builders.build_entity("MainComponent02", format_sizing_id("MainComponent"), elements, note)


def _build_adapter_kit(candidate: Candidate) -> Element:
    elements = [
        builders.build_property("ManufacturerName", MAKER_ID, candidate.maker),
        build_order_code(candidate.adapter_code),
        *_build_article_elements(candidate, "adapter"),
        builders.build_property(
            "QuantityOfParts", format_sizing_id("QuantityOfParts"), "1", value_type=builders.Type.INTEGER
        ),
    ]
    note = "Adapter kit. It is ordered with the gearbox, not a second time."
    return builders.build_entity("OtherComponent01", format_sizing_id("OtherComponent"), elements, note)


def _find_max(values: list[float | None]) -> float | None:
    return max((value for value in values if value is not None), default=None)


def _build_utilization(name: str, checks: list[RuleCheck]) -> Element | None:
    """Build the highest utilisation of `checks`. Its description names the checks that did not pass."""
    utilizations = {check.rule: check.utilization for check in checks if check.utilization is not None}
    if not utilizations:
        return None
    highest = max(utilizations, key=utilizations.__getitem__)
    note = f"By the check of the {get_rule_title(highest)}."
    if unpassed := [get_rule_title(check.rule) for check in checks if check.status is not CheckStatus.PASS]:
        note += f" Not passed: {join_phrases(unpassed)}."
    return builders.build_ceiled_long(name, _PERCENT * utilizations[highest], "%", note)


def _get_service_life_h(candidate: Candidate) -> float | None:
    """Return the shortest life, or None if a life check is confirm, since that life may be the shortest."""
    lives = _get_executed_checks(candidate, *_LIVES)
    if any(check.status is CheckStatus.CONFIRM for check in lives):
        return None
    return min((check.limit for check in lives if check.limit is not None), default=None)
