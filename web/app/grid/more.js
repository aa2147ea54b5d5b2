// The fields of a source that are rarely needed.

import { el } from "../dom.js";
import { textOf } from "../form/control.js";
import { Field } from "../form/field.js";
import { isGiven, listed, rulesOf } from "../state/draft.js";
import { setPins, setSourceKey } from "../state/edits.js";
import { valueAt } from "../state/paths.js";
import { controlName, MORE_FIELDS } from "./columns.js";
import { MarketChoices } from "./markets.js";

/** @import { Page } from "../page.js" */
/** @import { Row } from "../state/draft.js" */
/** @import { Problem, Source } from "../types.js" */

const USUAL_SERVICES = ["unlicensed", "cellular"];

const valueIn = (/** @type {Source} */ source, /** @type {string} */ key) => valueAt(source, key.split("."));

/**
 * What is set among them, to show while they are folded away. A pin is marked on its ratio instead.
 * @param {Source} source
 */
export function foldedValues(source) {
  // Every preset fills in a service, and most say nothing that the name does not. Nor does an antenna's name.
  const isUsual = (/** @type {string} */ key) =>
    key === "antenna" || (key === "service" && USUAL_SERVICES.includes(source[key]));
  const given = MORE_FIELDS.filter(({ key }) => isGiven(source[key]) && !isUsual(key));
  const said = given.map(({ key, label }) => `${label}: ${textOf(source[key])}`);
  const granted = [source.grant?.max_gain, source.grant?.min_distance].map(textOf).filter(Boolean);
  if (granted.length > 0) said.push(`Grant: ${granted.join(", ")}`);
  // A list is cut off by its narrow cell.
  const lists = Object.entries({ slot_powers: "Slots", gain: "Antennas" })
    .filter(([key]) => listed(source[key]).length > 1)
    .map(([key, label]) => `${label}: ${textOf(source[key])}`);
  return [...lists, ...said].join(" · ");
}

export class MoreFields {
  element = el("div", { class: "fields more" });
  #page;
  #row;
  #fields;
  #markets;
  /** @type {Field[]} */
  #pins = [];

  /**
   * @param {Page} page
   * @param {Row} row
   */
  constructor(page, row) {
    this.#page = page;
    this.#row = row;
    this.#fields = MORE_FIELDS.map(
      (spec) =>
        new Field(page, spec, (draft, value) => setSourceKey(draft, row.id, spec.key.split("."), value)),
    );
    this.#markets = new MarketChoices(page, row);
    this.element.append(this.#markets.element, ...this.#fields.map((field) => field.element));
  }

  /** @param {Row} row */
  show(row) {
    this.#row = row;
    this.#markets.show(row);
    for (const field of this.#fields) field.control.show(valueIn(row.source, field.key));

    const rules = rulesOf(this.#page.store.draft);
    const pins = listed(row.source.method);
    const count = Math.max(1, pins.length, Math.min(pins.length + 1, rules.length));
    for (const field of this.#pins.splice(count)) field.element.remove();
    while (this.#pins.length < count) this.#addPin(this.#pins.length);
    const choices = this.#methodChoices(rules, pins);
    this.#pins.forEach(({ control }, index) => {
      control.setChoices(choices);
      control.show(pins[index]);
    });
  }

  /** @param {Problem[]} problems this source's */
  flag(problems) {
    this.#markets.flag(problems.find(({ path }) => path[2] === "rules"));
    for (const field of [...this.#fields, this.#pins[0]]) {
      field.flag(problems.find(({ path }) => controlName(this.#row, path) === field.key));
    }
  }

  /** @param {number} index */
  #addPin(index) {
    const label = index === 0 ? "Pinned method" : `Pinned method ${index + 1}`;
    const hint = index === 0 ? "Kept even where another would pass." : "For another rule set.";
    const field = new Field(this.#page, { key: "method", label, hint, choices: [] }, (draft, method) => {
      const pins = listed(this.#row.source.method).toSpliced(index, 1, ...(method ? [method] : []));
      return setPins(draft, this.#row.id, pins);
    });
    this.#pins.push(field);
    this.element.append(field.element);
  }

  /**
   * @param {unknown[]} rules
   * @param {unknown[]} pins
   * @returns {[string, string][]}
   */
  #methodChoices(rules, pins) {
    const labels = new Map([["", "None: choose for me"]]);
    for (const { id: ruleSet, market, methods } of this.#page.catalog.rule_sets) {
      for (const { id, title } of methods) {
        if (!rules.includes(ruleSet) && (labels.has(id) || !pins.includes(id))) continue;
        const label = `${title} (${market})`;
        labels.set(id, labels.has(id) && labels.get(id) !== label ? title : label);
      }
    }
    return [...labels];
  }
}
