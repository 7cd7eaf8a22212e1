"""The client's side of `SelectBatch`. Rows are buffered until answered, so that a broken stream can resume."""

import threading
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.server import wire
from gearfit.server.settings import MAX_MESSAGE_BYTES, describe_oversized_message
from gearfit.solver.spec.answers import SelectBatchResponse, build_error_row
from gearfit.solver.spec.requests import SelectBatchRequest


class _Row(NamedTuple):
    content: bytes
    error_response: SelectBatchResponse | None = None


class ResendBuffer:
    def __init__(self, rows: Iterable[SelectBatchRequest | Mapping[str, Any]]) -> None:
        self.failure: BaseException | None = None
        """The exception that the caller's iterator raised, if any."""
        self._rows, self._read_lock = iter(rows), threading.Lock()
        self._unanswered: dict[int, _Row] = {}
        self._read_count = self._answered_count = 0
        self._has_ended = False

    @property
    def is_answered(self) -> bool:
        return self._has_ended and not self._unanswered

    def iter_unanswered_rows(self) -> Iterator[bytes]:
        """Yield the rows for one stream, from the first unanswered one. gRPC iterates on its own thread."""
        index = self._answered_count
        while True:
            if index == self._read_count:
                with self._read_lock:  # a broken stream's thread may still be waiting for the caller's next row
                    if index == self._read_count and not self._has_ended:
                        self._read_next_row()
            if (row := self._unanswered.get(index)) is None:
                return
            yield row.content
            index += 1

    def acknowledge_row(self, reply: bytes) -> SelectBatchResponse:
        row = self._unanswered.pop(self._answered_count)
        self._answered_count += 1
        return row.error_response or wire.parse_response(SelectBatchResponse, reply)

    def _read_next_row(self) -> None:
        try:
            self._unanswered[self._read_count] = _serialize_row(next(self._rows))
            self._read_count += 1
        except StopIteration:
            self._has_ended = True
        except BaseException as error:  # gRPC would only log it and cancel the call, or hang
            self.failure, self._has_ended = error, True


def _serialize_row(row: SelectBatchRequest | Mapping[str, Any]) -> _Row:
    try:
        content = wire.to_proto(SelectBatchRequest.parse(row)).SerializeToString()
        if len(content) > MAX_MESSAGE_BYTES:
            raise InputError("request", describe_oversized_message())
    except InputError as error:  # an empty row keeps the position in the stream
        row_id = row.get("id", "") if isinstance(row, Mapping) else getattr(row, "id", "")
        return _Row(b"", build_error_row(str(row_id), error))
    return _Row(content)
