// Warnings that stay above a result for as long as they apply.

import { createElement, renderButton } from "./dom.js";
import { findField } from "./metadata.js";
import { commit } from "./state.js";

const FACTOR_NAMES = ["torque_factor", "speed_factor"];

export const renderBanner = (text, button) => createElement("p", { class: "banner" }, `${text} `, button);

/** Render a banner for each factor that scales the load of `axis`. `axisName` distinguishes a machine's axes. */
export function renderFactorBanners(axis, axisName = "") {
  return FACTOR_NAMES.filter((name) => (axis[name] ?? 1) !== 1).map((name) => {
    const label = (axisName && `${axisName}: `) + findField("select", `axis.${name}`).label;
    const resetFactor = () => {
      delete axis[name];
      commit();
    };
    return renderBanner(
      `${label} ${axis[name]} is active: the result is not for the load as typed.`,
      renderButton("Reset", resetFactor, { "aria-label": `Reset ${label}` }),
    );
  });
}
