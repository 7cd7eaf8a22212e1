"""Find the rules in which a missing value would give a gearbox an advantage over those that publish it."""

import numpy as np

from gearfit.solver.model.projected_evaluation import RuleTables
from gearfit.solver.rules.outcome import FAIL, PASS, SKIPPED
from gearfit.solver.rules.registry import RULE_BY_ID

_CATALOG_FILTER_RULES = ("series", "maker", "size")


def find_known_value_rules(evaluation: RuleTables) -> frozenset[str]:
    """Return the ids of the rules that lack a value for some choices, and that others pass or fail by their values.

    Only the series, makers and sizes that the request allows count as others. If none of those has the value, no
    choice gains by lacking it. Mounting rules are omitted, since their confirms are mostly adapters made to order.
    """
    filter_indices = [index for index, rule_id in enumerate(evaluation.rule_ids) if rule_id in _CATALOG_FILTER_RULES]
    is_allowed = evaluation.offered_mask & ~evaluation.violation_mask[filter_indices].any(axis=0)
    rule_ids = set()
    for rule_index, rule_id in enumerate(evaluation.rule_ids):
        if RULE_BY_ID[rule_id].kind != "mounting" and evaluation.mask_unknown_values(rule_index).any():
            status = np.where(is_allowed, evaluation.get_status(rule_index), SKIPPED)
            if (status == PASS).any() or not np.isnan(
                evaluation.build_table(rule_index, "limit")[status == FAIL]
            ).all():
                rule_ids.add(rule_id)
    return frozenset(rule_ids)
