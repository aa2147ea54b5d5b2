// The folded part of a dialog in which the reading is corrected, and what rows lack is supplied.

import { el, labelled, redraw, setAttribute, uniqueId } from "../dom.js";
import { redrawKeepingPlace } from "./redrawing.js";
import { tablesView } from "./tables.js";

/** @import { AnySession } from "./session.js" */
/** @import { Field, Patch, Review } from "./types.js" */

/**
 * @param {AnySession} session
 * @param {Field} field
 */
function suppliedField(session, { label, example, goes_to: [key = ""] }) {
  const id = uniqueId();
  /** @type {HTMLInputElement} */
  const input = el("input", {
    id,
    name: key,
    autocomplete: "off",
    "aria-describedby": `${id}-hint`,
    oninput: () => session.correct({ [key]: input.value.trim() || undefined }),
  });
  const hint = el("p", { id: `${id}-hint`, class: "hint" }, `For rows that state none, such as ${example}.`);
  return labelled(label, input, hint);
}

/**
 * The fields are made once, so that typing in one is never interrupted.
 * @param {AnySession} session
 * @param {Review} review
 * @param {HTMLElement} element
 */
function showSupplied(session, review, element) {
  redraw(element, review.supplied, () => review.supplied.map((field) => suppliedField(session, field)));
  for (const input of element.querySelectorAll("input")) {
    const chosen = /** @type {Patch} */ (session.choices)[input.name] ?? "";
    const inUse = document.activeElement === input;
    const wrong = review.problems.some(({ path, missing }) => path[0] === input.name && !missing);
    if (!inUse) input.value = chosen;
    input.parentElement?.toggleAttribute("hidden", !review.lacking.includes(input.name) && !chosen && !inUse);
    setAttribute(input, "aria-invalid", wrong && "true");
  }
}

/**
 * @param {AnySession} session
 * @param {HTMLElement[]} [ownFields] the dialog's
 */
export function correctionsArea(session, ownFields = []) {
  const supplied = el("div", { class: "intake-parts" });
  const tables = el("div", { class: "stack" });
  const element = el(
    "details",
    { id: "corrections", ontoggle: () => update() },
    el("summary", {}, "Correct the reading, or leave something out"),
    el("div", { class: "stack" }, el("div", { class: "fields" }, ownFields, supplied), tables),
  );

  function update() {
    /** @type {Review | null} */
    const review = session.answer;
    element.hidden = !review?.tables.length;
    // Folded, it is not drawn: a table may have thousands of rows.
    if (!review || !element.open || session.busy) return;
    showSupplied(session, review, supplied);
    redrawKeepingPlace(tables, session.replies, () => tablesView(session, review));
  }

  /** @param {string} selector of a control */
  function show(selector) {
    element.open = true;
    update();
    const control = element.querySelector(selector);
    if (!(control instanceof HTMLElement)) return;
    control.focus({ preventScroll: true });
    (control.closest(".intake-table") ?? control).scrollIntoView({ block: "nearest" });
  }

  return {
    element,
    update,
    /** @param {number} number */
    showTable: (number) => show(`[data-table="${number}"] :is(input, select)`),
    /** @param {string} key */
    showField: (key) => show(`[name="${key}"]`),
  };
}
