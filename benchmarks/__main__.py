"""Run the named benchmarks, or all but the soak. Exits with 1 if a target is missed."""

import argparse
import importlib
import os
import platform
import sys
import time
from importlib.metadata import version

from benchmarks import measure

ALL = (
    "selection",
    "first_answers",
    "start_up",
    "price_lists",
    "explanations",
    "scale",
    "scaling",
    "throughput",
    "machines",
    "deadlines",
    "large_files",
    "boms",
    "reading",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("parts", nargs="*", help="such as selection, or speedups.headroom for one row")
    parser.add_argument(
        "--baseline", metavar="REV", help="compare with this git revision; the default part is speedups"
    )
    parser.add_argument("--largest", action="store_true", help="include the largest cases")
    options = parser.parse_args(namespace=measure.options)
    parts = options.parts or (["speedups"] if options.baseline else ALL)
    if not options.baseline and any(part.startswith("speedups") for part in parts):
        parser.error("speedups needs --baseline")
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, OR-Tools {version('ortools')}")
    for part in parts:
        name, _, row = part.partition(".")
        module, start_s = importlib.import_module(f"benchmarks.{name}"), time.perf_counter()
        print(f"\n{part}: {module.__doc__}", flush=True)
        getattr(module, f"run_{row}" if row else "run")()
        print(f"  ({time.perf_counter() - start_s:.0f} s)")
    sys.exit(bool(measure.missed_targets))


if __name__ == "__main__":
    main()
