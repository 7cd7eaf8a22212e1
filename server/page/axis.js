// The axis tab: sizes the axis after every change.

import { callApi, describeError } from "./api.js";
import { renderFactorBanners } from "./banners.js";
import { getCandidateKey, renderCandidateVerdict } from "./candidates.js";
import { markInvalidControls } from "./controls.js";
import {
  copyToClipboard,
  createElement,
  downloadFile,
  formatCount,
  getElement,
  renderButton,
  replaceContent,
  showToast,
} from "./dom.js";
import { setLibraryMotors, showForm } from "./form.js";
import { addToMachine, findAxis } from "./machine-axes.js";
import { renderCandidateCartButton } from "./oci.js";
import { buildOptionsRequest, renderOptions } from "./options.js";
import { getSharedFields, pinMotor, setField } from "./request.js";
import * as cards from "./results.js";
import { commit, fromBase64, getPendingInput, state, subscribe } from "./state.js";
import { getTraceNotes } from "./trace.js";
import { ResultView, renderActions } from "./view.js";

const DEBOUNCE_MS = 200;
const view = new ResultView("results", (error) => {
  markInvalidControls(getElement("axis-form"), error);
  if (error) {
    result = undefined;
    replaceContent(getElement("summary-bar"), "Check the result");
  }
});
let catalogRatios = [];
let result; // the request that was sent last, with its responses
let requestKey;

function update(editedPath) {
  if (state.tab !== "axis") return;
  if (!editedPath) showForm();
  replaceContent(getElement("factors"), renderFactorBanners(state.request.axis));
  if (getPendingInput()) {
    requestKey = undefined;
    view.suspend(getPendingInput());
    replaceContent(getElement("summary-bar"), getPendingInput());
    return;
  }
  const secondObjective = Object.hasOwn(cards.SECOND_OBJECTIVES, state.secondObjective)
    ? state.secondObjective
    : "stiffness";
  const newKey = JSON.stringify([state.request, secondObjective]);
  if (newKey !== requestKey) {
    requestKey = newKey;
    const request = structuredClone(state.request);
    replaceContent(getElement("summary-bar"), "Calculating…");
    view.run((signal) => sizeAxis(request, secondObjective, signal), DEBOUNCE_MS);
  } else if (result && !view.isPending) showResult();
}

async function sizeAxis(request, secondObjective, signal) {
  const answer = await callApi("select", { limit: 8, ranking: "varied", ...request, explain: true }, signal);
  const paretoRequest = {
    ...request,
    ranking: "pareto",
    objectives: ["mass", secondObjective],
    limit: 30,
    explain: true,
    with_headroom: false,
  };
  const [pareto, options] = await Promise.all([
    answer.candidates.length ? callApi("select", paretoRequest, signal) : { candidates: [] },
    callApi("list-options", buildOptionsRequest(request, catalogRatios), signal),
  ]);
  result = { request, secondObjective, answer, pareto, options };
  showResult();
}

/** A key is that of `getCandidateKey`, or the order code of a machine's pin. */
const matchesKey = (candidate, key) => [getCandidateKey(candidate), candidate.order_code].includes(key);

function showResult() {
  const { request, secondObjective, answer, pareto, options } = result;
  const findCandidate = (key) =>
    [...answer.candidates, ...pareto.candidates].find((candidate) => matchesKey(candidate, key));
  const selected = findCandidate(state.selectedKey) ?? answer.candidates[0];
  const failure = answer.diagnosis ? "nothing fits" : "time limit reached";
  const outcome = selected ? formatCount(answer.feasible_count, "order code fits", "order codes fit") : failure;
  const compared = state.comparedKeys.map(findCandidate).filter(Boolean);
  const renderPair = (...content) => createElement("div", { class: "pair" }, content);
  const content = selected
    ? [
        cards.renderRecommendation(answer, selected, renderCandidateActions(request, answer, selected)),
        renderPair(
          cards.renderCheckCard(selected),
          cards.renderRanking(answer, selected, compared.map(getCandidateKey)),
        ),
        cards.renderComparison(compared, answer.currency),
        cards.renderLoadCard(request, answer.load),
        renderPair(
          cards.renderMotorCard(selected),
          cards.renderParetoCard(pareto.candidates, secondObjective, selected),
        ),
      ]
    : [
        answer.diagnosis && cards.renderDiagnosis(answer.diagnosis, applyRepair),
        cards.renderLoadCard(request, answer.load),
      ];
  view.show(
    `${request.axis.name || "Axis"}: ${outcome}`,
    content,
    cards.renderNotesCard(answer),
    renderOptions(state.request, options, commit),
  );
  replaceContent(
    getElement("summary-bar"),
    selected ? [renderCandidateVerdict(selected), ` ${selected.order_code}`] : failure,
  );
}

function renderCandidateActions(request, answer, candidate) {
  const axis = pinMotor(request.axis, candidate);
  const pinChosenMotor = () => {
    state.request.axis = axis;
    state.selectedKey = getCandidateKey(candidate);
    commit();
  };
  const check = { ...getSharedFields(request), axis, order_code: candidate.order_code };
  const needsQuotation =
    candidate.code_is_incomplete ||
    candidate.checks.some(
      ({ rule, confirm_reason }) =>
        confirm_reason === "CONFIRM_REASON_UNPUBLISHED_LIMIT" && candidate.confirm_rules.includes(rule),
    );
  const addAxis = () => addToMachine(matchesKey(candidate, state.selectedKey) ? candidate : undefined, getTraceNotes());
  return renderActions(
    renderButton("Download report", () => downloadReport(check), { class: "primary" }),
    needsQuotation && renderButton("Request for quotation", () => downloadRfq(check)),
    renderButton("Copy code", () => copyToClipboard(candidate.order_code, "Order code")),
    axis !== request.axis && renderButton("Pin this motor", pinChosenMotor),
    renderButton(findAxis(axis.name) ? "Update in the machine" : "Add to the machine", addAxis, {
      "data-key": "add to machine",
    }),
    renderCandidateCartButton(candidate, answer.currency),
  );
}

function applyRepair(repair) {
  for (const { field, new_value } of repair.changes) setField(state.request, field, new_value);
  state.selectedKey = "";
  showToast(`${repair.message} Back undoes it.`);
  commit();
}

export async function downloadReport(check, notes = getTraceNotes()) {
  try {
    const { html } = await callApi("render-report", { check, units: state.units, notes });
    const stem = String(check.axis.name || "axis")
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "");
    downloadFile(`${stem}-report.html`, html);
  } catch (error) {
    showToast(describeError(error).join(" "));
  }
}

async function downloadRfq(check) {
  try {
    const { files } = await callApi("write-rfq", { check, format: "xlsx" });
    for (const { name, content } of files) downloadFile(name, fromBase64(content));
    if (!files.length) showToast("There is nothing to ask the maker.");
  } catch (error) {
    showToast(describeError(error).join(" "));
  }
}

async function fetchAllPages(route, listName) {
  const items = [];
  let page_token;
  do {
    const page = await callApi(route, { page_size: 1000, page_token });
    items.push(...page[listName]);
    page_token = page.next_page_token;
  } while (page_token);
  return items;
}

export async function loadCatalog() {
  try {
    setLibraryMotors(await fetchAllPages("list-motors", "motors"));
    catalogRatios = (await fetchAllPages("list-series", "series")).flatMap((series) => series.ratios);
  } catch {
    // The sizing call fails in the same way and shows the error.
  }
}

subscribe(update);
