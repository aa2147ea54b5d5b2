// Pinned methods that do not apply, said once above the grid where many rows would each say it.

import { button, byId, el, redraw, setAttribute } from "../dom.js";
import { freePins } from "../state/edits.js";
import { nameKey } from "../state/sets.js";
import { listOf } from "../words.js";

/** @import { Page } from "../page.js" */
/** @import { Result, SourceResult } from "../types.js" */

const MOST_SAID_SINGLY = 3;

/** @param {SourceResult} source */
export function isStuck({ pinned, applicable }) {
  return pinned && !applicable;
}

/**
 * @param {Result | null} result
 * @returns {SourceResult[]}
 */
function stuckPins(result) {
  return (result?.assessments ?? []).flatMap(({ sources }) => sources.filter(isStuck));
}

/**
 * @param {Page} page
 * @param {HTMLElement} grid
 */
export function mountStuckPins({ store, calculator, watch }, grid) {
  const element = el("div", { id: "stuck-pins", class: "notes live" });
  grid.before(element);

  const freeAll = () => {
    let { draft } = store;
    for (const { name, method } of stuckPins(calculator.result)) {
      const row = draft.rows.filter(({ source }) => nameKey(source.name) === nameKey(name));
      draft = freePins(draft, [method], row);
    }
    store.set(draft);
    byId("undo").focus();
  };

  let shownFor = "";
  watch(() => {
    if (!calculator.answer) return;
    // It keeps its place, or the grid would jump at each half-typed value.
    const onHold = !calculator.result && shownFor === store.draft.id;
    element.style.visibility = onHold ? "hidden" : "";
    if (onHold) return;
    shownFor = store.draft.id;
    const names = [...new Set(stuckPins(calculator.result).map(({ name }) => name))];
    const gathered = names.length > MOST_SAID_SINGLY;
    setAttribute(grid, "data-pins-gathered", gathered);
    redraw(
      element,
      names,
      () =>
        gathered &&
        el(
          "p",
          { class: "callout caution" },
          `${listOf(names)} are pinned to methods that do not apply. Open a row to see why. `,
          button("Choose all automatically", freeAll, { class: "small editing" }),
        ),
    );
  });
}
