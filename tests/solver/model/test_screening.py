"""Choosing among many motors skips most pairs. The answer must be that of evaluating every pair."""

import random
import threading

import pytest

from gearfit.solver.model import projections, screening
from gearfit.solver.stop import Stop
from tests.support.axes import build_cycle_axis, build_motor, build_steady_axis, generate_axes
from tests.support.sampling import scale_count

OBJECTIVES = ("mass", "length", "backlash", "inertia", "margin", "motor_torque")
OWN_MOTORS = [
    {"designation": "no ratings", "shaft_diameter_mm": 14, "mass_kg": 1},
    {"designation": "peak only", "peak_torque_nm": 30, "mass_kg": 2},
    {"designation": "braked", "rated_torque_nm": 5, "peak_torque_nm": 20, "inertia_kgcm2": 1, "brake_torque_nm": 15},
    {
        "designation": "curved",
        "inertia_kgcm2": 2,
        "peak_curve": [{"torque_nm": 25}, {"speed_rpm": 5000, "torque_nm": 5}],
        "continuous_curve": [{"torque_nm": 9}, {"speed_rpm": 4000, "torque_nm": 2}],
    },
]


@pytest.fixture(scope="module")
def library(whole_catalog_configurator):
    listed = whole_catalog_configurator.list_motors({"page_size": 1000}).motors
    return [entry.motor.designation for entry in listed if entry.motor.peak_torque_nm]


def build_motor_choice_axis(seed, count, library):
    rng = random.Random(seed)
    for axis in generate_axes(seed, count, requirement_probability=0.15):
        motors = [{"designation": name} for name in rng.sample(library, 8)]
        if "motor_only" not in axis:
            motors += [*rng.sample(OWN_MOTORS, 2), {"designation": "AM8052-0L11"}]
            if rng.random() < 0.4:
                move = {"distance_mm": 900, "speed_m_s": rng.uniform(0.1, 1), "acceleration_time_s": 0.2, "pause_s": 70}
                rack = {"mass_kg": rng.uniform(20, 300), "pinion_diameter_mm": 80, "lifting": True, "move": move}
                axis = {"rack_and_pinion": rack | {"pinion_supported": True}, "requirements": axis["requirements"]}
        yield rng, axis | {"motor": None, "motors": motors}


def select_with_and_without_screening(monkeypatch, call):
    answers = []
    monkeypatch.setattr(projections, "_CHOICES_PER_TILE", 4000)
    for threshold in (0, 10**9):
        monkeypatch.setattr(screening, "SCREENING_THRESHOLD", threshold)
        answers.append(call())
    return answers


def test_the_candidates_and_their_count_are_those_of_every_pair(whole_catalog_configurator, library, monkeypatch):
    answered = 0
    for rng, axis in build_motor_choice_axis(31, scale_count(36), library):
        request = {"axis": axis, "objectives": rng.sample(OBJECTIVES, 2), "limit": rng.choice((1, 10, 70))}
        request |= {"approved_only": rng.random() < 0.3, "ranking": rng.choice(("best", "best", "pareto", "varied"))}
        request["accept_unrated"] = rng.choice(([], ["shaft_diameter", "motor_rms_torque"]))
        screened, full = select_with_and_without_screening(
            monkeypatch, lambda request=request: whole_catalog_configurator.select(request)
        )
        assert (screened.feasible_count, screened.candidates) == (full.feasible_count, full.candidates)
        if screened.diagnosis:
            assert bool(screened.diagnosis.conflicts) == bool(full.diagnosis.conflicts)
            assert bool(screened.diagnosis.repairs) == bool(full.diagnosis.repairs)
        answered += bool(screened.candidates)
    assert scale_count(18) < answered < scale_count(36)


def test_a_form_counts_the_same(whole_catalog_configurator, library, monkeypatch):
    for _, axis in build_motor_choice_axis(32, 4, library):
        request = {"axis": axis, "choices": {"ratio": 10}}
        screened, full = select_with_and_without_screening(
            monkeypatch, lambda request=request: whole_catalog_configurator.list_options(request)
        )
        assert screened == full


def test_a_gearbox_is_not_offered_without_the_kit_that_is_out_of_stock(whole_catalog_configurator, monkeypatch):
    """Only MU115-257, which is no stock item, fits the first motor. No kit fits the second."""
    ratings = {"rated_torque_nm": 3, "peak_torque_nm": 9, "rated_speed_rpm": 3000, "inertia_kgcm2": 1, "mass_kg": 2}
    motors = [
        build_motor(24, 30, 95, 130, 8.5, designation="with kit", **ratings),
        build_motor(24, 30, 33, 201, 8.5, designation="without kit", **ratings),
    ]
    request = {"axis": build_steady_axis(10, motors=motors, requirements={"stock_only": True, "series": ["parker-ps"]})}
    for answer in select_with_and_without_screening(monkeypatch, lambda: whole_catalog_configurator.select(request)):
        assert (answer.status.word, answer.candidates) == ("infeasible", [])


def test_each_chosen_pair_passes_check_with_that_motor_named(whole_catalog_configurator):
    axis = build_cycle_axis((0.2, 0, 250, 85), (0.6, 250, 250, 15), (0.2, 250, 0, -60), (1.2, 0, 0, 0))
    answer = whole_catalog_configurator.select({"axis": axis | {"motor_filter": {}}})
    assert (len(answer.candidates), answer.feasible_count > 10_000) == (10, True)
    for candidate in answer.candidates:
        request = {"axis": axis | {"motor": {"designation": candidate.motor}}, "order_code": candidate.order_code}
        assert whole_catalog_configurator.check(request).candidate.verdict == candidate.verdict


def test_when_no_motor_is_strong_enough_that_is_the_diagnosis(whole_catalog_configurator):
    axis = build_steady_axis(900, 50, motor_filter={"max_rated_torque_nm": 1}, requirements={"max_ratio": 10})
    answer = whole_catalog_configurator.select({"axis": axis})
    assert (answer.status.word, answer.feasible_count) == ("infeasible", 0)
    assert any(rule.startswith("motor_") for conflict in answer.diagnosis.conflicts for rule in conflict.rules)


def test_a_cancellation_ends_the_rule_tables(whole_catalog_configurator):
    stop = Stop()
    threading.Timer(0.01, stop.cancel).start()
    request = {"axis": build_steady_axis(20, motor_filter={}), "objectives": ["margin"], "limit": 1000}
    assert whole_catalog_configurator.select(request, stop).status.word == "timed_out"


def test_the_kit_message_does_not_depend_on_the_order_of_motors(whole_catalog_configurator):
    motors = [*OWN_MOTORS, {"designation": "AM8052-0L11"}]  # only the last has a complete interface
    responses = [
        whole_catalog_configurator.list_options({"axis": build_steady_axis(20, motors=ordered)})
        for ordered in (motors, motors[::-1])
    ]
    assert responses[0].fields == responses[1].fields
