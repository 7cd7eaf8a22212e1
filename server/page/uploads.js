// File inputs. A file is read when it is chosen, so it can be edited and chosen again, or removed.

import { createElement, renderButton, replaceContent, showToast } from "./dom.js";
import { isEqual } from "./request.js";

export const TABLE_EXTENSIONS = ".xlsx,.xls,.csv,.tsv,.txt";

/** Return the file as the API's NamedFile. */
function readNamedFile(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: String(reader.result).replace(/^data:[^,]*,?/, "") });
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([file]));
  });
}

/** Render a file input that passes its files to `onChosen` and then clears itself. */
export function renderFileInput(label, attributes, onChosen) {
  const onchange = async ({ target }) => {
    try {
      if (target.files.length) await onChosen([...target.files]);
    } catch (error) {
      showToast(`The file could not be opened: ${error.message}`);
    }
    target.value = "";
  };
  return createElement(
    "label",
    { class: "wide" },
    label,
    createElement("input", { type: "file", "data-key": label, onchange, ...attributes }),
  );
}

export class Upload {
  /** @type {{name: string, content: string}[]} */
  files = [];

  /** `editor` is the MappingEditor of the call that takes the files. */
  constructor(label, editor, onChange, { multiple = false } = {}) {
    this.editor = editor;
    this.onChange = onChange;
    this.chips = createElement("div", { class: "chips" });
    const input = renderFileInput(label, { accept: TABLE_EXTENSIONS, multiple }, async (files) => {
      const emptyFile = files.find(({ size }) => size === 0);
      if (emptyFile) throw new Error(`${emptyFile.name} is empty.`);
      this.setFiles(await Promise.all(files.map(readNamedFile)));
    });
    this.element = createElement("div", { class: "wide upload" }, input, this.chips);
  }

  get file() {
    return this.files[0];
  }

  setFiles(files) {
    if (!isEqual(files, this.files)) this.editor.clear({ keepsLoaded: !this.file });
    this.files = files;
    const renderChip = (file) =>
      renderButton(`${file.name} ✕`, () => this.setFiles(files.filter((other) => other !== file)), {
        class: "chip",
        "aria-label": `Remove ${file.name}`,
      });
    replaceContent(this.chips, files.map(renderChip));
    this.onChange();
  }
}
