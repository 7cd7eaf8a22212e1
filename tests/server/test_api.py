import dataclasses
import math
import typing

import grpc
import pytest
from google.rpc import error_details_pb2, status_pb2
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha.proto_reflection_descriptor_database import ProtoReflectionDescriptorDatabase

from gearfit.catalog import InputError, motor_schema, schema
from gearfit.catalog.records import Record, unwrap_type
from gearfit.server.calls import SERVICE
from gearfit.solver.spec import (
    answers,
    axis,
    boms,
    enums,
    exports,
    listings,
    machine_answers,
    mechanisms,
    requests,
    tables,
    traces,
)
from gearfit.v1 import configurator_pb2 as pb
from gearfit.v1.configurator_pb2_grpc import ConfiguratorServiceStub
from tests.support.axes import INDEXING, M19, build_cycle_axis, build_steady_axis, generate_axes

MODELS = {}
for module in (
    schema,
    motor_schema,
    enums,
    mechanisms,
    axis,
    requests,
    answers,
    machine_answers,
    listings,
    boms,
    exports,
    tables,
    traces,
):
    MODELS |= vars(module)
# server/message_details.py derives these from `Message` objects.
DERIVED_NAMES = {"MessageDetail", "MessageParameter", "MessagePart"}
MODELLED_PROTOS = [proto for name, proto in pb.DESCRIPTOR.message_types_by_name.items() if name not in DERIVED_NAMES]


@pytest.fixture(scope="module")
def channel(server):
    with grpc.insecure_channel(server.address) as opened:
        yield opened


@pytest.mark.parametrize("message", MODELLED_PROTOS, ids=lambda message: message.name)
def test_the_proto_and_the_models_have_one_vocabulary(message):
    model = MODELS[message.name]
    names = model.model_fields if issubclass(model, Record) else [field.name for field in dataclasses.fields(model)]
    fields = [field for field in message.fields if field.message_type is not pb.MessageDetail.DESCRIPTOR]
    assert set(names) == {field.name for field in fields}
    assert set(message.fields_by_name) - set(names) <= {f"{name}_details" for name in names}
    hints = typing.get_type_hints(model)
    for field in fields:
        kind, nested = unwrap_type(hints[field.name]), field.message_type or field.enum_type
        assert field.is_repeated == (typing.get_origin(hints[field.name]) in (list, tuple))
        if nested:
            assert nested.name == kind.__name__ or kind is typing.Any
        else:
            scalar = {field.TYPE_DOUBLE: float, field.TYPE_INT32: int, field.TYPE_BOOL: bool, field.TYPE_BYTES: bytes}
            assert (str if typing.get_origin(kind) is typing.Literal else kind) is scalar.get(field.type, str)


@pytest.mark.parametrize("enum", pb.DESCRIPTOR.enum_types_by_name.values(), ids=lambda enum: enum.name)
def test_the_enums_are_equal(enum):
    assert [value.name for value in enum.values[1:]] == list(MODELS[enum.name])


def test_client_and_in_process_responses_are_equal(client, configurator):
    for index, some_axis in enumerate(generate_axes(7, 25)):
        request = {"axis": some_axis, "explain": index % 2 == 0, "limit": 3}
        assert client.select(request) == configurator.select(request)


def test_the_same_request_gives_the_same_bytes(channel):
    send = channel.unary_unary(f"/{SERVICE}/Select")
    request = pb.SelectRequest(axis=INDEXING | {"motor": M19}, limit=50).SerializeToString()
    assert len({send(request) for _ in range(3)}) == 1


@pytest.mark.parametrize(
    ("request_", "field", "remedy"),
    [
        ({}, "axis", "is required"),
        ({"axis": {"name": "x"}}, "axis", "give one of cycle, steady"),
        ({"axis": {"steady": {"speed_rpm": 5}}}, "axis.steady.torque_nm", "is required"),
        ({"axis": build_steady_axis(math.nan)}, "axis.steady.torque_nm", "finite"),
        ({"axis": build_steady_axis(1, motor={"mass_kg": -1})}, "axis.motor.mass_kg", "above zero"),
        ({"axis": build_cycle_axis((1, 0, 1, 1), (0, 0, 0, 0))}, "axis.cycle.segments[1].duration_s", "required"),
        ({"axis": build_cycle_axis()}, "axis.cycle.segments", "required"),
        (
            {"axis": build_steady_axis(1, requirements={"min_ratio": 9, "max_ratio": 3})},
            "axis.requirements.min_ratio",
            "swap",
        ),
        (
            {"axis": build_steady_axis(1, requirements={"series": ["parker"]})},
            "axis.requirements.series",
            "'parker-ps'",
        ),
        ({"axis": build_steady_axis(1, motor={"designation": "NX4"})}, "axis.motor.designation", "'NX420'"),
        ({"axis": build_steady_axis(1, service={"load_shocks": "light"})}, "axis.service.load_shocks", "heavy"),
        ({"axis": {"motor_only": {}}}, "axis.motor.peak_torque_nm", "add it"),
        ({"axis": build_steady_axis(1), "objectives": ["mas"]}, "objectives", "'mass'"),
        ({"axis": build_steady_axis(1), "objectives": ["price"]}, "objectives", "price list"),
        ({"axis": build_steady_axis(1), "accept_unrated": ["thermal"]}, "accept_unrated", "'thermal_speed'"),
        ({"axis": build_steady_axis(1), "limit": 1001}, "limit", "1000 or less"),
        ({"axis": build_steady_axis(1), "ranking": 9}, "ranking", "best, pareto"),
        ({"axis": build_cycle_axis(*[(-1, 0, 0, 0)] * 5000)}, "axis.cycle.segments[0].duration_s", "above zero"),
    ],
)
def test_bad_input_names_the_field_and_the_remedy(channel, request_, field, remedy):
    with pytest.raises(grpc.RpcError) as error_info:
        ConfiguratorServiceStub(channel).Select(pb.SelectRequest(**request_))
    assert error_info.value.code() is grpc.StatusCode.INVALID_ARGUMENT
    bad_request = error_details_pb2.BadRequest()
    status_pb2.Status.FromString(dict(error_info.value.trailing_metadata())["grpc-status-details-bin"]).details[
        0
    ].Unpack(bad_request)
    assert bad_request.field_violations[0].field == field
    assert remedy in bad_request.field_violations[0].description
    assert field in error_info.value.details()


def test_a_field_from_a_newer_client_is_refused_not_ignored(channel):
    request = pb.SelectRequest(axis=build_steady_axis(1))
    request.axis.requirements.MergeFromString(b"\xf8\x06\x01")  # field 111
    with pytest.raises(grpc.RpcError, match=r"axis\.requirements: has a field number 111"):
        ConfiguratorServiceStub(channel).Select(request)


def test_the_client_raises_input_error(client):
    with pytest.raises(InputError) as error_info:
        client.check({"axis": build_steady_axis(1), "order_code": "PS60-006-S2"})
    assert error_info.value.violations[0].field == "order_code"


def test_health_and_reflection(channel):
    for name in ("", SERVICE):
        reply = health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest(service=name))
        assert reply.status == reply.SERVING
    database = ProtoReflectionDescriptorDatabase(channel)
    assert SERVICE in database.get_services()
    assert database.FindFileContainingSymbol(SERVICE).name == "gearfit/v1/configurator.proto"


def test_listings_are_paginated(client):
    first = client.list_series({"page_size": 2})
    last = client.list_series({"page_token": first.next_page_token})
    assert [line.id for line in first.series + last.series] == ["neugart-pls-hp", "parker-ps", "spn-u4"]
    assert (last.next_page_token, len(first.series[1].adapter_codes)) == ("", 20)
    found = client.list_motors({"filter": {"name_contains": "nx42"}}).motors
    (entry,) = [entry for entry in found if entry.motor.designation == "NX420"]
    assert (entry.motor.shaft_diameter_mm, entry.adapter_codes) == (19, ["MU90-085"])
    with pytest.raises(InputError, match="page_token"):
        client.list_motors({"page_token": "old:2"})
