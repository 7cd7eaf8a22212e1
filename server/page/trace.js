// A drive's trace as the load. The server reduces it to segments; the state keeps those and notes on their origin.

import { callApi, describeError } from "./api.js";
import { renderControls, renderSection } from "./controls.js";
import { createElement, renderButton, renderList, replaceContent } from "./dom.js";
import { findField, findLoad, LOADS, listMembers } from "./metadata.js";
import { MappingEditor } from "./questions.js";
import { setField } from "./request.js";
import { commit, setPendingInput, state } from "./state.js";
import { Upload } from "./uploads.js";

// The other fields come from the file input, the mapping and the axis.
const OPTION_FIELDS = listMembers("trace", "")
  .filter(
    ({ type, name }) => !["group", "file"].includes(type) && !["mechanism", "decimal_mark", "encoding"].includes(name),
  )
  .toSorted((left, right) => Number(right.is_usual) - Number(left.is_usual));
const IS_MOTION_FIELD = { path: "is_motion", type: "boolean", label: "Use only its motion, for the load above" };
const NAMES_REPLACED_BY_MOTION = [
  "move",
  "moves",
  "travel_mm",
  "speed_m_s",
  "acceleration_time_s",
  "pause_s",
  "repeats",
  "cycle_time_s",
  "moves_per_minute",
];
const MAX_NOTE_COUNT = 50;

/** @type {any} */
const options = {};
const outcome = createElement("div", { id: "trace-outcome", class: "wide soft", role: "status" });
const editor = new MappingEditor("trace", readTrace);
const upload = new Upload("Trace file, CSV or XLSX", editor, readTrace);
let controller = new AbortController();

function acceptsMotion() {
  const load = findLoad(state.request);
  return Boolean(load && findField("select", `${load.path}.motion`));
}

/** Return the notes on the trace that the load comes from. Empty if the load is not recorded. */
export function getTraceNotes() {
  const load = state.request.axis[findLoad(state.request)?.name];
  return load?.traced || load?.motion?.length ? state.traceNotes : [];
}

export function renderTraceSection() {
  const controls = renderControls({ request: options, onChange: () => {} }, [
    ...(acceptsMotion() ? [IS_MOTION_FIELD] : []),
    ...OPTION_FIELDS,
  ]);
  const button = renderButton("Read it with these settings", readTrace, { class: "wide" });
  return renderSection(
    "From a drive's trace",
    false,
    upload.element,
    outcome,
    editor.questionsElement,
    controls,
    editor.element,
    button,
  );
}

/** Read the trace into a cycle, or into the motion of the current mechanism. */
async function readTrace() {
  controller.abort();
  controller = new AbortController();
  const [{ signal }, { file }, { is_motion, ...traceOptions }] = [controller, upload, options];
  replaceContent(outcome, file ? "Reading…" : "Choose a file first.");
  setPendingInput("trace", file && "Reading the trace…");
  if (!file) return;
  const mechanism = is_motion && acceptsMotion() ? findLoad(state.request).name : "";
  const { motor, output_stage } = state.request.axis;
  try {
    const answer = await callApi(
      "read-trace",
      { trace: file.content, ...traceOptions, mechanism, motor, output_stage, mapping: editor.mapping },
      signal,
    );
    const { axis } = state.request;
    if (mechanism) {
      for (const name of NAMES_REPLACED_BY_MOTION) delete axis[mechanism][name];
      axis[mechanism].motion = answer.motion;
    } else {
      for (const name of [...LOADS.map((load) => load.name), "torque_factor", "speed_factor"]) delete axis[name];
      axis.cycle = answer.cycle;
    }
    setField(axis, "open_questions", answer.open_questions);
    const settings = OPTION_FIELDS.filter(({ path }) => path in traceOptions).map(
      ({ path, label }) => `${label}: ${traceOptions[path]}.`,
    );
    state.traceNotes = [`The load is read from the trace ${file.name}.`, ...settings, ...answer.assumptions].slice(
      0,
      MAX_NOTE_COUNT,
    );
    replaceContent(outcome, "Read. Back restores the previous load.");
    editor.showQuestions(answer.questions);
    commit();
  } catch (error) {
    if (signal.aborted) return;
    const questions = error.questions ?? [];
    const problems = describeError(error).slice(questions.filter(({ blocking }) => blocking).length);
    editor.showQuestions(questions);
    replaceContent(
      outcome,
      createElement(
        "div",
        { role: "alert" },
        createElement("p", { class: "rejected" }, "Not read; the result is still for the load above."),
        renderList("", problems),
      ),
    );
  }
  setPendingInput("trace", null);
}
