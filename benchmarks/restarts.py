"""Two replicas behind the shipped nginx configuration: each is restarted under load, and then one is killed."""

import itertools
import signal
import threading
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any

from benchmarks.measure import check_target
from gearfit.catalog import InputError
from gearfit.server.client import Client, ServerError
from tests.support.axes import build_steady_axis
from tests.support.processes import Server, generate_load, run_nginx, wait_until

CALLS_PER_PHASE, PHASE_TIMEOUT_S, DRAIN_S = 300, 120, 2
SELECTION = {"axis": build_steady_axis(40), "limit": 3}
# Twenty bad rows in Russian: their details are far longer than nginx's default buffer.
BAD_WORKBOOK = {"workbook": ("name,torque,speed\n" + f"ось,{'очень большой момент ' * 3},100\n" * 20).encode()}


def send_mixed_call(client: Client, number: int) -> str:
    if number % 5:
        return "selection" if client.select(SELECTION).candidates else "wrong"
    try:
        client.optimize_workbook(BAD_WORKBOOK)
    except InputError as error:
        return "long error" if "очень" in error.violations[0].message else "wrong"
    return "wrong"


def stream_until(client: Client, is_done: threading.Event) -> tuple[int, int]:
    """Stream rows until `is_done` is set. Return the number sent and the number answered in order."""
    sent = []

    def iter_rows() -> Iterator[dict[str, Any]]:
        while not is_done.wait(0.05):
            sent.append(str(len(sent)))
            yield {"id": sent[-1], "request": SELECTION}

    answered = [answer.id for answer in client.select_batch(iter_rows()) if answer.response]
    return len(sent), sum(1 for label, answer in zip(sent, answered, strict=False) if label == answer)


def count_lost_calls(outcomes: list[Any]) -> int:
    return sum(1 for outcome in outcomes if isinstance(outcome, ServerError) or outcome == "wrong")


def run() -> None:
    with ExitStack() as resources:
        replicas = [resources.enter_context(Server("--drain-s", DRAIN_S)) for _ in range(2)]
        address = resources.enter_context(run_nginx(*replicas))
        client, plain = (resources.enter_context(Client(address, retries=retries)) for retries in (5, 0))
        numbers, is_done = itertools.count(), threading.Event()
        stream = resources.enter_context(ThreadPoolExecutor(1)).submit(stream_until, client, is_done)
        resources.callback(is_done.set)

        def wait_for_calls() -> None:
            goal = len(outcomes) + CALLS_PER_PHASE
            wait_until(lambda: len(outcomes) > goal, PHASE_TIMEOUT_S)

        with generate_load(lambda: send_mixed_call(client, next(numbers)), threads=4, pause_s=0) as outcomes:
            with generate_load(lambda: send_mixed_call(plain, next(numbers)), threads=2, pause_s=0) as unretried:
                wait_for_calls()
                for old in replicas[:2]:  # the second stops as soon as the first is ready again
                    old.send_group_signal()
                    check_target("exit code of a stopped replica", abs(old.process.wait(PHASE_TIMEOUT_S)), at_most=0)
                    replicas.append(resources.enter_context(Server("--drain-s", DRAIN_S, port=old.port)))
                wait_for_calls()
            replicas[-1].send_group_signal(signal.SIGKILL)
            wait_for_calls()
        is_done.set()
        sent, answered = stream.result()
        time.sleep(0.2)  # for the last log lines
        served = [len(replica.get_events("request")) for replica in replicas]
    print(f"  with retries: {dict(Counter(map(str, outcomes)))}; a stream of {sent:,} rows")
    print(f"  without, until the kill: {dict(Counter(map(str, unretried)))}")
    check_target("least calls that one of the four servers took", min(served), at_least=50)
    check_target("calls lost", count_lost_calls(outcomes), at_most=0)
    check_target("rows of the stream lost", sent - answered, at_most=0)
    check_target("calls lost in the restarts without retries", count_lost_calls(unretried), at_most=0)
