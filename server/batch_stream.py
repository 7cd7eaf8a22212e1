"""The server's side of `SelectBatch`. Rows are answered in order, on a process pool once the stream is long."""

import queue
import threading
import time
import traceback
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import ExitStack, suppress
from typing import NamedTuple

import grpc

from gearfit.catalog.errors import InputError
from gearfit.server import wire
from gearfit.server.failures import log_internal_error
from gearfit.server.service import CallContext, Service
from gearfit.solver import Configurator
from gearfit.solver.pools import MIN_ROWS_FOR_POOL, ROWS_PER_CHUNK, Pool, count_usable_cores, open_process_pool
from gearfit.solver.spec.answers import build_error_row
from gearfit.solver.stop import Stop

POOL_IDLE_TIMEOUT_S = 10

_READ_AHEAD_ROWS = 4 * ROWS_PER_CHUNK
_READ_AHEAD_BYTES = 8 * 2**20
_CHUNK_BYTES = 2 * 2**20
_POLL_INTERVAL_S = 0.1


class _InternalFailure(NamedTuple):
    """The result of a row that raised an unexpected exception. The other rows are still answered."""

    row_id: str
    traceback_text: str


def answer_row(configurator: Configurator, content: bytes, stop: Stop | None = None) -> bytes | _InternalFailure:
    try:
        try:
            answer = configurator.select_row(wire.parse_request_data("SelectBatchRequest", content), stop)
        except InputError as error:
            answer = build_error_row(wire.get_batch_row_id(content), error)
        return wire.serialize(answer)
    except BaseException:  # a panic in a Rust library is not an Exception
        return _InternalFailure(wire.get_batch_row_id(content), traceback.format_exc())


def _answer_rows(configurator: Configurator, chunk: Sequence[bytes]) -> list[bytes | _InternalFailure]:
    return [answer_row(configurator, content) for content in chunk]


class BatchStream:
    """One open stream. It holds no worker of the limiter while it waits for its caller."""

    def __init__(self, service: Service, configurator: Configurator, call_context: CallContext) -> None:
        self._service, self._configurator, self._call_context = service, configurator, call_context
        self._process_count = service.settings.batch_processes or count_usable_cores()

    def iter_responses(self, rows: Iterator[bytes]) -> Iterator[bytes]:
        """Never waits for a full chunk, because a caller may await each response before it sends the next row."""
        buffer = _ReadAheadBuffer(rows)
        try:
            for answer in self._iter_ordered_results(buffer):
                self._call_context.stop.check()  # discard a row that the deadline truncated
                if isinstance(answer, _InternalFailure):
                    error = InputError("", log_internal_error(answer.traceback_text, self._call_context.request_id))
                    yield wire.serialize(build_error_row(answer.row_id, error))
                else:
                    yield answer
        finally:
            buffer.close()

    def _iter_ordered_results(self, buffer: _ReadAheadBuffer) -> Iterator[bytes | _InternalFailure]:
        stop, answered_count = self._call_context.stop, 0
        while not buffer.is_exhausted:
            stop.check()
            chunk = buffer.take_chunk(_POLL_INTERVAL_S)
            should_use_pool = self._process_count > 1 and answered_count >= MIN_ROWS_FOR_POOL and _is_full(chunk)
            if should_use_pool and self._service.pool_semaphore.acquire(blocking=False):
                with ExitStack() as resources:
                    resources.callback(self._service.pool_semaphore.release)
                    pool = resources.enter_context(
                        open_process_pool(self._configurator, _answer_rows, self._process_count)
                    )
                    yield from self._iter_pool_results(pool, chunk, buffer)
                continue
            for row in chunk:
                with self._service.stream_limiter.acquire_worker(stop):
                    answer = answer_row(self._configurator, row, stop)
                yield answer
            answered_count += len(chunk)

    def _iter_pool_results(
        self, pool: Pool, first_chunk: list[bytes], buffer: _ReadAheadBuffer
    ) -> Iterator[bytes | _InternalFailure]:
        """Yield results until the rows end, or pause for `POOL_IDLE_TIMEOUT_S`."""
        futures: deque[Future[list[bytes | _InternalFailure]]] = deque([pool.submit(first_chunk)])
        last_result_time_s = time.monotonic()
        while futures or not (buffer.is_exhausted or time.monotonic() > last_result_time_s + POOL_IDLE_TIMEOUT_S):
            self._call_context.stop.check()
            if len(futures) < pool.chunks_in_flight and (
                chunk := buffer.take_chunk(0 if futures else _POLL_INTERVAL_S)
            ):
                futures.append(pool.submit(chunk))
            elif futures and wait([futures[0]], _POLL_INTERVAL_S).done:
                yield from futures.popleft().result()
                last_result_time_s = time.monotonic()


def _is_full(chunk: list[bytes]) -> bool:
    return len(chunk) == ROWS_PER_CHUNK or sum(map(len, chunk)) >= _CHUNK_BYTES


class _ReadAheadBuffer:
    """Reads rows ahead on its own thread. When it is full, gRPC's flow control blocks the sender."""

    def __init__(self, rows: Iterator[bytes]) -> None:
        self.is_exhausted, self._is_closed, self._buffered_bytes = False, False, 0
        self._rows: queue.SimpleQueue[bytes | BaseException | None] = queue.SimpleQueue()
        self._capacity_condition = threading.Condition()
        threading.Thread(target=self._read_rows, args=(rows,), daemon=True).start()

    def _has_capacity(self) -> bool:
        return self._is_closed or (self._rows.qsize() < _READ_AHEAD_ROWS and self._buffered_bytes < _READ_AHEAD_BYTES)

    def _read_rows(self, rows: Iterator[bytes]) -> None:
        try:
            with suppress(grpc.RpcError):  # the call was cancelled, which its Stop reports too
                for row in rows:
                    with self._capacity_condition:
                        self._buffered_bytes += len(row)
                        self._rows.put(row)
                        self._capacity_condition.wait_for(self._has_capacity)
                    if self._is_closed:
                        break
        except BaseException as error:  # else the stream would appear to be complete
            self._rows.put(error)
        self._rows.put(None)

    def take_chunk(self, timeout_s: float) -> list[bytes]:
        chunk: list[bytes] = []
        with suppress(queue.Empty):
            while not (self.is_exhausted or _is_full(chunk)):
                row = self._rows.get(timeout=0 if chunk else timeout_s)
                if isinstance(row, BaseException):
                    raise row
                if row is None:
                    self.is_exhausted = True
                else:
                    chunk.append(row)
        with self._capacity_condition:
            self._buffered_bytes -= sum(map(len, chunk))
            self._capacity_condition.notify()
        return chunk

    def close(self) -> None:
        with self._capacity_condition:
            self._is_closed = True
            self._capacity_condition.notify()
