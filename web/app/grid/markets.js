// The markets of one source: their checkboxes, and the tag that stands for them.

import { el, redraw, setText } from "../dom.js";
import { isGiven, listed, rulesOf } from "../state/draft.js";
import { existsIn, marketsOf, setExists } from "../state/markets.js";
import { capitalized } from "../words.js";

/** @import { Page } from "../page.js" */
/** @import { Draft, Row } from "../state/draft.js" */
/** @import { Problem, Source } from "../types.js" */

/**
 * Says which chosen markets leave a source out; empty if none does.
 * @param {Draft} draft
 * @param {Source} source
 */
export function marketsTag(draft, source) {
  if (!isGiven(source.rules)) return "";
  const chosen = marketsOf(rulesOf(draft));
  const present = chosen.filter((market) => existsIn(source, market));
  if (present.length === 0) return "In none of the chosen markets";
  return present.length < chosen.length ? `Only in: ${present.join(", ")}` : "";
}

export class MarketChoices {
  #page;
  #boxes = el("div", { class: "cluster" });
  #error = el("p", { class: "error" });
  #row;
  element = el("fieldset", { class: "row-markets" }, el("legend", {}, "Exists in"), this.#boxes, this.#error);

  /**
   * @param {Page} page
   * @param {Row} row
   */
  constructor(page, row) {
    this.#page = page;
    this.#row = row;
  }

  /** @param {Row} row */
  show(row) {
    this.#row = row;
    const { store, options } = this.#page;
    const named = marketsOf(listed(row.source.rules));
    const markets = [...new Set([...marketsOf(rulesOf(store.draft)), ...named])];
    this.element.hidden = markets.length < 2 && !isGiven(row.source.rules);
    redraw(this.#boxes, markets, () => markets.map((market) => this.#box(market)));
    for (const input of this.#boxes.querySelectorAll("input")) {
      input.checked = existsIn(row.source, input.value);
      // A source in no market is one to delete.
      input.disabled = options.readOnly || (input.checked && named.length === 1);
    }
  }

  /** @param {Problem | undefined} problem */
  flag(problem) {
    setText(this.#error, capitalized(problem?.cause ?? ""));
  }

  /** @param {string} market */
  #box(market) {
    const { store } = this.#page;
    const input = el("input", { type: "checkbox", name: "exists_in", value: market });
    input.addEventListener("change", () =>
      store.set(setExists(store.draft, this.#row, [market], input.checked)),
    );
    return el("label", { class: "choice" }, input, market);
  }
}
