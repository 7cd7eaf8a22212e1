"""`SelectBatch`: one row's selection, and the audit of its installed gearbox."""

from collections.abc import Iterator

from gearfit.catalog.formatting import join_phrases
from gearfit.catalog.messages import Message, join_messages
from gearfit.solver.calls.check import CheckedCode, check_code
from gearfit.solver.calls.installed import (
    apply_installed_motor,
    apply_installed_screws,
    get_accepted_backlash_arcmin,
    require_installed_form,
    update_requirements,
)
from gearfit.solver.calls.select import apply_objectives, select_gearboxes
from gearfit.solver.calls.successor import check_successor
from gearfit.solver.explain.sentences import build_sentence, describe_violations
from gearfit.solver.model.context import Context, build_policy
from gearfit.solver.model.tiers import resolve_guidelines
from gearfit.solver.rules.registry import RULE_BY_ID
from gearfit.solver.spec.answers import Audit, Candidate, SelectBatchResponse, SelectResponse
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.enums import AuditState, CheckStatus, Verdict
from gearfit.solver.spec.requests import SelectBatchRequest, SelectRequest

_INSTALLED_RATIO = Message("ratio_from_installed", t"The ratio is the installed gearbox's.")
_AUDIT_PASSED = Message("audit_passed", t"It passes every check.")


def select_row(context: Context, row: SelectBatchRequest) -> SelectBatchResponse:
    """Answer one batch row. An `InputError` has a path from the `SelectRequest`, or `installed_order_code`."""
    code, request = row.installed_order_code.strip(), row.request
    if not code:
        return SelectBatchResponse(id=row.id, response=select_gearboxes(context, request))
    context = apply_objectives(context, request.objectives)
    policy = build_policy(request.accept_unrated, guidelines=resolve_guidelines(request.guidelines, request.objectives))
    checked = check_code(context, request.axis, code, policy, field="installed_order_code")
    response, audit = audit_installed(context, request, checked, checked.build_candidate(explain=request.explain))
    return SelectBatchResponse(id=row.id, response=response, audit=audit)


def audit_installed(
    context: Context, request: SelectRequest, checked: CheckedCode, installed: Candidate
) -> tuple[SelectResponse, Audit]:
    """Select equivalent gearboxes, and compare the best with `installed`, which is the candidate of `checked`."""
    # A replacement must fit the same machine: same motor, same form and, if feasible, same ratio.
    axis, notes = _require_equivalent_gearbox(context, checked)
    requirements, response = axis.requirements, None
    if (requirements.min_ratio or 0) <= installed.ratio <= (requirements.max_ratio or installed.ratio):
        same_ratio = update_requirements(axis, min_ratio=installed.ratio, max_ratio=installed.ratio)
        response = select_gearboxes(context, request.model_copy(update={"axis": same_ratio}))
        response.assumptions.append(_INSTALLED_RATIO)
    if response is None or (not response.candidates and installed.verdict is Verdict.REJECTED):
        response = select_gearboxes(context, request.model_copy(update={"axis": axis}))
    response.assumptions += notes
    audit = _build_audit(installed, next(iter(response.candidates), None))
    audit.successor = check_successor(context, checked, checked.evaluation.policy, explain=request.explain)
    if audit.better_order_code:
        audit.message = join_messages([audit.message, *_describe_differences(installed, response.candidates[0])])
    return response, audit


def _require_equivalent_gearbox(context: Context, checked: CheckedCode) -> tuple[Axis, list[str]]:
    installed = context.catalog.gearboxes[checked.decoded.gearbox]
    axis, notes = apply_installed_motor(context, checked.evaluation.case.axis, checked.decoded)
    axis = apply_installed_screws(context, axis, checked.decoded.extras)
    axis, requirements = require_installed_form(axis, installed), axis.requirements
    if not installed.default_shaft and requirements.output_shaft is None:
        axis = update_requirements(axis, output_shaft=installed.output_shaft)
    is_open = requirements.max_backlash_arcmin is None and requirements.backlash_class is None
    if is_open and (accepted_arcmin := get_accepted_backlash_arcmin(context.columns, installed)) is not None:
        axis = update_requirements(axis, max_backlash_arcmin=accepted_arcmin)
        notes.append(
            Message(
                "backlash_from_installed",
                t"The backlash stays within {accepted_arcmin:number} arcmin, as in the installed class.",
            )
        )
    return axis, notes


def _build_audit(installed: Candidate, best: Candidate | None) -> Audit:
    if failed := [check for check in installed.checks if check.status is CheckStatus.FAIL]:
        is_overloaded = any(RULE_BY_ID[check.rule].kind == "load" for check in failed)
        state = AuditState.OVERLOADED if is_overloaded else AuditState.UNSUITABLE
        message = build_sentence("audit_failed", describe_violations(failed))
        return Audit(
            state=state, installed=installed, better_order_code=best.order_code if best else "", message=message
        )
    if best and best.mass_kg and installed.mass_kg and best.mass_kg < installed.mass_kg:
        # That the installed hub fits the motor does not show that a smaller hub does.
        is_as_safe = set(best.confirm_rules) <= set(installed.confirm_rules) - {"shaft_diameter"}
        if is_as_safe and _is_smaller(best, installed) and _find_unrated_rules(best) <= _find_unrated_rules(installed):
            installed_mass_kg = installed.mass_kg
            outcome = "fits" if installed.verdict is Verdict.APPROVED else "fails no check"
            message = Message(
                "audit_oversized",
                t"It {outcome}, but the same holds for a smaller gearbox of {best.mass_kg:number} kg, "
                t"against its {installed_mass_kg:number} kg.",
            )
            return Audit(
                state=AuditState.OVERSIZED,
                installed=installed,
                better_order_code=best.order_code,
                message=message,
            )
    if installed.verdict is Verdict.CONFIRM:
        titles = join_phrases([RULE_BY_ID[rule].title for rule in installed.confirm_rules])
        message = Message("audit_confirm", t"Still to confirm: the {titles}.")
        return Audit(state=AuditState.CONFIRM, installed=installed, message=message)
    return Audit(state=AuditState.GOOD, installed=installed, message=_AUDIT_PASSED)


def _describe_differences(installed: Candidate, best: Candidate) -> Iterator[Message]:
    """Yield what changes, and what remains unchecked, if `best` replaces `installed`."""
    if best.ratio != installed.ratio:
        yield Message("better_code_ratio", t"Nothing fits at its ratio; the better code has ratio {best.ratio:number}.")
    if best.confirm_rules:
        titles = join_phrases([RULE_BY_ID[rule].title for rule in best.confirm_rules])
        yield Message("better_code_confirm", t"With the better code, confirm the {titles}.")
    if (
        best.backlash_arcmin
        and (installed_arcmin := installed.backlash_arcmin)
        and best.backlash_arcmin > installed_arcmin
    ):
        yield Message(
            "better_code_backlash",
            t"Its backlash is {best.backlash_arcmin:number} arcmin, against {installed_arcmin:number}.",
        )
    if any(check.rule == "shaft_diameter" and check.status is CheckStatus.SKIPPED for check in best.checks):
        yield Message("better_code_mounting_unchecked", t"Name the motor to check that it mounts.", field="axis.motor")
    if best.motor != installed.motor:
        yield Message("better_code_motor", t"It needs the motor {best.motor}.")


def _find_unrated_rules(candidate: Candidate) -> set[str]:
    """Return the rules that are confirm without a known limit. A smaller size must not gain from lacking one."""
    return {check.rule for check in candidate.checks if check.limit is None}.intersection(candidate.confirm_rules)


def _is_smaller(one: Candidate, other: Candidate) -> bool:
    """Return whether `one` has another size and a lower nominal torque. An equal rating is only a second source."""
    return one.size != other.size and one.nominal_torque_nm < other.nominal_torque_nm
