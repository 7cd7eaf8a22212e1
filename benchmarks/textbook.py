"""The baseline: scalar rules, element constraints, and one default solve for each result."""

from typing import Any

from ortools.sat.python import cp_model

from tests.support import oracle


def select_best_ten(axis: dict[str, Any]) -> list[tuple[float, float, float]]:
    """Return the tier, mass and length of the best ten."""
    results = oracle.evaluate_variants(axis)
    model = cp_model.CpModel()
    choice = model.new_int_var(0, len(results) - 1, "choice")
    for rule in sorted({rule for found in results for rule in found.checks}):
        model.add_element(choice, [int(rule not in found.failed) for found in results], 1)
    points = [oracle.get_objective_point(found, ("mass", "length"), use_guidelines=True) for found in results]
    costs = [
        (round(100 * tier) * 1000 + round(10 * mass_kg)) * 10_000 + round(10 * length_mm)
        for tier, mass_kg, length_mm in points
    ]
    cost = model.new_int_var(0, max(costs), "cost")
    model.add_element(choice, costs, cost)
    model.minimize(cost)
    best = []
    for _ in range(10):
        solver = cp_model.CpSolver()
        if solver.solve(model) != cp_model.OPTIMAL:
            break
        best.append(points[solver.value(choice)])
        model.add(choice != solver.value(choice))
    return best
