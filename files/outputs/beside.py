"""Results beside the input's rows, in the input's workbook if there is one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from gearfit.files.outputs.amended import AmendedSheet, can_be_amended
from gearfit.files.outputs.results import build_result_sheet
from gearfit.files.outputs.sheets import Sheet
from gearfit.files.tables.grid import RESULT_PREFIX, Row, Table
from gearfit.files.tables.source import Source


def build_amended_sheet(
    source: Source, table: Table, columns: Sequence[str], results: Iterable[tuple[Row, dict[str, Any]]]
) -> Sheet:
    """Return `table` with the result `columns`. A writer iterates `results` once, for the rows or the original."""
    sheet = build_result_sheet(table, columns, results)
    if not can_be_amended(source):
        return sheet
    cells = ((row.number, [*map(result.get, columns)]) for row, result in results)
    return replace(sheet, original=AmendedSheet(source, table, [RESULT_PREFIX + name for name in columns], cells))
