"""Encode an error for gRPC's trailers. nginx responds with 502 if they exceed its default 4 kB buffer."""

from collections.abc import Sequence

from google.protobuf.message import Message as Proto
from google.rpc import error_details_pb2, status_pb2

from gearfit.catalog.errors import Violation, truncate_violations
from gearfit.server.failures import CallError, truncate_message, truncate_utf8
from gearfit.server.message_details import build_detail, has_field_reference
from gearfit.server.wire import to_proto

# The message is percent-encoded, and base64 adds a third to the status: 3.5 kB in total, with the other headers.
_MAX_ENCODED_MESSAGE_BYTES = 700
_MAX_STATUS_BYTES = 1900
_MAX_FIELD_BYTES = 200
_MAX_DESCRIPTION_BYTES = 800
_ESCAPE_BYTES = len("%00")


def encode_error_trailers(error: CallError) -> tuple[str, bytes]:
    """Return the text of `grpc-message` and the serialized `google.rpc.Status`.

    The status lists as many violations as fit, each with its `MessageDetail` if a client needs that to render it.
    The remaining space goes to table questions, and then to the details of the other violations.
    """
    summary = _truncate_summary(error.message)
    violations = [
        Violation(truncate_utf8(field, _MAX_FIELD_BYTES), truncate_message(message, _MAX_DESCRIPTION_BYTES))
        for field, message in error.violations
    ]

    questions: list[Proto] = []

    def serialize_status(listed: Sequence[Violation], detailed: Sequence[str]) -> bytes:
        status = status_pb2.Status(code=error.code.value[0], message=summary)
        if listed:
            entries = [{"field": each.field, "description": each.message, "reason": each.code} for each in listed]
            status.details.add().Pack(error_details_pb2.BadRequest(field_violations=entries))
        for message in dict.fromkeys(detailed):
            status.details.add().Pack(build_detail(message))
        for question in questions:
            status.details.add().Pack(question)
        content: bytes = status.SerializeToString()
        return content

    listed = truncate_violations(violations, 1)
    detailed = [each.message for each in listed if each.omitted_count]
    for count in range(1, len(violations) + 1):
        longer = truncate_violations(violations, count)
        required = [each.message for each in longer if each.omitted_count or has_field_reference(each.message)]
        if len(serialize_status(longer, required)) > _MAX_STATUS_BYTES:
            break
        listed, detailed = longer, required
    for question in error.questions:
        questions.append(to_proto(question))
        if len(serialize_status(listed, detailed)) > _MAX_STATUS_BYTES:
            questions.pop()
            break
    for message in [each.message for each in listed] or [error.message]:
        if len(serialize_status(listed, [*detailed, message])) <= _MAX_STATUS_BYTES:
            detailed.append(message)
    return summary, serialize_status(listed, detailed)


def _truncate_summary(text: str) -> str:
    max_bytes = _MAX_ENCODED_MESSAGE_BYTES
    while True:
        summary = truncate_utf8(text, max_bytes)
        excess_bytes = _get_percent_encoded_size(summary) - _MAX_ENCODED_MESSAGE_BYTES
        if excess_bytes <= 0:
            return summary
        max_bytes -= max(excess_bytes // _ESCAPE_BYTES, 1)


def _get_percent_encoded_size(text: str) -> int:
    return sum(1 if 0x20 <= byte <= 0x7E and byte != ord("%") else _ESCAPE_BYTES for byte in text.encode())
