"""Lint checks for physically implausible motor data."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from gearfit.catalog.messages import Message
from gearfit.catalog.motor_merging import compute_power_kw
from gearfit.catalog.motor_schema import ORDERED_FIELD_PAIRS, LibraryMotor, ListedMotor
from gearfit.catalog.motors import MotorLibrary

type MotorFinding = tuple[str, ListedMotor, Message]

# Plausible values per Nm of continuous torque, narrow enough to detect grams or kg m².
MOTOR_RANGES_PER_NM = {"mass_kg": (0.1, 20), "inertia_kgcm2": (0.02, 100), "peak_torque_nm": (0, 15)}
# Makers round a power to as little as one digit.
_POWER_TOLERANCE = 0.08
# Cooling and rotor length vary within a series, so a motor must be stronger only at this mass ratio.
_MIN_COMPARED_MASS_RATIO = 3


def lint_motors(library: MotorLibrary) -> Iterator[tuple[str, str, Message]]:
    """Yield the kind, designation and message of each finding that `lint_exceptions` does not suppress."""
    motors_by_series: dict[object, list[ListedMotor]] = defaultdict(list)
    findings: list[MotorFinding] = []
    for motor, series, *_ in library.entries:
        motors_by_series[id(series) if isinstance(motor, LibraryMotor) else motor.maker].append(motor)
        findings += (*_check_rating_order(motor), *_check_power(motor), *_check_units(motor))
    for motors in motors_by_series.values():
        findings += _check_size_progression(motors)
    for kind, motor, message in findings:
        if not (isinstance(motor, LibraryMotor) and kind in motor.lint_exceptions):
            yield kind, motor.designation, message


def _get_continuous_torque_nm(motor: ListedMotor) -> float | None:
    return motor.standstill_torque_nm or motor.rated_torque_nm


def check_field_order(values: Mapping[str, Any], pairs: Iterable[tuple[str, str]]) -> Iterator[Message]:
    """Yield a message for each of `pairs` whose first field has the larger value."""
    for lower, name in pairs:
        lower_value, value = values.get(lower), values.get(name)
        if lower_value is not None and value is not None and value < lower_value:
            text = t"{name} {value:g} is below {lower} {lower_value:g}; swap or correct them"
            yield Message("values_out_of_order", text)


def check_ranges_per_nm(
    values: Mapping[str, Any], ranges: Mapping[str, tuple[float, float]], torque_nm: float | None
) -> Iterator[Message]:
    """Yield a message for each value whose ratio to `torque_nm` is outside its entry in `ranges`."""
    for name, (minimum, maximum) in ranges.items():
        if torque_nm and (value := values[name]) and not minimum <= value / torque_nm <= maximum:
            text = t"{name} {value:g} is unusual for {torque_nm:g} Nm; check the units of both"
            yield Message("implausible_for_torque", text)


def _check_rating_order(motor: ListedMotor) -> Iterator[MotorFinding]:
    for message in check_field_order(vars(motor), ORDERED_FIELD_PAIRS):
        yield "peak below nominal", motor, message
    for message in check_field_order(vars(motor), [("rated_torque_nm", "standstill_torque_nm")]):
        yield "standstill below rated", motor, message
    standstill_nm, rated_nm = motor.standstill_torque_nm, motor.rated_torque_nm
    if standstill_nm and rated_nm and rated_nm < standstill_nm == motor.peak_torque_nm:
        text = t"standstill_torque_nm {standstill_nm:g} equals the peak; remove it if it is the locked-rotor torque"
        yield "peak below nominal", motor, Message("standstill_equals_peak", text)
    if motor.peak_torque_nm and any(point.torque_nm > motor.peak_torque_nm for point in motor.continuous_curve):
        text = t"continuous_curve rises above peak_torque_nm; correct one of them"
        yield "peak below nominal", motor, Message("curve_above_peak", text)
    if isinstance(motor, LibraryMotor) and motor.mass_with_brake_kg and motor.mass_with_brake_kg < (motor.mass_kg or 0):
        text = t"mass_with_brake_kg is below mass_kg; give the total mass of motor and brake"
        yield "lighter with brake", motor, Message("lighter_with_brake", text)


def _check_power(motor: ListedMotor) -> Iterator[MotorFinding]:
    if motor.rated_torque_nm and motor.rated_speed_rpm and motor.rated_power_kw:
        expected_kw = compute_power_kw(motor.rated_torque_nm, motor.rated_speed_rpm)
        if abs(expected_kw / motor.rated_power_kw - 1) > _POWER_TOLERANCE:
            point = f"{motor.rated_torque_nm:g} Nm at {motor.rated_speed_rpm:g} rpm"
            text = t"{point} is {expected_kw:.3g} kW, not {motor.rated_power_kw:g}; check all three"
            yield "power", motor, Message("power_mismatch", text)


def _check_units(motor: ListedMotor) -> Iterator[MotorFinding]:
    for message in check_ranges_per_nm(vars(motor), MOTOR_RANGES_PER_NM, _get_continuous_torque_nm(motor)):
        yield "unit slip", motor, message


def _check_size_progression(motors: Sequence[ListedMotor]) -> Iterator[MotorFinding]:
    sizes = [
        (motor.mass_kg, nm, motor) for motor in motors if motor.mass_kg and (nm := _get_continuous_torque_nm(motor))
    ]
    sizes.sort(key=lambda size: size[0])
    lighter_index, strongest_nm, strongest = 0, 0.0, ""
    for mass_kg, torque_nm, motor in sizes:
        while sizes[lighter_index][0] * _MIN_COMPARED_MASS_RATIO <= mass_kg:
            _, lighter_nm, lighter_motor = sizes[lighter_index]
            strongest_nm, strongest = max((strongest_nm, strongest), (lighter_nm, lighter_motor.designation))
            lighter_index += 1
        if torque_nm < strongest_nm:
            text = t"gives {torque_nm:g} Nm, but the much lighter {strongest} gives {strongest_nm:g}; check both"
            yield "growth with size", motor, Message("weaker_than_lighter_motor", text)
