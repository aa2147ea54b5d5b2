// A control with its label, its hint and its error.

import { el, setText, uniqueId } from "../dom.js";
import { capitalized } from "../words.js";
import { Control } from "./control.js";
import { whenFair } from "./manners.js";

/** @import { Page } from "../page.js" */
/** @import { Problem } from "../types.js" */
/** @import { Spec } from "./control.js" */

/** @typedef {Omit<Spec, "write"> & {key: string, label: string, hint?: string, example?: string}} FieldSpec */

export class Field {
  #error = el("p", { class: "error", id: uniqueId(), hidden: true });
  #hint;

  /**
   * @param {Page} page
   * @param {FieldSpec} spec
   * @param {Spec["write"]} write
   */
  constructor(page, spec, write) {
    const id = uniqueId();
    const placeholder = !page.options.readOnly && spec.example && `e.g. ${spec.example}`;
    this.key = spec.key;
    this.control = new Control(page, { ...spec, write }, { id, name: spec.key, placeholder });
    this.#hint = spec.hint ? el("p", { class: "hint", id: uniqueId() }, spec.hint) : null;
    this.element = el(
      "div",
      { class: "field" },
      el("label", { for: id }, spec.label),
      el("span", { class: "entry" }, this.control.element),
      this.#error,
      this.#hint,
    );
    this.flag(undefined);
  }

  /** @param {Problem | undefined} found */
  flag(found) {
    const problem = whenFair(this.control, found);
    const wrong = problem && !problem.missing;
    setText(this.#error, wrong ? capitalized(problem.cause) : "");
    this.#error.hidden = !wrong;
    this.control.flag(problem, [wrong && this.#error.id, this.#hint?.id].filter(Boolean).join(" "));
  }
}

/**
 * Brings a control into view and gives it the focus, opening what hides it.
 * @param {HTMLElement | null | undefined} element
 */
export function reveal(element) {
  const folded = element?.closest("details");
  if (folded) folded.open = true;
  element?.focus();
  if (element instanceof HTMLInputElement) element.select();
}
