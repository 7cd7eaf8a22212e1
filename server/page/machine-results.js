// The cards that show an OptimizeWorkbookResponse.

import {
  listOpenPoints,
  renderCandidateVerdict,
  renderCode,
  renderIncompleteNote,
  renderOrderLines,
} from "./candidates.js";
import { renderScatterChart } from "./chart.js";
import {
  createElement,
  downloadFile,
  formatCount,
  formatIdentifier,
  formatMoney,
  renderButton,
  renderCard,
  renderList,
  renderNote,
  renderTable,
} from "./dom.js";
import { renderMachineCartButton } from "./oci.js";
import { fromBase64 } from "./state.js";
import { formatNumber, formatQuantity, getSymbol, toDisplay } from "./units.js";
import { renderActions } from "./view.js";

export function formatHeadline({ status, totals, assignments, unsolved_axes, currency }) {
  const unsolved = unsolved_axes.length
    ? `; nothing fits ${unsolved_axes.map((axis) => axis.axis_name).join(", ")}`
    : "";
  if (!totals) return (status === "SOLVE_STATUS_TIMED_OUT" ? "Time limit reached" : "No solution") + unsolved;
  const total =
    totals.total_price == null ? formatQuantity(totals.total_mass_kg, "kg") : formatMoney(totals.total_price, currency);
  return `${formatCount(assignments.length, "axis", "axes")}, ${formatCount(totals.distinct_parts, "distinct gearbox", "distinct gearboxes")}, ${total}${unsolved}`;
}

/** `context.optimum` is the machine without a cap, whose curve stays on the screen when a point is picked. */
export function renderMachine({ machine, workbook, rfq_files }, context) {
  const problems = [
    ...machine.conflicts.map(({ message }) => message),
    ...machine.unsolved_axes.map(
      ({ axis_name, reason }) => `Nothing fits ${axis_name}, so it is in no total. ${reason}`,
    ),
  ];
  const actions = renderActions(
    renderButton("Download the result", () => downloadFile(`${context.name}-sized.xlsx`, fromBase64(workbook)), {
      class: "primary",
    }),
    rfq_files.map(({ maker, name, content }) =>
      renderButton(`Request for quotation: ${maker}`, () => downloadFile(name, fromBase64(content))),
    ),
    renderButton("Print", () => window.print()),
    renderMachineCartButton(machine),
  );
  const notes = [
    renderList("", machine.assumptions),
    renderList("Price codes that match nothing", machine.unmatched_price_codes),
  ];
  return [
    renderCard(
      "Totals",
      createElement("div", { class: "problems" }, renderList("", problems)),
      machine.totals && renderTotals(machine, context),
      actions,
    ),
    machine.totals && renderCard("To buy", renderOrderLines(machine.purchase_lines, machine.currency)),
    renderCurveCard(machine, context),
    machine.assignments.length > 0 &&
      renderCard(
        "Axes",
        renderTable(
          ["Axis", ">Qty", "Order code", ">Drive limit", "Verdict"],
          machine.assignments.flatMap(listAxisRows),
        ),
      ),
    notes.some(Boolean) && renderCard("Notes", notes),
  ];
}

function renderTotals(machine, { optimum, ignoresKeepingCosts }) {
  const { totals, totals_alone, currency, saving } = machine;
  const rows = Object.entries({ "This machine": totals, "Each axis alone": totals_alone }).map(([label, each]) => [
    label,
    String(each.distinct_parts),
    formatMoney(each.total_price, currency),
    formatMoney(each.total_cost, currency),
    formatQuantity(each.total_mass_kg, "kg"),
  ]);
  const savingText = !saving
    ? ""
    : ` In total, this ${saving < 0 ? "costs an extra" : "saves"} ${formatMoney(Math.abs(saving), currency)}.`;
  const hadKeepingCosts = ignoresKeepingCosts && optimum.totals.total_cost !== optimum.totals.total_price;
  const caveat = ` Keeping costs are set to 0 for this point; with them, the optimum has ${optimum.distinct_parts} distinct gearboxes.`;
  return [
    createElement("p", { id: "machine-summary" }, describeProof(machine), hadKeepingCosts ? caveat : savingText),
    renderTable(["Sizing", ">Distinct gearboxes", ">Parts", ">With keeping costs", ">Mass"], rows),
  ];
}

function describeProof({ objectives, gap_objective, gap, unsolved_axes }) {
  const proven = gap_objective ? objectives.slice(0, Math.max(objectives.indexOf(gap_objective), 0)) : objectives;
  const scope = unsolved_axes.length ? " for the other axes" : "";
  const proof = proven.length ? `Proven optimal${scope} by ${proven.map(formatIdentifier).join(", then ")}.` : "";
  if (!gap_objective) return proof;
  return `${proof} The time limit was reached before ${formatIdentifier(gap_objective)} was proven; it is within ${formatNumber(100 * gap)} % of its optimum.`;
}

function listAxisRows({ axis_name, quantity, candidate, assumptions }) {
  const code = [renderCode(candidate.order_code), renderNote(candidate.motor), renderIncompleteNote(candidate)];
  const openPoints = [...listOpenPoints(candidate), candidate.motor_note, candidate.drive_limit_note].filter(Boolean);
  const explanation = [
    createElement("div", { class: "caveat" }, renderList("", openPoints)),
    createElement("div", { class: "soft" }, renderList("", assumptions)),
  ];
  return [
    {
      cells: [
        createElement("b", {}, axis_name),
        String(quantity),
        code,
        formatQuantity(candidate.drive_torque_limit_nm, "Nm"),
        renderCandidateVerdict(candidate),
      ],
      class: "check",
    },
    { cells: [explanation], class: "explanation" },
  ];
}

function renderCurveCard(machine, { optimum, pickPoint }) {
  const isPriced = Boolean(machine.price_version);
  const points = optimum.curve
    .filter(({ totals }) => (isPriced ? totals.total_price : totals.total_mass_kg) != null)
    .map(({ totals }) => ({
      x: totals.distinct_parts,
      y: isPriced ? totals.total_price : toDisplay(totals.total_mass_kg, "kg"),
      label: `${totals.distinct_parts} distinct gearboxes, ${isPriced ? formatMoney(totals.total_price) : formatQuantity(totals.total_mass_kg, "kg")}`,
      isChosen: totals.distinct_parts === machine.distinct_parts,
      isDominated: false,
      isHollow: false,
      pick: () => pickPoint(totals.distinct_parts),
    }));
  const chart = renderScatterChart(
    points,
    "distinct gearboxes",
    isPriced ? `price of the parts ${machine.currency}` : `mass, ${getSymbol("kg")}`,
    1,
  );
  return (
    points.length > 0 &&
    renderCard(
      `${isPriced ? "Price" : "Mass"} against distinct parts`,
      chart,
      renderNote("Pick a point to get that machine."),
    )
  );
}
