"""A selection that resends a list of 10,000 prices, against one without a list, over each transport."""

import itertools
import json
from collections.abc import Callable
from typing import Any

import grpc
import httpx

from benchmarks.measure import check_target, measure_interleaved, report_medians
from gearfit.server.calls import SERVICE
from gearfit.solver import Configurator
from gearfit.v1 import configurator_pb2 as pb
from tests.support.axes import generate_axes
from tests.support.catalogs import load_first_series
from tests.support.prices import generate_prices
from tests.support.processes import Server

ITEMS, AXES, ROWS = 10_000, 40, 5


def build_long_price_list(configurator: Configurator, axes: list[dict[str, Any]]) -> dict[str, Any]:
    """Every gearbox and kit, the whole codes that these axes could order, and the rest of an ERP's articles."""
    prices = {item["code"]: item["price"] for item in generate_prices()["items"]}
    for axis in axes:
        for candidate in configurator.select({"axis": axis, "limit": 30}).candidates:
            prices.setdefault(candidate.order_code, 900.0)
    others = ((f"4711-{number:05}", 12.5) for number in itertools.count())
    listed = itertools.islice(itertools.chain(prices.items(), others), ITEMS)
    return {"currency": "EUR", "items": [{"code": code, "price": price, "stock": 5} for code, price in listed]}


def run() -> None:
    axes, configurator = (
        generate_axes(11, AXES, feasible=True, requirement_probability=0.1),
        Configurator(load_first_series()),
    )
    price_list = build_long_price_list(configurator, axes)
    requests = [{"axis": axis, **more} for more in ({}, {"price_list": price_list}) for axis in axes]
    messages = [pb.SelectRequest(**request).SerializeToString() for request in requests]
    rows = [pb.SelectBatchRequest(request=request).SerializeToString() for request in requests]
    bodies = [json.dumps(request).encode() for request in requests]
    with (
        Server("--http-port", 0) as server,
        server.connect() as client,
        grpc.insecure_channel(server.address) as channel,
        httpx.Client(base_url=server.url, headers={"Content-Type": "application/json"}, trust_env=False) as http,
    ):
        select, batch = channel.unary_unary(f"/{SERVICE}/Select"), channel.stream_stream(f"/{SERVICE}/SelectBatch")
        transports: dict[str, Callable[[int], Any]] = {
            "in process": lambda index: configurator.select(requests[index]),
            "our client": lambda index: client.select(requests[index]),
            "gRPC": lambda index: select(messages[index]),
            f"SelectBatch, {ROWS} rows": lambda index: list(batch(iter([rows[index]] * ROWS))),
            "HTTP": lambda index: http.post("/v1/select", content=bodies[index]).raise_for_status(),
        }
        for name, transport in transports.items():
            pair = {
                name: transport,
                f"{name}, with the list": lambda index, transport=transport: transport(AXES + index),
            }
            plain, priced = report_medians(measure_interleaved(pair, range(AXES))).values()
            check_target(f"with the list / without, {name}", priced / plain, at_most=4)
