"""An unknown value is a range, never its most favourable value.

A check passes if it passes over the whole range, fails if it fails over the whole range, and is otherwise confirm.
"""

from typing import Any

import numpy as np

from gearfit.solver.arrays import Statuses, Values
from gearfit.solver.rules.notes import Note
from gearfit.solver.rules.outcome import CONFIRM, FAIL, Outcome, compute_status


def resolve_range(best_status: Statuses | np.int8, worst_status: Statuses | np.int8) -> Statuses:
    """Return the status over a range, from the best and the worst status within it."""
    status: Statuses = np.maximum(best_status, np.minimum(worst_status, CONFIRM))
    return status


def compare_range(
    demands: tuple[Values, Values],
    limits: tuple[Values, Values],
    formula: str,
    note: Note | None,
    **terms: Any,
) -> Outcome:
    """Check demand ≤ limit, where `demands` and `limits` each give the lowest and the highest possible value.

    The outcome reports the unfavourable ends, and where it fails, the favourable ends, which prove the failure. Rows
    that the range decides get `note`, unless that is None.
    """
    (min_demand, max_demand), (min_limit, max_limit) = demands, limits
    worst = compute_status(max_demand, min_limit)
    if min_demand is max_demand and min_limit is max_limit:
        return Outcome(worst, max_demand, min_limit, formula, (), terms)
    best = compute_status(min_demand, max_limit)
    status = resolve_range(best, worst)
    notes = (note.apply_to((status == CONFIRM) & (best != worst)),) if note else ()
    fails = best == FAIL
    demand = max_demand if min_demand is max_demand else np.where(fails, min_demand, max_demand)
    limit = min_limit if min_limit is max_limit else np.where(fails, max_limit, min_limit)
    return Outcome(status, demand, limit, formula, notes, terms)
