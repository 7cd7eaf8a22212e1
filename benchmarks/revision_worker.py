"""Time the calls that arrive as JSON lines. It uses only the released Python API, so it runs at any revision."""

import json
import resource
import sys
import time
from pathlib import Path

from gearfit.files.workbench import Workbench


def read_cpu_seconds() -> float:
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def read_peak_mb() -> float:
    """Return this process's peak RSS. `getrusage` would include that of the parent process."""
    line = next(line for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM"))
    return int(line.split()[1]) * 1024 / 1e6


def main() -> None:
    workbench = Workbench()
    workbench.select({"axis": {"steady": {"torque_nm": 10, "speed_rpm": 100}, "motor_filter": {}}})
    for line in sys.stdin:
        method, requests = json.loads(line)
        start_s, start_cpu_s = time.perf_counter(), read_cpu_seconds()
        *_, response = map(getattr(workbench, method), requests)
        seconds, cpu_seconds = time.perf_counter() - start_s, read_cpu_seconds() - start_cpu_s
        statuses = [getattr(each, "status", None) for each in (response, *getattr(response, "curve", ()))]
        status = next((each.word for each in statuses if each and each.word != "optimal"), "optimal")
        total_cost = getattr(getattr(response, "totals", None), "total_cost", None)
        result = [seconds, cpu_seconds, read_peak_mb(), status, total_cost, getattr(response, "gap", None)]
        print(json.dumps(result), flush=True)


if __name__ == "__main__":
    main()
