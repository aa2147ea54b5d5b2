// What the two dialogs share: the place to paste or choose a file, the status, and the fields for what is missing.

import { el, fill, redraw, setAttribute, setText, uniqueId } from "../dom.js";

/** @import { Child } from "../dom.js" */
/** @import { Session } from "./session.js" */
/** @import { Review } from "./types.js" */

/** @typedef {Session<any>} AnySession */

const MOST_PROBLEMS = 12;
const SUPPLIED = /** @type {const} */ ([
  ["distance", "Distance from people", "20 cm or 5 mm"],
  ["gain", "Antenna gain", "2 dBi"],
  ["frequency", "Frequency", "2402-2480 MHz"],
  ["measured_at", "Field strength measured at", "3 m"],
]);

/**
 * Redraws, and gives the focus back to the control with the same `data-key`.
 * @param {HTMLElement} element
 * @param {unknown} data
 * @param {() => Child | Child[]} draw
 */
export function redrawKeepingPlace(element, data, draw) {
  const active = document.activeElement;
  const key = active instanceof HTMLElement && element.contains(active) ? active.dataset.key : undefined;
  const scrolled = [...element.querySelectorAll(".scroll")].map((area) => [area.scrollLeft, area.scrollTop]);
  redraw(element, data, draw);
  element.querySelectorAll(".scroll").forEach((area, at) => {
    area.scrollTo(scrolled[at]?.[0] ?? 0, scrolled[at]?.[1] ?? 0);
  });
  const again = key && element.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (again instanceof HTMLElement && again !== active) again.focus({ preventScroll: true });
}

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
    oninput: () => session.open(text.value.trim() ? { label: "the pasted table", text: text.value } : null),
  });
  const file = el("input", {
    type: "file",
    id: `${id}-file`,
    class: "visually-hidden",
    onchange: () => {
      if (file.files?.[0]) void session.openFile(file.files[0]);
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
      const fromFile = input?.data !== undefined;
      textField.hidden = fromFile;
      if (input?.text !== undefined && input.text !== text.value) text.value = input.text;
      text.rows = input ? 3 : 8;
      setText(chooseLabel, fromFile ? "Choose another file" : "Choose a file");
      setText(name, fromFile ? input.label : "CSV, text, Markdown, XLSX, XLS, ODS, DOCX or HTML");
    },
  };
}

/**
 * Progress, a refusal, or the problems that keep rows from being read.
 * @param {AnySession} session
 * @param {string} heading
 */
export function statusArea(session, heading) {
  const element = el("div", { role: "status", class: "intake-status" });
  const draw = () => {
    /** @type {Review["problems"]} */
    const problems = session.answer?.problems ?? [];
    if (session.error) return el("p", { class: "callout danger" }, `This cannot be read: ${session.error}`);
    if (session.busy && !session.answer) return el("p", { class: "hint" }, "Reading…");
    const lines = problems.map(({ place, cause }) => [place && el("strong", {}, `${place}: `), cause]);
    return (
      problems.length > 0 &&
      el(
        "div",
        { class: "callout caution" },
        el("h3", {}, heading),
        el(
          "ul",
          {},
          lines.slice(0, MOST_PROBLEMS).map((line) => el("li", {}, line)),
          lines.length > MOST_PROBLEMS && el("li", {}, `and ${lines.length - MOST_PROBLEMS} more`),
        ),
      )
    );
  };
  return {
    element,
    update: () =>
      redraw(element, [session.error, session.busy && !session.answer, session.answer?.problems], draw),
  };
}

/**
 * The fields are made once, so that typing in one is never interrupted.
 * @param {AnySession} session
 */
export function missingFields(session) {
  const fields = SUPPLIED.map(([key, label, example]) => {
    const id = uniqueId();
    const input = el("input", {
      id,
      name: key,
      autocomplete: "off",
      "aria-describedby": `${id}-hint`,
      oninput: () =>
        session.edit((choices) => Object.assign(choices, { [key]: input.value.trim() || undefined })),
    });
    const hint = el(
      "p",
      { id: `${id}-hint`, class: "hint" },
      `For rows that state none, such as ${example}.`,
    );
    return { key, input, field: el("div", { class: "field" }, el("label", { for: id }, label), input, hint) };
  });
  const markId = uniqueId();
  const mark = el(
    "select",
    {
      id: markId,
      onchange: () => session.edit((choices) => Object.assign(choices, { decimal_mark: mark.value })),
    },
    el("option", { value: "" }, "Choose…"),
    el("option", { value: "." }, "Point: 1,250 is 1250"),
    el("option", { value: "," }, "Comma: 1,250 is 1.25"),
  );
  const markField = el("div", { class: "field" }, el("label", { for: markId }, "Decimal mark"), mark);
  const element = el("div", { class: "fields" });
  fill(element, ...fields.map(({ field }) => field), markField);
  return {
    element,
    update() {
      /** @type {Review | null} */
      const review = session.answer;
      for (const { key, input, field } of fields) {
        const problem = review?.problems.find(({ path }) => path[0] === key);
        field.hidden =
          !review?.lacking.includes(key) && !session.choices[key] && document.activeElement !== input;
        if (!session.choices[key] && document.activeElement !== input) input.value = "";
        setAttribute(input, "data-missing", problem?.missing);
        setAttribute(input, "aria-invalid", problem && !problem.missing && "true");
      }
      mark.value = session.choices.decimal_mark ?? "";
      markField.hidden = !mark.value && !review?.lacking.includes("decimal_mark");
      element.hidden = markField.hidden && fields.every(({ field }) => field.hidden);
    },
  };
}

/**
 * Keeps the page behind from taking a paste or a drop that is meant for the dialog.
 * @param {HTMLDialogElement} dialog
 * @param {AnySession} session
 */
export function takeDrops(dialog, session) {
  dialog.classList.add("intake");
  dialog.addEventListener("paste", (event) => event.stopPropagation());
  dialog.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    void session.openFile(file);
  });
}
