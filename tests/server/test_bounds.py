import queue
import threading
import time
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait

import grpc
import httpx
import pytest
from grpc_health.v1 import health_pb2, health_pb2_grpc

from gearfit.catalog import InputError
from gearfit.server import resend_buffer, wire
from gearfit.server.calls import CALLS, SERVICE
from gearfit.server.client import ServerError
from gearfit.server.failures import CallError
from gearfit.server.service import CallContext, Service
from gearfit.server.settings import Settings
from gearfit.solver.spec.requests import OptimizeMachineRequest, SelectBatchRequest
from gearfit.solver.stop import Stop
from gearfit.v1 import configurator_pb2 as pb
from gearfit.v1.configurator_pb2_grpc import ConfiguratorServiceStub
from tests.support.axes import M19, build_hard_machine, build_steady_axis
from tests.support.processes import HTTP_OPTIONS, Server, post_json, wait_until

LIMIT_BYTES = 16 * 2**20


def build_long_solve():
    return wire.to_proto(OptimizeMachineRequest.parse(build_hard_machine() | {"time_limit_s": 100}))


@pytest.fixture(scope="module")
def unqueued_server():
    with Server("--max-queue", 0, "--http-port", 0, "--metrics-port", 0) as running:
        yield running


@pytest.fixture
def stub(unqueued_server):
    with grpc.insecure_channel(unqueued_server.address) as channel:
        yield ConfiguratorServiceStub(channel)


def get_in_flight_count(server):
    lines = httpx.get(server.metrics_url, **HTTP_OPTIONS).text.splitlines()
    return float(next(line for line in lines if line.startswith("gearfit_in_flight ")).split()[1])


def get_status(call, request, **options):
    try:
        call(request, **options)
    except grpc.RpcError as error:
        return error.code().name, error.details()
    return "OK", ""


@pytest.mark.thorough
def test_long_solves_fill_only_their_own_limiter_and_cancelling_frees_it(unqueued_server, stub):
    solves = [stub.OptimizeMachine.future(build_long_solve()) for _ in range(2)]
    wait_until(lambda: get_in_flight_count(unqueued_server) == 2)
    assert get_status(stub.OptimizeMachine, build_long_solve())[0] == "RESOURCE_EXHAUSTED"
    assert post_json(unqueued_server, "optimize-machine", {"axes": [build_steady_axis(40)]}).status_code == 429
    assert stub.Select(pb.SelectRequest(axis=build_steady_axis(40))).candidates
    with grpc.insecure_channel(unqueued_server.address) as channel:
        assert health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest()).status == 1
    time.sleep(1)  # so that the cancellation interrupts the search, not the setup
    assert all(solve.cancel() for solve in solves)
    wait_until(lambda: get_in_flight_count(unqueued_server) == 0)
    assert stub.OptimizeMachine(pb.OptimizeMachineRequest(axes=[build_steady_axis(40)])).assignments


def test_a_deadline_or_a_closed_connection_stops_the_solver(unqueued_server, stub):
    assert get_status(stub.OptimizeMachine, build_long_solve(), timeout=0.1)[0] == "DEADLINE_EXCEEDED"
    request = build_hard_machine() | {"time_limit_s": 100}
    with pytest.raises(httpx.ReadTimeout):
        httpx.post(f"{unqueued_server.url}/v1/optimize-machine", json=request, timeout=1.5, **HTTP_OPTIONS)
    wait_until(lambda: get_in_flight_count(unqueued_server) == 0)
    assert post_json(unqueued_server, "optimize-machine", request, headers={"X-Timeout-S": "0.01"}).status_code == 504


def test_selections_beyond_the_queue_are_refused_at_once(unqueued_server, stub):
    slow = pb.SelectRequest(axis=build_steady_axis(10), limit=1000, with_headroom=True)
    running = [stub.Select.future(slow) for _ in range(4)]
    wait_until(lambda: get_in_flight_count(unqueued_server) == 4)
    assert get_status(stub.Select, pb.SelectRequest(axis=build_steady_axis(40)))[0] == "RESOURCE_EXHAUSTED"
    assert all(call.cancel() for call in running)
    wait_until(lambda: get_in_flight_count(unqueued_server) == 0)


def test_a_deadline_that_passes_in_the_search_is_504(unqueued_server):
    slow = {"axis": build_steady_axis(10), "limit": 1000, "with_headroom": True}
    assert post_json(unqueued_server, "select", slow, headers={"X-Timeout-S": "0.1"}).status_code == 504
    assert (
        post_json(unqueued_server, "select", {"axis": build_steady_axis(10)}, headers={"X-Timeout-S": "50"}).status_code
        == 200
    )
    wait_until(lambda: get_in_flight_count(unqueued_server) == 0)


def test_idle_streams_are_limited_to_32_and_block_no_other_call(unqueued_server, stub):
    row_queues = [queue.SimpleQueue() for _ in range(32)]
    streams = [stub.SelectBatch(iter(rows.get, None)) for rows in row_queues]
    wait_until(lambda: get_in_flight_count(unqueued_server) == 32)
    assert get_status(lambda rows: list(stub.SelectBatch(rows)), iter([]))[0] == "RESOURCE_EXHAUSTED"
    assert stub.OptimizeMachine(pb.OptimizeMachineRequest(axes=[build_steady_axis(40)])).assignments
    for rows, stream in zip(row_queues, streams, strict=True):
        rows.put(pb.SelectBatchRequest(request={"axis": build_steady_axis(40), "limit": 1}))
        rows.put(None)
        assert len(list(stream)) == 1
    wait_until(lambda: get_in_flight_count(unqueued_server) == 0)


@pytest.mark.parametrize(("method", "slot_count"), [("select", 4 + 64), ("optimize_machine", 2 + 4)])
def test_the_default_queues_just_inside_and_outside(configurator, method, slot_count):
    service, may_continue = Service(Settings(), configurator), threading.Event()

    def call():
        try:
            service.run_unary_call(CALLS[method], CallContext("test", None, "", Stop()), may_continue.wait, bytes)
        except CallError as error:
            return error.code.name

    with ThreadPoolExecutor(slot_count + 1) as callers:
        calls = [callers.submit(call) for _ in range(slot_count + 1)]
        wait(calls, 30, FIRST_COMPLETED)
        may_continue.set()
    assert sorted(each.result() for each in calls) == ["INVALID_ARGUMENT"] * slot_count + ["RESOURCE_EXHAUSTED"]


def test_the_client_does_not_send_a_message_that_is_too_large(unqueued_server):
    def build_workbook_request(size):  # the field's number and length take five bytes
        return {"workbook": b"PK\x03\x04".ljust(size - 5)}

    with unqueued_server.connect(retries=10**6, timeout_s=600) as client:
        with pytest.raises(InputError, match="workbook"):
            client.optimize_workbook(build_workbook_request(LIMIT_BYTES))
        with pytest.raises(ServerError, match="RESOURCE_EXHAUSTED: The request is larger than 16 MB"):
            client.optimize_workbook(build_workbook_request(LIMIT_BYTES + 1))


def test_a_row_that_is_too_large_is_one_error_row(client, monkeypatch):
    rows = [
        SelectBatchRequest.parse({"id": label, "request": {"axis": build_steady_axis(40)}})
        for label in ("a", "bb", "c")
    ]
    monkeypatch.setattr(resend_buffer, "MAX_MESSAGE_BYTES", wire.to_proto(rows[0]).ByteSize())
    assert [bool(answer.response) for answer in client.select_batch(rows)] == [True, False, True]


def build_invalid_machine(count):
    # The last axis is faulty, so that a machine within the limit is refused for that instead of being solved.
    return pb.OptimizeMachineRequest(axes=[build_steady_axis(40)] * (count - 1) + [{}])


def test_the_axis_limit_just_inside_and_outside(stub):
    assert "axes[4999]: has no load" in get_status(stub.OptimizeMachine, build_invalid_machine(5000))[1]
    assert (
        "at most 5000"
        in get_status(stub.OptimizeMachine, pb.OptimizeMachineRequest(axes=[build_steady_axis(40)] * 5001))[1]
    )


LISTS = {
    20_000: lambda n: {"axis": {"cycle": {"segments": [{"duration_s": 1, "end_speed_rpm": 9, "torque_nm": 9}] * n}}},
    2_000: lambda n: {"axis": build_steady_axis(40, motors=[M19 | {"designation": f"M{at}"} for at in range(n)])},
    200: lambda n: {
        "axis": {"belt": {"mass_kg": 1, "pulley_diameter_mm": 90, "moves": [{"distance_mm": 9, "time_s": 1}] * n}}
    },
    1_000: lambda n: {"axis": build_steady_axis(40), "limit": n},
    100_000: lambda n: {
        "axis": build_steady_axis(40),
        "price_list": {"items": [{"code": f"x{at}"} for at in range(n)]},
    },
}


@pytest.mark.thorough
@pytest.mark.parametrize("max_count", LISTS)
def test_each_list_just_inside_and_outside_its_limit(stub, max_count):
    assert get_status(stub.Select, pb.SelectRequest(**LISTS[max_count](max_count)))[0] == "OK"
    code, message = get_status(stub.Select, pb.SelectRequest(**LISTS[max_count](max_count + 1)))
    assert (code, str(max_count) in message) == ("INVALID_ARGUMENT", True)


def test_the_message_size_just_inside_and_outside(unqueued_server):
    with grpc.insecure_channel(unqueued_server.address) as channel:
        send = channel.unary_unary(f"/{SERVICE}/ListSeries")
        assert get_status(send, b"\x08\x01" * (LIMIT_BYTES // 2))[0] == "OK"  # page_size, again and again
        assert get_status(send, b"\x08\x01" * (LIMIT_BYTES // 2 - 1) + b"\x08\x81\x00")[0] == "RESOURCE_EXHAUSTED"
    options = {"headers": {"Content-Type": "application/json"}, "trust_env": False}
    statuses = [
        httpx.post(f"{unqueued_server.url}/v1/list-series", content=b"{}".ljust(size), **options).status_code
        for size in (LIMIT_BYTES, LIMIT_BYTES + 1)
    ]
    assert statuses == [200, 413]
