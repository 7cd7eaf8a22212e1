"""A cycle's demands on the motor, reduced so that checking a gearbox does not iterate over segments.

The motor torque in a segment is M = gain × T + spinning × α + no-load torque (see `DriveTrain`). M is linear in T and
α, so its peak lies on their convex hull, and its mean square is a sum of nine precomputed terms.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gearfit.solver.arrays import Floats
from gearfit.solver.stop import Stop

HEAT_WINDOW_S = 60.0

_MAX_SPEED_BANDS = 16
_MAX_INSTANTS = 24
_MAX_VERTICES_FOR_LINEAR_SCAN = 4
# Limit on segments × time constants per batch, so that the arrays fit into the CPU cache.
_MAX_BATCH_SIZE = 500_000

type _Point = tuple[float, float, bool]
"""A segment's torque in Nm and acceleration in rad/s², and whether it is in motion."""


class DriveTrain(NamedTuple):
    """Non-negative coefficients that convert output torque and acceleration to motor torque."""

    driving: Floats
    """Motor torque per Nm of output torque while driving or holding."""
    braking: Floats
    """Motor torque per Nm of output torque while braking."""
    spinning: Floats
    """Motor torque per rad/s² of output acceleration."""
    no_load_nm: Floats | None


class TorqueHull(NamedTuple):
    """The vertices of the convex hull of (torque, acceleration) at which the motor torque can peak."""

    is_braking: bool
    includes_no_load: bool
    vertices: list[tuple[float, float]]

    def compute_peak_torque_nm(self, train: DriveTrain) -> Floats:
        gain = train.braking if self.is_braking else train.driving
        if len(self.vertices) > _MAX_VERTICES_FOR_LINEAR_SCAN:
            torques, accelerations = np.array(self.vertices).T
            index = (-np.diff(torques) / np.diff(accelerations)).searchsorted(train.spinning / gain)
            peak_nm: Floats = gain * torques[index] + train.spinning * accelerations[index]
        else:
            peak_nm, *others = (gain * t + train.spinning * a if a else gain * t for t, a in self.vertices)
            for other_nm in others:
                peak_nm = np.maximum(peak_nm, other_nm)
        return peak_nm + train.no_load_nm if self.includes_no_load and train.no_load_nm is not None else peak_nm


class MotorSide:
    """Torque and acceleration are signed relative to each segment's direction of motion."""

    def __init__(
        self, duration_s: Floats, mean_rpm: Floats, top_rpm: Floats, torque_nm: Floats, acceleration_rad_s2: Floats
    ) -> None:
        self._duration_s, self._mean_rpm, self.top_rpm = duration_s, mean_rpm, top_rpm
        self.is_moving = top_rpm > 0
        direction = np.copysign(1.0, np.where(self.is_moving, mean_rpm, torque_nm))
        self.torque_nm: Floats = torque_nm * direction
        self.acceleration_rad_s2: Floats = acceleration_rad_s2 * direction
        self._filtered_heat: dict[float, Floats] = {}

    @cached_property
    def _points(self) -> list[_Point]:
        columns = (self.torque_nm.tolist(), self.acceleration_rad_s2.tolist(), self.is_moving.tolist())
        return list(zip(*columns, strict=True))

    @cached_property
    def hulls_by_speed(self) -> list[tuple[float, list[TorqueHull]]]:
        """The top speed and the hulls of each speed band."""
        tops_rpm = self.top_rpm.tolist()
        if len(set(tops_rpm)) > _MAX_SPEED_BANDS:
            edges_rpm = np.linspace(0, self.top_rpm.max(), _MAX_SPEED_BANDS + 1)[1:]
            tops_rpm = edges_rpm[edges_rpm.searchsorted(self.top_rpm)].tolist()
        bands: dict[float, list[_Point]] = {}
        for top_rpm, point in zip(tops_rpm, self._points, strict=True):
            bands.setdefault(top_rpm, []).append(point)
        return [(top_rpm, _build_hulls(bands[top_rpm])) for top_rpm in sorted(bands)]

    @cached_property
    def constant_speed_hulls(self) -> list[TorqueHull]:
        """The hulls of the segments at constant, non-zero speed."""
        return _build_hulls((torque, rate, True) for torque, rate, is_moving in self._points if is_moving and not rate)

    @cached_property
    def _heat_terms(self) -> Floats:
        """The terms of M² that depend only on the cycle, shaped (segments, terms); see `compute_rms_torque_nm`."""
        driven, braked = np.maximum(self.torque_nm, 0), np.minimum(self.torque_nm, 0)
        rate, moving = self.acceleration_rad_s2, self.is_moving.astype(float)
        twice_driven, twice_braked = driven + driven, braked + braked
        squares = [driven * driven, braked * braked, rate * rate, twice_driven * rate, twice_braked * rate]
        return np.array([*squares, twice_driven * moving, twice_braked, (rate + rate) * moving, moving]).T

    @cached_property
    def mean_heat(self) -> list[float]:
        terms: list[float] = (self._duration_s @ self._heat_terms / self._duration_s.sum()).tolist()
        return terms

    @cached_property
    def _windows(self) -> Floats:
        """Mean heat terms and speed of each window that starts or ends at a segment boundary, as the worst does."""
        ends_s = np.append(0, self._duration_s.cumsum())
        rates = np.column_stack([self._heat_terms, np.abs(self._mean_rpm)])
        totals = np.vstack([np.zeros(rates.shape[1]), (rates * self._duration_s[:, np.newaxis]).cumsum(axis=0)])
        starts_s = np.sort(np.append(ends_s[:-1], ends_s[:-1] - HEAT_WINDOW_S) % ends_s[-1])
        cycles, times_s = np.divmod(np.array([starts_s, starts_s + HEAT_WINDOW_S]), ends_s[-1])
        index = ends_s[1:-1].searchsorted(times_s, side="right")
        before, after = (
            totals[index]
            + rates[index] * (times_s - ends_s[index])[..., np.newaxis]
            + cycles[..., np.newaxis] * totals[-1]
        )
        return np.asarray((after - before) / HEAT_WINDOW_S)

    @cached_property
    def window_heat(self) -> list[list[float]]:
        """The heat terms of the windows that no other window dominates."""
        worst: list[list[float]] = _drop_dominated_instants(self._windows[:, np.newaxis, :-1])[:, 0].tolist()
        return worst

    @cached_property
    def window_speed_rpm(self) -> float:
        """The highest mean speed of any window."""
        return float(self._windows[:, -1].max())

    def compute_filtered_heat(self, time_constants_s: Floats, stop: Stop | None = None) -> Floats:
        """Return the heat terms after a first-order low-pass filter, in the periodic steady state.

        The shape is (instants, time constants, terms). Raises `OutOfTimeError` between batches once `stop` expires.
        """
        constants_s = time_constants_s.tolist()
        new_s = [constant_s for constant_s in constants_s if constant_s not in self._filtered_heat]
        batch_size = max(_MAX_BATCH_SIZE // len(self._duration_s), 1)
        for start in range(0, len(new_s), batch_size):
            if start and stop:
                stop.check()
            batch_s = new_s[start : start + batch_size]
            self._filtered_heat.update(zip(batch_s, self._compute_run_maxima(1 / np.array(batch_s)), strict=True))
        return _drop_dominated_instants(
            np.stack([self._filtered_heat[constant_s] for constant_s in constants_s], axis=1)
        )

    @cached_property
    def _runs(self) -> tuple[Floats, Floats]:
        """The segments split into parallel runs: durations (steps, runs) and heat terms (steps, terms, runs).

        Shorter runs are padded with a step of zero duration.
        """
        runs = np.array_split(np.arange(len(self._duration_s)), min(len(self._duration_s), _MAX_INSTANTS))
        index = np.array([np.append(run, -1)[: len(runs[0])] for run in runs]).T
        return np.where(index < 0, 0, self._duration_s[index]), self._heat_terms[index].transpose(0, 2, 1).copy()

    def _compute_run_maxima(self, rates: Floats) -> Floats:
        """Return the maximum of each filtered term per run, shaped (rates, runs, terms). `rates` are in 1/s."""
        duration_s, terms = self._runs
        ends_s = duration_s.cumsum(axis=0)
        shares = -np.expm1(-duration_s[..., np.newaxis] * rates)
        weights = shares * np.exp((ends_s - ends_s[-1])[..., np.newaxis] * rates)
        added = terms.transpose(2, 1, 0) @ weights.transpose(1, 0, 2)
        starts = np.zeros((len(added) + 1, *added.shape[1:]))
        for run, run_s in enumerate(ends_s[-1]):
            starts[run + 1] = starts[run] * np.exp(-run_s * rates) + added[run]
        settled = starts[-1] / -np.expm1(-ends_s[-1].sum() * rates)
        starts_s = ends_s[-1].cumsum() - ends_s[-1]
        heat = starts[:-1] + settled * np.exp(-starts_s[:, np.newaxis, np.newaxis] * rates)

        # The initial state of each run is now known, so all runs are stepped together.
        heat = heat.transpose(1, 2, 0).copy()
        shares = shares.transpose(0, 2, 1).copy()
        maxima, change = np.full(heat.shape, -np.inf), np.empty(heat.shape)
        for share, target in zip(shares, terms[:, :, np.newaxis], strict=True):
            heat += np.multiply(np.subtract(target, heat, out=change), share, out=change)
            np.maximum(maxima, heat, out=maxima)
        return maxima.transpose(1, 2, 0)


def _build_hulls(segments: Iterable[_Point]) -> list[TorqueHull]:
    groups: dict[tuple[bool, bool], set[tuple[float, float]]] = {}
    for torque, acceleration, is_moving in segments:
        # The no-load torque is added while driving, and is not subtracted while braking.
        groups.setdefault((torque < 0, is_moving), set()).add((torque, acceleration))
        if torque < 0 or acceleration < 0:
            groups.setdefault((torque < 0, False), set()).add((-torque, -acceleration))
    return [TorqueHull(*kind, _find_hull_vertices(points)) for kind, points in groups.items()]


def compute_rms_torque_nm(terms: list[float] | list[Floats], train: DriveTrain) -> Floats:
    """Return √mean(M²) in Nm, expanded into the cycle's heat `terms` and the coefficients of `train`."""
    driven2, braked2, rate2, driven_rate, braked_rate, driven, braked, rate, moving = terms
    driving, braking, spinning, no_load_nm = train
    square = driving**2 * driven2 + braking**2 * braked2
    if _is_nonzero(rate2):
        square = square + spinning * (spinning * rate2 + (driving * driven_rate + braking * braked_rate))
    if no_load_nm is not None:
        losses = driving * driven + braking * braked + no_load_nm * moving
        square = square + no_load_nm * np.maximum(losses + spinning * rate if _is_nonzero(rate) else losses, 0)
    root: Floats = np.sqrt(np.maximum(square, 0))
    return root


def _is_nonzero(term: float | Floats) -> bool:
    return bool(term if isinstance(term, float) else term.any())


def _drop_dominated_instants(instants: Floats) -> Floats:
    """Remove instants that another dominates in every term. Above `_MAX_INSTANTS`, merge neighbours by maximum."""
    if len(instants) > _MAX_INSTANTS:
        instants = np.maximum.reduceat(instants, np.arange(_MAX_INSTANTS) * len(instants) // _MAX_INSTANTS)
    flat = instants.reshape(len(instants), -1)
    is_within = (flat[:, np.newaxis] <= flat).all(axis=2)
    is_dominated = is_within & (~is_within.T | np.tri(len(flat), k=-1, dtype=bool))
    return np.asarray(instants[~is_dominated.any(axis=1)])


def _find_hull_vertices(points: set[tuple[float, float]]) -> list[tuple[float, float]]:
    """Return the points that maximize some positively weighted sum of both coordinates, by descending torque."""
    vertices: list[tuple[float, float]] = []
    for x, y in sorted(points, reverse=True):
        if vertices and y <= vertices[-1][1]:
            continue
        while len(vertices) > 1:
            (x0, y0), (x1, y1) = vertices[-2:]
            if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                break
            vertices.pop()
        vertices.append((x, y))
    return vertices
