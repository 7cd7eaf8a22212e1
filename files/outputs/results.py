"""The result columns that are appended to the input's columns."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from gearfit.files.outputs.sheets import CsvStyle, Sheet
from gearfit.files.tables.grid import RESULT_PREFIX, Row, Table
from gearfit.solver.spec.answers import Candidate
from gearfit.solver.spec.enums import CheckStatus

CANDIDATE_COLUMNS = (
    *("order_code", "verdict", "gearbox_code", "adapter_code", "motor", "ratio", "mass_kg", "price"),
    *("tightest_check", "utilization", "to_confirm", "drive_torque_limit_nm"),
    *("maker", "motor_utilization", "inertia_ratio", "motor_note", "drive_limit_note", "order_note", "confirm_note"),
)
_UNREAD_LINES = "Sheet notes"


def build_candidate_cells(candidate: Candidate | None) -> dict[str, Any]:
    if candidate is None:
        return {}
    copied: tuple[str, ...] = ("order_code", "gearbox_code", "adapter_code", "motor", "ratio", "mass_kg", "price")
    copied += ("maker", "motor_note", "drive_limit_note", "order_note")
    return {name: getattr(candidate, name) for name in copied} | {
        "verdict": candidate.verdict.word,
        "tightest_check": candidate.tightest_rule,
        "utilization": None if candidate.margin is None else round(1 - candidate.margin, 3),
        "to_confirm": ", ".join(candidate.confirm_rules),
        "confirm_note": " ".join(dict.fromkeys(_iter_confirm_notes(candidate))),
        "drive_torque_limit_nm": _round_drive_limit_nm(candidate),
        "motor_utilization": candidate.motor_utilization and round(candidate.motor_utilization, 3),
        "inertia_ratio": candidate.inertia_ratio and round(candidate.inertia_ratio, 2),
    }


def _iter_confirm_notes(candidate: Candidate) -> Iterator[str]:
    return (check.note for check in candidate.checks if check.status is CheckStatus.CONFIRM and check.note)


def _round_drive_limit_nm(candidate: Candidate) -> float | None:
    """Round the drive's limit down to 0.01 Nm, unless that is below the torque that the cycle needs."""
    if (limit_nm := candidate.drive_torque_limit_nm) is None:
        return None
    rounded_nm = int(limit_nm * 100 + 1e-6) / 100
    return rounded_nm if rounded_nm >= (candidate.motor_torque_nm or 0) else limit_nm


def build_result_sheet(table: Table, columns: Sequence[str], results: Iterable[tuple[Row, dict[str, Any]]]) -> Sheet:
    """Append `columns` to `table`, in place of an earlier run's results. The input's columns and row order stay."""
    input_indices = [
        index for index, heading in enumerate(table.headings) if not heading.casefold().startswith(RESULT_PREFIX)
    ]
    carried = {_UNREAD_LINES: table.unread_lines} if table.unread_lines else {}
    if table.skipped_rows:
        unanswered = ((row, dict[str, Any]()) for row in table.skipped_rows)
        results = heapq.merge(results, unanswered, key=lambda each: each[0].number)

    def iter_rows() -> Iterator[list[Any]]:
        for row, result in results:
            yield [*(row.cells[index] for index in input_indices), *carried.values(), *map(result.get, columns)]

    own = [*(table.headings[index] for index in input_indices), *carried]
    parsers = {new: table.number_parsers[old] for new, old in enumerate(input_indices) if old in table.number_parsers}
    return Sheet("Axes", [*own, *(RESULT_PREFIX + name for name in columns)], iter_rows(), number_parsers=parsers)


def derive_csv_style(table: Table, decimal_mark: str | None) -> CsvStyle:
    """Return the input's delimiter and decimal mark, with a byte-order mark if it came from a spreadsheet."""
    has_commas = decimal_mark == "," or (decimal_mark is None and table.delimiter == ";")
    delimiter = table.delimiter or ","
    if delimiter.strip(" :") == "":  # result cells contain spaces and colons
        delimiter = ";" if has_commas else ","
    is_workbook = table.is_grid and not table.delimiter
    from_a_spreadsheet = is_workbook or delimiter == ";" or table.encoding not in ("", "utf-8")
    return CsvStyle(
        delimiter, "," if has_commas and table.delimiter else ".", "utf-8-sig" if from_a_spreadsheet else "utf-8"
    )
