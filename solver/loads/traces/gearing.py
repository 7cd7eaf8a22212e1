"""Referral of channels that were measured at the motor to the load, through the gearbox and any output stage."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Floats, Mask
from gearfit.solver.loads.cycle import RAD_S_PER_RPM
from gearfit.solver.loads.traces.channels import Channel, spread_repeated_times
from gearfit.solver.loads.traces.noise import MAX_SAMPLE_SIGMAS, estimate_noise
from gearfit.solver.loads.traces.segments import ReducedCycle
from gearfit.solver.spec.output_stage import OutputStage

# Unknown efficiencies are those that give the larger load: no loss while driving, and 10 % while braking.
_DEFAULT_EFFICIENCIES = (1.0, 0.9)
# Below this fraction of the top speed, the sign of a noisy speed does not give the direction.
_MIN_DIRECTION_SPEED = 0.1
_PEAK_TOLERANCE = 1.02


@dataclass(frozen=True)
class Gearing:
    """`ratio` is from the motor to the load, and includes the output stage. `efficiency` is the gearbox's."""

    ratio: float
    efficiency: float | None
    stage_efficiency: float
    is_speed_at_motor: bool
    is_torque_at_motor: bool

    @classmethod
    def from_axis(
        cls, axis: dict[str, Any], ratio: float | None, efficiency: float | None, sides: Mapping[str, str]
    ) -> Self:
        """`sides` holds `motor` or `load` for `speed` and any `torque`."""
        if efficiency and sides.get("torque") == "load":
            message = t"is for a torque at the motor; remove it, or give {'trace.ratio':field}"
            raise InputError("trace.efficiency", Message("efficiency_unused", message, field="trace.efficiency"))
        stage_ratio = stage_efficiency = 1.0
        if "motor" in sides.values() and "output_stage" in axis:
            try:
                stage = OutputStage.parse(axis["output_stage"])
            except InputError as error:
                raise error.prefix_fields("axis.output_stage") from None
            stage_ratio, stage_efficiency = stage.ratio, stage.efficiency
        at_motor = (sides.get(name) == "motor" for name in ("speed", "torque"))
        return cls((ratio or 1) * stage_ratio, efficiency, stage_efficiency, *at_motor)

    def refer_to_load(self, speed: Channel, torque: Channel | None) -> tuple[Channel, Channel | None, list[Message]]:
        """Return n / i, and T i η while driving, T i / η while braking or T i at rest; with the assumptions."""
        assumptions = []
        if torque and self.is_torque_at_motor:
            driving, braking = (self.efficiency, self.efficiency) if self.efficiency else _DEFAULT_EFFICIENCIES
            factors = _compute_loss_factors(
                torque, speed, driving * self.stage_efficiency, braking * self.stage_efficiency
            )
            torque = Channel(torque.time_s, torque.values * self.ratio * factors)
            text = t"The motor's torque, including its rotor's, is multiplied by {self.ratio:g} at an efficiency of "
            default = t" while it drives and {braking:g} while it brakes; otherwise give {'trace.efficiency':field}."
            assumptions.append(
                Message("torque_referred", text + t"{driving:g}" + (t"." if self.efficiency else default))
            )
        if self.is_speed_at_motor:
            speed = Channel(speed.time_s, speed.values / self.ratio)
            assumptions.append(
                Message("speed_referred", t"The speed is the motor's, and is divided by {self.ratio:g}.")
            )
        return speed, torque, assumptions


def _compute_loss_factors(torque: Channel, speed: Channel, driving: float, braking: float) -> Floats:
    if not (is_fast := np.abs(speed.values) > _MIN_DIRECTION_SPEED * speed.peak).any():
        return np.ones(len(torque.values))
    direction = np.interp(torque.time_s, speed.time_s[is_fast], np.sign(speed.values[is_fast]))
    rest_speed = MAX_SAMPLE_SIGMAS * estimate_noise(spread_repeated_times(*speed), speed.values).deviation
    is_moving = _include_ramp_ends(np.abs(speed.interpolate_at_times(torque.time_s)) > rest_speed, torque.values)
    return np.where(is_moving, np.where(torque.values * direction < 0, 1 / braking, driving), 1)


def _include_ramp_ends(is_moving: Mask, torque: Floats) -> Mask:
    """Add each sample at rest next to a move whose torque is closer to the move's than to the pause's."""
    padded, change = np.pad(is_moving, 1), np.pad(np.abs(np.diff(torque)), 1, constant_values=np.inf)
    is_end, is_start = padded[:-2] & (change[:-1] < change[1:]), padded[2:] & (change[1:] < change[:-1])
    return np.asarray(is_moving | is_end | is_start)


def add_rotor_torque(cycle: ReducedCycle, inertia_kgm2: float) -> ReducedCycle:
    """Add J |α| where the acceleration opposes the torque. `inertia_kgm2` is the rotor's, referred to the load."""
    rotor_nm = inertia_kgm2 * np.abs(cycle.slope) * RAD_S_PER_RPM * (cycle.torque * cycle.slope < 0)
    return cycle._replace(torque=cycle.torque + np.sign(cycle.torque) * rotor_nm)


def check_rotor(cycle: ReducedCycle) -> Iterator[Message]:
    """Yield a question if the torque of a motor with unknown inertia peaks where its rotor adds to it."""
    magnitude_nm, is_opposed = np.abs(cycle.torque), cycle.torque * cycle.slope < 0
    if magnitude_nm[is_opposed].max(initial=0) > _PEAK_TOLERANCE * magnitude_nm[~is_opposed].max(initial=0):
        yield Message(
            "rotor_inertia_required",
            t"The torque peaks while the motor decelerates, so its rotor adds to the load; give "
            t"{'axis.motor.inertia_kgcm2':field}.",
        )
