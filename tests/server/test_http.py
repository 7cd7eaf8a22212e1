import base64
import json

import grpc
import httpx
import hypothesis
import jsonschema
import pytest
import schemathesis
from google.protobuf import json_format

from gearfit.catalog import InputError
from gearfit.server import wire
from gearfit.server.calls import CALLS, SERVICE
from tests.support.axes import INDEXING, M19, build_steady_axis
from tests.support.prices import generate_prices
from tests.support.processes import EXAMPLES, HTTP_OPTIONS, post_json

AXIS = INDEXING | {"motor": M19}
REQUESTS = [
    ("select", {"axis": AXIS, "explain": True, "with_headroom": True, "limit": 2}),
    ("select", {"axis": AXIS, "ranking": "RANKING_PARETO", "price_list": generate_prices()}),
    (
        "select",
        {
            "axis": build_steady_axis(
                50, requirements={"series": ["parker-ps"], "max_backlash_arcmin": 2, "stock_only": True}
            )
        },
    ),
    ("check", {"axis": AXIS, "order_code": "ps90-010-s2"}),
    (
        "optimize_machine",
        {"axes": [AXIS, build_steady_axis(9000)], "price_list": generate_prices(), "with_curve": True},
    ),
    ("optimize_workbook", {"workbook": base64.b64encode((EXAMPLES / "case-packer.xlsx").read_bytes()).decode()}),
    ("audit_bom", {"files": [{"content": base64.b64encode((EXAMPLES / "cartoner-bom.csv").read_bytes()).decode()}]}),
    ("write_rfq", {"check": {"axis": AXIS, "order_code": "U45.5"}}),
    ("export_aas", {"select": {"axis": AXIS}, "format": "aasx"}),
    (
        "read_trace",
        {"trace": base64.b64encode(b"time,speed,torque\n0,0,9\n1,90,2\n2,0,0").decode(), "corners": True},
    ),
    ("list_options", {"axis": AXIS, "choices": {"series": "spn-u4"}}),
    ("find_replacements", {"order_code": "U45.5"}),
    ("render_report", {"select": {"axis": AXIS}}),
    ("list_series", {"pageSize": 2}),
    ("list_motors", {}),
]


@pytest.fixture(scope="module")
def document(server):
    return httpx.get(f"{server.url}/openapi.json", **HTTP_OPTIONS).json()


@pytest.fixture(scope="module")
def api_schema(document):
    return schemathesis.openapi.from_dict(document)


def test_every_call_is_compared():
    assert {method for method, _ in REQUESTS} == CALLS.keys()


@pytest.mark.parametrize(("method", "request_data"), REQUESTS, ids=[method for method, _ in REQUESTS])
def test_both_transports_give_one_answer_and_the_document_describes_it(server, document, method, request_data):
    call = CALLS[method]
    message = json_format.ParseDict(request_data, wire.get_message_class(call.request.__name__)())
    with grpc.insecure_channel(server.address) as channel:
        over_grpc = wire.get_message_class(call.response.__name__).FromString(
            channel.unary_unary(f"/{SERVICE}/{call.rpc}")(message.SerializeToString())
        )
    over_http = post_json(server, call.route.removeprefix("/v1/"), request_data).json()
    assert json_format.ParseDict(over_http, type(over_grpc)()) == over_grpc
    schema = document["paths"][call.route]["post"]["responses"]["200"]["content"]["application/json"]["schema"]
    jsonschema.Draft202012Validator(schema | {"components": document["components"]}).validate(over_http)


def test_the_client_reads_back_what_the_configurator_answers(client, configurator):
    for method, request_data in REQUESTS:
        if hasattr(configurator, method) and method != "list_series":
            assert wire.to_json_data(getattr(client, method)(request_data)) == wire.to_json_data(
                getattr(configurator, method)(request_data)
            )
    assert client.select(REQUESTS[1][1]).candidates == configurator.select(REQUESTS[1][1]).candidates


def test_errors_carry_the_same_field_paths(server, client):
    request_data = {"axis": build_steady_axis(40, motor={"designation": "NX9000"})}
    with pytest.raises(InputError) as error_info:
        client.select(request_data)
    response = post_json(server, "select", request_data)
    bad_request, detail = response.json()["details"]
    (violation,) = error_info.value.violations
    assert response.status_code == 400
    assert bad_request["field_violations"] == [
        {"field": violation.field, "description": violation.message, "reason": violation.code}
    ]
    assert (detail["code"], detail["text"]) == (violation.code, violation.message)
    assert post_json(server, "select", {"axis": build_steady_axis(40), "catalog_version": "old"}).status_code == 409


@pytest.mark.parametrize("value", ["", "0", "-1", "5s", "1,5", "1_0", "nan", "inf", "1e999"])
def test_a_malformed_timeout_header_is_bad_input(server, value):
    response = post_json(server, "list-series", {}, headers={"X-Timeout-S": value})
    (violation,) = response.json()["details"][0]["field_violations"]
    assert (response.status_code, violation["field"], violation["reason"]) == (400, "X-Timeout-S", "invalid_timeout")


@pytest.mark.parametrize("encoding", ["utf-9", "utf-8Ø", "base64", "\0"])
def test_an_unknown_encoding_is_bad_input(server, encoding):
    files = [{"content": base64.b64encode(b"item,qty\nNX420,1").decode()}]
    response = post_json(server, "audit-bom", {"files": files, "encoding": encoding})
    (violation,) = response.json()["details"][0]["field_violations"]
    assert (response.status_code, violation["field"], violation["reason"]) == (400, "encoding", "unknown_encoding")


def test_units_in_text_are_read_only_on_request(server):
    request = {"axis": {"steady": {"torque_nm": "900 lbf*in", "speed_rpm": 100}}, "limit": 1}
    assert post_json(server, "select", request).status_code == 400
    load = post_json(server, "select?units=text", request).json()["load"]
    assert load["peak_torque_nm"] == pytest.approx(101.686, abs=1e-3)


def test_field_metadata_is_served(server):
    fields = httpx.get(f"{server.url}/fields.json", **HTTP_OPTIONS).json()["SelectRequest"]
    assert next(field["unit"] for field in fields if field["path"] == "axis.steady.torque_nm") == "Nm"


@pytest.mark.parametrize(
    "content",
    [b"{", b"[]", b"null", b"\xff\xfe\x00", b'{"axis": {"name": "\\ud800"}}', b'{"\\ud800": 1}', b'{"limit": NaN}'],
)
def test_a_malformed_body_is_bad_input(server, content):
    response = httpx.post(
        f"{server.url}/v1/select", content=content, headers={"Content-Type": "application/json"}, **HTTP_OPTIONS
    )
    assert (response.status_code, response.json()["code"]) == (400, 3)


def test_a_cross_origin_form_post_is_rejected(server):
    assert (
        httpx.post(
            f"{server.url}/v1/list-series", content="{}", headers={"Content-Type": "text/plain"}, **HTTP_OPTIONS
        ).status_code
        == 415
    )


@pytest.mark.thorough
@pytest.mark.parametrize("method", CALLS)
def test_schemathesis_finds_no_server_error(server, api_schema, method):
    operation = api_schema[CALLS[method].route]["POST"]

    @hypothesis.settings(
        max_examples=12,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(hypothesis.HealthCheck),
        phases=[hypothesis.Phase.generate],
    )
    @hypothesis.given(
        operation.as_strategy() | operation.as_strategy(generation_mode=schemathesis.GenerationMode.NEGATIVE)
    )
    def check_case(case):
        (case.headers or {}).pop("X-Timeout-S", None)  # an exceeded deadline correctly gives 504
        response = case.call(base_url=server.url)
        assert response.status_code < 500, json.dumps(case.body, default=str)

    check_case()
