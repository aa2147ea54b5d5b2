// The buttons that turn the pages of a long list of sources.

import { button, el, setText } from "../dom.js";
import { ROWS_PER_PAGE } from "../state/paging.js";

/** @import { Page } from "../page.js" */

/** @param {Page} page */
export function pager({ store, paging, watch }) {
  const range = el("span", { class: "hint" });
  const previous = button("Previous", () => paging.turnTo(paging.start - ROWS_PER_PAGE), { class: "small" });
  const next = button("Next", () => paging.turnTo(paging.start + ROWS_PER_PAGE), { class: "small" });
  const element = el("div", { class: "cluster pager" }, previous, next, range);
  watch(() => {
    const count = store.draft.rows.length;
    const end = Math.min(count, paging.start + ROWS_PER_PAGE);
    element.hidden = count <= ROWS_PER_PAGE;
    previous.disabled = paging.start === 0;
    next.disabled = end === count;
    setText(range, `Rows ${paging.start + 1} to ${end} of ${count}. The verdict counts them all.`);
  });
  return element;
}
