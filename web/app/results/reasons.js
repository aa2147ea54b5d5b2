// Why a source has its ratio under one rule set: the working, the clauses and the other methods.

import { el } from "../dom.js";
import { mark, sourceOutcome } from "./marks.js";

/** @import { Assessment, Catalog, Citation, SourceResult } from "../types.js" */

/**
 * @param {Citation} citation
 * @param {Catalog} catalog
 */
export function cite({ clause, subject, sourcing }, catalog) {
  return [`${clause}: ${subject} `, el("span", { class: "hint" }, `(${catalog.sourcing[sourcing]})`)];
}

/**
 * @param {Assessment} assessment
 * @param {SourceResult} source
 * @param {Catalog} catalog
 */
export function reasons({ title }, source, catalog) {
  /**
   * @param {string} heading
   * @param {HTMLElement} list
   */
  const part = (heading, list) => (list.childElementCount > 0 ? [el("h4", {}, heading), list] : []);
  const steps = source.working.flatMap(({ label, formula, numbers, outcome }) => [
    el("dt", {}, label),
    el("dd", {}, ...[formula, numbers].filter(Boolean).map((text) => `${text} = `), el("b", {}, outcome)),
  ]);
  const others = source.other_methods.flatMap((other) => [
    el("dt", {}, other.title),
    el(
      "dd",
      {},
      other.reason ?? `Ratio ${other.shown_ratio}: ${other.passes ? "passes" : "does not pass"} alone.`,
    ),
  ]);
  const clauses = source.citations.map((citation) => el("li", {}, cite(citation, catalog)));
  return el(
    "div",
    { class: "reason" },
    el(
      "h3",
      {},
      `${title}: ${source.method_title ?? "no method applies"}${source.pinned ? " (pinned)" : ""} `,
      el("span", { class: "outcome", "data-state": source.verdict }, mark(), sourceOutcome(source)),
    ),
    source.reason && el("p", { class: "callout caution" }, source.reason),
    el(
      "div",
      { class: "reason-parts" },
      el(
        "div",
        {},
        part("Working", el("dl", { class: "terms" }, steps)),
        part("Clauses", el("ul", {}, clauses)),
      ),
      el(
        "div",
        {},
        part("Other methods", el("dl", { class: "terms" }, others)),
        part("Warnings", el("ul", {}, ...source.warnings.map(({ message }) => el("li", {}, message)))),
      ),
    ),
  );
}
