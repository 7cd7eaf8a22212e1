"""Random messages, and valid ones with a few fields mutated, never give INTERNAL or UNKNOWN."""

import collections
import math
import random

import grpc
import pytest
from google.protobuf.descriptor import FieldDescriptor

from gearfit.server import wire
from gearfit.server.calls import CALLS, SERVICE
from gearfit.v1.configurator_pb2_grpc import ConfiguratorServiceStub
from tests.support.axes import generate_axis
from tests.support.prices import generate_prices
from tests.support.processes import EXAMPLES

NUMBERS = (0, 1, 2, 0.5, 10, 45, 90, 250, 3000, -1, -40, 1e-9, 1e-300, 1e6, 1e12, -1e12, 1e300, math.inf, math.nan)
TEXTS = (
    "",
    "parker-ps",
    "PS90",
    "NX420",
    "SMH82",
    "MU90-085",
    "PS90-010-S2/MU90-085",
    "UL46.7",
    "PLS 90 HP - 5 / x - OP 2",
    "axis 1",
)
TEXTS += (
    "U44.4.11x23.60.75.4xØ6,5",
    "price",
    "margin",
    "vendors",
    "lead_time",
    "IP65",
    "heavy",
    "reduced",
    "adapter",
    "\0",
    "é" * 300,
    "{x}",
)
MOVE = {"distance_mm": 500, "time_s": 1, "pause_s": 1}
MECHANISMS = (
    {"ball_screw": {"mass_kg": 200, "lead_mm": 10, "lifting": True, "move": MOVE}},
    {
        "belt": {
            "mass_kg": 50,
            "pulley_diameter_mm": 120,
            "moves": [MOVE, MOVE | {"profile": "MOVE_PROFILE_JERK_LIMITED"}],
        }
    },
    {"rack_and_pinion": {"mass_kg": 300, "pinion_diameter_mm": 60, "speed_m_s": 1, "acceleration_time_s": 0.3}},
    {
        "rotary_table": {
            "mass_kg": 50,
            "diameter_mm": 500,
            "move": {"angle_deg": 90, "time_s": 1, "profile": "MOVE_PROFILE_TRIANGLE"},
        }
    },
)


def generate_value(rng, field):
    if field.type == FieldDescriptor.TYPE_DOUBLE:
        return rng.choice(NUMBERS)
    if field.type in (FieldDescriptor.TYPE_STRING, FieldDescriptor.TYPE_BYTES):
        return rng.choice(TEXTS) if field.type == FieldDescriptor.TYPE_STRING else rng.randbytes(rng.randint(0, 40))
    return (
        rng.random() < 0.7
        if field.type == FieldDescriptor.TYPE_BOOL
        else rng.choice((0, 1, 1, 2, 2, 3, 9, -1, 2**31 - 1))
    )


def mutate_message(rng, message, depth=0):
    """Set one random field at any depth, preferring submessages that are already set."""
    groups = [field for field, _ in message.ListFields() if field.message_type]
    field = rng.choice(groups if groups and rng.random() < 0.6 else message.DESCRIPTOR.fields)
    value = getattr(message, field.name)
    if field.message_type is None:
        value.append(generate_value(rng, field)) if field.is_repeated else setattr(
            message, field.name, generate_value(rng, field)
        )
    elif depth < 6:
        mutate_message(
            rng,
            (rng.choice(value) if value and rng.random() < 0.8 else value.add()) if field.is_repeated else value,
            depth + 1,
        )


def generate_valid_request(rng, method):
    axis = generate_axis(rng)
    if rng.random() < 0.4:
        axis = {
            name: value for name, value in axis.items() if name not in ("cycle", "steady", "motor_only")
        } | rng.choice(MECHANISMS)
    if "motor" in axis and rng.random() < 0.2:
        axis["motors"] = [axis.pop("motor"), {"designation": "NX420", "peak_torque_nm": 14}]
    priced = {"price_list": generate_prices(1, stock=(0, 3), unpriced=0.2)} if rng.random() < 0.3 else {}
    coded = {"axis": axis, "order_code": rng.choice(TEXTS[6:9] + TEXTS[10:11]), **priced}
    machine = {"axes": [axis, generate_axis(rng)], "time_limit_s": 2, **priced}
    return {
        "select": {"axis": axis, "limit": 2, **priced},
        "check": coded,
        "find_replacements": coded,
        "list_options": {"axis": axis, **priced},
        "optimize_machine": machine,
        "render_report": rng.choice(({"check": coded}, {"select": {"axis": axis}}, {"machine": machine})),
        "optimize_workbook": {"workbook": (EXAMPLES / "installed-base.csv").read_bytes()},
        "audit_bom": {"files": [{"content": b"level,item,qty\n1,NX420,1\n1,PS90-003-S2,1"}], **priced},
        "write_rfq": {"check": coded},
        "export_aas": {"check": coded},
        "read_trace": {"trace": b"time,speed,torque\n0,0,9\n1,90,2\n2,0,0", "corners": True},
    }.get(method, {})


@pytest.mark.thorough
@pytest.mark.parametrize("method", CALLS)
def test_no_request_is_an_internal_error(server, method, seed=0, count=50):
    rng, call, codes = random.Random(f"{method} {seed}"), CALLS[method], collections.Counter()
    with grpc.insecure_channel(server.address) as channel:
        for _ in range(count):
            is_blank = rng.random() < 0.2
            message = wire.get_message_class(call.request.__name__)(
                **({} if is_blank else generate_valid_request(rng, method))
            )
            for _ in range(rng.randint(0, 30 if is_blank else 2)):
                mutate_message(rng, message)
            try:
                channel.unary_unary(f"/{SERVICE}/{call.rpc}")(message.SerializeToString())
                codes["OK"] += 1
            except grpc.RpcError as error:
                assert error.code().name in ("INVALID_ARGUMENT", "FAILED_PRECONDITION"), message
    assert codes["OK"] > count / 8


def test_no_batch_row_breaks_its_stream(server):
    rng, rows = random.Random("batch"), []
    for _ in range(80):
        code = rng.choice(("", *TEXTS[6:9]))
        rows.append(
            wire.get_message_class("SelectBatchRequest")(
                request=generate_valid_request(rng, "select"), installed_order_code=code
            )
        )
        for _ in range(rng.randint(0, 3)):
            mutate_message(rng, rows[-1])
    with grpc.insecure_channel(server.address) as channel:
        answers = list(ConfiguratorServiceStub(channel).SelectBatch(iter(rows)))
    assert [answer.id for answer in answers] == [row.id for row in rows]
    assert {(bool(answer.errors), answer.HasField("response")) for answer in answers} == {(True, False), (False, True)}
