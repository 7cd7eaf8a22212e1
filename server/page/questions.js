// The table reader's questions as controls, and the TableMapping that answers them.

import { renderControls } from "./controls.js";
import {
  createElement,
  downloadFile,
  formatIdentifier,
  renderButton,
  renderNote,
  replaceContent,
  showToast,
} from "./dom.js";
import { LABELS } from "./messages.js";
import { TABLE_FIELDS } from "./metadata.js";
import { isEqual, isGroup, parseJson } from "./request.js";
import { renderFileInput } from "./uploads.js";

const PLACEHOLDER_LABELS = { FIELD: "Field", UNIT: "Unit", HEADING: "Column heading", VALUE: "Value" };
const PLACEHOLDER = /\b(FIELD|UNIT|HEADING|VALUE)\b/g;
const LIST_NAMES = ["columns", "values", "keep", "skip"];
const UNREAD_COLUMN_CODES = ["unknown_column", "unread_load_column"];
const DECIMAL_MARKS = { point: ".", comma: "," };
const SETTING_FIELDS = [
  { path: "sheet", type: "text", label: LABELS["mapping.sheet"] },
  {
    path: "decimal_mark",
    type: "choice",
    choices: Object.values(DECIMAL_MARKS),
    label: LABELS["mapping.decimal_mark"],
  },
  { path: "encoding", type: "text", label: LABELS["mapping.encoding"] },
];

const ignoredHeadings = new Set(); // the headings for which `keep` means that the column is not read

const createMapping = () => ({ columns: [], values: [], keep: [], skip: [] });
const removeUnit = (field) => field.replace(/\s*\[.*\]$/, "");
const formatField = (field) => formatIdentifier(field).replaceAll(".", ": ");
const DESCRIBE_ENTRY = {
  columns: ({ field, heading }) => `${LABELS["mapping.columns"]} ${formatField(field)}: ${heading}`,
  values: ({ field, value }) => `${LABELS["mapping.values"]}: ${formatField(field)} = ${value}`,
  keep: (text) => `${ignoredHeadings.has(text) ? "Ignore the column" : LABELS["mapping.keep"]}: ${text}`,
  skip: (text) => `${LABELS["mapping.skip"]}: ${text}`,
};

function describeAnswer(answer) {
  const entries = LIST_NAMES.flatMap((name) => answer[name].map(DESCRIBE_ENTRY[name]));
  const settings = SETTING_FIELDS.filter(({ path }) => answer[path]).map(
    ({ path, label }) => `${label}: ${answer[path]}`,
  );
  return [...entries, ...settings]
    .join("; ")
    .replace(PLACEHOLDER, (name) => `(${PLACEHOLDER_LABELS[name].toLowerCase()})`);
}

/** Return `answer` with each placeholder replaced by `getText(placeholder)`. The table's own texts are not searched. */
function fillPlaceholders(answer, getText) {
  const fillWhole = (text, name) => (text === name ? getText(name) : text);
  const fillField = (field) => field.replace(PLACEHOLDER, getText);
  return {
    ...answer,
    columns: answer.columns.map(({ field, heading }) => ({
      field: fillField(field),
      heading: fillWhole(heading, "HEADING"),
    })),
    values: answer.values.map(({ field, value }) => ({ field: fillField(field), value: fillWhole(value, "VALUE") })),
  };
}

function formatLocation({ file, sheet, row, column, heading }) {
  return [file, sheet && `sheet ${sheet}`, row && `row ${row}`, column && `column ${column}`, heading && `“${heading}”`]
    .filter(Boolean)
    .join(", ");
}

/** Return the id of the datalist with the fields that `answer` can name. A field may start with its table's name. */
function getFieldListId(answer, defaultTable) {
  const { field } = [...answer.columns, ...answer.values].find((entry) => entry.field.includes("FIELD"));
  const table = field.split(".")[0];
  return `${Object.hasOwn(TABLE_FIELDS, table) ? table : defaultTable}-fields`;
}

/** Return the question's element, and a function that returns the chosen answer. */
function renderQuestion(question, defaultTable) {
  if (UNREAD_COLUMN_CODES.includes(question.code))
    for (const heading of question.answers.flatMap(({ keep }) => keep)) ignoredHeadings.add(heading);
  const inputs = createElement("div", { class: "fields" });
  const texts = {};
  const onchange = () => {
    const names = new Set();
    const answer = question.answers[select.value];
    if (answer) fillPlaceholders(answer, (name) => names.add(name) && name);
    const renderInput = (name) => {
      const oninput = ({ target }) => Object.assign(texts, { [name]: target.value.trim() });
      const input = createElement("input", {
        required: true,
        pattern: ".*\\S.*",
        value: texts[name],
        list: name === "FIELD" && getFieldListId(answer, defaultTable),
        oninput,
      });
      return createElement("label", {}, PLACEHOLDER_LABELS[name], input);
    };
    replaceContent(inputs, [...names].map(renderInput));
  };
  // No answer is preselected: accepting a column unread can turn a confirm into an approval.
  const options = question.answers.map((answer, index) =>
    createElement("option", { value: index }, describeAnswer(answer)),
  );
  const select = createElement("select", { onchange }, createElement("option", { value: "" }, "Choose…"), options);
  const element = createElement(
    "fieldset",
    { class: "question" },
    createElement("legend", {}, formatLocation(question.location)),
    createElement("p", {}, question.message),
    renderNote(question.sample && `Sample: ${question.sample}`),
    options.length
      ? [createElement("label", {}, "Answer", select), inputs]
      : renderNote("Edit the file, and choose it again."),
  );
  return {
    element,
    getAnswer: () => select.value !== "" && fillPlaceholders(question.answers[select.value], (name) => texts[name]),
  };
}

/** Holds the mapping of one call's files. `questionsElement` shows the open questions, `element` the mapping. */
export class MappingEditor {
  /** @type {any} */
  mapping = createMapping();
  element = createElement("div", { class: "wide mapping" });
  questionsElement = createElement("div", { class: "wide questions" });
  #loadedMapping;
  #questions = [];

  /** `table` is the key in TABLE_FIELDS of the call's main table. */
  constructor(table, onChange) {
    this.table = table;
    this.onChange = onChange;
    this.#render();
  }

  /** Forget the answers, since they apply to every file of the call. With `keepsLoaded`, a saved mapping stays. */
  clear({ keepsLoaded }) {
    if (!keepsLoaded) this.#loadedMapping = undefined;
    const mapping = structuredClone(this.#loadedMapping) ?? createMapping();
    if (!isEqual(mapping, this.mapping)) showToast("The files changed, so the answers were cleared.");
    this.mapping = mapping;
    this.#render();
    this.showQuestions([]);
  }

  showQuestions(questions) {
    if (isEqual(questions, this.#questions)) return; // keeps an answer that is being typed
    this.#questions = questions;
    const rendered = questions.map((question) => renderQuestion(question, this.table));
    const applyAnswers = () => {
      if (![...this.questionsElement.querySelectorAll("input")].every((input) => input.reportValidity())) return;
      for (const answer of rendered.map(({ getAnswer }) => getAnswer()).filter(Boolean)) this.#merge(answer);
      this.#notify();
    };
    const explanation = questions.some(({ blocking }) => blocking)
      ? "There is no result until these are answered."
      : "These hold their rows at confirm.";
    const content = [
      createElement("h3", {}, "Questions about the files"),
      renderNote(explanation),
      rendered.map(({ element }) => element),
      renderButton("Apply the answers", applyAnswers, { class: "primary" }),
    ];
    replaceContent(this.questionsElement, questions.length > 0 && content);
  }

  #merge(answer) {
    const { mapping } = this;
    const isReplaced = (entry, additions) =>
      additions.some(
        (addition) =>
          removeUnit(addition.field) === removeUnit(entry.field) ||
          (entry.heading && addition.heading === entry.heading),
      );
    for (const name of ["columns", "values"])
      mapping[name] = [...mapping[name].filter((entry) => !isReplaced(entry, answer[name])), ...answer[name]];
    for (const name of ["keep", "skip"]) mapping[name] = [...new Set([...mapping[name], ...answer[name]])];
    for (const { path } of SETTING_FIELDS) mapping[path] = answer[path] || mapping[path];
  }

  #notify() {
    this.#render();
    this.onChange();
  }

  #render() {
    const { mapping } = this;
    const chips = LIST_NAMES.flatMap((name) =>
      mapping[name].map((entry, index) => {
        const removeEntry = () => {
          mapping[name].splice(index, 1);
          this.#notify();
        };
        return renderButton(`${DESCRIBE_ENTRY[name](entry)} ✕`, removeEntry, {
          class: "chip",
          "aria-label": `Remove ${DESCRIBE_ENTRY[name](entry)}`,
        });
      }),
    );
    const settings = renderControls({ request: mapping, onChange: () => this.onChange() }, SETTING_FIELDS);
    const fileInput = renderFileInput("Use a saved mapping", { accept: ".yaml,.json" }, async ([file]) =>
      this.#load(await file.text()),
    );
    const content = createElement(
      "div",
      { class: "fields" },
      settings,
      fileInput,
      renderButton("Download the mapping", () => downloadFile("mapping.yaml", this.#serialize()), { class: "wide" }),
    );
    replaceContent(
      this.element,
      createElement("div", { class: "chips" }, chips),
      createElement("details", {}, createElement("summary", {}, "Mapping"), content),
    );
  }

  /** Return the mapping in the format of the command's saved mappings. JSON is valid YAML. */
  #serialize() {
    const { columns, values, keep, skip, sheet, decimal_mark, encoding } = this.mapping;
    const map = Object.fromEntries(columns.map(({ field, heading }) => [field, heading]));
    const set = Object.fromEntries(values.map(({ field, value }) => [field, value]));
    const decimal = Object.keys(DECIMAL_MARKS).find((name) => DECIMAL_MARKS[name] === decimal_mark);
    return JSON.stringify({ map, set, keep, skip, sheet, decimal, encoding }, null, 2);
  }

  #load(text) {
    const saved = text.trimStart().startsWith("{") && parseJson(text);
    if (!isGroup(saved?.map)) throw new Error("it is not a mapping that was downloaded from this page.");
    this.mapping = {
      columns: Object.entries(saved.map).map(([field, heading]) => ({ field, heading })),
      values: Object.entries(saved.set ?? {}).map(([field, value]) => ({ field, value: String(value) })),
      keep: [...(saved.keep ?? [])],
      skip: [...(saved.skip ?? [])],
      ...{ sheet: saved.sheet, decimal_mark: DECIMAL_MARKS[saved.decimal], encoding: saved.encoding },
    };
    this.#loadedMapping = structuredClone(this.mapping);
    this.#notify();
  }
}
