"""The client retries UNAVAILABLE until its deadline."""

import socket
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from gearfit.server import client as client_module
from gearfit.server.client import Client, ServerError
from tests.support.axes import build_steady_axis
from tests.support.processes import Server, wait_until

SELECTION = {"axis": build_steady_axis(40), "limit": 1}
CALLS = [lambda client: client.select(SELECTION), lambda client: next(client.select_batch([{"request": SELECTION}]))]


@pytest.fixture
def closed_port(monkeypatch):
    """Yield a bound socket that refuses connections. The back-off is shortened, so that retries are many."""
    monkeypatch.setattr(client_module, "_MAX_BACKOFF_S", 0.02)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield reserved


@pytest.mark.thorough
def test_calls_succeed_once_a_late_server_is_up(closed_port, caplog):
    port = closed_port.getsockname()[1]
    with Client(f"127.0.0.1:{port}", timeout_s=60) as client, ThreadPoolExecutor() as executor:
        futures = [executor.submit(call, client) for call in CALLS]
        wait_until(lambda: caplog.text.count("retrying") == len(CALLS))
        closed_port.close()
        with Server(port=port):
            selection, row = (future.result() for future in futures)
    assert selection.candidates == row.response.candidates != []


@pytest.mark.parametrize("call", CALLS, ids=["unary", "stream"])
def test_retries_end_at_the_deadline(closed_port, call):
    start_time_s = time.monotonic()
    with (
        Client(f"127.0.0.1:{closed_port.getsockname()[1]}", timeout_s=0.8) as client,
        pytest.raises(ServerError, match=r"UNAVAILABLE|DEADLINE_EXCEEDED"),
    ):
        call(client)
    assert time.monotonic() - start_time_s > 0.5
