// The cards that show a SelectResponse.

import {
  getCandidateKey,
  listExecutedChecks,
  renderCandidateVerdict,
  renderChecks,
  renderCode,
  renderIncompleteNote,
  renderOrderLines,
  renderUtilization,
  renderVerdict,
} from "./candidates.js";
import { renderCycleCharts, renderMotorChart, renderScatterChart } from "./chart.js";
import { renderControl } from "./controls.js";
import {
  createElement,
  formatIdentifier,
  formatMoney,
  formatPercent,
  getEnumWord,
  renderButton,
  renderCard,
  renderList,
  renderNote,
  renderTable,
} from "./dom.js";
import { renderDrawing } from "./drawings.js";
import { findField, findLoad } from "./metadata.js";
import { commit, state } from "./state.js";
import { formatLabel, formatNumber, formatQuantity, getSymbol, toDisplay } from "./units.js";

const MAX_COMPARED_COUNT = 3;
export const SECOND_OBJECTIVES = {
  stiffness: { unit: "Nm/arcmin", getValue: (candidate) => candidate.stiffness_nm_per_arcmin },
  backlash: { unit: "arcmin", getValue: (candidate) => candidate.backlash_arcmin },
  length: { unit: "mm", getValue: (candidate) => candidate.length_mm },
  margin: { unit: "%", getValue: (candidate) => candidate.margin && 100 * candidate.margin },
};

const getMass = (candidate) => candidate.total_mass_kg ?? candidate.mass_kg;
const renderRegion = (id, title, ...content) =>
  createElement("section", { id, class: "card" }, createElement("h2", {}, title), content);

function selectCandidate(candidate) {
  state.selectedKey = getCandidateKey(candidate);
  commit();
}

function describeDriveLimit({ drive_torque_limit_nm, motor_chart }) {
  if (drive_torque_limit_nm == null) return "";
  const limit = formatQuantity(drive_torque_limit_nm, "Nm");
  const peakNm = Math.max(0, ...(motor_chart?.peak_curve ?? []).map(({ torque_nm }) => torque_nm));
  return peakNm > 0 && peakNm < drive_torque_limit_nm
    ? `The gearbox permits a motor torque of up to ${limit}; the motor was checked with a peak of ${formatQuantity(peakNm, "Nm")}.`
    : `Limit the motor's torque in the drive to ${limit}.`;
}

/** Render the selected drive and what to order. `actions` are its buttons. */
export function renderRecommendation(answer, candidate, actions) {
  const isBest = candidate === answer.candidates[0];
  const hasConcern = candidate.confirm_reason === "CONFIRM_REASON_DESIGN_CONCERN";
  const bestLabel = hasConcern ? "Best available drive; it has a design concern" : "Recommended drive";
  const title = createElement(
    "div",
    {},
    renderNote(isBest ? bestLabel : "Your choice"),
    createElement("h2", { class: "drive" }, renderCode(candidate.order_code)),
  );
  const facts = [candidate.maker, `ratio ${formatNumber(candidate.ratio)}`, candidate.in_stock && "in stock"]
    .filter(Boolean)
    .join(" · ");
  const currents =
    candidate.motor_peak_current_a != null &&
    `The drive must supply ${formatQuantity(candidate.motor_peak_current_a, "A")} peak and ${formatQuantity(candidate.motor_rms_current_a, "A")} RMS.`;
  const guidelines = candidate.missed_guidelines.map(
    (name) => findField("select", `guidelines.${name}`)?.label ?? formatIdentifier(name),
  );
  const { torque_factor, speed_factor } = candidate.headroom ?? {};
  const headroom =
    candidate.headroom && `Headroom: torque × ${formatNumber(torque_factor)}, speed × ${formatNumber(speed_factor)}.`;
  const notes = [
    candidate.order_note,
    describeDriveLimit(candidate),
    candidate.drive_limit_note,
    currents,
    guidelines.length > 0 && `It misses: ${guidelines.join(", ")}.`,
    headroom,
  ];
  return createElement(
    "section",
    { id: "recommendation", class: `card lead ${getEnumWord(candidate.verdict)}-border` },
    createElement(
      "div",
      { class: "heading" },
      title,
      createElement("p", {}, renderCandidateVerdict(candidate), renderIncompleteNote(candidate), renderNote(facts)),
    ),
    candidate.motor_note && createElement("p", { class: "caveat" }, candidate.motor_note),
    createElement(
      "div",
      { class: "pair" },
      createElement("div", {}, renderOrderLines(candidate.order_lines, answer.currency)),
      createElement("div", { class: "soft" }, renderList("", notes.filter(Boolean))),
    ),
    actions,
  );
}

/** Render the checks, with a box for each missing input at the first check that needs it. */
export function renderCheckCard(candidate) {
  const binding = {
    get request() {
      return state.request; // Back replaces it while an outdated result is still shown
    },
    kind: "select",
    isDeferred: true,
    keyPrefix: "missing ",
    onChange: () => commit(),
  };
  const shownInputs = new Set();
  const renderInputs = ({ rule }) =>
    candidate.missing_inputs
      .filter((input) => input.rules.includes(rule) && !shownInputs.has(input) && shownInputs.add(input))
      .map(({ field_path, label, source_hint }) => {
        const field = findField("select", field_path);
        // A chosen motor has no data in the request, and a group has no single control.
        const isEditable =
          field &&
          field.type !== "group" &&
          !(field_path.startsWith("axis.motor.") && (state.request.axis.motor_filter || state.request.axis.motors));
        if (!isEditable)
          return createElement(
            "p",
            { class: "soft wide" },
            `Missing: ${label}. ${field?.type === "group" ? "" : "Pin the motor to enter it."}`,
          );
        return [
          renderControl(binding, { ...field, path: field_path }),
          createElement("p", { class: "soft" }, source_hint),
        ];
      });
  return renderRegion("checks", "Checks", renderChecks(candidate, renderInputs));
}

export function renderRanking({ candidates, currency, objectives }, selected, comparedKeys) {
  const rows = candidates.map((candidate) => {
    const key = getCandidateKey(candidate);
    const isCompared = comparedKeys.includes(key);
    const onchange = () => {
      state.comparedKeys = isCompared ? comparedKeys.filter((other) => other !== key) : [...comparedKeys, key];
      commit();
    };
    const attributes = {
      class: "code",
      "data-key": key,
      "aria-pressed": String(candidate === selected),
      onclick: () => selectCandidate(candidate),
    };
    const facts = [
      candidate.maker,
      `i ${formatNumber(candidate.ratio)}`,
      getMass(candidate) != null && formatQuantity(getMass(candidate), "kg"),
      candidate.price != null && formatMoney(candidate.price, currency),
    ];
    const isFull = !isCompared && comparedKeys.length >= MAX_COMPARED_COUNT;
    const checkbox = createElement("input", {
      type: "checkbox",
      checked: isCompared,
      disabled: isFull,
      "aria-label": `Compare ${key}`,
      "data-key": `compare ${key}`,
      onchange,
    });
    const code = [
      createElement("button", attributes, renderCode(candidate.order_code)),
      renderNote(
        [...facts, !candidate.order_code.includes(candidate.motor) && candidate.motor].filter(Boolean).join(" · "),
      ),
    ];
    return { cells: [code, renderCandidateVerdict(candidate), checkbox], class: candidate === selected && "chosen" };
  });
  return renderRegion(
    "ranking",
    "Candidates",
    renderTable(["Order code", "Verdict", "Compare"], rows),
    renderNote(`Ranked by verdict, then ${objectives.map(formatIdentifier).join(", then ")}.`),
  );
}

export function renderComparison(candidates, currency) {
  const formatField = (name, unit) => (candidate) => formatQuantity(candidate[name], unit);
  const properties = {
    Verdict: renderCandidateVerdict,
    Maker: (candidate) => candidate.maker,
    Motor: (candidate) => candidate.motor,
    Ratio: formatField("ratio"),
    "Gearbox mass": formatField("mass_kg", "kg"),
    Length: formatField("length_mm", "mm"),
    Backlash: formatField("backlash_arcmin", "arcmin"),
    Stiffness: formatField("stiffness_nm_per_arcmin", "Nm/arcmin"),
    "Inertia ratio": formatField("inertia_ratio"),
    "Motor load": (candidate) => formatPercent(candidate.motor_utilization),
    Price: (candidate) => formatMoney(candidate.price, currency),
  };
  const rules = new Set(candidates.flatMap(listExecutedChecks).map(({ rule }) => rule));
  const renderCheck = (candidate, rule) => {
    const check = listExecutedChecks(candidate).find((each) => each.rule === rule);
    return check ? [renderVerdict(check.status), " ", renderUtilization(check.utilization)] : "not checked";
  };
  const rows = [
    ...Object.entries(properties).map(([label, renderValue]) => [label, ...candidates.map(renderValue)]),
    ...[...rules].map((rule) => [
      formatIdentifier(rule),
      ...candidates.map((candidate) => renderCheck(candidate, rule)),
    ]),
  ];
  return (
    candidates.length > 1 &&
    renderRegion(
      "comparison",
      "Comparison",
      renderTable(["Property", ...candidates.map(({ order_code }) => order_code)], rows),
    )
  );
}

export function renderLoadCard(request, load) {
  const values = [
    ["Peak", load.peak_torque_nm, "Nm"],
    ["RMS", load.rms_torque_nm, "Nm"],
    ["top speed", load.peak_speed_rpm, "rpm"],
    ["duty", load.duty_percent, "%"],
    ["radial force", load.radial_force_n || null, "N"],
  ];
  const summary = values
    .filter(([, value]) => value != null)
    .map(([label, value, unit]) => `${label} ${formatQuantity(value, unit)}`);
  const charts =
    load.cycle_time_s != null && createElement("div", { id: "cycle-charts" }, renderCycleCharts(load.segments));
  return renderRegion(
    "load",
    "Load at the gearbox output",
    renderNote(summary.join(" · ") || "Sized from the motor."),
    createElement("div", { class: "pair centered" }, renderDrawing(findLoad(request), request.axis), charts),
  );
}

export function renderMotorCard({ motor, motor_chart }) {
  const legend =
    "● a segment at its top speed, under the dashed peak and the dotted voltage limit. ○ the RMS torque at the mean speed, under the continuous line.";
  return (
    motor_chart && renderRegion("motor-chart", `Motor ${motor}`, renderMotorChart(motor_chart), renderNote(legend))
  );
}

export function renderParetoCard(candidates, secondObjective, selected) {
  const { unit, getValue } = SECOND_OBJECTIVES[secondObjective];
  const points = candidates
    .filter((candidate) => getMass(candidate) != null && getValue(candidate) != null)
    .map((candidate) => ({
      x: toDisplay(getMass(candidate), "kg"),
      y: toDisplay(getValue(candidate), unit),
      label: `${candidate.order_code}, ${getEnumWord(candidate.verdict)}, ${formatQuantity(getMass(candidate), "kg")}, ${secondObjective} ${formatQuantity(getValue(candidate), unit)}`,
      isChosen: [candidate.order_code, ...candidate.equivalents].includes(selected.order_code),
      isHollow: getEnumWord(candidate.verdict) === "confirm",
      isDominated: candidate.rank > 1,
      pick: () => selectCandidate(candidate),
    }));
  const onchange = ({ target }) => {
    state.secondObjective = target.value;
    commit();
  };
  const options = Object.keys(SECOND_OBJECTIVES).map((value) =>
    createElement("option", { value, selected: value === secondObjective }, value),
  );
  const select = createElement(
    "select",
    { "aria-label": "What to plot against mass", "data-key": "second objective", onchange },
    options,
  );
  const chart = renderScatterChart(points, `mass, ${getSymbol("kg")}`, formatLabel({ label: secondObjective, unit }));
  const heading = createElement("div", { class: "heading" }, createElement("h2", {}, "Mass against"), select);
  return createElement(
    "section",
    { id: "pareto", class: "card" },
    heading,
    chart,
    renderNote("● approved, ◇ to confirm. The line joins the best trade-offs. Pick a point to see its checks."),
  );
}

export function renderNotesCard({ assumptions, near_misses, feasible_count, catalog_version }) {
  const misses = near_misses.map((miss) => `${miss.order_code}: ${miss.message}`);
  return renderRegion(
    "notes",
    "Assumptions",
    renderList("", assumptions),
    renderList(feasible_count ? "Would rank higher, but" : "Nearest misses", misses),
    renderNote(`Catalog ${catalog_version}.`),
  );
}

export function renderDiagnosis({ conflicts, advice, repairs }, applyRepair) {
  const buttons = repairs.map((repair, index) => {
    const outcome = createElement("span", {}, `Gives ${repair.order_code} `, renderVerdict(repair.verdict));
    return renderButton([createElement("b", {}, repair.message), outcome], () => applyRepair(repair), {
      class: "repair",
      "data-key": `repair ${index}`,
    });
  });
  return renderCard(
    "Why nothing fits",
    renderList("", [...conflicts.map(({ message }) => message), ...advice]),
    buttons.length > 0 && createElement("h3", {}, "Pick a change that works"),
    buttons,
  );
}
