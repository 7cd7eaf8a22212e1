"""Convert a machine's response to sheets."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import astuple
from typing import Any

from gearfit.files.outputs.beside import build_amended_sheet
from gearfit.files.outputs.results import CANDIDATE_COLUMNS, build_candidate_cells
from gearfit.files.outputs.sheets import Sheet
from gearfit.files.readers.machines import MachineFile
from gearfit.files.schemas.axes import AXES_SHEETS
from gearfit.files.tables.grid import Row, Table
from gearfit.files.tables.source import Source
from gearfit.solver.spec.machine_answers import MachineTotals, OptimizeMachineResponse, PurchaseLine
from gearfit.solver.spec.requests import OptimizeMachineRequest

_RESULT_SHEETS = ("Purchase", "Totals", "Curve")
_MAX_CELL_LENGTH = 30_000
_COLUMNS = ("status", *CANDIDATE_COLUMNS, "order_code_alone", "message", "catalog_version", "assumed")


def _copy_other_sheets(source: Source, axes: Table) -> Iterator[Sheet]:
    """Yield the values of the workbook's other sheets, so that the result is a complete input."""
    reserved_names = {name.casefold() for name in (AXES_SHEETS[0], *_RESULT_SHEETS)}
    for name in source.sheet_names:
        if name != axes.sheet and name.casefold() not in reserved_names:
            yield Sheet(name, (), _iter_cells(source, name), is_copy=True)


def _iter_cells(source: Source, sheet: str) -> Iterator[list[Any]]:
    """Yield the cells of each row from the first, including the empty rows."""
    cells_by_number = {row.number: row.cells for row in source.read_sheet(sheet).rows}
    yield from (cells_by_number.get(number, []) for number in range(1, max(cells_by_number, default=0) + 1))


def build_machine_sheets(
    machine: MachineFile, request: OptimizeMachineRequest, answer: OptimizeMachineResponse
) -> list[Sheet]:
    conflict_text = " ".join(conflict.message for conflict in answer.conflicts)
    results: dict[str, dict[str, Any]] = defaultdict(lambda: {"status": answer.status.word, "message": conflict_text})
    for axis in answer.unsolved_axes:
        results[axis.axis_name] = {"status": "nothing fits", "message": axis.reason}
    for each in answer.assignments:
        results[each.axis_name] = build_candidate_cells(each.candidate) | {
            "status": "sized",
            "order_code_alone": each.order_code_alone,
            "assumed": " ".join(each.assumptions),
        }
    rows: list[tuple[Row, dict[str, Any]]] = [
        (row, results[name] | {"catalog_version": answer.catalog_version})
        for row, name in zip(machine.table.iter_rows(), request.axis_names, strict=True)
    ]
    lines = [
        [*(vars(line) | {"axis_names": ", ".join(line.axis_names)[:_MAX_CELL_LENGTH]}).values()]
        for line in answer.purchase_lines
    ]
    sheets = [
        build_amended_sheet(machine.source, machine.table, _COLUMNS, rows),
        Sheet("Purchase", list(PurchaseLine.__dataclass_fields__), lines),
        Sheet("Totals", ["figure", "this machine", "each axis alone"], list(_iter_total_rows(answer))),
    ]
    points = [[*astuple(point.totals), point.status.word] for point in answer.curve]
    sheets.append(Sheet("Curve", [*MachineTotals.__dataclass_fields__, "status"], points, only_to_replace=not points))
    return [*sheets, *_copy_other_sheets(machine.source, machine.table)]


def _iter_total_rows(answer: OptimizeMachineResponse) -> Iterator[list[Any]]:
    yield ["status", answer.status.word]
    yield from (["nothing fits, so left out", axis.axis_name] for axis in answer.unsolved_axes)
    if answer.assignments:
        yield ["proof", answer.proof]
    if answer.gap_objective:
        yield [f"gap in {answer.gap_objective}", answer.gap]
    for name in MachineTotals.__dataclass_fields__:
        yield [name, *(getattr(totals, name, None) for totals in (answer.totals, answer.totals_alone))]
    yield from ([name, getattr(answer, name)] for name in ("saving", "currency", "catalog_version", "price_version"))
    yield from (["note", text] for text in (*(conflict.message for conflict in answer.conflicts), *answer.assumptions))
    yield from (["price code that matches nothing", code] for code in answer.unmatched_price_codes)
