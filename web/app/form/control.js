// A form control tied to one value of the draft.

import { el, setAttribute } from "../dom.js";
import { isGiven } from "../state/draft.js";

/** @import { Page } from "../page.js" */
/** @import { Draft } from "../state/draft.js" */
/** @import { Problem } from "../types.js" */

/**
 * @typedef {object} Spec
 * @property {(draft: Draft, value: any) => Draft} write
 * @property {(text: string) => unknown} [parse] for text that is not blank; by default the text itself
 * @property {(text: string) => string | undefined} [unit] written in after a number that is typed without one
 * @property {[value: unknown, label: string][]} [choices] makes it a select; the first is the default
 * @property {boolean} [multiline]
 */

const BARE_NUMBER = /^\s*[-+−–±]?\s*[.,]?\d[\d.,]*(\s*(-|–|~|to)\s*\d[\d.,]*)?\s*$/;

/**
 * Any value of a device file as text. A list's entries are parted by semicolons.
 * @param {unknown} value
 * @returns {string}
 */
export function textOf(value) {
  if (Array.isArray(value)) return value.map(textOf).join("; ");
  if (!isGiven(value)) return "";
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** @param {string} text */
export function parseList(text) {
  return text.split(";").map((entry) => entry.trim());
}

/** @param {string} text */
export function parseOneOrList(text) {
  return text.includes(";") ? parseList(text) : text;
}

/**
 * @param {string} text
 * @param {string | undefined} unit
 */
export function withUnit(text, unit) {
  const entries = parseList(text);
  const isBare = (/** @type {string} */ entry) => BARE_NUMBER.test(entry);
  if (!unit || !entries.some(isBare)) return text;
  // In "2; 1.5 W" the 2 is surely not in dBm.
  if (entries.some((entry) => entry && !isBare(entry) && !entry.endsWith(` ${unit}`))) return text;
  return entries.map((entry) => (isBare(entry) ? `${entry} ${unit}` : entry)).join("; ");
}

export class Control {
  /** @type {Control | null} the one with the focus, once something is typed in it */
  static typing = null;

  /** @type {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} */
  element;
  #store;
  #spec;
  /** @type {unknown} */
  #shown = Symbol("nothing yet");

  /**
   * @param {Page} page
   * @param {Spec} spec
   * @param {import("../dom.js").Attributes} [attributes]
   */
  constructor({ store, options }, spec, attributes = {}) {
    this.#store = store;
    this.#spec = spec;
    if (spec.choices) {
      this.element = el("select", { disabled: options.readOnly, ...attributes });
      this.element.addEventListener("change", () => this.#choose());
      return;
    }
    const common = { readonly: options.readOnly, autocomplete: "off", autocapitalize: "off", ...attributes };
    this.element = spec.multiline ? el("textarea", common) : el("input", { spellcheck: "false", ...common });
    this.element.addEventListener("input", () => {
      Control.typing = this;
      this.#read();
    });
    this.element.addEventListener("blur", () => this.finish());
    this.element.addEventListener("keydown", (event) => {
      if (/** @type {KeyboardEvent} */ (event).key === "Enter") this.finish();
    });
  }

  /** The unit that leaving the field will write in. Never for a bare number that came from a file. */
  get pendingUnit() {
    const unit = Control.typing === this ? this.#spec.unit?.(this.element.value) : undefined;
    return withUnit(this.element.value, unit) === this.element.value ? undefined : unit;
  }

  /**
   * Leaves the text and the caret alone if the value is the one that they gave.
   * @param {unknown} value
   */
  show(value) {
    if (value === this.#shown) return;
    this.#shown = value;
    if (Control.typing === this) Control.typing = null;
    const { choices } = this.#spec;
    if (choices) this.#showChoice(choices, value ?? choices[0][0]);
    else this.element.value = textOf(value);
    this.#showUnit();
  }

  /** @param {[unknown, string][]} choices */
  setChoices(choices) {
    if (JSON.stringify(choices) === JSON.stringify(this.#spec.choices)) return;
    this.#spec = { ...this.#spec, choices };
    this.#shown = Symbol("other choices");
  }

  /**
   * @param {Problem | undefined} problem
   * @param {string} describedBy the ids of its hint and its error
   */
  flag(problem, describedBy) {
    setAttribute(this.element, "aria-invalid", problem && !problem.missing && "true");
    setAttribute(this.element, "data-missing", problem?.missing);
    setAttribute(this.element, "aria-required", problem?.missing && "true");
    setAttribute(this.element, "aria-describedby", describedBy || null);
  }

  /** Ends the typing, and writes in the unit that was shown beside a bare number. */
  finish() {
    if (Control.typing !== this) return;
    const unit = this.pendingUnit;
    Control.typing = null;
    if (unit) {
      this.element.value = withUnit(this.element.value, unit);
      this.#read();
    }
    this.#store.endStep();
  }

  #read() {
    const text = this.element.value;
    this.#shown = text.trim() ? (this.#spec.parse?.(text) ?? text) : undefined;
    this.#showUnit();
    this.#store.set(this.#spec.write(this.#store.draft, this.#shown), this);
  }

  #showUnit() {
    const cell = this.element.parentElement;
    if (cell) setAttribute(cell, "data-unit", this.pendingUnit);
  }

  #choose() {
    const choice = this.#spec.choices?.find(([value]) => textOf(value) === this.element.value);
    if (choice) this.#store.set(this.#spec.write(this.#store.draft, choice[0]));
  }

  /**
   * @param {[unknown, string][]} choices
   * @param {unknown} chosen
   */
  #showChoice(choices, chosen) {
    const options = choices.map(
      ([value, label]) => new Option(label, textOf(value), false, value === chosen),
    );
    // A file's wrong value is shown as it is, not as the default.
    if (!choices.some(([value]) => value === chosen))
      options.push(new Option(textOf(chosen), "?", false, true));
    this.element.replaceChildren(...options);
  }
}
