"""Write a request for quotation for each maker. Filled in, it is read as a price list."""

import io
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from gearfit.catalog.formatting import format_quantity
from gearfit.catalog.messages import to_message
from gearfit.catalog.motor_schema import KnownMotor, Motor
from gearfit.files.outputs.sheets import CsvStyle, Sheet, write_sheets_to_stream
from gearfit.solver.choices.ordering import describe_motor
from gearfit.solver.model.context import Context
from gearfit.solver.rules.registry import RULE_BY_ID
from gearfit.solver.spec.answers import Candidate, CheckResponse, LoadSummary, RuleCheck, SelectResponse
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.enums import CheckStatus, ConfirmReason, Verdict
from gearfit.solver.spec.exports import RfqFile, WriteRfqRequest, WriteRfqResponse
from gearfit.solver.spec.machine_answers import OptimizeMachineResponse
from gearfit.solver.spec.requests import OptimizeMachineRequest

type Answer = SelectResponse | CheckResponse | OptimizeMachineResponse

# The price list reader knows the first two headings, and those from "Full code" on.
_HEADINGS = (
    *("Code", "Supplier", "Pieces requested", "Axes", "Motor interface", "Load at the output", "Questions", "Answers"),
    *("Full code", "Unit price", "Currency", "Lead time [days]"),
)
_MEDIA_TYPES = {"xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "csv": "text/csv"}
_LOAD_FIELDS = (
    ("peak_torque_nm", "peak torque", "Nm"),
    ("rms_torque_nm", "RMS torque", "Nm"),
    ("peak_speed_rpm", "peak speed", "rpm"),
    ("mean_speed_rpm", "mean speed", "rpm"),
    ("duty_percent", "duty", "%"),
    ("cycle_time_s", "cycle time", "s"),
    ("radial_force_n", "radial force", "N"),
    ("axial_force_n", "axial force", "N"),
    ("load_inertia_kgm2", "inertia", "kg m²"),
    ("life_h", "required life", "h"),
)


class _Drive(NamedTuple):
    name: str
    axis: Axis
    quantity: int
    candidate: Candidate | None
    load: LoadSummary | None


@dataclass
class _Line:
    """One code and motor interface, for all axes that use it."""

    quantity: int = 0
    axis_names: list[str] = field(default_factory=list)
    loads: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)


def write_rfq_files(context: Context, request: WriteRfqRequest, answer: Answer) -> WriteRfqResponse:
    """Return one file per maker, with each line of `answer` that has an incomplete code or a question for the maker."""
    response = WriteRfqResponse(catalog_version=answer.catalog_version)
    lines_by_maker: dict[str, dict[tuple[str, str], _Line]] = defaultdict(lambda: defaultdict(_Line))
    for drive in _iter_drives(request, answer):
        context.stop.check()
        if (candidate := drive.candidate) is None or candidate.verdict is Verdict.REJECTED:
            response.unsolved_axis_names.append(drive.name)
            continue
        motor = _find_motor(context, drive.axis, candidate.motor)
        for maker, code, questions in _iter_inquiries(drive.name, candidate, motor):
            line = lines_by_maker[maker][code, _describe_interface(motor)]
            line.quantity += drive.quantity
            line.axis_names.append(drive.name)
            line.loads.append(_describe_load(drive, candidate))
            line.questions += questions
    for maker, lines in sorted(lines_by_maker.items()):
        rows = [_build_row(maker, *key, line, answer.currency) for key, line in sorted(lines.items())]
        content = io.BytesIO()
        write_sheets_to_stream(content, f".{request.format}", [Sheet("Prices", _HEADINGS, rows)], CsvStyle())
        name = _build_file_name(maker, request.format, [each.name for each in response.files])
        media_type = _MEDIA_TYPES[request.format]
        response.files.append(
            RfqFile(maker=maker, name=name, content=content.getvalue(), media_type=media_type, line_count=len(rows))
        )
    return response


def _iter_drives(request: WriteRfqRequest, answer: Answer) -> Iterator[_Drive]:
    subject = request.subject
    if isinstance(subject, OptimizeMachineRequest):
        assert isinstance(answer, OptimizeMachineResponse), "`answer` is the response to `request.subject`"
        assignments = {assignment.axis_name: assignment for assignment in answer.assignments}
        for name, axis in zip(subject.axis_names, subject.axes, strict=True):
            candidate, load = (found.candidate, found.load) if (found := assignments.get(name)) else (None, None)
            yield _Drive(name, axis, axis.quantity * subject.machine_count, candidate, load)
    elif not isinstance(answer, OptimizeMachineResponse):
        best = answer.candidate if isinstance(answer, CheckResponse) else next(iter(answer.candidates), None)
        yield _Drive(subject.axis.name or "Axis", subject.axis, subject.axis.quantity, best, answer.load)


def _find_motor(context: Context, axis: Axis, designation: str) -> KnownMotor:
    """Return the candidate's motor: the axis's own, or the library's if a filter or the order code named it."""
    axis, library = context.resolve_motor_articles(axis), context.catalog.motors
    for motor in map(library.resolve, [axis.motor] if axis.motor else axis.motors):
        for each in (motor, *motor.windings):
            if each.designation == designation:
                return each
    stated = (axis.motor or Motor()).model_copy(update={"designation": designation})
    is_resolvable = library.has_name(designation) or axis.motor
    return library.resolve(stated) if is_resolvable else KnownMotor(designation=designation)


def _iter_inquiries(axis_name: str, candidate: Candidate, motor: KnownMotor) -> Iterator[tuple[str, str, list[str]]]:
    """Yield the maker, code and questions for the gearbox and for the motor, if there is anything to ask."""
    gearbox_questions, motor_questions = list[str](), list[str]()
    if candidate.code_is_incomplete:
        gearbox_questions.append(f"Please state the complete order code. {_get_order_hints(candidate)}".strip())
    for check in candidate.checks:
        kind = RULE_BY_ID[check.rule].kind
        # A check reports only its first reason, and running beyond a gearbox rating also needs the maker's consent.
        is_concern = check.confirm_reason is ConfirmReason.DESIGN_CONCERN and kind in ("load", "mounting")
        if check.status is CheckStatus.CONFIRM and (
            is_concern or check.confirm_reason is ConfirmReason.UNPUBLISHED_LIMIT
        ):
            (motor_questions if kind == "motor" else gearbox_questions).append(_format_question(axis_name, check))
    if gearbox_questions:
        yield candidate.maker, candidate.order_code, gearbox_questions
    if motor_questions and motor.maker:
        yield motor.maker, candidate.motor, motor_questions


def _get_order_hints(candidate: Candidate) -> str:
    """Return the order note without the motor's data, which has its own column."""
    components = to_message(candidate.order_note).components
    return " ".join(each for each in components if each.code not in ("order_motor", "order_needs_motor"))


def _format_question(axis_name: str, check: RuleCheck) -> str:
    title = RULE_BY_ID[check.rule].title
    if check.demand is None:
        question = f"Please confirm the {title}."
    else:
        question = f"Please confirm the {title} of {format_quantity(check.demand, check.unit)}, and state the limit."
    return f"{axis_name}: {question} Reason: {check.note}" if check.note else f"{axis_name}: {question}"


def _describe_interface(motor: KnownMotor) -> str:
    message = describe_motor(motor)
    return "Not specified." if message.code == "order_needs_motor" else str(message)


def _describe_load(drive: _Drive, candidate: Candidate) -> str:
    values = [(label, getattr(drive.load, name, None), unit) for name, label, unit in _LOAD_FIELDS]
    values += [
        ("emergency stop torque", drive.axis.emergency_stop_torque_nm, "Nm"),
        ("radial force at", drive.axis.shaft_load.radial_distance_mm, "mm"),
        ("ratio", candidate.ratio, ""),
    ]
    phrases = [f"{label} {format_quantity(value, unit)}" for label, value, unit in values if value]
    if drive.axis.ambient_c is not None:
        phrases.append(f"ambient {format_quantity(drive.axis.ambient_c, '°C')}")
    return f"{drive.name}: {'; '.join(phrases)}."


def _build_row(maker: str, code: str, interface: str, line: _Line, currency: str) -> list[object]:
    loads, questions = "\n".join(line.loads), "\n".join(dict.fromkeys(line.questions))
    asked = [code, maker, line.quantity, ", ".join(line.axis_names), interface, loads, questions]
    return [*asked, None, None, None, currency or None, None]


def _build_file_name(maker: str, file_format: str, existing_names: Sequence[str]) -> str:
    slug = "-".join(re.findall("[a-z0-9]+", unicodedata.normalize("NFKD", maker).lower()))[:60] or "maker"
    name = f"rfq-{slug}.{file_format}"
    return f"rfq-{slug}-{len(existing_names) + 1}.{file_format}" if name in existing_names else name
