"""Verification of a reduced cycle's metrics against the raw samples, independent of the fitted lines."""

from collections.abc import Iterator

import numpy as np

from gearfit.solver.arrays import Floats
from gearfit.solver.loads.traces.channels import Channel
from gearfit.solver.loads.traces.noise import MAX_DIFFERENCE_SIGMAS, MAX_SAMPLE_SIGMAS, erode_mask
from gearfit.solver.loads.traces.segments import ReducedCycle

EXPONENTS = (3.3, 10 / 3, 8.7)
# Integrals over samples and over lines differ by this fraction when a ramp starts between two samples.
_TOLERANCE = 0.01
_LAGS = (1, 2, 4, 8, 16, 64, 256)
_PEAK_FRACTIONS = (0.6, 0.7, 0.8, 0.9)
_STEADY_SAMPLES, _ACCELERATING_SAMPLES = 8, 3
# Fractions of the steepest slope and of the top speed, respectively.
_MIN_SLOPE_FRACTION, _MAX_NOISE_FRACTION = 0.1, 1e-4

type Metrics = dict[str, float]


def find_shortfalls(cycle: ReducedCycle, speed: Channel, torque: Channel, noise: float) -> list[str]:
    """Return the names of the metrics in which `cycle` is below the lower bound derived from the samples."""
    peak = torque.peak or 1.0
    metrics = compute_metrics(cycle, peak)
    lower_bounds = _bound_motion_metrics(*speed, noise) | _bound_load_metrics(
        torque.time_s, speed.interpolate_at_times(torque.time_s), torque.values / peak, noise
    )
    return [name for name, lower_bound in lower_bounds.items() if metrics[name] < lower_bound * (1 - _TOLERANCE)]


def compute_metrics(cycle: ReducedCycle, peak: float) -> Metrics:
    """Return the metrics of `cycle` by name, with torques normalized by `peak`."""
    is_moving, magnitude = cycle.top_speed > 0, np.abs(cycle.torque) / peak
    is_accelerating = np.abs(cycle.end_speed) > np.abs(cycle.start_speed)
    return dict(_iter_integrals(cycle.duration_s, cycle.mean_speed, cycle.torque / peak)) | {
        "top speed": float(cycle.top_speed.max()),
        "peak torque": float(magnitude.max()),
        "acceleration": float(np.abs(cycle.slope).max()),
        "time gaining speed": float(cycle.duration_s @ is_accelerating),
        "torque at constant speed": float(magnitude[is_moving & (cycle.slope == 0)].max(initial=0)),
    }


def _iter_integrals(duration_s: Floats, speed: Floats, torque: Floats) -> Iterator[tuple[str, float]]:
    travel, magnitude = duration_s * np.abs(speed), np.abs(torque)
    heat = duration_s * magnitude**2
    yield "turns", float(travel.sum())
    yield "running time", float(duration_s @ (speed != 0))
    yield "RMS torque", float(heat.sum())
    yield "RMS torque while moving", float(heat @ (speed != 0))
    yield "driving torque", float(heat @ (torque * speed > 0))
    yield "braking torque", float(heat @ (torque * speed < 0))
    for exponent in EXPONENTS:
        yield f"equivalent torque at {exponent:.3g}", float(travel @ magnitude**exponent)
    for fraction in _PEAK_FRACTIONS:
        yield f"turns above {fraction:.0%} of the peak", float(travel @ (magnitude > fraction))


def _bound_motion_metrics(time_s: Floats, speed: Floats, noise: float) -> Metrics:
    step_s, gain = np.diff(time_s), np.diff(np.abs(speed))
    lags = [lag for lag in _LAGS if lag < len(speed)]
    slopes = (
        (np.abs(speed[lag:] - speed[:-lag]) - MAX_DIFFERENCE_SIGMAS * noise) / (time_s[lag:] - time_s[:-lag])
        for lag in lags
    )
    steepest = max(0.0, *(float(slope.max()) for slope in slopes))
    is_accelerating = gain > np.maximum(MAX_DIFFERENCE_SIGMAS * noise, _MIN_SLOPE_FRACTION * steepest * step_s)
    return {
        "top speed": float(np.abs(speed).max()),
        "acceleration": steepest,
        "time gaining speed": float(step_s @ erode_mask(is_accelerating, _ACCELERATING_SAMPLES)),
    }


def _bound_load_metrics(time_s: Floats, speed: Floats, torque: Floats, noise: float) -> Metrics:
    """Return lower bounds on the load metrics, from the smaller torque of each sample pair and speeds less noise."""
    min_speed = np.where(np.abs(speed) > MAX_SAMPLE_SIGMAS * noise, speed - np.sign(speed) * noise, 0)
    mean = np.where(min_speed[:-1] * min_speed[1:] > 0, (min_speed[:-1] + min_speed[1:]) / 2, 0)
    min_torque = np.where(np.abs(torque[:-1]) < np.abs(torque[1:]), torque[:-1], torque[1:])
    min_torque[torque[:-1] * torque[1:] < 0] = 0
    is_steady = erode_mask((np.diff(speed) == 0) & (mean != 0), _STEADY_SAMPLES) & (
        noise <= _MAX_NOISE_FRACTION * np.abs(speed).max()
    )
    return dict(_iter_integrals(np.diff(time_s), mean, min_torque)) | {
        "peak torque": float(np.abs(torque).max()),
        "torque at constant speed": float(np.abs(min_torque[is_steady]).max(initial=0)),
    }
