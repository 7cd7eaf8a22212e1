"""Expire the time limit at each clock read in turn. benchmarks/deadlines.py measures the real overrun."""

import math
import threading
from types import SimpleNamespace

import psutil
import pytest

from gearfit.solver import stop as stops
from gearfit.solver.machine import model, search, solving
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.spec.machine_answers import OptimizeMachineResponse
from gearfit.solver.stop import OutOfTimeError, Stop
from tests.solver.machine.test_against_brute_force import assert_optimal, generate_machines
from tests.support.axes import build_hard_machine
from tests.support.large_axes import generate_motors, make_cam_cycle
from tests.support.processes import wait_until
from tests.support.sampling import scale_count

LIMIT_S = 60


@pytest.fixture
def clock(monkeypatch):
    """A fake clock that returns 0 for `last_read` reads, and then a time just past the limit."""
    state = SimpleNamespace(read_count=0, last_read=math.inf)

    def monotonic():
        state.read_count += 1
        return LIMIT_S + 0.01 if state.read_count > state.last_read else 0.0

    monkeypatch.setattr(stops, "time", SimpleNamespace(monotonic=monotonic))
    return state


def assert_claims_hold(combinations, answer):
    """Assert that the solution is feasible, proven objectives are optimal, and the gap is not understated."""
    violations, answer_index, unproven = (
        combinations.find_violations(),
        combinations.find_answer_index(answer),
        answer.gap_objective,
    )
    is_best, scores = combinations.mask_feasible(violations, violations), iter(combinations.compute_scores())
    assert is_best[answer_index]
    assert (answer.status.word == "feasible") == bool(unproven) == any(answer.proof in s for s in answer.assumptions)
    for name in answer.objectives:
        for score in [next(scores) for _ in range(2 if name == "price" else 1)]:
            least = score[is_best].min()
            if score[answer_index] != least:
                assert name == unproven
                assert score[answer_index] == math.inf or least >= score[answer_index] * (1 - answer.gap) - 1e-6
                return
            is_best &= score == least
        if name == unproven:
            return


@pytest.mark.thorough
@pytest.mark.parametrize("min_screened_options", [0, math.inf])
def test_status_and_gap_are_valid_after_a_timeout_at_any_point(configurator, clock, monkeypatch, min_screened_options):
    monkeypatch.setattr(search, "MIN_SCREENED_OPTIONS_PER_AXIS", min_screened_options)
    monkeypatch.setattr(search, "INITIAL_CORE_SIZE", 2)
    monkeypatch.setattr(model, "MAX_OBJECTIVE_VALUE", 1)  # so that each objective is a phase
    seen = set()
    for combinations in generate_machines(4, 8):
        clock.read_count, clock.last_read = 0, math.inf
        is_feasible = not assert_optimal(configurator, combinations)
        for last_read in range(3, clock.read_count, clock.read_count // 12):
            clock.read_count, clock.last_read = 0, last_read
            answer = configurator.optimize_machine(combinations.request | {"time_limit_s": LIMIT_S})
            if answer.assignments:
                assert_claims_hold(combinations, answer)
                seen.add("first" if answer.gap_objective == answer.objectives[0] else "later")
            else:
                assert answer.status.word == "timed_out" or not is_feasible
                assert answer.conflicts or any("ime ran out" in sentence for sentence in answer.assumptions)
            seen.add(answer.status.word)
    assert seen == {"timed_out", "feasible", "optimal", "infeasible", "first", "later"}


@pytest.mark.parametrize(
    ("unproven", "gap", "words"),
    [
        ("price", 0.0123, "price is not proven optimal, and could be up to 1.23% lower"),
        ("distinct_parts", 1, "price is proven optimal; the number of distinct parts is not proven"),
        ("mass", 0.5, "are proven optimal; mass is not proven, and could be up to 50.00% lower"),
    ],
)
def test_the_answer_says_which_objectives_are_proven(unproven, gap, words):
    objectives = ["price", "distinct_parts", "mass"]
    answer = OptimizeMachineResponse(
        status=SolveStatus.FEASIBLE, objectives=objectives, gap_objective=unproven, gap=gap
    )
    assert answer.proof.endswith(words)


def test_deadline_interrupts_the_thermal_calculation_of_many_motors(configurator, clock):
    axis = make_cam_cycle(20_000) | {"motors": generate_motors(200)}
    clock.last_read = 3
    with pytest.raises(OutOfTimeError) as raised:
        configurator.check({"axis": axis, "order_code": "PS115-010-S2"}, Stop(LIMIT_S))
    assert "compute_filtered_heat" in [entry.name for entry in raised.traceback]
    clock.read_count, clock.last_read = 0, 6
    assert configurator.select({"axis": axis}, Stop(LIMIT_S)).status.word == "timed_out"
    clock.read_count, clock.last_read = 0, 8
    answer = configurator.optimize_machine({"axes": [axis], "time_limit_s": LIMIT_S})
    assert answer.assumptions == ["Time ran out after 0 of 1 axes were sized; raise time_limit_s."]


def test_cancellation_kills_the_solver_subprocess(configurator, monkeypatch):
    monkeypatch.setattr(solving, "MAX_IN_PROCESS_VARIABLES", 0)
    stop, known = Stop(), set(psutil.Process().children())

    def cancel_solve():
        try:
            wait_until(lambda: set(psutil.Process().children()) - known)
        finally:
            stop.cancel()

    threading.Thread(target=cancel_solve).start()
    with pytest.raises(OutOfTimeError):
        configurator.optimize_machine(build_hard_machine() | {"time_limit_s": 3600}, stop)
    assert set(psutil.Process().children()) <= known


def test_subprocess_solve_equals_brute_force(configurator, monkeypatch):
    monkeypatch.setattr(solving, "MAX_IN_PROCESS_VARIABLES", 0)
    assert set() in [assert_optimal(configurator, combinations) for combinations in generate_machines(4, 2)]


def test_the_time_limit_counts_from_the_start_of_the_call(clock):
    stop = Stop().mark_started()
    clock.last_read = 0
    assert (stop.limit_from_start(LIMIT_S).remaining_s, Stop().limit_from_start(LIMIT_S).remaining_s) == pytest.approx(
        (0, LIMIT_S)
    )


@pytest.mark.parametrize("has_group", [False, True])
def test_a_timeout_before_the_lp_bound_leaves_a_standardized_machine(configurator, clock, monkeypatch, has_group):
    def expire_time_limit(*arguments, **keywords):
        clock.last_read = 0
        raise OutOfTimeError

    def keep_only_keeping_costs(rng, request):
        settings = {"objectives": ["price"], "cost_per_distinct_part": 400, "cost_per_distinct_motor": 1500}
        return settings | {
            "axes": request["axes"],
            "price_list": request["price_list"],
            "allow_backorder": True,
            "groups": [{"axis_names": ["A0", "A1"], "same": rng.choice(("motor", "gearbox", "ratio"))}] * has_group,
        }

    monkeypatch.setattr(search, "MIN_SCREENED_OPTIONS_PER_AXIS", 0)
    monkeypatch.setattr(search, "CostScreening", expire_time_limit)
    excesses = []
    for combinations in generate_machines(10, scale_count(30), "stock", extend=keep_only_keeping_costs):
        clock.last_read, violations = math.inf, combinations.find_violations()
        if not (is_feasible := combinations.mask_feasible(violations, violations)).any():
            continue
        answer = configurator.optimize_machine(combinations.request | {"time_limit_s": LIMIT_S})
        assert_claims_hold(combinations, answer)
        unpriced, cents = combinations.compute_scores()
        if not unpriced[is_feasible].min():
            assert answer.gap < 1
            excesses.append(100 * answer.totals.total_cost / cents[is_feasible & (unpriced == 0)].min() - 1)
    assert len(excesses) >= scale_count(15)
    assert has_group or max(excesses) <= 0.03
