// A row of choices of which one is shown.

import { el, redraw, uniqueId } from "../dom.js";

export class Switch {
  #name = uniqueId();
  #wanted = "";
  #onChange;

  /**
   * @param {string} label
   * @param {() => void} onChange
   */
  constructor(label, onChange) {
    this.#onChange = onChange;
    this.element = el("fieldset", { class: "cluster switch", "aria-label": label });
  }

  /**
   * @param {string[]} labels
   * @returns {number} the index of the one chosen
   */
  offer(labels) {
    const chosen = Math.max(0, labels.indexOf(this.#wanted));
    this.element.hidden = labels.length < 2;
    redraw(this.element, labels, () =>
      labels.map((label, index) => {
        const onchange = () => {
          this.#wanted = label;
          this.#onChange();
        };
        const input = el("input", { type: "radio", name: this.#name, checked: index === chosen, onchange });
        return el("label", { class: "choice" }, input, label);
      }),
    );
    return chosen;
  }
}
