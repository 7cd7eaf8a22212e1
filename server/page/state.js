// The page's one state. It drives the forms, the link and the browser's history. Uploaded files are not part of it.

import { showToast } from "./dom.js";
import { EXAMPLE_REQUEST } from "./examples.js";
import { isGroup, parseJson } from "./request.js";

const MAX_LINK_LENGTH = 1_000_000; // browsers refuse a URL of twice this length

const createDefaultState = () => ({
  tab: "axis",
  units: "metric",
  request: structuredClone(EXAMPLE_REQUEST),
  selectedKey: "",
  comparedKeys: [],
  secondObjective: "stiffness",
  traceNotes: [],
  installed: {},
  machine: { axes: [] },
  machineTraces: [], // the {name, notes} of the machine's axes that were read from a trace
  curvePoint: null, // {partCount, inputHash}
  bomOptions: {},
});

/** @type {any} */
export const state = createDefaultState();
const listeners = [];
const pendingInputs = new Map();
let lastEditedPath;

/** Call `listener(editedPath)` after each change. With an `editedPath`, the form already shows the change. */
export const subscribe = (listener) => listeners.push(listener);

/** Record a change of `state`. Consecutive edits of the control at `editedPath` share one history entry. */
export function commit(editedPath) {
  const method = editedPath && editedPath === lastEditedPath ? "replaceState" : "pushState";
  lastEditedPath = editedPath;
  for (const listener of listeners) listener(editedPath);
  history[method](state, "", buildFragment() ?? "#");
}

/** Record that `source` has an input for the axis that is not in `state` yet. A `note` of null ends that. */
export function setPendingInput(source, note) {
  if (note) pendingInputs.set(source, note);
  else if (!pendingInputs.delete(source)) return;
  for (const listener of listeners) listener(source);
}

/** Return the note of an input that outdates the axis's results, or undefined. */
export const getPendingInput = () => pendingInputs.values().next().value;

const encodeJson = (value) => new TextEncoder().encode(JSON.stringify(value));
const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
export const fromBase64 = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
export const encodeJsonFile = (value) => toBase64(encodeJson(value));

/** Return the URL fragment that holds the state, or null if it is too long. Browsers do not send a fragment. */
export function buildFragment() {
  const { request, ...view } = state;
  const fragment = `#${new URLSearchParams({ request: encodeJsonFile(request), view: encodeJsonFile(view) })}`;
  return fragment.length < MAX_LINK_LENGTH ? fragment : null;
}

/** Return the state in the URL's fragment, or null if it has none. Throw if it is malformed. */
function parseFragment() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  if (!parameters.has("request")) return null;
  const decode = (name) => parseJson(new TextDecoder().decode(fromBase64(parameters.get(name))));
  const parsed = { ...createDefaultState(), ...(parameters.has("view") && decode("view")), request: decode("request") };
  const lists = [parsed.comparedKeys, parsed.traceNotes, parsed.machine.axes, parsed.machineTraces];
  const groups = [parsed.request.axis, parsed.installed, parsed.bomOptions, ...parsed.machine.axes];
  if (!groups.every(isGroup) || !lists.every(Array.isArray)) throw new TypeError("malformed state");
  return parsed;
}

/** Load the state of the current history entry, else that of the link. */
export function restoreState() {
  try {
    Object.assign(state, structuredClone(history.state) ?? parseFragment());
  } catch {
    showToast("The link is incomplete, so it was not opened.");
  }
  lastEditedPath = undefined;
  for (const listener of listeners) listener();
  history.replaceState(state, "", buildFragment() ?? "#");
}

window.addEventListener("popstate", restoreState);
