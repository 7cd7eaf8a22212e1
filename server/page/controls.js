// Inputs that are generated from field metadata and bound to a request.

import { createElement, formatIdentifier, renderButton, renderNote, showToast } from "./dom.js";
import { bindDraft } from "./drafts.js";
import { formatEntryName } from "./messages.js";
import { listLeaves } from "./metadata.js";
import { getField, isEqual, setField } from "./request.js";
import { formatLabel, getSymbol, toDisplay, toMetric } from "./units.js";

/**
 * @typedef {object} Binding
 * @property {any} request The object that the controls edit.
 * @property {string} [kind] The key of its metadata in FIELDS; needed for lists of groups.
 * @property {(editedPath?: string) => void} onChange Called without a path if the form must be rendered again.
 * @property {boolean} [isDeferred] Text is applied on Enter or on blur, not at each keystroke.
 * @property {string} [keyPrefix] Distinguishes a second control of the same field.
 */

const MAX_EDITABLE_ENTRY_COUNT = 50;
const openSections = new Set(["Motor"]);
let lastEdit; // the {key, text, value, symbol} of the text input that was edited last

/** Return whether `text` is a number without a unit, which the server reads as metric, while `unit` is shown as US. */
const needsUnit = (text, unit) => toMetric(1, unit) !== 1 && /^[^\p{L}°"″]+(e[-+]?\d+)?$/iu.test(text);

function formatInputNumber(value, unit) {
  if (typeof value === "number") return toDisplay(value, unit);
  return typeof value === "string" && needsUnit(value, unit) ? `${value} ${unit}` : value;
}

/** Return the metric value of a plain number in the displayed unit. Return other text for the server to parse. */
function parseNumber(text, unit) {
  const trimmed = text.trim();
  const isPlain = /^-?(\d+[.,]?\d*|[.,]\d+)(e-?\d+)?$/i.test(trimmed) && !/^-?[1-9]\d{0,2},\d{3}$/.test(trimmed);
  const value = Number(trimmed.replace(",", "."));
  if (isPlain && Number.isFinite(value)) return toMetric(value, unit);
  return needsUnit(trimmed, unit) ? `${trimmed} ${getSymbol(unit)}` : trimmed;
}

/** @param {Binding} binding */
function renderInput(binding, field, attributes = {}) {
  const { path, type, unit } = field;
  const value = getField(binding.request, path);
  const key = (binding.keyPrefix ?? "") + path;
  const setValue = (newValue) => {
    setField(binding.request, path, newValue);
    binding.onChange(path);
  };
  const bind = (readValue) => ({
    name: path,
    "data-key": key,
    oninput: ({ target }) => setValue(readValue(target)),
    ...attributes,
  });
  const renderText = (formatted, parse) => {
    const symbol = getSymbol(unit);
    // Keep the text as typed: "15." must not become "15" before the next digit.
    const isTyped = lastEdit?.key === key && lastEdit.symbol === symbol && isEqual(lastEdit.value, value);
    const readText = ({ value: text }) => {
      lastEdit = { key, text, symbol, value: parse(text) };
      return lastEdit.value;
    };
    return createElement("input", {
      value: isTyped ? lastEdit.text : formatted,
      autocomplete: "off",
      ...bind(readText),
      ...(binding.isDeferred && bindDraft(key, formatted, (text) => setValue(parse(text)))),
    });
  };
  if (field.is_list)
    return renderText([value ?? []].flat().join("; "), (text) =>
      text
        .split(";")
        .map((entry) => entry.trim())
        .filter(Boolean),
    );
  if (type === "number") return renderText(formatInputNumber(value, unit), (text) => parseNumber(text, unit));
  if (type === "boolean") {
    const isOnByDefault = Boolean(field.is_on_by_default);
    return createElement("input", {
      type: "checkbox",
      checked: Boolean(value ?? isOnByDefault),
      ...bind(({ checked }) => (checked === isOnByDefault ? null : checked)),
    });
  }
  if (type !== "choice") return renderText(value, (text) => text);
  const choices = [...new Set(["", ...field.choices, value ?? ""])]; // a link may use another spelling of a choice
  const options = choices.map((choice) =>
    createElement(
      "option",
      { value: choice, selected: choice === value },
      formatIdentifier(String(choice)) || "not given",
    ),
  );
  return createElement(
    "select",
    bind((select) => select.value),
    options,
  );
}

/** Render the labelled control of `field`. @param {Binding} binding */
export function renderControl(binding, field, attributes = {}) {
  if (field.type === "group") return renderEntries(binding, field);
  const [input, title] = [renderInput(binding, field, attributes), field.help || null];
  if (field.type === "boolean") return createElement("label", { class: "flag", title }, input, field.label);
  return createElement("label", { class: field.type === "text" && "wide", title }, formatLabel(field), input);
}

/** Render `fields` with the checkboxes and lists last, so that the grid has no gaps. */
export function renderControls(binding, fields) {
  const getOrder = ({ type }) => ["boolean", "group"].indexOf(type);
  return fields
    .toSorted((left, right) => getOrder(left) - getOrder(right))
    .map((field) => renderControl(binding, field));
}

/** Render a list of groups: as a table if its entries have a few numbers, else as one group of controls per entry. */
function renderEntries(binding, field) {
  const value = getField(binding.request, field.path);
  const entries = Array.isArray(value) ? value : [];
  const setEntries = (newEntries) => {
    setField(binding.request, field.path, newEntries);
    binding.onChange();
  };
  const renderGroup = (...content) =>
    createElement("fieldset", { class: "wide entries" }, createElement("legend", {}, field.label), content);
  if (entries.length > MAX_EDITABLE_ENTRY_COUNT) {
    return renderGroup(
      renderNote(`${entries.length} rows, too many to edit here.`),
      renderButton("Clear", () => setEntries([]), { "aria-label": `Clear ${field.label}` }),
    );
  }
  const listColumns = (index) => listLeaves(binding.kind, `${field.path}[${index}]`);
  const renderRemoveButton = (index) =>
    renderButton("✕", () => setEntries(entries.toSpliced(index, 1)), {
      "aria-label": `Remove ${formatEntryName(field, index)}`,
      class: "remove",
    });
  const isTable = listColumns(0).every(({ type }) => type === "number");
  const rows = entries.map((_, index) => {
    const name = formatEntryName(field, index);
    if (!isTable)
      return createElement(
        "fieldset",
        { class: "entry" },
        createElement("legend", {}, name, renderRemoveButton(index)),
        createElement("div", { class: "fields" }, renderControls(binding, listColumns(index))),
      );
    const cells = listColumns(index).map((column, columnIndex) => {
      const onpaste = (event) => pasteCells(event, entries, listColumns(0), index, columnIndex) && setEntries(entries);
      return renderInput(binding, column, { "aria-label": `${name}, ${formatLabel(column)}`, onpaste });
    });
    return createElement(
      "tr",
      {},
      [...cells, renderRemoveButton(index)].map((cell) => createElement("td", {}, cell)),
    );
  });
  const head = createElement(
    "tr",
    {},
    listColumns(0).map((column) => createElement("th", { scope: "col" }, formatLabel(column))),
  );
  const addEntry = () =>
    setEntries([...entries, entries.at(-1)?.end_speed_rpm ? { start_speed_rpm: entries.at(-1).end_speed_rpm } : {}]);
  const body =
    isTable && rows.length
      ? createElement("table", {}, createElement("thead", {}, head), createElement("tbody", {}, rows))
      : rows;
  return renderGroup(
    body,
    renderButton("Add a row", addEntry, {
      "aria-label": `Add a row to ${field.label}`,
      "data-key": `add ${field.path}`,
      "data-list": field.path,
    }),
  );
}

/** Paste a spreadsheet's cells into `entries`, from `firstRow` and `firstColumn`. Return whether they changed. */
function pasteCells(event, entries, columns, firstRow, firstColumn) {
  const rows = event.clipboardData
    .getData("text")
    .replace(/[\r\n]+$/, "")
    .split(/\r\n|\r|\n/)
    .map((line) => line.split("\t"));
  if (rows.flat().length < 2) return false;
  event.preventDefault();
  if (rows.some((cells) => firstColumn + cells.length > columns.length)) {
    showToast(`Nothing was pasted: the columns are ${columns.map(formatLabel).join("; ")}.`);
    return false;
  }
  for (const [row, cells] of rows.entries()) {
    entries[firstRow + row] ??= {};
    for (const [index, text] of cells.entries()) {
      const { name, unit } = columns[firstColumn + index];
      setField(entries[firstRow + row], name, parseNumber(text, unit));
    }
  }
  return true;
}

/** Render a collapsible section. It keeps its state across renders, and is open if `isUsed`. */
export function renderSection(title, isUsed, ...content) {
  const ontoggle = (event) => openSections[event.target.open ? "add" : "delete"](title);
  return createElement(
    "details",
    { open: openSections.has(title) || isUsed, ontoggle },
    createElement("summary", { "data-key": title }, title),
    createElement("div", { class: "fields" }, content),
  );
}

/** Render a section of `fields` that is open if any of them is set. */
export function renderFieldSection(binding, title, fields) {
  const isUsed = fields.some(({ path }) => getField(binding.request, path) != null);
  return fields.length > 0 && renderSection(title, isUsed, renderControls(binding, fields));
}

/** Set `aria-invalid` on the controls of `form` that the violations of `error` name, and open their sections. */
export function markInvalidControls(form, error) {
  for (const input of form.querySelectorAll("[name]")) {
    const isInvalid = Boolean(error?.violations?.some(({ field }) => field === input.name));
    input.setAttribute("aria-invalid", isInvalid);
    if (isInvalid) input.closest("details")?.setAttribute("open", "");
  }
}
