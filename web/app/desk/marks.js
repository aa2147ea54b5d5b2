// How each state of a figure is told, by sign and word as well as by colour.

import { el } from "../dom.js";

/** @import { Cell } from "../intake/types.js" */
/** @import { Mark, State } from "./types.js" */

/** @type {Record<State, string>} desk.css draws their signs */
export const STATE_WORDS = {
  wrong: "Wrong",
  noted: "Note",
  agrees: "Agrees",
  unchecked: "Not checked",
  input: "Input",
};

/** @param {Cell["where"]} where */
export function idOf(where) {
  return where.join(" ");
}

/** @param {Cell | Mark} cell */
export function titleOf(cell) {
  if (!("state" in cell)) return "";
  return cell.label === `The ${cell.source.toLowerCase()}`
    ? cell.label
    : [cell.source, cell.label].filter(Boolean).join(": ");
}

/** @param {Mark[]} marks */
export function legendView(marks) {
  const items = Object.entries(STATE_WORDS).map(([state, word]) => {
    const count = marks.filter((mark) => mark.state === state).length;
    return (
      count > 0 && el("li", {}, el("span", { class: "desk-mark", "data-mark": state }, word), ` ${count}`)
    );
  });
  return el("ul", { class: "desk-legend", "aria-label": "Marks" }, items);
}
