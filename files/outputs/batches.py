"""Size a table of independent axes, row by row."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from gearfit.catalog.errors import InputError, Violation
from gearfit.files.outputs.results import CANDIDATE_COLUMNS, build_candidate_cells
from gearfit.files.readers.axes import AxisReader
from gearfit.files.tables.grid import Row
from gearfit.solver.spec.answers import RATIO_NOT_PINNED, SelectBatchResponse
from gearfit.solver.spec.enums import AuditState
from gearfit.solver.spec.requests import SelectBatchRequest
lazy from gearfit.solver import Configurator

_ORDER_LINE_COLUMNS = ("article_number", "supplier")
BATCH_COLUMNS = (
    *("status", *CANDIDATE_COLUMNS, "audit", "better_order_code", "message", "catalog_version", "assumed"),
    *(*_ORDER_LINE_COLUMNS, "currency"),
)
ERROR, NOTHING_FITS, SIZED = "error", "nothing fits", "sized"


@dataclass
class BatchJob:
    """Convert input rows to result cells. Parsing runs in the workers too, so that it is no bottleneck."""

    axes: AxisReader
    defaults: dict[str, Any]
    """Request fields for the rows that do not state them."""

    def __call__(self, configurator: Configurator, rows: Sequence[Row]) -> list[dict[str, Any]]:
        """Run each stage on all `rows` before the next, which keeps that stage's code in the CPU cache."""
        requests = list(map(self.build_request, rows))
        answers = iter(configurator.select_brief_rows([each for each in requests if not isinstance(each, dict)]))
        return [
            each if isinstance(each, dict) else self.build_result(row, next(answers))
            for row, each in zip(rows, requests, strict=True)
        ]

    def build_request(self, row: Row) -> SelectBatchRequest | dict[str, Any]:
        """Return the request of `row`, or its error result if it is invalid."""
        try:
            data, attributes = self.axes.read_request(row)
            code = attributes.get("order_code") or attributes.get("pin", "")
            try:
                return SelectBatchRequest.parse(
                    {"request": self.defaults | data | {"limit": 1}, "installed_order_code": code}
                )
            except InputError as error:
                raise self.axes.locate_error(row.number, error) from None
        except InputError as error:
            return self._build_error_result(error)

    def build_result(self, row: Row, answer: SelectBatchResponse) -> dict[str, Any]:
        if answer.response is None:
            error = InputError.from_violations(
                Violation(violation.field, violation.message) for violation in answer.errors
            )
            return self._build_error_result(self.axes.locate_error(row.number, error))
        response, audit = answer.response, answer.audit
        keeps_installed = audit and audit.state in (AuditState.GOOD, AuditState.CONFIRM)
        best = audit.installed if audit and keeps_installed else next(iter(response.candidates), None)
        result = build_candidate_cells(best) | {"catalog_version": response.catalog_version}
        result["assumed"] = " ".join(response.assumptions)
        result["currency"] = response.currency if best and best.price is not None else ""
        for name in _ORDER_LINE_COLUMNS:
            texts = [getattr(line, name) for line in best.order_lines] if best else []
            result[name] = "; ".join(text or "-" for text in texts) if any(texts) else ""
        messages = [audit.message] if audit else []
        if response.candidates and RATIO_NOT_PINNED in response.assumptions:
            messages.append(RATIO_NOT_PINNED)
        if diagnosis := response.diagnosis:
            messages += [conflict.message for conflict in diagnosis.conflicts[:1]]
            messages += [
                f"{repair.message} Result: {repair.order_code}." for repair in diagnosis.repairs[:1]
            ] or diagnosis.advice
        if audit:
            result |= {"audit": audit.state.word, "better_order_code": audit.better_order_code}
        return result | {"status": SIZED if best else NOTHING_FITS, "message": " ".join(messages)}

    def _build_error_result(self, error: InputError) -> dict[str, Any]:
        descriptions = (str(violation).removeprefix(f"{self.axes.table_name}, ") for violation in error.violations)
        return {"status": ERROR, "message": " | ".join(descriptions)}
