// The requests' field metadata, which the server derives from its models.

/**
 * @typedef {object} Field
 * @property {string} path From the request. `[]` stands for the index of a list entry.
 * @property {string} type One of number, boolean, text, choice, group and file.
 * @property {string} label
 * @property {string} [name]
 * @property {string} [unit] The metric unit's symbol.
 * @property {string} [help]
 * @property {string[]} [choices]
 * @property {boolean} [is_list]
 * @property {boolean} [is_load]
 * @property {boolean} [is_usual]
 * @property {boolean} [is_on_by_default]
 */

const metadata = await (await fetch("fields.json")).json();
const addName = (field) => ({ ...field, name: field.path.split(".").at(-1) });

/** @type {Record<string, Field[]>} */
export const FIELDS = {
  select: metadata.SelectRequest.map(addName),
  trace: metadata.ReadTraceRequest.map(addName),
  machine: metadata.OptimizeMachineRequest.map(addName),
};
/** @type {Record<string, {symbol: string, scale: number, offset: number}>} */
export const US_UNITS = metadata.us_units;
const axisFields = FIELDS.select.filter(
  ({ path, type }) => path.startsWith("axis.") && !path.includes("[]") && type !== "group",
);
const axisLabels = [...new Set(axisFields.map(({ label }) => label))];
/** @type {Record<string, string[]>} The fields that a column can be mapped to, by the name of its table. */
export const TABLE_FIELDS = { axes: axisLabels, loads: axisLabels, ...metadata.table_fields };
export const LOADS = FIELDS.select.filter((field) => field.is_load);

const removeIndices = (path) => path.replace(/\[\d+\]/g, "[]");

export const findField = (requestKind, path) => FIELDS[requestKind].find((field) => field.path === removeIndices(path));
export const findLoad = (request) => LOADS.find(({ name }) => request.axis[name]);

/** Return the direct members of the group or list entry at `path`, with its indices. "" is the request itself. */
export function listMembers(requestKind, path) {
  const prefix = path && `${path}.`;
  return FIELDS[requestKind]
    .filter((field) => field.path === removeIndices(prefix) + field.name)
    .map((field) => ({ ...field, path: prefix + field.name }));
}

/** Like `listMembers`, with each nested group replaced by its members. A list is one field. */
export const listLeaves = (requestKind, path) =>
  listMembers(requestKind, path).flatMap((field) =>
    field.type === "group" && !field.is_list ? listLeaves(requestKind, field.path) : [field],
  );
