"""The conversions in server/wire.py, compared with protobuf's own."""

import math

import pytest
from google.protobuf import json_format

from gearfit.catalog.messages import Message, join_messages
from gearfit.server import wire
from gearfit.solver.spec.answers import Candidate, RuleCheck
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.enums import CheckStatus, Verdict
from gearfit.solver.spec.machine_answers import OptimizeWorkbookResponse
from gearfit.solver.spec.requests import OptimizeWorkbookRequest
from gearfit.v1 import configurator_pb2 as pb
from tests.support.axes import build_steady_axis, generate_axes


def convert_with_protobuf(answer):
    options = {"preserving_proto_field_name": True, "always_print_fields_with_no_presence": True}
    return json_format.MessageToDict(wire.to_proto(answer), **options)


def test_json_is_what_protobuf_prints(configurator):
    answers = [configurator.select({"axis": axis, "limit": 2, "explain": True}) for axis in generate_axes(3, 15)]
    machine = configurator.optimize_machine({"axes": [build_steady_axis(40), build_steady_axis(9000)]})
    answers += [configurator.list_series(), OptimizeWorkbookResponse(machine=machine, workbook=b"\xff\xfe")]
    answers += [RuleCheck(status=CheckStatus.PASS, demand=math.inf, limit=-math.inf, utilization=math.nan)]
    assert any(getattr(answer, "diagnosis", None) and answer.diagnosis.repairs for answer in answers)
    for answer in answers:
        assert wire.to_json_data(answer) == convert_with_protobuf(answer)


@pytest.mark.parametrize("numbers", [{}, {"limit": 0.0}, {"demand": 37, "limit": 2.5, "utilization": 14.8}])
def test_a_check_copied_from_its_prototype_has_its_own_numbers(numbers):
    candidate = Candidate(verdict=Verdict.APPROVED, checks=[RuleCheck(status=CheckStatus.PASS, rule="r", **numbers)])
    assert list(wire.to_proto(candidate).checks) == [pb.RuleCheck(status="CHECK_STATUS_PASS", rule="r", **numbers)]


def test_notes_with_equal_text_keep_their_own_parameters():
    notes = [Message("example", t"{torque_nm:number} Nm") for torque_nm in (1.00001, 1.00002)]
    checks = [RuleCheck(status=CheckStatus.PASS, note=note) for note in notes]
    parsed = wire.parse_response(Candidate, wire.serialize(Candidate(verdict=Verdict.APPROVED, checks=checks)))
    assert [check.note.parameters["torque_nm"] for check in parsed.checks] == [1.00001, 1.00002]


def test_a_joined_message_keeps_its_components_and_references():
    name = "M1"
    components = [Message("first", t"{name} is unrated."), Message("second", t"Give {'axis.motor.mass_kg':field}.")]
    check = RuleCheck(status=CheckStatus.CONFIRM, note=join_messages(components, " / "))
    assert [(detail.code, len(detail.parts)) for detail in wire.to_proto(check).note_details] == [
        ("first", 0),
        ("second", 3),
    ]
    note = wire.parse_response(RuleCheck, wire.serialize(check)).note
    assert [(each.code, each.parameters) for each in note.components] == [("first", {"name": "M1"}), ("second", {})]
    assert note.render(lambda part: f"<{part.field}>") == "M1 is unrated. / Give <axis.motor.mass_kg>."


def test_request_records_survive_a_round_trip():
    axes = [*generate_axes(5, 40), build_steady_axis(9, service={"load_shocks": "heavy"})]
    for record in (*map(Axis.parse, axes), OptimizeWorkbookRequest(workbook=b"\x00\xff")):
        assert wire.parse_response(type(record), wire.serialize(record)) == record
