"""The texts of a shell's messages and descriptions."""

from typing import Literal, NamedTuple

from gearfit.catalog.formatting import format_quantity, join_phrases, round_significant
from gearfit.files.outputs.aas.content import PartStatus, Result, SizedAxis, find_worst_status
from gearfit.solver.rules.registry import RULE_BY_ID
from gearfit.solver.spec.answers import Candidate, RuleCheck
from gearfit.solver.spec.enums import CheckStatus

type Criticality = Literal["Error", "Warning", "Information"]

INCOMPLETE = "The order code is incomplete, and cannot be ordered in this form."
HEADLINES: dict[PartStatus, str] = {
    "approved": "Approved.",
    "confirm": "Not approved: something must be confirmed before ordering.",
    "unknown": "Not approved: a drive part is not known, and was not checked.",
    "rejected": "Rejected: do not order.",
    "unsolved": "Not approved: an axis has no gearbox.",
}
_CRITICALITIES: dict[PartStatus, Criticality] = {"approved": "Information", "confirm": "Warning"}
_MOTOR_UNCHECKED = "The motor was not checked."
_DIGITS = 4


class ShellMessage(NamedTuple):
    criticality: Criticality
    text: str


def collect_messages(sized_axis: SizedAxis) -> list[ShellMessage]:
    """Return the verdict's message, then the errors, warnings and information."""
    texts_by_level: dict[Criticality, list[str]] = {
        "Error": [*sized_axis.errors],
        "Warning": [*sized_axis.warnings],
        "Information": [],
    }
    if candidate := sized_axis.candidate:
        texts_by_level["Error"] += _describe_checks(candidate, CheckStatus.FAIL)
        texts_by_level["Warning"] += [*_describe_checks(candidate, CheckStatus.CONFIRM), get_motor_warning(candidate)]
        texts_by_level["Warning" if candidate.code_is_incomplete else "Information"].append(
            format_order_note(candidate)
        )
        texts_by_level["Warning" if candidate.drive_limit_note else "Information"].append(
            _describe_drive_limit(candidate)
        )
        texts_by_level["Information"].append(_describe_skipped_checks(candidate))
    texts_by_level["Information"] += sized_axis.notes
    verdict = ShellMessage(_CRITICALITIES.get(sized_axis.status, "Error"), HEADLINES[sized_axis.status])
    return [
        verdict,
        *(ShellMessage(level, text) for level, texts in texts_by_level.items() for text in texts if text.strip()),
    ]


def format_statement(sized_axis: SizedAxis) -> str:
    """Return the verdict, and what an approval does not cover."""
    sentences = [HEADLINES[sized_axis.status]]
    if sized_axis.candidate and sized_axis.candidate.code_is_incomplete:
        sentences.append(INCOMPLETE)
    if sized_axis.candidate and not sized_axis.candidate.motor_is_checked:
        sentences.append(_MOTOR_UNCHECKED)
    return " ".join(sentences)


def summarize_result(result: Result) -> str:
    """Return the worst verdict in `result`, and what an approval does not cover."""
    status = find_worst_status([result.root.worst_status, *(sized_axis.status for sized_axis in result.axes)])
    candidates = [sized_axis.candidate for sized_axis in result.axes if sized_axis.candidate]
    sentences = [HEADLINES[status] if status else "Nothing was checked."]
    if any(candidate.code_is_incomplete for candidate in candidates):
        sentences.append("An order code is incomplete.")
    if not all(candidate.motor_is_checked for candidate in candidates):
        sentences.append("A motor was not checked.")
    return " ".join(sentences)


def collect_order_warnings(candidate: Candidate) -> list[str]:
    """Return the failed and unconfirmed checks and the order note of `candidate`."""
    failed, unconfirmed = (
        _describe_checks(candidate, CheckStatus.FAIL),
        _describe_checks(candidate, CheckStatus.CONFIRM),
    )
    return list(filter(None, [*failed, *unconfirmed, format_order_note(candidate)]))


def get_article_texts(candidate: Candidate, kind: str) -> dict[str, str]:
    """Return the caller's article number and supplier of the order line of `kind`, by property name."""
    line = next((line for line in candidate.order_lines if line.kind == kind), None)
    return {"PartNumber": line.article_number, "Supplier": line.supplier} if line else {}


def format_order_note(candidate: Candidate) -> str:
    return f"{INCOMPLETE} {candidate.order_note}".strip() if candidate.code_is_incomplete else candidate.order_note


def get_motor_warning(candidate: Candidate) -> str:
    return candidate.motor_note if candidate.motor_is_checked else candidate.motor_note or _MOTOR_UNCHECKED


def get_motor_status(sized_axis: SizedAxis) -> PartStatus | None:
    """Return the axis's status, or None if the gearbox is approved and the motor was not checked."""
    is_checked = sized_axis.candidate is not None and sized_axis.candidate.motor_is_checked
    return None if sized_axis.status == "approved" and not is_checked else sized_axis.status


def get_rule_title(rule: str) -> str:
    return RULE_BY_ID[rule].title if rule in RULE_BY_ID else rule.replace("_", " ")


def _describe_checks(candidate: Candidate, status: CheckStatus) -> list[str]:
    return [_describe_check(check, candidate) for check in candidate.checks if check.status is status]


def _describe_check(check: RuleCheck, candidate: Candidate) -> str:
    quantities = [
        f"{label} {format_quantity(value, check.unit)}"
        for label, value in (("demand", check.demand), ("limit", check.limit))
        if value is not None
    ]
    prefix = "Fails" if check.status is CheckStatus.FAIL else "To be confirmed"
    sentences = [f"{prefix}: {', '.join([get_rule_title(check.rule), *quantities])}.", check.note]
    if check.status is CheckStatus.CONFIRM and check.rule not in candidate.confirm_rules:
        sentences.append("The request states that the maker has confirmed this.")
    return " ".join(filter(None, sentences))


def _describe_drive_limit(candidate: Candidate) -> str:
    if candidate.drive_torque_limit_nm is None:
        return candidate.drive_limit_note
    limit = format_quantity(round_significant(candidate.drive_torque_limit_nm, _DIGITS, up=False), "Nm")
    return f"Set the drive's torque limit to {limit}. {candidate.drive_limit_note}".strip()


def _describe_skipped_checks(candidate: Candidate) -> str:
    requirement_ids = {rule.id for rule in RULE_BY_ID.values() if rule.kind == "requirement"}
    skipped = [check.rule for check in candidate.checks if check.status is CheckStatus.SKIPPED]
    titles = [get_rule_title(rule) for rule in skipped if rule not in requirement_ids]
    return f"Not checked: {join_phrases(titles)}." if titles else ""
