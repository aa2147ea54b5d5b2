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
   * @param {number} byDefault the index that holds until the user chooses
   * @returns {number} the index of the one chosen
   */
  offer(labels, byDefault = 0) {
    const chosen = labels.includes(this.#wanted) ? labels.indexOf(this.#wanted) : byDefault;
    this.element.hidden = labels.length < 2;
    redraw(this.element, labels, () =>
      labels.map((label) => {
        const onclick = () => {
          this.#wanted = label;
          this.#onChange();
        };
        const input = el("input", { type: "radio", name: this.#name, onclick });
        return el("label", { class: "choice" }, input, label);
      }),
    );
    this.element.querySelectorAll("input")[chosen].checked = true;
    return chosen;
  }
}
