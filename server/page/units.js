// Converts between the requests' metric values and the unit system that the page shows.

import { US_UNITS } from "./metadata.js";
import { state } from "./state.js";

const SMALL_NUMBER_FORMAT = new Intl.NumberFormat("en", { maximumSignificantDigits: 4, roundingMode: "halfEven" });
const LARGE_NUMBER_FORMAT = new Intl.NumberFormat("en", { maximumFractionDigits: 0, roundingMode: "halfEven" });

const getDisplayUnit = (unit) =>
  (state.units === "us" && US_UNITS[unit]) || { symbol: unit ?? "", scale: 1, offset: 0 };
export const getSymbol = (unit) => getDisplayUnit(unit).symbol;

export function toDisplay(metricValue, unit) {
  const { scale, offset } = getDisplayUnit(unit);
  return scale === 1 ? metricValue : Number((metricValue * scale + offset).toPrecision(6));
}

export function toMetric(displayValue, unit) {
  const { scale, offset } = getDisplayUnit(unit);
  return scale === 1 ? displayValue : Number(((displayValue - offset) / scale).toPrecision(12));
}

/** Format `value`, which is in the metric `unit`, without a symbol. */
export function formatNumber(value, unit) {
  if (value == null) return "–";
  const displayed = toDisplay(value, unit);
  return (Math.abs(displayed) >= 1000 ? LARGE_NUMBER_FORMAT : SMALL_NUMBER_FORMAT).format(displayed);
}

export const formatQuantity = (value, unit) =>
  value == null ? "–" : `${formatNumber(value, unit)} ${getSymbol(unit)}`.trim();

/** @param {{label: string, unit?: string, type?: string}} field */
export const formatLabel = ({ label, unit, type }) =>
  unit && type !== "group" ? `${label}, ${getSymbol(unit)}` : label;
