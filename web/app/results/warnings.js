// A market's warnings: those that matter in the open, and the rest folded away.

import { el, redraw, setText } from "../dom.js";
import { counted, listOf } from "../words.js";

/** @import { Assessment, Warning } from "../types.js" */

/**
 * Its warnings, less the one that an unfinished input already says. The exhibit's card is where a figure is
 * confirmed here, so its warning leads there.
 * @param {Assessment} assessment
 */
export function warningsOf({ gathered_warnings, unfinished, to_confirm }) {
  return gathered_warnings
    .filter(({ code }) => code !== "missing-gain" || unfinished.length === 0)
    .map((warning) => {
      const figure = to_confirm.find(({ id }) => id === warning.id);
      if (!figure) return warning;
      const message = `This uses a figure of ${figure.clause} that is not checked against the rule’s text. Whoever prepares the filing can check it and tick it, under Exhibit.`;
      return { ...warning, message };
    });
}

export class Warnings {
  #summary = el("summary");
  #notes = el("ul");
  /** Those that the user must act on, or that the verdict rests on. */
  major = el("ul", { class: "warnings", "aria-label": "Warnings" });
  minor = el("details", { class: "minor" }, this.#summary, this.#notes);

  /**
   * @param {Warning[]} warnings
   * @param {boolean} named whether the device has several sources to tell apart
   */
  show(warnings, named) {
    const item = (/** @type {Warning} */ { code, message, sources }) =>
      el(
        "li",
        { "data-code": code },
        named && sources.length > 0 && el("b", {}, `${listOf(sources)}: `),
        message,
      );
    const [major, notes] = [false, true].map((wanted) => warnings.filter(({ minor }) => minor === wanted));
    redraw(this.major, [major, named], () => major.map(item));
    redraw(this.#notes, [notes, named], () => notes.map(item));
    this.minor.hidden = notes.length === 0;
    setText(
      this.#summary,
      `${counted(notes.length, "note")} that change${notes.length === 1 ? "s" : ""} nothing`,
    );
  }
}
