"""A batch pool on a Dask cluster."""

import asyncio
import logging
import pickle
import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

lazy from distributed import Client

from gearfit.catalog.errors import InputError, WorkError
from gearfit.catalog.messages import Message
from gearfit.solver.configurator import Configurator
from gearfit.solver.pools import CHUNKS_IN_FLIGHT_PER_WORKER, Job, Pool, process_chunk, serialize_job

DASK_TIMEOUT_S = 10
_WORKERS_LOST = Message(
    "dask_workers_lost", t"the Dask cluster has lost all its workers; start them, and run the batch again"
)


@contextmanager
def open_dask_pool(configurator: Configurator, job: Job, scheduler: str) -> Iterator[Pool]:
    """Provide a pool on the cluster at `scheduler`. Its workers need gearfit, but no catalog or price files."""
    try:
        client: Any = Client(scheduler, timeout=DASK_TIMEOUT_S, set_as_default=False)  # type: ignore[no-untyped-call]
    except ImportError:
        raise InputError("scheduler", Message("dask_missing", t"needs Dask; install gearfit[dask]")) from None
    except OSError, ValueError:
        message = Message("dask_unreachable", t"no Dask scheduler answers at {scheduler}; check the address")
        raise InputError("scheduler", message) from None
    dask_log = logging.getLogger("distributed")
    level = dask_log.level
    dask_log.setLevel(logging.CRITICAL)  # suppresses tracebacks of failures that `WorkError` reports
    try:
        if not (threads := _count_dask_threads(client)):
            message = Message("dask_no_workers", t"the cluster has no worker; start one with `dask worker`")
            raise InputError("scheduler", message)
        key, content = secrets.token_hex(8), serialize_job(configurator, job)
        with _translate_dask_errors():
            payload = client.submit(bytes, content, key=f"gearfit-{key}")  # recomputed if its worker dies

        def submit(chunk: Sequence[Any]) -> _DaskChunk:
            with _translate_dask_errors():
                return _DaskChunk(
                    client, client.submit(_process_pickled_chunk, key, payload, pickle.dumps(chunk), pure=False)
                )

        yield Pool(submit, CHUNKS_IN_FLIGHT_PER_WORKER * threads)
    finally:
        with suppress(OSError):  # the scheduler may be unreachable
            client.close(timeout=DASK_TIMEOUT_S)
        dask_log.setLevel(level)


class _DaskChunk(NamedTuple):
    client: Any
    future: Any

    def result(self) -> list[Any]:
        """Wait for the chunk's results.

        Raise `WorkError` if the cluster has no workers, where Dask would block forever.
        """
        had_no_workers = False
        while True:
            with _translate_dask_errors(), suppress(TimeoutError):
                reply: list[Any] | Exception = self.future.result(timeout=DASK_TIMEOUT_S)
                break
            has_no_workers = not _count_dask_threads(self.client)
            if has_no_workers and had_no_workers:
                raise WorkError(_WORKERS_LOST)
            had_no_workers = has_no_workers
        if isinstance(reply, Exception):
            raise reply
        return reply


def _count_dask_threads(client: Any) -> int:
    with _translate_dask_errors():
        return sum(client.sync(client.scheduler.ncores, callback_timeout=DASK_TIMEOUT_S).values())


@contextmanager
def _translate_dask_errors() -> Iterator[None]:
    try:
        yield
    except (Exception, asyncio.CancelledError) as error:  # Dask's errors have no common class
        error_type = type(error).__name__
        message = Message(
            "dask_failed",
            t"the Dask cluster failed ({error_type}); check its scheduler and workers, and run the batch again",
        )
        raise WorkError(message) from error


def _process_pickled_chunk(key: str, payload: bytes, chunk: bytes) -> list[Any] | Exception:
    """Unpickle and process `chunk`. It is sent as bytes, because Dask would scan a list of rows for tasks."""
    return process_chunk(key, payload, pickle.loads(chunk))
