"""The CP-SAT model of one axis: one choice variable, and one named constraint for each rule.

This module uses `cp_model_helper`, the binding below `cp_model`, whose import of pandas would take longer than the
rest of a selection's start-up.
"""

from collections.abc import Sequence

import numpy as np
from ortools.sat.python import cp_model_helper as sat

from gearfit.solver.arrays import Indices, Mask
from gearfit.solver.stop import Stop

_CHOICE_VARIABLE = 0


def configure_parameters(parameters: sat.SatParameters) -> None:
    """Use one worker, for repeatable results, and no presolve, which costs more than it saves."""
    parameters.num_workers = 1
    parameters.cp_model_presolve = False
    parameters.cp_model_probing_level = 0
    parameters.symmetry_level = 0
    parameters.use_sat_inprocessing = False
    parameters.linearization_level = 0
    parameters.catch_sigint_signal = False  # it would abort a threaded server


def add_rule_constraints(proto: sat.CpModelProto, rule_ids: Sequence[str], violation_mask: Mask) -> None:
    """Add the choice variable to the empty model `proto`, and a constraint for each of `rule_ids`.

    The variable indexes the columns of `violation_mask`, which has one row for each rule. A column is a gearbox with
    its adapter and motor.
    """
    proto.variables.add().domain.extend((0, max(violation_mask.shape[1] - 1, 0)))
    constraints = proto.constraints
    for rule_id, domain in zip(rule_ids, _build_domains(violation_mask), strict=True):
        constraint = constraints.add()
        constraint.name = rule_id
        linear = constraint.linear
        linear.vars.append(_CHOICE_VARIABLE)
        linear.coeffs.append(1)
        linear.domain.extend(domain)


def solve_feasible_choices(
    rule_ids: Sequence[str], violation_mask: Mask, stop: Stop, limit: int | None = None
) -> Indices:
    """Return the first `limit` choices that satisfy every rule, from the variable's domain after propagation.

    Each rule is a domain of the one variable, so no search is needed. There is no time limit, because stopping early
    could leave the domain too wide.
    """
    stop.check()
    if not (choice_count := violation_mask.shape[1]):
        return np.zeros(0, dtype=np.intp)
    proto, parameters, solver = sat.CpModelProto(), sat.SatParameters(), sat.SolveWrapper()
    add_rule_constraints(proto, rule_ids, violation_mask)
    configure_parameters(parameters)
    parameters.fill_tightened_domains_in_response = True
    parameters.stop_after_presolve = True
    solver.set_parameters(parameters)
    response = solver.solve(proto)  # type: ignore[no-untyped-call]
    if response.status == sat.CpSolverStatus.INFEASIBLE:
        return np.zeros(0, dtype=np.intp)
    domain = response.tightened_variables[_CHOICE_VARIABLE].domain
    # Iterating over it would end with a C++ exception, which takes longer than the solve.
    edges = np.array([domain[index] for index in range(len(domain))[: limit and 2 * limit]])
    steps = np.zeros(choice_count + 1, dtype=np.intp)
    steps[edges[0::2]] = 1
    steps[edges[1::2] + 1] -= 1
    choices: Indices = steps.cumsum().nonzero()[0][:limit]
    if violation_mask.take(choices, axis=1).any():
        raise RuntimeError("CP-SAT admitted a choice that violates a rule")
    return choices


def _build_domains(violation_mask: Mask) -> list[list[int]]:
    """Return, for each rule, the choices that it allows as CP-SAT's flat list of closed intervals."""
    rule_count, choice_count = violation_mask.shape
    padded = np.ones((rule_count, choice_count + 2), dtype=bool)
    padded[:, 1:-1] = violation_mask
    rule_indices, edges = np.divmod(np.flatnonzero(padded[:, 1:] != padded[:, :-1]), choice_count + 1)
    edges[1::2] -= 1
    flat, ends = edges.tolist(), rule_indices.searchsorted(np.arange(rule_count + 1)).tolist()
    return [flat[ends[rule_index] : ends[rule_index + 1]] or [-1, -1] for rule_index in range(rule_count)]
