"""Reduce a case with very many motors to representatives of each pattern of violated rules."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearfit.solver.arrays import Indices
from gearfit.solver.choices.case import Case
from gearfit.solver.model.evaluation import Evaluation, Policy
from gearfit.solver.model.projected_evaluation import ProjectedEvaluation, RuleTables
from gearfit.solver.model.screening import is_large
from gearfit.solver.model.signatures import build_signature_table
from gearfit.solver.stop import Stop

_EXTREME_VALUE_FIELDS = ("peak_torque_nm", "rated_torque_nm", "rated_speed_rpm", "max_speed_rpm", "inertia_kgcm2")


def evaluate_representatives(case: Case, policy: Policy, stop: Stop) -> RuleTables:
    """Evaluate a motor subset that has every violation pattern of `case`, and each row's fewest violations."""
    if not is_large(case):
        return Evaluation(case, policy)
    table = build_signature_table(case, policy, stop)
    signatures = np.ascontiguousarray(table.compute_offered_signatures())
    motors = [
        *_cover_rows(signatures),
        *(int(np.nan_to_num(case.motors[field]).argmax()) for field in _EXTREME_VALUE_FIELDS),
    ]
    return ProjectedEvaluation(case, policy, table, _cover_signatures(signatures, motors), stop)


def _cover_rows(signatures: NDArray[Any]) -> list[int]:
    """Return a greedy choice of motors among which each row has its fewest violations."""
    # As an unsigned integer, `NOT_OFFERED` has more bits than any set of rules.
    violation_counts = np.bitwise_count(signatures.view(f"u{signatures.itemsize}"))
    is_best_for_row, motors = violation_counts == violation_counts.min(axis=0), []
    uncovered_bits = np.packbits(is_best_for_row, axis=1)
    while (row_counts := np.bitwise_count(uncovered_bits).sum(axis=1, dtype=np.uint32)).any():
        motors.append(motor := int(row_counts.argmax()))
        uncovered_bits &= ~uncovered_bits[motor]
    return motors


def _cover_signatures(signatures: NDArray[Any], motors: list[int]) -> Indices:
    """Return `motors`, and the first motor with each signature that none of them has, in ascending order."""
    # Most elements equal a neighbour, so they are not the first with their signature.
    may_be_first = np.ones(signatures.shape, dtype=bool)
    np.not_equal(signatures[:, 1:], signatures[:, :-1], out=may_be_first[:, 1:])
    covered = signatures[motors][may_be_first[motors]]
    may_be_first[1:] &= signatures[1:] != signatures[:-1]
    choices = np.flatnonzero(may_be_first)
    distinct, first_indices = np.unique(signatures.ravel()[choices], return_index=True)
    return np.union1d(motors, choices[first_indices[~np.isin(distinct, covered)]] // signatures.shape[1])
