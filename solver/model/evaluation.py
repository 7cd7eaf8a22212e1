"""Evaluate every rule for every choice of one axis."""

import functools
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gearfit.catalog.messages import to_message
from gearfit.solver.arrays import TOLERANCE, Floats, Indices, Mask, Statuses
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.motors import Motors
from gearfit.solver.model.load_ranges import DEPENDS_ON_UNSTATED_INPUT
from gearfit.solver.model.rule_results import RuleResult, build_result, evaluate_load_rule, evaluate_mounting_rule
from gearfit.solver.model.tiers import (
    ABOVE_RATED_SPEED,
    DESIGN_CONCERN,
    HIGH_INERTIA_RATIO,
    LOW_MARGIN,
    NOT_APPROVED,
    UNPUBLISHED_LIMIT,
    Flags,
    compute_tier,
    list_missed_guidelines,
)
from gearfit.solver.model.worst_case import Family, is_by_winding
from gearfit.solver.rules.notes import Note
from gearfit.solver.rules.outcome import ABSENT, CONFIRM, FAIL, PASS, Outcome
from gearfit.solver.rules.registry import RULES, Rule
from gearfit.solver.spec.enums import ConfirmReason
from gearfit.solver.spec.requests import Guidelines

_ALL = slice(None)
_LOAD_RULE_KINDS = ("load", "motor")
# The inputs whose range a rule applies itself, without range points.
_RANGE_FIELDS = frozenset(("axis.ambient_c", "axis.load_inertia_kgm2"))
_REQUEST_RULE_IDS = frozenset(("unread_input", "open_question"))
_MASKED_FLAGS = np.array(
    [NOT_APPROVED, DESIGN_CONCERN, UNPUBLISHED_LIMIT, LOW_MARGIN, HIGH_INERTIA_RATIO, ABOVE_RATED_SPEED]
)[:, np.newaxis]


@dataclass(frozen=True)
class Policy:
    """How the request treats checks that are confirm, and which guidelines rank its choices."""

    accept_unrated: Collection[str] = ()
    approved_only: bool = False
    guidelines: Guidelines | None = None
    known_value_rules: Collection[str] = ()
    """The ids of the rules in which an unknown demand or limit counts as a violation."""


class EvaluationBase(ABC):
    """The verdicts of a case. A choice is a motor with a row, and has the index `motor × row count + row`."""

    case: Case
    policy: Policy
    shape: tuple[int, int]
    feasible_mask: Mask
    confirm_mask: Mask
    """The choices with a confirm of their own, as opposed to one about the whole request."""
    has_request_confirm: bool
    """Unread input or an open question makes every choice confirm, which does not affect their order."""

    flags: Flags
    """For each choice, the flags of `tiers`."""

    @cached_property
    def tier(self) -> Flags:
        """The first sort key of each choice. Lower is better."""
        return compute_tier(self.flags)

    def is_approved(self, choice: int) -> bool:
        return bool(self.feasible_mask[choice] and not (self.has_request_confirm or self.confirm_mask[choice]))

    def take(self, array: Any, choices: Indices) -> NDArray[Any]:
        """Return the elements of `array`, which broadcasts to `shape`, for `choices`."""
        values = np.asarray(array)
        if values.size == self.feasible_mask.size:
            return values.ravel()[choices]
        return np.broadcast_to(values, self.shape)[np.divmod(choices, self.shape[1])]

    @abstractmethod
    def compute_margin(self) -> Floats:
        """Return 1 minus the highest utilization of each choice."""

    @abstractmethod
    def evaluate_choices(self, choices: Indices) -> tuple[Evaluation, Indices]:
        """Return an `Evaluation` that includes `choices`, and their indices in it."""


class Evaluation(EvaluationBase):
    """The status of each rule for each choice. `status` and the rule masks have the shape (results, choices)."""

    def __init__(
        self,
        case: Case,
        policy: Policy,
        rules: Iterable[Rule] = RULES,
        precomputed: Mapping[Rule, Outcome] | None = None,
    ) -> None:
        """An outcome in `precomputed` replaces that of its rule, or is added if the rule is not in `rules`."""
        self.case, self.policy = case, policy
        self.shape = (len(case.motors), len(case.rows))
        self.results: list[RuleResult] = []
        self.skipped: dict[Rule, str] = {}
        precomputed = dict(precomputed or {})
        requirement_fields = {name for name, value in vars(case.axis.requirements).items() if value is not None}
        point_scenarios = case.point_scenarios
        with np.errstate(all="ignore"):  # a cycle without wear divides by zero, and an unlimited life is infinite
            for rule in rules:
                if rule in precomputed:
                    self.results.append(build_result(rule, precomputed.pop(rule), case.rows))
                elif rule.kind in _LOAD_RULE_KINDS:
                    if result := evaluate_load_rule(rule, case, point_scenarios):
                        self.results.append(result)
                    elif reason := rule.get_skip_reason(point_scenarios[0][-1]):
                        self.skipped[rule] = reason
                elif rule.fields and requirement_fields.isdisjoint(rule.fields):
                    continue
                elif reason := rule.get_skip_reason(case):
                    self.skipped[rule] = reason
                elif rule.check:
                    self.results.append(build_result(rule, rule.check(case), case.rows))
                else:
                    self.results.append(evaluate_mounting_rule(rule, case))
        own_rule_indices = range(len(self.results))
        self.results += [build_result(rule, outcome, case.rows) for rule, outcome in precomputed.items()]
        self.rule_ids = [result.rule.id for result in self.results]

        status = np.full((len(self.results), *self.shape), ABSENT)
        self.family: Family | None = None
        """Set if the motor's name leaves the winding open. Outcomes then have values for each winding."""
        self._reported_results: dict[int, RuleResult] = {}
        self._winding_rule_indices = self._find_winding_rule_indices() if case.motors.windings else []
        for rule_index, result in enumerate(self.results):
            if rule_index not in self._winding_rule_indices:
                self._fill_table(result, "status", status[rule_index])
        self.status = status.reshape(len(self.results), self.shape[0] * self.shape[1])
        if case.motors.windings:
            self._merge_windings(case.motors.windings, own_rule_indices)
        self.rule_confirm_mask = confirm_mask = self.status == CONFIRM
        if policy.accept_unrated:
            self._waive_accepted_rules()
        self.violation_mask: Mask = (
            (self.status == FAIL) | confirm_mask if policy.approved_only else self.status == FAIL
        )
        """Which rule excludes which choice."""
        for rule_index, rule_id in enumerate(self.rule_ids if policy.known_value_rules else ()):
            if rule_id in policy.known_value_rules:
                self.violation_mask[rule_index] |= self.mask_unknown_values(rule_index)
        self.has_request_confirm = False
        for rule_id in _REQUEST_RULE_IDS.intersection(self.rule_ids):
            self.has_request_confirm |= bool(confirm_mask[rule_index := self.rule_ids.index(rule_id)].any())
            confirm_mask[rule_index] = False
        self.confirm_mask = np.asarray(confirm_mask.any(axis=0))

    def _waive_accepted_rules(self) -> None:
        """Apply `accept_unrated`. It is the maker's word on a rating, so it settles nothing about an unstated load."""
        for rule_index, rule_id in enumerate(self.rule_ids):
            if rule_id in self.policy.accept_unrated:
                self.rule_confirm_mask[rule_index] &= self._build_note_mask(rule_index, _is_about_unstated_load)

    def is_waived(self, rule_index: int, choice: int) -> bool:
        """Return whether `accept_unrated` lets a confirm of this rule count as a pass for `choice`."""
        return (
            self.rule_ids[rule_index] in self.policy.accept_unrated and not self.rule_confirm_mask[rule_index, choice]
        )

    def _build_note_mask(self, rule_index: int, is_match: Callable[[Note], bool]) -> Mask:
        """Return the choices for which a result has a note that satisfies `is_match`."""
        _, outcomes, spans = self.results[rule_index]
        mask = np.zeros(self.shape, dtype=bool)
        for outcome, span in zip(outcomes, spans, strict=True):
            for note in filter(is_match, outcome.notes):
                mask[:, span] |= self._reduce_windings(note.mask)
        return mask.ravel()

    def _reduce_windings(self, mask: Any) -> Any:
        return np.any(mask, axis=0) if self.family and is_by_winding(mask) else mask

    @cached_property
    def flags(self) -> Flags:  # type: ignore[override]
        return self.compute_flags(range(len(self.results)))

    def compute_flags(self, rule_indices: Iterable[int]) -> Flags:
        """Return the flags that these results give each choice, without REJECTED."""
        rule_indices, guidelines = list(rule_indices), self.policy.guidelines
        masks = np.zeros((len(_MASKED_FLAGS), self.status.shape[1]), dtype=bool)
        not_approved, concern, unpublished, low_margin, high_inertia_ratio, above_rated_speed = masks
        has_confirm = self.rule_confirm_mask.any(axis=1).tolist()
        for rule_index in rule_indices:
            if has_confirm[rule_index]:
                not_approved |= self.rule_confirm_mask[rule_index]
                self._mark_confirm_reasons(rule_index, concern, unpublished if guidelines else None)
        if guidelines:
            low_margin |= self._mask_high_utilization(rule_indices, 1 - guidelines.min_margin)
            # A guideline applies if its rule was evaluated. A value that a chosen motor lacks is a miss.
            for rule_index in rule_indices:
                if self.rule_ids[rule_index] == "inertia_ratio":
                    inertia_ratio = self.build_table(rule_index, "demand")
                    high_inertia_ratio |= ~(inertia_ratio <= guidelines.max_inertia_ratio * TOLERANCE)
                elif self.rule_ids[rule_index] == "motor_speed" and guidelines.within_rated_speed:
                    above_rated_speed |= self._mask_above_rated_speed(rule_index)
        flags: Flags = np.bitwise_or.reduce(masks.view(np.uint8) * _MASKED_FLAGS)
        return flags

    def _mark_confirm_reasons(self, rule_index: int, concern: Mask, unpublished: Mask | None) -> None:
        """Add the choices whose confirm is a design concern, and those whose confirm needs the maker's answer.

        The latter is the default where no note has a reason. Neither holds if naming the winding may settle the
        confirm, and a limit may not be reached once an unstated input is stated.
        """
        is_open = self.rule_confirm_mask[rule_index]
        if self.family and rule_index in self._winding_rule_indices:
            is_open = is_open & ~self.family.dependency_mask[self._winding_rule_indices.index(rule_index)]
        _, outcomes, spans = self.results[rule_index]
        for outcome, span in zip(outcomes, spans, strict=True):
            if not np.count_nonzero(is_span_open := is_open.reshape(self.shape)[:, span]):
                continue
            is_unexplained, limit_masks, range_masks = is_span_open, [], []
            for note in outcome.notes:
                if note.reason is None or not np.count_nonzero(mask := is_span_open & self._reduce_windings(note.mask)):
                    continue
                is_unexplained = is_unexplained > mask
                if note.reason is ConfirmReason.DESIGN_CONCERN:
                    concern.reshape(self.shape)[:, span] |= mask
                elif note.reason is ConfirmReason.UNPUBLISHED_LIMIT:
                    limit_masks.append(mask)
                elif _depends_on_unstated_input(note):
                    range_masks.append(~mask)
            if unpublished is not None:
                needs_maker = functools.reduce(np.logical_or, limit_masks, is_unexplained)
                unpublished.reshape(self.shape)[:, span] |= functools.reduce(np.logical_and, range_masks, needs_maker)

    def _mask_above_rated_speed(self, rule_index: int) -> Mask:
        rated_rpm = self.case.by_winding.motors["rated_speed_rpm"]
        rated_rpm = rated_rpm.min(axis=0) if self.family else rated_rpm
        speed_rpm = self.build_table(rule_index, "demand").reshape(self.shape)
        max_rpm = np.fmax(rated_rpm, -1) if self.case.axis.chooses_motor else rated_rpm
        return (speed_rpm > max_rpm * TOLERANCE).ravel()

    def _mask_high_utilization(self, rule_indices: list[int], max_utilization: float) -> Mask:
        """Return where `compute_utilization` of a load rule exceeds `max_utilization`, without building that table."""
        rule_indices = [index for index in rule_indices if self.results[index].rule.kind in _LOAD_RULE_KINDS]
        masks, factor = np.zeros((len(rule_indices), *self.shape), dtype=bool), max_utilization * TOLERANCE
        for rule_index, mask in zip(rule_indices, masks, strict=True):
            _, outcomes, spans = self._get_reported_result(rule_index)
            for outcome, span in zip(outcomes, spans, strict=True):
                if outcome.has_utilization:
                    mask[:, span] = outcome.demand > outcome.limit * factor
        status = self.status[rule_indices]
        is_high: Mask = np.logical_or.reduce(masks.reshape(status.shape) & (status >= PASS))
        return is_high

    def list_missed_guidelines(self, choice: int) -> list[str]:
        return list_missed_guidelines(self.flags.item(choice)) if self.policy.guidelines else []

    def _find_winding_rule_indices(self) -> list[int]:
        found = (
            rule_index
            for rule_index, result in enumerate(self.results)
            for outcome in result.outcomes
            if is_by_winding(outcome.status)
        )
        return list(dict.fromkeys(found))

    def _merge_windings(self, windings: Motors, own_rule_indices: range) -> None:
        statuses = np.full((len(self._winding_rule_indices), len(windings), self.shape[1]), ABSENT)
        for rule_index, table in zip(self._winding_rule_indices, statuses, strict=True):
            self._fill_table(self.results[rule_index], "status", table)
        load_rule_indices = [
            rule_index for rule_index in own_rule_indices if self.results[rule_index].rule.kind in _LOAD_RULE_KINDS
        ]
        always_fails = np.logical_or.reduce(self.status[load_rule_indices] == FAIL, axis=0)
        self.family = Family([motor.designation for motor in windings.listed], statuses, always_fails)
        self.status[self._winding_rule_indices] = self.family.status

    def is_winding_dependent(self, rule_index: int, row: int) -> bool:
        is_merged = rule_index in self._winding_rule_indices
        return bool(
            self.family and is_merged and self.family.dependency_mask[self._winding_rule_indices.index(rule_index), row]
        )

    def _get_reported_result(self, rule_index: int) -> RuleResult:
        """Return a result with the demand and limit of each row's reported winding."""
        result = self.results[rule_index]
        if self.family is None:
            return result
        if rule_index not in self._reported_results:
            outcomes = list(result.outcomes)
            for index, (outcome, span) in enumerate(zip(outcomes, result.spans, strict=True)):
                if is_by_winding(outcome.demand) or is_by_winding(outcome.limit):
                    outcomes[index] = self.family.reduce_to_reported_winding(outcome, np.arange(span.start, span.stop))
            self._reported_results[rule_index] = result._replace(outcomes=outcomes)
        return self._reported_results[rule_index]

    def _fill_table(self, result: RuleResult, attribute: str, target: NDArray[Any]) -> None:
        for outcome, span in zip(result.outcomes, result.spans, strict=True):
            target[:, span] = getattr(outcome, attribute)

    @cached_property
    def feasible_mask(self) -> Mask:  # type: ignore[override]
        return np.asarray(self.offered_mask & ~self.violation_mask.any(axis=0))

    @cached_property
    def offered_mask(self) -> Mask:
        """Among several motors, each goes with the kits that fit it, and without a kit only if none does."""
        case, rows = self.case, self.case.rows
        # `rows` may be a subset without the rows that have a kit, so `has_kit` cannot decide this.
        if not case.axis.chooses_motor or not rows.takes_kit.any():
            return np.ones(self.status.shape[1], dtype=bool)
        fits = case.kit_fits & case.motors.has_complete_interface
        bare = ~(rows.takes_kit & rows.columns.reduce_kits_to_frames(fits)[:, rows.frame])
        return (np.where(rows.has_kit, fits[:, rows.kit], bare) if rows.has_kit.any() else bare).ravel()

    def get_status(self, rule_index: int) -> Statuses:
        status: Statuses = self.status[rule_index]
        return status

    def build_table(self, rule_index: int, attribute: str) -> Floats:
        """Return one result's `demand` or `limit` for every choice."""
        values = np.full(self.shape, np.nan)
        self._fill_table(self._get_reported_result(rule_index), attribute, values)
        return values.ravel()

    def mask_unknown_values(self, rule_index: int) -> Mask:
        """Return the choices that are confirm in this rule and lack a demand or a limit."""
        if not (confirm_mask := self.rule_confirm_mask[rule_index]).any():
            return np.zeros_like(confirm_mask)
        demand, limit = (self.build_table(rule_index, attribute) for attribute in ("demand", "limit"))
        return confirm_mask & (np.isnan(demand) | np.isnan(limit))

    def compute_utilization(self, rule_index: int, choices: Indices | slice = _ALL) -> Floats:
        """Return demand / limit for `choices`, or NaN where the rule has no utilization."""
        rule, outcomes, spans = self._get_reported_result(rule_index)
        utilization = np.full(self.shape, np.nan)
        with np.errstate(all="ignore"):
            for outcome, span in zip(outcomes, spans, strict=True):
                if outcome.has_utilization and rule.kind != "mounting":
                    np.divide(outcome.demand, outcome.limit, out=utilization[:, span])
        return np.where(self.status[rule_index, choices] >= PASS, utilization.ravel()[choices], np.nan)

    def exclude_rows(self, rows: Mask) -> None:
        """Remove the rows in the mask `rows` from the offer."""
        self.offered_mask &= ~np.tile(rows, self.shape[0])
        self.feasible_mask &= self.offered_mask

    def evaluate_choices(self, choices: Indices) -> tuple[Evaluation, Indices]:
        return self, choices

    def compute_margin(self) -> Floats:
        highest = np.full(self.status.shape[1], np.nan)
        for rule_index, result in enumerate(self.results):
            if result.rule.kind in _LOAD_RULE_KINDS:
                highest = np.fmax(highest, self.compute_utilization(rule_index))
        return np.asarray(1 - highest).reshape(self.shape)


def _is_about_unstated_load(note: Note) -> bool:
    """Return whether the range of an unstated load, inertia or ambient temperature decides the confirm."""
    return _depends_on_unstated_input(note) or not _RANGE_FIELDS.isdisjoint(note.fields)


def _depends_on_unstated_input(note: Note) -> bool:
    return to_message(note.message).code == DEPENDS_ON_UNSTATED_INPUT


def compute_signatures(violation_mask: Mask, bits: Sequence[int] = ()) -> NDArray[np.int64]:
    """Return, for each choice, the rules that it violates as a bit set. By default, rule i has the bit 2^i."""
    signatures = np.zeros(violation_mask.shape[1], dtype=np.int64)
    for rule_index in violation_mask.any(axis=1).nonzero()[0].tolist():
        signatures |= violation_mask[rule_index] * (bits[rule_index] if bits else 1 << rule_index)
    return signatures


def decode_signature(signature: int) -> list[int]:
    return [rule_index for rule_index in range(signature.bit_length()) if signature >> rule_index & 1]
