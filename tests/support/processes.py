"""Runners for the gearfit command, and real servers on loopback."""

import contextlib
import io
import json
import os
import re
import shutil
import signal
import socket
import ssl
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from unittest import mock

import httpx
import psutil

from gearfit.cli.main import run_command
from gearfit.server.client import Client, ServerError
from tests.support.catalogs import FIRST_SERIES

WHOLE_CATALOG = {"GEARFIT_SERIES": ""}
ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
GEARFIT = [sys.executable, "-m", "gearfit.cli"]
# Without `verify`, httpx loads all CA certificates for each request, also over plain HTTP.
HTTP_OPTIONS = {"trust_env": False, "verify": ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)}


def build_environment(overrides=None, arguments=()):
    """Offer only `FIRST_SERIES`, unless `overrides` sets GEARFIT_SERIES or `arguments` adds a catalog."""
    inherited = {key: value for key, value in os.environ.items() if not key.startswith("GEARFIT_")}
    series = "" if "--catalog" in arguments else ",".join(FIRST_SERIES)
    defaults = {"GEARFIT_SERIES": series, "COLUMNS": "120", "PYTHONWARNINGS": "error::DeprecationWarning"}
    return inherited | defaults | (overrides or {})


def run_gearfit(*arguments, env=None, cwd=ROOT):
    """Run the command in this process, which keeps the imports and the built-in catalog. Not thread-safe."""
    argv = ["gearfit", *map(str, arguments)]
    stdout, stderr = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with (
        mock.patch.dict(os.environ, build_environment(env, argv), clear=True),
        mock.patch.multiple(sys, argv=argv, stdout=stdout, stderr=stderr, excepthook=sys.excepthook),
        contextlib.chdir(cwd),
    ):
        exit_code = run_command()
    stdout.seek(0)
    stderr.seek(0)
    return subprocess.CompletedProcess(argv, exit_code, stdout.read(), stderr.read())


def spawn_gearfit(*arguments, env=None, cwd=ROOT):
    """Like `run_gearfit`, but in a new process, which takes about 2 s. For tests of imports and process state."""
    command = [*GEARFIT, *map(str, arguments)]
    environment = build_environment(env, command)
    return subprocess.run(command, capture_output=True, text=True, env=environment, cwd=cwd, timeout=120)


def wait_until(condition, timeout_s=30):
    deadline = time.monotonic() + timeout_s
    while not (result := condition()):
        assert time.monotonic() < deadline, f"the condition did not hold within {timeout_s} s"
        time.sleep(0.03)
    return result


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Server:
    """`gearfit serve` on a free port, in a process group of its own, until the `with` block ends."""

    def __init__(self, *flags, env=None, port=0, command=GEARFIT):
        self._directory = tempfile.TemporaryDirectory()
        self.log_file = Path(self._directory.name) / "log"
        with self.log_file.open("w") as log:
            command = [*command, "serve", "--port", str(port), *map(str, flags)]
            self.process = subprocess.Popen(
                command,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
                env=build_environment(env, command),
                cwd=ROOT,
                process_group=0,
            )
        announcement = self.process.stdout.readline()
        assert announcement, self.log_file.read_text()
        self.address = re.search(r"gRPC on ([^\s,]+)", announcement)[1]
        self.port = int(self.address.rpartition(":")[2])
        self.url = (re.search(r"page on (\S+)/", announcement) or [None, None])[1]
        self.http_port = self.url and int(self.url.rpartition(":")[2])
        self.metrics_url = (re.search(r"metrics on (\S+)", announcement) or [None, None])[1]

    def connect(self, **options):
        return Client(self.address, **options)

    def send_group_signal(self, number=signal.SIGTERM):
        """Send signal `number` to the whole process group, as systemd does."""
        os.killpg(self.process.pid, number)

    def get_events(self, name):
        lines = self.log_file.read_text().splitlines(keepends=True)
        parsed = [json.loads(line) for line in lines if name in line and line.startswith("{") and line.endswith("\n")]
        return [line for line in parsed if line["event"] == name]

    def get_workers(self):
        wait_until(lambda: self.get_events("worker ready"))
        pids = {line["pid"] for line in self.get_events("worker ready")}
        children = psutil.Process(self.process.pid).children()
        return [child for child in children if child.pid in pids and child.status() != psutil.STATUS_ZOMBIE]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait(60)
        self.process.stdout.close()
        self._directory.cleanup()


NGINX = shutil.which("nginx", path=os.environ.get("PATH", "") + os.pathsep + "/usr/sbin")


@contextlib.contextmanager
def run_nginx(first, second, without=()):
    """Run deploy/nginx.conf on free ports, omitting the directives in `without`. Yield its address."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    ports = {"50051": port, "50061": first.port, "50062": second.port}
    config = re.sub("|".join(ports), lambda old: str(ports[old[0]]), (ROOT / "deploy" / "nginx.conf").read_text())
    lines = [line for line in config.splitlines() if not line.strip().startswith(tuple(without))]

    with tempfile.TemporaryDirectory() as directory:
        Path(directory).chmod(0o755)  # started by root, nginx works as another user
        Path(directory, "nginx.conf").write_text("\n".join(lines))
        command = [NGINX, "-e", "stderr", "-p", directory, "-c", "nginx.conf"]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as nginx:
            try:
                wait_until(lambda: is_listening(port))
                yield f"127.0.0.1:{port}"
            finally:
                nginx.terminate()


@contextlib.contextmanager
def generate_load(call, threads=3, pause_s=0.03):
    """Repeat `call` on `threads` threads, at most 20,000 times. Yield the list of results and errors.

    `pause_s` between calls leaves CPU time to a server that is starting or reloading.
    """
    outcomes, is_done = [], threading.Event()

    def repeat_call():
        while not is_done.is_set() and len(outcomes) < 20_000:
            try:
                outcomes.append(call())
                time.sleep(pause_s)
            except ServerError as error:
                outcomes.append(error)
                time.sleep(0.01)

    callers = [threading.Thread(target=repeat_call) for _ in range(threads)]
    for caller in callers:
        caller.start()
    try:
        wait_until(lambda: len(outcomes) > 10)
        yield outcomes
    finally:
        is_done.set()
        for caller in callers:
            caller.join()


def post_json(server, route, request, **options):
    return httpx.post(f"{server.url}/v1/{route}", json=request, timeout=60, **HTTP_OPTIONS | options)
