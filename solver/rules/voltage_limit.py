"""The torque that a motor's supply voltage allows at a speed, and the current that a torque requires."""

import functools
import math

import numpy as np
from numpy.typing import NDArray

from gearfit.solver.arrays import TOLERANCE, Floats, Mask
from gearfit.solver.choices.motors import Motors
from gearfit.solver.rules import motor_ratings as ratings

_WINDING_FIELDS = (
    *("voltage_constant_v_per_krpm", "resistance_ohm", "inductance_mh", "pole_pairs"),
    *("peak_current_a", "peak_torque_nm", "operating_supply_v"),
)


def has_winding_data(motors: Motors) -> Mask:
    return motors.compute_cached(_has_winding_data)


def _has_winding_data(motors: Motors) -> Mask:
    return _broadcast_to_motors(
        motors, ~np.isnan(functools.reduce(np.add, (motors[field] for field in _WINDING_FIELDS)))
    )


def compute_available_nm(motors: Motors, speed_rpm: Floats) -> Floats:
    """Return the torque that each motor gives for certain at `speed_rpm`, with no field weakening.

    That is its peak curve if it has one. Otherwise it is the voltage limit, or without winding data constant power
    through the rated point, and at least the continuous torque. The result is NaN if none of these is known.
    """
    peak_nm, has_data = motors["peak_torque_nm"], has_winding_data(motors)
    # The ratings apply at `supply_v`. On a lower supply, they apply up to a proportionally lower speed.
    supply_ratio = motors.compute_cached(_compute_supply_ratio)
    rated_rpm = motors["rated_speed_rpm"] * supply_ratio
    is_beyond_rating = speed_rpm > rated_rpm * TOLERANCE
    torque_nm = peak_nm
    if not has_data.all():
        torque_nm = np.minimum(peak_nm, motors["rated_torque_nm"] * rated_rpm / speed_rpm)
    if has_data.any():
        by_winding_nm = _interpolate_torque_nm(motors, compute_max_current_a(motors, speed_rpm))
        torque_nm = by_winding_nm if has_data.all() else np.where(has_data, by_winding_nm, torque_nm)
    floor_nm = np.minimum(ratings.compute_continuous_nm(motors, speed_rpm), motors.compute_cached(_get_max_floor_nm))
    if supply_ratio.min() < 1:
        torque_nm = np.where(is_beyond_rating & ~has_data & (supply_ratio < 1), np.nan, torque_nm)
    torque_nm = np.fmax(torque_nm, np.where(is_beyond_rating, np.nan, floor_nm))
    if "peak_curve" in motors.stated_fields:
        return np.where(ratings.has_curve(motors, "peak_curve"), ratings.compute_peak_nm(motors, speed_rpm), torque_nm)
    return torque_nm


def _compute_supply_ratio(motors: Motors) -> Floats:
    return _broadcast_to_motors(motors, np.fmin(motors["operating_supply_v"] / motors["supply_v"], 1))


def _get_max_floor_nm(motors: Motors) -> Floats:
    """Return the cap on the continuous torque as a lower bound of the peak; NaN if it is known only at standstill."""
    is_known = ~np.isnan(motors["rated_torque_nm"]) | ratings.has_curve(motors, "continuous_curve")
    return np.where(is_known, np.fmin(motors["peak_torque_nm"], np.inf), np.nan)


def compute_max_current_a(motors: Motors, speed_rpm: Floats) -> Floats:
    """Return the largest RMS current I for which (Ke n / 1000 + √3 (R / 2) I)² + (√3 p ω (L / 2) I)² ≤ U².

    Ke, R, L and U are line-to-line values, and ω = 2π n / 60. The result is 0 where the back EMF exceeds U.
    """
    emf_v = motors["voltage_constant_v_per_krpm"] / 1000 * speed_rpm
    resistance_ohm = math.sqrt(3) / 2 * motors["resistance_ohm"]
    reactance_ohm = math.sqrt(3) / 2 * math.pi / 30_000 * motors["pole_pairs"] * motors["inductance_mh"] * speed_rpm
    impedance_squared = resistance_ohm**2 + reactance_ohm**2
    discriminant = impedance_squared * motors["operating_supply_v"] ** 2 - (reactance_ohm * emf_v) ** 2
    current_a: Floats = (np.sqrt(np.maximum(discriminant, 0)) - resistance_ohm * emf_v) / impedance_squared
    return np.maximum(current_a, 0)


def _interpolate_torque_nm(motors: Motors, current_a: Floats) -> Floats:
    """Return the torque along the line through zero, the standstill point and the peak point, up to the peak."""
    knee_a, low_slope, high_slope = _get_torque_line(motors)
    torque_nm = low_slope * np.minimum(current_a, knee_a) + high_slope * np.maximum(current_a - knee_a, 0)
    return np.minimum(torque_nm, motors["peak_torque_nm"])


def compute_current_a(motors: Motors, indices: list[int], torque_nm: Floats) -> Floats:
    """Return the RMS current for `torque_nm`, which has one line for each of the motors at `indices`.

    The result is NaN for a motor without currents, and above the standstill torque if the peak point is unknown.
    """
    knee_a, low_slope, high_slope = (column[indices] for column in _get_torque_line(motors))
    excess_nm = torque_nm - knee_a * low_slope
    return np.where(excess_nm > 0, knee_a + excess_nm / high_slope, torque_nm / low_slope)


def _get_torque_line(motors: Motors) -> tuple[Floats, Floats, Floats]:
    """Return the current at the knee in A, and the slopes below and above it in Nm/A."""
    line = motors.compute_cached(_build_torque_line)
    return line[:, :1], line[:, 1:2], line[:, 2:]


def _build_torque_line(motors: Motors) -> Floats:
    """The knee is the standstill point, else the rated point, else the peak point."""
    peak_a, peak_nm = motors["peak_current_a"], motors["peak_torque_nm"]
    knee_a, knee_nm = peak_a, peak_nm
    for point in ("rated", "standstill"):
        current_a, torque_nm = motors[f"{point}_current_a"], motors[f"{point}_torque_nm"]
        is_usable = ~np.isnan(current_a + torque_nm) & ~(current_a >= peak_a) & ~(torque_nm >= peak_nm)
        knee_a, knee_nm = np.where(is_usable, current_a, knee_a), np.where(is_usable, torque_nm, knee_nm)
    is_straight = knee_a == peak_a
    high_slope = np.where(is_straight, peak_nm, peak_nm - knee_nm) / np.where(is_straight, peak_a, peak_a - knee_a)
    return np.hstack([_broadcast_to_motors(motors, column) for column in (knee_a, knee_nm / knee_a, high_slope)])


def _broadcast_to_motors[T: np.generic](motors: Motors, column: NDArray[T]) -> NDArray[T]:
    """The windings of a family share one line of a column in which they agree; a cached column needs all lines."""
    return np.broadcast_to(column, (len(motors), 1))
