"""`Select`: rank the feasible gearboxes for one axis."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from gearfit.solver.answers.candidates import CandidateBuilder
from gearfit.solver.answers.load_and_assumptions import build_load_summary, list_assumptions
from gearfit.solver.choices.case import Case
from gearfit.solver.explain.near_misses import find_near_misses
from gearfit.solver.explain.representatives import evaluate_representatives
from gearfit.solver.model.contenders import select_first_choice_rows
from gearfit.solver.model.context import Context, build_policy
from gearfit.solver.model.evaluation import Evaluation, EvaluationBase, Policy
from gearfit.solver.model.projected_evaluation import RuleTables
from gearfit.solver.model.ranking import RankedChoice, Ranker, resolve_objectives
from gearfit.solver.model.screening import evaluate_case
from gearfit.solver.model.tiers import resolve_guidelines
from gearfit.solver.spec.answers import Candidate, SelectResponse
from gearfit.solver.spec.enums import Ranking, SolveStatus
from gearfit.solver.spec.requests import DEFAULT_LIMIT, SelectRequest
from gearfit.solver.stop import OutOfTimeError, Stop
lazy from gearfit.solver.answers.headroom import compute_headrooms
lazy from gearfit.solver.explain.diagnosis import diagnose_axis

_CANDIDATES_PER_BATCH = 50


def apply_objectives(context: Context, objectives: Sequence[str]) -> Context:
    """Return `context` with the supplier offers that are best by `objectives`."""
    return replace(context, prices=context.prices.for_objectives(objectives)) if context.prices else context


def select_gearboxes(context: Context, request: SelectRequest) -> SelectResponse:
    selection = Selection(context, request)
    complete_selections([selection])
    return selection.response


def complete_selections(selections: Sequence[Selection]) -> None:
    """Run each stage on all `selections` before the next. That keeps its code in the CPU cache, and saves a fifth."""
    with suppress(OutOfTimeError):  # the status stays TIMED_OUT
        for run_stage in (Selection.evaluate, Selection.rank, Selection.build_candidates, Selection.explain):
            for selection in selections:
                run_stage(selection)


class Selection:
    """One request, whose `response` is complete after the last stage. Only the constructor raises `InputError`."""

    _screening: EvaluationBase
    _ranker: Ranker
    _ranked: list[RankedChoice]
    _candidates: list[Candidate]

    def __init__(self, context: Context, request: SelectRequest) -> None:
        self._objectives = resolve_objectives(request.objectives, context.prices)
        self._context, self._request = apply_objectives(context, self._objectives), request
        guidelines = resolve_guidelines(request.guidelines, request.objectives)
        self._policy = build_policy(request.accept_unrated, request.approved_only, guidelines)
        self._case = case = self._context.build_case(request.axis)
        self.choice_count = len(case.motors) * len(case.rows)
        self.response = SelectResponse(
            status=SolveStatus.TIMED_OUT,
            load=build_load_summary(case, explain=request.explain),
            assumptions=list_assumptions(case),
            objectives=self._objectives,
            **self._context.get_version_fields(case.motors.listed),
        )

    def evaluate(self) -> None:
        context, case, policy = self._context, self._case, self._policy
        reduced = _evaluate_first_choices(case, policy, self._request) if context.is_brief else None
        self._screening = reduced or evaluate_case(case, policy, context.stop)

    def rank(self) -> None:
        self._ranker = ranker = Ranker(self._screening, self._objectives, self._context.stop)
        rank = {Ranking.BEST: ranker.rank_best, Ranking.PARETO: ranker.rank_pareto, Ranking.VARIED: ranker.rank_varied}
        limit = self._request.limit or DEFAULT_LIMIT
        self._ranked = rank[self._request.ranking](limit) if self._screening.shape[0] else []

    def build_candidates(self) -> None:
        self._candidates = list(_iter_candidates(self._screening, self._ranked, self._request, self._context.stop))

    def explain(self) -> None:
        """Complete the response with its near misses and, if nothing fits, its diagnosis."""
        context, request, response = self._context, self._request, self.response
        evaluation = None
        if not (context.is_brief and self._ranked):
            evaluation, ranker, best = self._prepare_explanation()
            if not context.is_brief:
                response.near_misses = find_near_misses(evaluation, ranker, best, explain=request.explain)
                response.feasible_count = int(np.count_nonzero(self._screening.feasible_mask))
        response.status = SolveStatus.OPTIMAL if self._ranked else SolveStatus.INFEASIBLE
        response.candidates = self._candidates
        if evaluation and not self._ranked:
            response.diagnosis = diagnose_axis(context, request, evaluation, self._case)

    def _prepare_explanation(self) -> tuple[RuleTables, Ranker, int | None]:
        """Return an evaluation with a result for each rule, its ranker, and the index of the first choice in it."""
        best, stop = self._ranked[0].choice if self._ranked else None, self._context.stop
        if isinstance(self._screening, Evaluation):
            return self._screening, self._ranker, best
        evaluation, best = _build_explanation_evaluation(self._case, self._screening, best, stop)
        return evaluation, Ranker(evaluation, self._objectives, stop), best


def _evaluate_first_choices(case: Case, policy: Policy, request: SelectRequest) -> Evaluation | None:
    """Evaluate fewer rows if `request` asks for one gearbox for one motor. Return None otherwise, or if none fits."""
    if request.limit != 1 or request.ranking is not Ranking.BEST or case.axis.chooses_motor:
        return None
    evaluation = Evaluation(select_first_choice_rows(case, has_default_objectives=not request.objectives), policy)
    return evaluation if evaluation.feasible_mask.any() else None


def _iter_candidates(
    screening: EvaluationBase, ranked: list[RankedChoice], request: SelectRequest, stop: Stop
) -> Iterator[Candidate]:
    for start in range(0, len(ranked), _CANDIDATES_PER_BATCH):
        stop.check()
        batch = ranked[start : start + _CANDIDATES_PER_BATCH]
        evaluation, choices = screening.evaluate_choices(np.array([entry.choice for entry in batch]))
        candidates = CandidateBuilder(evaluation, explain=request.explain).build_candidates(choices.tolist())
        headrooms = (
            compute_headrooms(evaluation, choices.tolist(), stop) if request.with_headroom else [None] * len(batch)
        )
        for candidate, headroom, (_, rank, equivalents) in zip(candidates, headrooms, batch, strict=True):
            candidate.rank = rank
            candidate.equivalents = [screening.case.format_choice_code(other) for other in equivalents]
            candidate.headroom = headroom
            yield candidate


def _build_explanation_evaluation(
    case: Case, screening: EvaluationBase, best: int | None, stop: Stop
) -> tuple[RuleTables, int | None]:
    """Return a full evaluation of a few motors of a screened case, and the index of `best` in it.

    Near misses need only the motor of `best`. If nothing is feasible, the diagnosis needs representative motors.
    """
    if best is None:
        return evaluate_representatives(case, screening.policy, stop), None
    motor, row = divmod(best, screening.shape[1])
    screened_case = screening.case
    is_best_row = (case.rows.gearbox == screened_case.rows.gearbox[row]) & (
        case.rows.kit == screened_case.rows.kit[row]
    )
    single_motor_case = screened_case.select_subset(np.array([motor])).replace_rows(case.rows)
    return Evaluation(single_motor_case, screening.policy), int(is_best_row.argmax())
