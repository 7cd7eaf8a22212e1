"""Count the motors with which each row violates each set of rules."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearfit.solver.arrays import Indices
from gearfit.solver.choices.case import Case
from gearfit.solver.model.evaluation import Evaluation, Policy, compute_signatures
from gearfit.solver.model.screening import is_large
from gearfit.solver.model.signatures import NOT_OFFERED, build_signature_table
from gearfit.solver.rules.registry import Rule
from gearfit.solver.stop import Stop


class ViolationTally(NamedTuple):
    """The distinct (row, signature) pairs of the offered choices. `counts` has the number of motors of each."""

    rules: list[Rule]
    """In a signature, `rules[i]` has the bit 2^i."""
    rows: Indices
    signatures: NDArray[np.int64]
    counts: Indices


def count_violation_patterns(case: Case, policy: Policy, stop: Stop) -> ViolationTally:
    if not is_large(case):
        evaluation = Evaluation(case, policy)
        choices = np.flatnonzero(evaluation.offered_mask)
        return ViolationTally(
            [result.rule for result in evaluation.results],
            choices % max(len(case.rows), 1),
            compute_signatures(evaluation.violation_mask)[choices],
            np.ones(len(choices), np.intp),
        )
    table, motor_count = build_signature_table(case, policy, stop), len(case.motors)
    # NumPy sorts 32-bit integers with vector instructions on more processors than smaller ones.
    by_row = table.compute_offered_signatures().T.astype(np.promote_types(table.signatures.dtype, np.int32), order="C")
    by_row.sort()
    signatures = by_row.ravel()
    starts_run = np.append(True, signatures[1:] != signatures[:-1])
    starts_run[::motor_count] = True
    starts = np.flatnonzero(starts_run)
    counts, is_offered = np.diff(starts, append=len(signatures)), signatures[starts] != NOT_OFFERED
    starts = starts[is_offered]
    return ViolationTally(table.rules, starts // motor_count, signatures[starts].astype(np.int64), counts[is_offered])
