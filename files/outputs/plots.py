"""The report's plots, as geometry for its SVG template."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from gearfit.catalog.formatting import format_number
from gearfit.catalog.motor_schema import TorquePoint
from gearfit.catalog.us_units import DisplayUnit
from gearfit.solver.spec.answers import Candidate, LoadSummary

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 340, 46, 10, 16, 30


class Scale(NamedTuple):
    """A linear map from the values `low` to `high`, both multiples of `step`, to the coordinates `start` to `stop`."""

    low: float
    high: float
    step: float
    start: float
    stop: float
    factor: float = 1.0
    """Converts a metric value to the unit of `low`, `high` and `step`."""

    @classmethod
    def from_values(
        cls, values: Sequence[float], start: float, stop: float, *, ticks: int = 4, factor: float = 1
    ) -> Scale:
        low, high = factor * min(0, *values), factor * max(0, *values)
        min_step = max(high - low, 1e-6 if high > low else 1) / ticks
        power = 10 ** math.floor(math.log10(min_step))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= min_step)
        low, high = step * math.floor(low / step), step * math.ceil(high / step)
        return cls(low, high if high > low else low + step, step, start, stop, factor)

    def to_coordinate(self, value: float) -> float:
        return round(
            self.start + (value * self.factor - self.low) / (self.high - self.low) * (self.stop - self.start), 1
        )

    @property
    def ticks(self) -> list[tuple[float, str]]:
        values = (self.low + self.step * index for index in range(round((self.high - self.low) / self.step) + 1))
        return [(self.to_coordinate(value / self.factor), format_number(round(value, 12) + 0)) for value in values]


@dataclass
class Plot:
    title: str
    x_label: str
    y_label: str
    height: int
    x: Scale
    y: Scale
    line: list[tuple[float, float]] = field(default_factory=list)
    strokes: list[tuple[float, float, float]] = field(default_factory=list)
    """Horizontal lines, as (start x, end x, y)."""
    x_limits: list[tuple[float, str]] = field(default_factory=list)
    y_limits: list[tuple[float, str]] = field(default_factory=list)
    marks: list[tuple[float, float]] = field(default_factory=list)
    limit_curves: list[tuple[str, list[tuple[float, float]]]] = field(default_factory=list)


def _create_plot(
    title: str, x_label: str, y_unit: DisplayUnit, height: int, x_values: Sequence[float], y_values: Sequence[float]
) -> Plot:
    return Plot(
        title,
        x_label,
        y_unit.symbol,
        height,
        Scale.from_values(x_values, LEFT, WIDTH - RIGHT, ticks=6),
        Scale.from_values(y_values, height - BOTTOM, TOP, ticks=height // 35, factor=y_unit.scale),
    )


def build_cycle_plots(load: LoadSummary, torque_unit: DisplayUnit) -> list[Plot]:
    """Plot speed and torque over time. Return no plots for a steady load."""
    if load.cycle_time_s is None:
        return []
    times_s, speeds, torques = [0.0], [], []
    for segment in load.segments:
        times_s += [times_s[-1] + segment.duration_s] * 2
        speeds += [segment.start_speed_rpm, segment.end_speed_rpm]
        torques += [segment.torque_nm] * 2
    plots = []
    for title, unit, values in (("Output speed", DisplayUnit("rpm"), speeds), ("Output torque", torque_unit, torques)):
        plot = _create_plot(title, "time, s", unit, 122, times_s, values)
        plot.line = [
            (plot.x.to_coordinate(time_s), plot.y.to_coordinate(value))
            for time_s, value in zip(times_s, values, strict=False)
        ]
        plots.append(plot)
    return plots


def build_limits_plot(load: LoadSummary, candidate: Candidate, torque_unit: DisplayUnit) -> Plot | None:
    """Plot each segment's torque over its speed range, with the published limits that the checks used."""
    if not load.segments:
        return None
    checks = {check.rule: check for check in candidate.checks if check.limit is not None}
    torque_limits = {"nominal_torque": "nominal", "overload": "peak", "service_factor": "with service factors"}
    speed_limits = {"thermal_speed": "thermal", "input_speed": "top"}
    torques = [(checks[rule].limit or 0, name) for rule, name in torque_limits.items() if rule in checks]
    speeds = [
        ((checks[rule].limit or 0) / candidate.ratio, name) for rule, name in speed_limits.items() if rule in checks
    ]
    x_values = [load.peak_speed_rpm or 0, *(1.08 * limit for limit, _ in speeds)]
    y_values = [load.peak_torque_nm or 0, *(1.08 * limit for limit, _ in torques)]
    plot = _create_plot("Operating points and limits", "output speed, rpm", torque_unit, 250, x_values, y_values)
    plot.x_limits, plot.y_limits = (
        _label_limits(speeds, plot.x, "rpm"),
        _label_limits(torques, plot.y, torque_unit.symbol),
    )
    ends = ((abs(each.start_speed_rpm), abs(each.end_speed_rpm), abs(each.torque_nm)) for each in load.segments)
    plot.strokes = sorted(
        {
            (plot.x.to_coordinate(start), plot.x.to_coordinate(end), plot.y.to_coordinate(torque))
            for start, end, torque in ends
        }
    )
    nominal, thermal = checks.get("nominal_torque"), checks.get("thermal_speed")
    if nominal and nominal.demand is not None:
        speed_rpm = thermal.demand / candidate.ratio if thermal and thermal.demand is not None else load.mean_speed_rpm
        plot.marks = [(plot.x.to_coordinate(speed_rpm or 0), plot.y.to_coordinate(nominal.demand))]
    return plot


def build_motor_plot(candidate: Candidate, torque_unit: DisplayUnit) -> Plot | None:
    """Plot the cycle's operating points on those torque-speed curves of the motor that are rated."""
    if (chart := candidate.motor_chart) is None:
        return None
    points = [*chart.continuous_curve, *chart.peak_curve, *chart.operating_points]
    x_values, y_values = [point.speed_rpm for point in points], [1.08 * point.torque_nm for point in points]
    plot = _create_plot("The motor's torque", "motor speed, rpm", torque_unit, 200, x_values, y_values)

    def to_coordinates(curve: Sequence[TorquePoint]) -> list[tuple[float, float]]:
        return [(plot.x.to_coordinate(point.speed_rpm), plot.y.to_coordinate(point.torque_nm)) for point in curve]

    curves = (
        ("peak", chart.peak_curve),
        ("voltage limit", chart.voltage_limit_curve),
        ("continuous", chart.continuous_curve),
    )
    plot.limit_curves = [(name, to_coordinates(curve)) for name, curve in curves if curve]
    plot.strokes = [(x, x, y) for x, y in to_coordinates(chart.operating_points)]
    plot.marks = to_coordinates([chart.rms_point] if chart.rms_point else [])
    return plot


def _label_limits(limits: list[tuple[float, str]], scale: Scale, unit: str) -> list[tuple[float, str]]:
    """Return the coordinate and label of each limit. Overlapping labels are merged into that of the lowest limit."""
    labelled: list[tuple[float, str]] = []
    anchor = 0
    for limit, name in sorted(limits):
        label = f"{name} {format_number(limit * scale.factor)} {unit}"
        if labelled and abs(labelled[anchor][0] - scale.to_coordinate(limit)) < 11:
            labelled[anchor], label = (labelled[anchor][0], f"{labelled[anchor][1]}, {label}"), ""
        else:
            anchor = len(labelled)
        labelled.append((scale.to_coordinate(limit), label))
    return labelled
