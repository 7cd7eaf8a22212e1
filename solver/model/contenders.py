"""The rows that can be the first choice of an axis with one motor, whatever its load.

The reduction is exact for that choice. It drops what near misses, a count and a diagnosis need.
"""

import numpy as np

from gearfit.solver.arrays import Mask
from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.rows import Rows
from gearfit.solver.model.evaluation import Evaluation, Policy
from gearfit.solver.rules.registry import RULES

_MOUNTING_RULES = [rule for rule in RULES if rule.kind == "mounting"]


def select_first_choice_rows(case: Case, *, has_default_objectives: bool) -> Case:
    """Return `case` without the rows that do not mount, or that rank behind a variant with equal ratings."""
    required = case.axis.requirements
    distinguishes_variants = (
        not has_default_objectives
        or bool(case.prices or case.excluded_codes or required.stock_only or required.backlash_class)
        or required.max_backlash_arcmin is not None
    )
    key = _find_rows, case.motors, case.rows, distinguishes_variants
    rows = get_cached(case.shared_cache, key, _find_rows, case, distinguishes_variants)
    return case.replace_rows(rows, case.shared_cache) if len(rows) else case


def _find_rows(case: Case, distinguishes_variants: bool) -> Rows:
    mask = Evaluation(case, Policy(), _MOUNTING_RULES).feasible_mask
    if not distinguishes_variants:
        mask = mask & case.rows.compute_cached(_mask_first_variants)
    return case.rows.columns.get_row_subset(case.rows, mask.tobytes())


def _mask_first_variants(rows: Rows) -> Mask:
    """Return the row that ranks first among each set with the same kit and `rating_id`, by the ranking's last keys."""
    order = np.lexsort((rows.code_rank, rows.is_special, ~rows.stock_mark))
    group = rows.columns.rating_id[rows.gearbox] * len(rows.columns.kit_rank) + rows.kit
    mask = np.zeros(len(rows), dtype=bool)
    mask[order[np.unique(group[order], return_index=True)[1]]] = True
    return mask
