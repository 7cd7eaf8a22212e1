"""Solve a relaxation of a machine's CP-SAT model with HiGHS, which OR-Tools includes."""

from collections.abc import Iterator, Sequence
from typing import Any

from ortools.math_opt import model_pb2
from ortools.math_opt.python import mathopt
from ortools.math_opt.solvers import highs_pb2
from ortools.sat.python import cp_model_helper as sat

_PRIMAL_HEURISTICS = ("rins", "rens", "root_reduced_cost", "feasibility_jump")
_MIN_NONZERO_VALUE = 1e-6
# A heuristic solve ends with a solution within this share of the optimum.
_HEURISTIC_GAP = 0.02

type _Row = tuple[Sequence[int], Sequence[int], float, float]
"""The variables, coefficients, lower bound and upper bound of a linear constraint."""


def solve_mip(
    model: sat.CpModelProto, continuous_variables: Sequence[int], cutoff: float, is_heuristic: bool
) -> dict[str, Any]:
    """Minimize `model` without the integrality of `continuous_variables`. Return the fields of a `SolveResult`.

    The status is INFEASIBLE if no solution has an objective of at most `cutoff`, and UNKNOWN if HiGHS fails. With
    `is_heuristic`, the solve aims at a good solution instead of that proof.
    """
    options = highs_pb2.HighsOptionsProto(double_options={"objective_bound": cutoff}, int_options={"threads": 1})
    if not is_heuristic:  # the tree is small, so cheaper nodes save more than stronger cuts and branching do
        options.int_options.update({"mip_pscost_minreliable": 2, "mip_pool_soft_limit": 100})
        options.bool_options["mip_allow_cut_separation_at_nodes"] = False
        options.double_options["mip_heuristic_effort"] = 0
        options.bool_options.update({f"mip_heuristic_run_{name}": False for name in _PRIMAL_HEURISTICS})
    relative_gap = _HEURISTIC_GAP if is_heuristic else 0
    parameters = mathopt.SolveParameters(relative_gap_tolerance=relative_gap, highs=options)
    mip = mathopt.Model.from_model_proto(_convert_model(model, continuous_variables))
    try:
        result = mathopt.solve(mip, mathopt.SolverType.HIGHS, params=parameters)
    except RuntimeError:  # a numerical failure; CP-SAT then solves the whole model
        return {"status": "UNKNOWN"}
    reason = result.termination.reason
    is_optimal = reason is mathopt.TerminationReason.OPTIMAL
    if reason is mathopt.TerminationReason.INFEASIBLE or (is_optimal and result.best_objective_bound() > cutoff):
        return {"status": "INFEASIBLE"}
    if not is_optimal:
        return {"status": "UNKNOWN"}
    values = result.variable_values().items()
    return {
        "status": "FEASIBLE",
        "bound": result.best_objective_bound(),
        "nonzero_variables": sorted(variable.id for variable, value in values if value > _MIN_NONZERO_VALUE),
    }


def _convert_model(model: sat.CpModelProto, continuous_variables: Sequence[int]) -> model_pb2.ModelProto:
    proto, is_continuous = model_pb2.ModelProto(), set(continuous_variables)
    for index, variable in enumerate(model.variables):
        lower_bound, upper_bound = variable.domain
        proto.variables.ids.append(index)
        proto.variables.lower_bounds.append(lower_bound)
        proto.variables.upper_bounds.append(upper_bound)
        proto.variables.integers.append(index not in is_continuous)
    proto.objective.linear_coefficients.ids.extend(model.objective.vars)
    proto.objective.linear_coefficients.values.extend(model.objective.coeffs)
    rows, matrix = proto.linear_constraints, proto.linear_constraint_matrix
    for index, (variables, coefficients, lower_bound, upper_bound) in enumerate(_iter_rows(model)):
        rows.ids.append(index)
        rows.lower_bounds.append(lower_bound)
        rows.upper_bounds.append(upper_bound)
        for column, coefficient in sorted(zip(variables, coefficients, strict=True)):
            matrix.row_ids.append(index)
            matrix.column_ids.append(column)
            matrix.coefficients.append(coefficient)
    return proto


def _iter_rows(model: sat.CpModelProto) -> Iterator[_Row]:
    """Yield each constraint in linear form. `MachineModel` uses only `linear`, `exactly_one` and `at_most_one`."""
    for constraint in model.constraints:
        if constraint.has_linear():
            lower_bound, upper_bound = constraint.linear.domain
            yield list(constraint.linear.vars), list(constraint.linear.coeffs), lower_bound, upper_bound
            continue
        is_exact = constraint.has_exactly_one()
        literals = list((constraint.exactly_one if is_exact else constraint.at_most_one).literals)
        upper_bound = 1 - sum(literal < 0 for literal in literals)  # the literal -1 - k has the value 1 - variable k
        yield (
            [max(literal, -1 - literal) for literal in literals],
            [-1 if literal < 0 else 1 for literal in literals],
            upper_bound if is_exact else -float("inf"),
            upper_bound,
        )
