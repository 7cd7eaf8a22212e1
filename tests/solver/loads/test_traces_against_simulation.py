"""Drives approved from a simulated trace carry the simulated load, and peaks are not overstated."""

import random
from dataclasses import replace

import pytest

from tests.support import oracle
from tests.support.datasheets import VARIANTS
from tests.support.recordings import FORMS, generate_recording

BY_CODE = {variant.code: variant for variant in VARIANTS}
MOTOR = {"rated_torque_nm": 5, "peak_torque_nm": 16, "rated_speed_rpm": 4500, "inertia_kgcm2": 8}
UNTUNED = {"requirements": {"max_inertia_ratio": 500}, "has_external_brake": True}
NOISES = (0.002, 0.01, 0.03)
# The simulation samples each step at its midpoint.
ROUNDING = 1.002


def iter_overloads(configurator, recorded, axis):
    """Yield each approved gearbox code with the rules that the simulated load violates, with and without a motor."""
    for motor in ({}, {"motor": MOTOR}):
        built = {"cycle": recorded.run.to_cycle(), **motor}
        answer = configurator.select({"axis": axis | motor | UNTUNED, "approved_only": True, "limit": 40})
        load = oracle.build_load(built) if answer.candidates else None
        for code in {candidate.gearbox_code for candidate in answer.candidates}:
            yield code, oracle.evaluate_variant(BY_CODE[code], built, load).failed


@pytest.mark.thorough
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("is_noisy", [False, True])
def test_no_approved_answer_overloads_anything(configurator, form, is_noisy):
    rng, approved = random.Random(f"{form} {is_noisy}"), 0
    for seed in range(4):
        recorded = generate_recording(form, seed, steps=40)
        for per_cycle in (4, rng.randint(5, 15), rng.randint(16, 60), rng.randint(61, 300), rng.choice((500, 1000))):
            settings = (per_cycle, rng.choice((1, 2, 5)), rng.choice(NOISES) if is_noisy else 0)
            for code, failed in iter_overloads(configurator, recorded, recorded.read_axis(*settings)):
                assert not failed, (seed, settings, code)
                approved += 1
    assert approved >= 40


@pytest.mark.parametrize("form", FORMS)
def test_the_peaks_of_a_clean_trace_are_within_two_percent(configurator, form):
    settled = 0
    for seed in range(12):
        recorded = generate_recording(form, seed)
        run, axis = recorded.run, recorded.read_axis(1000)
        load = configurator.select({"axis": axis, "limit": 1}).load
        assert run.peak_torque_nm * 0.99 <= load.peak_torque_nm <= run.peak_torque_nm * 1.02, seed
        assert run.peak_speed_rpm / ROUNDING <= load.peak_speed_rpm <= run.peak_speed_rpm * 1.02, seed
        settled += "open_questions" not in axis
    assert settled >= 10


@pytest.mark.parametrize("form", FORMS)
def test_a_longer_recording_gives_the_same_answer(configurator, form):
    for seed in range(3):
        # A single cycle that starts inside a ramp does not resolve it, and correctly raises a question.
        recorded, answers = replace(generate_recording(form, seed), offset_s=0), []
        for cycles in (1, 3, 12):
            answer = configurator.select(
                {"axis": recorded.read_axis(500, cycles) | {"motor": MOTOR, "has_external_brake": True}, "limit": 5}
            )
            answers.append((answer.load, [(each.order_code, each.verdict) for each in answer.candidates]))
        (short, chosen), *longer = answers
        for load, candidates in longer:
            assert candidates == chosen, seed
            for name in ("peak_torque_nm", "peak_speed_rpm", "rms_torque_nm", "mean_speed_rpm", "duty_percent"):
                assert getattr(load, name) == pytest.approx(getattr(short, name), rel=0.005), (seed, name)


@pytest.mark.parametrize(
    ("form", "seed", "settings"),
    [
        ("position", 2, (87, 1, 0)),
        ("position", 31, (130, 1, 0)),
        ("at the motor", 102, (413, 2, 0.01)),
        ("at the motor", 69, (1000, 5, 0.002)),
        ("speed", 57, (389, 2, 0.03)),
        ("at the motor", 612, (1000, 1, 0.002)),
        ("motion alone", 740, (1000, 1, 0)),
    ],
    ids=[
        "blurred start",
        "residual speed",
        "edge of continuous duty",
        "noisy hold",
        "noisy rest",
        "ramp's tail",
        "S-curve",
    ],
)
def test_move_boundaries_are_resolved_or_raise_a_question(configurator, form, seed, settings):
    recorded = generate_recording(form, seed)
    axis, true = recorded.read_axis(*settings), oracle.build_load({"cycle": recorded.run.to_cycle()})
    load = configurator.select({"axis": axis, "limit": 1}).load
    assert "open_questions" in axis or load.running_speed_rpm * 1.005 >= true.run
    assert not any(failed for _, failed in iter_overloads(configurator, recorded, axis))


def test_top_speed_is_not_understated_when_all_samples_undershoot(configurator):
    recorded = generate_recording("motion alone", 1065)
    load = configurator.select({"axis": recorded.read_axis(133, 1, 0.03), "limit": 1}).load
    assert load.peak_speed_rpm >= recorded.run.peak_speed_rpm
