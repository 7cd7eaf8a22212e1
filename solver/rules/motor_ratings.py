"""A motor's rated continuous and peak torque as functions of speed."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from gearfit.catalog.messages import Message, join_messages, to_message
from gearfit.catalog.motor_schema import TorquePoint
from gearfit.solver.arrays import Floats, Mask
from gearfit.solver.choices.motors import Motors

CONTINUOUS_RATINGS = ("rated_torque_nm", "standstill_torque_nm", "continuous_curve")
TORQUE_RATINGS = (*CONTINUOUS_RATINGS, "peak_torque_nm", "peak_curve")


def format_motor_fields(fields: Iterable[str], separator: str) -> Message:
    """Return references to `fields` of `axis.motor`, joined by `separator`, for use inside another message."""
    paths = (f"axis.motor.{field}" for field in fields)
    return to_message(join_messages((Message("field_reference", t"{path:field}") for path in paths), separator))


def compute_continuous_nm(motors: Motors, speed_rpm: Floats) -> Floats:
    """Interpolate the curve; without one, linear from the standstill torque to the rated point, then constant."""
    torque_nm = motors["rated_torque_nm"]
    if "standstill_torque_nm" in motors.stated_fields:
        rated_rpm = motors["rated_speed_rpm"]
        torque_nm = motors.compute_cached(_compute_intercept_nm) + motors.compute_cached(
            _compute_slope_nm_per_rpm
        ) * np.fmin(speed_rpm, rated_rpm)
    return _interpolate_curves(motors, "continuous_curve", speed_rpm, torque_nm)


def _compute_slope_nm_per_rpm(motors: Motors) -> Floats:
    return np.nan_to_num((motors["rated_torque_nm"] - motors["standstill_torque_nm"]) / motors["rated_speed_rpm"])


def _compute_intercept_nm(motors: Motors) -> Floats:
    """Return the torque at zero speed. Without a slope, the lower of both ratings applies at all speeds."""
    standstill_nm = motors["standstill_torque_nm"]
    return np.where(
        _compute_slope_nm_per_rpm(motors) == 0, np.fmin(motors["rated_torque_nm"], standstill_nm), standstill_nm
    )


def compute_peak_nm(motors: Motors, speed_rpm: Floats) -> Floats:
    """Return the minimum peak torque between standstill and `speed_rpm`."""
    return _interpolate_curves(motors, "peak_curve", speed_rpm, motors["peak_torque_nm"])


def get_max_rated_speed_rpm(motors: Motors, curve: str) -> Floats:
    """Return the last speed of `curve`, or the rated speed for a motor without that curve."""
    return (
        motors.compute_cached(_collect_curve_ends_rpm, curve)
        if curve in motors.stated_fields
        else motors["rated_speed_rpm"]
    )


def _collect_curve_ends_rpm(motors: Motors, curve: str) -> Floats:
    ends = [
        getattr(motor, curve)[-1].speed_rpm if getattr(motor, curve) else motor.rated_speed_rpm
        for motor in motors.listed
    ]
    return np.array(ends, dtype=float)[:, np.newaxis]


def has_curve(motors: Motors, curve: str) -> Mask:
    return motors.compute_cached(_has_curve, curve)


def _has_curve(motors: Motors, curve: str) -> Mask:
    return np.array([[bool(getattr(motor, curve))] for motor in motors.listed])


def _interpolate_curves(motors: Motors, curve: str, speed_rpm: Floats, default_nm: Floats) -> Floats:
    if not len(curved := np.flatnonzero(has_curve(motors, curve)) if curve in motors.stated_fields else ()):
        return default_nm
    torque_nm, points = (
        np.broadcast_to(default_nm, (len(motors), len(speed_rpm))).copy(),
        motors.compute_cached(_collect_curve_points, curve),
    )
    for index in curved:
        torque_nm[index] = np.interp(speed_rpm, *points[index])
    return torque_nm


def _collect_curve_points(motors: Motors, curve: str) -> NDArray[np.object_]:
    """Return each motor's (speeds, torques). A scalar rating below the curve bounds it."""
    found = np.empty(len(motors), dtype=object)
    for index, motor in enumerate(motors.listed):
        speeds_rpm, torques_nm = (
            [getattr(point, name) for point in getattr(motor, curve)] for name in TorquePoint.model_fields
        )
        if curve == "peak_curve":
            torques_nm = np.minimum.accumulate([motor.peak_torque_nm or np.inf, *torques_nm])[1:].tolist()
        elif speeds_rpm and speeds_rpm[0] > 0 and (motor.standstill_torque_nm or np.inf) < torques_nm[0]:
            speeds_rpm, torques_nm = [0, *speeds_rpm], [motor.standstill_torque_nm, *torques_nm]
        found[index] = (np.array(speeds_rpm), np.array(torques_nm))
    return found
