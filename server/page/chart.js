// The charts: a scatter plot whose points are buttons, a motor's torque-speed curves, and a cycle over time.

import { createElement } from "./dom.js";
import { formatNumber, formatQuantity, getSymbol, toDisplay } from "./units.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [400, 220, 52, 20, 24, 36];
const CYCLE_HEIGHT = 130;

function createLinearScale(values, start, stop, minStep = 0) {
  const [min, max] = [
    values.reduce((left, right) => Math.min(left, right)),
    values.reduce((left, right) => Math.max(left, right)),
  ];
  const idealStep = (max - min || Math.abs(max) || 1) / Math.min(5, Math.abs(stop - start) / 24);
  const power = 10 ** Math.floor(Math.log10(idealStep));
  const step = Math.max(minStep, power * [1, 2, 5, 10].find((factor) => power * factor >= idealStep));
  const [first, last] = [Math.floor(min / step - (min > 0 ? 0.2 : 0)), Math.ceil(max / step + 0.02)];
  const toCoordinate = (value) => start + ((value / step - first) / (last - first)) * (stop - start);
  return { toCoordinate, ticks: Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step) };
}

/** Gearboxes span decades of mass and stiffness; on a linear scale the small ones would overlap. */
function createLogScale(values, start, stop) {
  const [low, high] = [Math.log10(Math.min(...values) / 1.3), Math.log10(Math.max(...values) * 1.3)];
  const decades = Array.from(
    { length: Math.ceil(high) - Math.floor(low) + 1 },
    (_, index) => 10 ** (Math.floor(low) + index),
  );
  const ticks = decades
    .flatMap((power) => [power, 2 * power, 5 * power])
    .filter((tick) => Math.log10(tick) >= low && Math.log10(tick) <= high);
  return { toCoordinate: (value) => start + ((Math.log10(value) - low) / (high - low)) * (stop - start), ticks };
}

function createScale(values, start, stop, minStep) {
  const spansDecades = !minStep && Math.min(...values) > 0 && Math.max(...values) > 6 * Math.min(...values);
  return spansDecades ? createLogScale(values, start, stop) : createLinearScale(values, start, stop, minStep);
}

const renderLine = (x, y, points, className) =>
  createElement("polyline", {
    class: className,
    points: points.map(([xValue, yValue]) => `${x.toCoordinate(xValue)},${y.toCoordinate(yValue)}`).join(" "),
  });

/** A point is {x, y, label, isChosen, isHollow, isDominated, pick}. The line joins the solid, undominated ones. */
export function renderScatterChart(points, xLabel, yLabel, minXStep) {
  if (!points.length) return createElement("p", { class: "soft" }, "These values are not known.");
  const x = createScale(
    points.map((point) => point.x),
    LEFT,
    WIDTH - RIGHT,
    minXStep,
  );
  const y = createScale(
    points.map((point) => point.y),
    HEIGHT - BOTTOM,
    TOP,
  );
  const front = points
    .filter((point) => !point.isDominated && !point.isHollow)
    .toSorted((left, right) => left.x - right.x);
  const marks = points
    .toSorted((left, right) => right.isDominated - left.isDominated || right.isHollow - left.isHollow)
    .map((point) => {
      const onkeydown = (event) => {
        if (!["Enter", " "].includes(event.key)) return;
        event.preventDefault();
        point.pick();
      };
      const button = {
        role: "button",
        tabindex: point.isDominated ? -1 : 0,
        "aria-label": point.label,
        "aria-pressed": String(point.isChosen),
        "data-key": point.label,
      };
      const className = ["point", point.isHollow && "hollow", point.isDominated && "dominated"]
        .filter(Boolean)
        .join(" ");
      const transform = `translate(${x.toCoordinate(point.x)} ${y.toCoordinate(point.y)})`;
      const dot = point.isHollow
        ? createElement("path", { class: "dot", d: "M0-6 6 0 0 6-6 0z" })
        : createElement("circle", { class: "dot", r: 5.5 });
      return createElement(
        "g",
        { ...button, class: className, transform, onclick: point.pick, onkeydown },
        createElement("title", {}, point.label),
        createElement("circle", { class: "reach", r: 10 }),
        dot,
      );
    });
  return renderFrame(
    x,
    y,
    xLabel,
    yLabel,
    HEIGHT,
    renderLine(
      x,
      y,
      front.map((point) => [point.x, point.y]),
      "front",
    ),
    marks,
  );
}

export function renderMotorChart({ continuous_curve, peak_curve, voltage_limit_curve, operating_points, rms_point }) {
  const toPair = ({ speed_rpm, torque_nm }) => [speed_rpm, toDisplay(torque_nm, "Nm")];
  const pairs = [
    [0, 0],
    ...[...continuous_curve, ...peak_curve, ...voltage_limit_curve, ...operating_points].map(toPair),
  ];
  const x = createLinearScale(
    pairs.map(([speed]) => speed),
    LEFT,
    WIDTH - RIGHT,
  );
  const y = createLinearScale(
    pairs.map(([, torque]) => torque),
    HEIGHT - BOTTOM,
    TOP,
  );
  const renderDot = (point, className) => {
    const title = createElement(
      "title",
      {},
      `${formatQuantity(point.torque_nm, "Nm")} at ${formatQuantity(point.speed_rpm, "rpm")}`,
    );
    return createElement(
      "circle",
      { class: className, r: 4, cx: x.toCoordinate(point.speed_rpm), cy: y.toCoordinate(toPair(point)[1]) },
      title,
    );
  };
  const lines = Object.entries({
    "front peak": peak_curve,
    "front voltage": voltage_limit_curve,
    front: continuous_curve,
  }).map(([className, curve]) => renderLine(x, y, curve.map(toPair), className));
  const dots = [
    operating_points.map((point) => renderDot(point, "operating")),
    rms_point && renderDot(rms_point, "rms"),
  ];
  return renderFrame(x, y, "motor speed, rpm", `motor torque, ${getSymbol("Nm")}`, HEIGHT, lines, dots);
}

/** Plot the output speed and the output torque of `segments` over time. */
export function renderCycleCharts(segments) {
  const [speeds, torques] = [[], []];
  let startTime = 0;
  for (const { duration_s, start_speed_rpm, end_speed_rpm, torque_nm } of segments) {
    const [endTime, torque] = [startTime + duration_s, toDisplay(torque_nm, "Nm")];
    speeds.push([startTime, start_speed_rpm], [endTime, end_speed_rpm]);
    torques.push([startTime, torque], [endTime, torque]);
    startTime = endTime;
  }
  const x = createLinearScale([0, startTime], LEFT, WIDTH - RIGHT);
  return Object.entries({ "output speed, rpm": speeds, [`output torque, ${getSymbol("Nm")}`]: torques }).map(
    ([label, points]) => {
      const y = createLinearScale([0, ...points.map(([, value]) => value)], CYCLE_HEIGHT - BOTTOM, TOP);
      return renderFrame(x, y, "time, s", label, CYCLE_HEIGHT, renderLine(x, y, points, "front"));
    },
  );
}

function renderFrame(x, y, xLabel, yLabel, height, ...content) {
  return createElement(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${height}`, role: "group", "aria-label": `${yLabel} against ${xLabel}` },
    x.ticks.map((tick) => [
      createElement("line", {
        class: "grid",
        x1: x.toCoordinate(tick),
        x2: x.toCoordinate(tick),
        y1: TOP,
        y2: height - BOTTOM,
      }),
      createElement(
        "text",
        { x: x.toCoordinate(tick), y: height - BOTTOM + 15, "text-anchor": "middle" },
        formatNumber(tick),
      ),
    ]),
    y.ticks.map((tick) => [
      createElement("line", {
        class: "grid",
        y1: y.toCoordinate(tick),
        y2: y.toCoordinate(tick),
        x1: LEFT,
        x2: WIDTH - RIGHT,
      }),
      createElement("text", { x: LEFT - 6, y: y.toCoordinate(tick) + 4, "text-anchor": "end" }, formatNumber(tick)),
    ]),
    createElement("text", { x: WIDTH - RIGHT, y: height - 4, "text-anchor": "end" }, xLabel),
    createElement("text", { x: LEFT, y: 12 }, yLabel),
    content,
  );
}
