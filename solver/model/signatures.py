"""The rules that each choice of a case with many motors violates, without the demands, limits and notes."""

import functools
import operator
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gearfit.solver.arrays import Mask
from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case
from gearfit.solver.model.evaluation import Evaluation, Policy
from gearfit.solver.model.projections import (
    INTERFACE_GROUP,
    Projection,
    RuleGroup,
    get_probes,
    list_motor_dependent_groups,
)
from gearfit.solver.rules.motor import mask_peak_torque_failures, mask_rms_torque_failures
from gearfit.solver.rules.outcome import FAIL
from gearfit.solver.rules.registry import RULES, Rule
from gearfit.solver.stop import Stop

NOT_OFFERED = -1

# These return the failures of a rule's check in less time than the check.
_FAILURE_FUNCTIONS: dict[str, Callable[[Case], Mask]] = {
    "motor_peak_torque": mask_peak_torque_failures,
    "motor_rms_torque": mask_rms_torque_failures,
}


class SignatureTable(NamedTuple):
    """For each (motor, row), a bit set in which `rules[i]` has the bit 2^i. The sign bit means not offered."""

    rules: list[Rule]
    """The rules that some choice violates, in the order of `RULES`."""
    signatures: NDArray[np.signedinteger[Any]]
    applied_rules: list[Rule]
    """The rules that are not skipped, in the same order."""

    def compute_offered_signatures(self) -> NDArray[np.signedinteger[Any]]:
        """Return `signatures` with `NOT_OFFERED` for each choice that is not offered."""
        return self.signatures | (self.signatures >> (8 * self.signatures.itemsize - 1))  # the shift repeats the sign


def build_signature_table(case: Case, policy: Policy, stop: Stop) -> SignatureTable:
    """Return the violations of every choice of `case`, which has at least two motors. Raises `OutOfTimeError`."""
    stop.check()
    probes = get_probes(case, policy)
    row_masks = {rule: mask for probe in probes for rule, mask in probe.mask_violations(policy).items()}
    groups = [_get_violations(case, group, policy, stop) for group in list_motor_dependent_groups(probes)]
    all_masks = functools.reduce(operator.or_, (group.masks for group in groups), row_masks)
    applied_rules = [rule for rule in RULES if rule in all_masks]
    rules = [rule for rule in applied_rules if all_masks[rule].any()]
    dtype = np.min_scalar_type(-(1 << len(rules)))

    def encode_masks(masks: dict[Rule, Mask]) -> Iterator[NDArray[Any]]:
        return (mask * dtype.type(1 << rules.index(rule)) for rule, mask in masks.items() if rule in rules)

    by_row = np.empty((len(case.rows), len(case.motors)), dtype)
    by_row.T[:] = sum(encode_masks(row_masks))
    for projection, masks, offered_mask in groups:
        tables = list(encode_masks(masks))
        if offered_mask is not None:
            tables.append(~offered_mask * dtype.type(np.iinfo(dtype).min))
        if tables:
            by_row |= projection.expand_by_row(functools.reduce(np.bitwise_or, tables))
    return SignatureTable(rules, by_row.T, applied_rules)


class _GroupViolations(NamedTuple):
    projection: Projection
    masks: dict[Rule, Mask]
    offered_mask: Mask | None


def _get_violations(case: Case, group: RuleGroup, policy: Policy, stop: Stop) -> _GroupViolations:
    """A diagnosis builds the table for two policies, which differ in few of the groups."""
    known_value_rules = tuple(rule.id for rule in group.rules if rule.id in policy.known_value_rules)
    policy = replace(policy, known_value_rules=known_value_rules)
    return get_cached(case.case_cache, (_get_violations, group, policy), _compute_violations, case, group, policy, stop)


def _compute_violations(case: Case, group: RuleGroup, policy: Policy, stop: Stop) -> _GroupViolations:
    projection = Projection(case, group, is_whole_offer=True)
    masks_by_tile, offered_masks = [], []
    for tile in projection.iter_tiles(stop):
        masks_by_tile.append(_mask_violations(tile, group.rules, policy))
        if group is INTERFACE_GROUP:
            offered_masks.append(Evaluation(tile, policy, ()).offered_mask)
    masks = {rule: np.concatenate([masks[rule] for masks in masks_by_tile]) for rule in masks_by_tile[0]}
    return _GroupViolations(projection, masks, np.concatenate(offered_masks) if offered_masks else None)


def _mask_violations(case: Case, rules: tuple[Rule, ...], policy: Policy) -> dict[Rule, Mask]:
    """Return the rows of `Evaluation.violation_mask` by rule."""
    masks, other_rules = {}, []
    points = case.point_scenarios
    for rule in rules:
        counts_confirms = policy.approved_only or rule.id in policy.known_value_rules
        if counts_confirms or not rule.check or rule.kind not in ("load", "motor"):
            other_rules.append(rule)
        elif any(applicable := [[each for each in point if not rule.get_skip_reason(each)] for point in points]):
            masks[rule] = _mask_failures(rule, applicable, (len(case.motors), len(case.rows)))
    if other_rules:
        evaluation = Evaluation(case, policy, other_rules)
        masks |= zip((result.rule for result in evaluation.results), evaluation.violation_mask, strict=True)
    return masks


def _mask_failures(rule: Rule, points: list[list[Case]], shape: tuple[int, int]) -> Mask:
    """A load rule fails if it fails in some scenario at each of the `points` of the load's range."""
    fails = np.ones(shape, dtype=bool)
    with np.errstate(all="ignore"):
        for scenarios in points:
            masks = [_mask_scenario_failures(rule, scenario) for scenario in scenarios]
            fails &= functools.reduce(np.logical_or, masks) if masks else False
            if not fails.any():
                break
    return fails.ravel()


def _mask_scenario_failures(rule: Rule, scenario: Case) -> Mask | bool:
    if mask_failures := _FAILURE_FUNCTIONS.get(rule.id):
        return mask_failures(scenario)
    outcome = rule.check(scenario) if rule.check else None
    return outcome is not None and np.asarray(outcome.status == FAIL)
