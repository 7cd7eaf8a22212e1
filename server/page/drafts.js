// Text inputs that are applied on Enter or on blur, because a partial value would remove the input or other data.

import { setPendingInput } from "./state.js";

const PENDING_NOTE = "Press Enter to calculate.";
let draft; // the {key, text, apply} of the input that is being edited

function discardDraft() {
  draft = undefined;
  setPendingInput("draft", null);
}

function applyDraft() {
  draft?.apply(draft.text);
  discardDraft();
}

/** Return the attributes of an input that shows `value` and calls `apply(text)` when an edit is complete. */
export function bindDraft(key, value, apply) {
  const oninput = ({ target, inputType }) => {
    const previous = draft;
    draft = { key, text: target.value, apply };
    setPendingInput("draft", PENDING_NOTE);
    if (previous && previous.key !== key) previous.apply(previous.text);
    if (!inputType || inputType === "insertReplacementText") applyDraft(); // picked from a datalist
  };
  // A render also blurs the input, but then focuses its successor.
  const applyIfBlurred = () => draft && draft.key !== document.activeElement?.getAttribute("data-key") && applyDraft();
  return {
    "data-key": key,
    value: draft?.key === key ? draft.text : value,
    oninput,
    onkeydown: (event) => event.key === "Enter" && applyDraft(),
    onblur: () => setTimeout(applyIfBlurred),
  };
}

window.addEventListener("popstate", discardDraft);
