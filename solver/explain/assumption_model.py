"""The CP-SAT model of one axis with a literal for each rule, in which conflicts and repairs are searched.

Like `propagation`, it uses the binding below `cp_model`, whose import takes longer than a diagnosis.
"""

from collections.abc import Collection, Iterable, Sequence

import numpy as np
from ortools.sat.python import cp_model_helper as sat

from gearfit.solver.arrays import Mask
from gearfit.solver.model.evaluation import compute_signatures
from gearfit.solver.model.projected_evaluation import RuleTables
from gearfit.solver.model.propagation import add_rule_constraints, configure_parameters
from gearfit.solver.stop import OutOfTimeError, Stop

type Literal = int
"""The index of a Boolean variable. `~literal` is its negation."""


class AssumptionModel:
    """The model of `propagation`, in which each rule has an enforcement literal that an assumption can set."""

    def __init__(self, rule_ids: Sequence[str], violation_mask: Mask, stop: Stop) -> None:
        self.proto, self._stop = sat.CpModelProto(), stop
        self._rule_ids, self._violation_mask = list(rule_ids), violation_mask
        add_rule_constraints(self.proto, rule_ids, violation_mask)
        self.rule_literals = {rule_id: self.add_literal(rule_id) for rule_id in rule_ids}
        for index, literal in enumerate(self.rule_literals.values()):
            self.proto.constraints[index].enforcement_literal.append(literal)

    def add_literal(self, name: str = "") -> Literal:
        variable = self.proto.variables.add()
        variable.name = name
        variable.domain.extend((0, 1))
        return len(self.proto.variables) - 1

    def add_clause(self, literals: Iterable[Literal]) -> None:
        self.proto.constraints.add().bool_or.literals.extend(list(literals))

    def set_objective(self, cost_by_literal: dict[Literal, int]) -> None:
        """Minimize the total cost of the true literals."""
        objective = self.proto.objective
        objective.vars.extend(list(cost_by_literal))
        objective.coeffs.extend(list(cost_by_literal.values()))
        objective.scaling_factor = 1.0

    def excludes_all_choices(self, rule_ids: Collection[str]) -> bool:
        """Return whether the rules in `rule_ids` alone exclude every choice."""
        return bool(self._violation_mask[[rule_id in rule_ids for rule_id in self._rule_ids]].any(axis=0).all())

    def find_unsat_core(self, rule_ids: Collection[str]) -> list[str] | None:
        """Return a subset of `rule_ids` that no choice satisfies, or None if some choice satisfies them all."""
        response = self._solve([self.rule_literals[rule_id] for rule_id in rule_ids])
        if response.status != sat.CpSolverStatus.INFEASIBLE:
            return None
        core = response.sufficient_assumptions_for_infeasibility
        literals = {core[index] for index in range(len(core))}
        return [rule_id for rule_id in rule_ids if self.rule_literals[rule_id] in literals]

    def find_true_literals(self, literals: Iterable[Literal]) -> list[Literal] | None:
        """Return those of `literals` that are true in an optimal solution, or None if there is no solution."""
        response = self._solve([])
        if response.status == sat.CpSolverStatus.INFEASIBLE:
            return None
        solution = response.solution
        return [literal for literal in literals if solution[literal]]

    def _solve(self, assumptions: list[Literal]) -> sat.CpSolverResponse:
        """Raises `OutOfTimeError` if the deadline passes without a solution."""
        self.proto.assumptions.clear()
        self.proto.assumptions.extend(assumptions)
        parameters, solver = sat.SatParameters(), sat.SolveWrapper()
        configure_parameters(parameters)
        self._stop.interrupt = solver.stop_search
        try:
            self._stop.check()
            parameters.max_time_in_seconds = self._stop.remaining_s
            solver.set_parameters(parameters)
            response: sat.CpSolverResponse = solver.solve(self.proto)  # type: ignore[no-untyped-call]
        finally:
            self._stop.interrupt = None
        if response.status == sat.CpSolverStatus.MODEL_INVALID:
            raise RuntimeError(f"the CP-SAT model is invalid: {response.solution_info}")
        if response.status == sat.CpSolverStatus.UNKNOWN:
            raise OutOfTimeError
        return response


def build_assumption_model(evaluation: RuleTables, stop: Stop) -> AssumptionModel:
    """Return the model of the violated rules, with one choice per set of them."""
    rule_indices = np.flatnonzero(evaluation.violation_mask.any(axis=1))
    violation_mask, is_offered = evaluation.violation_mask[rule_indices], evaluation.offered_mask
    # Adjacent choices mostly violate the same rules, so only the first of each run is encoded.
    starts_run = np.append(True, (violation_mask[:, 1:] != violation_mask[:, :-1]).any(axis=0) | ~is_offered[:-1])
    violation_mask = violation_mask.compress(starts_run & is_offered, axis=1)
    _, first_indices = np.unique(compute_signatures(violation_mask), return_index=True)
    rule_ids = [evaluation.rule_ids[rule_index] for rule_index in rule_indices]
    return AssumptionModel(rule_ids, violation_mask[:, first_indices], stop)
