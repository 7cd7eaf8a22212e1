"""Bounds for a gearbox's unknown bore, mass or length, estimated from similar gearboxes of the catalog.

A frame is one size of one series. Frames are ordered by their highest torque rating. A frame's peers are the frames of
other series with a similar flange width or, where a width is unknown, a similar torque.
"""

from typing import NamedTuple

import numpy as np

from gearfit.solver.arrays import Floats, Indices, Mask

# Neighbouring sizes differ by a factor of about 1.4 in width and 2.5 in torque, so these stay within one size step.
_PEER_WIDTH_RATIO = 1.25
_PEER_TORQUE_RATIO = 2.0
_FRAMES_PER_BATCH = 128  # each is compared with all frames, so this keeps the memory linear


class BoundSpec(NamedTuple):
    field: str
    is_upper: bool


# Each is the most favourable plausible value. A check can fail by it, but never pass.
BOUND_COLUMNS = {
    "bore_upper_bound_mm": BoundSpec("largest_bore_mm", is_upper=True),
    "mass_lower_bound_kg": BoundSpec("mass_kg", is_upper=False),
    "length_lower_bound_mm": BoundSpec("length_mm", is_upper=False),
}


class FrameTable:
    """The series, torque and width of each frame. The constructor's arguments have one entry per gearbox."""

    def __init__(self, frame: Indices, series: Indices, torque_nm: Floats, width_mm: Floats) -> None:
        self._frame = frame
        self._series = self._reduce_by_frame(np.fmax, series.astype(float))
        self._torque_nm = self._reduce_by_frame(np.fmax, torque_nm)
        self._width_mm = self._reduce_by_frame(np.fmax, width_mm)

    def _reduce_by_frame(self, reduce: np.ufunc, values: Floats) -> Floats:
        result = np.full(self._frame.max() + 1, np.nan)
        reduce.at(result, self._frame, values)
        return result

    def compute_bound(self, values: Floats, spec: BoundSpec) -> Floats:
        """Return `values` with each NaN replaced by its bound, or left as NaN if no similar frame has a value."""
        reduce: np.ufunc = np.fmax if spec.is_upper else np.fmin
        extremes = self._reduce_by_frame(reduce, values)
        if np.isnan(extremes).all():
            return values
        bounds, is_unknown = np.full(len(extremes), np.nan), np.isnan(values)
        unknown_frames = np.flatnonzero(np.bincount(self._frame, is_unknown))[:, np.newaxis]
        for start in range(0, len(unknown_frames), _FRAMES_PER_BATCH):
            frames = unknown_frames[start : start + _FRAMES_PER_BATCH]
            similar = self._find_neighbours(frames, ~np.isnan(extremes), spec)
            # A series' own bores are better evidence than its peers'. A lower bound takes the smaller of both.
            similar |= self._find_peers(frames) & ~(spec.is_upper & similar.any(axis=1, keepdims=True))
            similar_extremes = reduce.reduce(np.where(similar, extremes, np.nan), axis=1, keepdims=True)
            bounds[frames] = np.where(np.isnan(similar_extremes), np.nan, reduce(similar_extremes, extremes[frames]))
        return np.where(is_unknown, bounds[self._frame], values)

    def _find_neighbours(self, frames: Indices, has_value: Mask, spec: BoundSpec) -> Mask:
        """Return the closest frames of the series with a value: at least as large for an upper bound, else smaller.

        `frames` is a column, and the result has a line for each of them.
        """
        distance_nm = (self._torque_nm - self._torque_nm[frames]) * (1 if spec.is_upper else -1)
        is_on_side = distance_nm >= 0 if spec.is_upper else distance_nm > 0
        eligible = has_value & is_on_side & (self._series == self._series[frames])
        min_distance_nm = distance_nm.min(axis=1, where=eligible, initial=np.inf, keepdims=True)
        return np.asarray(eligible & (distance_nm == min_distance_nm))

    def _find_peers(self, frames: Indices) -> Mask:
        width_distance = np.abs(np.log(self._width_mm / self._width_mm[frames]))
        has_similar_torque = np.abs(np.log(self._torque_nm / self._torque_nm[frames])) <= np.log(_PEER_TORQUE_RATIO)
        is_similar = np.where(np.isnan(width_distance), has_similar_torque, width_distance <= np.log(_PEER_WIDTH_RATIO))
        return np.asarray(is_similar & (self._series != self._series[frames]))
