"""A repeated price list is parsed once, and a changed one is never served from the cache."""

import json

import httpx
import pytest

from gearfit.catalog import InputError
from gearfit.server import json_bodies, wire
from gearfit.solver.spec import cache
from gearfit.solver.spec.requests import RenderReportRequest, SelectBatchRequest, SelectRequest
from gearfit.v1 import configurator_pb2 as pb
from tests.support.axes import build_steady_axis
from tests.support.processes import HTTP_OPTIONS, post_json


def build_selection():
    items = [{"code": f"other {at}", "price": 1} for at in range(20)] + [{"code": "U43.10", "price": 100}]
    return {
        "axis": build_steady_axis(15, requirements={"series": ["spn-u4"]}),
        "limit": 1,
        "price_list": {"items": items},
    }


def test_a_mutated_list_is_parsed_again(configurator, client, server):
    request, seen = build_selection(), []
    for price in (100, 100, 101, 100):
        request["price_list"]["items"][-1]["price"] = price
        (row,) = client.select_batch([{"request": request}])
        prices = [
            answer.candidates[0].price
            for answer in (configurator.select(request), client.select(request), row.response)
        ]
        seen.append({*prices, post_json(server, "select", request).json()["candidates"][0]["price"]})
    assert seen == [{100}, {100}, {101}, {100}]


@pytest.mark.parametrize(
    "decode",
    [
        lambda: SelectRequest.parse(build_selection()),
        lambda: SelectRequest.parse(
            wire.parse_request_data("SelectRequest", pb.SelectRequest(**build_selection()).SerializeToString())
        ),
        lambda: SelectBatchRequest.parse({"request": build_selection()}).request,
        lambda: SelectRequest.parse(
            json_bodies.parse_request_body(SelectRequest, json.dumps(build_selection()).encode())
        ),
        lambda: (
            RenderReportRequest.parse(
                json_bodies.parse_request_body(RenderReportRequest, json.dumps({"select": build_selection()}).encode())
            ).select
        ),
    ],
)
def test_an_equal_list_is_matched_to_the_catalog_once(configurator, decode):
    assert configurator.create_context(decode()).prices is configurator.create_context(decode()).prices


def test_errors_in_and_after_a_cached_list_have_the_right_location(server):
    def get_error_message(text):
        headers = {"Content-Type": "application/json"}
        return httpx.post(f"{server.url}/v1/select", content=text, headers=headers, **HTTP_OPTIONS).json()["message"]

    text = json.dumps(build_selection())
    assert post_json(server, "select", build_selection()).status_code == 200
    assert get_error_message(text + "x").startswith(f"line 1, column {len(text) + 1}:")
    assert get_error_message(text.replace('"price": 100', '"price": -1')).startswith("price_list.items[20].price:")
    assert "given twice" in get_error_message(text[:-1] + ', "priceList": {}}')
    assert get_error_message(json.dumps({"axis": build_steady_axis(20) | {"price_list": {}}})).startswith(
        "axis.price_list: is not a known"
    )


def test_a_bad_list_is_refused_each_time(configurator):
    request = build_selection()
    request["price_list"]["items"].append({"code": "u43.10"})
    for _ in range(2):
        with pytest.raises(InputError, match=r"price_list.items\[21\].code: .* list it once"):
            configurator.select(request)


@pytest.mark.parametrize(
    ("sizes", "is_cached"), [([1] * 16, True), ([1] * 17, False), ([100_000] * 2, True), ([100_000, 100_000, 1], False)]
)
def test_the_cache_just_inside_and_outside_its_bounds(sizes, is_cached):
    lru_cache = cache.LruCache()
    for key, items in enumerate(sizes):
        lru_cache.store(key, "kept", items)
    assert (lru_cache.find(lambda key: key == 0) == "kept") == is_cached
