"""The torque-speed chart of a candidate: the motor's curves and the cycle's operating points."""

from collections.abc import Callable

import numpy as np

from gearfit.catalog.motor_schema import KnownMotor, TorquePoint
from gearfit.solver.arrays import Floats, get_element
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.motors import Motors
from gearfit.solver.loads.motor_side import DriveTrain
from gearfit.solver.rules import motor_demand as demand
from gearfit.solver.rules import motor_ratings as ratings
from gearfit.solver.rules import voltage_limit
from gearfit.solver.spec.answers import MotorChart

_MAX_POINT_COUNT = 50
_VOLTAGE_LIMIT_POINT_COUNT = 31


def build_motor_chart(case: Case, motor: int, row: int) -> MotorChart:
    motor_record, ratio = case.motors.listed[motor], case.rows["ratio"].item(row)
    points = {point for scenario in case.scenarios for point in _list_operating_points(scenario, motor, row)}
    rms_nm = get_element(demand.compute_worst_case(demand.compute_rms_nm, case), motor, row)
    return MotorChart(
        continuous_curve=_sample_curve(motor_record, "continuous_curve", ratings.compute_continuous_nm),
        peak_curve=_sample_curve(motor_record, "peak_curve", ratings.compute_peak_nm),
        voltage_limit_curve=_sample_voltage_limit(motor_record),
        operating_points=[_build_point(speed_rpm * ratio, nm) for speed_rpm, nm in sorted(points) if nm == nm],
        rms_point=_build_point(case.cycle.mean_speed_rpm * ratio, rms_nm) if rms_nm == rms_nm else None,
    )


def _build_point(speed_rpm: float, torque_nm: float) -> TorquePoint:
    return TorquePoint.model_construct(speed_rpm=speed_rpm, torque_nm=torque_nm)


def _list_operating_points(case: Case, motor: int, row: int) -> list[tuple[float, float]]:
    side = case.cycle.motor_side
    if len(side.top_rpm) > _MAX_POINT_COUNT:
        *gains, no_load_nm = (
            values if values is None else get_element(values, motor, row) for values in demand.build_drivetrain(case)
        )
        driving, braking, spinning = np.array(gains, dtype=float)
        train = DriveTrain(driving, braking, spinning, no_load_nm)
        return [
            (rpm, float(max(hull.compute_peak_torque_nm(train) for hull in hulls)))
            for rpm, hulls in side.hulls_by_speed
        ]
    (torque_nm,) = demand.compute_segment_torques_nm(case, np.array([motor]), np.array([row]))
    return list(zip(side.top_rpm.tolist(), torque_nm.tolist(), strict=True))


def _sample_curve(motor: KnownMotor, curve: str, torque_at: Callable[[Motors, Floats], Floats]) -> list[TorquePoint]:
    motors = Motors(motor.windings or (motor,))
    ends_rpm = ratings.get_max_rated_speed_rpm(motors, curve)
    end_rpm = float(np.where(np.isnan(ends_rpm), motors["max_speed_rpm"], ends_rpm).min())
    if curve == "continuous_curve" and motors.stated_fields.isdisjoint(("rated_torque_nm", curve)):
        end_rpm = 0.0  # only the standstill torque is known
    corners_rpm = [point.speed_rpm for each in motors.listed for point in getattr(each, curve)]
    speeds_rpm = np.unique([0, np.nan_to_num(end_rpm), *(rpm for rpm in corners_rpm if rpm < end_rpm)])
    torques_nm = np.broadcast_to(torque_at(motors, speeds_rpm), (len(motors), len(speeds_rpm))).min(axis=0)
    return [_build_point(rpm, nm) for rpm, nm in zip(speeds_rpm.tolist(), torques_nm.tolist(), strict=True) if nm == nm]


def _sample_voltage_limit(motor: KnownMotor) -> list[TorquePoint]:
    """Return the torque that is certain up to the rated speed; empty if the motor has a peak curve or no peak."""
    motors = Motors(motor.windings or (motor,))
    end_rpm = motors.coalesce_columns("rated_speed_rpm", "max_speed_rpm").min()
    if "peak_curve" in motors.stated_fields or motors.has_missing("peak_torque_nm") or np.isnan(end_rpm):
        return []
    speeds_rpm = np.linspace(0, end_rpm, _VOLTAGE_LIMIT_POINT_COUNT)
    with np.errstate(divide="ignore"):
        torques_nm = voltage_limit.compute_available_nm(motors, speeds_rpm).min(axis=0)
    return [_build_point(rpm, nm) for rpm, nm in zip(speeds_rpm.tolist(), torques_nm.tolist(), strict=True) if nm == nm]
