// The exhibit on the page: the choice of part and of the carried copy, the downloads, the preview and printing.

/** @import { App } from "../app.js" */

import { button, el, messageOf, redraw, setAttribute, setText, uniqueId } from "../dom.js";
import { fromBase64 } from "../files.js";
import { fileStem } from "../state/file-names.js";
import { Preview } from "./preview.js";

const FORMS = [
  ["docx", "Word", "DOCX, to sign and file"],
  ["xlsx", "Excel", "XLSX with live formulas"],
  ["html", "HTML", "One self-contained file"],
  ["md", "Markdown", "For a documentation site"],
];
/** Python cannot be interrupted, so the preview waits for a pause in typing. */
const PREVIEW_DELAY_MS = 600;
const NO_RESULT = "The exhibit needs a result: complete the form first.";
const CHANGED = "The inputs changed meanwhile, so nothing was exported. Try again.";

/**
 * @param {HTMLElement} container
 * @param {App} app
 * @param {() => void} onIssued told when the inputs on screen have been exported or printed
 */
export function mountExhibit(container, app, onIssued) {
  const preview = new Preview();
  const part = el("select", { id: uniqueId(), "data-exhibit": "part", onchange: update });
  const partField = el("span", { class: "cluster" }, el("label", { for: part.id }, "Part"), part);
  const copyHint = el(
    "span",
    { class: "hint", id: uniqueId() },
    "A copy of the inputs inside the file, so that it opens here again whole. Anyone with the file can read it.",
  );
  const copy = el("input", {
    type: "checkbox",
    checked: true,
    "aria-describedby": copyHint.id,
    "data-exhibit": "device-file",
    onchange: update,
  });
  const caution = el("p", { class: "hint" });
  const status = el("p", { class: "hint", role: "status", "data-exhibit": "status" });
  const toggle = button("Preview", togglePreview, { "aria-expanded": "false", "data-exhibit": "preview" });
  const printer = button("Print or save as PDF", () => run("the printout", print), {
    "data-exhibit": "print",
  });
  const downloads = FORMS.map(([form = "", label = "", title]) =>
    button(label, () => run(`the ${label} file`, () => save(form)), { "data-export": form, title }),
  );
  container.append(
    el(
      "div",
      { class: "stack exhibit" },
      el("div", { class: "cluster" }, partField, toggle, printer),
      caution,
      el("div", { class: "cluster", role: "group", "aria-label": "Download" }, "Download", downloads),
      el(
        "div",
        { class: "cluster" },
        el("label", { class: "choice" }, copy, "Include the device file"),
        copyHint,
      ),
      status,
      preview.element,
    ),
  );

  let timer = 0;
  let working = "";
  let failure = "";

  /** What an export is made from; two exports with the same key are the same. */
  function key() {
    return JSON.stringify([app.device(), part.value, copy.checked]);
  }

  /**
   * The file for the inputs on screen, or null if they changed while it was being made.
   * @param {string} form
   * @returns {Promise<{media_type: string, data: string} | null>}
   */
  async function exported(form) {
    const asked = key();
    const file = await app.python.call("export", {
      device: app.device(),
      form,
      part: part.value || null,
      device_file: copy.checked,
    });
    return asked === key() ? file : null;
  }

  function stem() {
    return fileStem(app.device(), "rf-exposure", part.value);
  }

  /** @param {string} form */
  async function save(form) {
    const file = await exported(form);
    if (!file) throw new Error(CHANGED);
    app.download(`${stem()}.${form}`, new Blob([fromBase64(file.data)], { type: file.media_type }));
    onIssued();
  }

  /** Resolves to whether the preview now shows the inputs on screen. */
  async function refresh() {
    const asked = key();
    if (preview.key === asked) return preview.loaded;
    const file = await exported("html");
    return file !== null && preview.show(asked, new TextDecoder().decode(fromBase64(file.data)));
  }

  async function print() {
    preview.open = true;
    update();
    if (!(await refresh())) throw new Error(CHANGED);
    // A browser names the PDF by the page's title.
    const { title } = document;
    document.title = stem();
    preview.print();
    document.title = title;
    onIssued();
  }

  /**
   * @param {string} what completes "Writing …"
   * @param {() => Promise<void>} action
   */
  async function run(what, action) {
    working = `Writing ${what}…`;
    failure = "";
    showState();
    try {
      await action();
    } catch (error) {
      failure = messageOf(error);
    }
    working = "";
    showState();
  }

  function togglePreview() {
    preview.open = !preview.open;
    update();
  }

  function listParts() {
    const assessments = app.result()?.assessments;
    if (!assessments) return;
    const parts = assessments.map(({ rules, market, title }) => ({ rules, label: `${market}: ${title}` }));
    const chosen = part.value;
    redraw(part, parts, () => [
      el("option", { value: "" }, "All rule sets"),
      ...parts.map(({ rules, label }) => el("option", { value: rules }, label)),
    ]);
    part.value = parts.length > 1 && parts.some(({ rules }) => rules === chosen) ? chosen : "";
    partField.hidden = parts.length < 2;
    const markets = assessments.map(({ market }) => market);
    const twice = !part.value && markets.find((market, index) => markets.indexOf(market) !== index);
    setText(
      caution,
      twice ? `Two parts are for the same market (${twice}). A filing takes only one: choose it above.` : "",
    );
  }

  function showState() {
    const ready = app.result() !== null;
    for (const action of [printer, ...downloads]) action.disabled = !ready;
    setAttribute(toggle, "aria-expanded", String(preview.open));
    setText(toggle, preview.open ? "Hide preview" : "Preview");
    setText(status, failure || working);
    status.className = failure ? "error" : "hint";
    preview.explain(ready ? (failure ? "There is no preview." : "Writing the preview…") : NO_RESULT);
  }

  function update() {
    failure = "";
    listParts();
    if (preview.key && preview.key !== key()) preview.clear();
    showState();
    clearTimeout(timer);
    if (!preview.open || !app.result()) return;
    timer = window.setTimeout(() => {
      refresh().catch((error) => {
        failure = messageOf(error);
        showState();
      });
    }, PREVIEW_DELAY_MS);
  }

  partField.hidden = true;
  app.subscribe(update);
  update();
}
