// The bill of materials tab: uploads the files, and shows their verdicts and proposed changes.

import { callApi } from "./api.js";
import { renderCode, renderVerdict } from "./candidates.js";
import { renderControls } from "./controls.js";
import {
  createElement,
  downloadFile,
  formatCount,
  formatMoney,
  getElement,
  getEnumWord,
  renderButton,
  renderCard,
  renderList,
  renderNote,
  renderTable,
  replaceContent,
} from "./dom.js";
import { LABELS } from "./messages.js";
import { findField } from "./metadata.js";
import { MappingEditor } from "./questions.js";
import { commit, fromBase64, state, subscribe } from "./state.js";
import { Upload } from "./uploads.js";
import { ResultView, renderActions } from "./view.js";

const DEBOUNCE_MS = 400;
const MAX_ROW_COUNT = 200;
const WORST_FIRST = ["rejected", "confirm", "approved"];
const OPTION_FIELDS = [
  findField("machine", "cost_per_distinct_part"),
  findField("machine", "as_of_date"),
  { path: "several_tops", type: "boolean", label: LABELS.several_tops },
];

const view = new ResultView("bom-results", (error) => error && editor.showQuestions(error.questions ?? []));
const editor = new MappingEditor("bom", auditBoms);
const bills = new Upload(LABELS.files, editor, auditBoms, { multiple: true });
const [loads, prices, articles] = [LABELS.loads, "Price list", LABELS.items].map(
  (label) => new Upload(label, editor, auditBoms),
);
const optionsElement = createElement("div", { class: "fields" });
let optionsKey;

function update(editedPath) {
  if (state.tab !== "bom") return;
  const binding = { request: state.bomOptions, onChange: commit };
  if (!editedPath) replaceContent(optionsElement, renderControls(binding, OPTION_FIELDS));
  const newKey = JSON.stringify(state.bomOptions);
  if (newKey !== optionsKey) auditBoms();
  optionsKey = newKey;
}

const formatPieces = (quantity) => (quantity == null ? "?" : quantity.toLocaleString("en"));

function auditBoms() {
  if (!bills.file) {
    editor.showQuestions([]);
    view.reset("Choose a bill of materials", renderNote("Its motors and gearboxes are found, paired and checked."));
    return;
  }
  const request = {
    files: bills.files,
    loads: loads.file,
    prices: prices.file,
    items: articles.file,
    mapping: editor.mapping,
    ...state.bomOptions,
  };
  view.run(async (signal) => {
    const answer = await callApi("audit-bom", request, signal);
    showAudit(answer);
    editor.showQuestions(answer.questions);
  }, DEBOUNCE_MS);
}

function showAudit(answer) {
  const formatItem = (bomName, item) => (answer.boms.length > 1 ? `${bomName}, ${item}` : item);
  const items = answer.boms.flatMap(({ name, items, pairs }) => {
    const drivesByRow = new Map(pairs.map((pair) => [pair.gearbox_row, answer.drives[pair.drive]]));
    return items.map((item) => ({
      ...item,
      drive: drivesByRow.get(item.row),
      label: formatItem(name, item.position || item.number || `row ${item.row}`),
    }));
  });
  const verdicts = answer.boms.flatMap(({ pairs }) =>
    pairs.map((pair) => getEnumWord(answer.drives[pair.drive].candidate.verdict)),
  );
  const tally = WORST_FIRST.filter((word) => verdicts.includes(word)).map(
    (word) => `${verdicts.filter((each) => each === word).length} ${word}`,
  );
  const getSeverityRank = (item) => WORST_FIRST.indexOf(getEnumWord(item.verdict ?? ""));
  const gearboxes = items
    .filter((item) => item.kind === "BOM_KIND_GEARBOX" && getSeverityRank(item) >= 0)
    .toSorted((left, right) => getSeverityRank(left) - getSeverityRank(right));
  const getItemCells = (item) => [
    item.label,
    formatPieces(item.total_quantity),
    [item.code ? renderCode(item.code) : item.description || item.number, renderNote(item.finding)],
  ];
  const buttons = answer.files.map(({ name, content }) =>
    renderButton(`Download ${name}`, () => downloadFile(name, fromBase64(content)), { class: "primary" }),
  );
  const notes = [
    renderList("", answer.assumptions),
    renderList("Price codes that match nothing", answer.unmatched_price_codes),
  ];
  view.show(
    verdicts.length
      ? `${formatCount(verdicts.length, "drive")}: ${tally.join(", ")}`
      : "No gearbox of the catalog is in these rows",
    renderCard("", createElement("p", {}, formatSummary(answer, items.length)), renderActions(buttons)),
    renderListing("Gearboxes", ["Item", ">Qty", "Code and finding", "Verdict"], gearboxes, (item) => [
      ...getItemCells(item),
      renderVerdict(item.verdict),
    ]),
    renderListing(
      "Changes",
      ["Item", ">Qty", "Old code", "New code and reason", "Verdict", ">Saving"],
      answer.changes,
      (change) => [
        formatItem(change.bom, change.item),
        formatPieces(change.quantity),
        renderCode(change.old_code),
        [renderCode(change.new_code || "not needed"), renderNote(change.reason)],
        renderVerdict(change.verdict),
        formatMoney(change.saving),
      ],
    ),
    renderListing(
      "Not in the catalog",
      ["Item", ">Qty", "Description"],
      items.filter(({ kind }) => kind === "BOM_KIND_UNKNOWN").map((item) => ({ ...item, code: "" })),
      getItemCells,
    ),
    renderListing(
      "Not checked",
      ["Item", ">Qty", "Code and finding"],
      items.filter((item) => item.code && getSeverityRank(item) < 0),
      getItemCells,
    ),
    // A second source's differences are against the installed gearbox, also if a proposal replaces that.
    renderListing(
      "Second sources",
      ["Item", "Compared with", "Code and what differs", "Verdict"],
      items.filter(({ drive }) => drive?.second_source),
      ({ label, drive }) => [
        label,
        renderCode(drive.order_code),
        [renderCode(drive.second_source.replacement.candidate.order_code), renderNote(drive.second_source.reason)],
        renderVerdict(drive.second_source.verdict),
      ],
    ),
    notes.some(Boolean) && renderCard("Notes", notes),
  );
}

function formatSummary({ changes, distinct_gearboxes, distinct_gearboxes_proposed, saving, currency }, rowCount) {
  const proposal = changes.length
    ? `, and ${distinct_gearboxes_proposed} after ${formatCount(changes.length, "change")}`
    : "";
  const countText = `${formatCount(rowCount, "row")}. Distinct gearboxes: ${distinct_gearboxes}${proposal}.`;
  const pricedChanges = changes.filter((change) => change.saving != null);
  if (!pricedChanges.length) return countText;
  const amount = saving ?? pricedChanges.reduce((sum, change) => sum + change.saving, 0);
  return `${countText} ${saving == null ? "The priced part" : "That"} ${amount < 0 ? "costs an extra" : "saves"} ${formatMoney(Math.abs(amount), currency)}.`;
}

function renderListing(title, headings, entries, getCells) {
  const remainder =
    entries.length > MAX_ROW_COUNT &&
    renderNote(`The download has ${formatPieces(entries.length - MAX_ROW_COUNT)} more.`);
  return (
    entries.length > 0 &&
    renderCard(title, renderTable(headings, entries.slice(0, MAX_ROW_COUNT).map(getCells)), remainder)
  );
}

getElement("bom-form").append(
  ...[bills, loads, prices, articles].map(({ element }) => element),
  optionsElement,
  editor.element,
);
view.problems.after(editor.questionsElement);
subscribe(update);
