// The remaining catalog choices. Infeasible values are disabled and show their reason.

import { createElement, formatIdentifier, getEnumWord } from "./dom.js";
import { getField, getSharedFields, setField } from "./request.js";
import { formatNumber, formatQuantity } from "./units.js";

const REQUIREMENTS_PREFIX = "axis.requirements.";
const TITLES = {
  maker: "Maker",
  layout: "Layout",
  output_style: "Output",
  series: "Series",
  size: "Size",
  ratio: "Ratio",
  backlash_class: "Backlash",
  output_shaft: "Output shaft",
  adapter: "Adapter kit",
};
const ENUMS = ["layout", "output_style", "output_shaft"];
const MAX_IMPOSSIBLE_VALUES = 24; // if a field has more impossible values, they are hidden
const UNITS = { mass_kg: "kg", backlash_arcmin: "arcmin", stiffness_nm_per_arcmin: "Nm/arcmin" };
const CHOICE_PATHS = {
  maker: `${REQUIREMENTS_PREFIX}makers`,
  layout: `${REQUIREMENTS_PREFIX}layout`,
  output_style: `${REQUIREMENTS_PREFIX}output_style`,
  series: `${REQUIREMENTS_PREFIX}series`,
  size: `${REQUIREMENTS_PREFIX}sizes`,
  backlash_class: `${REQUIREMENTS_PREFIX}backlash_class`,
  output_shaft: `${REQUIREMENTS_PREFIX}output_shaft`,
  adapter: `${REQUIREMENTS_PREFIX}adapter_code`,
};

/** A choice is a requirement that names one value. */
function getChosenValues(request, field) {
  if (field !== "ratio") return [getField(request, CHOICE_PATHS[field]) ?? []].flat().map(String);
  const ratio = getField(request, `${REQUIREMENTS_PREFIX}min_ratio`);
  return ratio != null && ratio === getField(request, `${REQUIREMENTS_PREFIX}max_ratio`) ? [String(ratio)] : [];
}

function setChosenValues(request, field, values) {
  if (field === "ratio")
    for (const bound of ["min_ratio", "max_ratio"])
      setField(request, REQUIREMENTS_PREFIX + bound, values.length ? Number(values[0]) : null);
  else setField(request, CHOICE_PATHS[field], ["maker", "series", "size"].includes(field) ? values : values[0]);
}

/** Convert a SelectRequest to a ListOptionsRequest. `ratios` are the catalog's, as far as they are known. */
export function buildOptionsRequest(request, ratios) {
  const result = {
    ...getSharedFields(request),
    axis: structuredClone(request.axis),
    approved_only: request.approved_only,
    choices: {},
  };
  for (const field of Object.keys(TITLES)) {
    const values = getChosenValues(request, field);
    if (values.length !== 1 || (field === "ratio" && !ratios.includes(Number(values[0])))) continue;
    result.choices[field] = values[0];
    setChosenValues(result, field, []);
  }
  return result;
}

export function renderOptions(request, answer, onChange) {
  const ranges = answer.ranges
    .map(({ field, min, max }) => `${formatNumber(min, UNITS[field])} to ${formatQuantity(max, UNITS[field])}`)
    .join(", ");
  const hint = `${ranges && `Remaining: ${ranges}. `}A struck-out value is not feasible; point at it or tab to it to see why.`;
  const reason = createElement("p", { id: "reason", class: "soft", role: "status" }, hint);
  const fields = Object.keys(TITLES).map((name) => answer.fields.find(({ field }) => field === name));
  const facets = fields
    .filter((each) => each?.values.length)
    .map(({ field, values }) => {
      const chosen = getChosenValues(request, field);
      const impossibleValues = values.filter(
        ({ value, state }) => getEnumWord(state) === "impossible" && !chosen.includes(value),
      );
      const hiddenValues = new Set(impossibleValues.length > MAX_IMPOSSIBLE_VALUES ? impossibleValues : []);
      const chips = values
        .filter((each) => !hiddenValues.has(each))
        .map(({ value, count, message }) => {
          const isChosen = chosen.includes(value);
          const label = ENUMS.includes(field) ? formatIdentifier(value.slice(field.length + 1).toLowerCase()) : value;
          const showReason = () => reason.replaceChildren(count ? hint : `${label}: ${message}`);
          const onclick = () => {
            if (!count && !isChosen) return showReason();
            setChosenValues(request, field, isChosen ? chosen.filter((each) => each !== value) : [value]);
            onChange();
          };
          const states = {
            "aria-pressed": String(isChosen),
            "aria-disabled": String(!count && !isChosen),
            title: message || null,
          };
          const events = { onclick, onfocus: showReason, onmouseenter: showReason };
          return createElement(
            "button",
            { class: "chip", "data-key": `${field} ${value}`, ...states, ...events },
            label,
            count > 0 && createElement("small", {}, `(${count})`),
          );
        });
      return createElement(
        "div",
        { class: "facet", role: "group", "aria-label": TITLES[field] },
        createElement("span", { class: "soft" }, TITLES[field]),
        createElement(
          "div",
          { class: "chips" },
          chips,
          hiddenValues.size > 0 &&
            createElement("span", { class: "soft" }, `${hiddenValues.size} more cannot carry this axis.`),
        ),
      );
    });
  return createElement(
    "section",
    { id: "options", class: "card" },
    createElement("h2", {}, "Narrow the choice"),
    reason,
    facets,
  );
}
