// The buttons that return order lines to an ERP. They exist only if the ERP opened the page by an OCI punch-out.

import { createElement } from "./dom.js";

const session = document.querySelector("meta[name=oci-session]")?.getAttribute("content");
// HOOK_URL may hold the ERP's session id, which must not end up in a copied link or a bookmark.
if (session) history.replaceState(null, "", `./${location.hash}`);

function describeVerdict(candidate) {
  const openRules = candidate.confirm_rules.join(", ");
  return [openRules && `To confirm before ordering: ${openRules}.`, candidate.motor_note];
}

function toCartLine(line, candidates, leadTimeDays, orderNote) {
  const { code, quantity, kind, article_number, description, supplier, unit_price } = line;
  const isGearbox = kind === "gearbox";
  const notes = new Set([orderNote, ...(isGearbox ? candidates.flatMap(describeVerdict) : [])]);
  return {
    ...{ code, quantity, article_number, description, supplier, unit_price },
    code_is_incomplete: isGearbox && candidates.some((each) => each.code_is_incomplete),
    lead_time_days: leadTimeDays,
    note: [...notes].filter(Boolean).join("\n"),
  };
}

function renderButton(lines, currency) {
  if (!session || !lines.length) return "";
  const fields = { session, cart: JSON.stringify({ currency, lines }) };
  const inputs = Object.entries(fields).map(([name, value]) => createElement("input", { type: "hidden", name, value }));
  const submitCart = () => {
    const form = createElement("form", { method: "post", action: "oci-cart", hidden: "" }, ...inputs);
    document.body.append(form);
    form.submit();
  };
  return createElement("button", { type: "button", class: "oci-cart", onclick: submitCart }, "Send to the ERP");
}

/** Return the button for one candidate, or "" outside a punch-out and for a rejected candidate. */
export function renderCandidateCartButton(candidate, currency) {
  if (candidate.verdict === "VERDICT_REJECTED") return "";
  const getNote = (line) => (line.kind === "gearbox" ? candidate.order_note : "");
  return renderButton(
    candidate.order_lines.map((line) => toCartLine(line, [candidate], candidate.lead_time_days, getNote(line))),
    currency,
  );
}

/** Return the button for an OptimizeMachineResponse, or "" outside a punch-out. */
export function renderMachineCartButton({ purchase_lines, assignments, currency }) {
  const getCandidates = (line) =>
    assignments.filter((each) => line.axis_names.includes(each.axis_name)).map((each) => each.candidate);
  return renderButton(
    purchase_lines.map((line) => toCartLine(line, getCandidates(line), line.lead_time_days, line.note)),
    currency,
  );
}
