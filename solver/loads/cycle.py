"""The load cycle at the gearbox output, and the metrics that the rules read from it."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE, Floats
from gearfit.solver.loads.motor_side import MotorSide

RAD_S_PER_RPM = math.pi / 30


class SegmentRow(NamedTuple):
    """One row of `Load.table`: a segment whose speed changes linearly and does not cross zero."""

    duration_s: float
    start_rpm: float
    end_rpm: float
    torque_nm: float
    acceleration_rpm_s: float = 0.0
    radial_n: float = 0.0
    axial_n: float = 0.0


DURATION, START, END, TORQUE, ACCELERATION, RADIAL, AXIAL = range(len(SegmentRow._fields))


def split_at_zero_speed(rows: Iterable[SegmentRow]) -> Iterator[SegmentRow]:
    """Yield `rows`, splitting each row whose speed changes sign at the zero crossing."""
    for row in rows:
        if row.start_rpm * row.end_rpm < 0:
            before_s = row.duration_s * row.start_rpm / (row.start_rpm - row.end_rpm)
            yield row._replace(duration_s=before_s, end_rpm=0.0)
            yield row._replace(duration_s=row.duration_s - before_s, start_rpm=0.0)
        else:
            yield row


class JamForce(NamedTuple):
    """The shaft force while the load is blocked: F = constant_n + per_nm × T, with F in N and T in Nm."""

    constant_n: float = 0.0
    per_nm: float = 0.0

    def add_force(self, constant_n: float, per_nm: float = 0.0) -> JamForce:
        return JamForce(self.constant_n + constant_n, self.per_nm + per_nm)

    def compute_force_n(self, torque_nm: float) -> float:
        return self.constant_n + self.per_nm * torque_nm

    def compute_torque_nm(self, force_n: float) -> float:
        """Return the torque at which the force reaches `force_n`; infinite if it does not depend on the torque."""
        return max(force_n - self.constant_n, 0) / self.per_nm if self.per_nm else math.inf


_NO_FORCE = JamForce()


class RangePoint(NamedTuple):
    """The load with some unstated inputs at an end of their ranges. `fields` are their request paths."""

    load: Load
    fields: tuple[str, ...]
    question: Message | None = None
    """Set if the point interprets the stated input differently; it then explains a confirm in place of `fields`."""


@dataclass(frozen=True, eq=False)
class Load:
    """A load cycle as a table with one `SegmentRow` per row. `is_continuous` marks a load that never stops."""

    table: Floats
    is_continuous: bool = False
    constant_radial_n: float = 0.0
    constant_axial_n: float = 0.0
    axial_offset_mm: float = 0.0
    inertia_kgm2: float | None = None
    loss_inertia_kgm2: float = 0.0
    """Apparent extra inertia while the load is driven: J (1 / η − 1), for the efficiency η after the gearbox."""
    drive_force_n: float | None = None
    friction_torque_nm: float | None = None
    acceleration_torque_nm: float | None = None
    assumptions: tuple[Message, ...] = ()
    questions: tuple[Message, ...] = ()
    """Unresolved ambiguities of the request. Any entry limits the verdict to confirm."""
    scenarios: tuple[Load, ...] = ()
    """Other loads that are consistent with the request. Each check reports its worst result over all of them."""
    range_points: tuple[RangePoint, ...] = ()
    """The load at the other ends of the ranges of unstated inputs. A check whose result differs there is confirm."""
    max_inertia_kgm2: float | None = None
    """For an axis with a motor and an unknown `inertia_kgm2`, the largest inertia that the cycle's ramps imply."""
    gravity_torque_nm: float | None = None
    """Static torque of a mechanism's weight, which a brake must hold."""
    output_bore_limit_mm: float | None = None
    """Pitch diameter of a pinion or pulley on the output shaft. The shaft must be thinner than this."""
    radial_jam_force: JamForce = _NO_FORCE
    axial_jam_force: JamForce = _NO_FORCE
    thrust_offset_mm: float = 0.0
    """Offset of the mounted part's own axial force. `axial_offset_mm` includes the stated force."""
    has_dead_center: bool = False
    """True for a crank on the shaft: near a dead centre, any torque produces an unbounded force."""

    def replace_fields(self, **changed: Any) -> Load:
        """Like `dataclasses.replace`, which takes ten times as long for so many frozen fields."""
        duplicate = object.__new__(Load)
        vars(duplicate).update(vars(self), **changed)
        vars(duplicate).pop("metrics", None)
        return duplicate

    @cached_property
    def metrics(self) -> LoadMetrics:
        return LoadMetrics(self)


class LoadMetrics:
    """The metrics defined in docs/sizing.md, "The load". Arrays have one entry per segment."""

    def __init__(self, load: Load) -> None:
        self.duration_s, start_rpm, end_rpm, self.torque_nm, acceleration_rpm_s, radial_n, axial_n = load.table.T
        self.acceleration_rad_s2: Floats = acceleration_rpm_s * RAD_S_PER_RPM
        self.radial_n: Floats = radial_n + load.constant_radial_n
        self.axial_n: Floats = axial_n + load.constant_axial_n
        self.magnitude_nm: Floats = np.abs(self.torque_nm)
        self.mean_rpm = mean_rpm = (start_rpm + end_rpm) / 2
        start_magnitude_rpm, end_magnitude_rpm = np.abs(start_rpm), np.abs(end_rpm)
        self.top_rpm: Floats = np.maximum(start_magnitude_rpm, end_magnitude_rpm)
        self.revolutions: Floats = self.duration_s * np.abs(mean_rpm) / 60
        is_moving = self.top_rpm > 0
        moving_s = self.duration_s * is_moving

        # One NumPy reduction over stacked arrays is faster than one call per array.
        sums: list[float] = np.array([self.duration_s, self.revolutions, moving_s]).sum(axis=1).tolist()
        self.cycle_time_s, self.total_revolutions, running_s = sums
        constant_speed_nm, power = (
            self.magnitude_nm * (is_moving & (start_rpm == end_rpm)),
            self.magnitude_nm * self.top_rpm,
        )
        columns = [self.magnitude_nm, constant_speed_nm, self.top_rpm, power, self.radial_n, self.axial_n]
        peaks: list[float] = np.array(columns).max(axis=1).tolist()
        self.peak_torque_nm, self.constant_speed_torque_nm, self.peak_speed_rpm, peak_power = peaks[:4]
        self.peak_radial_n, self.peak_axial_n = peaks[4:]
        self.peak_power_w = peak_power * RAD_S_PER_RPM
        self.duty = running_s / self.cycle_time_s
        self.running_time_s = math.inf if load.is_continuous and running_s else running_s
        self.mean_speed_rpm = 60 * self.total_revolutions / self.cycle_time_s
        self.running_speed_rpm = 60 * self.total_revolutions / running_s if running_s else 0.0
        self.rms_torque_nm = math.sqrt(moving_s @ self.magnitude_nm**2 / running_s) if running_s else 0.0
        accelerating_s = float(self.duration_s @ (end_magnitude_rpm > start_magnitude_rpm))
        self.acceleration_time_fraction = accelerating_s / running_s if running_s else 0.0
        self.accelerates = bool(np.count_nonzero(acceleration_rpm_s))
        self.motion_key = load.table[:, :TORQUE].tobytes(), load.is_continuous
        """Equal for loads with the same durations and speeds."""
        self._equivalent_nm: dict[float, float] = {}

    @cached_property
    def _revolutions_by_torque(self) -> tuple[Floats, Floats]:
        """The sorted torque magnitudes, and the revolutions in the segments from each index on."""
        order = self.magnitude_nm.argsort()
        revolutions_from = np.zeros(len(order) + 1)
        revolutions_from[:-1] = self.revolutions[order][::-1].cumsum()[::-1]
        return self.magnitude_nm[order], revolutions_from

    @cached_property
    def motor_side(self) -> MotorSide:
        return MotorSide(self.duration_s, self.mean_rpm, self.top_rpm, self.torque_nm, self.acceleration_rad_s2)

    def compute_equivalent_torque_nm(self, exponent: float) -> float:
        """Return T_eq = (Σ r |T|^p / Σ r)^(1/p) in Nm, for revolutions r and p = `exponent`; 0 without motion."""
        if exponent not in self._equivalent_nm:
            mean = 0.0
            if self.total_revolutions and self.peak_torque_nm:
                weighted_torques = (self.magnitude_nm / self.peak_torque_nm) ** exponent
                mean = float(self.revolutions @ weighted_torques) / self.total_revolutions
            self._equivalent_nm[exponent] = self.peak_torque_nm * mean ** (1 / exponent)
        return self._equivalent_nm[exponent]

    def count_revolutions_above(self, torque_nm: Floats, life_h: float) -> Floats:
        """Return N_over, the output revolutions during `life_h` in segments whose torque exceeds `torque_nm`."""
        sorted_nm, revolutions_from = self._revolutions_by_torque
        revolutions: Floats = revolutions_from[sorted_nm.searchsorted(torque_nm * TOLERANCE, side="right")]
        return revolutions * (life_h * 3600 / self.cycle_time_s)
