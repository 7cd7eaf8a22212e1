import grpc
import httpx
import psutil
import pytest

from gearfit.catalog.errors import VersionMismatchError
from gearfit.server import wire
from gearfit.server.client import ServerError
from gearfit.solver.spec.requests import OptimizeMachineRequest
from gearfit.v1 import configurator_pb2 as pb
from gearfit.v1.configurator_pb2_grpc import ConfiguratorServiceStub
from tests.support.axes import build_hard_machine, build_steady_axis
from tests.support.processes import HTTP_OPTIONS, Server, generate_load, run_gearfit, wait_until

CHECK = {"axis": build_steady_axis(20), "order_code": "U44.4"}


def fetch_metrics(server):
    return httpx.get(server.metrics_url, **HTTP_OPTIONS).text


@pytest.mark.thorough
def test_sigterm_under_load_loses_no_accepted_request():
    with (
        Server("--metrics-port", 0) as server,
        server.connect(retries=0) as client,
        grpc.insecure_channel(server.address) as channel,
    ):
        request = wire.to_proto(OptimizeMachineRequest.parse(build_hard_machine() | {"time_limit_s": 2}))
        solve = ConfiguratorServiceStub(channel).OptimizeMachine.future(request)
        wait_until(lambda: "gearfit_in_flight 1" in fetch_metrics(server))
        with generate_load(lambda: client.select({"axis": build_steady_axis(40)})) as outcomes:
            server.process.terminate()
            assert server.process.wait(60) == 0
        assert solve.result().catalog_version
        rejections = [outcome for outcome in outcomes if isinstance(outcome, ServerError)]
        assert rejections and {rejection.code.name for rejection in rejections} <= {"UNAVAILABLE", "CANCELLED"}
        accepted = [
            event
            for event in server.get_events("request")
            if event["method"] == "Select" and event["code"] != "UNAVAILABLE"
        ]
        assert len(accepted) == len(outcomes) - len(rejections)


@pytest.mark.thorough
def test_a_killed_worker_is_replaced_and_a_retrying_client_loses_nothing():
    with Server("--workers", 2, "--metrics-port", 0) as server, server.connect() as client:
        first = wait_until(lambda: len(server.get_workers()) == 2 and server.get_workers())
        with generate_load(lambda: client.select({"axis": build_steady_axis(40)})) as outcomes:
            for worker in first:
                worker.kill()
            wait_until(lambda: len(server.get_events("worker ready")) == 4, 60)
        assert not any(isinstance(outcome, ServerError) for outcome in outcomes)
        assert "gearfit_worker_restarts_total 2" in fetch_metrics(server)
        last = server.get_workers()
        server.process.kill()  # and no worker outlives its supervisor
        wait_until(lambda: all(not each.is_running() or each.status() == psutil.STATUS_ZOMBIE for each in last))


@pytest.mark.thorough
def test_a_reload_under_load_and_a_broken_file(tmp_path):
    catalog, prices = tmp_path / "speeds.yaml", tmp_path / "prices.csv"
    override = "format_version: 1\noverrides: [{series: spn-u4, source: test, rows: {max_input_speed_rpm: %s}}]"
    catalog.write_text(override % 4000)
    prices.write_text("code,price\nU44.4,100\n")

    def check_versions():
        answer = client.check(CHECK)
        limit = next(check.limit for check in answer.candidate.checks if check.rule == "input_speed")
        return (answer.catalog_version, limit), (answer.price_version, answer.candidate.price)

    with Server("--catalog", catalog, "--prices", prices) as server, server.connect(retries=0) as client:
        (old_version, _), _ = check_versions()
        with generate_load(check_versions, threads=2) as outcomes:
            catalog.write_text(override % 5000)
            prices.write_text("code,price\nU44.4,200\n")
            wait_until(lambda: [value for _, value in outcomes[-1]] == [5000, 200])
            catalog.write_text(override % "fast")
            assert "speeds.yaml, line 2" in wait_until(lambda: server.get_events("reload failed"))[0]["error"]
        catalog.write_text(override % 5000)
        for failed_export in (
            "code,price\n",
            "code,price,stock\nU44.4,,3\n",
            "code,price\n4711,100\n",
            "",
            "code,price\nU44.4,\nSCREW M8,1\n",
            "code,price\nU44.4,20\0\0\0",
        ):
            failures = len(server.get_events("reload failed"))
            prices.write_text(failed_export)
            wait_until(lambda failures=failures: server.get_events("reload failed")[failures:])
            assert "prices.csv" in server.get_events("reload failed")[-1]["error"]
        assert [value for _, value in check_versions()] == [5000, 200]
        logged = {event["price_version"] for event in server.get_events("serving") + server.get_events("reloaded")}
        assert logged == {version for _, (version, _) in outcomes}
        for versioned_values in zip(*outcomes, strict=True):  # each version goes with one content
            assert len(set(versioned_values)) == len(dict(versioned_values)) == 2
        with pytest.raises(VersionMismatchError, match="catalog_version"):
            client.check(CHECK | {"catalog_version": old_version})
        assert client.check(CHECK | {"catalog_version": check_versions()[0][0]}).candidate.price == 200


def test_logs_metrics_and_a_port_that_is_taken():
    with Server("--metrics-port", 0) as server, grpc.insecure_channel(server.address) as channel:
        _, call = ConfiguratorServiceStub(channel).Check.with_call(
            pb.CheckRequest(**CHECK), metadata=[("x-request-id", "quote-17")]
        )
        assert dict(call.trailing_metadata())["x-request-id"] == "quote-17"
        (event,) = wait_until(lambda: server.get_events("request"))
        assert (event["request_id"], event["method"], event["code"]) == ("quote-17", "Check", "OK")
        assert 'gearfit_requests_total{code="OK",method="Check",transport="grpc"} 1.0' in fetch_metrics(server)
        second = run_gearfit("serve", "--port", server.address.rpartition(":")[2])
        assert (second.returncode, "cannot listen" in second.stderr) == (2, True)
