// Which rows are in the document. A bounded number keeps typing quick however long the device is.

/** @import { Store } from "./store.js" */

export const ROWS_PER_PAGE = 100;

/** Fires `change` when the page is turned. */
export class Paging extends EventTarget {
  #store;
  #wanted = 0;
  #draftId = "";

  /** @param {Store} store */
  constructor(store) {
    super();
    this.#store = store;
  }

  /** The index of the first row shown. */
  get start() {
    const { id, rows } = this.#store.draft;
    const index = id === this.#draftId ? Math.min(this.#wanted, rows.length - 1) : 0;
    return index - (index % ROWS_PER_PAGE);
  }

  get rows() {
    return this.#store.draft.rows.slice(this.start, this.start + ROWS_PER_PAGE);
  }

  /** @param {number} index of a row that must be shown */
  turnTo(index) {
    const before = this.start;
    this.#wanted = index;
    this.#draftId = this.#store.draft.id;
    if (this.start !== before) this.dispatchEvent(new Event("change"));
  }
}
