// Assigns each field of a SelectRequest to a section of the form, by its position in the metadata.

import { findField, findLoad, listLeaves, listMembers } from "./metadata.js";
import { getField } from "./request.js";

const ROTARY_LOADS = ["rotary_table", "swinging_arm", "slider_crank"];
const ROTARY_UNITS = ["°", "rpm"];
const LINEAR_UNITS = ["mm", "m/s", "m/s²"];
const MOTOR_PATHS = ["axis.motor", "axis.motor_filter", "axis.motors"];
const LOAD_INERTIA_PATH = "axis.load_inertia_kgm2"; // the other loads have their own inertia fields

const sortUsualFirst = (fields) => fields.toSorted((left, right) => right.is_usual - left.is_usual);
const isSingleGroup = (field) => field.type === "group" && !field.is_list;

/** All mechanisms share the model of a move, so omit the move's fields that `load` cannot use, unless they are set. */
function isApplicable(request, load, field) {
  if (!field.path.startsWith(`${load.path}.move.`) || getField(request, field.path) != null) return true;
  if (request.axis[load.name].motion?.length > 0) return false;
  if (field.unit === "N") return Boolean(findField("select", `${load.path}.${field.name}`));
  return !(ROTARY_LOADS.includes(load.name) ? LINEAR_UNITS : ROTARY_UNITS).includes(field.unit);
}

/** Return the fields of each part of the form for `request`. */
export function buildLayout(request) {
  const load = findLoad(request);
  const loadFields = load ? listLeaves("select", load.path).filter((field) => isApplicable(request, load, field)) : [];
  const isInFront = (field) => field.is_usual || field.path === "axis.cycle.segments";
  const members = listMembers("select", "axis").filter((field) => !field.is_load && !MOTOR_PATHS.includes(field.path));
  const frontPaths = ["cycle", "steady"].includes(load?.name) ? [LOAD_INERTIA_PATH] : [];
  const requestMembers = listMembers("select", "").filter(({ name }) => !["axis", "explain"].includes(name)); // the page needs `explain`
  const toSection = ({ label, path }) => ({ title: label, fields: sortUsualFirst(listLeaves("select", path)) });
  const choosesMotor = request.axis.motor_filter || request.axis.motors;
  return {
    name: members.filter(({ name }) => name === "name"),
    usualLoad: [...loadFields.filter(isInFront), ...members.filter(({ path }) => frontPaths.includes(path))],
    otherLoad: loadFields.filter((field) => !isInFront(field)),
    motor: choosesMotor
      ? [...listLeaves("select", "axis.motor_filter"), findField("select", "axis.motors")]
      : sortUsualFirst(listLeaves("select", "axis.motor")),
    sections: [
      ...members
        .filter(isSingleGroup)
        .map(toSection)
        .toSorted((left, right) => right.fields.length - left.fields.length),
      {
        title: "Conditions",
        fields: sortUsualFirst(
          members.filter((field) => !isSingleGroup(field) && !["axis.name", ...frontPaths].includes(field.path)),
        ),
      },
      { title: "Ranking and ordering", fields: requestMembers.filter((field) => !isSingleGroup(field)) },
      ...requestMembers.filter(isSingleGroup).map(toSection),
    ],
  };
}
