"""`gearfit bom` on 10,000 and 100,000 rows, as CSV and as a workbook, from start to exit."""

import subprocess
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from benchmarks.measure import SUCCESS_EXIT_CODES, check_target
from tests.support.boms import build_bom_rows, encode_csv, encode_xlsx, generate_tree
from tests.support.processes import GEARFIT, WHOLE_CATALOG, build_environment


def measure_audit(bill: Path) -> tuple[float, float]:
    """Return the duration in seconds and the peak RSS in MB of auditing `bill`."""
    result = bill.with_stem("audited")
    started, peak_bytes = time.perf_counter(), 0
    arguments = [*GEARFIT, "bom", str(bill), "-o", str(result)]
    command = psutil.Popen(arguments, stdout=subprocess.DEVNULL, env=build_environment(WHOLE_CATALOG))
    while command.poll() is None:
        with suppress(psutil.Error):
            peak_bytes = max(peak_bytes, command.memory_info().rss)
        time.sleep(0.02)
    seconds = time.perf_counter() - started
    assert command.returncode in SUCCESS_EXIT_CODES, f"{bill.name} failed"
    assert result.stat().st_size > bill.stat().st_size
    print(f"  {bill.name:44} {seconds:8.1f} s {peak_bytes / 1e6:6.0f} MB", flush=True)
    return seconds, peak_bytes / 1e6


def run() -> None:
    with tempfile.TemporaryDirectory() as directory:
        for suffix, layout, write in (
            ("csv", "parents", encode_csv),
            ("xlsx", "outline", lambda rows: encode_xlsx(BOM=rows)),
        ):
            measurements = []
            for count in (10_000, 100_000):
                bill = Path(directory, f"{count} rows by {layout}.{suffix}")
                bill.write_bytes(write(build_bom_rows(generate_tree(1, count), layout)))
                measurements.append(measure_audit(bill))
            (small_s, _), (large_s, large_mb) = measurements
            check_target(f"{suffix}: time, 100,000 / 10,000 rows", large_s / small_s, at_most=11)
            check_target(f"{suffix}: MB for 100,000 rows", large_mb, at_most=500)
