"""Compare every reduction with exhaustive enumeration, under every coupling and with motor choice."""

import collections
import math
import random

import numpy as np
import pytest

from gearfit.solver.machine import (
    decomposition,
    greedy,
    lexicographic,
    mip,
    model,
    reduction,
    search,
    search_state,
    shortlist,
    solving,
)
from gearfit.solver.machine.cost_screening import CostScreening
from gearfit.solver.machine.measures import CostModel
from gearfit.solver.machine.options import Options
from gearfit.solver.stop import Stop
from tests.solver.machine.brute_force import Combinations, add_articles, add_guidelines, generate_machine
from tests.support.sampling import scale_count

MAX_COMBINATIONS = 60_000
# Each reduction's mask value for the options that it drops.
REDUCTIONS = {
    "_mask_dominated_options": True,
    "_mask_dominated_parts": True,
    "_mask_dominated_motors": True,
    "_mask_recoverable_fixed_cost": False,
    "_mask_viable_group_values": False,
}
CAPS = ("budget", "max_total_mass_kg", "max_distinct_parts", "max_distinct_motors", "max_vendors", "max_lead_time_days")
SETTINGS = ("preferred_codes", "cost_per_distinct_part", "cost_per_distinct_motor")
COUPLINGS = (*CAPS, *SETTINGS, "stock", "pins", "same gearbox", "same ratio", "same motor")


def generate_machines(seed, count, required_coupling=None, *, extend=lambda rng, request: request):
    rng = random.Random(seed)
    while count:
        combinations = Combinations(extend(rng, generate_machine(rng, required_coupling)))
        if math.prod(combinations.shape) <= MAX_COMBINATIONS:
            count -= 1
            yield combinations


@pytest.fixture
def reduction_counts(monkeypatch):
    """Count how often each reduction drops an option, so that none goes untested."""
    counts = collections.Counter()

    def watch(name, reduce):
        def record_reduction(*arguments):
            result = reduce(*arguments)
            counts[name] += bool((result == REDUCTIONS[name]).any())
            return result

        monkeypatch.setattr(reduction, name, record_reduction)

    def record_prefilter(prefilter, domain, eligible, mask_candidates=shortlist._CostPrefilter.mask_candidates):
        mask = mask_candidates(prefilter, domain, eligible)
        counts["prefilter"] += bool((mask != eligible).any())
        return mask

    for name in REDUCTIONS:
        watch(name, getattr(reduction, name))
    monkeypatch.setattr(shortlist._CostPrefilter, "mask_candidates", record_prefilter)
    return counts


def find_active_couplings(combinations):
    """Return the kinds of coupling that exclude a combination, and the settings that affect the optimum."""
    request, kinds = combinations.request, set()
    for name in (name for name, is_broken in combinations.find_violations().items() if is_broken.any()):
        kind, _, index = name.partition("[")
        kinds.add(f"same {request['groups'][int(index[:-1])]['same']}" if kind == "groups" else kind)
    return kinds | {name for name in SETTINGS if request.get(name)}


def assert_optimal(configurator, combinations):
    """Compare the response with brute force. Return the kinds of coupling in its conflict, if it is infeasible."""
    answer, violations = configurator.optimize_machine(combinations.request), combinations.find_violations()
    is_best = combinations.mask_feasible(violations, violations)
    if not is_best.any():
        conflict = set(answer.conflicts[0].rules)
        assert not combinations.mask_feasible(violations, conflict).any()
        assert all(combinations.mask_feasible(violations, conflict - {name}).any() for name in conflict)
        return {name.split("[")[0] for name in conflict}
    is_best = combinations.mask_min_penalty(is_best)
    for score in combinations.compute_scores():
        is_best &= score == score[is_best].min()
    assert answer.status.word == "optimal"
    assert is_best[answer_index := combinations.find_answer_index(answer)]
    assert answer.distinct_parts == combinations.count_distinct("part")[answer_index]
    assert answer.totals.distinct_motors == combinations.count_distinct("chosen_motor")[answer_index]
    assert answer.total_price == (
        None
        if combinations.compute_total("unpriced")[answer_index]
        else combinations.compute_total("cents")[answer_index] / 100
    )
    if answer.total_price is not None:
        assert sum(round(100 * line.total_price) for line in answer.purchase_lines) / 100 == answer.total_price
    return set()


@pytest.mark.thorough
def test_the_optimum_and_the_conflicts_equal_brute_force(configurator):
    conflicts = [assert_optimal(configurator, combinations) for combinations in generate_machines(1, 120)]
    assert 40 < conflicts.count(set()) < 100
    assert set().union(*conflicts) == {*CAPS, "groups", "pins", "stock"}


@pytest.mark.thorough
@pytest.mark.parametrize("coupling", COUPLINGS)
def test_each_reduction_preserves_the_optimum_with_a_coupling_and_motor_choice(
    configurator, reduction_counts, coupling
):
    for combinations in generate_machines(5, 200, coupling):
        violations = combinations.find_violations()
        if coupling in find_active_couplings(combinations) and combinations.mask_feasible(violations, violations).any():
            assert_optimal(configurator, combinations)
        if set(+reduction_counts) == {*REDUCTIONS, "prefilter"}:
            return
    pytest.fail(f"only these dropped anything: {+reduction_counts}")


@pytest.mark.thorough
def test_chunked_reduction_and_one_solve_per_objective_equal_brute_force(configurator, monkeypatch):
    """The lowered limits force the code paths of a large machine."""
    monkeypatch.setattr(shortlist, "OPTIONS_PER_CHUNK", 12)
    monkeypatch.setattr(model, "MAX_OBJECTIVE_VALUE", 1)
    assert [assert_optimal(configurator, combinations) for combinations in generate_machines(3, 50)].count(set()) > 15


@pytest.mark.thorough
def test_guidelines_are_missed_only_where_the_couplings_require_it(configurator):
    outcomes = collections.Counter()
    for combinations in generate_machines(6, 300, extend=add_guidelines):
        violations, penalty = combinations.find_violations(), combinations.compute_total("penalty")
        feasible_penalty = penalty[combinations.mask_feasible(violations, violations)]
        if feasible_penalty.size and feasible_penalty.max() > penalty.min():
            assert_optimal(configurator, combinations)
            outcomes["required" if feasible_penalty.min() > penalty.min() else "avoided"] += 1
        if outcomes["avoided"] >= 10 and outcomes["required"] >= 3:
            return
    pytest.fail(f"too few machines had a penalty: {outcomes}")


def test_price_breaks_suppliers_discounts_and_currencies_equal_brute_force(configurator, reduction_counts):
    conflicts = [
        assert_optimal(configurator, each) for each in generate_machines(7, scale_count(80), extend=add_articles)
    ]
    assert conflicts.count(set()) >= scale_count(30)
    assert {"stock", "budget"} <= set().union(*conflicts)
    assert set(+reduction_counts) == {*REDUCTIONS, "prefilter"}


@pytest.fixture
def screened_cores(monkeypatch):
    """Apply the LP bound to small machines too, and collect for each core whether it excluded any option."""
    is_partial = []

    def record_core(*arguments, select_core=CostScreening.select_core):
        core = select_core(*arguments)
        is_partial.append(math.isfinite(core.max_covered_cost))
        return core

    monkeypatch.setattr(search, "MIN_SCREENED_OPTIONS_PER_AXIS", 0)
    monkeypatch.setattr(search, "INITIAL_CORE_SIZE", 2)
    monkeypatch.setattr(CostScreening, "select_core", record_core)
    return is_partial


@pytest.fixture
def master_statuses(monkeypatch):
    """Decompose every machine that has keeping costs, and collect the status of each master solve."""
    statuses = collections.Counter()

    def minimize_without_work(*arguments, has_work_limit):
        if has_work_limit:
            raise lexicographic.WorkLimitError
        return lexicographic.minimize_measures(*arguments)

    def solve_in_process(cp_model, continuous_variables, cutoff, stop, *, is_heuristic):
        fields = mip.solve_mip(cp_model.proto, continuous_variables, cutoff, is_heuristic)
        statuses[fields["status"]] += math.isfinite(cutoff)
        return solving.SolveResult(**fields | {"bound": round(fields.get("bound", 0))})

    def solve_by_price_alone(options, measures, cost_model, *arguments):
        """Ignore the keeping costs and the later objectives, so that the master has solutions to improve."""
        return greedy.solve_greedily(options, ["unpriced", "price"], cost_model.remove_fixed_costs(), *arguments)

    monkeypatch.setattr(search_state, "solve_greedily", solve_by_price_alone)
    monkeypatch.setattr(search, "minimize_measures", minimize_without_work)
    monkeypatch.setattr(decomposition, "solve_relaxed_model", solve_in_process)
    return statuses


@pytest.mark.parametrize(
    ("extend", "master_count_with_ties"),
    [(lambda rng, request: request, 0), (add_articles, 3)],
)
def test_the_decomposition_equals_brute_force(
    configurator, monkeypatch, master_statuses, extend, master_count_with_ties
):
    monkeypatch.setattr(decomposition, "_MAX_MASTER_COUNT_WITH_TIES", master_count_with_ties)

    def add_keeping_costs(rng, request):
        return extend(rng, request | {"cost_per_distinct_part": rng.choice((99.99, 400))})

    for combinations in generate_machines(9, scale_count(36), "stock", extend=add_keeping_costs):
        assert_optimal(configurator, combinations)
    assert min(master_statuses["FEASIBLE"], master_statuses["INFEASIBLE"]) >= scale_count(3)
    assert not master_statuses["UNKNOWN"]


@pytest.mark.parametrize("values", [(500, 1, 30), (500, 2, 20), (500, 2, 21), (501, 1, 0), (499, 9, 99), (700, 2, 20)])
def test_the_improvement_constraint_admits_exactly_the_lexicographically_lower_solutions(values):
    columns = collections.defaultdict(int, quantity=1, new_part=1, axis=[0, 0, 1, 1], part=[0, 1, 0, 2])
    columns |= {"priced_cents": [200, 200, 300, 500], "grams": [15, 5, 15, 5]}
    # The price, the number of parts and the mass of each pair of options.
    values_by_pair = {(0, 2): (500, 1, 30), (1, 2): (500, 2, 20), (0, 3): (700, 2, 20), (1, 3): (700, 2, 10)}
    for pair, own_values in values_by_pair.items():
        machine_model = model.MachineModel(Options.from_columns(4, columns), (), CostModel(), (), Stop())
        machine_model.require_improvement(["price", "distinct_parts", "mass"], values)
        for option in pair:
            machine_model.require_any_option(np.array([option]))
        result = solving.solve_model(solving.create_lp_solver(1), machine_model.model, Stop())
        assert (result.status == "OPTIMAL") == (own_values < values)


def test_the_master_subprocess_returns_the_relaxed_optimum_or_proves_the_cutoff():
    cp_model = model.Model()
    usage, assignment, other = (cp_model.new_bool_var(name) for name in ("usage", "assignment", "other"))
    cp_model.add_exactly_one(assignment, other)
    cp_model.add_at_most_one(assignment, ~usage)
    cp_model.add(2 * assignment <= 1)
    cp_model.minimize(10 * usage + 100 * other)
    result = solving.solve_relaxed_model(cp_model, [1, 2], 60.5, Stop(60), is_heuristic=False)
    assert (result.nonzero_variables, result.bound) == ([0, 1, 2], 60)  # 10 + 100 / 2
    assert solving.solve_relaxed_model(cp_model, [1, 2], 59.5, Stop(60), is_heuristic=False).status == "INFEASIBLE"


def put_count_first(rng, request):
    return request | {"objectives": ["distinct_parts", rng.choice(("price", "mass"))]}


@pytest.mark.parametrize("extend", [lambda rng, request: request, add_articles, put_count_first])
def test_reduced_cost_fixing_equals_brute_force(configurator, screened_cores, extend):
    for combinations in generate_machines(8, scale_count(39), extend=extend):
        assert_optimal(configurator, combinations)
    assert sum(screened_cores) >= scale_count(10)


@pytest.mark.thorough
@pytest.mark.parametrize("is_screened", [False, True])
def test_the_curve_equals_brute_force(configurator, request, is_screened):
    if is_screened:
        request.getfixturevalue("screened_cores")
    longest = 0
    for combinations in generate_machines(2, 25):
        violations, parts, cents = (
            combinations.find_violations(),
            combinations.count_distinct("part"),
            combinations.compute_total("cents"),
        )
        is_allowed, front, to_beat = (
            combinations.mask_feasible(violations, set(violations) - {"max_distinct_parts"}),
            [],
            (math.inf,),
        )
        for count in np.unique(parts[is_allowed]).tolist():
            within = is_allowed & (parts == count)
            if (best := min(zip(combinations.compute_total("unpriced")[within], cents[within], strict=True))) < to_beat:
                front.append((count, None if best[0] else best[1] / 100))
                to_beat = best
        curve = configurator.optimize_machine(combinations.request | {"with_curve": True}).curve
        assert [(point.totals.distinct_parts, point.totals.total_price) for point in curve] == front
        longest = max(longest, len(front))
    assert longest >= 3
