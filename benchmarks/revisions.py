"""Run gearfit at another git revision, or from the working tree, with this environment's libraries."""

import json
import subprocess
import sys
import tarfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple

from tests.support.processes import ROOT, WHOLE_CATALOG, build_environment

_PACKAGE_DIRECTORIES = {name: name for name in ("catalog", "solver", "files", "server", "cli")} | {
    "v1": "proto/gearfit/v1"
}


class CallResult(NamedTuple):
    """The measurement of a list of calls. `status` and the values after it are those of the last response."""

    seconds: float
    cpu_seconds: float
    peak_mb: float
    status: str
    total_cost: float | None
    gap: float | None


class Worker:
    """A process with a `Workbench` of one revision."""

    def __init__(self, process: subprocess.Popen[str]) -> None:
        self._process = process

    def time_calls(self, method: str, requests: Sequence[Mapping[str, Any]]) -> CallResult:
        assert self._process.stdin and self._process.stdout
        print(json.dumps([method, requests]), file=self._process.stdin, flush=True)
        return CallResult(*json.loads(self._process.stdout.readline()))


class Revision:
    """The source of one revision, laid out as the package `gearfit`. None is the working tree."""

    def __init__(self, name: str | None) -> None:
        commit = _run_git("rev-parse", "--verify", f"{name}^{{commit}}").decode().strip() if name else "working-tree"
        directory = ROOT / "build" / "revisions" / commit
        if not (package := directory / "src" / "gearfit").exists():
            source = directory / "checkout" if name else ROOT
            if name:
                with tarfile.open(fileobj=BytesIO(_run_git("archive", commit))) as archive:
                    archive.extractall(source)
            package.mkdir(parents=True)
            for subpackage, path in _PACKAGE_DIRECTORIES.items():
                (package / subpackage).symlink_to(source / path)
        self.environment = build_environment(WHOLE_CATALOG | {"PYTHONPATH": str(package.parent), "PYTHONWARNINGS": ""})
        self.environment.pop("PYTHONDONTWRITEBYTECODE", None)

    @contextmanager
    def start_worker(self) -> Iterator[Worker]:
        command = [sys.executable, "-P", str(Path(__file__).with_name("revision_worker.py"))]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=self.environment) as process:
            yield Worker(process)


def _run_git(*arguments: str) -> bytes:
    return subprocess.check_output(["git", *arguments], cwd=ROOT)
