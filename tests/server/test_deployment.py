"""Stopping, proxies and slow callers. `make soak` has the rolling restart under load."""

import contextlib
import queue
import signal
import socket
import time
from urllib.parse import quote

import grpc
import pytest
from grpc_health.v1 import health_pb2, health_pb2_grpc

from gearfit.catalog import InputError
from gearfit.server.client import Client
from gearfit.v1 import configurator_pb2 as pb
from gearfit.v1.configurator_pb2_grpc import ConfiguratorServiceStub
from tests.support.axes import build_cycle_axis, build_steady_axis
from tests.support.processes import NGINX, Server, is_listening, post_json, run_nginx, wait_until

SELECTION = {"axis": build_steady_axis(40), "limit": 1}
RUSSIAN_ROWS = ("name,torque,speed\n" + f"ось,{'очень большой момент ' * 3},100\n" * 20).encode()
needs_nginx = pytest.mark.skipif(not NGINX, reason="needs nginx, which `make soak` installs")


@contextlib.contextmanager
def start_http_request(port):
    """Yield a connection whose request has been accepted, and whose two-byte body is still to be sent."""
    with socket.create_connection(("127.0.0.1", port)) as connection:
        headers = "Host: here\r\nContent-Type: application/json\r\nContent-Length: 2\r\nExpect: 100-continue"
        connection.sendall(f"POST /v1/list-series HTTP/1.1\r\n{headers}\r\n\r\n".encode())
        assert connection.recv(100).startswith(b"HTTP/1.1 100")
        yield connection


@pytest.mark.thorough
def test_group_signals_close_the_ports_and_let_accepted_calls_finish():
    row_queue, rows = queue.SimpleQueue(), 600
    with (
        Server("--batch-processes", 2, "--http-port", 0, "--drain-s", 200) as server,
        grpc.insecure_channel(server.address) as channel,
    ):
        (worker,) = server.get_workers()
        watch = health_pb2_grpc.HealthStub(channel).Watch(health_pb2.HealthCheckRequest())
        assert next(watch).status == health_pb2.HealthCheckResponse.SERVING
        answers = ConfiguratorServiceStub(channel).SelectBatch(iter(row_queue.get, None))
        for at in range(rows):
            row_queue.put(pb.SelectBatchRequest(id=str(at), request=SELECTION))
        row_ids = [next(answers).id for _ in range(rows - 100)]
        assert worker.children()
        server.send_group_signal(signal.SIGHUP)
        wait_until(lambda: server.get_events("reloaded"))
        with start_http_request(server.http_port) as connection:
            server.send_group_signal(signal.SIGTERM)
            wait_until(lambda: not (is_listening(server.port) or is_listening(server.http_port)))
            connection.sendall(b"{}")
            assert connection.recv(100).startswith(b"HTTP/1.1 200")
        assert [reply.status for reply in watch] == [health_pb2.HealthCheckResponse.NOT_SERVING]
        row_queue.put(pb.SelectBatchRequest(id=str(rows), request=SELECTION))
        row_queue.put(None)
        assert row_ids + [answer.id for answer in answers if answer.response.candidates] == [*map(str, range(rows + 1))]
        assert server.process.wait(60) == 0  # long before the drain timeout


@needs_nginx
def test_a_stream_outlives_its_replica_and_new_calls_avoid_a_draining_one(server):
    row_queue, row = queue.SimpleQueue(), {"request": SELECTION}
    with (
        Server("--drain-s", 1) as draining_server,
        run_nginx(draining_server, server) as address,
        Client(address) as client,
        Client(address, retries=0) as client_without_retries,
    ):
        answers = client.select_batch(iter(row_queue.get, None))
        row_queue.put(row | {"id": "before"})
        assert next(answers).id == "before"
        draining_server.send_group_signal()
        wait_until(lambda: not is_listening(draining_server.port))
        assert all(client_without_retries.select(SELECTION).candidates for _ in range(10))
        assert draining_server.process.wait(60) == 0
        assert [event["method"] for event in draining_server.get_events("request")] == ["SelectBatch"]
        for each in (row | {"id": "after"}, {"id": "bad"}, None):
            row_queue.put(each)
        assert [(answer.id, bool(answer.response)) for answer in answers] == [("after", True), ("bad", False)]


@needs_nginx
def test_long_errors_pass_nginxs_default_buffer(server):
    with run_nginx(server, server, without=["grpc_buffer_size"]) as address, Client(address, retries=0) as client:
        with pytest.raises(InputError, match="очень большой") as error_info:
            client.optimize_workbook({"workbook": RUSSIAN_ROWS})
        *listed, note = error_info.value.violations
        assert note.omitted_count == 20 - len(listed)


@pytest.mark.parametrize("letter", ["x", "%", "ж", "😀"])
def test_an_errors_trailers_stay_under_4_kb_and_count_what_they_leave_out(server, client, letter):
    axes = [build_steady_axis(1, service={"load_shocks": letter * 100})] * 70
    with grpc.insecure_channel(server.address) as channel, pytest.raises(grpc.RpcError) as error_info:
        ConfiguratorServiceStub(channel).OptimizeMachine(pb.OptimizeMachineRequest(axes=axes))
    status = dict(error_info.value.trailing_metadata())["grpc-status-details-bin"]
    assert len(quote(error_info.value.details(), safe=" ':;,[]")) + len(status) * 4 / 3 < 3600
    assert b"more faults, not listed" in status


def test_a_truncated_violation_list_counts_the_omitted_ones(configurator, server):
    def collect_violations(count):
        with pytest.raises(InputError) as error_info:
            configurator.select({"axis": build_cycle_axis(*[(-1, 0, 0, 0)] * count)})
        return error_info.value.violations

    assert [fault.field for fault in collect_violations(50)] == [
        f"axis.cycle.segments[{at}].duration_s" for at in range(50)
    ]
    assert (len(collect_violations(51)), collect_violations(51)[-1].message[:17]) == (51, "and 1 more fault,")
    status = post_json(server, "select", {"axis": build_cycle_axis(*[(-1, 0, 0, 0)] * 80)}).json()
    assert "and 77 more faults" in status["message"]
    assert "and 30 more faults" in status["details"][0]["field_violations"][-1]["description"]


@pytest.mark.thorough
def test_a_caller_may_ping_every_second_on_an_idle_stream(server):
    def iter_rows():
        time.sleep(3.5)  # gRPC's default drops a caller at its fourth ping
        yield pb.SelectBatchRequest(id="late", request=SELECTION)

    options = [("grpc.keepalive_time_ms", 700), ("grpc.http2.max_pings_without_data", 0)]
    with grpc.insecure_channel(server.address, options) as channel:
        assert [answer.id for answer in ConfiguratorServiceStub(channel).SelectBatch(iter_rows())] == ["late"]


@pytest.mark.thorough
def test_an_http_call_whose_body_outlasts_the_drain_gets_503():
    with Server("--http-port", 0, "--drain-s", 1) as server, start_http_request(server.http_port) as connection:
        server.send_group_signal()
        wait_until(lambda: not is_listening(server.http_port))
        assert connection.recv(100).startswith(b"HTTP/1.1 503")
