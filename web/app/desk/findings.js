// The findings, each with its working, and what the reviewer makes of it for the letter.

import { button, el } from "../dom.js";
import { capitalized } from "../words.js";

/** @import { Notes } from "./letter.js" */
/** @import { Finding } from "./types.js" */

/**
 * @param {string} term
 * @param {string[]} lines
 */
function termView(term, ...lines) {
  const said = lines.filter(Boolean);
  return (
    said.length > 0 &&
    el(
      "div",
      {},
      el("dt", {}, term),
      said.map((line) => el("dd", {}, line)),
    )
  );
}

/**
 * A finding that has changed since it was left out is in the letter again.
 * @param {Finding} finding
 * @param {string} id
 */
export function asItStands(finding, id) {
  return `${id} ${finding.severity} ${finding.message}`;
}

/**
 * @param {Finding} finding
 * @param {string} id
 * @param {Notes} notes
 */
function notesView(finding, id, notes) {
  const key = asItStands(finding, id);
  /** @type {HTMLInputElement} */
  const included = el("input", {
    type: "checkbox",
    checked: !notes.leftOut.has(key),
    "data-key": `include ${id}`,
    onchange: () => (included.checked ? notes.leftOut.delete(key) : notes.leftOut.add(key)),
  });
  /** @type {HTMLInputElement} */
  const remark = el("input", {
    value: notes.remarks.get(id),
    placeholder: "Your remark",
    "aria-label": "Your remark",
    "data-key": `remark ${id}`,
    oninput: () => notes.remarks.set(id, remark.value),
  });
  return el(
    "div",
    { class: "intake-line" },
    el("label", { class: "intake-use" }, included, "In the letter"),
    remark,
  );
}

/**
 * @param {Finding} finding
 * @param {{id: string, title: string}} anchor
 * @param {Notes} notes
 * @param {() => void} show
 */
export function findingView(finding, { id, title: name }, notes, show) {
  const { severity, place, printed, right, cause, verdict_changes: changes } = finding;
  const isError = severity === "error";
  const hasFigures = printed !== null && right !== null;
  const title = [
    el("span", { class: "desk-mark", "data-mark": isError ? "wrong" : "noted" }, isError ? "Error" : "Note"),
    el("span", { class: "visually-hidden" }, ": "),
    el("span", {}, name),
  ];
  return el(
    "li",
    { class: "desk-finding" },
    el("h4", {}, button(title, show, { class: "link", "data-key": `finding ${id}` })),
    el(
      "p",
      {},
      el("span", { class: "hint" }, `${capitalized(place)}. `),
      hasFigures && [
        finding.corrected ? "You read " : "Printed ",
        el("strong", {}, printed),
        "; we get ",
        el("strong", {}, right),
        ". ",
      ],
      changes === true && el("strong", { class: "desk-changes" }, "The verdict changes."),
      changes === false && "The verdict does not change.",
    ),
    el(
      "dl",
      {},
      termView(isError && hasFigures ? "Likely cause" : "Why", cause),
      termView("Working", ...finding.working),
      termView("Clause", finding.clause ?? ""),
    ),
    notesView(finding, id, notes),
  );
}
