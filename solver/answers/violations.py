"""Describe a violated check. Only the response is required, so that clients can use this too."""

from gearfit.catalog.messages import Message, MessagePart, to_message
from gearfit.solver.rules.registry import RULE_BY_ID
from gearfit.solver.rules.requirements import REQUIREMENT_NOT_MET_CODE
from gearfit.solver.spec.answers import RuleCheck
from gearfit.solver.spec.enums import CheckStatus

# In these rules, `demand` is the required value and `limit` is the value that the gearbox achieves.
_MINIMUM_RULE_IDS = frozenset(("gear_life", "bearing_life", "stiffness", "efficiency", "resonance"))


def describe_violation(check: RuleCheck) -> Message:
    """Return a clause, without a final period, that says by how much `check` is violated."""
    title, note = RULE_BY_ID[check.rule].title, to_message(check.note)
    if check.status is CheckStatus.CONFIRM:
        return Message("check_unconfirmed", t"the {title} is left to confirm")
    if note.code == REQUIREMENT_NOT_MET_CODE:
        requirement = note.parameters["requirement"]
        return Message("requirement_violated", t"you asked for {requirement}")
    if check.demand is None or check.limit is None or (check.utilization is None and note):
        if not note:
            return Message("check_failed", t"{title} fails")
        reason = _strip_period(note)
        return Message("check_failed", t"{title} fails ({reason})")
    demand, limit, unit = check.demand, check.limit, f" {check.unit}".rstrip()
    comparison = Message("limit_violated", t"{title} is {demand:number}{unit} against {limit:number}{unit}")
    if check.utilization is None or check.utilization <= 1:
        return comparison
    if check.rule in _MINIMUM_RULE_IDS:
        deficit_percent = _round_percent(1 - 1 / check.utilization)
        return Message(
            "minimum_not_reached",
            t"{title} is {limit:number}{unit} of {demand:number}{unit}, {deficit_percent:number} % short",
        )
    excess_percent = _round_percent(check.utilization - 1)
    return Message("limit_exceeded", t"{comparison}, {excess_percent:number} % over")


def _strip_period(message: Message) -> Message:
    *parts, last = message.parts
    parts.append(MessagePart(last.text.rstrip("."), last.field))
    return Message.from_parts(message.code, parts, message.field, message.parameters)


def _round_percent(fraction: float) -> float:
    return float(f"{100 * fraction:.2g}")
