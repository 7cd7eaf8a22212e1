"""Distribute the rows of a batch over worker processes, preserving their order and bounding memory."""

import gc
import itertools
import multiprocessing
import multiprocessing.connection
import os
import pickle
import queue
import signal
import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from gearfit.catalog.errors import InputError, WorkError
from gearfit.catalog.messages import Message
from gearfit.solver.configurator import Configurator
from gearfit.solver.worker_process import WorkerProcess

type Job = Callable[[Configurator, Sequence[Any]], list[Any]]
"""Computes the results for a chunk of rows. It is pickled once per process."""

ROWS_PER_CHUNK = 50
# For fewer rows, process start-up takes longer than the work.
MIN_ROWS_FOR_POOL = 400
CHUNKS_IN_FLIGHT_PER_WORKER = 4
_MAX_CHUNK_ATTEMPTS = 3
_GC_THRESHOLD = 20_000  # each row allocates thousands of short-lived objects, and almost no cycles

_WORKER_CRASHED = Message(
    "batch_worker_crashed", t"a batch worker process keeps dying; check the free memory, or use fewer processes"
)

_job_cache: dict[str, tuple[Configurator, Job]] = {}


class Pool(NamedTuple):
    submit: Callable[[Sequence[Any]], Any]
    """Takes a chunk of rows and returns a future of their results."""
    chunks_in_flight: int


def count_usable_cores() -> int:
    return os.process_cpu_count() or 1


def map_in_pool[T](pool: Pool, rows: Iterable[T]) -> Iterator[tuple[T, Any]]:
    """Yield each row with its result, reading at most `pool.chunks_in_flight` chunks ahead."""
    source, pending = iter(rows), deque[tuple[list[T], Any]]()
    while True:
        while len(pending) < pool.chunks_in_flight and (chunk := list(itertools.islice(source, ROWS_PER_CHUNK))):
            pending.append((chunk, pool.submit(chunk)))
        if not pending:
            return
        chunk, future = pending.popleft()
        yield from zip(chunk, future.result(), strict=True)


def map_in_process[T](configurator: Configurator, job: Job, rows: Iterable[T]) -> Iterator[tuple[T, Any]]:
    """Yield each row with its result, computed in the calling process."""
    source = iter(rows)
    while chunk := list(itertools.islice(source, ROWS_PER_CHUNK)):
        yield from zip(chunk, job(configurator, chunk), strict=True)


@contextmanager
def open_process_pool(configurator: Configurator, job: Job, workers: int) -> Iterator[Pool]:
    """Provide a pool of `workers` processes, which are killed when the context exits.

    A future raises `WorkError` if its worker dies on every attempt. `ProcessPoolExecutor` is unsuitable, because one
    lost process breaks the whole executor.
    """
    payload = serialize_job(configurator, job)
    pool_workers, idle = [_PoolWorker(payload) for _ in range(workers)], queue.SimpleQueue[_PoolWorker]()
    for worker in pool_workers:
        idle.put(worker)

    def run_on_idle_worker(chunk: Sequence[Any]) -> list[Any]:
        worker = idle.get()
        try:
            return worker.run_chunk(chunk)
        finally:
            idle.put(worker)

    threads = ThreadPoolExecutor(workers)
    try:
        yield Pool(lambda chunk: threads.submit(run_on_idle_worker, chunk), CHUNKS_IN_FLIGHT_PER_WORKER * workers)
    finally:
        for worker in pool_workers:
            worker.close()
        threads.shutdown(cancel_futures=True)


class _PoolWorker:
    """A worker process that starts on first use and restarts if it dies."""

    def __init__(self, payload: bytes) -> None:
        self._payload, self._is_closed, self._lock = payload, False, threading.Lock()
        self._process: WorkerProcess | None = None

    def run_chunk(self, chunk: Sequence[Any]) -> list[Any]:
        for _ in range(_MAX_CHUNK_ATTEMPTS):
            try:
                process = self._process or self._start()
                process.pipe.send(chunk)
                reply: list[Any] | Exception = process.pipe.recv()
            except EOFError, OSError:
                self._kill()
                continue
            if isinstance(reply, Exception):
                raise reply
            return reply
        raise WorkError(_WORKER_CRASHED)

    def close(self) -> None:
        self._is_closed = True
        self._kill()

    def _start(self) -> WorkerProcess:
        with self._lock:
            if self._is_closed:
                raise EOFError
            process = self._process = WorkerProcess(_run_worker_loop)
        process.pipe.send_bytes(self._payload)
        return process

    def _kill(self) -> None:
        with self._lock:
            if self._process:
                self._process.kill()
            self._process = None


def _run_worker_loop(pipe: Connection) -> None:
    """Process chunks from `pipe`. Signals to the process group are ignored, so that the parent can finish its batch."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):  # the parent has exited
        gc.set_threshold(_GC_THRESHOLD)
        payload = pipe.recv_bytes()
        while True:
            pipe.send(process_chunk("", payload, pipe.recv()))
            if _job_cache:
                payload = b""  # the job is cached, so this frees several megabytes


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        multiprocessing.connection.wait([parent.sentinel])
        os._exit(0)


def serialize_job(configurator: Configurator, job: Job) -> bytes:
    return pickle.dumps((configurator.catalog, configurator.price_list, job))


def process_chunk(key: str, payload: bytes, chunk: Sequence[Any]) -> list[Any] | Exception:
    """Run the job in `payload`, cached under `key`, on `chunk`.

    An exception is returned instead of raised. It is converted to a picklable type, which a Rust panic is not.
    """
    try:
        if (prepared := _job_cache.get(key)) is None:
            catalog, price_list, job = pickle.loads(payload)
            _job_cache.clear()
            prepared = _job_cache[key] = Configurator(catalog, price_list), job
        configurator, job = prepared
        return job(configurator, chunk)
    except InputError as error:
        return error
    except BaseException as error:
        failure = RuntimeError(f"{error!r} in a batch's process")
        failure.add_note(traceback.format_exc())
        return failure
