"""A drive's trace as the load of an axis: its cycle, or the motion of its mechanism."""

import functools
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import VALUE_PLACEHOLDER, Question, build_question, raise_blocking_questions
from gearfit.files.readers.requests import normalize_request, replace_fields
from gearfit.files.readers.trace_columns import TraceColumns
from gearfit.files.readers.trace_samples import SampleReader
from gearfit.files.readers.trace_sides import MOTOR, resolve_sides
from gearfit.files.schemas.traces import PERCENT, ROTARY_PATHS
from gearfit.files.tables.coverage import Coverage
from gearfit.files.tables.headings import contains_scale_phrase, normalize_key, split_bracketed_unit
from gearfit.files.tables.source import Source
from gearfit.solver.loads.samples import Channel
from gearfit.solver.loads.traces import followers
from gearfit.solver.loads.traces.recording import Gearing, Recording
from gearfit.solver.spec.axis import Axis, Cycle
from gearfit.solver.spec.listings import ListMotorsResponse
from gearfit.solver.spec.moves import MotionSegment
from gearfit.solver.spec.traces import ReadTraceRequest, ReadTraceResponse

_SETTINGS = ("ratio", "efficiency", "speed_at", "torque_at", "sample_time", "scaling")
_MAX_OPEN_QUESTIONS = 10
# The range of a channel's peak if its unit is not stated. A position is judged by the speed that it implies.
_PLAUSIBLE_PEAKS = {"rpm": (1, 20_000), "m/s": (0.005, 15), "Nm": (0.02, 50_000)}
# More samples than this, each a second or more apart, are more likely in ms.
_MAX_SLOW_SAMPLES = 20
_MAX_OVERHANG = 0.02

type ListMotors = Callable[[dict[str, Any]], ListMotorsResponse]


class TracedAxis(NamedTuple):
    """`axis` is plain data. Its `open_questions` include `questions`, which are those that a mapping can answer."""

    axis: dict[str, Any]
    assumptions: list[str]
    questions: list[Question]


def read_trace_request(request: ReadTraceRequest, list_motors: ListMotors) -> ReadTraceResponse:
    options = TableOptions.from_mapping(request.mapping)
    axis = request.model_dump(include={"motor", "output_stage"}, exclude_unset=True, exclude_none=True)
    motor_values = {
        name.removeprefix("axis."): text for name, text in options.values.items() if name.startswith("axis.motor.")
    }
    axis = replace_fields(axis, motor_values) | ({request.mechanism: {}} if request.mechanism else {})
    source = Source("trace", request.trace, request.encoding or options.encoding)
    try:
        axis, assumptions, questions = read_trace(source, axis, request, options, list_motors)
    except InputError as error:  # Name the request's own field where one resolves the violation.
        fields = (getattr(message, "field", "") for _, message in error.violations)
        error.violations = tuple(
            violation._replace(field=(field if field.startswith("trace.") else violation.field).removeprefix("trace."))
            for violation, field in zip(error.violations, fields, strict=True)
        )
        raise
    for question in (question for question in questions if question.code == "unread_load_column"):
        question.answers = question.answers[-1:]  # The response has no shaft load, so a mapping cannot state one.
    response = ReadTraceResponse(
        open_questions=axis.get("open_questions", []), assumptions=assumptions, questions=questions
    )
    if request.mechanism:
        response.motion = [MotionSegment.parse(segment) for segment in axis[request.mechanism]["motion"]]
    else:
        response.cycle = Cycle.parse(axis["cycle"])
    return response


def read_trace(
    source: Source,
    axis: dict[str, Any],
    request: ReadTraceRequest,
    options: TableOptions,
    list_motors: ListMotors | None,
) -> TracedAxis:
    """Put the trace in `source` into `axis`. Of `request`, only the settings are used. Raises `QuestionsError`."""
    axis = normalize_request(Axis, axis, with_units=True, location=["axis"])
    request, options = _merge_mapping(request, options)
    kind = followers.find_follower(axis)
    is_linear = kind not in (None, "rotary_table")
    trace = TraceColumns(source, request, options, is_linear=is_linear)
    has_torque = kind is None or bool(request.torque or request.torque_at)
    if kind and followers.find_radius_m(axis, kind):
        has_torque |= bool((request.ratio or "mass_kg" not in axis[kind]) and trace.list_candidates("torque"))
    elif kind and has_torque:
        field = f"axis.{kind}"
        message = Message("conflicting_fields", t"conflicts with {field:field}, which gives the torque; remove one")
        raise InputError("trace.torque" if request.torque else "trace.torque_at", message)
    samples = SampleReader(trace, trace.bind_channels(needs_torque=has_torque))
    sides, side_questions = resolve_sides(trace, is_linear=is_linear, has_torque=has_torque)
    questions = [*trace.questions, *trace.check_scaling(), *([] if trace.lacks_torque else side_questions)]
    if not (rating_nm := _get_motor_value(axis, list_motors, trace.rating) if trace.rating else 1):
        field = f"axis.motor.{trace.rating}"
        text = t"has a torque in %; give the motor's order number, or {field:field} with its other ratings and speeds"
        answer = TableOptions().answer_value(field, VALUE_PLACEHOLDER)
        questions.append(build_question(trace.table.locate(), Message("motor_rating_required", text), answer))
    if any(question.blocking for question in (*questions, *samples.records.questions)):
        # An assumed unit could otherwise turn out to be implausible only in the next run.
        bare_columns, reason = (
            [each for each in trace.columns.values() if not each.unit],
            Message("no_unit", t"has no unit"),
        )
        questions += (trace.ask_for_unit(column, reason, blocking=False) for column in bare_columns)
    else:
        channels = samples.read_channels()
        recording = Recording(channels, is_linear=is_linear, are_corners=request.corners)
        if trace.motion_name == "position" and not trace.columns["position"].unit:
            recording.check_radians(is_at_motor=sides["speed"] == MOTOR)
        questions += _check_channels(trace, channels, recording)
    is_scaling_footer = functools.partial(_may_scale, titles={row.text for row in trace.table.title_rows})
    coverage = Coverage(
        source, trace.table, samples.records, options, is_question=lambda _: False, is_line_question=is_scaling_footer
    )
    # A logger writes every number in one notation, so a decimal mark that some cell proves needs no question.
    questions += [each for each in samples.records.questions if each.blocking or each.code != "ambiguous_decimal_mark"]
    questions += [*trace.iter_load_questions(), *coverage.questions]
    raise_blocking_questions(questions)
    assert rating_nm

    if trace.rating:
        recording.convert_percent(trace.rating, rating_nm)
    if kind and has_torque:
        axis = followers.replace_by_cycle(axis, kind, recording)
        kind = None
    gearing = Gearing.from_axis(axis, request.ratio, request.efficiency, sides)
    rotor_kgcm2 = _get_motor_value(axis, list_motors, "inertia_kgcm2") if sides.get("torque") == MOTOR else None
    cycle = recording.reduce_to_cycle(axis, gearing, rotor_kgcm2)
    if held := [*recording.questions, *map(_format_question, questions)][:_MAX_OPEN_QUESTIONS]:
        earlier = axis.get("open_questions", [])
        axis = axis | {"open_questions": [*earlier, *held] if isinstance(earlier, list) else earlier}
    assumptions = [*recording.assumptions, *trace.notes, *samples.records.notes, *coverage.notes]
    if unread := coverage.unread_headings:
        assumptions.append(Message("unread_columns", t"Not read: {unread:list}."))
    return TracedAxis(followers.insert_cycle(axis, kind, cycle), list(assumptions), questions)


def _merge_mapping(request: ReadTraceRequest, options: TableOptions) -> tuple[ReadTraceRequest, TableOptions]:
    """Move the mapping's channels and settings into `request`. They are answers to questions, so they override it."""
    selected = options.select_table("trace", unprefixed=(*ROTARY_PATHS, *_SETTINGS))
    settings: dict[str, Any] = dict(selected.values)
    for field, heading in selected.columns.items():
        name, unit = split_bracketed_unit(field)
        settings[name] = f"{heading} [{unit}]" if unit else str(heading)
    try:
        settings = normalize_request(ReadTraceRequest, settings, with_units=True)
        request = ReadTraceRequest.parse(dict(request) | settings)
    except InputError as error:
        raise error.prefix_fields("trace") from None
    for name, other in (("sample_time", "time"), ("position", "speed")):
        if getattr(request, name) and getattr(request, other):
            field = f"trace.{other}"
            text = t"conflicts with {field:field}; give one of the two"
            raise InputError(f"trace.{name}", Message("conflicting_fields", text, field=f"trace.{name}"))
    mark, sheet = request.decimal_mark or options.decimal_mark, selected.sheet or options.sheet
    return request, replace(selected, columns={}, values={}, decimal_mark=mark, sheet=sheet)


def _may_scale(line: str, titles: Collection[str]) -> bool:
    """`TraceColumns` asks about the `titles` itself."""
    return line not in titles and (contains_scale_phrase(line) or bool(PERCENT.search(line)))


def _check_channels(trace: TraceColumns, channels: dict[str, Channel], recording: Recording) -> Iterator[Question]:
    """Ask about values that are implausible in an assumed unit, and about channels that cover different times."""
    speed, motion, torque, findings = recording.speed, channels[trace.motion_name], channels.get("torque"), {}
    if len(speed.values) > _MAX_SLOW_SAMPLES and speed.sample_s >= 1 and np.ptp(speed.values) > speed.peak / 2:
        findings["time"] = t"its samples are {speed.sample_s:number} s apart"
    for name, channel, unit in ((trace.motion_name, speed, recording.speed_unit), ("torque", torque, "Nm")):
        if channel and channel.peak and not _PLAUSIBLE_PEAKS[unit][0] <= channel.peak <= _PLAUSIBLE_PEAKS[unit][1]:
            findings[name] = t"it implies a peak of {channel.peak:number} {unit}"
    for name, column in trace.columns.items():
        if name in findings and not column.unit:
            yield trace.ask_for_unit(column, Message("implausible_value", t"has no unit, and " + findings[name]))
    if torque:
        spans_s = np.array([motion.time_s[[0, -1]], torque.time_s[[0, -1]]])
        offset_s = np.ptp(spans_s, axis=0).max().item()
        if offset_s > max(2 * motion.sample_s, 2 * torque.sample_s, _MAX_OVERHANG * np.ptp(spans_s)):
            text = t"has a motion and a torque that start or end {offset_s:number} s apart; keep the rows with both"
            yield build_question(trace.table.locate(), Message("channel_spans_differ", text))


def _format_question(question: Question) -> Message:
    """The file's name is left out, since an open question has a maximum length."""
    location = replace(question.location, file="Trace", sheet=question.location.sheet[:40])
    return Message("trace_question", t"{location}: {question.message}")


def _get_motor_value(axis: dict[str, Any], list_motors: ListMotors | None, field: str) -> float | None:
    """Return a field of the axis's motor as stated, or from the library if all motors of that name agree on it."""
    motor = axis["motor"] if isinstance(axis.get("motor"), dict) else {}
    value = motor.get(field)
    if value is None and list_motors and isinstance(name := motor.get("designation"), str):
        listed = [entry.motor for entry in list_motors({"filter": {"name_contains": name.strip()}}).motors]
        exact = [each for each in listed if normalize_key(each.designation) == normalize_key(name)]
        values = {getattr(each, field) for each in exact or listed}
        value = values.pop() if len(values) == 1 else None
    return value if isinstance(value, float | int) and value > 0 else None
