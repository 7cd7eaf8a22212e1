"""Check an installed gearbox with its motor: against its load or, without one, against the motor's ratings."""

import math
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from gearfit.catalog.errors import InputError
from gearfit.catalog.formatting import round_significant
from gearfit.catalog.messages import Message, join_messages
from gearfit.catalog.motor_schema import Motor
from gearfit.catalog.order_codes import make_code_key
from gearfit.solver.answers.load_and_assumptions import build_load_summary
from gearfit.solver.answers.violations import describe_violation
from gearfit.solver.boms.bills import BomLoad
from gearfit.solver.boms.classifier import add_kit_to_code, is_same_motor, needs_kit
from gearfit.solver.boms.pairing import Pair, get_named_motor
from gearfit.solver.calls.audit import audit_installed
from gearfit.solver.calls.check import CheckedCode, check_code
from gearfit.solver.calls.successor import check_successor
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.rows import DIAMETER_TOLERANCE_MM
from gearfit.solver.model.context import Context, build_policy
from gearfit.solver.model.tiers import resolve_guidelines
from gearfit.solver.rules.registry import RULE_BY_ID
from gearfit.solver.spec.answers import Candidate
from gearfit.solver.spec.axis import Axis, MotorOnly
from gearfit.solver.spec.boms import AuditBomRequest, BomDrive
from gearfit.solver.spec.enums import AuditState, CheckStatus, ConfirmReason, Verdict
from gearfit.solver.spec.requests import SelectRequest

NO_KIT = Message("bom_kit_missing", t"The bill lists no mounting kit for it.")
_NO_MOTOR = Message("bom_motor_not_checked", t"Its motor is not known, so nothing about that is checked.")
_UNCONFIRMED_MOTOR = Message("bom_motor_unconfirmed", t"Only the gearbox's own row names its motor.")
_PASSED = Message("bom_passed", t"No check fails. Heat, life and shaft forces are not checked without a load.")
_PASSED_WITH_LOAD = Message("bom_passed_with_load", t"It passes every check with its load.")
_NO_LOAD = Axis()
_MAX_QUESTION_COUNT = 20
_MAX_PIECE_COUNT = 100_000


@dataclass
class Drive:
    result: BomDrive
    checked: CheckedCode
    has_load: bool
    is_identified: bool  # the bill leaves no question about what is installed, so a substitute can be proposed
    successor_code: str = ""
    limit_notes: tuple[Message, ...] = ()  # without a load, the limits to set in the drive

    @property
    def is_rejected(self) -> bool:
        return self.result.candidate.verdict is Verdict.REJECTED

    @property
    def piece_count(self) -> int:
        return min(max(math.ceil(self.result.quantity), 1), _MAX_PIECE_COUNT)


class DriveRegistry:
    """The distinct drives of one request. Each is checked once, however many pairs have it."""

    def __init__(self, context: Context, request: AuditBomRequest) -> None:
        self._context, self._request = context, request
        guidelines = resolve_guidelines(request.guidelines, request.objectives)
        self._policy = build_policy(request.accept_unrated, guidelines=guidelines)
        self._indices: dict[tuple[object, ...], int] = {}
        self.drives: list[Drive] = []

    def register_pair(self, pair: Pair, load: BomLoad | None) -> int:
        """Return the index of the pair's drive in `drives`."""
        catalog, axis = self._context.catalog, load.axis if load else _NO_LOAD
        code, motor_name = pair.gearbox.item.code, pair.motor.item.code if pair.motor else ""
        code = add_kit_to_code(catalog, code, pair.kit.item.code) if pair.kit else code
        questions = tuple(dict.fromkeys(self._iter_questions(pair, load)))
        if not (motor_name or axis.motor):  # a motor that does not mount is rejected even if it has no row
            motor_name = (
                name if (name := get_named_motor(catalog, pair.gearbox)) and catalog.motors.has_name(name) else ""
            )
            questions += (_UNCONFIRMED_MOTOR if motor_name else _NO_MOTOR,)
        unread = tuple(dict.fromkeys(heading for line in pair.related_lines for heading in line.unread_headings))
        if (key := (code, motor_name, questions, unread, id(load))) not in self._indices:
            self._context.stop.check()
            axis = axis.model_copy(update={"unread_inputs": (*axis.unread_inputs, *unread[:_MAX_QUESTION_COUNT])})
            try:
                self.drives.append(self._build_drive(code, motor_name, axis, questions, has_load=load is not None))
            except InputError as error:
                raise (load.locate_error(error) if load else error) from None
            self._indices[key] = len(self.drives) - 1
        return self._indices[key]

    def _iter_questions(self, pair: Pair, load: BomLoad | None) -> Iterator[Message]:
        """A load may choose among the bill's possible motors, but not bring in a part that the bill lacks."""
        yield from pair.questions
        codes, prices = self._context.catalog.codes, self._context.prices
        if (
            prices
            and pair.motor
            and (reason := prices.describe_unorderable_code(prices.find_code_index(pair.motor.item.code)))
        ):
            yield Message("bom_motor_unorderable", t"Its motor cannot be ordered. {reason:.400}")
        if load is None:
            return
        named_parts = [load.order_code]
        with suppress(InputError):
            if (
                load.order_code
                and codes.decode(load.order_code).gearbox == codes.decode(pair.gearbox.item.code).gearbox
            ):
                named_parts = []
        cells = [make_code_key(cell) for line in pair.possible_motors for cell in (*line.codes, *line.descriptions)]
        if load.axis.motor and cells and not any(make_code_key(load.axis.motor.designation) in each for each in cells):
            named_parts.append(load.axis.motor.designation)
        for code in filter(None, named_parts):
            yield Message("bom_load_conflict", t"The load names {code:quoted}, and the bill another; correct one.")
        for text in (text for line in pair.related_lines for text in (*line.descriptions, *line.remarks)):
            if load.axis.ambient_c is None and ("°C" in text or "°F" in text):
                yield Message("bom_ambient_missing", t"{text:quoted} has a temperature; give the load's ambient.")

    def _build_drive(
        self, code: str, motor_name: str, axis: Axis, questions: tuple[str, ...], *, has_load: bool
    ) -> Drive:
        is_identified = not questions
        motor = _merge_motor(motor_name, axis.motor or Motor()) if motor_name else axis.motor
        questions = (NO_KIT,) if is_identified and needs_kit(self._context.catalog, code) else questions
        update = {"motor": motor, "motor_only": MotorOnly() if motor and not has_load else axis.motor_only}
        axis = _add_questions(axis.model_copy(update=update), *questions)
        try:
            return self._check_drive(code, axis, has_load, is_identified)
        except InputError as error:  # without a load, missing data of one motor must not stop the whole bill
            if has_load:
                raise
            field, reason = error.violations[0]
            update = {"motor": motor if field.endswith("peak_torque_nm") else None, "motor_only": None}
            question = Message("bom_motor_invalid", t"The motor cannot be checked: {field} {reason:.400}")
            axis = _add_questions(axis.model_copy(update=update), question)
            return self._check_drive(code, axis, has_load=False, is_identified=False)

    def _check_drive(self, code: str, axis: Axis, has_load: bool, is_identified: bool) -> Drive:
        checked, explain = check_code(self._context, axis, code, self._policy), self._request.explain
        candidate = checked.build_candidate(explain=explain)
        load = build_load_summary(checked.evaluation.case, explain=explain)
        result = BomDrive(order_code=code, axis=axis, candidate=candidate, load=load, assumptions=checked.assumptions)
        limit_notes = {} if has_load else _replace_failures_by_limits(candidate)
        findings: list[str] = [*self._describe_failures(checked, candidate)] or [*limit_notes.values()]
        if candidate.verdict is Verdict.CONFIRM:
            findings += iter_confirm_notes(candidate, excluded_rules=limit_notes)
        elif candidate.verdict is Verdict.REJECTED:
            findings += [question for question in axis.open_questions if question is not NO_KIT]
        findings = findings or [_PASSED_WITH_LOAD if has_load else _PASSED]
        findings += self._audit_with_load(result, checked) if has_load else ()
        if NO_KIT in axis.open_questions and candidate.adapter_code:
            findings.append(Message("bom_kit_needed", t"It needs {candidate.adapter_code}."))
        if successor := check_successor(self._context, checked, self._policy):
            text = t"The successor {successor.order_code} is {successor.verdict.word} for this drive."
            findings.append(Message("bom_successor_checked", text))
        result.finding = join_messages(findings)
        return Drive(
            result,
            checked,
            has_load,
            is_identified,
            successor.gearbox_code if successor else "",
            (*limit_notes.values(),),
        )

    def _describe_failures(self, checked: CheckedCode, candidate: Candidate) -> Iterator[Message]:
        failed = {check.rule: check for check in candidate.checks if check.status is CheckStatus.FAIL}
        shaft_mm, kit_index = checked.evaluation.case.motors.listed[0].shaft_diameter_mm, checked.decoded.kit
        bore_mm = None if kit_index is None else self._context.catalog.kits[kit_index].shaft_diameter_mm
        if "adapter" in failed and shaft_mm and bore_mm and abs(shaft_mm - bore_mm) > DIAMETER_TOLERANCE_MM:
            failed = {rule: check for rule, check in failed.items() if RULE_BY_ID[rule].kind != "mounting"}
            yield Message(
                "bom_kit_bore", t"The motor's {shaft_mm:g} mm shaft does not fit the kit's {bore_mm:g} mm bore."
            )
        if violations := join_messages(map(describe_violation, failed.values()), "; "):
            yield Message("bom_checks_failed", t"Rejected: {violations}.")

    def _audit_with_load(self, result: BomDrive, checked: CheckedCode) -> Iterator[str]:
        accept_unrated, guidelines = self._request.accept_unrated, self._request.guidelines
        request = SelectRequest(axis=result.axis, limit=1, accept_unrated=accept_unrated, guidelines=guidelines)
        _, audit = audit_installed(replace(self._context, is_brief=True), request, checked, result.candidate)
        result.audit = audit.state
        if audit.state is AuditState.OVERSIZED:
            yield Message("bom_oversized", t"It is oversized: {audit.better_order_code} would do.")
        if result.candidate.verdict is not Verdict.REJECTED:
            yield from describe_drive_limit(checked.evaluation.case, result.candidate)
        yield result.candidate.motor_note


def _add_questions(axis: Axis, *questions: str) -> Axis:
    return axis.model_copy(update={"open_questions": (*questions, *axis.open_questions)[:_MAX_QUESTION_COUNT]})


def _merge_motor(name: str, load_motor: Motor) -> Motor:
    """Return `load_motor` with the more specific of its designation and `name`, which is the bill's."""
    if not is_same_motor(name, load_motor.designation):
        text = t"is {load_motor.designation:quoted}, but the bill has {name:quoted}; correct it, or clear it"
        raise InputError("motor.designation", Message("bom_load_motor_differs", text))
    designation = max(name, load_motor.designation, key=lambda each: len(make_code_key(each)))
    return load_motor.model_copy(update={"designation": designation})


def _replace_failures_by_limits(candidate: Candidate) -> dict[str, Message]:
    """Change to confirm the failures that a limit in the drive prevents. Return their new notes by rule."""
    notes = {}
    for index, check in enumerate(candidate.checks):
        if check.status is not CheckStatus.FAIL or check.rule not in ("required_rating", "input_speed"):
            continue
        demand, limit = check.demand or 0, check.limit or 0
        if check.rule == "input_speed":
            text = t"The motor runs at {demand:number} rpm; limit the drive to the gearbox's {limit:number} rpm."
        elif candidate.drive_torque_limit_nm:
            limit_nm = round_significant(candidate.drive_torque_limit_nm, 3, up=False)
            text = t"The motor can overload the gearbox: limit the drive to {limit_nm:number} Nm, or give the load."
        else:
            text = t"The motor can overload the gearbox with {demand:number} Nm; give the load."
        notes[check.rule] = Message(f"bom_limit_{check.rule}", text)
        candidate.checks[index] = replace(
            check, status=CheckStatus.CONFIRM, confirm_reason=ConfirmReason.DESIGN_CONCERN, note=notes[check.rule]
        )
    candidate.confirm_rules += notes
    if notes and all(check.status is not CheckStatus.FAIL for check in candidate.checks):
        candidate.verdict, candidate.confirm_reason = Verdict.CONFIRM, ConfirmReason.DESIGN_CONCERN
    return notes


def describe_drive_limit(case: Case, candidate: Candidate) -> list[str]:
    """Return the torque limit to set in the drive, or nothing if the gearbox takes the motor's peak torque."""
    motor, limit_nm = case.motors.listed[0], candidate.drive_torque_limit_nm
    peak_nm = max(each.peak_torque_nm or math.inf for each in motor.windings or (motor,))
    if not limit_nm or (peak_nm <= limit_nm and not candidate.drive_limit_note):
        return []
    limit_nm = max(round_significant(limit_nm, 3, up=False), candidate.motor_torque_nm or 0)
    return [Message("bom_drive_limit", t"Limit the drive to {limit_nm:number} Nm."), candidate.drive_limit_note]


def iter_confirm_notes(candidate: Candidate, excluded_rules: Collection[str] = ()) -> Iterator[str]:
    for check in candidate.checks:
        if check.rule in candidate.confirm_rules and check.rule not in excluded_rules:
            if check.rule != "open_question":
                title = RULE_BY_ID[check.rule].title
                yield Message("bom_confirm_check", t"Confirm the {title}.")
            yield check.note
