"""From the signals that a drive recorded to the cycle at the load, with the assumptions and questions on the way."""

import math
from typing import Any

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.formatting import format_count
from gearfit.catalog.messages import Message
from gearfit.solver.loads.cycle import RAD_S_PER_RPM
from gearfit.solver.loads.samples import Channel, ReducedCycle, Reduction, reduce_samples
from gearfit.solver.loads.traces import plausibility
from gearfit.solver.loads.traces.gearing import Gearing as Gearing
from gearfit.solver.loads.traces.gearing import add_rotor_torque, check_rotor
from gearfit.solver.loads.traces.positions import derive_speed
from gearfit.solver.loads.traces.wraps import TURN_DEG, find_position_jumps, unwrap_position

_DEG_S_PER_RPM, _MM_PER_M = 6, 1000
# A position without a unit that is slower than this in degrees has a usual speed in radians.
_SLOW_LOAD_RPM, _SLOW_MOTOR_RPM = 20, 105
# A torque that peaks below this many percent may be a fraction.
_MAX_FRACTION = 5
_NOTABLE_MARGIN = 0.1
_UPWARDS = Message(
    "positive_is_upwards", t"A positive speed is taken as upwards; if the axis counts downwards, reverse its sign."
)
_ROTOR_ADDED = Message(
    "rotor_torque_added",
    t"Where the motor decelerates against the torque, its rotor's torque is added, so it must be the recorded motor; "
    t"to try another, give it the recorded {'axis.motor.inertia_kgcm2':field} if that is higher.",
)


class Recording:
    """`channels` has a `speed` in rpm or m/s, a `position` in degrees or mm, or both; and may have a `torque`."""

    def __init__(self, channels: dict[str, Channel], *, is_linear: bool, are_corners: bool) -> None:
        self.assumptions: list[Message] = []
        self.questions: list[Message] = []
        self.speed_unit, self._are_corners = "m/s" if is_linear else "rpm", are_corners
        self._torque, self._position, self._modulo = channels.get("torque"), None, None
        self._noise_fraction, motion = 0.0, channels.get("speed") or channels["position"]
        self._sample_count, self._duration_s = len(motion.values), float(np.ptp(motion.time_s))
        if "position" in channels:
            self._position, self._modulo = unwrap_position(channels["position"], is_angle=not is_linear)
        self.speed = channels.get("speed") or self._derive_speed()

    def _derive_speed(self) -> Channel:
        position, modulo, speed_unit = self._position, self._modulo, self.speed_unit
        assert position is not None
        unit, scale = ("°", _DEG_S_PER_RPM) if speed_unit == "rpm" else (" mm", _MM_PER_M)
        if self._are_corners:
            message = t"needs a speed, since positions at corners do not show the acceleration"
            raise InputError("trace.corners", Message("corners_need_speed", message))
        for index in find_position_jumps(position.values)[:1]:
            step, time_s = abs(position.values[index + 1] - position.values[index]), position.time_s[index]
            message = t"jumps by {step:number}{unit} after {time_s:number} s, as at a reset; record the speed instead"
            raise InputError("trace.position", Message("position_reset", message))
        rate, noise = derive_speed(position)
        self._noise_fraction = noise / (rate.peak or 1)
        if modulo:
            max_speed = modulo / 2 / position.sample_s / scale
            limit = t"The position wraps at {modulo:number}{unit}, so it cannot show a speed above {max_speed:number}"
            self.assumptions.append(Message("position_wraps", limit + t" {speed_unit}."))
            if plausibility.may_be_aliased(rate, modulo / position.sample_s, self._torque):
                remedy = t"Record the speed, a start from rest, or a position that does not wrap."
                question = limit + t" {speed_unit}; it never rests, and may be faster. " + remedy
                self.questions.append(Message("position_may_be_aliased", question))
        return Channel(rate.time_s, rate.values / scale)

    def check_radians(self, *, is_at_motor: bool) -> None:
        """Ask whether a position without a unit is in radians."""
        slow_rpm = _SLOW_MOTOR_RPM if is_at_motor else _SLOW_LOAD_RPM
        degrees_rpm, radians_rpm = self.speed.peak, math.degrees(self.speed.peak)
        if self.speed_unit == "rpm" and self._modulo != TURN_DEG and 0 < degrees_rpm < slow_rpm:
            message = Message(
                "position_may_be_radians",
                t"The position has no unit, and peaks at {degrees_rpm:number} rpm in degrees, but at "
                t"{radians_rpm:number} rpm in radians. State the unit with {'trace.position':field}.",
            )
            self.questions.append(message)

    def convert_percent(self, rating_field: str, rating_nm: float) -> None:
        """Convert the torque from percent of the motor's `rating_field` to Nm."""
        assert self._torque is not None
        if 0 < (peak_percent := self._torque.peak) <= _MAX_FRACTION:
            question = t"The torque peaks at {peak_percent:number} %, so 1 may mean 100 %; if so, multiply it by 100."
            self.questions.append(Message("percent_may_be_fraction", question))
        self._torque = Channel(self._torque.time_s, self._torque.values / 100 * rating_nm)
        rating = rating_field.removesuffix("_torque_nm")
        message = Message(
            "percent_of_rating",
            t"100 % is the motor's {rating} torque, {rating_nm:number} Nm. The trace must have been recorded with "
            t"this motor; to try another, convert its torque to Nm.",
        )
        self.assumptions.append(message)

    def convert_linear_speed(self, radius_m: float) -> None:
        """Convert the speed from m/s to rpm: ω = v / r."""
        self.speed, self.speed_unit = Channel(self.speed.time_s, self.speed.values / radius_m / RAD_S_PER_RPM), "rpm"
        travel_mm = math.tau * radius_m * _MM_PER_M
        message = t"The mechanism converts the linear speed, at {travel_mm:number} mm per revolution."
        self.assumptions.append(Message("linear_speed_converted", message))

    def reduce_to_cycle(self, axis: dict[str, Any], gearing: Gearing, rotor_kgcm2: float | None) -> ReducedCycle:
        """Return the cycle at the load. `axis` is plain data, and `rotor_kgcm2` is the recorded motor's inertia."""
        if self.speed_unit == "m/s":
            self.assumptions.append(_UPWARDS)
        speed, torque, assumptions = gearing.refer_to_load(self.speed, self._torque)
        min_noise = self._noise_fraction * speed.peak
        reduction = reduce_samples(
            speed, torque, are_corners=self._are_corners, min_noise=min_noise, position=self._position
        )
        self.assumptions = [self._summarize(reduction), *self.assumptions, *assumptions]
        self.questions += reduction.questions
        if (margin := reduction.added_acceleration) > _NOTABLE_MARGIN:
            message = Message(
                "acceleration_margin",
                t"Noise could mask a steeper ramp, so the acceleration is taken as {margin:.0%} above the steepest "
                t"line through the samples; with less noise, it may be lower.",
            )
            self.assumptions.append(message)
        if not (self._are_corners or self.questions):
            self.questions += plausibility.check_periodicity(speed, self.speed_unit)
        cycle = reduction.cycle
        if torque and any(axis.get(name) for name in ("motor", "motors", "motor_filter")):
            self.questions += plausibility.check_torque_sign(cycle)
        if not gearing.is_torque_at_motor:
            return cycle
        coupling_kgm2 = axis.get("motor_side_inertia_kgm2")  # An invalid value is refused with the rest of the axis.
        inertia_kgm2 = (rotor_kgcm2 or 0) / 1e4 + (coupling_kgm2 if isinstance(coupling_kgm2, float | int) else 0)
        corrected = add_rotor_torque(cycle, inertia_kgm2 * gearing.ratio**2)
        if not rotor_kgcm2:
            self.questions += check_rotor(cycle)
        elif (corrected.torque != cycle.torque).any():
            self.assumptions.append(_ROTOR_ADDED)
        return corrected

    def _summarize(self, reduction: Reduction) -> Message:
        sample_count, duration_s, cycle_count = self._sample_count, self._duration_s, reduction.cycles_kept
        text = t"The trace's {sample_count:,} samples over {duration_s:number} s"
        if cycle_count:
            text += t" repeat a cycle; {cycle_count:,} whole cycles of it, with every peak of the rest,"
        segments = format_count(len(reduction.cycle.torque), "segment")
        return Message("trace_summary", text + t" make {segments}, repeated without a pause.")
