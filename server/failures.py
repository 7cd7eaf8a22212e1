"""Map any exception to the status code, message and violations that a caller receives."""

import traceback
from collections.abc import Sequence

from grpc import StatusCode

from gearfit.catalog.errors import InputError, VersionMismatchError, Violation, truncate_violations
from gearfit.catalog.messages import Message, MessagePart, to_message
from gearfit.files.questions import Question, QuestionsError
from gearfit.server.logs import log
from gearfit.solver.stop import OutOfTimeError, Stop

DEADLINE_EXCEEDED = Message("deadline_exceeded", t"The deadline passed; increase the timeout.")
_CANCELLED = Message("cancelled", t"The caller cancelled the call.")

_MAX_VIOLATIONS_IN_SUMMARY = 3
_MAX_VIOLATIONS = 50
_MAX_QUESTIONS = 200
_MAX_TEXT_BYTES = 1000
_ELLIPSIS = b"..."


class CallError(Exception):
    """A failed call, independent of the transport. With `violations`, `message` is their summary."""

    def __init__(
        self, code: StatusCode, message: str, violations: Sequence[Violation] = (), questions: Sequence[Question] = ()
    ) -> None:
        super().__init__(message)
        self.code, self.message, self.violations, self.questions = code, message, violations, questions


def to_call_error(error: BaseException, stop: Stop, request_id: str) -> CallError:
    if isinstance(error, CallError):
        return error
    if isinstance(error, InputError):
        return convert_input_error(error)
    if stop.is_cancelled:
        return CallError(StatusCode.CANCELLED, _CANCELLED)
    if isinstance(error, OutOfTimeError):
        return CallError(StatusCode.DEADLINE_EXCEEDED, DEADLINE_EXCEEDED)
    return CallError(StatusCode.INTERNAL, log_internal_error("".join(traceback.format_exception(error)), request_id))


def convert_input_error(error: InputError) -> CallError:
    code = StatusCode.FAILED_PRECONDITION if isinstance(error, VersionMismatchError) else StatusCode.INVALID_ARGUMENT
    violations = [
        Violation(truncate_utf8(field, _MAX_TEXT_BYTES), truncate_message(message, _MAX_TEXT_BYTES))
        for field, message in truncate_violations(error.violations, _MAX_VIOLATIONS)
    ]
    summary = "; ".join(map(str, truncate_violations(violations, _MAX_VIOLATIONS_IN_SUMMARY)))
    return CallError(
        code, summary, violations, error.questions[:_MAX_QUESTIONS] if isinstance(error, QuestionsError) else ()
    )


def log_internal_error(traceback_text: str, request_id: str) -> Message:
    """Log `traceback_text`, and return a message for the caller that discloses only `request_id`."""
    log.error("internal error", extra={"fields": {"request_id": request_id, "traceback": traceback_text}})
    return Message("internal_error", t"Internal error; see request id {request_id} in the server's log.")


def truncate_message(text: str, max_bytes: int) -> Message:
    """Apply `truncate_utf8` to a message. If the text changes, only the code and the field are kept."""
    message, truncated = to_message(text), truncate_utf8(text, max_bytes)
    if truncated == message:
        return message
    return Message.from_parts(message.code, [MessagePart(truncated)], message.field)


def truncate_utf8(text: str, max_bytes: int) -> str:
    """Return valid Unicode of at most `max_bytes` in UTF-8, ending in `...` if `text` was truncated."""
    content = text.encode(errors="replace")
    if len(content) > max_bytes:
        content = content[: max_bytes - len(_ELLIPSIS)] + _ELLIPSIS
    return content.decode(errors="ignore")
