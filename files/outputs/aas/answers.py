"""Convert the response of select, check or machine to the content of a shell."""

from gearfit.files.outputs.aas.content import Part, Result, SizedAxis
from gearfit.files.outputs.aas.messages import (
    collect_order_warnings,
    get_article_texts,
    get_motor_status,
    get_motor_warning,
)
from gearfit.solver.spec.answers import CheckResponse, Diagnosis, SelectResponse
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.spec.exports import Subject
from gearfit.solver.spec.machine_answers import OptimizeMachineResponse
from gearfit.solver.spec.requests import CheckRequest, OptimizeMachineRequest, SelectRequest

_MAX_ALTERNATIVES = 19
_TIMED_OUT = "The time limit was reached before a result was found."


def build_result(request: Subject, answer: SelectResponse | CheckResponse | OptimizeMachineResponse) -> Result:
    if isinstance(request, OptimizeMachineRequest) and isinstance(answer, OptimizeMachineResponse):
        axes = _build_machine_axes(request, answer)
        root = Part(name="Machine", notes=list(answer.assumptions), children=[_build_axis_part(each) for each in axes])
        if answer.status is SolveStatus.FEASIBLE:
            root.notes.append(f"This is the best machine found in the time limit: {answer.proof}.")
        names = sorted(axis.name for axis in request.axes if axis.name)
        asset_key = f"machine:{names}" if names else ""
        return Result(root=root, axes=axes, catalog_version=answer.catalog_version, asset_key=asset_key)
    if not isinstance(request, SelectRequest | CheckRequest) or isinstance(answer, OptimizeMachineResponse):
        raise TypeError("the type of `answer` does not match that of `request`")
    sized_axis = SizedAxis(name=request.axis.name or "Axis", axis=request.axis, quantity=request.axis.quantity)
    sized_axis.load = answer.load
    sized_axis.notes += answer.assumptions
    if isinstance(answer, CheckResponse):
        sized_axis.candidate = answer.candidate
    else:
        _add_selection(sized_axis, answer)
    root = (
        _build_axis_part(sized_axis)
        if sized_axis.quantity == 1
        else Part(name=sized_axis.name, children=[_build_axis_part(sized_axis)])
    )
    asset_key = request.axis.name and f"axis:{request.axis.name}"
    return Result(root=root, axes=[sized_axis], catalog_version=answer.catalog_version, asset_key=asset_key)


def _build_axis_part(sized_axis: SizedAxis) -> Part:
    """Build the assembly of one axis: its gearbox with the adapter kit, and its motor."""
    assembly = Part(name=sized_axis.name, quantity=sized_axis.quantity, status=sized_axis.status)
    assembly.notes = [*sized_axis.errors, *sized_axis.warnings]
    if (candidate := sized_axis.candidate) is None:
        return assembly
    gearbox = Part(name="Gearbox", order_code=candidate.order_code, maker=candidate.maker, status=sized_axis.status)
    gearbox.code_is_incomplete, gearbox.notes = candidate.code_is_incomplete, collect_order_warnings(candidate)
    gearbox.texts = get_article_texts(candidate, "gearbox")
    if candidate.adapter_code:
        kit = Part(name="Adapter kit", order_code=candidate.adapter_code, maker=candidate.maker)
        kit.status, kit.notes = sized_axis.status, ["It is ordered with the gearbox, not a second time."]
        kit.texts = get_article_texts(candidate, "adapter")
        gearbox.children.append(kit)
    assembly.children.append(gearbox)
    if candidate.motor:
        motor = Part(name="Motor", order_code=candidate.motor, status=get_motor_status(sized_axis))
        motor.notes = list(filter(None, [get_motor_warning(candidate)]))
        motor.texts = get_article_texts(candidate, "motor")
        assembly.children.append(motor)
    return assembly


def _add_selection(sized_axis: SizedAxis, answer: SelectResponse) -> None:
    if not answer.candidates:
        sized_axis.errors.append(_TIMED_OUT if answer.status is SolveStatus.TIMED_OUT else "Nothing fits.")
        _add_diagnosis(sized_axis, answer.diagnosis)
        return
    sized_axis.candidate, *others = answer.candidates
    for other in others[:_MAX_ALTERNATIVES]:
        suffix = "; the code is incomplete" if other.code_is_incomplete else ""
        motor = f" with the motor {other.motor}" if sized_axis.axis.chooses_motor else ""
        sized_axis.notes.append(
            f"Alternative of rank {other.rank}: {other.order_code}{motor} ({other.verdict.word}{suffix})."
        )


def _add_diagnosis(sized_axis: SizedAxis, diagnosis: Diagnosis | None) -> None:
    if diagnosis:
        sized_axis.errors += [
            conflict.message for conflict in diagnosis.conflicts if conflict.message not in sized_axis.errors
        ]
        sized_axis.notes += diagnosis.advice
        sized_axis.notes += [
            f"Would fit after a change: {repair.message} {repair.order_code} ({repair.verdict.word})."
            for repair in diagnosis.repairs
        ]


def _build_machine_axes(request: OptimizeMachineRequest, answer: OptimizeMachineResponse) -> list[SizedAxis]:
    """Return every axis of `request`, including those without a gearbox."""
    named = zip(request.axis_names, request.axes, strict=True)
    axes = {name: SizedAxis(name=name, axis=axis, quantity=axis.quantity) for name, axis in named}
    for assignment in answer.assignments:
        sized_axis = axes[assignment.axis_name]
        sized_axis.candidate, sized_axis.load, sized_axis.notes = (
            assignment.candidate,
            assignment.load,
            list(assignment.assumptions),
        )
    for unsolved in answer.unsolved_axes:
        axes[unsolved.axis_name].errors += ["Nothing fits.", unsolved.reason]
        _add_diagnosis(axes[unsolved.axis_name], unsolved.diagnosis)
    for line in answer.purchase_lines:
        if line.kind == "motor" and line.note:
            for name in line.axis_names:
                axes[name].warnings.append(f"Motor {line.code}: {line.note}")
    failure = _TIMED_OUT if answer.status is SolveStatus.TIMED_OUT else "The machine has no solution."
    for sized_axis in axes.values():
        if sized_axis.candidate is None and not sized_axis.errors:
            sized_axis.errors = [failure, *(conflict.message for conflict in answer.conflicts)]
    return list(axes.values())
