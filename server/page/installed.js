// The tab for an installed gearbox: its checks, its replacements and what differs.

import { callApi } from "./api.js";
import { downloadReport } from "./axis.js";
import { renderFactorBanners } from "./banners.js";
import { renderCandidateVerdict, renderChecks, renderCode, renderIncompleteNote } from "./candidates.js";
import { markInvalidControls, renderControls } from "./controls.js";
import {
  createElement,
  formatCount,
  formatIdentifier,
  getElement,
  renderButton,
  renderCard,
  renderList,
  renderNote,
  renderTable,
  replaceContent,
} from "./dom.js";
import { LABELS } from "./messages.js";
import { getSharedFields } from "./request.js";
import { commit, getPendingInput, state, subscribe } from "./state.js";
import { formatNumber, formatQuantity } from "./units.js";
import { ResultView, renderActions } from "./view.js";

const DEBOUNCE_MS = 400;
const FIELDS = [
  { path: "order_code", type: "text", label: LABELS.order_code },
  { path: "ratio_tolerance_percent", type: "number", unit: "%", label: LABELS.ratio_tolerance_percent },
  { path: "other_makers_only", type: "boolean", label: LABELS.other_makers_only },
  { path: "ignores_axis", type: "boolean", label: "The load is not known" },
];
const view = new ResultView("installed-results", (error) => markInvalidControls(getElement("installed-form"), error));
let requestKey;

function update(editedPath) {
  if (state.tab !== "installed") return;
  const { ignores_axis, ...options } = state.installed;
  if (!editedPath) {
    const hint = renderNote(
      `It is checked for the load and the motor of the tab “One axis”: ${state.request.axis.name || "unnamed"}.`,
    );
    const controls = renderControls({ request: state.installed, onChange: commit }, FIELDS);
    replaceContent(getElement("installed-form"), createElement("div", { class: "fields" }, controls), hint);
  }
  replaceContent(getElement("installed-banners"), !ignores_axis && renderFactorBanners(state.request.axis));
  if (getPendingInput()) {
    requestKey = undefined;
    view.suspend(getPendingInput());
    return;
  }
  const request = structuredClone({
    ...getSharedFields(state.request),
    ...options,
    axis: ignores_axis ? undefined : state.request.axis,
  });
  const newKey = JSON.stringify([request, state.units]);
  if (newKey === requestKey) return;
  requestKey = newKey;
  if (!request.order_code) view.reset("Enter the code of an installed gearbox");
  else
    view.run(async (signal) => showResult(request, await callApi("find-replacements", request, signal)), DEBOUNCE_MS);
}

function describeDifference({ field, installed, replacement }) {
  const [, name, unit] = field.match(/^(.*?)(?:_(mm|arcmin))?$/);
  const formatValue = (value) => (value == null ? "unknown" : formatQuantity(value, unit));
  return `${formatIdentifier(name)}: ${formatValue(installed)} → ${formatValue(replacement)}`;
}

function showResult(request, { installed, replacements, feasible_count, assumptions }) {
  const rows = replacements.map(({ candidate, drop_in, differences, speed_scale }) => {
    const scale = speed_scale !== 1 && `ratio: multiply the drive's motor turns by ${formatNumber(speed_scale)}`;
    const changes = renderList("", [scale, ...differences.map(describeDifference)].filter(Boolean));
    return [
      [renderCode(candidate.order_code), renderNote(candidate.maker), renderIncompleteNote(candidate)],
      renderCandidateVerdict(candidate),
      drop_in ? "Nothing: it drops in." : changes,
    ];
  });
  const check = { ...getSharedFields(request), axis: request.axis, order_code: request.order_code };
  view.show(
    `${installed.order_code}: ${formatCount(feasible_count, "replacement")}`,
    renderCard(
      "The installed gearbox",
      createElement(
        "p",
        { id: "installed-verdict" },
        renderCandidateVerdict(installed),
        ` ${installed.maker}`,
        request.axis ? "" : ", without a load",
      ),
      renderChecks(installed),
      request.axis && renderActions(renderButton("Download report", () => downloadReport(check))),
    ),
    rows.length > 0 && renderCard("Replacements", renderTable(["Order code", "Verdict", "What differs"], rows)),
    assumptions.length > 0 && renderCard("Assumptions", renderList("", assumptions)),
  );
}

subscribe(update);
