// Remembers what was exported, since that is what was filed, and never lets a later export bury it unsaid.

import { listed } from "../state/draft.js";
import { newJobKey, writeEntry } from "../state/jobs.js";
import { revisionOf, revisionsOf } from "../state/revisions.js";
import { inputChanges } from "./changes.js";

/** @import { Page } from "../page.js" */
/** @import { Shelf } from "../state/shelf.js" */

/**
 * @param {Page} page
 * @param {Shelf} shelf
 */
export function recordExport({ store, saveNow, notify }, shelf) {
  const { issued, title } = shelf.notesOf(store.draft);
  const { draft, device } = store;
  const hasMovedOn = !!issued && listed(device.revisions).length > revisionsOf(issued).length;
  if (issued && (hasMovedOn || inputChanges(issued, device).length > 0)) {
    const earlier = { ...issued, revisions: revisionsOf(issued) };
    const name = `Revision ${revisionOf(earlier)}`;
    const keep = () => {
      try {
        writeEntry(newJobKey(), { saved: new Date().toISOString(), device: earlier, power_keys: [], title });
        shelf.note(draft, { earlier });
        saveNow();
        notify(`${name}, as it was exported before, is kept under Recent.`);
      } catch {
        const action = { label: "Try again", run: keep };
        notify(`${name} could not be kept: the browser’s storage is full.`, { lasting: true, action });
      }
    };
    const action = { label: "Keep those as a job", run: keep };
    if (hasMovedOn) keep();
    else notify(`${name} was exported before, with other inputs.`, { lasting: true, action });
  }
  shelf.note(draft, { issued: device });
  saveNow();
}
