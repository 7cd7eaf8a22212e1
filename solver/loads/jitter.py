"""Slow motion in a recording that may be a servo hunting around its position, or an offset of the speed signal.

Counting it as motion raises the duty, and counting it as rest raises the means in motion, so both are evaluated.
"""

from dataclasses import replace

import numpy as np

from gearfit.solver.arrays import Floats, Mask
from gearfit.solver.loads.cycle import ACCELERATION, DURATION, END, START, TORQUE, Load
from gearfit.solver.loads.traces.lines import find_run_starts

NEGLIGIBLE_FRACTION = 0.03
"""A duration below this fraction of the running time does not affect the result."""
# Fractions of the top speed: a constant speed that may be an offset, and an oscillation that may be jitter.
_MAX_OFFSET, _MAX_JITTER = 0.005, 0.02


def find_jitter(start_speed: Floats, end_speed: Floats, slope: Floats) -> Mask:
    """Mark the moving segments of each monotonic run whose speed stays below the offset or jitter threshold."""
    top_speed = np.maximum(np.abs(start_speed), np.abs(end_speed))
    is_gentle = np.abs(slope) <= _MAX_JITTER * np.abs(slope).max()  # separates jitter from a ramp that continues it
    starts = find_run_starts(np.sign(slope), np.sign(start_speed + end_speed), is_gentle)
    threshold = np.where(slope[starts] == 0, _MAX_OFFSET, _MAX_JITTER) * top_speed.max()
    is_slow = np.maximum.reduceat(top_speed, starts) <= threshold
    return np.repeat(is_slow, np.diff(starts, append=len(slope))) & (top_speed > 0)


def has_jitter(load: Load) -> bool:
    table = load.table
    return _is_significant(table, find_jitter(table[:, START], table[:, END], table[:, ACCELERATION]))


def list_rest_variants(scenarios: list[Load]) -> list[list[Load]]:
    """Return `scenarios` with all jitter counted as rest, and if that differs, with only its lightly loaded part.

    The second variant covers a slow feed under load in a recording whose pauses jitter too.
    """
    masks = [find_jitter(load.table[:, START], load.table[:, END], load.table[:, ACCELERATION]) for load in scenarios]
    at_rest = list(map(_stop_segments, scenarios, masks, strict=True))
    rms_nm = at_rest[0].metrics.rms_torque_nm
    light_masks = [
        mask & (np.abs(load.table[:, TORQUE]) <= rms_nm) for load, mask in zip(scenarios, masks, strict=True)
    ]
    if _is_significant(at_rest[0].table, masks[0] & ~light_masks[0]) and light_masks[0].any():
        return [at_rest, list(map(_stop_segments, scenarios, light_masks, strict=True))]
    return [at_rest]


def _is_significant(table: Floats, mask: Mask) -> bool:
    is_moving = (table[:, START] != 0) | (table[:, END] != 0)
    return bool(table[:, DURATION] @ mask > NEGLIGIBLE_FRACTION * (table[:, DURATION] @ is_moving))


def _stop_segments(load: Load, mask: Mask) -> Load:
    table = load.table.copy()
    table[np.ix_(mask, [START, END, ACCELERATION])] = 0
    return replace(load, table=table)
