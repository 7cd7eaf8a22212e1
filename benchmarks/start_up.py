"""`gearfit select` from start to exit, with the whole built-in catalog and with the first three series alone."""

import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.measure import check_target, measure_seconds
from gearfit.catalog.loader import BUILT_IN_DIRECTORY
from tests.support.catalogs import FIRST_SERIES
from tests.support.processes import WHOLE_CATALOG, build_environment

ROUNDS = 11
SELECT = ("select", "--torque", "20", "--speed", "150", "--motor", "NX420")
# `--series` would still read every file, so the command is pointed at a directory that has no others.
COMMAND = """
import pathlib, sys
from gearfit.catalog import loader
from gearfit.cli.main import main
loader.BUILT_IN_DIRECTORY = pathlib.Path(sys.argv.pop(1))
main()
"""


def _measure_select_s(directory: Path) -> float:
    command = [sys.executable, "-c", COMMAND, str(directory), *SELECT]
    return measure_seconds(
        lambda: subprocess.run(command, check=True, capture_output=True, env=build_environment(WHOLE_CATALOG))
    )


def run() -> None:
    with tempfile.TemporaryDirectory() as parent:
        (directory := Path(parent, "data")).mkdir()
        for name in (*FIRST_SERIES, "motors-parker-kits"):
            shutil.copy(BUILT_IN_DIRECTORY / f"{name}.yaml", directory)
        pairs = [(_measure_select_s(directory), _measure_select_s(BUILT_IN_DIRECTORY)) for _ in range(ROUNDS)]
    first_s, whole_s = map(statistics.median, zip(*pairs, strict=True))
    print(f"  first three series {first_s:.2f} s, whole catalog {whole_s:.2f} s (medians of {ROUNDS})")
    check_target(
        "whole catalog / first three series", statistics.median(whole / first for first, whole in pairs), at_most=1.2
    )
