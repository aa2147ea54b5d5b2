// What a row may be asked: whether a regional band is used in a market, and whether it transmits at all.

import { button, el, redraw } from "../dom.js";
import { isGiven, POWER_KEYS } from "../state/draft.js";
import { deleteRow } from "../state/edits.js";
import { setExists, unusualMarkets } from "../state/markets.js";
import { listOf } from "../words.js";

/** @import { Page } from "../page.js" */
/** @import { Draft, Row } from "../state/draft.js" */

/**
 * @param {Page} page
 * @param {HTMLElement} element
 * @param {() => Row} row
 * @param {() => void} onChosen takes the focus from the button, which goes
 */
export function showProposals({ store, catalog }, element, row, onChosen) {
  const { source } = row();
  const unusual = unusualMarkets(store.draft, source);
  const hasPower = POWER_KEYS.some((key) => isGiven(source[key]));
  const unless =
    !hasPower && catalog.presets.find((one) => one.unless && one.frequency === source.frequency)?.unless;
  /**
   * @param {string} label
   * @param {(draft: Draft) => Draft} edit
   */
  const choice = (label, edit) => {
    const choose = () => {
      store.set(edit(store.draft));
      onChosen();
    };
    return button(label, choose, { class: "small" });
  };
  const callout = { class: "callout cluster" };
  redraw(element, [unusual, unless], () => [
    unusual.length > 0 &&
      el(
        "p",
        callout,
        `This band is not the usual one for: ${listOf(unusual)}. It is assessed there until you leave it out.`,
        choice("Leave it out there", (draft) => setExists(draft, row(), unusual, false)),
        choice("It is used there", (draft) => setExists(draft, row(), unusual, true)),
      ),
    unless &&
      el(
        "p",
        callout,
        `If this is ${unless}, it does not transmit and needs no row.`,
        choice("Remove the row", (draft) =>
          deleteRow(
            draft,
            draft.rows.findIndex(({ id }) => id === row().id),
          ),
        ),
      ),
  ]);
}
