// The views of one candidate that all tabs share: its code, verdict, order lines and checks.

import {
  createElement,
  formatIdentifier,
  formatMoney,
  formatPercent,
  getEnumWord,
  renderNote,
  renderTable,
} from "./dom.js";
import { formatQuantity } from "./units.js";

const VERDICT_TEXTS = {
  approved: "✓ Approved",
  pass: "✓ Pass",
  confirm: "? Confirm",
  rejected: "✕ Rejected",
  fail: "✕ Fail",
};
const STATUS_ORDER = ["fail", "confirm", "pass"];
const SETTLED_BY = {
  CONFIRM_REASON_MISSING_INPUT: "You settle it by stating an input.",
  CONFIRM_REASON_UNREAD_INPUT: "You settle it by answering the question.",
  CONFIRM_REASON_DESIGN_CONCERN: "The designer decides.",
  CONFIRM_REASON_UNPUBLISHED_LIMIT: "The maker settles it.",
};

export const getCandidateKey = ({ order_code, motor }) => `${order_code} with ${motor}`;
export const renderVerdict = (name) =>
  createElement("span", { class: `verdict ${getEnumWord(name)}` }, VERDICT_TEXTS[getEnumWord(name)]);

/** Render a candidate's verdict, with a caveat if it does not cover the motor. */
export const renderCandidateVerdict = (candidate) => [
  renderVerdict(candidate.verdict),
  !candidate.motor_is_checked &&
    createElement("small", { class: "caveat", title: candidate.motor_note }, "motor not checked"),
];

/** Render an order code that wraps only between its gearbox and its motor. */
export const renderCode = (code) =>
  code.split(/(?<= \/) /).map((part) => [createElement("span", { class: "code-part" }, part), " "]);

export const renderIncompleteNote = (candidate) =>
  candidate.code_is_incomplete && createElement("small", { class: "caveat" }, "the maker completes this code");

export function renderUtilization(fraction) {
  if (fraction == null) return "";
  const level = createElement("i", { class: fraction > 0.9 && "tight" });
  level.style.width = `${Math.min(100 * fraction, 100)}%`;
  return createElement(
    "span",
    { class: "use" },
    createElement("span", { class: "bar" }, level),
    createElement("b", {}, formatPercent(fraction)),
  );
}

/** Render OrderLines or PurchaseLines. Columns that no line fills are omitted. */
export function renderOrderLines(lines, currency) {
  const hasAny = (name) => lines.some((line) => (line[name] ?? "") !== "");
  const columns = Object.entries({
    Part: (line) => [
      renderCode(line.code),
      renderNote([line.kind, line.description, line.note].filter(Boolean).join(" · ")),
    ],
    Article: hasAny("article_number") && ((line) => line.article_number),
    Supplier: hasAny("supplier") && ((line) => line.supplier),
    ">Qty": (line) => String(line.quantity),
    ">Each": hasAny("unit_price") && ((line) => formatMoney(line.unit_price, currency)),
    ">Total": hasAny("total_price") && ((line) => formatMoney(line.total_price, currency)),
  }).filter(([, renderCell]) => renderCell);
  return (
    lines.length > 0 &&
    renderTable(
      columns.map(([heading]) => heading),
      lines.map((line) => columns.map(([, renderCell]) => renderCell(line))),
    )
  );
}

export const listExecutedChecks = (candidate) =>
  candidate.checks.filter((check) => getEnumWord(check.status) !== "skipped");

export function describeWhoSettles(candidate, check) {
  if (getEnumWord(check.status) !== "confirm") return "";
  return candidate.confirm_rules.includes(check.rule)
    ? (SETTLED_BY[check.confirm_reason] ?? "")
    : "You state that the maker has confirmed it.";
}

/** Return one text for each check of `candidate` that is still to be confirmed. */
export const listOpenPoints = (candidate) =>
  candidate.checks
    .filter(({ rule }) => candidate.confirm_rules.includes(rule))
    .map((check) => `${formatIdentifier(check.rule)}: ${check.note} ${describeWhoSettles(candidate, check)}`);

/** Return whether the limit of a check is a lower bound: its formula says so, or a larger demand passes. */
const isMinimum = ({ demand, limit, formula, status }) =>
  limit != null && (/^\S+ ≥/.test(formula) || (getEnumWord(status) === "pass" && limit > 0 && demand > 1.01 * limit));

/** Render the checks, the failed and open ones first. `renderInputs(check)` adds controls under an open one. */
export function renderChecks(candidate, renderInputs = (_check) => []) {
  const getOrder = (check) => STATUS_ORDER.indexOf(getEnumWord(check.status));
  const rows = listExecutedChecks(candidate)
    .toSorted((left, right) => getOrder(left) - getOrder(right))
    .flatMap((check) => {
      const cells = [
        formatIdentifier(check.rule),
        formatQuantity(check.demand, check.unit),
        formatQuantity(check.limit, check.unit) + (isMinimum(check) ? " minimum" : ""),
        renderUtilization(check.utilization),
        renderVerdict(check.status),
      ];
      const row = { cells, title: check.source, class: "check" };
      if (getEnumWord(check.status) === "pass") return [row];
      const explanation = [
        createElement("p", {}, check.note, " ", createElement("b", {}, describeWhoSettles(candidate, check))),
        createElement("div", { class: "fields" }, renderInputs(check)),
      ];
      return [row, { cells: [explanation], class: "explanation" }];
    });
  const skipped = candidate.checks
    .filter((check) => getEnumWord(check.status) === "skipped")
    .map(({ rule }) => formatIdentifier(rule));
  const notes = candidate.checks
    .filter((check) => check.note && getEnumWord(check.status) === "pass")
    .map(({ rule, note }) => `${formatIdentifier(rule)}: ${note}`);
  const remarks = [...notes, skipped.length > 0 && `Not checked: ${skipped.join(", ")}.`].map(renderNote);
  return [
    renderTable(["Check", ">Demand", ">Limit", "Use", "Result"], rows),
    createElement("details", {}, createElement("summary", {}, "Notes, and what was not checked"), remarks),
  ];
}
