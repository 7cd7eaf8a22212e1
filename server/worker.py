"""A worker process. It serves until it gets SIGTERM or the supervisor closes its pipe, then drains."""

import gc
import signal
import socket
import sys
import threading
import time
from contextlib import suppress
from multiprocessing.connection import Connection

from gearfit.catalog.errors import InputError
from gearfit.server.logs import log, log_event, start_logging
from gearfit.server.metrics import Metrics
from gearfit.server.settings import Settings
lazy from gearfit.files.workbench import Workbench
lazy from gearfit.server.grpc_server import GrpcServer
lazy from gearfit.server.http_server import HttpServer
lazy from gearfit.server.service import Service

READY = "ready"
_FAILURE_EXIT_CODE = 3
_DRAIN_MARGIN_S = 2


def run_worker(supervisor: Connection, settings: Settings, http_socket: socket.socket | None) -> None:
    """The pipe `supervisor` delivers a snapshot at the start and on each reload. Its closing stops the worker."""
    stopping = threading.Event()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the supervisor gets Ctrl-C too, and stops the workers
    signal.signal(signal.SIGTERM, lambda *_: stopping.set())
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, signal.SIG_IGN)  # a SIGHUP to the process group is for the supervisor
    log_handler = start_logging(settings.log_level)
    try:
        _serve_until_stopped(settings, supervisor, http_socket, stopping)
    except EOFError:
        pass  # the supervisor stopped before it sent the first snapshot
    except BaseException:
        log.exception("worker failed")
        sys.exit(_FAILURE_EXIT_CODE)
    finally:
        log_handler.flush()
        log_handler.close()


def _warm_up(workbench: Workbench) -> None:
    """Fill the catalog's caches and resolve the lazy imports, so that the first calls are as fast as later ones."""
    light_axis, infeasible_axis = ({"steady": {"speed_rpm": 100, "torque_nm": torque_nm}} for torque_nm in (10, 1e6))
    workbench.select({"axis": light_axis})
    with suppress(InputError):  # a price list may leave these requests without a valid answer
        workbench.select({"axis": infeasible_axis})
        workbench.optimize_machine({"axes": [light_axis], "time_limit_s": 1})


def _serve_until_stopped(
    settings: Settings, supervisor: Connection, http_socket: socket.socket | None, stopping: threading.Event
) -> None:
    snapshot = supervisor.recv()

    sys.setswitchinterval(0.001)  # short calls wait less for the GIL while a long call runs
    service = Service(settings, Workbench(*snapshot), Metrics() if settings.metrics_port is not None else None)
    _warm_up(service.workbench)
    del snapshot
    gc.freeze()
    gc.set_threshold(20_000)  # a request creates thousands of short-lived objects, and almost no cycles
    grpc_server = GrpcServer(service)
    http_server = None
    if http_socket:
        http_server = HttpServer(service, http_socket)
    try:
        supervisor.send(READY)
        log_event("worker ready")
        while not stopping.is_set():
            if supervisor.poll(0.1):
                service.workbench = Workbench(*supervisor.recv())
                gc.unfreeze()
                gc.collect()
                gc.freeze()
    except EOFError, OSError:
        pass

    deadline = time.monotonic() + settings.drain_s + _DRAIN_MARGIN_S
    http_thread = http_server.drain() if http_server else None
    grpc_server.drain(settings.drain_s).wait(deadline - time.monotonic())
    if http_thread:
        http_thread.join(max(deadline - time.monotonic(), 0))
    # gRPC reports the stop as soon as it has cancelled the remaining calls, before their handlers have logged them.
    service.wait_until_idle(max(deadline - time.monotonic(), 0))
    log_event("worker stopped")
