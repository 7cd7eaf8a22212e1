"""The rows of delimited text."""

import csv
import re
from collections.abc import Iterator

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.tables.grid import Row
from gearfit.files.tables.source import Source

DELIMITERS = (",", ";", "\t", "|")
SPACE_DELIMITERS = ("  ", " ")

_SPACED_CELL = re.compile(r'"[^"]*"|(?:\[[^\]]{0,40}\]|\([^)]{0,40}\)|\S)+')


def iter_delimited_rows(source: Source, delimiter: str) -> Iterator[Row]:
    """Yield the non-empty rows of `source`."""
    lines, number = source.iter_lines(), 0
    rows: Iterator[list[str]]
    if delimiter in SPACE_DELIMITERS:
        rows = (_split_spaced_line(line, delimiter) for line in lines)
    else:
        rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for number, cells in enumerate(rows, 1):
            if any(map(str.strip, cells)):
                yield Row(number, cells)
    except csv.Error as error:
        reason = str(error)
        message = t"is not valid CSV ({reason}); close each quoted cell, and double any quote inside it"
        raise InputError(f"{source.name}, row {number + 1}", Message("invalid_csv", message)) from None


def _split_spaced_line(line: str, delimiter: str) -> list[str]:
    """Split `line` at single spaces, keeping a bracketed unit with its heading, or at runs of two or more.

    >>> _split_spaced_line('# time [s]  "motor speed" (rpm)', " "), _split_spaced_line("Peak torque   Speed", "  ")
    (['time [s]', 'motor speed (rpm)'], ['Peak torque', 'Speed'])
    """
    line = line.strip().removeprefix("# ").removeprefix("% ")  # NumPy and MATLAB mark a header like this.
    if delimiter != " ":
        return [cell.strip() for cell in line.replace("\t", " ").split(delimiter) if cell.strip()]
    if '"' not in line and "[" not in line and "(" not in line:
        return line.split()
    cells: list[str] = []
    for word in _SPACED_CELL.findall(line):
        if word[0] in "[(" and cells and cells[-1][:1] not in "[(-":
            cells[-1] += f" {word}"
        else:
            cells.append(word.strip('"'))
    return cells
