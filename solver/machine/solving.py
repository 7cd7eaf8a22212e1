"""Run CP-SAT on a machine's model within a deadline.

CP-SAT checks its time limit only between steps, which are long on large models. So only short solves of small models
run in this process. The others run in a subprocess, which is killed at the deadline.
"""

import contextlib
import json
import math
import os
import subprocess
import sys
import threading
from dataclasses import dataclass, field
from typing import IO, Any

from ortools.sat.python import cp_model

from gearfit.solver.model.propagation import configure_parameters
from gearfit.solver.stop import Stop

# Work limits are in CP-SAT's deterministic time, so that a request gives the same result on any hardware.
SHORT_WORK_LIMIT = 1.0
MAX_IN_PROCESS_VARIABLES = 8_000
_POLL_INTERVAL_S = 0.02
_MAX_ROOT_LP_ITERATIONS = 1_000_000


@dataclass
class SolveResult:
    status: str = "UNKNOWN"
    """The name of the CP-SAT status."""
    nonzero_variables: list[int] = field(default_factory=list)
    """The non-zero variables of the best solution, or [] if there is none."""
    bound: int = 0


def create_lp_solver(work_limit: float) -> cp_model.CpSolver:
    """Create a solver that solves the full LP relaxation at the root, without presolve.

    The relaxation is nearly tight.
    """
    solver = cp_model.CpSolver()
    configure_parameters(solver.parameters)
    solver.parameters.linearization_level = 2
    solver.parameters.add_lp_constraints_lazily = False
    solver.parameters.root_lp_iterations = _MAX_ROOT_LP_ITERATIONS
    solver.parameters.max_deterministic_time = work_limit
    solver.parameters.absolute_gap_limit = 0
    return solver


def create_portfolio_solver() -> cp_model.CpSolver:
    """Create a solver with presolve and several strategies, for instances that `create_lp_solver` does not prove."""
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 4
    solver.parameters.subsolvers.extend(["max_lp", "core"])
    solver.parameters.add_lp_constraints_lazily = False
    solver.parameters.root_lp_iterations = _MAX_ROOT_LP_ITERATIONS
    solver.parameters.catch_sigint_signal = False
    return solver


def solve_model(solver: cp_model.CpSolver, model: cp_model.CpModel, stop: Stop) -> SolveResult:
    """Return the best result that `solver` finds before it finishes, reaches its work limit or `stop` expires."""
    if not stop.remaining_s:
        return SolveResult()
    if (
        solver.parameters.max_deterministic_time > SHORT_WORK_LIMIT
        or len(model.proto.variables) > MAX_IN_PROCESS_VARIABLES
    ):
        return _solve_in_subprocess(model, {"parameters": str(solver.parameters)}, stop)
    stop.interrupt = solver.stop_search
    try:
        solver.parameters.max_time_in_seconds = stop.remaining_s  # 0 after a cancellation that preceded `interrupt`
        status = solver.solve(model)
    finally:
        stop.interrupt = None
    if status == cp_model.MODEL_INVALID:
        raise RuntimeError(f"the CP-SAT model is invalid: {model.validate()}")
    if status == cp_model.UNKNOWN:
        return SolveResult()
    ones = [variable for variable, value in enumerate(solver.response_proto.solution) if value]
    return SolveResult(status.name, ones, _round_bound(solver.best_objective_bound))


def solve_relaxed_model(
    model: cp_model.CpModel, continuous_variables: list[int], cutoff: float, stop: Stop, *, is_heuristic: bool
) -> SolveResult:
    """Run `mip.solve_mip` in a subprocess. The status is UNKNOWN if `stop` expires first."""
    stop.check()
    arguments = {"continuous_variables": continuous_variables, "cutoff": cutoff, "is_heuristic": is_heuristic}
    return _solve_in_subprocess(model, {"mip": arguments}, stop)


def _round_bound(bound: float) -> int:
    """CP-SAT's bound is an integer, but its conversion to a float can give 6.999999999999999."""
    return max(round(bound), 0) if math.isfinite(bound) else 0


def _solve_in_subprocess(model: cp_model.CpModel, settings: dict[str, Any], stop: Stop) -> SolveResult:
    """Solve in a subprocess that is killed when `stop` expires.

    `WorkerProcess` is unsuitable: multiprocessing imports the caller's main script again, and cannot start a child from
    a daemonic process such as a Dask worker.
    """
    result = SolveResult()
    command = [sys.executable, "-P", "-m", f"{__package__}.solver_subprocess"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
    # A new session shields it from Ctrl-C. It exits when this process closes its stdin.
    child = subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, start_new_session=True
    )
    assert child.stdin is not None and child.stdout is not None
    io_thread = threading.Thread(
        target=_exchange_solver_messages, args=(child.stdin, child.stdout, model, settings, result), daemon=True
    )
    try:
        io_thread.start()
        while io_thread.is_alive() and (remaining_s := stop.remaining_s):
            io_thread.join(min(remaining_s, _POLL_INTERVAL_S))
        if not io_thread.is_alive() and (code := child.wait()):
            raise RuntimeError(f"the solver subprocess exited with code {code}")
    finally:
        child.kill()
        child.wait()
        io_thread.join()
        child.stdout.close()
        with contextlib.suppress(OSError):
            child.stdin.close()
    if result.status == "MODEL_INVALID":
        raise RuntimeError(f"the CP-SAT model is invalid: {model.validate()}")
    return result


def _exchange_solver_messages(
    to_child: IO[bytes], from_child: IO[bytes], model: cp_model.CpModel, settings: dict[str, Any], result: SolveResult
) -> None:
    with contextlib.suppress(OSError):  # the subprocess was killed before it read the model
        to_child.write(json.dumps({"model": str(model.proto), **settings}).encode() + b"\n")
        to_child.flush()
    for line in from_child:
        if line.endswith(b"\n"):
            update = json.loads(line)
            result.status, result.nonzero_variables = (
                update.get("status", result.status),
                update.get("nonzero_variables") or result.nonzero_variables,
            )
            result.bound = max(result.bound, _round_bound(update.get("bound", 0)))
