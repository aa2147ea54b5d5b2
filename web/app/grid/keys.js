// Moving about the grid, and working on its rows, from the keyboard.

import { Control } from "../form/control.js";
import { COLUMN_UNITS, COLUMNS } from "./columns.js";

/** @import { Page } from "../page.js" */
/** @import { Commands, Focus } from "./commands.js" */

/** A number or a range, with at most one word after it. */
const LONE_QUANTITY = /^[-+−–]?\d[\d.,]*( ?[-–~] ?\d[\d.,]*)? ?[\p{L}/]*$/u;

/** @type {[keys: string, does: string][]} */
export const SHORTCUTS = [
  ["Enter or ↓", "The row below. Enter on the last row adds one."],
  ["Shift+Enter or ↑", "The row above."],
  ["← and →", "The next cell, from the end of the text."],
  ["Ctrl+D", "Copies the cell above, and moves down."],
  ["Alt+Enter", "Opens or closes the row."],
  ["Alt+↑ and Alt+↓", "Moves the row."],
  ["Alt+Shift+↓", "Duplicates the row."],
  ["Alt+Shift+Backspace", "Deletes the row."],
  ["Ctrl+Z and Ctrl+Y", "Undo and redo."],
];

/** @param {KeyboardEvent} event */
export function chordOf({ ctrlKey, metaKey, altKey, shiftKey, key = "" }) {
  const held = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift"];
  return [...held, key.length === 1 ? key.toUpperCase() : key].filter(Boolean).join("+");
}

/**
 * @param {Page} page
 * @param {HTMLElement} grid
 * @param {{focus: Focus, toggle: (index: number) => void, commands: Commands}} actions
 */
export function listenToKeys({ store, options }, grid, { focus, toggle, commands }) {
  /** @param {Event} event */
  const cellOf = ({ target }) => {
    if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return null;
    const rowId = Number(target.closest("[data-row]")?.getAttribute("data-row"));
    const index = store.draft.rows.findIndex(({ id }) => id === rowId);
    return target.hasAttribute("data-cell") && index >= 0 ? { target, index, name: target.name } : null;
  };

  grid.addEventListener("keydown", (event) => {
    const cell = cellOf(event);
    if (!cell || event.isComposing) return;
    const { target, index, name } = cell;
    const text = target instanceof HTMLInputElement ? target : null;
    const isLast = index === store.draft.rows.length - 1;
    const vertical = (/** @type {number} */ step) => () =>
      store.draft.rows[index + step] && focus(index + step, name === "measured_at" ? "power" : name);
    // The arrows pass over the kind of power, where they would change it.
    const position = name === "kind" ? 2.5 : COLUMNS.indexOf(name);
    const sideways = (/** @type {string | undefined} */ column) => column && (() => focus(index, column));
    const atStart = !text || (position >= 0 && text.selectionEnd === 0);
    const atEnd = !text || (position >= 0 && text.selectionStart === text.value.length);

    /** @type {Record<string, (() => unknown) | false | null | undefined | "">} */
    const moves = {
      Enter: isLast && !options.readOnly ? commands.append : vertical(1),
      "Shift+Enter": vertical(-1),
      ArrowDown: text && vertical(1),
      ArrowUp: text && vertical(-1),
      ArrowLeft: atStart && sideways(COLUMNS[Math.ceil(position) - 1]),
      ArrowRight: atEnd && sideways(COLUMNS[Math.floor(position) + 1]),
      "Alt+Enter": () => toggle(index),
    };
    /** @type {Record<string, Focus | null>} */
    const edits = {
      "Ctrl+D": commands.copyFromAbove,
      "Alt+ArrowUp": text && commands.moveUp,
      "Alt+ArrowDown": text && commands.moveDown,
      "Alt+Shift+ArrowDown": commands.duplicate,
      "Alt+Shift+Backspace": commands.remove,
    };
    const chord = chordOf(event);
    const run = moves[chord] || (!options.readOnly && edits[chord]);
    if (!run) return;
    event.preventDefault();
    Control.typing?.finish();
    run(index, name);
  });

  // One column of figures fills down. Anything wider is a table, and is left to the import.
  grid.addEventListener("paste", (event) => {
    const cell = cellOf(event);
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const lines = text
      .replace(/[\r\n]+$/, "")
      .split(/\r\n|[\r\n]/)
      .map((line) => line.trim());
    if (
      !cell ||
      options.readOnly ||
      !(cell.name in COLUMN_UNITS || cell.name === "tolerance") ||
      lines.length < 2
    )
      return;
    if (!lines.every((line) => LONE_QUANTITY.test(line))) return;
    event.preventDefault();
    commands.fillDown(cell.index, cell.name, lines);
  });
}
