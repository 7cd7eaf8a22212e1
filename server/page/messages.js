// Renders the field references in the server's messages as the names of the page's controls.

import { formatIdentifier } from "./dom.js";
import { findField } from "./metadata.js";
import { formatLabel } from "./units.js";

const DETAILS_SUFFIX = "_details";
const UPLOAD_LABELS = { prices: "Price list", price_list: "Price list" };
/** The labels of the controls that are not generated from the metadata, by field path. */
export const LABELS = {
  "axis.motor_filter": "Choose the motor for me",
  "axis.motor.designation": "Motor",
  order_code: "Order code or article number",
  ratio_tolerance_percent: "Ratio tolerance",
  other_makers_only: "Other makers only",
  workbook: "Machine workbook",
  files: "Bills of materials",
  loads: "Loads by item or assembly",
  items: "Article list",
  several_tops: "Several products in one bill",
  "mapping.columns": "Read as",
  "mapping.values": "Set for all rows",
  "mapping.keep": "Accept as it is",
  "mapping.skip": "Leave out",
  "mapping.sheet": "Sheet",
  "mapping.decimal_mark": "Decimal mark",
  "mapping.encoding": "Encoding",
};

/** Return the {label, unit} of the control for the field at `path` in a call to `route`, or undefined. */
function findControl(route, path) {
  const hasUploads = ["optimize-workbook", "audit-bom"].includes(route);
  const labels = { ...LABELS, ...(hasUploads && UPLOAD_LABELS) };
  const name = path.replace(/^(check|trace)\./, "");
  const key = [name, `mapping.${name}`].find((each) => Object.hasOwn(labels, each));
  if (key) return { label: labels[key] };
  const requestKind = hasUploads ? "machine" : route === "read-trace" ? "trace" : "select";
  return findField(requestKind, name) ?? findField("select", name.replace(/^axes\[\d+\]/, "axis"));
}

/** A validator refers to a sibling by its bare name, so `path` is tried under each ancestor of `basePath`. */
function getControlName(route, path, basePath) {
  const segments = basePath.split(".");
  const paths = segments.map((_, length) => [...segments.slice(0, length), path].join(".")).reverse();
  return paths.map((each) => findControl(route, each)).find(Boolean)?.label ?? formatIdentifier(path.split(".").at(-1));
}

/** Return `text` with the field references of its MessageDetail `detail` replaced. */
function renderDetail(route, text, detail, basePath = "axis.") {
  if (!detail?.parts?.length) return text;
  const renderPart = (part) => (part.field ? `“${getControlName(route, part.field, basePath)}”` : part.text);
  return text.replaceAll(detail.text, () => detail.parts.map(renderPart).join(""));
}

/** Render every text field of the response `node` that has MessageDetails, in place. Return `node`. */
export function renderMessages(route, node) {
  for (const [key, value] of Object.entries(node)) {
    if (key.endsWith(DETAILS_SUFFIX)) {
      const name = key.slice(0, -DETAILS_SUFFIX.length);
      node[name] = Array.isArray(node[name])
        ? node[name].map((text, index) => renderDetail(route, text, value[index]))
        : value.reduce((text, detail) => renderDetail(route, text, detail), node[name]);
    } else if (value && typeof value === "object") renderMessages(route, value);
  }
  return node;
}

/** Return {field, text} for each violation in an error's `details`. The text starts with the control's label. */
export function renderViolations(route, details) {
  const violations = details.flatMap((detail) => detail.field_violations ?? []);
  const messageDetails = details.filter((detail) => detail["@type"].endsWith(".MessageDetail"));
  return violations.map(({ field, description, reason }, index) => {
    const location = formatLocation(route, field);
    // A form has no control for the decimal mark, which the server's remedy names.
    const isAmbiguousInput = reason === "ambiguous_decimal_mark" && findControl(route, field);
    const text = isAmbiguousInput
      ? "the comma is ambiguous; write 1200 or 1.2"
      : renderDetail(route, description, messageDetails[index], field);
    return { field, text: location ? `${location}: ${text}` : text };
  });
}

function formatLocation(route, path) {
  const control = findControl(route, path);
  if (!control) return path;
  const [, listPath, index] = path.match(/^(.*)\[(\d+)\]\.\w+$/) ?? [];
  const list = listPath && findControl(route, listPath);
  return (list ? `${formatEntryName(list, Number(index))}, ` : "") + formatLabel(control);
}

export const formatEntryName = (listField, index) => `${listField.label}, row ${index + 1}`;
