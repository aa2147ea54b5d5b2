// Saves the form in the browser as it is typed, and says so when it cannot.

import { byId, setAttribute, setText } from "../dom.js";
import { isEmpty } from "../state/draft.js";

/** @import { Page } from "../page.js" */
/** @import { Shelf } from "../state/shelf.js" */

const SAVE_AFTER_MS = 200;

/**
 * @param {Page} page
 * @param {Shelf} shelf
 * @returns {() => void} saves at once
 */
export function autosave({ store, notify }, shelf) {
  const status = byId("saved");
  let latest = store.draft;
  let timer = 0;
  let failed = false;

  const save = () => {
    clearTimeout(timer);
    timer = 0;
    try {
      const outcome = shelf.save(latest);
      failed = false;
      setText(status, outcome === "empty" ? "" : "Kept in this browser");
      if (outcome === "forked") {
        const message =
          "This device was changed in another tab. This tab keeps its own copy; both are under Recent.";
        notify(message, { lasting: true });
      }
    } catch {
      if (isEmpty(latest)) return;
      if (!failed)
        notify("The browser’s storage is blocked or full. Use Save file to keep your work.", {
          lasting: true,
        });
      failed = true;
      setText(status, "Not kept in this browser");
    }
    setAttribute(status, "class", failed ? "error" : "hint");
  };
  const flush = () => timer && save();

  store.addEventListener("change", () => {
    const replaced = store.draft.id !== latest.id;
    if (replaced) flush();
    latest = store.draft;
    if (replaced) save();
    else timer ||= setTimeout(save, SAVE_AFTER_MS);
  });
  window.addEventListener("storage", ({ key }) => {
    if (key === null || key === shelf.keyOf(latest)) save();
  });
  window.addEventListener("beforeunload", (event) => {
    flush();
    if (failed && !isEmpty(latest)) event.preventDefault();
  });
  window.addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
  save();
  return save;
}
