// The area that shows the result of a call: current, pending or failed, and never an old result as a current one.

import { describeError } from "./api.js";
import { createElement, getElement, renderButton, renderList, replaceContent } from "./dom.js";

export class ResultView {
  #controller = new AbortController();
  #timer;

  /** The element with `id` gets a headline, a list of problems and a body. `onSettled` gets the error, or null. */
  constructor(id, onSettled = (_error) => {}) {
    this.root = getElement(id);
    this.onSettled = onSettled;
    this.headline = createElement("h2", { id: `${id}-headline`, role: "status" });
    this.pendingNote = createElement("p", { class: "pending-note", role: "status" });
    this.problems = createElement("div", { id: `${id}-problems`, role: "alert" });
    this.body = createElement("div", { id: `${id}-body`, class: "result-body" });
    this.root.append(
      createElement("div", { class: "headline" }, this.headline, this.pendingNote),
      this.problems,
      this.body,
    );
  }

  /** Mark the result as outdated, cancel the running call, and run `load(signal)` after `delayMs`. */
  run(load, delayMs = 0) {
    this.#cancel();
    const { signal } = this.#controller;
    this.#setPending(true);
    this.#timer = setTimeout(async () => {
      let failure = null;
      try {
        await load(signal);
      } catch (error) {
        if (signal.aborted) return;
        failure = error;
        this.#showFailure(error, () => this.run(load));
      }
      if (signal.aborted) return;
      this.#setPending(false);
      this.onSettled(failure);
    }, delayMs);
  }

  /** Cancel the running call, and mark the result as outdated until the next `run`. `note` says why. */
  suspend(note) {
    this.#cancel();
    this.#setPending(true, note);
  }

  get isPending() {
    return this.root.hasAttribute("aria-busy");
  }

  show(headline, ...content) {
    this.headline.textContent = headline;
    replaceContent(this.problems);
    replaceContent(this.body, content);
  }

  /** Cancel the running call, and show only `headline` and `content`. */
  reset(headline, ...content) {
    this.#cancel();
    this.#setPending(false);
    this.show(headline, content);
  }

  #cancel() {
    clearTimeout(this.#timer);
    this.#controller.abort();
    this.#controller = new AbortController();
  }

  #setPending(isPending, note = "Calculating…") {
    if (isPending) this.root.setAttribute("aria-busy", "true");
    else this.root.removeAttribute("aria-busy");
    this.pendingNote.textContent = isPending ? `${note} Any result below is outdated.` : "";
    for (const actions of this.body.querySelectorAll("fieldset.actions")) actions.disabled = isPending;
  }

  #showFailure(error, retry) {
    const isInputError = error.violations?.length > 0;
    const questionCount = error.questions?.filter((question) => question.blocking).length ?? 0;
    this.show(questionCount ? "Answer the questions" : isInputError ? "Check the input" : "No answer");
    // The first violations repeat the blocking questions, which have their own controls.
    replaceContent(
      this.problems,
      renderList("", describeError(error).slice(questionCount)),
      !isInputError && renderButton("Try again", retry),
    );
  }
}

/** Group the buttons that order or download the result. They are disabled while it is outdated. */
export const renderActions = (...buttons) =>
  createElement("fieldset", { class: "actions", "aria-label": "Actions" }, buttons);
