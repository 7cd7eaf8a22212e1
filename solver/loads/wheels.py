"""Forces on the output shaft from a pinion, a pulley or another part mounted on it."""

import math
from dataclasses import dataclass

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE, Floats, Values
from gearfit.solver.loads.cycle import AXIAL, RADIAL, Load

PRESSURE_ANGLE_RAD = math.radians(20)


@dataclass(frozen=True)
class Overhang:
    """A part mounted on the output shaft and carried by the gearbox's bearings."""

    radial_factor: float = 0.0
    """Radial shaft force per N of drive force. `axial_factor` is the axial equivalent."""
    axial_factor: float = 0.0
    lever_m: float = math.inf
    """Lever arm in a jam: drive force = torque / `lever_m`."""
    has_dead_center: bool = False
    axial_offset_mm: float = 0.0
    pitch_circle_mm: float | None = None
    pretension_field: str = ""
    """The path of the field that states `pretension_n`; empty unless the part is a pulley."""
    pretension_n: float | None = None
    assumptions: tuple[Message, ...] = ()

    def apply_forces(
        self,
        load: Load,
        force_n: Values,
        growth: float,
        supported_radial_n: Values = 0.0,
        supported_axial_n: Values = 0.0,
    ) -> Load:
        """Return `load` plus this part's shaft forces, for the drive force `force_n` in each segment.

        Weights and a stated pretension are multiplied by max(`growth`, 1), because they need not fall with the torque.
        """
        growth, pull_n = max(growth, 1), np.abs(force_n)
        radial_n: Values = supported_radial_n * growth + pull_n * self.radial_factor
        assumptions = self.assumptions
        if self.pretension_field:
            radial_n, belt_assumptions = self._compute_belt_force(
                np.asarray(pull_n), supported_radial_n * growth, growth
            )
            assumptions += belt_assumptions
        table = load.table.copy()
        table[:, RADIAL] += radial_n
        table[:, AXIAL] += supported_axial_n * growth + pull_n * self.axial_factor
        return load.replace_fields(
            table=table,
            axial_offset_mm=max(load.axial_offset_mm, self.axial_offset_mm),
            output_bore_limit_mm=self.pitch_circle_mm,
            radial_jam_force=load.radial_jam_force.add_force(
                _get_max_force_n(supported_radial_n) * growth, self.radial_factor / self.lever_m
            ),
            axial_jam_force=load.axial_jam_force.add_force(
                _get_max_force_n(supported_axial_n) * growth, self.axial_factor / self.lever_m
            ),
            thrust_offset_mm=self.axial_offset_mm,
            has_dead_center=self.has_dead_center,
            assumptions=load.assumptions + assumptions,
        )

    def _compute_belt_force(
        self, pull_n: Floats, hanging_n: Values, growth: float
    ) -> tuple[float, tuple[Message, ...]]:
        """Return the constant radial force of both strands in N, and its assumptions.

        F = hanging weight + max(2 × pretension, pull). Without `pretension_n`, the pretension is the peak pull.
        """
        max_pull_n = float(pull_n.max())
        if self.pretension_n is None:
            message = Message(
                "pretension_unstated",
                t"Each strand's pretension is taken as at least the peak pull, {max_pull_n:number} N; otherwise give "
                t"{self.pretension_field:field}.",
            )
            return max(2 * max_pull_n, float(np.max(hanging_n + pull_n))), (message,)
        both_n = 2 * self.pretension_n * growth
        radial_n = float(np.max(hanging_n + np.maximum(both_n, pull_n)))
        if np.any(pull_n > (both_n + hanging_n) * TOLERANCE):
            message = Message(
                "belt_strand_slack",
                t"The pull of {max_pull_n:number} N slackens a strand; a higher {self.pretension_field:field} would "
                t"raise the shaft load.",
            )
            return radial_n, (message,)
        return radial_n, ()


def _get_max_force_n(force_n: Values) -> float:
    return float(force_n.max()) if isinstance(force_n, np.ndarray) else force_n


def build_gear_overhang(pitch_circle_mm: float, helix_angle_deg: float, *assumptions: Message) -> Overhang:
    """F_radial = F √(1 + (tan 20° / cos β)²) and F_axial = F tan β, for tangential force F and helix angle β."""
    helix_rad = math.radians(helix_angle_deg)
    return Overhang(
        # Vector sum of the tangential and separating forces: 1 / cos 20° for spur teeth.
        radial_factor=math.hypot(1, math.tan(PRESSURE_ANGLE_RAD) / math.cos(helix_rad)),
        axial_factor=math.tan(helix_rad),
        lever_m=pitch_circle_mm / 2000,
        axial_offset_mm=pitch_circle_mm / 2 if helix_rad else 0,
        pitch_circle_mm=pitch_circle_mm,
        assumptions=assumptions,
    )


def build_pulley_overhang(
    pitch_circle_mm: float, pretension_n: float | None, path: str, *assumptions: Message
) -> Overhang:
    return Overhang(
        radial_factor=1,  # in a jam, one strand is slack
        lever_m=pitch_circle_mm / 2000,
        pitch_circle_mm=pitch_circle_mm,
        pretension_field=f"{path}.pretension_n",
        pretension_n=pretension_n,
        assumptions=assumptions,
    )


def apply_efficiency(torque_nm: Floats, direction: Floats, efficiency: float) -> Floats:
    """Return T / η where the shaft drives the load, T η where the load drives the shaft, and T at rest."""
    return torque_nm * efficiency ** -np.sign(torque_nm * direction)
