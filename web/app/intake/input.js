// How a document gets into a dialog: pasted or chosen.

import { button, el, labelled, setText } from "../dom.js";

/** @import { AnySession } from "./session.js" */

const NOT_STORED = "Nothing leaves your browser, and no document is stored: it is gone when this tab closes.";

/**
 * @param {string} id
 * @param {HTMLElement | string} label
 * @param {(files: File[]) => void} onFiles
 */
export function fileChooser(id, label, onFiles) {
  const file = el("input", {
    type: "file",
    id,
    multiple: true,
    class: "visually-hidden",
    onchange: () => {
      if (file.files?.length) onFiles([...file.files]);
      file.value = "";
    },
  });
  return el("label", { class: "button" }, label, file);
}

/**
 * @param {AnySession} session
 * @param {{id: string, label: string, hint: string, onFiles: (files: File[]) => void}} options
 */
export function inputArea(session, { id, label, hint, onFiles }) {
  /** @type {HTMLTextAreaElement} */
  const text = el("textarea", {
    id,
    rows: 8,
    wrap: "off",
    spellcheck: "false",
    "aria-describedby": `${id}-hint`,
    oninput: () => session.openText(text.value),
  });
  const textField = labelled(
    label,
    text,
    el("p", { id: `${id}-hint`, class: "hint" }, `${hint} ${NOT_STORED}`),
  );
  const name = el("span", { class: "hint" });
  const chooseLabel = el("span");
  const chooser = fileChooser(`${id}-file`, chooseLabel, onFiles);
  const back = button("", () => session.goBack(), { class: "link" });
  const focus = () => (session.input?.file ? chooser.querySelector("input") : text)?.focus();
  back.addEventListener("click", focus);
  return {
    element: el(
      "div",
      { class: "stack intake-input" },
      textField,
      el("div", { class: "cluster" }, el("span", { class: "intake-parts" }, chooser, name), back),
    ),
    focus,
    update() {
      const { input } = session;
      const [earlier] = session.earlier;
      if (document.activeElement === text) focus();
      textField.hidden = !!input?.file;
      if (input ? (input.text ?? "") !== text.value : text.value.trim()) text.value = input?.text ?? "";
      text.rows = input ? 3 : 8;
      setText(chooseLabel, input?.file ? "Choose another file" : "Choose a file");
      setText(name, input?.file ? input.label : "PDF, DOCX, XLSX, XLS, ODS, CSV, text, Markdown or HTML");
      back.hidden = !earlier;
      setText(
        back,
        `Go back to ${earlier?.input.label}${earlier?.steps.length ? ", as you corrected it" : ""}`,
      );
    },
  };
}
