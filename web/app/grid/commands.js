// What can be done to a row, from its menu or the keyboard.

import { withUnit } from "../form/control.js";
import { isBlank, newRow, rowLabel } from "../state/draft.js";
import { deleteRow, duplicateRow, insertRow, moveRow, setPowerKey, setSourceKey } from "../state/edits.js";
import { counted } from "../words.js";
import { keyOf, parseCell, unitOf } from "./columns.js";

/** @import { Page } from "../page.js" */
/** @import { Units } from "./columns.js" */

/** @typedef {(index: number, name: string) => void} Focus takes a row's index and a control's name */
/** @typedef {ReturnType<typeof rowCommands>} Commands */

/**
 * Each command takes the row's index, and the name of the control that is to have the focus afterwards.
 * @param {Page} page
 * @param {Focus} focus
 * @param {Units} units
 */
export function rowCommands({ store, catalog, notify }, focus, units) {
  const hasRoom = () => {
    const most = catalog.limits.sources;
    if (store.draft.rows.length < most) return true;
    notify(`A device can have at most ${counted(most, "source")}.`, { error: true });
    return false;
  };
  /**
   * @param {number} step
   * @returns {Focus}
   */
  const move = (step) => (index, name) => {
    if (!store.draft.rows[index + step]) return;
    store.set(moveRow(store.draft, index, index + step));
    focus(index + step, name);
  };

  return {
    moveUp: move(-1),
    moveDown: move(1),

    /** Goes to a blank row at the end, adding one if need be. */
    append() {
      const { rows } = store.draft;
      if (!isBlank(rows[rows.length - 1])) {
        if (!hasRoom()) return;
        store.set(insertRow(store.draft, rows.length, newRow()));
      }
      focus(store.draft.rows.length - 1, "name");
    },

    /** @type {Focus} */
    duplicate(index, name) {
      if (!hasRoom()) return;
      store.set(duplicateRow(store.draft, index));
      focus(index + 1, name === "menu" ? "name" : name);
    },

    /** @type {Focus} */
    remove(index, name) {
      const row = store.draft.rows[index];
      store.set(deleteRow(store.draft, index));
      focus(Math.min(index, store.draft.rows.length - 1), name);
      if (isBlank(row)) return;
      const dismiss = notify(`Deleted ${rowLabel(row, index)}.`, {
        action: { label: "Undo", run: () => store.undo() },
      });
      // After another edit, the button would undo that one instead.
      store.addEventListener("change", dismiss, { once: true });
    },

    /** @type {Focus} */
    copyFromAbove(index, name) {
      const [above, row] = [store.draft.rows[index - 1], store.draft.rows[index]];
      if (!above) return;
      // A power means nothing without its kind.
      const isPower = name === "power" || name === "kind";
      const draft = isPower ? setPowerKey(store.draft, row.id, above.powerKey) : store.draft;
      const key = keyOf(above, name);
      store.set(name === "kind" ? draft : setSourceKey(draft, row.id, key, above.source[key]));
      focus(Math.min(index + 1, store.draft.rows.length - 1), name);
    },

    /**
     * @param {number} index
     * @param {string} column
     * @param {string[]} texts for this row and those below, which are added as needed
     */
    fillDown(index, column, texts) {
      if (index + texts.length > catalog.limits.sources) {
        notify(`A device can have at most ${counted(catalog.limits.sources, "source")}.`, { error: true });
        return;
      }
      let { draft } = store;
      texts.forEach((text, offset) => {
        if (!draft.rows[index + offset]) draft = insertRow(draft, index + offset, newRow());
        const row = draft.rows[index + offset];
        const value = parseCell(row, column, withUnit(text, unitOf(row, column, units, text)));
        draft = setSourceKey(draft, row.id, keyOf(row, column), value);
      });
      store.set(draft);
    },
  };
}
