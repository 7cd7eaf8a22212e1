"""Signs that a recording is not the cycle that it appears to be."""

from collections.abc import Iterator

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.loads.traces.channels import Channel
from gearfit.solver.loads.traces.segments import ReducedCycle

# Fractions of the top speed: a significant difference between the first and last speed, and rest.
_MAX_END_DIFFERENCE, _REST_SPEED = 0.15, 0.05
# Fractions of the peak torque and of the steepest slope that are significant.
_TORQUE_MARGIN, _MIN_RAMP_SLOPE = 0.2, 0.3
# A fraction of the modulo. A step of half the modulo is indistinguishable from one in the other direction.
_MAX_STEP = 0.25
_MAX_BRAKING_FRACTION = 0.9


def check_periodicity(speed: Channel, unit: str) -> Iterator[Message]:
    """The trace repeats, so it must contain a transition from its last speed to its first."""
    first_speed, last_speed = speed.values[[0, -1]]
    margin = _MAX_END_DIFFERENCE * speed.peak
    if abs(last_speed - first_speed) <= margin + np.abs(np.diff(speed.values)).max():
        return
    values = np.sign(last_speed - first_speed) * speed.values
    if values[int((values >= values[-1] - margin).argmax()) :].min() > values[0] + margin:
        yield Message(
            "trace_incomplete",
            t"The trace ends at {last_speed:number} {unit}, and does not show the return to its first "
            t"{first_speed:number} {unit}. Record a whole cycle.",
        )


def check_torque_sign(cycle: ReducedCycle) -> Iterator[Message]:
    """The sign decides whether the rotor's acceleration torque adds to the load's or subtracts from it."""
    time_s, direction = cycle.duration_s, np.sign(cycle.mean_speed)
    margin_nm, driving_nm = _TORQUE_MARGIN * np.abs(cycle.torque).max(), direction * cycle.torque
    ramp = np.sign(cycle.slope) * direction * (np.abs(cycle.slope) > _MIN_RAMP_SLOPE * np.abs(cycle.slope).max())
    start_nm, stop_nm, steady_nm = (
        float(np.average(driving_nm[mask], weights=time_s[mask])) if mask.any() else np.nan
        for mask in (ramp > 0, ramp < 0, (cycle.slope == 0) & (direction != 0))
    )
    always_brakes = time_s @ (driving_nm < 0) > _MAX_BRAKING_FRACTION * (time_s @ (direction != 0))
    if always_brakes or (start_nm < -margin_nm and stop_nm > margin_nm):
        message = t"The torque opposes the speed where it should drive, so its sign may be reversed; check that."
        yield Message("torque_sign_reversed", message)
    elif cycle.torque.min() >= 0 and min(start_nm, stop_nm) > steady_nm + margin_nm:
        message = t"The torque rises in every ramp, so it may be recorded without its sign; record it with its sign."
        yield Message("torque_sign_missing", message)


def may_be_aliased(rate: Channel, modulo_rate: float, torque: Channel | None) -> bool:
    """Return whether the true speed may differ from `rate` by `modulo_rate`, which is one modulo per sample.

    That is suspected if the axis never rests, and either comes near that speed or runs against its torque.
    """
    if np.abs(rate.values).min() <= _REST_SPEED * rate.peak:
        return False
    is_braking = torque.values * rate.interpolate_at_times(torque.time_s) < 0 if torque else False
    return bool(rate.peak > _MAX_STEP * modulo_rate or np.mean(is_braking) > _MAX_BRAKING_FRACTION)
