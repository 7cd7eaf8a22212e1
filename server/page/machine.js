// The machine tab: optimises the axes that were collected on the page, or those of a workbook.

import { callApi } from "./api.js";
import { renderBanner, renderFactorBanners } from "./banners.js";
import { renderFieldSection } from "./controls.js";
import {
  createElement,
  downloadFile,
  getElement,
  renderButton,
  renderContent,
  renderNote,
  replaceContent,
} from "./dom.js";
import { editAxis, getPinnedCode, hasUnappliedChanges, removeAxis } from "./machine-axes.js";
import { formatHeadline, renderMachine } from "./machine-results.js";
import { LABELS } from "./messages.js";
import { listLeaves } from "./metadata.js";
import { MappingEditor } from "./questions.js";
import { isGroup, parseJson } from "./request.js";
import { commit, encodeJsonFile, state, subscribe } from "./state.js";
import { renderFileInput, Upload } from "./uploads.js";
import { ResultView } from "./view.js";

const DEBOUNCE_MS = 500;
const SETTING_FIELDS = listLeaves("machine", "").filter(
  ({ path }) => !["axes", "with_curve", "explain"].includes(path),
);
const view = new ResultView("machine-results", (error) => error && editor.showQuestions(error.questions ?? []));
const editor = new MappingEditor("axes", () => update("mapping"));
const workbook = new Upload(LABELS.workbook, editor, () => update());
const prices = new Upload("Price list", editor, () => update());
let requestKey;
let lastOptimum; // the {inputHash, answer} of the last call without a curve point
let showLastResult = () => {};

const getAxisName = (axis, index) => String(axis.name || `axis ${index + 1}`);

/** Return the 32-bit FNV-1a hash of `text`. */
function computeHash(text) {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash;
}

function update(editedPath) {
  if (state.tab !== "machine") return;
  if (!editedPath) showForm();
  replaceContent(getElement("machine-banners"), !workbook.file && renderBanners());
  const files = {
    workbook: workbook.file?.content ?? encodeJsonFile(state.machine),
    prices: prices.file?.content,
    mapping: editor.mapping,
  };
  const inputKey = JSON.stringify([files, workbook.file?.name]);
  const inputHash = computeHash(inputKey);
  // A curve point applies only to the inputs for which it was picked.
  const partCount = state.curvePoint?.inputHash === inputHash ? state.curvePoint.partCount : undefined;
  const newKey = `${partCount} ${inputKey}`;
  if (newKey !== requestKey) optimize(files, inputHash, partCount);
  else if (!view.isPending) showLastResult(); // the units may have changed
  requestKey = newKey;
}

function renderBanners() {
  const openAxisTab = () => {
    state.tab = "axis";
    commit();
  };
  return [
    hasUnappliedChanges() &&
      renderBanner(
        `${state.request.axis.name} differs under “One axis”. The machine ignores that until you press “Update in the machine” there.`,
        renderButton("Open the axis", openAxisTab),
      ),
    state.machine.axes.map((axis, index) => renderFactorBanners(axis, getAxisName(axis, index))),
  ];
}

function showForm() {
  const templateLink = createElement(
    "a",
    { href: "template.xlsx", download: "machine.xlsx" },
    "Get a workbook to fill in.",
  );
  renderContent(getElement("machine-form"), () => [
    createElement("h2", {}, "Axes"),
    workbook.file
      ? renderNote("The axes and settings come from the workbook. Remove it to use the axes collected on this page.")
      : renderCollectedAxes(),
    createElement("h2", {}, "Files"),
    createElement("p", { class: "soft" }, "One axis per row, as XLSX or CSV. ", templateLink),
    workbook.element,
    prices.element,
    editor.element,
  ]);
}

function renderCollectedAxes() {
  const { machine } = state;
  const items = machine.axes.map((axis, index) => {
    const name = getAxisName(axis, index);
    const pinnedCode = getPinnedCode(name);
    return createElement(
      "li",
      {},
      createElement("span", {}, name, pinnedCode && `, pinned to ${pinnedCode}`),
      renderButton("Edit", () => editAxis(axis), { "aria-label": `Edit ${name}` }),
      renderButton("✕", () => removeAxis(index), { "aria-label": `Remove ${name}` }),
    );
  });
  return [
    items.length
      ? createElement("ul", { class: "axes" }, items)
      : renderNote("Size an axis under “One axis”, and press “Add to the machine”."),
    items.length > 0 &&
      renderButton("Save the machine", () => downloadFile("machine.json", JSON.stringify(machine, null, 2))),
    renderFileInput("Open a saved machine", { accept: ".json" }, openMachine),
    renderFieldSection({ request: machine, kind: "machine", onChange: commit }, "Settings", SETTING_FIELDS),
  ];
}

async function openMachine([file]) {
  const machine = parseJson(await file.text());
  if (!Array.isArray(machine?.axes) || !machine.axes.every(isGroup)) throw new Error("it has no list of axes.");
  Object.assign(state, { machine, machineTraces: [] });
  commit();
}

/** Optimise the machine in `files`. `partCount` is the number of distinct gearboxes of a picked curve point. */
function optimize(files, inputHash, partCount) {
  showLastResult = () => {};
  if (!workbook.file && !state.machine.axes.length) {
    editor.showQuestions([]);
    view.reset(
      "Add axes, or choose a workbook",
      renderNote("All axes are sized together, so that the machine needs fewer spares."),
    );
    return;
  }
  const name = workbook.file?.name.replace(/\.[^.]*$/, "") ?? "machine";
  view.run(async (signal) => {
    const callOptimizer = (overrides) =>
      callApi("optimize-workbook", { ...files, ...overrides, with_curve: true }, signal);
    if (!partCount || lastOptimum?.inputHash !== inputHash) lastOptimum = { inputHash, answer: await callOptimizer() };
    const optimum = lastOptimum.answer.machine;
    // With keeping costs, a cap above the optimum's number of parts would give the optimum again.
    const ignoresKeepingCosts = partCount > optimum.distinct_parts;
    const overrides = { max_distinct_parts: partCount, cost_per_distinct_part: ignoresKeepingCosts ? 0 : undefined };
    const answer = partCount ? await callOptimizer(overrides) : lastOptimum.answer;
    const pickPoint = (pickedCount) => {
      state.curvePoint = pickedCount === optimum.distinct_parts ? null : { partCount: pickedCount, inputHash };
      commit();
    };
    showLastResult = () =>
      view.show(
        formatHeadline(answer.machine),
        renderMachine(answer, { name, optimum, ignoresKeepingCosts, pickPoint }),
      );
    showLastResult();
    editor.showQuestions(answer.questions);
  }, DEBOUNCE_MS);
}

view.problems.after(editor.questionsElement);
subscribe(update);
