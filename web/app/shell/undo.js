// Undo and redo, by button and by key.

import { byId } from "../dom.js";
import { chordOf } from "../grid/keys.js";

/** @import { Page } from "../page.js" */

/** @param {Page} page */
export function mountUndo({ store, watch }) {
  const [undo, redo] = ["undo", "redo"].map((id) => /** @type {HTMLButtonElement} */ (byId(id)));
  /** @param {() => void} step */
  const keepingFocus = (step) => () => {
    const focused = document.activeElement;
    step();
    if (!(focused instanceof HTMLElement) || focused === document.body) return;
    // The step may have moved or removed the row that had the focus, or disabled the button.
    const usable = focused.isConnected && !focused.matches(":disabled");
    (usable ? focused : byId("add-source")).focus({ preventScroll: true });
  };
  const back = keepingFocus(() => store.undo());
  const forward = keepingFocus(() => store.redo());
  undo.addEventListener("click", back);
  redo.addEventListener("click", forward);
  document.addEventListener("keydown", (event) => {
    const step = { "Ctrl+Z": back, "Ctrl+Y": forward, "Ctrl+Shift+Z": forward }[chordOf(event)];
    if (!step || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    step();
  });
  watch(() => {
    undo.disabled = !store.canUndo;
    redo.disabled = !store.canRedo;
  });
}
