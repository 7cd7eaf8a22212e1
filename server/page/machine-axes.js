// Copies an axis, its selected candidate and its request's settings between the axis tab and the machine.

import { formatCount, showToast } from "./dom.js";
import { findField } from "./metadata.js";
import { getSharedFields, isEqual, pinMotor, setField } from "./request.js";
import { commit, state } from "./state.js";

const SETTING_NAMES = [...Object.keys(getSharedFields(state.request)), "approved_only", "guidelines"];

const toList = (value) => [value ?? []].flat();
export const findAxis = (name) => state.machine.axes.find((axis) => name && axis.name === name);
export const getPinnedCode = (name) => toList(state.machine.pins).find((pin) => pin.axis_name === name)?.order_code;

/** Set the pin and the trace notes of the machine's axis `name`. Without `orderCode`, the axis is not pinned. */
function setAxisAttributes(name, orderCode, traceNotes = []) {
  const otherPins = toList(state.machine.pins).filter((pin) => pin.axis_name !== name);
  setField(state.machine, "pins", orderCode ? [...otherPins, { axis_name: name, order_code: orderCode }] : otherPins);
  state.machineTraces = state.machineTraces.filter((trace) => trace.name !== name);
  if (traceNotes.length) state.machineTraces.push({ name, notes: traceNotes });
}

/** Return the machine's settings with those of `request`. They apply to all axes, so the stricter value wins. */
function mergeSettings(request) {
  const { machine } = state;
  const isOnlyAxis = machine.axes.every(({ name }) => name === request.axis.name);
  const [preferred, fallback] = isOnlyAxis ? [request, machine] : [machine, request];
  return {
    ...Object.fromEntries(SETTING_NAMES.map((name) => [name, preferred[name] ?? fallback[name]])),
    excluded_codes: [...new Set([...toList(machine.excluded_codes), ...toList(request.excluded_codes)])],
    accept_unrated: toList(request.accept_unrated).filter(
      (rule) => isOnlyAxis || toList(machine.accept_unrated).includes(rule),
    ),
  };
}

function createAxisName() {
  let number = state.machine.axes.length + 1;
  while (findAxis(`axis ${number}`)) number += 1;
  return `axis ${number}`;
}

/** Add the current axis to the machine, in place of one with the same name. Pin `candidate`, if it is given. */
export function addToMachine(candidate, traceNotes) {
  const { request, machine } = state;
  request.axis.name ||= createAxisName();
  const { name } = request.axis;
  const index = machine.axes.indexOf(findAxis(name));
  const axis = structuredClone(candidate ? pinMotor(request.axis, candidate) : request.axis);
  machine.axes.splice(index < 0 ? machine.axes.length : index, 1, axis);
  setAxisAttributes(name, candidate?.order_code, traceNotes);
  if (!candidate) state.selectedKey = "";
  const previous = { ...machine };
  for (const [path, value] of Object.entries(mergeSettings(request))) setField(machine, path, structuredClone(value));
  const conflicts = [...SETTING_NAMES, "objectives"]
    .filter((path) => path !== "excluded_codes" && (request[path] ?? (!machine[path] && previous[path])))
    .filter((path) => !isEqual(request[path], machine[path]) || (!machine[path] && previous[path]))
    .map((path) => findField("select", path).label);
  const sentences = [
    `The machine has ${formatCount(machine.axes.length, "axis", "axes")}.`,
    candidate && `${name} is pinned to ${candidate.order_code}.`,
    conflicts.length > 0 && `Check the machine's settings, which apply to all axes: ${conflicts.join(", ")}.`,
  ];
  showToast(sentences.filter(Boolean).join(" "));
  commit();
}

/** Open the machine's `axis` in the axis tab, with the machine's settings. */
export function editAxis(axis) {
  state.tab = "axis";
  state.request.axis = structuredClone(axis);
  for (const name of SETTING_NAMES) setField(state.request, name, structuredClone(state.machine[name]));
  state.selectedKey = getPinnedCode(axis.name) ?? "";
  state.traceNotes = state.machineTraces.find(({ name }) => name === axis.name)?.notes ?? [];
  commit();
}

export function removeAxis(index) {
  const [{ name }] = state.machine.axes.splice(index, 1);
  setAxisAttributes(name);
  commit();
}

/** Return whether the axis tab holds an axis of the machine, with changes that the machine does not have. */
export function hasUnappliedChanges() {
  const { request, machine, selectedKey } = state;
  const axis = findAxis(request.axis.name);
  if (!axis) return false;
  const pinnedCode = getPinnedCode(axis.name);
  const editedAxis = pinnedCode ? pinMotor(request.axis, { motor: axis.motor?.designation }) : request.axis;
  return (
    !(isEqual(axis, request.axis) || isEqual(axis, editedAxis)) ||
    Boolean(selectedKey && !`${selectedKey} `.startsWith(`${pinnedCode} `)) ||
    Boolean(request.approved_only && !machine.approved_only) ||
    toList(request.excluded_codes).some((code) => !toList(machine.excluded_codes).includes(code))
  );
}
