"""A Python client with the same calls as `Workbench`, with deadlines and retries."""

import logging
import random
import time
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, Self

import grpc
from google.rpc import error_details_pb2, status_pb2

from gearfit.catalog.errors import InputError, VersionMismatchError, Violation, WorkError
from gearfit.catalog.messages import Message, MessagePart, to_message
from gearfit.catalog.text import read_bytes
from gearfit.files.questions import Question, QuestionsError
from gearfit.server import wire
from gearfit.server.calls import CALLS, SERVICE
from gearfit.server.message_details import parse_detail
from gearfit.server.resend_buffer import ResendBuffer
from gearfit.server.settings import MAX_MESSAGE_BYTES, describe_oversized_message, is_loopback
from gearfit.solver.spec import answers, boms, exports, listings, machine_answers, requests, traces
from gearfit.v1 import configurator_pb2

type RequestData = Mapping[str, Any]

# Calls are stateless, so each can be retried. A server that is stopping may respond with CANCELLED.
_RETRYABLE_CODES = (grpc.StatusCode.UNAVAILABLE, grpc.StatusCode.RESOURCE_EXHAUSTED, grpc.StatusCode.CANCELLED)
_INPUT_ERROR_BY_CODE = {
    grpc.StatusCode.INVALID_ARGUMENT: InputError,
    grpc.StatusCode.FAILED_PRECONDITION: VersionMismatchError,
}
_INITIAL_BACKOFF_S, _MAX_BACKOFF_S = 0.1, 2
_MIN_ATTEMPT_TIME_S = 0.2
_RETRIES_BEFORE_WARNING = 4
_DEFAULT_TIME_LIMIT_S = 60
_STREAM_INCOMPLETE = Message("stream_incomplete", t"The stream ended before every row was answered.")

_log = logging.getLogger("gearfit.client")


class ServerError(WorkError):
    """A call failed for a reason other than its input."""

    headline = "the server could not answer"

    def __init__(self, code: grpc.StatusCode, message: str) -> None:
        super().__init__(f"{code.name}: {message}")
        self.code, self.message = code, to_message(message)


class Client:
    """Invalid input raises `InputError`, as it does in process. Any other failure raises `ServerError`.

    `timeout_s` covers a call with all its retries, and a machine's time limit is added to it. A call is retried until
    that deadline, or at most `retries` times if that is set. TLS is enabled if `tls` is true or a certificate is
    given. Without TLS, a token is sent only to a loopback address.
    """

    def __init__(
        self,
        address: str,
        *,
        token: str | None = None,
        tls: bool = False,
        ca_cert: Path | None = None,
        client_cert: Path | None = None,
        client_key: Path | None = None,
        timeout_s: float = 30,
        retries: int | None = None,
    ) -> None:
        self._address, self._timeout_s, self._retries = address, timeout_s, retries
        self._metadata = (("authorization", f"Bearer {token}"),) if token else ()
        options = [
            ("grpc.max_receive_message_length", -1),
            ("grpc.initial_reconnect_backoff_ms", 100),
            ("grpc.max_reconnect_backoff_ms", 1000),
            ("grpc.use_local_subchannel_pool", 1),  # a separate connection, so that clients spread over workers
            # A stream has no deadline, so pings detect a lost server. Every gRPC server allows this rate.
            ("grpc.keepalive_time_ms", 360_000),
            ("grpc.http2.max_pings_without_data", 0),
        ]
        if bool(client_cert) != bool(client_key):
            message = Message("tls_key_pair_incomplete", t"requires {'client_key':field}; give both")
            raise InputError("client_cert", message)
        if tls or ca_cert or client_cert:
            root, key, chain = (read_bytes(Path(path)) if path else None for path in (ca_cert, client_key, client_cert))
            self._channel = grpc.secure_channel(address, grpc.ssl_channel_credentials(root, key, chain), options)
        elif token and not is_loopback(address.rpartition(":")[0].strip("[]")):
            message = Message("token_needs_tls", t"would be sent to {address} unencrypted; enable {'tls':field}")
            raise InputError("token", message)
        else:
            self._channel = grpc.insecure_channel(address, options)

    def select(self, request: requests.SelectRequest | RequestData) -> answers.SelectResponse:
        response: answers.SelectResponse = self._call_unary("select", request)
        return response

    def check(self, request: requests.CheckRequest | RequestData) -> answers.CheckResponse:
        response: answers.CheckResponse = self._call_unary("check", request)
        return response

    def optimize_machine(
        self, request: requests.OptimizeMachineRequest | RequestData
    ) -> machine_answers.OptimizeMachineResponse:
        response: machine_answers.OptimizeMachineResponse = self._call_unary("optimize_machine", request)
        return response

    def optimize_workbook(
        self, request: requests.OptimizeWorkbookRequest | RequestData
    ) -> machine_answers.OptimizeWorkbookResponse:
        response: machine_answers.OptimizeWorkbookResponse = self._call_unary("optimize_workbook", request)
        return response

    def audit_bom(self, request: boms.AuditBomRequest | RequestData) -> boms.AuditBomResponse:
        response: boms.AuditBomResponse = self._call_unary("audit_bom", request)
        return response

    def read_trace(self, request: traces.ReadTraceRequest | RequestData) -> traces.ReadTraceResponse:
        response: traces.ReadTraceResponse = self._call_unary("read_trace", request)
        return response

    def list_options(self, request: requests.ListOptionsRequest | RequestData) -> listings.ListOptionsResponse:
        response: listings.ListOptionsResponse = self._call_unary("list_options", request)
        return response

    def find_replacements(
        self, request: requests.FindReplacementsRequest | RequestData
    ) -> answers.FindReplacementsResponse:
        response: answers.FindReplacementsResponse = self._call_unary("find_replacements", request)
        return response

    def render_report(self, request: requests.RenderReportRequest | RequestData) -> answers.RenderReportResponse:
        response: answers.RenderReportResponse = self._call_unary("render_report", request)
        return response

    def export_aas(self, request: exports.ExportAasRequest | RequestData) -> exports.ExportAasResponse:
        response: exports.ExportAasResponse = self._call_unary("export_aas", request)
        return response

    def write_rfq(self, request: exports.WriteRfqRequest | RequestData) -> exports.WriteRfqResponse:
        response: exports.WriteRfqResponse = self._call_unary("write_rfq", request)
        return response

    def select_batch(
        self, rows: Iterable[requests.SelectBatchRequest | RequestData]
    ) -> Iterator[answers.SelectBatchResponse]:
        """Yield one response per row, in order.

        A stream has no deadline. If it breaks, it is retried for `timeout_s` and resumes at the first unanswered row.
        """
        buffer, attempt, retry_deadline = ResendBuffer(rows), 0, 0.0
        send: Any = self._channel.stream_stream(f"/{SERVICE}/SelectBatch")
        while not buffer.is_answered:
            start_time_s = time.monotonic()
            replies = send(buffer.iter_unanswered_rows(), metadata=self._metadata)
            try:
                for reply in replies:
                    attempt = 0
                    yield buffer.acknowledge_row(reply)
                if not buffer.is_answered:
                    raise ServerError(grpc.StatusCode.DATA_LOSS, _STREAM_INCOMPLETE)
            except grpc.RpcError as error:
                if attempt == 0 or time.monotonic() - start_time_s > self._timeout_s:  # a new outage
                    retry_deadline = time.monotonic() + self._timeout_s
                self._wait_or_raise(error, attempt, retry_deadline)
                attempt += 1
            finally:
                replies.cancel()
        if buffer.failure:
            raise buffer.failure

    def list_series(
        self, request: requests.ListSeriesRequest | RequestData | None = None
    ) -> listings.ListSeriesResponse:
        response: listings.ListSeriesResponse = self._call_unary("list_series", request or {})
        return response

    def list_motors(
        self, request: requests.ListMotorsRequest | RequestData | None = None
    ) -> listings.ListMotorsResponse:
        response: listings.ListMotorsResponse = self._call_unary("list_motors", request or {})
        return response

    def close(self) -> None:
        self._channel.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _call_unary(self, method: str, request: object) -> Any:
        call = CALLS[method]
        parsed = call.request.parse(request)
        content = wire.to_proto(parsed).SerializeToString()
        if len(content) > MAX_MESSAGE_BYTES:
            raise ServerError(grpc.StatusCode.RESOURCE_EXHAUSTED, describe_oversized_message())
        send: Any = self._channel.unary_unary(f"/{SERVICE}/{call.rpc}")
        deadline = time.monotonic() + self._timeout_s
        if call.is_long:
            subject = getattr(parsed, "machine", None) or getattr(parsed, "bom", None) or parsed
            deadline += getattr(subject, "time_limit_s", _DEFAULT_TIME_LIMIT_S)
        attempt = 0
        while True:
            try:
                reply = send(content, timeout=deadline - time.monotonic(), metadata=self._metadata)
                return wire.parse_response(call.response, reply)
            except grpc.RpcError as error:
                self._wait_or_raise(error, attempt, deadline)
            attempt += 1

    def _wait_or_raise(self, error: grpc.RpcError, attempt: int, deadline: float) -> None:
        remaining_s = deadline - time.monotonic() - _MIN_ATTEMPT_TIME_S
        if not _is_retryable(error) or attempt == self._retries or remaining_s <= 0:
            raise _translate_rpc_error(error) from None
        if attempt == _RETRIES_BEFORE_WARNING:
            _log.warning("gearfit: %s is %s; retrying for up to %.0f s", self._address, error.code().name, remaining_s)
        backoff_s = min(_INITIAL_BACKOFF_S * 2 ** min(attempt, 16), _MAX_BACKOFF_S) * random.uniform(0.5, 1)
        time.sleep(min(backoff_s, remaining_s))


def _is_retryable(error: grpc.RpcError) -> bool:
    """Reads the details because gRPC has no status codes for an oversized message or a proxy's lost replica."""
    details = error.details() or ""
    if error.code() is grpc.StatusCode.INTERNAL:
        return "RST_STREAM" in details
    return error.code() in _RETRYABLE_CODES and "larger than max" not in details


def _translate_rpc_error(error: grpc.RpcError) -> Exception:
    trailers: dict[str, Any] = {entry.key: entry.value for entry in error.trailing_metadata() or ()}
    bad_request, messages_by_text, questions = error_details_pb2.BadRequest(), dict[str, Message](), list[Question]()
    for detail in status_pb2.Status.FromString(trailers.get("grpc-status-details-bin", b"")).details:
        if detail.Unpack(message_detail := configurator_pb2.MessageDetail()):
            messages_by_text[message_detail.text] = parse_detail(message_detail)
        elif detail.Unpack(question := configurator_pb2.Question()):
            questions.append(wire.to_response(Question, question))
        else:
            detail.Unpack(bad_request)
    summary = error.details() or ""
    if error.code() not in _INPUT_ERROR_BY_CODE:
        return ServerError(error.code(), messages_by_text.get(summary, summary))
    violations = [
        Violation(
            each.field,
            messages_by_text.get(each.description) or Message.from_parts(each.reason, [MessagePart(each.description)]),
        )
        for each in bad_request.field_violations
    ]
    if questions:
        first, *others = violations
        questions_error = QuestionsError(first.field, first.message, others)
        questions_error.questions = tuple(questions)
        return questions_error
    return _INPUT_ERROR_BY_CODE[error.code()].from_violations(violations or [Violation("", summary)])
