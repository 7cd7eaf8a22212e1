"""A child process with a duplex pipe, as used by the batch pool and the server's supervisor."""

import multiprocessing
import time
from collections.abc import Callable


class WorkerProcess:
    """Runs `target(pipe, *arguments)` in a new process. The attribute `pipe` is the parent's end.

    The process is spawned, because gRPC does not survive a fork. The caller decides on signal handling and restarts.
    """

    def __init__(self, target: Callable[..., None], *arguments: object) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, child_pipe = context.Pipe()
        with child_pipe:
            self.process = context.Process(target=target, args=(child_pipe, *arguments))
            self.process.start()
        self.start_time_s = time.monotonic()

    def kill(self) -> None:
        """Kill the process and wait until it has exited."""
        self.process.kill()
        self.process.join()

    def join_or_kill(self, timeout_s: float) -> None:
        """Wait up to `timeout_s` for the process to exit, then kill it."""
        self.process.join(timeout_s)
        if self.process.is_alive():
            self.kill()
