// The entry point: tab navigation, the unit switch and the link.

import { loadCatalog } from "./axis.js";
import "./bom.js";
import { copyToClipboard, createElement, getElement, showToast } from "./dom.js";
import "./installed.js";
import "./machine.js";
import { TABLE_FIELDS } from "./metadata.js";
import { buildFragment, commit, restoreState, state, subscribe } from "./state.js";

const TAB_NAMES = ["axis", "installed", "machine", "bom"];

function openTab(name) {
  state.tab = name;
  commit();
  getElement(`${name}-tab`).focus();
}

for (const [index, name] of TAB_NAMES.entries()) {
  getElement(`${name}-tab`).addEventListener("click", () => openTab(name));
  getElement(`${name}-tab`).addEventListener("keydown", (event) => {
    const nextIndex = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (nextIndex === undefined) return;
    event.preventDefault();
    openTab(TAB_NAMES.at(nextIndex % TAB_NAMES.length));
  });
  getElement(`${name}-form`).addEventListener("submit", (event) => event.preventDefault());
}

subscribe(() => {
  for (const name of TAB_NAMES) {
    const isOpen = name === state.tab;
    getElement(`${name}-tab`).setAttribute("aria-selected", isOpen);
    getElement(`${name}-tab`).tabIndex = isOpen ? 0 : -1;
    getElement(name).hidden = !isOpen;
  }
  getElement("units").value = state.units;
});

getElement("units").addEventListener("change", ({ target }) => {
  state.units = target.value;
  commit();
});
getElement("share").addEventListener("click", () => {
  const fragment = buildFragment();
  if (fragment) copyToClipboard(new URL(fragment, location.href).href, "Link");
  else showToast("The inputs are too long for a link. Share the trace, the machine's file or the report.");
});
for (const id of ["skip", "summary-bar"]) {
  getElement(id).addEventListener("click", () => {
    getElement("results").focus({ preventScroll: true });
    getElement("factors").parentElement.scrollIntoView();
  });
}

for (const [table, names] of Object.entries(TABLE_FIELDS)) {
  const options = names.map((value) => createElement("option", { value }));
  document.body.append(createElement("datalist", { id: `${table}-fields` }, options));
}

restoreState();
await loadCatalog();
