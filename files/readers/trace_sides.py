"""Whether each channel of a trace was measured at the motor or at the load."""

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.questions import VALUE_PLACEHOLDER, Question, build_question
from gearfit.files.readers.trace_columns import TraceColumns
from gearfit.files.schemas.traces import list_sides

MOTOR, LOAD = "motor", "load"


def resolve_sides(trace: TraceColumns, *, is_linear: bool, has_torque: bool) -> tuple[dict[str, str], list[Question]]:
    """Return the sides of `speed` and `torque`, and the questions about them.

    A side that nothing states is the motor if there is a ratio. Without one it is the load, and the verdict is confirm.
    Conflicting evidence is a blocking question.
    """
    request, options, motion = trace.request, trace.options, trace.columns.get(trace.motion_name)
    columns = {"speed": motion, "torque": trace.columns.get("torque")} if has_torque else {"speed": motion}
    named = {name: list_sides(column.heading if column else "") for name, column in columns.items()}
    # A controller reports the position in degrees of the load, whatever the side of the torque.
    unit = (motion.unit or motion.spec.unit or "") if motion else ""
    is_in_degrees, has_ratio = any(word in unit.casefold() for word in ("°", "deg", "grad")), request.ratio is not None
    forced, sides = {"speed": LOAD if is_linear else "", "torque": MOTOR if trace.rating else ""}, dict[str, str]()
    for name in columns:
        if (stated := getattr(request, f"{name}_at")) and forced[name] not in ("", stated):
            text = t"must be {forced[name]}: a linear motion is at the load, and a torque in % is at the motor"
            raise InputError(f"trace.{name}_at", Message("side_impossible", text))
        is_named_motor = named[name] == {MOTOR} and not (is_in_degrees and trace.rating)
        sides[name] = stated or forced[name] or (LOAD if request.ratio == 1 else MOTOR if is_named_motor else "")
    default, opposite = (MOTOR, LOAD) if has_ratio or MOTOR in sides.values() else (LOAD, MOTOR)
    is_ambiguous = {
        "speed": request.torque_at == MOTOR or (default == MOTOR and (is_in_degrees or not has_ratio)),
        "torque": request.speed_at == MOTOR,
    }
    questions = []
    for name in [name for name in columns if not sides[name]]:
        field, blocking = f"trace.{name}_at", is_ambiguous[name] or opposite in named[name]
        sides[name] = "" if blocking else default
        if blocking or (default == LOAD and LOAD not in named[name]):
            text = t"does not state where the {name} was measured; set {field:field} to motor or load"
            answers = (options.answer_value(f"{name}_at", side) for side in (VALUE_PLACEHOLDER, MOTOR, LOAD))
            location = trace.table.locate()
            questions.append(build_question(location, Message("side_required", text), *answers, blocking=blocking))
    location, is_at_motor = trace.table.locate(), MOTOR in sides.values()
    if not has_ratio and (is_at_motor or questions):
        text = t"needs {'trace.ratio':field} for a channel at the motor: that of the gearbox, or 1 if there is none"
        answer = options.answer_value("ratio", VALUE_PLACEHOLDER)
        questions.append(build_question(location, Message("ratio_required", text), answer, blocking=is_at_motor))
    elif request.ratio not in (None, 1) and not (is_at_motor or questions or (is_linear and not has_torque)):
        text = t"has no channel at the motor for {'trace.ratio':field} to apply to; remove that, or set it to 1"
        questions.append(build_question(location, Message("ratio_unused", text), options.answer_value("ratio", "1")))
    return sides, questions
