"""Explanations of why a gearbox is infeasible, and of the request changes that would make it feasible."""
