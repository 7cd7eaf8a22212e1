// Calls to the server that served the page.

import { getElement } from "./dom.js";
import { renderMessages, renderViolations } from "./messages.js";

const SHORT_TIMEOUT_MS = 30_000;
const LONG_TIMEOUT_MS = 300_000;
const LONG_ROUTES = ["optimize-workbook", "audit-bom", "read-trace", "write-rfq"];

/** `violations` are {field, text}; `questions` are those of the table reader. */
export class CallError extends Error {
  constructor(message, violations = [], questions = []) {
    super(message);
    this.violations = violations;
    this.questions = questions;
  }
}

/** Post `request` to `route`, again after each sign-in. The response's messages name the page's controls. */
export async function callApi(route, request, signal) {
  for (;;) {
    const token = sessionStorage.getItem("token");
    const { status, body } = await postJson(route, request, token, signal);
    if (status === 401) {
      await waitForToken(token);
      continue;
    }
    getElement("sign-in").hidden = true;
    if (status === 200) return renderMessages(route, body);
    const details = body.details ?? [];
    const questions = details.filter((detail) => detail["@type"].endsWith(".Question"));
    throw new CallError(body.message, renderViolations(route, details), renderMessages(route, questions));
  }
}

async function postJson(route, request, token, signal) {
  const timeoutMs = LONG_ROUTES.includes(route) ? LONG_TIMEOUT_MS : SHORT_TIMEOUT_MS;
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), timeoutMs);
  try {
    const response = await fetch(`v1/${route}?units=text`, {
      method: "POST",
      headers: { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) },
      body: JSON.stringify(request),
      signal: AbortSignal.any([timeout.signal, signal].filter(Boolean)),
    });
    return { status: response.status, body: await response.json() };
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new CallError(
      timeout.signal.aborted
        ? `The server did not answer within ${timeoutMs / 1000} s.`
        : "The server did not answer. Check that it is running.",
    );
  } finally {
    clearTimeout(timer);
  }
}

/** Show the sign-in form, and resolve when a token other than that of the refused call is submitted. */
function waitForToken(refusedToken) {
  if (sessionStorage.getItem("token") !== refusedToken) return Promise.resolve();
  getElement("sign-in").hidden = false;
  getElement("sign-in-problem").textContent = refusedToken ? "The server refused this token." : "";
  return new Promise((resolve) => getElement("sign-in").addEventListener("submit", resolve, { once: true }));
}

getElement("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  sessionStorage.setItem("token", getElement("token").value.replace(/[^!-~]/g, ""));
  getElement("sign-in-problem").textContent = "";
});

/** Return the texts to show for `error`. */
export const describeError = (error) =>
  error.violations?.length ? error.violations.map(({ text }) => text) : [error.message];
