// The axis form.

import { renderControl, renderControls, renderFieldSection, renderSection } from "./controls.js";
import {
  createElement,
  formatIdentifier,
  getElement,
  renderButton,
  renderContent,
  renderList,
  replaceContent,
  showToast,
} from "./dom.js";
import { bindDraft } from "./drafts.js";
import { EXAMPLE_LOADS } from "./examples.js";
import { buildLayout } from "./layout.js";
import { LABELS } from "./messages.js";
import { findField, findLoad, LOADS } from "./metadata.js";
import { getField, listSetPaths, setField } from "./request.js";
import { commit, state } from "./state.js";
import { getTraceNotes, renderTraceSection } from "./trace.js";
import { formatQuantity, toDisplay } from "./units.js";

const LOAD_STATE_NAMES = [
  ...LOADS.map(({ name }) => name),
  "torque_factor",
  "speed_factor",
  "load_inertia_kgm2",
  "open_questions",
];
const DESIGNATION_PATH = "axis.motor.designation";
const MIN_FAMILY_NAME_LENGTH = 5;
const loadDrafts = {}; // the {fields, traceNotes} of the loads that are not selected
let motorDraft; // the value of axis.motor while the motor is chosen
let libraryMotors = [];

/** Offer `motors`, the entries of ListMotors, in the search box. */
export function setLibraryMotors(motors) {
  libraryMotors = motors;
  const describeMotor = ({ maker, motor }) =>
    [
      maker,
      motor.rated_torque_nm && formatQuantity(motor.rated_torque_nm, "Nm"),
      motor.rated_speed_rpm && `${motor.rated_speed_rpm} rpm`,
    ]
      .filter(Boolean)
      .join(", ");
  replaceContent(
    getElement("motor-names"),
    motors.map((entry) => createElement("option", { value: entry.motor.designation, label: describeMotor(entry) })),
  );
  replaceContent(
    getElement("motor-makers"),
    [...new Set(motors.map(({ maker }) => maker))].sort().map((value) => createElement("option", { value })),
  );
}

export function showForm() {
  const { request } = state;
  const binding = { request, kind: "select", onChange: commit };
  const layout = buildLayout(request);
  const nameControls = renderControls(binding, layout.name);
  renderContent(getElement("axis-form"), () => [
    createElement(
      "div",
      { class: "fields" },
      nameControls,
      renderLoadPicker(request),
      renderControls(binding, layout.usualLoad),
    ),
    renderList("From a trace", getTraceNotes()),
    renderFieldsWithoutControl(request, layout),
    renderFieldSection(binding, "More about the load", layout.otherLoad),
    renderTraceSection(),
    renderMotorSections(binding, layout.motor),
    layout.sections.map(({ title, fields }) => renderFieldSection(binding, title, fields)),
  ]);
}

function renderLoadPicker(request) {
  const currentKind = findLoad(request)?.name;
  const onchange = ({ target: { value: newKind } }) => {
    const fields = Object.fromEntries(
      LOAD_STATE_NAMES.filter((name) => name in request.axis).map((name) => [name, request.axis[name]]),
    );
    loadDrafts[currentKind] = { fields, traceNotes: state.traceNotes };
    state.traceNotes = loadDrafts[newKind]?.traceNotes ?? [];
    for (const name of LOAD_STATE_NAMES) delete request.axis[name];
    Object.assign(
      request.axis,
      loadDrafts[newKind]?.fields ?? { [newKind]: structuredClone(EXAMPLE_LOADS[newKind] ?? {}) },
    );
    commit();
  };
  const options = LOADS.map(({ name, label, help }) =>
    createElement("option", { value: name, title: help, selected: name === currentKind }, label),
  );
  const select = createElement(
    "select",
    { id: "mechanism", "data-key": "mechanism", onchange },
    !currentKind && createElement("option", {}, "not given"),
    options,
  );
  return createElement("label", { class: "wide" }, "Mechanism", select);
}

function renderMotorSections(binding, fields) {
  const { axis } = binding.request;
  const choosesMotor = Boolean(axis.motor_filter || axis.motors);
  const onchange = () => {
    if (!choosesMotor) motorDraft = axis.motor;
    setField(axis, "motor", choosesMotor ? motorDraft : null);
    setField(axis, "motor_filter", choosesMotor ? null : {});
    delete axis.motors;
    commit();
  };
  const checkbox = createElement("input", { type: "checkbox", checked: choosesMotor, "data-key": "choose", onchange });
  const toggle = createElement("label", { class: "flag wide" }, checkbox, LABELS["axis.motor_filter"]);
  if (choosesMotor) {
    // With a filter, the library's motors would be offered beside the listed ones.
    const onChange = (editedPath) => {
      if (!Object.keys(axis.motor_filter ?? {}).length) setField(axis, "motor_filter", axis.motors ? null : {});
      commit(editedPath);
    };
    const controls = fields.map((field) =>
      renderControl({ ...binding, onChange }, field, { list: field.name === "maker" && "motor-makers" }),
    );
    return renderSection("Motor", true, toggle, controls);
  }
  const libraryMotor = libraryMotors.find(({ motor }) => motor.designation === axis.motor?.designation)?.motor;
  const dataFields = fields.filter(({ path }) => path !== DESIGNATION_PATH);
  const getPlaceholder = ({ name, type, unit }) =>
    type === "number" && libraryMotor?.[name] && toDisplay(libraryMotor[name], unit);
  const controls = dataFields.map((field) => renderControl(binding, field, { placeholder: getPlaceholder(field) }));
  const hint = createElement(
    "p",
    { class: "soft wide" },
    "For a motor that the library lacks. Ratings typed here replace all of the library's.",
  );
  const isUsed = dataFields.some(({ path }) => getField(binding.request, path) != null);
  return [
    renderSection("Motor", false, renderMotorSearch(axis), toggle),
    renderSection("Motor data", isUsed, hint, controls),
  ];
}

function resemblesLibraryMotor(designation) {
  const normalize = (name) => name.toUpperCase().replace(/[^A-Z0-9]/g, "");
  const prefix = normalize(designation).slice(0, MIN_FAMILY_NAME_LENGTH);
  return prefix !== "" && libraryMotors.some(({ motor }) => normalize(motor.designation).startsWith(prefix));
}

/** The only control of the designation. Typed data stays with a custom name, but must not override a library motor. */
function renderMotorSearch(axis) {
  const setDesignation = (text) => {
    const designation = text.trim();
    if (designation === (axis.motor?.designation ?? "")) return;
    if (resemblesLibraryMotor(designation) && Object.keys(axis.motor ?? {}).some((name) => name !== "designation")) {
      delete axis.motor;
      showToast("The typed motor data was removed. Back restores it.");
    }
    setField(state.request, DESIGNATION_PATH, designation);
    commit();
  };
  const attributes = {
    type: "search",
    list: "motor-names",
    autocomplete: "off",
    placeholder: "such as 1FK7042 or AM8052-0L11",
  };
  const input = createElement("input", {
    ...attributes,
    name: DESIGNATION_PATH,
    ...bindDraft("motor", axis.motor?.designation, setDesignation),
  });
  return createElement("label", { class: "wide" }, "Motor: order number or name", input);
}

/** A link may set fields that exclude each other, or unknown ones. Show them, so that no input is hidden. */
function renderFieldsWithoutControl(request, { sections, ...parts }) {
  const shownPaths = new Set(
    [...Object.values(parts), ...sections.map(({ fields }) => fields)].flat().map(({ path }) => path),
  );
  const chips = listSetPaths(request)
    .filter((path) => !shownPaths.has(path))
    .map((path) => {
      const label = findField("select", path)?.label ?? formatIdentifier(path);
      const removeField = () => {
        setField(request, path, null);
        commit();
      };
      return renderButton(`${label} ✕`, removeField, { class: "chip", "aria-label": `Remove ${label}` });
    });
  return chips.length > 0 && [createElement("h3", {}, "Also set"), createElement("div", { class: "chips" }, chips)];
}
