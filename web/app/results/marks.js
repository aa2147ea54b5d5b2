// The signs of a verdict. Each takes its shape and colour from the nearest `data-state`.

import { el, setAttribute } from "../dom.js";
import { registry } from "../registry.js";

/** @import { Assessment, SourceResult } from "../types.js" */

export function mark() {
  return el("span", { class: "mark", "aria-hidden": "true" });
}

/**
 * Its verdict, unless an input is missing: that must not look like a finding.
 * @param {Assessment} assessment
 */
export function stateOf({ verdict, summary }) {
  return summary.unfinished ? "unfinished" : verdict;
}

/**
 * A rule set's market, with its id where it is not that market's usual one.
 * @param {string} rules
 */
export function placeOf(rules) {
  const { market = rules, note = null } = registry().rule_sets.find(({ id }) => id === rules) ?? {};
  return note ? `${market}, ${rules.toUpperCase()}` : market;
}

/**
 * How one source fares by itself.
 * @param {SourceResult} source
 */
export function sourceOutcome({ verdict, applicable }) {
  return applicable ? registry().verdicts[verdict].of_a_source : registry().not_cleared;
}

/** A bar that is full at a ratio of 1. */
export class Meter {
  element = el("span", { class: "meter", "aria-hidden": "true" });

  /** @param {number | null} ratio */
  show(ratio) {
    setAttribute(this.element, "style", `--ratio: ${ratio ?? 0}`);
    return this;
  }
}
