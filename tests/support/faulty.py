"""The command, with exceptions injected into each selection. The axis name chooses the exception.

Spawned processes import this module again, so they raise them too.
"""

import errno
import os
import time

from gearfit.cli.main import main
from gearfit.solver import Configurator
from gearfit.solver.spec.requests import SelectRequest


class Panic(BaseException):
    """Like a Rust library's panic: not an `Exception`, and not picklable."""

    def __reduce__(self):
        raise TypeError("cannot be pickled")


FAULTS = {
    "panic": Panic("secret"),
    "exit": SystemExit(1),
    "end of file": EOFError(),
    "closed pipe": BrokenPipeError(errno.EPIPE, "Broken pipe"),
    "no memory": MemoryError(),
}
original_context = Configurator.create_context


def build_faulty_context(configurator, request, stop=None):
    axis_name = request.axis.name if isinstance(request, SelectRequest) else None
    if axis_name in FAULTS:
        raise FAULTS[axis_name]
    if axis_name == "unresponsive":
        time.sleep(2)
    return original_context(configurator, request, stop)


def run_faulty_job(_, rows):
    """A pool job that fails as its single row specifies, or returns the process id."""
    (row,) = rows
    if row in FAULTS:
        raise FAULTS[row]
    if row == "crash":
        os._exit(1)
    return [os.getpid()]


if __name__ in ("__main__", "__mp_main__"):
    Configurator.create_context = build_faulty_context
if __name__ == "__main__":
    main()
