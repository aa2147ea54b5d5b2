// How a document gets into a dialog: pasted, chosen or dropped.

import { el, setText } from "../dom.js";

/** @import { AnySession } from "./session.js" */

/**
 * @param {AnySession} session
 * @param {string} id
 * @param {string} label
 * @param {string} hint
 */
export function inputArea(session, id, label, hint) {
  /** @type {HTMLTextAreaElement} */
  const text = el("textarea", {
    id,
    rows: 8,
    wrap: "off",
    spellcheck: "false",
    "aria-describedby": `${id}-hint`,
    oninput: () => session.openText(text.value),
  });
  const file = el("input", {
    type: "file",
    id: `${id}-file`,
    class: "visually-hidden",
    onchange: () => {
      if (file.files?.[0]) session.openFile(file.files[0]);
      file.value = "";
    },
  });
  const textField = el(
    "div",
    { class: "field" },
    el("label", { for: id }, label),
    text,
    el("p", { id: `${id}-hint`, class: "hint" }, hint),
  );
  const name = el("span", { class: "hint" });
  const chooseLabel = el("span");
  const chooser = el("div", { class: "cluster" }, el("label", { class: "button" }, chooseLabel, file), name);
  return {
    element: el("div", { class: "stack intake-input" }, textField, chooser),
    focus: () => text.focus(),
    update() {
      const { input } = session;
      if (input?.file && document.activeElement === text) file.focus();
      textField.hidden = !!input?.file;
      if (input && (input.text ?? "") !== text.value) text.value = input.text ?? "";
      text.rows = input ? 3 : 8;
      setText(chooseLabel, input?.file ? "Choose another file" : "Choose a file");
      setText(name, input?.file ? input.label : "PDF, DOCX, XLSX, XLS, ODS, CSV, text, Markdown or HTML");
    },
  };
}

/**
 * Keeps the page behind from taking a paste or a drop that is meant for the dialog, and ends the reading with it.
 * @param {HTMLDialogElement} dialog
 * @param {AnySession} session
 */
export function tieToDialog(dialog, session) {
  dialog.classList.add("intake");
  dialog.addEventListener("close", () => session.close());
  dialog.addEventListener("paste", (event) => event.stopPropagation());
  dialog.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    session.openFile(file);
  });
}
