"""How long the heaviest calls run past a deadline, a cancellation and a time limit, in process."""

import contextlib
import threading
import time
from collections.abc import Callable
from functools import partial

from benchmarks.machines import SCENARIOS, build_request
from benchmarks.measure import check_target
from gearfit.solver import Configurator
from gearfit.solver.spec.requests import MAX_AXES, CheckRequest, OptimizeMachineRequest, SelectRequest
from gearfit.solver.stop import OutOfTimeError, Stop
from tests.support.axes import build_hard_machine, generate_axes
from tests.support.large_axes import generate_motors, make_cam_cycle


def measure_overrun_s(call: Callable[[Stop], object], stop: Stop, limit_s: float) -> float:
    started = time.perf_counter()
    with contextlib.suppress(OutOfTimeError):
        call(stop)
    return max(time.perf_counter() - started - limit_s, 0)


def check_overruns(name: str, call: Callable[..., object], request: object, limit_s: float) -> None:
    overruns_s = {"deadline": measure_overrun_s(partial(call, request), Stop(limit_s), limit_s)}
    threading.Timer(limit_s, (stop := Stop()).cancel).start()
    overruns_s["cancellation"] = measure_overrun_s(partial(call, request), stop, limit_s)
    if isinstance(request, OptimizeMachineRequest):
        limited = request.model_copy(update={"time_limit_s": limit_s})
        overruns_s["time limit"] = measure_overrun_s(partial(call, limited), Stop(), limit_s)
    overruns = ", ".join(f"{trigger} +{overrun_s:.2f} s" for trigger, overrun_s in overruns_s.items())
    print(f"  {name}, {limit_s} s: {overruns}")
    check_target(f"{name}: seconds over", max(overruns_s.values()), at_most=max(1, limit_s / 10))


def run() -> None:
    configurator, cam = Configurator(), make_cam_cycle(20_000) | {"motors": generate_motors(2_000)}
    name, machine = "20,000 segments and 2,000 motors", OptimizeMachineRequest.parse
    check_overruns(f"Select, {name}", configurator.select, SelectRequest.parse({"axis": cam}), 2)
    check_overruns(
        f"Check, {name}", configurator.check, CheckRequest.parse({"axis": cam, "order_code": "PS115-010-S2"}), 2
    )
    check_overruns(f"a machine, four axes of {name}", configurator.optimize_machine, machine({"axes": [cam] * 4}), 2)
    axes = generate_axes(1, 100, feasible=True) * (MAX_AXES // 100)
    check_overruns(f"sizing {MAX_AXES:,} axes", configurator.optimize_machine, machine({"axes": axes}), 2)
    fewest_first = {"objectives": ("distinct_parts", "distinct_motors", "price")}
    request = build_request(configurator, SCENARIOS[1], 1, is_tight=True).model_copy(update=fewest_first)
    check_overruns(f"reducing {SCENARIOS[1]}", configurator.optimize_machine, request, 3)
    check_overruns("a hard solve", configurator.optimize_machine, machine(build_hard_machine()), 6)
