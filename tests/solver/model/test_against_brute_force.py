"""Seeded properties of `Select` and `Check`, against a scan in plain arithmetic."""

import random

import pytest

from gearfit.solver.model import ranking
from tests.support import oracle
from tests.support.axes import generate_axes
from tests.support.sampling import scale_count

OBJECTIVES = ("mass", "length", "backlash", "stiffness", "efficiency", "noise", "motor_torque")


@pytest.fixture(params=["whole model", "presolved"])
def either_model(request, monkeypatch):
    if request.param == "presolved":
        monkeypatch.setattr(ranking, "PRESOLVE_THRESHOLD", 0)


def test_the_best_come_in_the_scans_order(configurator, either_model):
    rng, answered = random.Random(1), 0
    for axis in generate_axes(1, scale_count(200)):
        objectives, limit = rng.sample(OBJECTIVES, rng.randint(1, 3)), rng.choice((1, 10, 40, 1000))
        expected = oracle.rank_variants(axis, objectives)
        answer = configurator.select({"axis": axis, "objectives": objectives, "limit": limit})
        assert [(c.order_code, c.verdict.word) for c in answer.candidates] == [
            (f.code, f.verdict) for f in expected[:limit]
        ]
        assert answer.feasible_count == len(expected)
        assert answer.status.word == ("optimal" if expected else "infeasible")
        for candidate, found in zip(answer.candidates, expected, strict=False):
            assert {c.rule: c.status.word for c in candidate.checks if c.status.word != "skipped"} == found.checks
            assert candidate.length_mm == pytest.approx(found.costs["length"])
        answered += bool(expected)
    assert scale_count(80) < answered < scale_count(190)


def test_fronts_equal_the_scans(configurator, either_model):
    rng = random.Random(2)
    for axis in generate_axes(2, 60):
        objectives, limit = rng.sample(OBJECTIVES, rng.randint(1, 3)), rng.choice((5, 1000))
        answer = configurator.select({"axis": axis, "objectives": objectives, "ranking": "pareto", "limit": limit})
        assert [(c.rank, [c.order_code, *c.equivalents]) for c in answer.candidates] == oracle.list_fronts(
            axis, objectives
        )[:limit]


def test_every_emitted_code_reads_back_with_the_same_checks(configurator):
    rng = random.Random(3)
    options = ({}, {"output_shaft": "keyed"}, {"input_style": "shaft"}, {"input_style": "keyed_shaft"}, {"atex": True})
    seen = set()
    for axis in generate_axes(3, scale_count(60), feasible=True, requirement_probability=0):
        axis["requirements"] |= rng.choice(options)
        if rng.random() < 0.2:
            axis.get("motor", {}).pop("designation", None)
        candidates = configurator.select({"axis": axis, "limit": 1000}).candidates
        for candidate in rng.sample(candidates, min(3, len(candidates))):
            again = configurator.check({"axis": axis, "order_code": candidate.order_code.lower()}).candidate
            assert (again.order_code, again.verdict) == (candidate.order_code, candidate.verdict)
            assert [(c.rule, c.status) for c in again.checks] == [(c.rule, c.status) for c in candidate.checks]
            seen.add(candidate.series)
    assert len(seen) == 3


def test_check_fails_what_the_scan_fails(configurator):
    rng = random.Random(4)
    for axis in generate_axes(4, scale_count(60)):
        for found in rng.sample(oracle.evaluate_variants(axis), 3):
            candidate = configurator.check({"axis": axis, "order_code": found.code}).candidate
            assert {c.rule: c.status.word for c in candidate.checks if c.status.word != "skipped"} == found.checks


def test_more_torque_never_admits_a_new_gearbox(configurator):
    rng = random.Random(5)
    for axis in generate_axes(5, 120):
        if "motor_only" in axis or "rated_torque_nm" in axis.get("motor", {}):
            continue
        before = {c.order_code for c in configurator.select({"axis": axis, "limit": 1000}).candidates}
        factor = rng.uniform(1.01, 3)
        for segment in axis["cycle"]["segments"] if "cycle" in axis else [axis["steady"]]:
            segment["torque_nm"] *= factor
        assert {c.order_code for c in configurator.select({"axis": axis, "limit": 1000}).candidates} <= before


def test_a_long_cycles_motor_torque_equals_the_scans(configurator):
    rng, speed, segments = random.Random(6), 0, []
    for _ in range(300):
        start, speed = speed, rng.uniform(-200, 200)
        segments.append({"duration_s": rng.uniform(0.01, 1), "start_speed_rpm": start, "end_speed_rpm": speed})
        segments[-1]["torque_nm"] = rng.uniform(-50, 50)
    axis = {"cycle": {"segments": segments}, "motor": {"inertia_kgcm2": 3, "rated_torque_nm": 50}}
    expected = {found.code: found.motor_torque for found in oracle.rank_variants(axis)}
    candidates = configurator.select({"axis": axis, "limit": 1000}).candidates
    assert {c.order_code: c.motor_torque_nm for c in candidates} == pytest.approx(expected)
