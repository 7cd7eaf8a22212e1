"""The same work on the working tree and on a baseline revision, in turns. Each request is sent once to each."""

import csv
import io
import random
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks import measure
from benchmarks.first_answers import KINDS, AxisData, generate_axis
from benchmarks.measure import SUCCESS_EXIT_CODES, check_target, measure_seconds
from benchmarks.revisions import CallResult, Revision, Worker
from gearfit.solver import Configurator
from tests.support.prices import generate_catalog_prices

MACHINE_TIME_LIMIT_S = 90
KEEPING_COSTS = {"cost_per_distinct_part": 3000, "cost_per_distinct_motor": 3000}
SIEMENS = {"motor_filter": {"maker": "Siemens"}}
LIBRARY_MOTORS = (
    *("AM8032-0D10-0000", "AM8043-0H10-0000", "AM8052-0J10-0000", "AM8053-0K11-0000", "AM8062-0L11-0000"),
    *("1FK7042-2AF71-1CH0", "1FK7060-2AF71-1CH0", "1FK7083-2AF71-1CH0"),
)

get_configurator = cache(Configurator)


class Pair(NamedTuple):
    baseline: CallResult
    current: CallResult


def get_seeds() -> range:
    return range(1, 6 if measure.options.largest else 3)


@cache
def generate_feasible_axes(seed: int, count: int, *, chooses_motor: bool) -> list[AxisData]:
    """Return mechanism axes that something fits, with a library motor or choosing among Siemens motors."""
    rng, axes = random.Random(seed), []
    while len(axes) < count:
        motor = SIEMENS if chooses_motor else {"motor": {"designation": rng.choice(LIBRARY_MOTORS)}}
        axis = generate_axis(rng, rng.choice(KINDS)) | motor
        if get_configurator().select({"axis": axis, "limit": 1}).candidates:
            axes.append(axis)
    return axes


def build_machine(seed: int, axis_count: int, *, chooses_motor: bool, has_tight_stock: bool = False) -> dict[str, Any]:
    rng = random.Random(seed)
    axes = generate_feasible_axes(1000 * seed + axis_count, axis_count, chooses_motor=chooses_motor)
    stock = (4 + axis_count // 40, 8 + axis_count // 12) if has_tight_stock else None
    return {
        "axes": [axis | {"quantity": rng.choice((1, 1, 2, 4))} for axis in axes],
        "price_list": generate_catalog_prices(get_configurator().catalog, seed, stock=stock),
        "time_limit_s": MACHINE_TIME_LIMIT_S,
    }


@contextmanager
def start_workers() -> Iterator[tuple[Worker, Worker]]:
    with Revision(measure.options.baseline).start_worker() as baseline, Revision(None).start_worker() as current:
        yield baseline, current


def compare_calls(name: str, method: str, requests: Sequence[dict[str, Any]], max_ratio: float) -> list[Pair]:
    """Check the ratio of the total times. A baseline call that ends at its time limit makes it an upper bound."""
    with start_workers() as workers:
        pairs = [Pair(*(worker.time_calls(method, [request]) for worker in workers)) for request in requests]
    for baseline, current in pairs if method in ("optimize_machine", "audit_bom") else ():
        print(
            f"    {baseline.seconds:6.1f} s {baseline.status}, now {current.seconds:6.2f} s {current.status}"
            f" ({current.cpu_seconds:.2f} s of CPU, {current.peak_mb:.0f} MB)"
        )
    baseline_s, current_s = (sum(result.seconds for result in results) for results in zip(*pairs, strict=True))
    print(f"  {name}, mean: {baseline_s / len(pairs):.3f} s, now {current_s / len(pairs):.3f} s")
    check_target(f"{name}: of the baseline's time", current_s / baseline_s, at_most=max_ratio)
    return pairs


def compare_machines(name: str, requests: Sequence[dict[str, Any]], max_ratio: float) -> list[Pair]:
    pairs = compare_calls(name, "optimize_machine", requests, max_ratio)
    check_target(f"{name}: unproven", sum(pair.current.status != "optimal" for pair in pairs), at_most=0)
    check_target(f"{name}: MB", pairs[-1].current.peak_mb, at_most=1000)
    return pairs


def check_early_machines(name: str, requests: Sequence[dict[str, Any]], optima: Sequence[CallResult]) -> None:
    """With a fifth of the time to the proof, or 2 s, the total must be near the optimum and the gap a true bound."""
    excesses = []
    with Revision(None).start_worker() as worker:
        for request, optimum in zip(requests, optima, strict=True):
            early = worker.time_calls("optimize_machine", [request | {"time_limit_s": max(optimum.seconds / 5, 2)}])
            excesses.append(early.total_cost / optimum.total_cost - 1 if early.total_cost else 1)
            assert not early.total_cost or early.total_cost * (1 - early.gap) <= optimum.total_cost + 0.01
    check_target(f"{name}: early total above the optimum, worst, %", 100 * max(excesses), at_most=3)


def run_keeping_costs() -> None:
    for axis_count in (12, 40) if measure.options.largest else (12,):
        name = f"{axis_count} axes choosing motors, keeping costs"
        requests = [build_machine(seed, axis_count, chooses_motor=True) | KEEPING_COSTS for seed in get_seeds()]
        check_early_machines(name, requests, [pair.current for pair in compare_machines(name, requests, 1 / 3)])


def run_counts() -> None:
    for axis_count in (12, 40) if measure.options.largest else (12,):
        machine = build_machine(1, axis_count, chooses_motor=True) | KEEPING_COSTS
        compare_machines(
            f"{axis_count} axes, a count first", [machine | {"objectives": ["distinct_parts", "price"]}], 0.5
        )
        compare_machines(f"{axis_count} axes, with the curve", [machine | {"with_curve": True}], 0.5)


def run_tight_stock() -> None:
    requests = [
        build_machine(seed, 300, chooses_motor=False, has_tight_stock=True) | {"cost_per_distinct_part": 400}
        for seed in get_seeds()
    ]
    pairs = compare_machines("300 axes, tight stock", requests, 0.5)
    worst_ratio = max(pair.current.seconds / pair.baseline.seconds for pair in pairs)
    check_target("300 axes, tight stock: worst seed, of the baseline's time", worst_ratio, at_most=0.5)


def run_headroom() -> None:
    axes = [*generate_feasible_axes(7, 12, chooses_motor=False), *generate_feasible_axes(8, 3, chooses_motor=True)]
    compare_calls("headroom of ten", "select", [{"axis": axis, "with_headroom": True} for axis in axes], 0.1)


def run_diagnosis() -> None:
    """A bound on mass or size is no conflict here: a gearbox without the value is confirm, and needs no diagnosis."""
    conflicts: list[AxisData] = [{"requirements": {"max_backlash_arcmin": 0.3}}, {"requirements": {"min_ratio": 400}}]
    conflicts.append({"torque_factor": 1000})
    for name, motors in (("Siemens motors", SIEMENS), ("all motors", {"motor_filter": {}})):
        axes = [axis | motors for axis in generate_feasible_axes(9, 10, chooses_motor=True)]
        requests = [{"axis": axis | conflicts[index % len(conflicts)]} for index, axis in enumerate(axes)]
        requests = [request for request in requests if not get_configurator().select(request).candidates]
        pairs = compare_calls(f"diagnosis among {name}", "select", requests, 1 / 3)
        assert all(result.status == "infeasible" for pair in pairs for result in pair), "each must be a diagnosis"
        requests = [{"axis": axis, "choices": {"ratio": 10}} for axis in axes]
        compare_calls(f"ListOptions among {name}", "list_options", requests, 1 / 3)


def format_csv(rows: Sequence[dict[str, Any]]) -> str:
    writer = csv.DictWriter(text := io.StringIO(), list({heading: None for row in rows for heading in row}))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def flatten_axis(axis: AxisData) -> dict[str, Any]:
    """Return the cells of a sheet's row, under the field paths that every revision reads."""
    cells = {}
    for name, value in axis.items():
        nested = (
            flatten_axis(value) if isinstance(value, dict) else {"": round(value, 4) if type(value) is float else value}
        )
        cells |= {f"{name}.{path}".rstrip("."): cell for path, cell in nested.items()}
    return cells


def run_bill() -> None:
    drive_count = 1000 if measure.options.largest else 200
    bill, loads = [{"Level": 0, "Item": "M", "Order code": "", "Qty": 1}], []
    for index, axis in enumerate(axes := generate_feasible_axes(10, drive_count, chooses_motor=False)):
        candidates = get_configurator().select({"axis": axis}).candidates
        gearbox = candidates[index % len(candidates)]
        code = "/".join(filter(None, (gearbox.gearbox_code, gearbox.adapter_code)))
        parts = ((1, f"A{index}", ""), (2, f"M{index}", gearbox.motor), (2, f"G{index}", code))
        bill += [{"Level": level, "Item": item, "Order code": code, "Qty": 1} for level, item, code in parts]
        loads.append({"Item": f"G{index}", **flatten_axis({name: axis[name] for name in axis if name != "motor"})})
    request = {
        "files": [{"name": "bill.csv", "content": format_csv(bill)}],
        "loads": {"name": "loads.csv", "content": format_csv(loads)},
        "price_list": generate_catalog_prices(get_configurator().catalog),
        **{"cost_per_distinct_part": 400, "time_limit_s": 30, "result": "none"},
    }
    with Revision(None).start_worker() as worker:
        selection_s = worker.time_calls("select", [{"axis": axis} for axis in axes[:200]]).seconds / 200
    name = f"a bill of {drive_count:,} drives"
    ((_, current),) = compare_calls(name, "audit_bom", [request], 1)
    check_target(f"{name}: unproven", current.status != "optimal", at_most=0)
    check_target(f"{name}: selections", current.seconds / selection_s, at_most=10 * drive_count)


def compare_commands(name: str, arguments: Sequence[object], round_count: int, max_ratio: float) -> None:
    def run_command(revision: Revision, arguments: Sequence[object]) -> None:
        command = [sys.executable, "-P", "-m", "gearfit.cli", *map(str, arguments)]
        result = subprocess.run(command, env=revision.environment, capture_output=True, text=True)
        assert result.returncode in SUCCESS_EXIT_CODES, result.stderr

    revisions = Revision(measure.options.baseline), Revision(None)
    for revision in revisions:  # compiles the bytecode
        run_command(revision, ["select", "--torque", 10, "--speed", 100])
    rounds = [
        [measure_seconds(lambda revision=revision: run_command(revision, arguments)) for revision in revisions]
        for _ in range(round_count)
    ]
    baseline_s, current_s = map(statistics.median, zip(*rounds, strict=True))
    print(f"  {name}: {baseline_s:.2f} s, now {current_s:.2f} s")
    check_target(f"{name}: of the baseline's time", current_s / baseline_s, at_most=max_ratio)


def run_batch() -> None:
    rng, row_count = random.Random(11), 10_000 if measure.options.largest else 2000
    rows = [
        {"Motor": rng.choice(LIBRARY_MOTORS), **flatten_axis(generate_axis(rng, rng.choice(KINDS)))}
        for _ in range(row_count)
    ]
    with tempfile.TemporaryDirectory() as directory:
        (path := Path(directory, "axes.csv")).write_text(format_csv(rows))
        compare_commands(f"a batch of {row_count:,} rows", ["batch", path, "-o", path.with_stem("sized")], 1, 0.5)


def run_start_up() -> None:
    arguments = ["select", "--torque", 20, "--speed", 150, "--motor", "1FK7042-2AF71-1CH0"]
    compare_commands("gearfit select, start to exit", arguments, 9, 0.6)


def run() -> None:
    for run_part in (
        run_start_up,
        run_headroom,
        run_diagnosis,
        run_batch,
        run_bill,
        run_keeping_costs,
        run_counts,
        run_tight_stock,
    ):
        run_part()
