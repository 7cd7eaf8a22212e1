"""Evaluate one order code against an axis, for `Check`, audits, pins and replacements."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.full_codes import CodeOptions
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import KnownMotor, Motor
from gearfit.catalog.motors import fill_missing_values, find_interface_differences
from gearfit.catalog.order_codes import DecodedCode, format_kit_suffix, make_code_key
from gearfit.solver.answers.candidates import CandidateBuilder
from gearfit.solver.answers.load_and_assumptions import list_assumptions
from gearfit.solver.answers.order_lines import add_order_lines
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import get_choice_articles
from gearfit.solver.choices.motor_codes import MotorCodes, add_order_numbers
from gearfit.solver.choices.motors import REQUIRED_INTERFACE_FIELDS, get_max_screw_mm, is_unusual_thread
from gearfit.solver.choices.ordering import build_order_details
from gearfit.solver.choices.prices import UNLISTED, decode_code_or_article
from gearfit.solver.choices.rows import DIAMETER_TOLERANCE_MM, NO_KIT, Rows
from gearfit.solver.model.context import Context
from gearfit.solver.model.evaluation import Evaluation, Policy
from gearfit.solver.model.ranking import Ranker
from gearfit.solver.rules.article import EXCLUDED
from gearfit.solver.rules.notes import build_input_note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import CONFIRM, FAIL, Outcome
from gearfit.solver.rules.registry import RULE_BY_ID, Rule
from gearfit.solver.spec.answers import Candidate
from gearfit.solver.spec.axis import Axis

_MOTOR_FROM_CODE = Message("motor_from_code", t"The motor is assumed to be the one that the order code names.")
_INTERFACE_FROM_CODE = Message("interface_from_code", t"The motor's interface is taken from the order code.")
_BARE_CODE_COMPLETED = Message(
    "bare_code_completed", t"The code names the gearbox alone; it is completed for this axis."
)
_INTERFACE_UNVERIFIED = Message(
    "coded_interface_unverified",
    t"The motor's own shaft and flange are not known, and may not be those in the code; give them.",
    field="axis.motor",
)
_CODED_SHAFT_UNKNOWN = Message(
    "coded_motor_shaft_unknown",
    t"The shaft of the code's motor is not known; give {'axis.motor.shaft_diameter_mm':field}.",
)
_HUB_UNLISTED = Message("coded_hub_unlisted", t"The code's hub is not listed for this gearbox.")
_OTHER_MOTOR_NAME = Message(
    "coded_motor_name_differs",
    t"The unit is built for a motor of another name; confirm that the interface is the same.",
)


@dataclass
class CheckedCode:
    """The evaluation of one order code. It has several choices only if the code specifies no kit or no motor."""

    evaluation: Evaluation
    choice: int
    decoded: DecodedCode
    assumptions: list[str]
    code_assumptions: list[str]
    """The subset of `assumptions` that says what was read from the order code."""
    typed_code: str
    is_for_another_motor: bool

    def build_candidate(self, *, explain: bool = False) -> Candidate:
        candidate = CandidateBuilder(self.evaluation, explain=explain).build_candidate(self.choice)
        generated_code = candidate.order_code
        if self.decoded.kit_code and self.decoded.kit is None:
            series = self.evaluation.case.rows.columns.catalog.series[candidate.series]
            candidate.order_code = candidate.gearbox_code + format_kit_suffix(series, self.decoded.kit_code)
            candidate.adapter_code, candidate.price, candidate.in_stock = self.decoded.kit_code, None, False
        elif self.decoded.extras != CodeOptions():
            self._apply_full_code(candidate)
        elif self.is_for_another_motor or (self.decoded.motor and candidate.order_code == candidate.gearbox_code):
            candidate.order_code = self.typed_code
        if candidate.order_code != generated_code or self.decoded.extras != CodeOptions():
            case = self.evaluation.case
            add_order_lines(candidate, case, self.choice, self.get_articles()[0] if case.prices else None)
        return candidate

    def get_articles(self) -> tuple[int, ...]:
        """Return the choice's indices in the price list, as in `Articles`. A listed full code keeps its own."""
        case = self.evaluation.case
        unit, *others = get_choice_articles(case, self.choice)
        if case.prices and self.decoded.extras != CodeOptions():
            own = case.prices.find_order_code_item(self.typed_code)
            if own != UNLISTED and (case.prices.get_unit_price(own) is not None or case.prices.is_unorderable[own]):
                unit = own
        return unit, *others

    def _apply_full_code(self, candidate: Candidate) -> None:
        """Keep the caller's order code in `candidate`, since the generated code would lose its option letters."""
        case = self.evaluation.case
        motor, row = divmod(self.choice, len(case.rows))
        suffix = "" if self.decoded.motor else case.format_code_suffix(motor, row)
        order = build_order_details(case, motor, row, lacks_letters=not self.decoded.extras.is_complete)
        candidate.order_code, candidate.order_note = self.typed_code + suffix, order.order_note
        candidate.code_is_incomplete = not (self.decoded.extras.is_complete and (self.decoded.motor or suffix))
        if case.prices and (item := case.prices.find_order_code_item(self.typed_code)) != UNLISTED:
            price = case.prices.get_unit_price(item)
            candidate.price = candidate.price if price is None or case.axis.chooses_motor else price


def decode_order_code(context: Context, code: str, field: str = "order_code") -> DecodedCode:
    """Decode an order code or article number. An `InputError` is reported under `field`."""
    try:
        return decode_code_or_article(context.catalog, context.prices, code)
    except InputError as error:
        raise error.prefix_fields(field) from None


def check_code(
    context: Context, axis: Axis, code: str, policy: Policy, *, path: str = "axis", field: str = "order_code"
) -> CheckedCode:
    """Evaluate `code` for `axis`. Errors are reported under `path` for the axis and `field` for the code."""
    decoded = decode_order_code(context, code, field)
    if context.prices and context.prices.find_article_items(code):
        context, code = replace(context, prices=context.prices.restrict_to_article(code)), context.resolve_code(code)
    axis, notes = _apply_code_to_axis(context, context.resolve_motor_articles(axis), decoded)
    case = context.build_case(axis, path)
    own_outcomes = _check_listed_code(case, decoded, code)
    if not own_outcomes and (case.prices is None or case.prices.find_order_code_item(code) == UNLISTED):
        decoded = context.catalog.codes.drop_implied_hub(
            decoded, [each.shaft_diameter_mm for each in case.motors.listed]
        )
    columns = context.columns
    kits = [NO_KIT if decoded.kit is None else decoded.kit]
    if not decoded.kit_code and columns.takes_kit[decoded.gearbox]:
        in_frame = (
            case.kit_fits & case.motors.has_complete_interface & (columns.kit_frame == columns.frame[decoded.gearbox])
        )
        kits = np.flatnonzero(in_frame.any(axis=0)).tolist()
        if not in_frame.any(axis=1).all():
            kits.append(NO_KIT)
    case = case.replace_rows(Rows(columns, np.full(len(kits), decoded.gearbox), np.array(kits), decoded.extras.hub_mm))
    evaluation = Evaluation(case, policy, precomputed=_build_code_outcomes(context, case, decoded) | own_outcomes)
    if decoded.kit_code:
        evaluation.offered_mask[:] = True
    choices = Ranker(evaluation, ["mass"], context.stop).sort_choices(np.flatnonzero(evaluation.offered_mask))
    choice = int(choices[evaluation.violation_mask[:, choices].sum(axis=0).argmin()])
    option_notes = list(_iter_option_assumptions(case, decoded))
    assumptions = [*notes, *list_assumptions(case, picks_ratio=False), *option_notes]
    is_bare = decoded == DecodedCode(decoded.gearbox)
    if is_bare and case.format_choice_code(choice) != context.catalog.gearboxes[decoded.gearbox].code:
        assumptions.append(_BARE_CODE_COMPLETED)
    motor = case.motors.listed[choice // len(kits)]
    is_for_another = decoded.motor is not None and not _matches_coded_motor(context, decoded.motor, motor)
    return CheckedCode(evaluation, choice, decoded, assumptions, notes + option_notes, code.strip(), is_for_another)


def _check_listed_code(case: Case, decoded: DecodedCode, code: str) -> dict[Rule, Outcome]:
    """Fail `article` if a code with option letters is itself unorderable or excluded. The rule matches only choices."""
    if decoded.extras == CodeOptions():
        return {}
    reason = case.prices.describe_unorderable_code(case.prices.find_order_code_item(code)) if case.prices else ""
    if case.excluded_codes and case.excluded_codes.find_order_code_item(code) != UNLISTED:
        reason = EXCLUDED
    return {RULE_BY_ID["article"]: Outcome(FAIL, notes=[build_remark(reason)])} if reason else {}


def _iter_option_assumptions(case: Case, decoded: DecodedCode) -> Iterator[Message]:
    if letters := decoded.extras.unread:
        yield Message(
            "code_letters_unread", t"These option letters of the order code are not interpreted: {letters:list}."
        )
    if (thread_mm := decoded.extras.thread_mm) and np.isnan(get_max_screw_mm(case.motors)).any():
        yield Message("screw_size_from_code", t"By the order code, the motor's holes must clear M{thread_mm:g} screws.")


def _apply_code_to_axis(context: Context, axis: Axis, decoded: DecodedCode) -> tuple[Axis, list[str]]:
    """Return `axis` with the ATEX option and the motor data from `decoded`, and the assumptions that this makes."""
    notes: list[str] = []
    if decoded.atex:
        axis = axis.model_copy(update={"requirements": axis.requirements.model_copy(update={"atex": True})})
    coded_motor = decoded.motor
    if coded_motor is None:
        return axis, []
    if axis.chooses_motor:
        named = _find_matching_motors(context, axis, coded_motor)
        return (axis.model_copy(update={"motors": tuple(named), "motor_filter": None}) if named else axis), []
    motor = axis.motor or Motor()
    if coded_motor.designation and not motor.designation:
        library = context.catalog.motors
        is_known = library.has_name(coded_motor.designation)
        if not find_interface_differences(motor, library.resolve(coded_motor)) if is_known else motor != Motor():
            motor = motor.model_copy(update={"designation": coded_motor.designation})
            notes.append(_MOTOR_FROM_CODE)
    elif not coded_motor.designation:
        resolved: Motor = context.build_case(axis).motors.listed[0] if axis.motor else motor
        if (
            not find_interface_differences(resolved, coded_motor)
            and (merged := fill_missing_values(resolved, coded_motor)) != resolved
        ):
            motor = merged
            if resolved.model_copy(update={"hole_count": merged.hole_count}) != merged:
                notes.append(_INTERFACE_FROM_CODE)
                motor = _mark_interface_unverified(resolved, merged)
    return axis.model_copy(update={"motor": motor}), notes


def _find_matching_motors(context: Context, axis: Axis, coded_motor: Motor) -> list[KnownMotor]:
    """Return the motors of `axis` that match `coded_motor` by name, or else by interface."""
    library = context.catalog.motors
    axis = add_order_numbers(axis, [MotorCodes(library, [(0, coded_motor.designation)])], context.stop)
    motors = context.build_case(axis).motors.listed
    if named := [motor for motor in motors if _matches_coded_motor(context, coded_motor, motor)]:
        return named
    built_for = library.resolve(coded_motor) if library.has_name(coded_motor.designation) else coded_motor
    return [motor for motor in motors if not find_interface_differences(built_for, motor)]


def _mark_interface_unverified(own: Motor, merged: Motor) -> Motor:
    """Mark the dimensions that `merged` took from the code as unverified, if `own` is a library motor."""
    if not (isinstance(own, KnownMotor) and own.maker) or all(getattr(own, name) for name in REQUIRED_INTERFACE_FIELDS):
        return merged
    shaft_ambiguity = own.shaft_doubt if own.shaft_diameter_mm else _INTERFACE_UNVERIFIED
    return merged.model_copy(update={"mounting_doubt": _INTERFACE_UNVERIFIED, "shaft_doubt": shaft_ambiguity})


def _has_any_field(motor: Motor) -> bool:
    return any(getattr(motor, name) for name in Motor.model_fields)


def _matches_coded_motor(context: Context, coded_motor: Motor, motor: KnownMotor) -> bool:
    if coded_motor.designation:
        name = context.catalog.codes.strip_motor_maker(motor.designation)
        return make_code_key(coded_motor.designation) == make_code_key(name) and not motor.differs_from_library
    return not find_interface_differences(coded_motor, motor)


def _build_code_outcomes(context: Context, case: Case, decoded: DecodedCode) -> dict[Rule, Outcome]:
    """Return the outcomes that follow from the order code itself. Each replaces that rule's own outcome."""
    series = context.catalog.series[context.catalog.gearboxes[decoded.gearbox].series]
    findings = {"adapter": _check_code_mounting(context, case, decoded)}
    if series.id not in context.catalog.offered:
        findings["series"] = (
            FAIL,
            Message("series_not_approved", t"{series.maker} {series.name} is not one of the approved series."),
        )
    if letter := decoded.extras.uncertain_option:
        message = Message(
            "code_letter_may_change_ratings", t"The letter {letter} may denote a version with other ratings."
        )
        findings["published_ratings"] = CONFIRM, message
    if decoded.motor and series.mounting == "hubs" and not _has_any_field(case.motors.listed[0]):
        findings["shaft_diameter"] = CONFIRM, _CODED_SHAFT_UNKNOWN
    hub_mm, bores_mm = decoded.extras.hub_mm, context.catalog.gearboxes[decoded.gearbox].motor_bores_mm
    if hub_mm and hub_mm not in bores_mm and not _has_any_field(case.motors.listed[0]):
        findings["shaft_diameter"] = CONFIRM, _HUB_UNLISTED
    return {RULE_BY_ID[rule]: _build_outcome(*finding) for rule, finding in findings.items() if finding}


def _build_outcome(status: np.int8, message: Message) -> Outcome:
    """A confirm is settled by the field that `message` refers to, or else by the maker."""
    if status == FAIL:
        return Outcome(status, notes=(build_remark(message),))
    return Outcome(status, notes=(build_input_note(message) if message.field else build_limit_note(message),))


def _check_code_mounting(context: Context, case: Case, decoded: DecodedCode) -> tuple[np.int8, Message] | None:
    """Return a status and its reason if the code's kit, motor, screws or flange may not match the axis's motor."""
    motors, columns, coded_motor = case.motors.listed, context.columns, decoded.motor
    kit_code, thread_mm = decoded.kit_code, decoded.extras.thread_mm
    if kit_code and decoded.kit is None:
        return CONFIRM, Message("kit_unknown", t"The kit {kit_code} is unknown: it is in no table of the datasheet.")
    if decoded.kit is not None and columns.kit_frame[decoded.kit] != columns.frame[decoded.gearbox]:
        return FAIL, Message("kit_for_other_size", t"The kit {kit_code} belongs to another gearbox size.")
    if (
        coded_motor
        and _has_any_field(motors[0])
        and not any(_matches_coded_motor(context, coded_motor, motor) for motor in motors)
    ):
        return _compare_coded_interface(context, coded_motor, motors)
    if thread_mm and (get_max_screw_mm(case.motors) < thread_mm - DIAMETER_TOLERANCE_MM).any():
        return FAIL, Message(
            "coded_screws_too_large", t"The motor's holes do not clear the unit's M{thread_mm:g} screws."
        )
    if thread_mm and is_unusual_thread(case.motors, thread_mm).any():
        return CONFIRM, Message(
            "coded_screws_unusual",
            t"M{thread_mm:g} is not this flange's usual screw; confirm it with the motor's holes.",
        )
    if flange := decoded.extras.other_flange:
        return CONFIRM, Message(
            "coded_flange_unusual", t"The unit is built for a {flange} flange; confirm that the motor has one."
        )
    return None


def _compare_coded_interface(
    context: Context, coded_motor: Motor, motors: Sequence[KnownMotor]
) -> tuple[np.int8, Message] | None:
    """Compare the interface of `coded_motor` with those of `motors`, none of which has its name."""
    if coded_motor.designation and context.catalog.motors.has_name(coded_motor.designation):
        coded_motor = context.catalog.motors.resolve(coded_motor)
    differences = [find_interface_differences(coded_motor, motor) for motor in motors]
    if all(differences):
        dimensions = ", ".join(name.removesuffix("_mm").replace("_", " ") for name in differences[0])
        return FAIL, Message(
            "coded_interface_differs", t"The unit is built for another motor: its {dimensions} differs."
        )
    return (CONFIRM, _OTHER_MOTOR_NAME) if coded_motor.shaft_diameter_mm is None else None
