"""The Python names that docs/api.md offers import from where they were released, with the arguments they had."""

import importlib
import inspect

import pytest

NAMES = {
    "gearfit.solver": "Configurator",
    "gearfit.solver.stop": "Stop OutOfTimeError",
    "gearfit.catalog": "Catalog InputError Violation load_catalog",
    "gearfit.catalog.errors": "InputError VersionMismatchError",
    "gearfit.catalog.schema": "InputStyle Motor OutputShaft",
    "gearfit.files.workbench": "Workbench",
    "gearfit.server.client": "Client ServerError",
    "gearfit.solver.spec.requests": "AxisGroup CheckRequest Choices FindReplacementsRequest ListMotorsRequest "
    "ListOptionsRequest ListSeriesRequest OptimizeMachineRequest OptimizeWorkbookRequest Pin PriceItem PriceList "
    "RenderReportRequest SelectBatchRequest SelectRequest",
    "gearfit.solver.spec.axis": "Axis Cycle MotorFilter MotorOnly Requirements Segment Service ShaftLoad Steady",
    "gearfit.solver.spec.mechanisms": "BallScrew Belt Move RackAndPinion RotaryTable",
    "gearfit.solver.spec.enums": "AuditState AxialDirection CheckStatus MoveProfile OptionState Ranking Sameness "
    "SolveStatus Verdict",
    "gearfit.solver.spec.answers": "Audit Candidate Change CheckResponse Conflict Diagnosis Difference FieldError "
    "FindReplacementsResponse Headroom LoadSummary NearMiss RenderReportResponse Repair Replacement RuleCheck "
    "SelectBatchResponse SelectResponse Term",
    "gearfit.solver.spec.listings": "FigureRange ListMotorsResponse ListOptionsResponse ListSeriesResponse MotorInfo "
    "OptionField OptionValue SeriesInfo",
    "gearfit.solver.spec.machine_answers": "Assignment CurvePoint MachineTotals OptimizeMachineResponse "
    "OptimizeWorkbookResponse PurchaseLine UnsolvedAxis",
}
CALLS = ["select", "check", "optimize_machine", "list_options", "find_replacements", "list_series", "list_motors"]
FILE_CALLS = ["render_report", "optimize_workbook"]
ARGUMENTS = {
    "gearfit.catalog:load_catalog": "folders built_in",
    "gearfit.solver:Configurator": "catalog price_list",
    "gearfit.solver:Configurator.select_batch": "self rows",
    "gearfit.solver:Configurator.select_row": "self row stop",
    "gearfit.server.client:Client": "address token tls ca_cert client_cert client_key timeout_s retries",
    "gearfit.server.client:Client.select_batch": "self rows",
    **{f"gearfit.solver:Configurator.{call}": "self request stop" for call in CALLS},
    **{f"gearfit.files.workbench:Workbench.{call}": "self request stop" for call in CALLS + FILE_CALLS},
    **{f"gearfit.server.client:Client.{call}": "self request" for call in CALLS + FILE_CALLS},
}


@pytest.mark.parametrize("module", NAMES)
def test_released_names_import(module):
    assert [name for name in NAMES[module].split() if not hasattr(importlib.import_module(module), name)] == []


def test_released_arguments_keep_their_names_and_positions():
    for path, arguments in ARGUMENTS.items():
        module, _, name = path.partition(":")
        found = importlib.import_module(module)
        for step in name.split("."):
            found = getattr(found, step)
        released, now = arguments.split(), list(inspect.signature(found).parameters.values())
        assert [each.name for each in now[: len(released)]] == released, path
        assert all(each.default is not each.empty for each in now[len(released) :]), path
