"""The maximum torque in a jam (blocked load) at which the forces on the output shaft stay within their limits."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from gearfit.solver.arrays import Floats, Values
from gearfit.solver.choices.case import Case, cache_per_case
from gearfit.solver.loads.cycle import Load, SegmentRow
from gearfit.solver.rules import forces, neugart
from gearfit.solver.spec.answers import RuleCheck

_PROBE_NM = 100.0
_MAXIMUM_FIELDS = {
    "radial_load": "radial_force_n",
    "axial_load": "axial_force_n",
    "tilting_moment": "tilting_moment_nm",
}


def compute_max_jam_torque_nm(case: Case, row: int, checks: Iterable[RuleCheck]) -> float:
    """Return the limit at the output in Nm; infinite if no shaft force depends on the torque."""
    radial, axial = case.load.radial_jam_force, case.load.axial_jam_force
    if not (radial.per_nm or axial.per_nm):
        return math.inf
    torque_at: dict[str, Callable[[float], float]] = {
        "radial_load": radial.compute_torque_nm,
        "axial_load": axial.compute_torque_nm,
        "tilting_moment": lambda limit: _solve_torque_at_limit(limit, _probe_moments_nm(case)[:, row]),
        "shaft_strength": lambda limit: _solve_torque_at_limit(limit, _probe_shaft_loads_nm(case)[:, row]),
    }
    limits = {
        check.rule: check.limit
        for check in checks
        if check.rule in torque_at and check.demand is not None and check.limit is not None
    }
    if case.rows["forces_are_maxima"].item(row):  # a jam is a single event, so the life ratings do not apply
        for rule in limits.keys() & _MAXIMUM_FIELDS:
            limits[rule] = case.rows[_MAXIMUM_FIELDS[rule]].item(row) * forces.compute_speed_derating(case)
    return min((torque_at[rule](limit) for rule, limit in limits.items()), default=math.inf)


def _solve_torque_at_limit(limit: float, demands: Floats) -> float:
    """Return the torque at which the demand equals `limit`. Its square is quadratic, so three probes determine it."""
    at_rest, once, twice = (demands**2).tolist()
    curvature, remainder = max(at_rest - 2 * once + twice, 0) / 2, limit**2 - at_rest
    if not remainder > 0:
        return 0.0
    slope = once - at_rest - curvature
    growth = slope + math.sqrt(slope**2 + 4 * curvature * remainder)
    return _PROBE_NM * 2 * remainder / growth if growth > 0 else math.inf


@cache_per_case
def _probe_moments_nm(case: Case) -> Floats:
    """Return the tilting moment at each probe torque. A stated moment has no known components, so it is added."""
    stated_nm = case.axis.shaft_load.tilting_moment_nm or 0
    return _evaluate_probes(case, lambda probe: forces.compute_moment(probe).min_nm + stated_nm)


@cache_per_case
def _probe_shaft_loads_nm(case: Case) -> Floats:
    return _evaluate_probes(case, lambda probe: neugart.check_shaft_strength(probe).demand)


def _evaluate_probes(case: Case, demand: Callable[[Case], Values]) -> Floats:
    """Return `demand` at each probe torque, with shape (probes, rows)."""
    return np.array([np.broadcast_to(demand(probe), len(case.rows)) for probe in _build_probe_cases(case)])


@cache_per_case
def _build_probe_cases(case: Case) -> list[Case]:
    shaft_load = case.axis.shaft_load.model_copy(update={"tilting_moment_nm": None})
    axis = case.axis.model_copy(update={"shaft_load": shaft_load})
    return [replace(case, axis=axis, load=_build_jammed_load(case.load, times * _PROBE_NM)) for times in range(3)]


def _build_jammed_load(load: Load, torque_nm: float) -> Load:
    radial_n, axial_n = (
        load.radial_jam_force.compute_force_n(torque_nm),
        load.axial_jam_force.compute_force_n(torque_nm),
    )
    in_cycle_n, wheel_mm = load.metrics.peak_axial_n, max(load.axial_offset_mm, load.thrust_offset_mm)
    moment_nmm = in_cycle_n * load.axial_offset_mm + (axial_n - in_cycle_n) * wheel_mm
    table = np.array([SegmentRow(1, 0, 0, torque_nm, 0, radial_n, axial_n)], dtype=float)
    return Load(table, axial_offset_mm=moment_nmm / axial_n if axial_n else 0.0)
