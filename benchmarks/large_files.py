"""`gearfit batch` on 1,000 and 10,000 rows (largest: ten times that), and a trace of a million samples."""

import random
import subprocess
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil

from benchmarks import measure
from benchmarks.measure import SUCCESS_EXIT_CODES, check_target
from tests.support.processes import GEARFIT, build_environment


def measure_command(name: str, *arguments: object) -> tuple[float, float]:
    """Run the command, and return its duration in seconds and the peak RSS in MB of its largest process."""
    started, peak_bytes = time.perf_counter(), 0
    command = psutil.Popen(
        [*GEARFIT, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=build_environment()
    )
    while command.poll() is None:
        with suppress(psutil.Error):
            peak_bytes = max(peak_bytes, *(each.memory_info().rss for each in (command, *command.children())))
        time.sleep(0.1)
    assert command.returncode in SUCCESS_EXIT_CODES, f"{name} failed"
    seconds = time.perf_counter() - started
    print(f"  {name:44} {seconds:8.1f} s {peak_bytes / 1e6:6.0f} MB", flush=True)
    return seconds, peak_bytes / 1e6


def write_axes(path: Path, count: int) -> Path:
    rng = random.Random(1)
    with path.open("w") as table:
        table.write("item,motor,speed,torque,peak torque,acceleration time,run time,pause\n")
        for number in range(count):
            peak, motor = rng.uniform(10, 400), rng.choice(("NX320", "NX420", "NX620"))
            table.write(
                f"{number},{motor},{rng.randint(20, 250)},{peak / 4:.1f},{peak:.1f},0.2,{rng.uniform(0.2, 2):.2f},1.5\n"
            )
    return path


def write_trace(path: Path) -> Path:
    time_s, rng = np.arange(1_000_000) / 1000, np.random.default_rng(1)
    speed = np.interp(time_s % 2.2, [0, 0.2, 0.8, 1], [0, 250, 250, 0]) + rng.normal(0, 1, len(time_s))
    torque = np.array([85, 15, -60, 0])[np.searchsorted([0.2, 0.8, 1], time_s % 2.2)] + rng.normal(0, 0.5, len(time_s))
    np.savetxt(path, np.column_stack([time_s, speed, torque]), "%.4f", ",", header="time,speed,torque", comments="")
    return path


def run() -> None:
    with tempfile.TemporaryDirectory() as name:
        directory = Path(name)
        trace_mb = measure_command(
            "a trace of 1,000,000 samples", "select", "--trace", write_trace(directory / "trace.csv")
        )[1]
        check_target("trace, MB", trace_mb, at_most=1000)

        def measure_batch(count: int, workers: int) -> tuple[float, float]:
            flags = (write_axes(directory / "axes.csv", count), "--workers", workers, "-o", directory / "sized.csv")
            return measure_command(f"{count:,} rows, --workers {workers}", "batch", *flags)

        row_count = 10_000 if measure.options.largest else 1000
        (small_s, small_mb), (large_s, large_mb) = measure_batch(row_count, 2), measure_batch(10 * row_count, 2)
        if measure.options.largest:
            # In this order, a machine that gets steadily faster or slower favours neither.
            one, two, two_again, one_again = (measure_batch(25_000, workers)[0] for workers in (1, 2, 2, 1))
            check_target("two cores / one", (one + one_again) / (two + two_again), at_least=1.7)
    check_target("time for ten times the rows", large_s / small_s, at_most=11)
    check_target("memory for ten times the rows", large_mb / small_mb, at_most=1.1)
    check_target("MB in a process", large_mb, at_most=500)
