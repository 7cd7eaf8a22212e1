// Reads and writes the fields of a request by their paths.

import { FIELDS } from "./metadata.js";

// An empty load or motor filter still has a meaning. Any other group is removed with its last field.
const isRemovedIfEmpty = (field) =>
  field.type === "group" && !field.is_list && !field.is_load && !["axis", "motor_filter"].includes(field.name);
const REMOVABLE_GROUPS = new Set(FIELDS.select.filter(isRemovedIfEmpty).map(({ name }) => name));

export const isGroup = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const splitPath = (path) => path.match(/[^.[\]]+/g);

export const getField = (request, path) => splitPath(path).reduce((node, step) => node?.[step], request);

/** Set the field at `path`. A `value` of null, undefined, "" or [] removes it. */
export function setField(request, path, value) {
  const [step, ...rest] = splitPath(path);
  if (rest.length) {
    if (typeof request[step] !== "object" || request[step] === null) request[step] = {};
    setField(request[step], rest.join("."), value);
    if (REMOVABLE_GROUPS.has(step) && !Object.keys(request[step]).length) delete request[step];
  } else if (value == null || value.length === 0) delete request[step];
  else request[step] = value;
}

/** Compare two JSON values, regardless of the order of their keys. */
export function isEqual(left, right) {
  if (!left || !right || typeof left !== "object" || typeof right !== "object") return left === right;
  return Object.keys({ ...left, ...right }).every((key) => isEqual(left[key], right[key]));
}

/** Return the paths of all fields that are set. A list counts as one field. */
export const listSetPaths = (node, prefix = "") =>
  Object.entries(node).flatMap(([name, value]) =>
    isGroup(value) ? listSetPaths(value, `${prefix}${name}.`) : [prefix + name],
  );

/** Return the fields of the SelectRequest `request` that every sizing call takes. */
export function getSharedFields({
  accept_unrated,
  price_list,
  excluded_codes,
  as_of_date,
  catalog_version,
  price_version,
}) {
  return { accept_unrated, price_list, excluded_codes, as_of_date, catalog_version, price_version };
}

/** Return `axis` with the motor of `candidate` in place of a choice of motors. */
export function pinMotor(axis, candidate) {
  const { motor_filter, motors, ...rest } = axis;
  if (!motor_filter && !motors) return axis;
  const listedMotor = motors?.find((motor) => motor.designation === candidate.motor);
  return { ...rest, motor: listedMotor ?? { designation: candidate.motor, supply_v: motor_filter?.supply_v } };
}

/** Parse JSON from a link or a file, without the keys that could alter prototypes. */
export const parseJson = (text) =>
  JSON.parse(text, (key, value) => (["__proto__", "constructor"].includes(key) ? undefined : value));
