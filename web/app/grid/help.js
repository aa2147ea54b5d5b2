// What each column wants, and the keys.

import { el, openDialog } from "../dom.js";
import { POWER_KINDS } from "./columns.js";
import { SHORTCUTS } from "./keys.js";

const COLUMN_HELP = [
  [
    "Radio",
    "Give the bands of one transmitter the same radio: they take turns. Left empty, the row is a radio of its own.",
  ],
  ["Frequency", "One value or the whole band, such as 2402-2480 MHz. The worst frequency in it is used."],
  ["Power", "The greatest that the product can send. Open the row to add a tolerance or a duty cycle."],
  [
    "Gain",
    "The antenna’s peak gain. Data sheets mostly give dBi; the same antenna has a lower figure in dBd, so copy " +
      "the unit too. For several antennas write 2 dBi; 3 dBi.",
  ],
  [
    "Units",
    "Type any unit. A number without one gets the unit in its column’s heading when you leave the field.",
  ],
  ["Ratio", "The value over its limit or threshold. Above 1 does not pass."],
];

export function openGridHelp() {
  const terms = (/** @type {string[][]} */ pairs) =>
    el(
      "dl",
      { class: "terms" },
      pairs.flatMap(([term, meaning]) => [el("dt", {}, term), el("dd", {}, meaning)]),
    );
  const dialog = openDialog("Entering sources", [
    terms(COLUMN_HELP),
    el("h3", {}, "Kinds of power"),
    terms(Object.values(POWER_KINDS).map(({ label, help }) => [label, help])),
    el("h3", {}, "Keys"),
    terms([...SHORTCUTS, ["Ctrl+V", "One column of figures fills down. A table goes to the import."]]),
  ]);
  // It holds no control, and must still scroll from the keyboard.
  dialog.querySelector(".dialog-body")?.setAttribute("tabindex", "0");
}
