"""No error of any class hangs a call, ends a stream unnoticed or exits with 1."""

import os
import signal
import subprocess
import sys

import psutil
import pytest
from distributed import LocalCluster

from gearfit.catalog.errors import InputError, WorkError
from gearfit.server.client import ServerError
from gearfit.server.settings import Settings
from gearfit.solver import Configurator, clusters, pools
from tests.support import faulty
from tests.support.axes import build_steady_axis
from tests.support.processes import GEARFIT, ROOT, Server, build_environment, post_json, run_gearfit, wait_until

FAULTY = [sys.executable, "-m", "tests.support.faulty"]


@pytest.fixture(scope="module")
def faulty_server():
    with Server("--http-port", 0, command=FAULTY) as running:
        yield running


def build_named_request(name):
    return {"axis": build_steady_axis(40, name=name), "limit": 1}


@pytest.mark.thorough
@pytest.mark.parametrize("fault", faulty.FAULTS)
def test_any_exception_gives_internal_and_other_rows_are_answered(faulty_server, fault):
    with faulty_server.connect() as client:
        with pytest.raises(ServerError, match="INTERNAL: Internal error; see request id"):
            client.select(build_named_request(fault))
        answers = list(
            client.select_batch({"id": name, "request": build_named_request(name)} for name in ("a", fault, "b"))
        )
    assert [(answer.id, bool(answer.response)) for answer in answers] == [("a", True), (fault, False), ("b", True)]
    assert answers[1].errors[0].message.code == "internal_error"
    response = post_json(faulty_server, "select", build_named_request(fault), headers={"X-Request-Id": "traced"})
    assert (response.status_code, "secret" in response.text) == (500, False)
    exception_name = type(faulty.FAULTS[fault]).__name__
    wait_until(
        lambda: any(
            e["request_id"] == "traced" and exception_name in e["traceback"]
            for e in faulty_server.get_events("internal error")
        )
    )


def test_http_deadline_holds_while_the_solver_ignores_its_stop(faulty_server):
    response = post_json(
        faulty_server,
        "select",
        build_named_request("unresponsive"),
        headers={"X-Timeout-S": "0.2", "X-Request-Id": "late"},
    )
    assert response.status_code == 504
    assert not any(
        event["request_id"] == "late" for event in faulty_server.get_events("request")
    )  # the call is still running


@pytest.mark.parametrize("fault", ["panic", "exit", "end of file", "no memory"])
def test_the_command_exits_with_3_and_one_line(fault, monkeypatch):
    monkeypatch.setattr(Configurator, "create_context", faulty.build_faulty_context)
    result = run_gearfit("select", "--torque=40", "--speed=100", f"--set=axis.name={fault}")
    assert (result.returncode, result.stderr.splitlines()[-1].startswith("gearfit: internal error")) == (3, True)


def test_output_that_cannot_be_written_does_not_exit_with_1():
    read_end, closed_pipe = os.pipe()
    os.close(read_end)
    with open(closed_pipe, "wb") as pipe, open("/dev/full", "wb") as disk:  # noqa: PTH123
        runs = [subprocess.run([*GEARFIT, "--version"], stdout=to, stderr=subprocess.PIPE) for to in (pipe, disk)]
    assert [(run.returncode, b"No space left" in run.stderr) for run in runs] == [(141, False), (3, True)]


def test_sigterm_to_a_batch_process_group_leaves_no_partial_file(tmp_path):
    table, result = tmp_path / "axes.csv", tmp_path / "result.csv"
    table.write_text("torque,speed\n" + "40,100\n" * 5000)
    result.write_text("the last result")
    command = [*GEARFIT, "batch", table, "-o", result, "--workers", "2"]
    with subprocess.Popen(command, env=build_environment(), cwd=ROOT, process_group=0, stderr=subprocess.PIPE) as batch:
        wait_until(lambda: list(tmp_path.glob(".*.part")) and len(psutil.Process(batch.pid).children()) > 1, 90)
        os.killpg(batch.pid, signal.SIGTERM)
        assert (batch.communicate(timeout=60)[1], batch.returncode) == (b"", 128 + signal.SIGTERM)
    assert (sorted(tmp_path.iterdir()), result.read_text()) == ([table, result], "the last result")


def test_a_pool_replaces_a_lost_process_and_reports_what_it_cannot_answer(configurator, monkeypatch):
    with pools.open_process_pool(configurator, faulty.run_faulty_job, 1) as pool:
        (first,) = pool.submit(["pid"]).result()
        with pytest.raises(RuntimeError, match=r"Panic\('secret'\) in a batch's process"):
            pool.submit(["panic"]).result()
        os.kill(first, signal.SIGKILL)
        assert pool.submit(["pid"]).result() != [first]
        monkeypatch.setattr(pools, "_MAX_CHUNK_ATTEMPTS", 1)
        with pytest.raises(WorkError, match="keeps dying"):
            pool.submit(["crash"]).result()


@pytest.mark.thorough
@pytest.mark.parametrize("lost", ["scheduler", "workers"])
def test_a_lost_dask_cluster_is_reported(configurator, monkeypatch, lost):
    monkeypatch.setattr(clusters, "DASK_TIMEOUT_S", 2)
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "worker_dashboard_address": None}
    with (
        LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **local) as cluster,
        clusters.open_dask_pool(configurator, faulty.run_faulty_job, cluster.scheduler_address) as pool,
    ):
        assert pool.submit(["pid"]).result() == [os.getpid()]
        cluster.close() if lost == "scheduler" else cluster.scale(0)
        wait_until(lambda: not cluster.workers)
        with pytest.raises(WorkError, match=r"the Dask cluster .* run the batch again"):
            pool.submit(["pid"]).result()


@pytest.mark.parametrize("platform", ["win32", "darwin"])
def test_several_workers_are_refused_where_a_port_cannot_be_shared(monkeypatch, platform):
    monkeypatch.setattr(sys, "platform", platform)
    Settings(workers=1).validate()
    with pytest.raises(InputError, match="workers: more than one needs Linux"):
        Settings(workers=2).validate()
