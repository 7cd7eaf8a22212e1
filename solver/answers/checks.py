"""Convert the outcome arrays of an evaluation to `RuleCheck` objects, one rule at a time."""

import functools
from typing import Any, NamedTuple

import numpy as np

from gearfit.catalog.messages import Message, join_messages
from gearfit.catalog.schema import Gearbox
from gearfit.solver.arrays import Indices, get_elements, to_optional
from gearfit.solver.model.evaluation import Evaluation
from gearfit.solver.model.worst_case import has_winding_values, is_by_winding
from gearfit.solver.rules.notes import Note, build_input_note, select_reason
from gearfit.solver.rules.outcome import CONFIRM, FAIL, PASS, SKIPPED, UNPUBLISHED, Outcome
from gearfit.solver.rules.registry import RULE_BY_ID, Rule, get_check
from gearfit.solver.spec.answers import RuleCheck, Term
from gearfit.solver.spec.enums import CheckStatus, ConfirmReason

_STATUSES = {
    int(SKIPPED): CheckStatus.SKIPPED,
    int(PASS): CheckStatus.PASS,
    int(CONFIRM): CheckStatus.CONFIRM,
    int(FAIL): CheckStatus.FAIL,
}
_RULE_ORDER = {rule: index for index, rule in enumerate(RULE_BY_ID)}
_SERVICE_SOURCE = "rack and pinion sizing method, load factors"


class _ChoiceGroup(NamedTuple):
    """A subset of the choices: their indices in the table, and their motor and row indices in an outcome."""

    indices: list[int]
    motors: Indices | None
    rows: Indices


class CheckTable:
    """The checks of `choices`. Equal checks share one object, so that the transport serializes each once."""

    def __init__(
        self, evaluation: Evaluation, choices: list[int], *, explain: bool, only_violated: bool = False
    ) -> None:
        self._evaluation, self._explain, self._choices = evaluation, explain, choices
        case, choice_indices = evaluation.case, np.array(choices)
        self._catalog = case.rows.columns.catalog
        motors, self.rows = np.divmod(choice_indices, evaluation.shape[1])
        self.motors = motors if evaluation.shape[0] > 1 else None
        self._shares_checks = len(choices) > 1 and self.motors is None and not explain
        self.gearboxes = [self._catalog.gearboxes[index] for index in case.rows.gearbox[self.rows].tolist()]
        self.evaluated_checks: list[list[RuleCheck]] = [[] for _ in choices]
        self.open_confirms: list[list[tuple[RuleCheck, list[str]]]] = [[] for _ in choices]
        """For each choice, the confirms that `accept_unrated` does not waive, with the fields that settle each."""
        self.torque_caps_nm = [np.inf] * len(choices)
        """For each choice, the maximum output torque that the rules permit a motor to apply."""
        self._spans = [case.rows.span_index_by_row[row] for row in self.rows.tolist()]
        self._skipped: dict[int, tuple[list[RuleCheck], list[int]]] = {}
        self._statuses: list[list[int]] = evaluation.status[:, choice_indices].tolist()
        groups: dict[tuple[int, int], _ChoiceGroup] = {}
        violations = evaluation.violation_mask[:, choice_indices].tolist() if only_violated else None
        for result_index, (_, outcomes, spans) in enumerate(evaluation.results):
            include_mask = violations[result_index] if violations else None
            if include_mask and not any(include_mask):
                continue
            for outcome, span in zip(outcomes, spans, strict=True):
                if (group := groups.get(key := (span.start, span.stop))) is None:
                    group = groups[key] = self._select_group(*key)
                if group.indices:
                    self._add_outcome(result_index, outcome, group, include_mask)

    def _select_group(self, start: int, stop: int) -> _ChoiceGroup:
        indices = [index for index, row in enumerate(self.rows.tolist()) if start <= row < stop]
        if not indices:
            return _ChoiceGroup(indices, None, self.rows)
        return _ChoiceGroup(indices, None if self.motors is None else self.motors[indices], self.rows[indices] - start)

    def _add_outcome(
        self, result_index: int, outcome: Outcome, group: _ChoiceGroup, include_mask: list[bool] | None
    ) -> None:
        rule, family = self._evaluation.results[result_index].rule, self._evaluation.family
        if family and (rule.kind == "mounting" or not has_winding_values(outcome, with_terms=self._explain)):
            family = None
        if family:
            group = group._replace(motors=family.select_reported_winding(outcome, self.rows[group.indices], group.rows))
        indices, motors, rows = group
        notes, note_indices = list(outcome.notes), [tuple[int, ...]()] * len(indices)
        for note_index, note in enumerate(notes):
            if True in (flags := get_elements(note.mask, motors, rows)):
                note_indices = [
                    (*known, note_index) if flag else known for known, flag in zip(note_indices, flags, strict=True)
                ]
        if family:
            for position, row in enumerate(self.rows[indices].tolist()):
                if self._evaluation.is_winding_dependent(result_index, row):
                    note_indices[position] = (len(notes),)
                    notes.append(build_input_note(family.describe_dependency(row), "axis.motor.designation"))
        demands, limits = get_elements(outcome.demand, motors, rows), get_elements(outcome.limit, motors, rows)
        statuses, checks_by_key = self._statuses[result_index], dict[tuple[Any, ...], tuple[RuleCheck, list[str]]]()
        for index, demand, limit, selected in zip(indices, demands, limits, note_indices, strict=True):
            if include_mask is None or include_mask[index]:
                status = statuses[index]
                key = self._build_cache_key(index, status, demand, limit, selected) if self._shares_checks else (index,)
                if (entry := checks_by_key.get(key)) is None:
                    applied = [notes[note_index] for note_index in selected]
                    entry = checks_by_key[key] = self._build_check(rule, outcome, index, status, demand, limit, applied)
                self.evaluated_checks[index].append(entry[0])
                if entry[0].confirm_reason and not self._evaluation.is_waived(result_index, self._choices[index]):
                    self.open_confirms[index].append(entry)
        if self._explain:
            self._add_terms(outcome, group, include_mask)
        if (caps_nm := outcome.torque_cap_nm) is not None:
            if self._evaluation.family and is_by_winding(caps_nm):
                caps_nm = np.min(caps_nm, axis=0)
            for index, cap_nm in zip(indices, get_elements(caps_nm, motors, rows), strict=True):
                self.torque_caps_nm[index] = min(self.torque_caps_nm[index], cap_nm)

    def _build_cache_key(
        self, index: int, status: int, demand: float, limit: float, note_indices: tuple[int, ...]
    ) -> tuple[Any, ...]:
        gearbox = self.gearboxes[index]
        values = demand if demand == demand else None, limit if limit == limit else None
        return status, values, note_indices, gearbox.series, gearbox.override_sources

    def _add_terms(self, outcome: Outcome, group: _ChoiceGroup, include_mask: list[bool] | None) -> None:
        terms = {symbol: get_elements(value, group.motors, group.rows) for symbol, value in outcome.terms.items()}
        for position, index in enumerate(group.indices):
            if include_mask is None or include_mask[index]:
                check = self.evaluated_checks[index][-1]
                values = ((symbol, to_optional(column[position])) for symbol, column in terms.items())
                check.formula = outcome.formula
                check.terms = [Term(symbol=symbol, value=value) for symbol, value in values if value is not None]

    def _build_check(
        self, rule: Rule, outcome: Outcome, index: int, code: int, demand: float, limit: float, notes: list[Note]
    ) -> tuple[RuleCheck, list[str]]:
        """Return the check and, if it is confirm, the paths of the request fields that settle it."""
        status, gearbox = _STATUSES[code], self.gearboxes[index]
        has_utilization = (
            outcome.has_utilization and rule.kind != "mounting" and status is not CheckStatus.SKIPPED and limit > 0
        )
        reason, fields = None, []
        if status is CheckStatus.SKIPPED and demand != demand:
            limit = np.nan
        if status is CheckStatus.CONFIRM:
            if limit != limit and demand == demand and rule.kind == "load" and outcome.has_utilization:
                # No further input helps while there is no limit to compare it with.
                notes = [UNPUBLISHED, *(note for note in notes if note.reason is ConfirmReason.DESIGN_CONCERN)]
            notes = notes or [UNPUBLISHED]
            reason = select_reason(note.reason for note in notes) or ConfirmReason.UNPUBLISHED_LIMIT
            fields = [field for note in notes for field in note.fields]
        messages = [note.message for note in notes]
        if caveat := self._catalog.series[gearbox.series].notes.get(rule.id):
            messages.append(_wrap_catalog_note(caveat))
        check = RuleCheck(
            rule=rule.id,
            status=status,
            demand=to_optional(demand),
            limit=to_optional(limit),
            unit=rule.unit,
            utilization=to_optional(demand / limit) if has_utilization else None,
            source=self._get_source(rule, gearbox, index),
            note=join_messages(dict.fromkeys(messages)) if messages else "",
            confirm_reason=reason,
        )
        return check, fields

    def _get_source(self, rule: Rule, gearbox: Gearbox, index: int) -> str:
        if rule.kind == "motor":
            motor = self._evaluation.case.motors.listed[0 if self.motors is None else self.motors.item(index)]
            return motor.source or "the motor's data"
        if rule.kind == "requirement":
            return "the request"
        if rule.id == "service_factor":
            return _SERVICE_SOURCE
        cited = self._evaluation.case.rows.columns.get_citation(gearbox.series, rule.id)
        return "; ".join((cited, *gearbox.override_sources)) if gearbox.override_sources else cited

    def list_all_checks(self, index: int) -> list[RuleCheck]:
        """Return the evaluated and the skipped checks of one choice in rule order. Unset requirements are omitted."""
        checks, span_index = self.evaluated_checks[index], self._spans[index]
        if span_index not in self._skipped:
            span = self._evaluation.case.rows.spans[span_index]
            skipped = [
                check
                for rule, check in self._skipped_checks
                if rule.check or get_check(rule, span.rating, span.mounting)
            ]
            indices = [_RULE_ORDER[check.rule] for check in checks + skipped]
            self._skipped[span_index] = skipped, sorted(range(len(indices)), key=indices.__getitem__)
        skipped, order = self._skipped[span_index]
        return list(map((checks + skipped).__getitem__, order))

    @functools.cached_property
    def _skipped_checks(self) -> list[tuple[Rule, RuleCheck]]:
        return [
            (rule, RuleCheck(rule=rule.id, status=CheckStatus.SKIPPED, unit=rule.unit, note=reason))
            for rule, reason in self._evaluation.skipped.items()
            if rule.kind != "requirement"
        ]


@functools.lru_cache(maxsize=256)
def _wrap_catalog_note(note: str) -> Message:
    return Message("catalog_note", t"{note}")
