"""Prometheus metrics. Workers write to files in one directory, and the supervisor serves their sum."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

lazy from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, start_http_server
lazy from prometheus_client.multiprocess import MultiProcessCollector, mark_process_dead

from gearfit.catalog.errors import InputError
from gearfit.server.settings import describe_bind_failure

_DIRECTORY_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"
_DURATION_BUCKETS_S = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 30, 120)


class Metrics:
    def __init__(self) -> None:
        # prometheus_client picks its storage from the environment when it is first used, so its import is lazy.

        self.requests = Counter("gearfit_requests", "Calls answered.", ["method", "transport", "code"], registry=None)
        self.duration_s = Histogram(
            "gearfit_request_seconds", "Duration of a call.", ["method"], buckets=_DURATION_BUCKETS_S, registry=None
        )
        self.in_flight = Gauge(
            "gearfit_in_flight", "Calls running or queued.", multiprocess_mode="livesum", registry=None
        )
        self.reloads = Counter("gearfit_reloads", "Reloads of catalog and prices.", ["result"], registry=None)
        self.restarts = Counter("gearfit_worker_restarts", "Workers replaced after a crash.", registry=None)

    @staticmethod
    def remove_worker(pid: int | None) -> None:

        mark_process_dead(pid)  # type: ignore[no-untyped-call]


@contextmanager
def serve_metrics(host: str, port: int) -> Iterator[tuple[Metrics, int]]:
    """Serve the metrics of this process and its workers. Yield the metrics and the bound port."""
    with tempfile.TemporaryDirectory(prefix="gearfit-metrics-") as directory:
        os.environ[_DIRECTORY_VARIABLE] = directory

        registry = CollectorRegistry()
        MultiProcessCollector(registry, directory)  # type: ignore[no-untyped-call]
        try:
            server, _ = start_http_server(port, host, registry)
        except OSError as error:
            raise InputError("metrics_port", describe_bind_failure(host, port, error)) from None
        try:
            yield Metrics(), server.server_port
        finally:
            server.shutdown()
