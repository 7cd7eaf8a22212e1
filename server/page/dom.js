// DOM helpers. Strings only become text nodes, so user input is never parsed as markup.

const SVG_TAGS = new Set(["svg", "g", "line", "polyline", "circle", "path", "text", "title"]);
// Ties round to even, as in the report.
const PERCENT_FORMAT = new Intl.NumberFormat("en", { maximumFractionDigits: 0, roundingMode: "halfEven" });
const MONEY_FORMAT = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** @returns {any} */
export const getElement = (id) => document.getElementById(id);
export const formatMoney = (amount, currency = "") =>
  amount == null ? "–" : `${MONEY_FORMAT.format(amount)} ${currency}`.trim();
export const formatPercent = (fraction) => (fraction == null ? "–" : `${PERCENT_FORMAT.format(100 * fraction)} %`);
export const formatCount = (count, noun, plural = `${noun}s`) =>
  `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
export const getEnumWord = (name) => name.split("_").at(-1).toLowerCase();
export const formatIdentifier = (id) => id.replaceAll("_", " ").replace("rms", "RMS");

const flattenChildren = (children) =>
  children.flat(Infinity).filter((child) => child != null && child !== false && child !== "");

/**
 * An attribute whose value is a function is an event listener. Null and false are omitted, also among `children`.
 * @returns {any}
 */
export function createElement(tag, attributes = {}, ...children) {
  const node = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) node.setAttribute(name, value);
  }
  node.append(...flattenChildren(children));
  return node;
}

/** Replace the content of `node`. The focus and the caret move to the new element with the same `data-key`. */
export function replaceContent(node, ...children) {
  renderContent(node, () => children);
}

/** Like `replaceContent`, for a `render` that moves existing elements out of `node`, which blurs them. */
export function renderContent(node, render) {
  const focused = /** @type {HTMLInputElement} */ (document.activeElement);
  const key = node.contains(focused) && focused.getAttribute("data-key");
  const selection = key && [focused.selectionStart, focused.selectionEnd, focused.selectionDirection];
  node.replaceChildren(...flattenChildren([render()]));
  if (!key) return;
  const successor = [...node.querySelectorAll("[data-key]")].find((element) => element.dataset.key === key);
  (successor ?? node.closest("[tabindex]"))?.focus({ preventScroll: true });
  if (selection[0] != null) successor?.setSelectionRange(...selection);
}

export function renderButton(text, onclick, attributes = {}) {
  return createElement(
    "button",
    { type: "button", "data-key": attributes["aria-label"] ?? text, onclick, ...attributes },
    text,
  );
}

/**
 * A heading that starts with ">" is a column of numbers. A row is its cells, or {cells, ...attributes}.
 * A row with one cell spans the table. On a narrow screen, each cell shows its heading.
 */
export function renderTable(headings, rows) {
  const columns = headings.map((heading) => ({
    class: heading.startsWith(">") && "number",
    "data-label": heading.replace(">", ""),
  }));
  const renderRow = ({ cells, ...attributes }) =>
    createElement(
      "tr",
      attributes,
      cells.map((cell, index) =>
        createElement("td", cells.length > 1 ? columns[index] : { colspan: headings.length }, cell),
      ),
    );
  const head = createElement(
    "tr",
    {},
    columns.map((column) => createElement("th", { scope: "col", class: column.class }, column["data-label"])),
  );
  const body = rows.map((row) => renderRow(row.cells ? row : { cells: row }));
  return createElement("table", { class: "data" }, createElement("thead", {}, head), createElement("tbody", {}, body));
}

export const renderList = (title, texts) =>
  texts.length > 0 && [
    title && createElement("h3", {}, title),
    createElement(
      "ul",
      {},
      texts.map((text) => createElement("li", {}, text)),
    ),
  ];
export const renderNote = (text) => text && createElement("p", { class: "soft" }, text);
export const renderCard = (title, ...content) =>
  createElement("section", { class: "card" }, title && createElement("h2", {}, title), content);

let toastTimer;
export function showToast(text) {
  getElement("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => replaceContent(getElement("toast")), 6000);
}

export async function copyToClipboard(text, description) {
  try {
    await navigator.clipboard.writeText(text);
    showToast(`${description} copied.`);
  } catch {
    window.prompt(`${description}:`, text); // the clipboard API needs https or localhost
  }
}

export function downloadFile(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  createElement("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
