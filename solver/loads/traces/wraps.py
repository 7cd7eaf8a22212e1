"""Detection of position signals that wrap at a modulo or are reset."""

import numpy as np

from gearfit.solver.arrays import Floats, Indices
from gearfit.solver.loads.traces.channels import Channel

TURN_DEG = 360
# A fraction of the largest step.
_AT_REST = 0.05
# Minimum ratio of a jump to every other step, in a trace with rests and in one without.
_JUMP, _JUMP_WITHOUT_REST = 5, 50
_MIN_MOVING_STEPS = 20
_MODULO_DIGITS = 6


def unwrap_position(position: Channel, *, is_angle: bool) -> tuple[Channel, float | None]:
    """Return the unwrapped position, and its modulo or None."""
    time_s, values = position
    if is_angle and (unwrapped_values := _unwrap_values(values, TURN_DEG)) is not None:
        return Channel(time_s, unwrapped_values), TURN_DEG
    if (modulo := _estimate_modulo(values)) and (unwrapped_values := _unwrap_values(values, modulo)) is not None:
        return Channel(time_s, unwrapped_values), modulo
    return position, None


def find_position_jumps(values: Floats) -> Indices:
    """Return the indices of isolated steps over a quarter of the range that far exceed all other steps."""
    magnitude = np.abs(np.diff(values))
    is_large = magnitude > np.ptp(values) / 4
    others = magnitude[~is_large]
    largest = others.max(initial=0)
    if np.count_nonzero(others > _AT_REST * largest) < _MIN_MOVING_STEPS:
        return np.array([], np.intp)
    factor = _JUMP if others.min() <= _AT_REST * largest else _JUMP_WITHOUT_REST
    is_alone = ~(np.append(False, is_large[:-1]) | np.append(is_large[1:], False))
    return np.flatnonzero(is_large & is_alone & (magnitude > factor * largest))


def _estimate_modulo(values: Floats) -> float | None:
    """Return the value with the fewest digits that is consistent with the jumps during motion, or None."""
    steps, index = np.diff(values), find_position_jumps(values)
    index = index[(index > 0) & (index < len(steps) - 1)]
    index = index[(steps[index - 1] * steps[index] < 0) & (steps[index + 1] * steps[index] < 0)]
    if not len(index):
        return None
    mean_step = (steps[index - 1] + steps[index + 1]) / 2
    modulo = float(np.median(np.abs(steps[index] - mean_step)))
    uncertainty = float(np.median(np.abs(steps[index + 1] - steps[index - 1]) + _AT_REST * np.abs(mean_step)))
    rounded = (float(f"{modulo:.{digits}g}") for digits in range(1, _MODULO_DIGITS))
    return next((each for each in rounded if abs(each - modulo) <= uncertainty and each >= np.ptp(values)), modulo)


def _unwrap_values(values: Floats, modulo: float) -> Floats | None:
    """Unwrap `values`; return None unless each unwrapped step is comparable to its neighbours."""
    steps = np.diff(values)
    wraps = np.abs(steps) > modulo / 2
    if np.ptp(values) > modulo or not wraps.any() or len(steps) < 3:
        return None
    unwrapped_values: Floats = np.unwrap(values, period=modulo)
    steps = np.abs(np.diff(unwrapped_values))
    padded = np.pad(np.where(wraps, 0, steps), 2)
    beside = np.maximum.reduce([padded[index : index + len(steps)] for index in (0, 1, 3, 4)])
    return unwrapped_values if (steps <= np.maximum(2 * beside, _AT_REST * beside.max()))[wraps].all() else None
