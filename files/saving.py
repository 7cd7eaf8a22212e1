"""Atomic file output that never overwrites an input."""

import os
import secrets
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".json", ".jsonl")
_TERMINATION_SIGNALS = ("SIGTERM", "SIGHUP", "SIGBREAK")
_SIGNAL_EXIT_CODE_BASE = 128


def check_output_path(path: Path, inputs: Iterable[Path | None], suffixes: Sequence[str] = TABLE_SUFFIXES) -> None:
    """Raise `InputError` if `path` cannot be an output. Call it before the computation, so that no work is lost."""
    if path.suffix.lower() not in suffixes:
        message = Message("unknown_output_format", t"has no extension that names a format; use {suffixes:list}")
        raise InputError(str(path), message)
    if path.is_dir() or not path.parent.is_dir():
        message = Message(
            "invalid_output_path", t"is a directory, or its directory does not exist; name a file in an existing one"
        )
        raise InputError(str(path), message)
    if path.exists() and any(source and source.exists() and path.samefile(source) for source in inputs):
        message = Message("output_is_input", t"is one of the inputs, which are never overwritten; choose another name")
        raise InputError(str(path), message)


@contextmanager
def write_atomically(path: Path) -> Iterator[IO[bytes]]:
    """Yield a stream to a temporary file, which replaces `path` if the block ends without an exception."""
    temporary_path = path.with_name(f".{path.name[:100]}.{secrets.token_hex(4)}.part")
    with _convert_signals_to_exit():
        try:
            with temporary_path.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if path.exists():
                temporary_path.chmod(path.stat().st_mode)
            temporary_path.replace(path)
        except OSError as error:
            reason = error.strerror
            message = Message("output_not_writable", t"cannot be written ({reason}); close it, or choose another path")
            raise InputError(str(path), message) from None
        finally:
            with suppress(OSError):  # it was renamed, or never created
                temporary_path.unlink()


@contextmanager
def _convert_signals_to_exit() -> Iterator[None]:
    """Convert the termination signals to `SystemExit`, so that cleanup code runs.

    Use it only while a file is being written: a Python signal handler is delayed by a running solve.
    """
    handled_signals = []
    if threading.current_thread() is threading.main_thread():
        available_signals = [getattr(signal, name) for name in _TERMINATION_SIGNALS if hasattr(signal, name)]
        handled_signals = [number for number in available_signals if signal.getsignal(number) is signal.SIG_DFL]

    def raise_system_exit(number: int, _: object) -> None:
        for each in handled_signals:  # a second signal must not interrupt the cleanup
            signal.signal(each, signal.SIG_IGN)
        sys.exit(_SIGNAL_EXIT_CODE_BASE + number)

    for number in handled_signals:
        signal.signal(number, raise_system_exit)
    try:
        yield
    finally:
        for number in handled_signals:
            signal.signal(number, signal.SIG_DFL)
