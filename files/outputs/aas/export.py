"""Export a request and its response as an Asset Administration Shell."""

import importlib.util
from typing import cast

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.outputs.aas import answers, boms
from gearfit.files.outputs.aas.content import Result
from gearfit.files.outputs.aas.messages import summarize_result
from gearfit.files.outputs.report import MAX_REPORTED_AXES, render_report_html
from gearfit.solver.spec.answers import CheckResponse, SelectResponse
from gearfit.solver.spec.boms import AuditBomRequest, AuditBomResponse
from gearfit.solver.spec.exports import AasFormat, ExportAasResponse, Subject
from gearfit.solver.spec.machine_answers import OptimizeMachineResponse
from gearfit.solver.spec.requests import CheckRequest, OptimizeMachineRequest, SelectRequest
lazy from gearfit.files.outputs.aas import packaging, shell

type Answer = SelectResponse | CheckResponse | OptimizeMachineResponse | AuditBomResponse

METHODS = {"select": "select", "check": "check", "machine": "optimize_machine", "bom": "audit_bom"}
"""The name of the method that handles each kind of subject."""
MAX_AXES = 500
MAX_PARTS = 20_000
MAX_LEVELS = 30
_MEDIA_TYPES = {"json": "application/json", "aasx": "application/asset-administration-shell-package"}
_REPORT_STEM = "/aasx/files/report"
_REPORT_KINDS = {SelectRequest: "select", CheckRequest: "check", OptimizeMachineRequest: "machine"}


def require_library(field: str = "") -> None:
    if importlib.util.find_spec("aas_core3") is None:
        message = Message(
            "aas_extra_missing",
            t"an Asset Administration Shell needs gearfit's aas extra; where gearfit is installed, "
            t"run pip install '.[aas]' in its source directory, or pip install aas-core3.0",
        )
        raise InputError(field, message)


def prepare_request[AnySubject: Subject](request: AnySubject, field: str = "") -> AnySubject:
    """Return `request` with `explain` set, as `export_shell` needs. Raise `InputError` if it cannot be exported."""
    require_library(field)
    if isinstance(request, OptimizeMachineRequest):
        _check_axis_count(len(request.axes), field)
    return cast(AnySubject, request.model_copy(update={"explain": True}))


def export_shell(
    request: Subject, answer: Answer, file_format: AasFormat, field: str = "", asset_id: str = ""
) -> ExportAasResponse:
    """Serialize the shell of `answer`. An `InputError` names `field`. `asset_id` defaults to one derived from names."""
    result = (
        boms.build_result(answer) if isinstance(answer, AuditBomResponse) else answers.build_result(request, answer)
    )
    result.asset_id = asset_id.strip()
    _check_size(result, field)
    if file_format == "json":
        content = packaging.serialize_json(shell.build_environment(result))
    else:
        reports = _attach_reports(result, request, answer)
        content = packaging.serialize_aasx(shell.build_environment(result), reports)
    return ExportAasResponse(
        content=content,
        media_type=_MEDIA_TYPES[file_format],
        summary=summarize_result(result),
        catalog_version=answer.catalog_version,
    )


def _attach_reports(result: Result, request: Subject, answer: Answer) -> dict[str, str]:
    """Set each axis's `report_path`, and return the reports' HTML by path in the package."""
    if len(result.axes) > MAX_REPORTED_AXES:
        result.root.notes.append(f"No report is attached: reports hold up to {MAX_REPORTED_AXES} axes.")
        return {}
    reports = {}
    if isinstance(answer, AuditBomResponse):
        for number, sized_axis in enumerate(result.axes, 1):
            sized_axis.report_path = f"{_REPORT_STEM}-{number:02}.html"
            reports[sized_axis.report_path] = render_report_html(
                "check", *boms.build_check_call(sized_axis, request, answer)
            )
    elif not isinstance(request, AuditBomRequest):
        path = f"{_REPORT_STEM}.html"
        reports[path] = render_report_html(_REPORT_KINDS[type(request)], request, answer)
        for sized_axis in result.axes:
            sized_axis.report_path = path
    return reports


def _check_axis_count(axis_count: int, field: str) -> None:
    if axis_count > MAX_AXES:
        max_count = MAX_AXES
        message = Message(
            "aas_too_many_axes",
            t"a shell holds up to {max_count} axes, not {axis_count:,}; export one assembly at a time",
        )
        raise InputError(field, message)


def _check_size(result: Result, field: str) -> None:
    """Check the limits level by level, since an assembly with several parents is repeated under each."""
    _check_axis_count(len(result.axes), field)
    level, count = result.root.children, 0
    for _ in range(MAX_LEVELS):
        count += len(level)
        if count + sum(len(part.children) for part in level) > MAX_PARTS:
            max_count = MAX_PARTS
            message = Message(
                "aas_too_many_parts", t"a shell holds up to {max_count:,} parts; export one assembly at a time"
            )
            raise InputError(field, message)
        level = [child for part in level for child in part.children]
    if level:
        max_count = MAX_LEVELS
        message = Message(
            "aas_too_many_levels", t"a shell holds up to {max_count} levels of parts; export a lower assembly"
        )
        raise InputError(field, message)
