"""Machine optimization on the built-in catalog: call time relative to a selection, and search time against HiGHS."""

import math
import multiprocessing
import random
import statistics
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from benchmarks import measure
from benchmarks.measure import check_target, measure_seconds
from benchmarks.unreduced import HighsResult, Mip, build_unreduced_mip, count_options, solve_with_highs
from gearfit.catalog.messages import to_message
from gearfit.solver import Configurator
from gearfit.solver.machine.axes import AxisSizer
from gearfit.solver.machine.measures import expand_objectives
from gearfit.solver.machine.optimize import SizingProgress, build_machine, resolve_machine_objectives
from gearfit.solver.machine.search import MachineSearch
from gearfit.solver.spec.requests import OptimizeMachineRequest
from gearfit.solver.stop import Stop
from tests.support.axes import generate_axes
from tests.support.prices import generate_catalog_prices

SEEDS = (1, 2, 3, 4, 5)
LIMIT_S = 20
# HiGHS's time limit is this multiple of our search time, with this minimum.
HIGHS_FACTOR, MIN_HIGHS_S = 4, 2


class Scenario(NamedTuple):
    axes: int
    chooses_motors: bool
    max_selections: int

    def __str__(self) -> str:
        return f"{self.axes} axes with {'their' if self.chooses_motors else 'given'} motors"


SCENARIOS = (Scenario(12, True, 400), Scenario(40, True, 2000), Scenario(300, False, 900))
SMALL = SCENARIOS[-1]._replace(axes=20)


class Run(NamedTuple):
    selections: float
    """The call's duration divided by that of a plain selection."""
    call_s: float
    search_s: float
    proof: str
    """Empty if every objective is proven optimal."""
    cents: int | None
    options: int
    peak_mb: float
    mip: Mip


def build_request(configurator: Configurator, scenario: Scenario, seed: int, is_tight: bool) -> OptimizeMachineRequest:
    """Default objectives. With tight stock, each article has a few pieces for every hundred axes."""
    rng, count = random.Random(seed), scenario.axes
    axes = generate_axes(
        1000 * seed + count, 2 * count if scenario.chooses_motors else count, feasible=True, requirement_probability=0
    )
    if scenario.chooses_motors:
        axes = [axis | {"motor": None, "motor_filter": {}} for axis in axes if "motor_only" not in axis][:count]
    axes = [axis | {"quantity": rng.choice((1, 1, 2, 4))} for axis in axes]
    prices = generate_catalog_prices(
        configurator.catalog, seed, stock=(4 + count // 40, 8 + count // 12) if is_tight else None
    )
    settings = {"cost_per_distinct_part": 400, "time_limit_s": LIMIT_S}
    return OptimizeMachineRequest.parse({"axes": axes, "price_list": prices, **settings})


def measure_search(scenario: Scenario, is_tight: bool, seeds: Sequence[int] = SEEDS) -> list[Run]:
    """Measure each seed's call and search. Run this in a new process, so that its peak memory is its own."""
    configurator, plain_axes = Configurator(), generate_axes(11, 50, feasible=True, requirement_probability=0.1)

    def measure_plain_selections() -> list[float]:
        return [measure_seconds(lambda axis=axis: configurator.select({"axis": axis})) for axis in plain_axes]

    measure_plain_selections()
    requests, calls = [build_request(configurator, scenario, seed, is_tight) for seed in seeds], []
    for request in requests:
        before_s, started = measure_plain_selections(), time.perf_counter()
        answer = configurator.optimize_machine(request)
        call_s = time.perf_counter() - started
        assert not answer.unsolved_axes and not answer.conflicts
        proof = "" if answer.status.word == "optimal" else answer.assumptions[0]
        # HiGHS gets only the best-tier options, so a solution that needs others is not comparable.
        has_penalty = any(to_message(text).code == "preferred_drive_excluded" for text in answer.assumptions)
        cents = None if proof or has_penalty else round(100 * answer.totals.total_cost)
        calls.append((call_s / statistics.median(before_s + measure_plain_selections()), call_s, proof, cents))
    peak_mb, runs = _read_peak_mb(), []
    for request, (selections, call_s, proof, cents) in zip(requests, calls, strict=True):
        context = configurator.create_context(request)
        objectives = resolve_machine_objectives(context, request)
        machine = build_machine(context, request, AxisSizer(context, request, objectives), SizingProgress())
        started = time.perf_counter()
        is_proven = (
            not proof
            and MachineSearch(machine, expand_objectives(objectives), Stop(LIMIT_S)).find_optimum().status.word
            == "optimal"
        )
        search_s = time.perf_counter() - started if is_proven else math.inf
        runs.append(
            Run(
                selections,
                call_s,
                search_s,
                proof,
                cents,
                count_options(machine),
                peak_mb,
                build_unreduced_mip(machine),
            )
        )
    return runs


def _read_peak_mb() -> float:
    """Return this process's peak RSS. `getrusage` would include that of the parent process."""
    line = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    return int(line.split()[1]) * 1024 / 1e6


def report_run(scenario: Scenario, seed: int, run: Run, baseline: HighsResult) -> None:
    is_whole = run.mip.axes == scenario.axes
    if is_whole and None not in (run.cents, baseline.cents):
        assert run.cents == baseline.cents, f"seed {seed}: our least price is {run.cents}, and HiGHS's {baseline.cents}"
    baseline_text = f"{'no proof in ' if baseline.cents is None else ''}{baseline.seconds:.2f} s"
    baseline_text += "" if is_whole else f" for only {run.mip.axes} axes with {run.mip.options:,} options"
    print(
        f"    seed {seed}, {run.options:9,} options: call {run.call_s:5.2f} s = {run.selections:5,.0f} selections, "
        f"search {run.search_s:5.2f} s; HiGHS {baseline_text}",
        flush=True,
    )
    if run.proof:
        print(f"      NO PROOF. {run.proof}")
    elif run.selections > scenario.max_selections:
        print(f"      SLOW: over {scenario.max_selections:,} selections")
    if not run.proof and baseline.cents is not None and run.search_s > baseline.seconds / 3:
        print(f"      LOST: the search takes {run.search_s / baseline.seconds:.2f} of HiGHS's time")


def compare_with_highs(scenario: Scenario, is_tight: bool) -> None:
    name = f"{scenario}, {'tight stock' if is_tight else 'no stock limit'}"
    print(f"  {name}", flush=True)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        runs = pool.submit(measure_search, scenario, is_tight).result()
    highs_s = 0.0
    for seed, run in zip(SEEDS, runs, strict=True):
        baseline = solve_with_highs(run.mip, max(HIGHS_FACTOR * min(run.search_s, LIMIT_S), MIN_HIGHS_S))
        report_run(scenario, seed, run, baseline)
        highs_s += baseline.seconds
    selections = statistics.mean(math.inf if run.proof else run.selections for run in runs)
    check_target(f"{name}: plain selections to a proof, mean", selections, at_most=scenario.max_selections)
    # Where HiGHS was stopped or had fewer axes, the true ratio is lower.
    check_target(
        f"{name}: search / HiGHS, all seeds, or less", sum(run.search_s for run in runs) / highs_s, at_most=1 / 3
    )
    check_target(f"{name}: MB", runs[0].peak_mb, at_most=1000)


def check_agreement() -> None:
    """Check that both solvers find the same optimum on a machine that HiGHS can finish."""
    print(f"  {SMALL}, tight stock, to the end")
    (small,) = measure_search(SMALL, True, SEEDS[:1])
    report_run(SMALL, SEEDS[0], small, baseline := solve_with_highs(small.mip, 3 * LIMIT_S))
    assert small.cents == baseline.cents is not None


def run() -> None:
    check_agreement()
    for scenario in SCENARIOS if measure.options.largest else SCENARIOS[:1]:
        for is_tight in (False, True):
            compare_with_highs(scenario, is_tight)
