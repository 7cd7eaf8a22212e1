"""The entry point of the subprocess that solves one CP-SAT model, or a relaxation of it with HiGHS.

It reads one JSON line with the model and the parameters, and writes one JSON line per solution or bound. It exits when
stdin is closed.
"""

import json
import os
import sys
import threading
from typing import Any

from ortools.sat.python import cp_model_helper as sat  # `cp_model` takes five times as long to import

lazy from gearfit.solver.machine.mip import solve_mip

_OUTPUT_LOCK = threading.Lock()


def _send_update(**update: Any) -> None:
    with _OUTPUT_LOCK:
        print(json.dumps(update), flush=True)


def _get_nonzero_variables(response: sat.CpSolverResponse) -> list[int]:
    return [variable for variable, value in enumerate(response.solution) if value]


class _SolutionReporter(sat.SolutionCallback):
    def OnSolutionCallback(self) -> None:  # noqa: N802 - the library's name
        _send_update(nonzero_variables=_get_nonzero_variables(self.Response()))  # type: ignore[no-untyped-call]


def _exit_on_end_of_input() -> None:
    sys.stdin.read()
    os._exit(0)


def _solve_with_cp_sat(model: sat.CpModelProto, parameters_text: str) -> None:
    parameters, solver = sat.SatParameters(), sat.SolveWrapper()
    parameters.parse_text_format(parameters_text)
    reporter = _SolutionReporter()
    solver.set_parameters(parameters)
    solver.add_solution_callback(reporter)
    solver.add_best_bound_callback(lambda bound: _send_update(bound=bound))
    response = solver.solve(model)  # type: ignore[no-untyped-call]
    _send_update(
        nonzero_variables=_get_nonzero_variables(response),
        bound=response.best_objective_bound,
        status=response.status.name,
    )


def main() -> None:
    model, request = sat.CpModelProto(), json.loads(sys.stdin.readline())
    threading.Thread(target=_exit_on_end_of_input, daemon=True).start()
    model.parse_text_format(request["model"])
    if "mip" in request:
        _send_update(**solve_mip(model, **request["mip"]))
    else:
        _solve_with_cp_sat(model, request["parameters"])
    os._exit(0)


if __name__ == "__main__":
    main()
