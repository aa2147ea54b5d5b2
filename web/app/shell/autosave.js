// Saves the form in the browser as it is typed, follows other tabs, and says so when it cannot.

import { byId, setAttribute, setText } from "../dom.js";
import { isEmpty, toDevice } from "../state/draft.js";
import { isSame } from "../state/paths.js";
import { notify } from "./notices.js";

/** @import { Store } from "../state/store.js" */
/** @import { Outcome, Shelf } from "../state/shelf.js" */

const SAVE_AFTER_MS = 200;
const FORKED = "This job was changed in another tab too. This tab keeps its own copy; both are under Recent.";
const DELETED = "This job has been deleted from the list. It stays on screen, and an edit keeps it again.";
const LEFT_UNKEPT = "The last job’s latest changes are not kept in this browser.";
const NO_STORAGE = "The browser’s storage is blocked or full. Use Save file to keep your work.";

/**
 * @param {Store} store
 * @param {Shelf} shelf
 * @returns {() => boolean} saves at once, and says whether the form is now kept
 */
export function autosave(store, shelf) {
  const status = byId("saved");
  let latest = store.draft;
  let timer = 0;
  /** @type {Outcome | "failed"} */
  let outcome = "empty";
  let dismiss = () => {};

  const attempt = () => {
    try {
      return shelf.save(latest);
    } catch {
      return isEmpty(latest) ? "empty" : "failed";
    }
  };
  const keepAgain = () => {
    shelf.release(latest);
    return save();
  };
  /** @type {() => boolean} */
  const save = () => {
    clearTimeout(timer);
    timer = 0;
    const before = outcome;
    outcome = attempt();
    if (outcome === "changed" && latest === store.draft) {
      const theirs = shelf.latest(latest);
      // A later version may have written it.
      if (!theirs) return keepAgain();
      outcome = "saved";
      // Where only its notes have changed, there is nothing to show.
      if (!isSame(toDevice(theirs), store.device)) {
        store.set(theirs);
        // Undo would put this tab's stale copy over theirs.
        store.forgetSteps();
      } else shelf.agree(latest);
    }
    const lost = outcome === "failed" || outcome === "deleted";
    if (outcome !== before) dismiss();
    if (outcome === "forked") notify(FORKED, { lasting: true });
    else if (lost && outcome !== before) {
      const action = outcome === "deleted" ? { label: "Keep it", run: keepAgain } : undefined;
      dismiss = notify(action ? DELETED : NO_STORAGE, { lasting: true, action });
    }
    setText(status, outcome === "empty" ? "" : `${lost ? "Not kept" : "Kept"} in this browser`);
    setAttribute(status, "class", lost ? "error" : "hint");
    return !lost;
  };
  const flush = () => timer && save();

  store.addEventListener("change", () => {
    const replaced = store.draft.id !== latest.id;
    if (replaced) flush();
    const left = latest;
    if (replaced && outcome === "failed")
      notify(LEFT_UNKEPT, { lasting: true, action: { label: "Go back to it", run: () => store.set(left) } });
    latest = store.draft;
    if (replaced) save();
    else timer ||= setTimeout(save, SAVE_AFTER_MS);
  });
  window.addEventListener("storage", ({ key }) => {
    if (key === null || key === shelf.keyOf(latest)) save();
  });
  window.addEventListener("beforeunload", (event) => {
    flush();
    if (outcome === "failed") event.preventDefault();
  });
  window.addEventListener("pagehide", flush);
  // A tab that the browser had put to sleep has missed what the others did.
  document.addEventListener("visibilitychange", save);
  save();
  return save;
}
