"""Typed messages and table questions survive gRPC's trailers."""

from types import SimpleNamespace

from gearfit.catalog.errors import InputError, Violation
from gearfit.catalog.messages import Message
from gearfit.files.questions import Location, QuestionsError, build_question
from gearfit.server.client import _translate_rpc_error
from gearfit.server.failures import convert_input_error
from gearfit.server.trailers import encode_error_trailers
from gearfit.solver.spec.tables import TableMapping


def send_error(error):
    call_error = convert_input_error(error)
    summary, status = encode_error_trailers(call_error)
    assert len(status) <= 1900
    trailers = [SimpleNamespace(key="grpc-status-details-bin", value=status)]
    return _translate_rpc_error(
        SimpleNamespace(code=lambda: call_error.code, details=lambda: summary, trailing_metadata=lambda: trailers)
    )


def test_every_listed_violation_keeps_its_code_and_field_references():
    messages = [Message("example", t"row {index} needs {'price_list':field}") for index in range(40)]
    *listed, last = send_error(InputError.from_violations(Violation("x", each) for each in messages)).violations
    assert len(listed) >= 3
    assert last.omitted_count == 40 - len(listed)
    assert [(each.code, each.message.render(lambda _: "--prices")) for each in listed] == [
        ("example", f"row {index} needs --prices") for index in range(len(listed))
    ]


def test_an_overlong_message_keeps_its_code():
    text = "ж" * 5000
    (violation,) = send_error(InputError("x", Message("example", t"{text} {'price_list':field}"))).violations
    assert (violation.code, violation.message[-4:]) == ("example", "ж...")


def test_questions_are_rebuilt_with_their_answers():
    message = Message("unread_column", t"is not read; set {'mapping.keep':field}")
    question = build_question(Location("a.csv", row=1, column="C"), message, TableMapping(keep=("Note",)))
    error = send_error(QuestionsError.from_questions([question]))
    assert (type(error), error.questions) == (QuestionsError, (question,))
    assert error.questions[0].message.render(lambda _: "--keep") == "is not read; set --keep"
