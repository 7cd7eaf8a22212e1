"""The transport-independent part of a call: authentication, admission, error mapping, logging and metrics."""

import logging
import re
import secrets
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from grpc import StatusCode

from gearfit.catalog.messages import Message
from gearfit.files.workbench import Workbench
from gearfit.server.calls import Call
from gearfit.server.failures import CallError, to_call_error
from gearfit.server.logs import log_event
from gearfit.server.metrics import Metrics
from gearfit.server.settings import Settings
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.stop import OutOfTimeError, Stop

MAX_RUNNING_SHORT_CALLS = 4
MAX_RUNNING_LONG_CALLS = 2
MAX_QUEUED_LONG_CALLS = 4
MAX_OPEN_STREAMS = 32
MAX_RUNNING_STREAMS = 2
MAX_PROCESS_POOLS = 2
QUEUE_FULL = Message("queue_full", t"The server's queue is full; retry later.")
_UNAUTHENTICATED = Message("unauthenticated", t"Send a valid token as `authorization: Bearer <token>`.")

_ACQUIRE_POLL_INTERVAL_S = 0.05
_REQUEST_ID = re.compile(r"[\w.:-]{1,64}", re.ASCII)


@dataclass
class CallContext:
    transport: str
    authorization: str | bytes | None
    request_id: str
    stop: Stop

    def __post_init__(self) -> None:
        if not _REQUEST_ID.fullmatch(self.request_id):
            self.request_id = secrets.token_hex(8)


class ConcurrencyLimiter:
    """Lets `max_running` calls run and `max_queued` more wait. Further calls are rejected immediately."""

    def __init__(self, max_running: int, max_queued: int) -> None:
        self.capacity, self.reserved_count = max_running + max_queued, 0
        self._workers, self._count_lock = threading.Semaphore(max_running), threading.Lock()

    @contextmanager
    def reserve_slot(self) -> Iterator[None]:
        with self._count_lock:
            if self.reserved_count >= self.capacity:
                raise CallError(StatusCode.RESOURCE_EXHAUSTED, QUEUE_FULL)
            self.reserved_count += 1
        try:
            yield
        finally:
            with self._count_lock:
                self.reserved_count -= 1

    @contextmanager
    def acquire_worker(self, stop: Stop) -> Iterator[None]:
        while not self._workers.acquire(timeout=_ACQUIRE_POLL_INTERVAL_S):
            stop.check()
        try:
            stop.check()
            yield
        finally:
            self._workers.release()


class Service:
    """The state of one worker. A reload replaces `workbench`, so each call reads it only once."""

    def __init__(self, settings: Settings, workbench: Workbench, metrics: Metrics | None = None) -> None:
        self.settings, self.workbench, self._metrics = settings, workbench, metrics
        # Separate limiters keep long calls and streams from delaying short calls or each other.
        self._short_call_limiter = ConcurrencyLimiter(MAX_RUNNING_SHORT_CALLS, settings.max_queue)
        self._long_call_limiter = ConcurrencyLimiter(
            MAX_RUNNING_LONG_CALLS, min(settings.max_queue, MAX_QUEUED_LONG_CALLS)
        )
        self.stream_limiter = ConcurrencyLimiter(MAX_RUNNING_STREAMS, MAX_OPEN_STREAMS - MAX_RUNNING_STREAMS)
        self.pool_semaphore = threading.Semaphore(MAX_PROCESS_POOLS)
        self._active_call_count, self._activity = 0, threading.Condition()

    @property
    def capacity(self) -> int:
        """The number of unary calls that may be running or queued."""
        return self._short_call_limiter.capacity + self._long_call_limiter.capacity

    def run_unary_call(
        self,
        call: Call,
        call_context: CallContext,
        read_request: Callable[[], Any],
        serialize_response: Callable[[Any], bytes],
    ) -> bytes:
        """Run a unary call. Raises only `CallError`."""
        limiter = self._long_call_limiter if call.is_long else self._short_call_limiter
        with self.admit_call(call.rpc, call_context, limiter), limiter.acquire_worker(call_context.stop):
            # A long call's time limit includes the time to parse the request.
            stop = call_context.stop.mark_started() if call.is_long else call_context.stop
            request = call.request.parse(read_request())
            response = getattr(self.workbench, call.method)(request, stop)
            # Discard a result that the deadline truncated. Only a long call has its own time limit to report.
            call_context.stop.check()
            if not call.is_long and getattr(response, "status", None) is SolveStatus.TIMED_OUT:
                raise OutOfTimeError
            return serialize_response(response)

    def wait_until_idle(self, timeout_s: float) -> None:
        """Block until every admitted call has ended and been logged, or for `timeout_s`."""
        with self._activity:
            self._activity.wait_for(lambda: not self._active_call_count, timeout_s)

    def authenticate(self, authorization: str | bytes | None) -> None:
        if not self.settings.is_authorized(authorization):
            raise CallError(StatusCode.UNAUTHENTICATED, _UNAUTHENTICATED)

    @contextmanager
    def admit_call(self, rpc: str, call_context: CallContext, limiter: ConcurrencyLimiter) -> Iterator[None]:
        """Authenticate, reserve a slot in `limiter`, log the call, and convert any exception to `CallError`."""
        start_time_s, code, metrics = time.perf_counter(), StatusCode.CANCELLED, self._metrics
        with self._activity:
            self._active_call_count += 1
        if metrics:
            metrics.in_flight.inc()
        try:
            self.authenticate(call_context.authorization)
            with limiter.reserve_slot():
                yield
            code = StatusCode.CANCELLED if call_context.stop.is_cancelled else StatusCode.OK
        except GeneratorExit:  # gRPC closes the generator of a stream whose caller disconnected
            raise
        except BaseException as error:  # gRPC would leave the call hanging after a Rust library's panic
            call_error = to_call_error(error, call_context.stop, call_context.request_id)
            code = call_error.code
            raise call_error from None
        finally:
            duration_s = time.perf_counter() - start_time_s
            fields = {"method": rpc, "transport": call_context.transport, "code": code.name}
            log_event(
                "request",
                logging.INFO,
                request_id=call_context.request_id,
                duration_ms=round(duration_s * 1000, 2),
                **fields,
            )
            if metrics:
                metrics.in_flight.dec()
                metrics.requests.labels(*fields.values()).inc()
                metrics.duration_s.labels(rpc).observe(duration_s)
            with self._activity:
                self._active_call_count -= 1
                self._activity.notify_all()
