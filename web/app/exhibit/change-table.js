// A table of what has changed.

import { el, setText } from "../dom.js";
import { TextTable } from "../results/table.js";

/** @import { Change } from "./changes.js" */

const MOST_CHANGES_LISTED = 300;

/** @param {string} label */
export function changeTable(label) {
  const table = new TextTable(label);
  const none = el("p", { class: "hint" });
  return {
    element: el("div", {}, table.element, none),
    /**
     * @param {Change[]} changes
     * @param {string} before heads the earlier values
     */
    show(changes, before) {
      table.show([{ label }, { label: before }, { label: "Now" }], changes.slice(0, MOST_CHANGES_LISTED));
      table.element.hidden = changes.length === 0;
      const unlisted = changes.length - MOST_CHANGES_LISTED;
      setText(
        none,
        changes.length === 0 ? `${label}: no change.` : unlisted > 0 ? `And ${unlisted} more.` : "",
      );
    },
  };
}
