"""Array types. `Values` broadcast to the shape (motors, rows), and NaN means unknown."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

type Floats = NDArray[np.float64]
type Indices = NDArray[np.intp]
type Mask = NDArray[np.bool_]
type Statuses = NDArray[np.int8]
type Values = Floats | float

# A demand equal to its limit passes, even if rounding makes it larger by this factor.
TOLERANCE = 1 + 1e-9


def get_element(value: Any, motor: int, row: int) -> Any:
    """Return the element of `value` for one motor and row, as a Python scalar."""
    if type(value) is not np.ndarray:
        return value
    if value.ndim < 2 or len(value) == 1:
        return value.item(row if value.size > 1 else 0)
    motors, rows = value.shape
    return value.item(motor if motors > 1 else 0, row if rows > 1 else 0)


def get_elements(value: Any, motors: Indices | None, rows: Indices) -> list[Any]:
    """Like `get_element` for several choices. `motors` is None if there is only one motor."""
    if type(value) is not np.ndarray:
        return [value] * len(rows)
    found: list[Any]
    if value.size == 1:
        found = [value.item()] * len(rows)
    elif len(rows) == 1:
        found = [get_element(value, 0 if motors is None else motors.item(), rows.item())]
    elif motors is None or value.ndim < 2 or len(value) == 1:
        found = value.take(rows).tolist()
    else:
        found = value[motors, rows if value.shape[1] > 1 else 0].tolist()
    return found


def to_optional(value: float) -> float | None:
    """Return `value`, or None if it is NaN (unknown) or infinite (unlimited)."""
    return float(value) if value - value == 0 else None
