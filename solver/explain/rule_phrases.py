"""Phrases that describe a rule with the request's own values."""

import math

from gearfit.catalog.formatting import format_names, format_number, format_quantity
from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Floats, Indices
from gearfit.solver.model.projected_evaluation import RuleTables
from gearfit.solver.rules.motor import DEFAULT_MAX_INERTIA_RATIO
from gearfit.solver.rules.outcome import CONFIRM
from gearfit.solver.rules.registry import RULE_BY_ID
from gearfit.solver.rules.requirements import BOUND_BY_RULE
from gearfit.solver.spec.axis import Requirements


def describe_ratio_range(requirements: Requirements) -> str:
    min_ratio, max_ratio = requirements.min_ratio, requirements.max_ratio
    if min_ratio and max_ratio:
        return (
            format_number(min_ratio)
            if min_ratio == max_ratio
            else f"{format_number(min_ratio)} to {format_number(max_ratio)}"
        )
    return f"{format_number(max_ratio)} or less" if max_ratio else f"{format_number(min_ratio or 0)} or more"


def describe_requirement(evaluation: RuleTables, rule_index: int) -> str:
    """Return a rule's condition as a phrase that follows "gearboxes that", such as "have at most 3 kg of mass"."""
    rule, case = RULE_BY_ID[evaluation.rule_ids[rule_index]], evaluation.case
    requirements, motor = case.axis.requirements, case.motors.listed[0]
    if bound := BOUND_BY_RULE.get(rule.id):
        side = "at most" if bound.is_maximum else "at least"
        return f"have {side} {format_quantity(getattr(requirements, bound.field), bound.unit)} of {bound.title}"
    shaft = {"shaft_diameter": motor.shaft_diameter_mm, "shaft_length": motor.shaft_length_mm}.get(rule.id)
    if shaft and not case.axis.chooses_motor:
        return f"take a {rule.title} of {format_number(shaft)} mm"
    input_style = requirements.input_style and requirements.input_style.word.replace("_", " ")
    max_inertia_ratio = requirements.max_inertia_ratio or DEFAULT_MAX_INERTIA_RATIO
    phrases = {
        "ratio": f"have a ratio of {describe_ratio_range(requirements)}",
        "series": f"are of the series {format_names(requirements.series, max_count=5)}",
        "maker": f"are made by {format_names(requirements.makers, max_count=5)}",
        "layout": f"are {requirements.layout and requirements.layout.word.replace('_', '-')} units",
        "output_style": f"have a {requirements.output_style and requirements.output_style.word} at the output",
        "size": f"are of the size {format_names(requirements.sizes, max_count=5)}",
        "backlash_class": f"have {requirements.backlash_class} backlash",
        "ip_class": f"reach {requirements.min_ip_class}",
        "output_shaft": f"have a {requirements.output_shaft and requirements.output_shaft.word} output shaft",
        "input_style": f"have a {input_style} at the input",
        "adapter_code": f"take the kit {requirements.adapter_code}",
        "atex": "are built for ATEX",
        "stock": "are in stock",
        "inertia_ratio": f"keep the inertia ratio within {format_number(max_inertia_ratio)}",
        "ambient": f"work at {format_number(case.axis.ambient_c or 0)} °C",
        "gear_life": f"reach a gear life of {format_number(case.life_h)} h",
        "bearing_life": f"reach a bearing life of {format_number(case.life_h)} h",
        "service_factor": "carry the torque with its service factors",
        "required_rating": "carry all the torque that the motor can give",
        "shaft_strength": "have a shaft that is strong enough",
        "output_fit": f"have a shaft that fits into a wheel of {format_number(case.load.output_bore_limit_mm or 0)} mm",
        "brake_holding": "let the motor's brake hold the load",
        "unread_input": "are approved with some of the input unread",
        "open_question": "are approved with a question about the load open",
        "motor_weight": "carry the motor's weight",
    }
    if rule.id in phrases:
        return phrases[rule.id]
    if rule.kind == "mounting":
        return f"take the {rule.title}"
    values = evaluation.build_table(rule_index, "limit" if rule.kind == "motor" else "demand")
    value = format_quantity(values[0], rule.unit) if (values == values[0]).all() else ""
    if rule.kind == "motor":
        return f"keep the {rule.title} within {value or 'its rating'}"
    return f"carry the {rule.title} of {value}" if value else f"stay within their {rule.title} limit"


def describe_shortfall(evaluation: RuleTables, rule_index: int, choices: Indices) -> Message | None:
    """Return how close `choices`, which all violate the rule, come to it, as a phrase that follows "gearboxes".

    Return None if the rule has no numeric values to compare.
    """
    rule, case = RULE_BY_ID[evaluation.rule_ids[rule_index]], evaluation.case
    demands, limits = (evaluation.build_table(rule_index, column)[choices] for column in ("demand", "limit"))
    if rule.id == "ratio":
        return _describe_ratio_shortfall(demands[demands < limits], demands[demands > limits], case.axis.requirements)
    if (evaluation.get_status(rule_index)[choices] == CONFIRM).any():
        return Message(
            "confirm_excluded",
            t"leave the {rule.title} for the maker to confirm, or fail it; you asked for approved ones only",
        )
    if bound := BOUND_BY_RULE.get(rule.id):
        values = (demands.min(), limits[0]) if bound.is_maximum else (limits.max(), demands[0])
        best, requested = (format_quantity(value, rule.unit) for value in values)
        if bound.is_maximum:
            return Message("maximum_unreachable", t"start at {best} of {rule.title}; you asked for at most {requested}")
        return Message("minimum_unreachable", t"end at {best} of {rule.title}; you asked for at least {requested}")
    utilizations = evaluation.compute_utilization(rule_index, choices)
    if not (utilizations > 1).all():
        return None
    nearest = int(utilizations.argmin())
    order_code = case.format_choice_code(int(choices[nearest]))
    demand, limit = format_quantity(demands[nearest], rule.unit), format_quantity(limits[nearest], rule.unit)
    return Message(
        "all_limits_exceeded",
        t"all fail on {rule.title}: with the nearest, {order_code}, the demand is {demand} and the limit is {limit}",
    )


def _describe_ratio_shortfall(below: Floats, above: Floats, requirements: Requirements) -> Message:
    """Describe the available ratios, which are `below` and `above` the requested range."""
    requested = describe_ratio_range(requirements)
    lower_ratio, upper_ratio = below.max(initial=0), above.min(initial=math.inf)
    if not len(above):
        return Message("ratios_too_low", t"end at ratio {lower_ratio:number}; you asked for {requested}")
    if not len(below):
        return Message("ratios_too_high", t"start at ratio {upper_ratio:number}; you asked for {requested}")
    return Message(
        "ratio_gap", t"jump from ratio {lower_ratio:number} to {upper_ratio:number}; you asked for {requested}"
    )
