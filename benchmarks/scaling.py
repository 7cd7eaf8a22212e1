"""Ten times the input through Python, gRPC, HTTP and the command. Each should take at most about ten times as long."""

import base64
import functools
import json
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import httpx

from benchmarks.measure import SUCCESS_EXIT_CODES, check_target, measure_seconds
from gearfit.files.workbench import Workbench
from gearfit.server.calls import CALLS
from gearfit.server.client import Client
from tests.support.axes import build_steady_axis
from tests.support.catalogs import load_first_series
from tests.support.large_axes import generate_motors, make_cam_cycle
from tests.support.processes import Server, run_gearfit

MAX_TIME_RATIO = 12
ROUND_COUNT = 2

type Request = dict[str, Any]


def build_axes(count: int, seed: float) -> list[dict[str, Any]]:
    return [build_steady_axis(20 + seed + 150 * index / count, name=f"A{index}") for index in range(count)]


def build_price_list(count: int, seed: float) -> dict[str, Any]:
    items = [{"code": f"other {seed} {index}", "price": 1} for index in range(count)]
    return {"items": [{"code": "PS90-010-S2", "price": 500}, *items]}


def build_bill(count: int, seed: float) -> bytes:
    drive = "1,A{0},,1\n2,M{0},NX420EAP,1\n2,G{0},PS90-005-S2/MU90-085,1\n"
    rows = "".join(drive.format(f"{seed}-{index}") for index in range(count))
    return f"Level,Item,Order code,Qty\n{rows}".encode()


def build_trace(count: int, seed: float) -> bytes:
    rows = (f"{index / 1000},{min(index % 1000, 300)},{20 + seed}\n" for index in range(count))
    return "".join(["time [s],output speed [rpm],output torque [Nm]\n", *rows]).encode()


# The method, the smaller size, and a function of size and seed. Each seed gives a request that no cache has seen.
FEATURES: dict[str, tuple[str, int, Callable[[int, float], Request]]] = {
    "cycle segments": ("select", 1000, lambda count, seed: {"axis": make_cam_cycle(count, 100.0 + seed)}),
    "motors to choose from": (
        "select",
        100,
        lambda count, seed: {"axis": build_steady_axis(40 + seed, motors=generate_motors(count))},
    ),
    "price items": (
        "select",
        2000,
        lambda count, seed: {"axis": build_steady_axis(40), "price_list": build_price_list(count, seed)},
    ),
    "machine axes": ("optimize_machine", 15, lambda count, seed: {"axes": build_axes(count, seed)}),
    "machine axes with the curve": (
        "optimize_machine",
        6,
        lambda count, seed: {"axes": build_axes(count, seed), "with_curve": True},
    ),
    "batch rows": ("select_batch", 15, lambda count, seed: {"axes": build_axes(count, seed)}),
    "drives of a bill": ("audit_bom", 50, lambda count, seed: {"files": [{"content": build_bill(count, seed)}]}),
    "trace samples": ("read_trace", 5000, lambda count, seed: {"trace": build_trace(count, seed)}),
}


def call_engine(engine: Workbench | Client, method: str, request: Request) -> None:
    if method == "select_batch":
        rows = engine.select_batch({"request": {"axis": axis, "limit": 1}} for axis in request["axes"])
        assert not any(row.errors for row in rows)
    else:
        getattr(engine, method)(request)


def call_http(http: httpx.Client, method: str, request: Request) -> None:
    content = json.dumps(request, default=lambda content: base64.b64encode(content).decode())
    http.post(CALLS[method].route, content=content).raise_for_status()


def call_command(directory: Path, method: str, request: Request) -> None:
    """Runs in this process, because the interpreter's start-up would hide how the work scales."""
    match method:
        case "audit_bom":
            command, name, content = ["bom"], "bill.csv", request["files"][0]["content"]
        case "read_trace":
            command, name, content = ["select", "--trace"], "trace.csv", request["trace"]
        case "select_batch":
            rows = "".join(f"{axis['steady']['torque_nm']},100\n" for axis in request["axes"])
            command, name, content = ["batch"], "axes.csv", f"torque [Nm],speed [rpm]\n{rows}".encode()
        case _:
            command = ["select" if method == "select" else "machine"]
            name, content = "request.json", json.dumps(request).encode()
    (directory / name).write_bytes(content)
    result = run_gearfit(*command, directory / name)
    assert result.returncode in SUCCESS_EXIT_CODES, result.stderr


def run() -> None:
    workbench, seeds = Workbench(load_first_series()), iter(range(10_000))
    with (
        Server("--http-port", 0) as server,
        server.connect(timeout_s=120) as client,
        httpx.Client(
            base_url=server.url, headers={"Content-Type": "application/json"}, timeout=120, trust_env=False
        ) as http,
        tempfile.TemporaryDirectory() as directory,
    ):
        interfaces = {
            "Python": (call_engine, workbench),
            "gRPC": (call_engine, client),
            "HTTP": (call_http, http),
            "the command": (call_command, Path(directory)),
        }
        for feature, (method, count, build_request) in FEATURES.items():
            for interface, (call, target) in interfaces.items():
                if call is call_http and method not in CALLS:
                    continue
                times_s: dict[int, list[float]] = {count: [], 10 * count: []}
                for size in [count, *[count, 10 * count] * ROUND_COUNT]:
                    request = build_request(size, next(seeds) / 100)
                    times_s[size].append(measure_seconds(functools.partial(call, target, method, request)))
                small_s, large_s = map(min, times_s.values())
                label = f"{10 * count:,} / {count:,} {feature} through {interface} ({1000 * large_s:,.0f} ms)"
                check_target(label, large_s / small_s, at_most=MAX_TIME_RATIO)
