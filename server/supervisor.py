"""The server's parent process. It holds the ports, restarts workers and sends them each reloaded catalog."""

import logging
import os
import signal
import socket
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from dataclasses import replace

from gearfit.catalog.errors import InputError, WorkError
from gearfit.server.logs import log_event, start_logging
from gearfit.server.metrics import Metrics, serve_metrics
from gearfit.server.settings import Settings, describe_bind_failure
from gearfit.server.snapshot import (
    compute_file_fingerprint,
    describe_snapshot,
    load_snapshot,
    validate_reloaded_snapshot,
)
from gearfit.server.worker import run_worker
from gearfit.solver.worker_process import WorkerProcess

_POLL_INTERVAL_S = 0.25
_RESTART_DELAY_S = 1.0
_EXIT_TIMEOUT_S = 5


def serve(settings: Settings, on_ready: Callable[[Settings], None] = lambda settings: None) -> None:
    """Serve until SIGTERM or SIGINT. `on_ready` receives the settings with the ports that were bound."""
    settings.validate()
    with ExitStack() as resources:
        grpc_socket = resources.enter_context(_bind_socket(settings.host, settings.port, "port"))
        settings = replace(settings, port=grpc_socket.getsockname()[1])
        http_socket = metrics = None
        if settings.http_port is not None:
            http_socket = resources.enter_context(_bind_socket(settings.host, settings.http_port, "http_port"))
            http_socket.listen(512)
            settings = replace(settings, http_port=http_socket.getsockname()[1])
        if settings.metrics_port is not None:
            metrics, port = resources.enter_context(serve_metrics(settings.metrics_host, settings.metrics_port))
            settings = replace(settings, metrics_port=port)
        supervisor = _Supervisor(settings, http_socket, metrics)
        grpc_socket.close()  # binding without SO_REUSEPORT has proved that no other server uses the port
        if settings.workers > 1:  # reserve the shared port against another server that also sets SO_REUSEPORT
            resources.enter_context(_bind_socket(settings.host, settings.port, "port", shared=True))
        log_handler = start_logging(settings.log_level)
        resources.callback(log_handler.close)
        resources.callback(log_handler.flush)
        supervisor.run(on_ready)


def _bind_socket(host: str, port: int, setting_name: str, *, shared: bool = False) -> socket.socket:
    bound_socket = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET, proto=socket.IPPROTO_TCP)
    try:
        may_reuse = os.name == "posix"  # on Windows, this option would take the port from a running server
        bound_socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, may_reuse)
        if shared:
            bound_socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        bound_socket.bind((host, port))
        bound_socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, may_reuse and setting_name != "port")
    except OSError as error:
        bound_socket.close()
        raise InputError(setting_name, describe_bind_failure(host, port, error)) from None
    return bound_socket


class _Supervisor:
    def __init__(self, settings: Settings, http_socket: socket.socket | None, metrics: Metrics | None) -> None:
        self._settings, self._http_socket, self._metrics = settings, http_socket, metrics
        self._loaded_fingerprint = self._latest_fingerprint = compute_file_fingerprint(settings)
        self._snapshot = load_snapshot(settings)
        self._workers: list[WorkerProcess] = []
        self._stopping, self._reload_requested = threading.Event(), threading.Event()

    def run(self, on_ready: Callable[[Settings], None]) -> None:
        signal.signal(signal.SIGTERM, lambda *_: self._stopping.set())
        signal.signal(signal.SIGINT, lambda *_: self._stopping.set())
        if hasattr(signal, "SIGHUP"):
            signal.signal(signal.SIGHUP, lambda *_: self._reload_requested.set())
        try:
            self._workers = [self._spawn_worker() for _ in range(self._settings.workers)]
            self._await_workers()
            if self._stopping.is_set():
                return
            log_event("serving", port=self._settings.port, **describe_snapshot(self._snapshot))
            on_ready(self._settings)
            while not self._stopping.is_set():
                time.sleep(_POLL_INTERVAL_S)
                self._reload_if_changed()
                self._restart_exited_workers()
        finally:
            self._drain_workers()

    def _spawn_worker(self) -> WorkerProcess:
        return WorkerProcess(run_worker, self._settings, self._http_socket)

    def _await_workers(self) -> None:
        try:
            for worker in self._workers:
                worker.pipe.send(self._snapshot)
            for worker in self._workers:
                worker.pipe.recv()
        except EOFError, OSError:
            if not self._stopping.is_set():  # a signal to the process group terminates a starting worker
                raise WorkError("a worker could not start; see the preceding log event") from None

    def _restart_exited_workers(self) -> None:
        for index, worker in enumerate(self._workers):
            is_due = time.monotonic() > worker.start_time_s + _RESTART_DELAY_S
            if is_due and not worker.process.is_alive() and not self._stopping.is_set():
                log_event(
                    "worker replaced", logging.ERROR, worker=worker.process.pid, exit_code=worker.process.exitcode
                )
                worker.pipe.close()
                if self._metrics:
                    self._metrics.restarts.inc()
                    self._metrics.remove_worker(worker.process.pid)
                self._workers[index] = self._spawn_worker()
                self._send_snapshot(self._workers[index])

    def _send_snapshot(self, worker: WorkerProcess) -> None:
        with suppress(OSError):  # a worker that has just exited is restarted in the next iteration
            worker.pipe.send(self._snapshot)

    def _reload_if_changed(self) -> None:
        """Reload on request, or once changed files have been stable for one poll, to avoid reading a partial write."""
        previous, self._latest_fingerprint = self._latest_fingerprint, compute_file_fingerprint(self._settings)
        is_changed_and_stable = previous == self._latest_fingerprint != self._loaded_fingerprint
        if not (is_changed_and_stable or self._reload_requested.is_set()):
            return
        self._reload_requested.clear()
        self._loaded_fingerprint = self._latest_fingerprint
        try:
            snapshot = load_snapshot(self._settings)
            validate_reloaded_snapshot(self._snapshot, snapshot, self._settings)
        except BaseException as error:  # the old snapshot stays in use after any failure
            result, reason = "failed", str(error) if isinstance(error, InputError) else repr(error)
            log_event("reload failed", logging.ERROR, error=reason, **describe_snapshot(self._snapshot))
        else:
            result, self._snapshot = "done", snapshot
            for worker in self._workers:
                self._send_snapshot(worker)
            log_event("reloaded", **describe_snapshot(snapshot))
        if self._metrics:
            self._metrics.reloads.labels(result).inc()

    def _drain_workers(self) -> None:
        log_event("draining")
        if self._http_socket:
            self._http_socket.close()
        for worker in self._workers:
            worker.pipe.close()
        deadline = time.monotonic() + self._settings.drain_s + _EXIT_TIMEOUT_S
        for worker in self._workers:
            worker.join_or_kill(max(deadline - time.monotonic(), 0))
