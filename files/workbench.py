"""Every call of the API in process: the configurator's own, and those that take or give a file."""

import io

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.outputs.aas.export import METHODS, export_shell, prepare_request
from gearfit.files.outputs.bom_sheets import write_bom_files
from gearfit.files.outputs.machine_sheets import build_machine_sheets
from gearfit.files.outputs.report import MAX_REPORTED_AXES, render_report_html
from gearfit.files.outputs.rfq import write_rfq_files
from gearfit.files.outputs.sheets import write_workbook
from gearfit.files.readers.boms import read_boms
from gearfit.files.readers.machines import read_machine
from gearfit.files.readers.traces import read_trace_request
from gearfit.files.tables.source import Source
from gearfit.solver.boms.audit import audit_bills
from gearfit.solver.configurator import Configurator, Plain
from gearfit.solver.spec.answers import RenderReportResponse
from gearfit.solver.spec.boms import AuditBomRequest, AuditBomResponse
from gearfit.solver.spec.exports import ExportAasRequest, ExportAasResponse, WriteRfqRequest, WriteRfqResponse
from gearfit.solver.spec.machine_answers import OptimizeWorkbookResponse
from gearfit.solver.spec.requests import OptimizeMachineRequest, OptimizeWorkbookRequest, RenderReportRequest
from gearfit.solver.spec.traces import ReadTraceRequest, ReadTraceResponse
from gearfit.solver.stop import Stop


class Workbench(Configurator):
    def render_report(self, request: RenderReportRequest | Plain, stop: Stop | None = None) -> RenderReportResponse:
        """Run a calculation and write it up as one HTML document."""
        request = RenderReportRequest.parse(request)
        if request.machine and len(request.machine.axes) > MAX_REPORTED_AXES:
            message = t"a report holds up to {MAX_REPORTED_AXES} axes; write a workbook instead"
            raise InputError("machine.axes", Message("too_many_reported_axes", message))
        kind = next(kind for kind in ("select", "check", "machine") if getattr(request, kind))
        subject, call = getattr(request, kind), getattr(self, "optimize_machine" if request.machine else kind)
        try:
            answer = call(subject.model_copy(update={"explain": True}), stop)
        except InputError as error:
            raise error.prefix_fields(kind) from None
        return RenderReportResponse(
            html=render_report_html(kind, subject, answer, request.units, request.notes),
            catalog_version=answer.catalog_version,
        )

    def read_trace(self, request: ReadTraceRequest | Plain, stop: Stop | None = None) -> ReadTraceResponse:
        """Reduce a drive's trace to a cycle, or to a mechanism's motion."""
        return read_trace_request(ReadTraceRequest.parse(request), self.list_motors)

    def optimize_workbook(
        self, request: OptimizeWorkbookRequest | Plain, stop: Stop | None = None
    ) -> OptimizeWorkbookResponse:
        """Optimise the machine in a spreadsheet, and give the spreadsheet back with the result."""
        request = OptimizeWorkbookRequest.parse(request)
        options = TableOptions.from_mapping(request.mapping)
        prices = Source("prices", request.prices, options.encoding) if request.prices else None
        machine = read_machine(Source("workbook", request.workbook, options.encoding), options, self.catalog, prices)
        data = machine.data | {"with_curve": request.with_curve}
        overrides = request.model_dump(include={"max_distinct_parts", "cost_per_distinct_part"}, exclude_none=True)
        for name, value in overrides.items():
            data[name] = value
            machine.notes.append(Message("setting_overridden", t"The request sets {name} to {value:g}."))
        try:
            parsed = OptimizeMachineRequest.parse(data)
            answer = self.optimize_machine(parsed, stop)
        except InputError as error:
            raise machine.locate_error(error) from None
        answer.assumptions[:0] = machine.notes
        content = io.BytesIO()
        write_workbook(content, build_machine_sheets(machine, parsed, answer))
        rfq = write_rfq_files(self.create_context(parsed, stop), WriteRfqRequest(machine=parsed), answer)
        return OptimizeWorkbookResponse(
            machine=answer, workbook=content.getvalue(), questions=machine.questions, rfq_files=rfq.files
        )

    def audit_bom(self, request: AuditBomRequest | Plain, stop: Stop | None = None) -> AuditBomResponse:
        """Check the motors and gearboxes in bills of materials, and give the files back with the result."""
        request, stop = AuditBomRequest.parse(request), stop or Stop()
        read = read_boms(request, self.catalog, stop, self._prices.list_date if self._prices else "")
        request = request.model_copy(update={"price_list": read.price_list, "as_of_date": read.as_of_date})
        context = self.create_context(request, stop)
        answer = audit_bills(context, request, [table.bill for table in read.tables], read.loads, read.item_lines)
        answer.assumptions += read.notes
        answer.questions = read.questions
        answer.files = write_bom_files(read.tables, answer, request.result)
        return answer

    def export_aas(self, request: ExportAasRequest | Plain, stop: Stop | None = None) -> ExportAasResponse:
        """Run a calculation and give its result as an Asset Administration Shell."""
        request = ExportAasRequest.parse(request)
        subject = prepare_request(request.subject, request.kind)
        try:
            answer = getattr(self, METHODS[request.kind])(subject, stop)
        except InputError as error:
            raise error.prefix_fields(request.kind) from None
        return export_shell(request.subject, answer, request.format, request.kind, request.asset_id)

    def write_rfq(self, request: WriteRfqRequest | Plain, stop: Stop | None = None) -> WriteRfqResponse:
        """Run a calculation and write a request for quotation for each maker."""
        request = WriteRfqRequest.parse(request)
        try:
            answer = getattr(self, METHODS[request.kind])(request.subject, stop)
            return write_rfq_files(self.create_context(request.subject, stop), request, answer)
        except InputError as error:
            raise error.prefix_fields(request.kind) from None
