"""The unary calls of the API. gRPC, HTTP, the OpenAPI document and the client all read this table."""

from dataclasses import dataclass

from gearfit.catalog.records import Record
from gearfit.solver.spec import answers, boms, exports, listings, machine_answers, requests, traces

SERVICE = "gearfit.v1.ConfiguratorService"


@dataclass(frozen=True)
class Call:
    method: str
    """The method's name on `Workbench` and `Client`."""
    request: type[Record]
    response: type
    is_long: bool = False

    @property
    def rpc(self) -> str:
        return self.method.title().replace("_", "")

    @property
    def route(self) -> str:
        return "/v1/" + self.method.replace("_", "-")


CALLS = {
    call.method: call
    for call in (
        Call("select", requests.SelectRequest, answers.SelectResponse),
        Call("check", requests.CheckRequest, answers.CheckResponse),
        Call(
            "optimize_machine", requests.OptimizeMachineRequest, machine_answers.OptimizeMachineResponse, is_long=True
        ),
        Call(
            "optimize_workbook",
            requests.OptimizeWorkbookRequest,
            machine_answers.OptimizeWorkbookResponse,
            is_long=True,
        ),
        Call("audit_bom", boms.AuditBomRequest, boms.AuditBomResponse, is_long=True),
        Call("read_trace", traces.ReadTraceRequest, traces.ReadTraceResponse, is_long=True),
        Call("list_options", requests.ListOptionsRequest, listings.ListOptionsResponse),
        Call("find_replacements", requests.FindReplacementsRequest, answers.FindReplacementsResponse),
        Call("render_report", requests.RenderReportRequest, answers.RenderReportResponse, is_long=True),
        Call("export_aas", exports.ExportAasRequest, exports.ExportAasResponse, is_long=True),
        Call("write_rfq", exports.WriteRfqRequest, exports.WriteRfqResponse, is_long=True),
        Call("list_series", requests.ListSeriesRequest, listings.ListSeriesResponse),
        Call("list_motors", requests.ListMotorsRequest, listings.ListMotorsResponse),
    )
}
