"""Evaluate one rule for every choice of a case."""

import itertools
from typing import NamedTuple

from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.rows import Rows
from gearfit.solver.model.load_ranges import merge_range
from gearfit.solver.model.worst_case import merge_worst_outcome
from gearfit.solver.rules.outcome import Check, Outcome
from gearfit.solver.rules.registry import Rule, get_check


class RuleResult(NamedTuple):
    """One rule's outcomes. Each covers the rows in its span, and the rule does not apply to rows outside all spans."""

    rule: Rule
    outcomes: list[Outcome]
    spans: list[slice]


class _CheckSpan(NamedTuple):
    """Adjacent rows to which a rule applies the same check."""

    check: Check
    span: slice
    rows: Rows | None
    """None for all rows."""


def build_result(rule: Rule, outcome: Outcome | None, rows: Rows) -> RuleResult:
    """Return the result of a single `outcome` that covers all `rows`."""
    return RuleResult(rule, [outcome], [slice(0, len(rows))]) if outcome else RuleResult(rule, [], [])


def evaluate_load_rule(rule: Rule, case: Case, point_scenarios: list[list[Case]]) -> RuleResult | None:
    """Return the result of `rule` over the range of loads, or None if it is skipped throughout.

    `point_scenarios` is that property of `case`, which the caller builds once for all rules.
    """
    scenarios, *points = [[each for each in cases if not rule.get_skip_reason(each)] for cases in point_scenarios]
    return _evaluate_spans(rule, case, scenarios, points) if scenarios or any(points) else None


def _evaluate_spans(rule: Rule, case: Case, scenarios: list[Case], points: list[list[Case]]) -> RuleResult:
    result = RuleResult(rule, [], [])
    for check, span, rows in case.rows.compute_cached(_list_check_spans, rule):
        outcome = _evaluate_scenarios(check, scenarios, rows)
        if points:
            others = [_evaluate_scenarios(check, cases, rows) for cases in points]
            outcome = merge_range(outcome, others, case.load.range_points)
        if outcome:
            result.outcomes.append(outcome)
            result.spans.append(span)
    return result


def _evaluate_scenarios(check: Check, scenarios: list[Case], rows: Rows | None) -> Outcome | None:
    """Return the worst outcome of `check` over `scenarios`, for `rows` or else for their own."""
    outcome = None
    for case in scenarios:
        found = check(case if rows is None else case.get_span_case(rows))
        outcome = merge_worst_outcome(outcome, found) if outcome else found
    return outcome


def _list_check_spans(rows: Rows, rule: Rule) -> list[_CheckSpan]:
    if rule.check:
        return [_CheckSpan(rule.check, slice(0, len(rows)), None)]
    found = []
    for check, group in itertools.groupby(rows.spans, lambda span: get_check(rule, span.rating, span.mounting)):
        if check:
            spans = list(group)
            start, stop = spans[0].start, spans[-1].stop
            found.append(_CheckSpan(check, slice(start, stop), rows.compute_cached(Rows.slice_rows, start, stop)))
    return found


def evaluate_mounting_rule(rule: Rule, case: Case) -> RuleResult:
    """A mounting rule depends only on the motors and rows, so requests share its result."""
    return get_cached(case.shared_cache, (rule, case.motors, case.rows), _evaluate_spans, rule, case, [case], [])
