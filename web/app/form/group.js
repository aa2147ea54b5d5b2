// Fields for the keys of one object in the device file, and an editor for a list of such objects.

import { button, el } from "../dom.js";
import { listed } from "../state/draft.js";
import { setAt } from "../state/edits.js";
import { isSame, valueAt } from "../state/paths.js";
import { Field } from "./field.js";

/** @import { Page } from "../page.js" */
/** @import { Path } from "../types.js" */
/** @import { FieldSpec } from "./field.js" */

export class FieldGroup {
  #page;
  #fields;

  /**
   * @param {Page} page
   * @param {Path} path of the object
   * @param {FieldSpec[]} specs
   * @param {string} [owner] stands after a field's label in a message, to tell it from its like
   */
  constructor(page, path, specs, owner) {
    this.#page = page;
    this.#fields = specs.map((spec) => {
      const at = [...path, spec.key];
      const field = new Field(page, spec, (draft, value) => setAt(draft, at, value));
      standsFor(field.control.element, at, owner ? `${spec.label} of ${owner}` : spec.label);
      return { at, field };
    });
    this.element = el("div", { class: "fields" }, ...this.#fields.map(({ field }) => field.element));
  }

  show() {
    const { store, calculator } = this.#page;
    const problems = calculator.answer?.problems;
    for (const { at, field } of this.#fields) {
      field.control.show(valueAt(store.draft.fields, at));
      if (problems) field.flag(problems.find(({ path }) => isSame(path.slice(0, at.length), at)));
    }
  }
}

/**
 * Marks the control to which a problem at this path leads.
 * @param {HTMLElement} control
 * @param {Path} path
 * @param {string} place what a message calls it
 */
export function standsFor(control, path, place) {
  Object.assign(control.dataset, { path: path.join("."), place });
}

/**
 * @param {Path} path of a problem outside the sources
 * @returns {HTMLElement | null}
 */
export function controlFor(path) {
  return document.querySelector(`[data-path="${CSS.escape(path.join("."))}"]`);
}

/**
 * @param {Page} page
 * @param {{key: string, noun: string, most: number, specs: FieldSpec[], next: (entries: any[]) => object}} list
 *   `next` makes the entry that is added after these
 */
export function listEditor(page, { key, noun, most, specs, next }) {
  const { store } = page;
  const entries = () => listed(store.draft.fields[key]);
  const lines = el("div", { class: "stack" });
  const append = () => {
    store.set(setAt(store.draft, [key], [...entries(), next(entries())]));
    const inputs = [...(lines.lastElementChild?.querySelectorAll("input") ?? [])];
    (inputs.find(({ value }) => !value) ?? inputs[0])?.focus();
  };
  const add = button(`Add a ${noun}`, append, { class: "small editing" });
  /** @type {FieldGroup[]} */
  const groups = [];

  /** @param {number} index */
  const addLine = (index) => {
    const name = `${noun} ${index + 1}`;
    const remove = () => {
      store.set(setAt(store.draft, [key, index], undefined));
      add.focus();
    };
    groups.push(new FieldGroup(page, [key, index], specs, name));
    lines.append(
      el(
        "div",
        { class: "list-line", role: "group", "aria-label": name },
        groups[index].element,
        button("Remove", remove, { class: "small quiet editing", "aria-label": `Remove ${name}` }),
      ),
    );
  };
  page.watch(() => {
    // A file may hold more, which Python then says.
    const count = Math.min(entries().length, most);
    for (const _ of groups.splice(count)) lines.lastElementChild?.remove();
    while (groups.length < count) addLine(groups.length);
    for (const group of groups) group.show();
    add.disabled = count >= most;
  });
  return { element: el("div", { id: key, class: "stack" }, lines), add };
}
