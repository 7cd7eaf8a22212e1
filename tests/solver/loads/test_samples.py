"""The reduction of samples to a cycle, against separate arithmetic."""

import random

import numpy as np
import pytest

from gearfit.solver.loads import samples
from gearfit.solver.loads.jitter import find_jitter
from gearfit.solver.loads.samples import Channel, ReducedCycle, reduce_samples
from gearfit.solver.loads.traces.audit import find_shortfalls
from gearfit.solver.loads.traces.positions import derive_speed
from tests.support.traces import INDEXING, add_noise, sample_cycle


def reduce_columns(time_s, speed, torque, **options):
    return reduce_samples(Channel(time_s, speed), Channel(time_s, torque), **options)


def compute_means(cycle):
    """Duty, mean speed and RMS torque."""
    duration_s, start, end, torque = cycle
    shares = duration_s / duration_s.sum()
    return shares @ ((start != 0) | (end != 0)), shares @ abs(start + end) / 2, (shares @ torque**2) ** 0.5


INDEXING_MEANS = (1 / 2.2, 250 * 0.8 / 2.2, ((0.2 * 85**2 + 0.6 * 15**2 + 0.2 * 60**2) / 2.2) ** 0.5)


def test_noise_adds_no_motion_and_little_acceleration():
    rng = random.Random(1)
    for seed in range(30):
        speed, peak, noise = rng.uniform(30, 400), rng.uniform(10, 500), rng.choice((0, 0.002, 0.01, 0.02))
        up, run, down = (rng.randint(80, 700) / 1000 for _ in range(3))
        segments = ((up, 0, speed, peak), (run, speed, speed, 0.2 * peak), (down, speed, 0, -0.6 * peak), (2, 0, 0, 0))
        time_s, *signals = sample_cycle(segments, noise, seed, repeats=2)
        (duration_s, start, end, torque), questions, *_ = reduce_columns(time_s, *signals)
        is_moving = (start != 0) | (end != 0)
        assert not questions
        assert duration_s[is_moving].sum() == pytest.approx(2 * (up + run + down), rel=0.02)
        assert duration_s[abs(end) > abs(start)].sum() == pytest.approx(2 * up, abs=0.02)
        assert abs(torque[is_moving & (start == end)]).max() < 0.3 * peak
        assert 0.999 <= (abs(end - start) / duration_s).max() / (speed / min(up, down)) <= 1.001 + 15 * noise
        assert 1 <= abs(torque).max() / abs(signals[1]).max() <= 1 + 3 * noise


@pytest.mark.parametrize("width", [3, 10])
def test_filtered_noise_is_no_motion(width):
    time_s, speed, torque = sample_cycle(INDEXING, repeats=3)
    scatter = np.convolve(np.random.default_rng(0).normal(0, 2, len(speed)), np.ones(width) / width**0.5, "same")
    cycle, questions, *_ = reduce_columns(time_s, speed + scatter, torque)
    assert (compute_means(cycle), questions) == (pytest.approx(INDEXING_MEANS, rel=0.03), [])


def test_uneven_timestamps_give_the_same_cycle():
    time_s, speed, torque = sample_cycle(INDEXING, repeats=2)
    kept = np.random.default_rng(0).random(len(time_s)) < 0.3
    cycle, questions, *_ = reduce_columns(time_s[kept], speed[kept], torque[kept])
    assert (compute_means(cycle), questions) == (pytest.approx(INDEXING_MEANS, rel=0.01), [])
    assert abs(cycle.slope).max() == pytest.approx(1250)


@pytest.mark.parametrize("step_deg", [0.01, 0.1, 0.3])
def test_an_encoders_steps_are_no_acceleration(step_deg):
    time_s, speed, torque = sample_cycle(INDEXING, repeats=2)
    angle_deg = np.round((speed * 6 / 1000).cumsum() / step_deg) * step_deg
    (times_s, deg_s), noise = derive_speed(Channel(time_s, angle_deg))
    cycle, questions, *_ = reduce_samples(Channel(times_s, deg_s / 6), Channel(time_s, torque), min_noise=noise / 6)
    assert (compute_means(cycle), questions) == (pytest.approx(INDEXING_MEANS, rel=0.04), [])
    assert 1250 <= abs(cycle.slope).max() <= 1.3 * 1250


def test_a_peak_of_one_sample_survives_a_long_trace_and_a_repeated_time_stamp():
    time_s, speed, torque = sample_cycle(INDEXING, 0.01, repeats=20)
    time_s[30_001:30_003], torque[30_001], speed[20_500] = time_s[30_000], -190, 400
    cycle, questions, *_ = reduce_columns(time_s, speed, torque)
    assert (cycle.torque.min(), cycle.top_speed.max()) == (-190, pytest.approx(400, rel=0.02))
    assert cycle.duration_s.min() > 0
    assert questions[0].code == "trace_undersampled"


@pytest.mark.parametrize("cycles", [3.3, 4.7, 20, 1500])
def test_neither_the_length_of_a_recording_nor_its_cut_changes_the_cycle(cycles):
    columns = sample_cycle(INDEXING, repeats=1501, sample_s=0.02)
    cycle, questions, *_ = reduce_columns(*(column[20 : 20 + round(110 * cycles)] for column in columns))
    assert (compute_means(cycle), questions) == (pytest.approx(INDEXING_MEANS, rel=0.003), [])
    assert cycle.duration_s.sum() < 1200  # or it would count as continuous duty


def test_a_long_pause_after_some_moves_is_part_of_the_cycle():
    cycle = reduce_columns(*sample_cycle((*INDEXING * 5, (11, 0, 0, 0)), sample_s=0.01)).cycle
    assert compute_means(cycle)[0] == pytest.approx(5 / 22, rel=0.01)


def test_a_repeating_trace_beyond_the_segment_limit_keeps_its_rarest_peak():
    fast = ((0.06, 0, 300, 46), (0.06, 300, 300, 5), (0.06, 300, 0, -40), (0.14, 0, 0, 0))
    time_s, speed, torque = sample_cycle(fast, repeats=6000, sample_s=0.01)
    torque[-19:-16] = -47
    cycle, questions, kept, _ = reduce_columns(time_s, speed, torque)
    assert (len(cycle.torque) <= 20_000, kept < 6000, questions) == (True, True, [])
    assert (cycle.torque.min(), compute_means(cycle)[1]) == pytest.approx((-47, 112.5), rel=1e-4)


def test_an_aperiodic_trace_keeps_its_peaks_and_raises_a_question():
    speed, torque = np.random.default_rng(0).normal(0, 50, (2, 12_000)).repeat(6, axis=1)
    cycle, questions, *_ = reduce_columns(np.arange(72_000) / 1000, speed, torque)
    assert len(cycle.torque) <= 20_000
    assert (abs(cycle.torque).max(), cycle.top_speed.max()) == pytest.approx((abs(torque).max(), abs(speed).max()))
    assert questions[-1].code == "trace_too_long"


def test_a_slow_feed_is_kept_and_an_offset_is_marked_as_jitter():
    feed = ((0.2, 0, 1000, 9), (0.2, 1000, 10, -9), (3, 10, 10, 50), (0.1, 10, 0, 0), (1, 0, 0, 0))
    cycle, questions, *_ = reduce_columns(*sample_cycle(feed))
    assert (cycle.duration_s @ (cycle.mean_speed * (cycle.torque == 50)), questions) == (
        pytest.approx(30, rel=0.01),
        [],
    )
    time_s, speed, torque = sample_cycle(INDEXING)
    cycle = reduce_columns(time_s, add_noise(speed, 0.002, np.random.default_rng(0)) + 0.5, torque).cycle
    is_jitter = find_jitter(cycle.start_speed, cycle.end_speed, cycle.slope)
    assert cycle.duration_s @ is_jitter == pytest.approx(1.2, abs=0.02)


def test_a_creep_within_the_noise_raises_a_question():
    time_s, speed, torque = sample_cycle(INDEXING)
    reduction = reduce_columns(time_s, add_noise(speed, 0.02, np.random.default_rng(0)) + 5, torque)
    assert "trace_creeps" in [question.code for question in reduction.questions]


def test_a_gap_in_the_recording_raises_a_question():
    time_s, speed, torque = sample_cycle(INDEXING, repeats=2)
    assert "gap after 1.5 s" in reduce_columns(time_s + 60 * (time_s > 1.5), speed, torque).questions[0]


def test_an_undersampled_torque_raises_a_question():
    time_s, speed, torque = sample_cycle(INDEXING)
    assert reduce_samples(Channel(time_s, speed), Channel(time_s[::450] + 0.25, torque[250::450])).questions


@pytest.mark.parametrize(
    ("row", "column", "value", "metric"),
    [
        (0, 3, 80, "peak torque"),
        (0, 0, 0.25, "acceleration"),
        (0, 0, 0.15, "time gaining speed"),
        (1, 0, 0.5, "turns"),
        (1, 3, 10, "torque at constant speed"),
        (2, 3, -55, "equivalent torque at 8.7"),
        (2, 3, 60, "braking torque"),
    ],
)
def test_the_audit_names_what_a_cycle_understates(row, column, value, metric):
    segments = ((0.2, 0, 250, 85), (0.6, 250, 250, 15), (0.4, 250, 0, -60), (1, 0, 0, 0))
    time_s, speed, torque = sample_cycle(segments)
    table, channels = np.array(segments, dtype=float), (Channel(time_s, speed), Channel(time_s, torque))
    assert find_shortfalls(ReducedCycle(*table.T), *channels, 0) == []
    table[row, column] = value
    assert metric in find_shortfalls(ReducedCycle(*table.T), *channels, 0)


def test_a_fit_that_fails_the_audit_falls_back_to_the_samples(monkeypatch):
    fit = samples.fit_noisy_lines
    monkeypatch.setattr(samples, "fit_noisy_lines", lambda time_s, speed, *rest: fit(time_s, speed / 2, *rest))
    assert compute_means(reduce_columns(*sample_cycle(INDEXING, 0.001)).cycle)[1] >= 0.99 * INDEXING_MEANS[1]
