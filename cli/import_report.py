"""The output of `gearfit catalog import`: the column bindings and, after a failure, the command to run next."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from gearfit.catalog.errors import InputError, truncate_violations
from gearfit.cli.field_flags import render_violation
from gearfit.cli.questions import print_questions
from gearfit.cli.terminal import Terminal, escape_control_characters
from gearfit.files.readers.catalog import PartList
from gearfit.files.tables.cells import has_unit
from gearfit.files.tables.grid import Row, format_cell, is_blank
from gearfit.files.tables.schema import Column
from gearfit.files.tables.units import IDENTITY, find_conversion, format_unit

_MAX_SAMPLE_LENGTH = 24
_MAX_VIOLATION_COUNT = 20


def print_columns(parts: PartList) -> None:
    """Print each column with a sample, its field, the sample's value and where its unit comes from."""
    columns = {column.index: column for column in parts.reader.columns.values()}
    rows, lines = list(parts.reader.select_entries(parts.table).iter_rows()), []
    for index, heading in enumerate(parts.table.headings):
        row = next((row for row in rows if not is_blank(row.cells[index])), None)
        sample = _format_sample(row.cells[index]) if row else ""
        if column := columns.get(index):
            lines.append(
                [heading, sample, column.spec.path, *(_describe_value(parts, column, row) if row else ("", ""))]
            )
        elif heading or sample:
            lines.append([parts.table.get_reference(index), sample, "not read", "", ""])
    Terminal().print_table(["column", "sample", "read as", "value", "unit"], lines)


def _describe_value(parts: PartList, column: Column, row: Row) -> tuple[str, str]:
    try:
        value = parts.reader.read_cell(row, column.spec.path)
    except InputError:
        return "?", ""
    if value is None:
        return "not stated", ""
    text = f"{_format_sample(value)} {format_unit(column.spec.path)}".strip()
    if column.spec.unit and not column.unit and not has_unit(row.cells[column.index]):
        return text, "assumed"
    return text, "" if find_conversion(column.unit, column.spec.unit) == IDENTITY else f"from {column.unit}"


def _format_sample(value: Any) -> str:
    text = f"{value:.6g}" if isinstance(value, float) else format_cell(value)
    return text if len(text) <= _MAX_SAMPLE_LENGTH else text[: _MAX_SAMPLE_LENGTH - 1] + "…"


def print_obstacles(parts: PartList, stated_kind: str, existing_file: Path | None, *, skip_bad_rows: bool) -> bool:
    """Print all that prevents the import to standard error, with the next command. Return whether there is any."""
    problems, flags = list[str](), list[str]()
    if parts.kind != stated_kind:
        problems.append(f"{parts.table.name}: looks like a list of {parts.kind}; pass --kind {parts.kind}")
        flags += ["--kind", parts.kind]
    if parts.row_violations and not (skip_bad_rows and parts.entries):
        problems += map(render_violation, truncate_violations(parts.row_violations, _MAX_VIOLATION_COUNT))
        if not skip_bad_rows and (parts.entries or parts.questions):
            problems.append(f"{parts.table.name}: correct these rows, or pass --skip-bad-rows")
            flags.append("--skip-bad-rows")
    if existing_file:
        problems.append(f"{existing_file}: already exists and may have been edited; pass --force to replace it")
        flags.append("--force")
    if not problems and not parts.questions:
        return False
    with redirect_stdout(sys.stderr):
        print_columns(parts)
        print("\nNothing was written.")
        for problem in problems:
            print(escape_control_characters(f"gearfit: {problem}"))
    print_questions(parts.questions, flags)
    return True
