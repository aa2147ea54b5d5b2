// A table of text that is updated cell by cell.

import { el, redraw, setAttribute, setText } from "../dom.js";

/** @typedef {{label: string, kind?: string}} Heading `kind` is the class of the column's cells */
/** @typedef {{text: string, state?: string} | string} Cell */

export class TextTable {
  #head = el("tr");
  #body = el("tbody");

  /** @param {string} label */
  constructor(label) {
    const table = el("table", {}, el("thead", {}, this.#head), this.#body);
    this.element = el("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": label }, table);
  }

  /**
   * @param {Heading[]} headings
   * @param {Cell[][]} rows the first cell of each names it
   */
  show(headings, rows) {
    redraw(this.#head, headings, () => {
      this.#body.replaceChildren();
      return headings.map(({ label, kind }) => el("th", { scope: "col", class: kind }, label));
    });
    const body = this.#body;
    const lines = [...body.rows];
    for (const line of lines.splice(rows.length)) line.remove();
    rows.forEach((cells, index) => {
      const blank = () =>
        headings.map(({ kind }, column) =>
          column === 0 ? el("th", { scope: "row" }) : el("td", { class: kind }),
        );
      const line = lines[index] ?? body.appendChild(el("tr", {}, blank()));
      cells.forEach((cell, column) => {
        setText(line.cells[column], typeof cell === "string" ? cell : cell.text);
        setAttribute(line.cells[column], "data-state", typeof cell === "string" ? null : cell.state);
      });
    });
  }
}
