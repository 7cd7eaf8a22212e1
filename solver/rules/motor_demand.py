"""The motor torque and speed that a cycle requires, through each gearbox."""

import functools
from collections.abc import Callable, Iterable

import numpy as np

from gearfit.solver.arrays import Floats, Indices, get_elements
from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case, cache_per_case, cache_per_motion, cache_per_offer
from gearfit.solver.choices.derived import compute_inertia_kgcm2
from gearfit.solver.choices.groups import assign_ids, group_by_id
from gearfit.solver.choices.motors import Motors
from gearfit.solver.choices.rows import Rows
from gearfit.solver.loads.motor_side import DriveTrain, TorqueHull, compute_rms_torque_nm

KGCM2_PER_KGM2 = 1e4
_MIN_GROUPED_MOTOR_COUNT = 16


def get_motor_side_kgcm2(case: Case) -> float:
    """Return the additional inertia on the motor shaft that the request states."""
    return case.axis.motor_side_inertia_kgm2 * KGCM2_PER_KGM2


@cache_per_case
def compute_input_inertia_kgcm2(case: Case) -> Floats:
    """Return the known inertia at motor speed: rotor, gearbox and `motor_side_inertia_kgm2`."""
    return (np.fmax(case.motors["inertia_kgcm2"], 0) + get_motor_side_kgcm2(case)) + _get_known_gearbox_kgcm2(case)


@cache_per_offer
def _get_known_gearbox_kgcm2(case: Case) -> Floats:
    return np.fmax(compute_inertia_kgcm2(case), 0)


@cache_per_case
def build_drivetrain(case: Case) -> DriveTrain:
    if not case.cycle.accelerates:
        return case.rows.compute_cached(_build_static_drivetrain)
    return _build_dynamic_drivetrain(case) if get_motor_side_kgcm2(case) else _build_shared_drivetrain(case)


def _build_static_drivetrain(rows: Rows) -> DriveTrain:
    ratio, efficiency = rows["ratio"], rows["efficiency_percent"] / 100
    no_load_nm = np.fmax(rows["no_load_torque_nm"], 0)
    braking = np.fmax(efficiency, rows["efficiency_before_override_percent"] / 100)
    return DriveTrain(1 / (ratio * efficiency), braking / ratio, 0 * ratio, no_load_nm if no_load_nm.any() else None)


def _build_dynamic_drivetrain(case: Case) -> DriveTrain:
    spinning = compute_input_inertia_kgcm2(case) * (case.rows["ratio"] / KGCM2_PER_KGM2)
    return case.rows.compute_cached(_build_static_drivetrain)._replace(spinning=spinning)


# Without `motor_side_inertia_kgm2`, the result does not depend on the request.
_build_shared_drivetrain = cache_per_offer(_build_dynamic_drivetrain)


def reduce_max(arrays: Iterable[Floats]) -> Floats:
    return functools.reduce(np.maximum, arrays)


def compute_hull_peak_nm(hulls: list[TorqueHull], case: Case) -> Floats:
    return _compute_by_rotor(case, lambda train: reduce_max([hull.compute_peak_torque_nm(train) for hull in hulls]))


def _compute_by_rotor(case: Case, compute: Callable[[DriveTrain], Floats]) -> Floats:
    """Return `compute(build_drivetrain(case))`. Among many motors, those with equal rotors and shafts share a line."""
    if len(case.motors) < _MIN_GROUPED_MOTOR_COUNT or not case.axis.chooses_motor:
        return compute(build_drivetrain(case))
    key = _build_rotor_drivetrain, case.motors, case.rows, bool(case.cycle.accelerates)
    train, rotor_index = get_cached(case.range_cache, key, _build_rotor_drivetrain, case)
    values = compute(train)
    return values.take(rotor_index, axis=0) if values.ndim > 1 else values


def _build_rotor_drivetrain(case: Case) -> tuple[DriveTrain, Indices]:
    rotor_ids = case.motors.compute_cached(_compute_rotor_ids)
    motors, rotor_index = group_by_id(rotor_ids)
    return build_drivetrain(case.select_subset(motors)), rotor_index


def _compute_rotor_ids(motors: Motors) -> Indices:
    return assign_ids((motor.inertia_kgcm2, motor.shaft_diameter_mm) for motor in motors.listed)


@cache_per_case
def compute_peak_nm(case: Case) -> Floats:
    return reduce_max(peak_nm for _, peak_nm in list_peaks_by_speed(case))


@cache_per_case
def list_peaks_by_speed(case: Case) -> list[tuple[float, Floats]]:
    """Return the top output speed and the peak motor torque of each speed band, by rising speed."""
    return [(top_rpm, compute_hull_peak_nm(hulls, case)) for top_rpm, hulls in case.cycle.motor_side.hulls_by_speed]


@cache_per_case
def compute_rms_nm(case: Case) -> Floats:
    return _compute_by_rotor(case, functools.partial(compute_rms_torque_nm, case.cycle.motor_side.mean_heat))


def compute_running_nm(case: Case) -> Floats:
    """Return the maximum motor torque at constant speed."""
    hulls = case.cycle.motor_side.constant_speed_hulls
    return compute_hull_peak_nm(hulls, case) if hulls else np.full(1, np.nan)


@cache_per_motion
def compute_max_speed_rpm(case: Case) -> Floats:
    return case.cycle.peak_speed_rpm * case.rows["ratio"]


def compute_worst_case(compute_demand: Callable[[Case], Floats], case: Case) -> Floats:
    """Return the maximum of `compute_demand` over all load scenarios and all windings of a motor family."""
    if not case.has_cycle:
        return np.full(1, np.nan)
    if compute_demand not in (known := case.case_cache.setdefault(compute_worst_case, {})):
        values = functools.reduce(np.fmax, map(compute_demand, case.scenarios))
        known[compute_demand] = values.max(axis=0) if case.motors.windings and values.ndim > 1 else values
    worst: Floats = known[compute_demand]
    return worst


def compute_peak_motor_torque_nm(case: Case) -> Floats:
    return compute_worst_case(compute_peak_nm, case)


def list_all_scenarios(case: Case) -> list[Case]:
    """Return the scenarios of the stated inputs, and those of every other point of the unstated inputs' range."""
    return [scenario for scenarios in case.point_scenarios for scenario in scenarios]


def compute_segment_torques_nm(case: Case, motors: Indices | None, rows: Indices) -> Floats:
    """Return the magnitude of the motor's torque with shape (choices, segments). `motors` is None for one motor."""
    side = case.cycle.motor_side
    driving, braking, spinning, no_load_nm = (
        np.array(get_elements(0.0 if values is None else values, motors, rows))[:, np.newaxis]
        for values in build_drivetrain(case)
    )
    torque_nm = np.where(side.torque_nm < 0, braking, driving) * side.torque_nm + spinning * side.acceleration_rad_s2
    return np.asarray(np.maximum(torque_nm + side.is_moving * no_load_nm, -torque_nm))
