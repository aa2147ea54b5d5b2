// A source's ratio under one rule set, at the end of its row.

import { button, el, setAttribute, setText } from "../dom.js";
import { Meter, mark, sourceOutcome } from "../results/marks.js";

/** @import { Assessment, SourceResult } from "../types.js" */

export class RatioCell {
  #figure = el("span", { class: "figure" });
  #method = el("span", { class: "method" });
  #market = el("span", { class: "cell-label" });
  #pin = el("span", { class: "pin", hidden: true });
  #outcome = el("span", { class: "visually-hidden" });
  #meter = new Meter();

  /** @param {() => void} onOpen */
  constructor(onOpen) {
    const parts = [this.#market, mark(), this.#figure, this.#pin, this.#method, this.#outcome];
    // The row's own button opens the same panel from the keyboard.
    this.element = button([...parts, this.#meter.element], onOpen, { class: "ratio", tabindex: -1 });
  }

  /** It keeps its place, or rows with their ratios underneath would jump at each half-typed value. */
  clear() {
    setAttribute(this.element, "data-state", null);
    for (const part of [this.#figure, this.#method, this.#outcome]) setText(part, "");
  }

  /** @param {Assessment} assessment */
  showLeftOut({ rules, title, market }) {
    this.#showAbsent(
      rules,
      "left-out",
      "left out",
      `${title}: it does not exist in this market (${market}).`,
    );
  }

  /**
   * @param {string} rules
   * @param {string} state
   * @param {string} text stands for the figure
   * @param {string} why
   */
  #showAbsent(rules, state, text, why) {
    this.clear();
    setAttribute(this.element, "data-state", state);
    setAttribute(this.element, "title", why);
    setText(this.#market, rules.toUpperCase());
    setText(this.#figure, text);
    setAttribute(this.#pin, "hidden", true);
  }

  /**
   * @param {Assessment} assessment
   * @param {SourceResult} source
   */
  show({ rules, title, unfinished }, source) {
    const lacking = unfinished.find((one) => one.source === source.name);
    if (lacking)
      return this.#showAbsent(
        rules,
        "unfinished",
        `no ${lacking.key}`,
        `${title}: the ${lacking.key} is missing.`,
      );
    const outcome = `${sourceOutcome(source)}${source.passes ? " by itself" : ""}`;
    const method = source.method_title ?? "No method applies";
    // The ratio of a method that does not apply would read as a pass.
    const ratio = source.applicable && source.shown.ratio;
    setAttribute(this.element, "data-state", source.verdict);
    setAttribute(
      this.element,
      "title",
      `${title}: ${method}${source.pinned ? ", pinned" : ""}, ${ratio ? `ratio ${ratio}` : "n/a"}. ${outcome}.`,
    );
    setText(this.#market, rules.toUpperCase());
    setText(this.#figure, (ratio && source.shown.share?.replaceAll(" ", "")) || "n/a");
    setText(this.#method, method);
    setText(this.#outcome, source.pinned ? `Pinned. ${outcome}` : outcome);
    setAttribute(this.#pin, "hidden", !source.pinned);
    this.#meter.show(source.applicable ? source.ratio : null);
  }
}
