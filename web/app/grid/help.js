// What each column wants, and the keys.

import { byId, el, openDialog, setText } from "../dom.js";
import { POWER_KINDS } from "./columns.js";
import { SHORTCUTS } from "./keys.js";

/** @type {Record<string, [term: string, meaning: string]>} by the control's name */
const CELL_HELP = {
  name: ["Name", "Anything that tells this band or mode from the others."],
  radio: ["Radio", "Rows with the same radio take turns. Left empty, the row is a radio of its own."],
  frequency: [
    "Frequency",
    "One value or the whole band, such as 2402-2480 MHz. Its worst frequency is used.",
  ],
  tolerance: [
    "Tolerance",
    "How much stronger a unit may be, added to the power. Write 0 dB if the power is already the greatest.",
  ],
  gain: [
    "Gain",
    "The antenna’s peak gain. Copy its unit too: dBd is not dBi. For several antennas write 2 dBi; 3 dBi.",
  ],
  measured_at: ["Measured at", "The distance in the test report, not the distance from people."],
};

/** The line under the grid says what the cell with the focus wants. */
export function mountCellHint() {
  const [term, meaning] = [el("b"), el("span")];
  byId("cell-hint").append(term, meaning);
  const show = (/** @type {string} */ name, powerKey = "power") => {
    const { term: kind, help } = POWER_KINDS[powerKey];
    const [first, second] = CELL_HELP[name] ?? [kind, help];
    setText(term, `${first}: `);
    setText(meaning, second);
  };
  /** @param {Event} event */
  const follow = ({ target }) => {
    if (!(target instanceof HTMLElement && target.hasAttribute("data-cell"))) return;
    show(target.getAttribute("name") ?? "", target.closest(".cells")?.querySelector("select")?.value);
  };
  for (const type of ["focusin", "change"]) byId("grid").addEventListener(type, follow);
  show("power");
}

export function openGridHelp() {
  const terms = (/** @type {string[][]} */ pairs) =>
    el(
      "dl",
      { class: "terms" },
      pairs.flatMap(([term, meaning]) => [el("dt", {}, term), el("dd", {}, meaning)]),
    );
  const dialog = openDialog("Entering sources", [
    terms([
      ...Object.values(CELL_HELP),
      [
        "Units",
        "Type any unit. A number without one gets the unit in its column’s heading when you leave the field.",
      ],
      [
        "Used",
        "The share of its limit or threshold that the source uses by itself. Above 100 % does not pass.",
      ],
    ]),
    el("h3", {}, "Kinds of power"),
    el(
      "p",
      {},
      "Give the greatest that the product can send. Open the row to add a duty cycle, or a module’s grant.",
    ),
    terms(Object.values(POWER_KINDS).map(({ term, help }) => [term, help])),
    el("h3", {}, "Keys"),
    terms([...SHORTCUTS, ["Ctrl+V", "One column of figures fills down. A table goes to the import."]]),
  ]);
  // It holds no control, and must still scroll from the keyboard.
  dialog.querySelector(".dialog-body")?.setAttribute("tabindex", "0");
}
