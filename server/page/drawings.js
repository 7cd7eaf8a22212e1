// A schematic of each mechanism, with its dimensions named by the labels of their controls.

import { createElement } from "./dom.js";
import { findField } from "./metadata.js";

const formatCircle = (x, y, radius) =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;

/** `dimensions` are [field, the dimension line's path, x and y of the centred label]. */
const DRAWINGS = {
  rack_and_pinion: {
    outline: `M20 78h260v10H20z M110 42h80v36h-80z ${formatCircle(150, 112, 24)}`,
    dimensions: [
      ["mass_kg", "", 150, 64],
      ["pinion_diameter_mm", "M126 112h48", 228, 116],
      ["move.distance_mm", "M90 28h120", 150, 20],
    ],
  },
  ball_screw: {
    outline:
      "M30 84h240v14H30z M110 42h80v36h-80z M138 78h24v26h-24z M44 98l8-14M64 98l8-14M84 98l8-14M200 98l8-14M220 98l8-14",
    dimensions: [
      ["mass_kg", "", 150, 64],
      ["lead_mm", "M52 76h20", 62, 68],
      ["screw_length_mm", "M30 120h240", 150, 136],
      ["screw_diameter_mm", "M256 84v14", 250, 74],
      ["move.distance_mm", "M90 28h120", 150, 20],
    ],
  },
  belt: {
    outline: `${formatCircle(54, 100, 22)} ${formatCircle(246, 100, 22)} M54 78h192M54 122h192 M110 42h80v36h-80z`,
    dimensions: [
      ["mass_kg", "", 150, 64],
      ["pulley_diameter_mm", "M32 100h44", 56, 140],
      ["move.distance_mm", "M90 28h120", 150, 20],
    ],
  },
  rotary_table: {
    outline: "M50 70h200v26H50z M143 96h14v22h-14z M206 48h44v22h-44z",
    dimensions: [
      ["mass_kg", "", 150, 87],
      ["diameter_mm", "M50 128h200", 150, 144],
      ["move.payload_kg", "", 228, 40],
      ["move.angle_deg", "M110 52q40 16 80 0", 150, 44],
    ],
  },
  swinging_arm: {
    outline: `${formatCircle(50, 110, 9)} M58 106L214 48 ${formatCircle(226, 44, 13)} M62 110h200`,
    dimensions: [
      ["arm_length_mm", "M44 92L214 28", 100, 46],
      ["tip_mass_kg", "", 262, 22],
      ["start_angle_deg", "M150 110a100 100 0 0 0-6-35", 194, 98],
      ["mass_kg", "", 100, 134],
    ],
  },
  slider_crank: {
    outline: `${formatCircle(62, 84, 40)} M62 84l26-30L212 84 M206 68h78v32h-78z M180 102h112`,
    dimensions: [
      ["crank_radius_mm", "M62 84H22", 62, 142],
      ["rod_length_mm", "M92 42L214 70", 166, 42],
      ["mass_kg", "", 245, 118],
      ["start_angle_deg", "M84 84a22 22 0 0 0-8-17", 136, 100],
    ],
  },
};

/** Return the drawing of `load`, an entry of LOADS, or null if it is no mechanism. It is upright if `axis` lifts. */
export function renderDrawing(load, axis) {
  const drawing = DRAWINGS[load?.name];
  if (!drawing) return null;
  const isUpright = Boolean(axis[load.name].lifting) || axis[load.name].incline_deg === 90;
  const dimensions = drawing.dimensions.map(([name, line, x, y]) => [
    line && createElement("path", { class: "dimension", d: line }),
    createElement("text", { x, y, "text-anchor": "middle" }, findField("select", `${load.path}.${name}`).label),
  ]);
  const viewBox = isUpright ? "-75 0 300 300" : "0 0 300 150";
  return createElement(
    "svg",
    {
      class: isUpright ? "drawing upright" : "drawing",
      viewBox,
      role: "img",
      "aria-label": `${load.label}: ${load.help}`,
    },
    createElement(
      "g",
      { transform: isUpright && "translate(0 300) rotate(-90)" },
      createElement("path", { class: "outline", d: drawing.outline }),
      dimensions,
    ),
  );
}
