"""Logging to standard error, one JSON object per line, from a background thread."""

import json
import logging
import os
import threading
import time
from collections import deque
from datetime import UTC, datetime

log = logging.getLogger("gearfit")

_MAX_BACKLOG_LINES = 20_000


class _JsonLinesHandler(logging.Handler):
    """The backlog is bounded and drops its oldest lines, so that a stalled log reader cannot block requests."""

    def __init__(self) -> None:
        super().__init__()
        self._records: deque[logging.LogRecord] = deque(maxlen=_MAX_BACKLOG_LINES)
        self._write_lock = threading.Lock()
        threading.Thread(target=self._run_writer_loop, daemon=True).start()

    def emit(self, record: logging.LogRecord) -> None:
        self._records.append(record)

    def flush(self) -> None:
        writer = threading.Thread(target=self._write_records, daemon=True)
        writer.start()
        writer.join(timeout=1)

    def close(self) -> None:
        self.flush = lambda: None  # type: ignore[method-assign]  # no thread can start while the interpreter exits
        super().close()

    def _run_writer_loop(self) -> None:
        while True:
            time.sleep(0.05)
            self._write_records()

    def _write_records(self) -> None:
        with self._write_lock:
            while self._records:
                record = self._records.popleft()
                line = {
                    "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
                    "level": record.levelname.lower(),
                    "pid": record.process,
                    "event": record.getMessage(),
                    **getattr(record, "fields", {}),
                }
                if record.exc_info:
                    line["traceback"] = logging.Formatter().formatException(record.exc_info)
                try:
                    os.write(
                        2, json.dumps(line).encode() + b"\n"
                    )  # a single write, so that workers' lines never interleave
                except OSError:
                    return


def start_logging(level: str) -> logging.Handler:
    """Install the handler and return it. Call its `flush` and `close` before the process exits."""
    handler = _JsonLinesHandler()
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    log.setLevel(level.upper())
    return handler


def log_event(name: str, level: int = logging.INFO, **fields: object) -> None:
    if log.isEnabledFor(level):
        log.handle(log.makeRecord(log.name, level, "", 0, name, (), None, extra={"fields": fields}))
