"""Reading 100,000 axes from CSV and XLSX, compared with release 1.0.0."""

import csv
import subprocess
import sys
import tempfile
from pathlib import Path

import xlsxwriter

from benchmarks.large_files import write_axes
from benchmarks.measure import check_target
from benchmarks.revisions import Revision

RELEASE = "b7b169b"
ROW_COUNT = 100_000


def convert_to_workbook(table: Path) -> Path:
    with table.open() as text, xlsxwriter.Workbook(table.with_suffix(".xlsx"), {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for index, cells in enumerate(csv.reader(text)):
            sheet.write_row(index, 0, cells)
    return table.with_suffix(".xlsx")


def measure_reading(revision: Revision, path: Path) -> list[float]:
    """Return the CPU seconds and the peak RSS in MB."""
    command = [sys.executable, "-P", str(Path(__file__).with_name("reading_worker.py")), str(path)]
    return [*map(float, subprocess.check_output(command, env=revision.environment).split())]


def run() -> None:
    revisions = Revision(RELEASE), Revision(None)
    with tempfile.TemporaryDirectory() as directory:
        table = write_axes(Path(directory, "axes.csv"), ROW_COUNT)
        for path in (table, convert_to_workbook(table)):
            (old_s, old_mb), (new_s, new_mb) = (measure_reading(revision, path) for revision in revisions)
            print(f"  {path.name:10} {old_s:5.1f} s {old_mb:4.0f} MB -> {new_s:5.1f} s {new_mb:4.0f} MB", flush=True)
            check_target(f"{path.name}: time / release", new_s / old_s, at_most=1)
            check_target(f"{path.name}: memory / release", new_mb / old_mb, at_most=1)
