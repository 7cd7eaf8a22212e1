"""Timing helpers, and the reporting of targets."""

import argparse
import statistics
import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any

SUCCESS_EXIT_CODES = (0, 1)
"""Exit codes of a completed run. 1 means that some rows are infeasible."""

options = argparse.Namespace(baseline=None, largest=False)
"""The command line of `make bench`."""

missed_targets: list[str] = []


def measure_seconds(work: Callable[[], Any]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def measure_interleaved(
    variants: Mapping[str, Callable[[Any], Any]], inputs: Sequence[Any], rounds: int = 3
) -> dict[str, list[float]]:
    """Return each variant's times in ms over `inputs`. Variants alternate, so that machine load affects all equally."""
    for variant in variants.values():
        for each in inputs[:10]:
            variant(each)
    times_ms: dict[str, list[float]] = {name: [] for name in variants}
    for _ in range(rounds):
        for start in range(0, len(inputs), 20):
            for name, variant in variants.items():
                for each in inputs[start : start + 20]:
                    started = time.perf_counter()
                    variant(each)
                    times_ms[name].append(1000 * (time.perf_counter() - started))
    return times_ms


def report_medians(times_ms: Mapping[str, list[float]]) -> dict[str, float]:
    """Print each variant's median and p99, and return the medians."""
    for name, times in times_ms.items():
        p99 = statistics.quantiles(times, n=100, method="inclusive")[98]
        print(f"  {name:44} median {statistics.median(times):8.2f} ms   p99 {p99:8.2f} ms")
    return {name: statistics.median(times) for name, times in times_ms.items()}


def check_target(name: str, value: float, *, at_least: float | None = None, at_most: float | None = None) -> None:
    is_met = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
    bound = f"at least {at_least:g}" if at_least is not None else f"at most {at_most:g}"
    print(f"  {'met   ' if is_met else 'MISSED'} {name}: {value:.2f} ({bound})", flush=True)
    if not is_met:
        missed_targets.append(name)
