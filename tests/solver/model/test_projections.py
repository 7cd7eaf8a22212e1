"""A rule that is evaluated on its projection must give the results of evaluating every motor with every row."""

import math
import random

import numpy as np
import pytest

from benchmarks.first_answers import KINDS, generate_axis
from gearfit.solver.explain.representatives import evaluate_representatives
from gearfit.solver.model import projections, screening
from gearfit.solver.model.evaluation import Evaluation, Policy, compute_signatures
from gearfit.solver.model.projected_evaluation import ProjectedEvaluation
from gearfit.solver.model.signatures import build_signature_table
from gearfit.solver.rules import motor_demand
from gearfit.solver.rules.registry import RULES
from gearfit.solver.spec.requests import Guidelines, SelectRequest
from gearfit.solver.stop import Stop
from tests.solver.model.test_screening import OWN_MOTORS
from tests.support.axes import build_steady_axis, generate_axes
from tests.support.sampling import scale_count

INTERFACE = {"shaft_diameter_mm": 19, "shaft_length_mm": 40, "pilot_diameter_mm": 80, "bolt_circle_mm": 100}
RATINGS = {"rated_torque_nm": 5, "peak_torque_nm": 20, "rated_speed_rpm": 3000, "inertia_kgcm2": 3, "mass_kg": 9}
BRAKED_MOTOR = INTERFACE | RATINGS | {"brake_torque_nm": 15}
# Each differs from the first in one input, so an id that omits this input merges motors with different results.
SIMILAR_MOTORS = [
    BRAKED_MOTOR | changes | {"designation": f"similar {index}"}
    for index, changes in enumerate(
        (
            *({}, {"brake_torque_nm": 40}, {"inertia_kgcm2": 0.5}, {"shaft_diameter_mm": 32}),
            *({"shaft_length_mm": 60}, {"mass_kg": 30}, {"center_of_mass_mm": 300}, {"thermal_time_constant_s": 5}),
            {"brake_torque_nm": None},
        )
    )
]
# Its speed differs from the library's, so a torque above the library's ratings is confirm.
POSSIBLY_STRONGER_MOTOR = {"designation": "1FK7042-2AF71-1CH0", "rated_speed_rpm": 2000}
REQUIREMENTS = ({}, {"max_length_mm": 130}, {"max_inertia_ratio": 5}, {"max_mass_kg": 6, "min_resonance_hz": 30})


def build_case(configurator, axis):
    request = SelectRequest.parse({"axis": axis})
    return configurator.create_context(request).build_case(request.axis)


@pytest.fixture(params=range(scale_count(15)))
def case_and_policy(request, whole_catalog_configurator, monkeypatch):
    """Return a seeded case with motors of all makers, and a policy."""
    monkeypatch.setattr(projections, "_CHOICES_PER_TILE", 10_000)
    rng = random.Random(request.param)
    axis = generate_axis(rng, KINDS[request.param // 2 % len(KINDS)])
    if request.param % 2:
        axis = next(each for each in generate_axes(request.param, 9) if "motor_only" not in each)
    own_motors = [*SIMILAR_MOTORS, *OWN_MOTORS, POSSIBLY_STRONGER_MOTOR]
    axis |= {"motor": None, "motors": own_motors, "motor_filter": {}, "requirements": rng.choice(REQUIREMENTS)}
    case = build_case(whole_catalog_configurator, axis)
    assert case.motors.listed[len(own_motors) - 1].may_be_stronger
    motors = [*range(len(own_motors)), *sorted(rng.sample(range(len(own_motors), len(case.motors)), 12))]
    rule_ids = [rule.id for rule in RULES]
    policy = Policy(
        accept_unrated=tuple(rng.sample(rule_ids, 10)),
        approved_only=request.param % 3 == 2,
        guidelines=rng.choice((None, Guidelines())),
        known_value_rules=frozenset(rng.sample(rule_ids, rng.choice((0, 25)))),
    )
    return case.select_subset(np.array(motors)), policy


def test_reductions_equal_a_full_evaluation(case_and_policy, monkeypatch):
    case, policy = case_and_policy
    with monkeypatch.context() as patch:
        patch.setattr(motor_demand, "_MIN_GROUPED_MOTOR_COUNT", math.inf)
        expected = Evaluation(case.replace_rows(case.rows), policy)
    table = build_signature_table(case, policy, Stop())
    assert_equal_tables(ProjectedEvaluation(case, policy, table, np.arange(len(case.motors)), Stop()), expected)
    for max_ungrouped_choices, max_unpruned_choices in ((0, 0), (0, math.inf), (math.inf, 0)):
        monkeypatch.setattr(screening, "_MAX_UNGROUPED_CHOICES", max_ungrouped_choices)
        monkeypatch.setattr(screening, "_MAX_UNPRUNED_CHOICES", max_unpruned_choices)
        actual = screening.Screening(case, policy, Stop())
        assert np.array_equal(actual.flags[actual.feasible_mask], expected.flags[expected.feasible_mask])


def test_the_verdict_of_a_choice_does_not_depend_on_the_other_choices(case_and_policy):
    """Every reduction evaluates subsets, and many rules have a fast path for values that no motor or row has."""
    case, policy = case_and_policy
    rng, expected = np.random.default_rng(26), Evaluation(case, policy)
    bare_rows = np.flatnonzero(case.rows.takes_kit & ~case.rows.has_kit)
    for rows in (bare_rows, *(np.sort(rng.choice(len(case.rows), size, replace=False)) for size in (1, 3, 40))):
        motors = np.sort(rng.choice(len(case.motors), len(case.motors) if rows is bare_rows else 2, replace=False))
        actual = Evaluation(case.select_subset(motors, rows), policy)
        choices = (motors[:, np.newaxis] * len(case.rows) + rows).ravel()
        for name in ("offered_mask", "feasible_mask", "flags"):
            assert np.array_equal(getattr(actual, name), getattr(expected, name)[choices]), name


def test_representatives_have_every_signature_and_the_fewest_violations_of_each_row(case_and_policy):
    def summarize_violations(evaluation):
        signatures = compute_signatures(evaluation.violation_mask)[evaluation.offered_mask]
        counts = np.where(evaluation.offered_mask, evaluation.violation_mask.sum(axis=0), np.inf)
        return set(signatures.tolist()), counts.reshape(evaluation.shape).min(axis=0).tolist()

    case, policy = case_and_policy
    representatives = evaluate_representatives(case, policy, Stop())
    assert summarize_violations(representatives) == summarize_violations(Evaluation(case, policy))


def test_a_shared_projection_does_not_keep_the_values_of_an_earlier_request(whole_catalog_configurator):
    for fields in (
        {"requirements": {"max_length_mm": 90}},
        {"motor_supported": True},
        {"requirements": {"max_length_mm": 150}},
    ):
        case = build_case(whole_catalog_configurator, build_steady_axis(30, motors=SIMILAR_MOTORS, **fields))
        table = build_signature_table(case, Policy(), Stop())
        actual = ProjectedEvaluation(case, Policy(), table, np.arange(len(case.motors)), Stop())
        assert_equal_tables(actual, Evaluation(case, Policy()))


def test_the_load_probe_does_not_read_requirements(case_and_policy):
    """Repair trials that change only requirements share this probe."""

    class UnreadableRequirements:
        def __getattr__(self, name):
            raise AssertionError(f"a load rule reads requirements.{name}")

    case, policy = case_and_policy
    case.axis = case.axis.model_copy(update={"requirements": UnreadableRequirements()})
    assert projections.get_probe(case, policy, projections._LOAD_RULES).independent_indices


def assert_equal_tables(actual, expected):
    assert actual.rule_ids == expected.rule_ids
    for name in ("violation_mask", "offered_mask", "feasible_mask", "confirm_mask", "flags"):
        assert np.array_equal(getattr(actual, name), getattr(expected, name)), name
    for rule_index, rule_id in enumerate(expected.rule_ids):
        assert np.array_equal(actual.get_status(rule_index), expected.status[rule_index]), rule_id
        for name in ("demand", "limit"):
            tables = (evaluation.build_table(rule_index, name) for evaluation in (actual, expected))
            assert np.array_equal(*tables, equal_nan=True), (rule_id, name)
