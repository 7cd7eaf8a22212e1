"""Two replicas behind nginx (alone: `restarts`); then 50,000 mixed requests to one worker."""

import itertools
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from benchmarks import restarts
from benchmarks.measure import check_target
from gearfit.catalog import InputError
from gearfit.server.client import Client
from tests.support.axes import build_steady_axis, generate_axes
from tests.support.prices import generate_prices
from tests.support.processes import Server, post_json

REQUESTS, ROUNDS, MAX_DURATION_S = 50_000, 10, 1800


def build_mixed_calls(server: Server, client: Client) -> list[Callable[[], Any]]:
    prices, calls = generate_prices(), []

    def send_invalid_request() -> None:
        try:
            client.select({"axis": build_steady_axis(40, motor={"designation": "NX9000"})})
        except InputError:
            return
        raise AssertionError("bad input was answered")

    for at, axis in enumerate(generate_axes(21, 500)):
        rare = (
            lambda axis=axis: client.optimize_machine({"axes": [axis, build_steady_axis(40)], "price_list": prices}),
            lambda axis=axis: client.render_report({"select": {"axis": axis, "limit": 1}}),
            lambda axis=axis: client.check({"axis": axis, "order_code": "PS90-010-S2"}),
            lambda axis=axis: list(client.select_batch([{"request": {"axis": axis, "limit": 1}}] * 2)),
            lambda axis=axis: client.find_replacements({"axis": axis, "order_code": "U45.5", "limit": 3}),
            lambda axis=axis: post_json(server, "select", {"axis": axis, "limit": 1}).raise_for_status(),
            send_invalid_request,
        )
        calls += [
            lambda axis=axis: client.select({"axis": axis, "limit": 3}),
            lambda axis=axis: client.list_options({"axis": axis}),
        ]
        calls += [
            lambda axis=axis: client.select({"axis": axis, "ranking": "pareto", "limit": 3}),
            rare[at % len(rare)],
        ]
    return calls


def try_call(call: Callable[[], Any]) -> str:
    try:
        call()
    except Exception as error:
        return repr(error)
    return "answered"


def run_soak() -> None:
    with Server("--http-port", 0) as server, server.connect(retries=0) as client, ThreadPoolExecutor(3) as callers:
        (worker,), calls = server.get_workers(), itertools.cycle(build_mixed_calls(server, client))
        outcomes, memory_mb, started = Counter[str](), [], time.monotonic()
        while len(memory_mb) < ROUNDS and time.monotonic() < started + MAX_DURATION_S:
            outcomes.update(callers.map(try_call, itertools.islice(calls, REQUESTS // ROUNDS)))
            memory_mb.append(round(worker.memory_info().rss / 1e6))
    print(f"  {dict(outcomes)} in {time.monotonic() - started:.0f} s; MB after each tenth: {memory_mb}")
    check_target("requests answered", outcomes["answered"], at_least=REQUESTS)
    check_target("memory at the end / after the first tenth", memory_mb[-1] / memory_mb[0], at_most=1.1)


def run() -> None:
    restarts.run()
    run_soak()
