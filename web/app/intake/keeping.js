// A dialog that is put away with its work: Escape and Back lose nothing, and closing the tab asks first.

import { makeDialog } from "../dom.js";

/** @import { App } from "../app.js" */

/** Whether the browser's history has the step that Back takes to leave a dialog. */
let hasStep = false;
let isLeavingStep = false;

function openOne() {
  return /** @type {HTMLDialogElement | null} */ (document.querySelector("dialog.intake[open]"));
}

function matchHistory() {
  if (isLeavingStep || hasStep === !!openOne()) return;
  hasStep = !hasStep;
  isLeavingStep = !hasStep;
  if (hasStep) history.pushState(null, "");
  else history.back();
}

function followHistory() {
  const byTheUser = !isLeavingStep;
  hasStep = isLeavingStep = false;
  if (byTheUser) openOne()?.close();
  else matchHistory();
}

/**
 * @param {App} app
 * @param {Parameters<typeof makeDialog>} parts
 * @param {{hasWork: () => boolean, onShown: () => void, onLeft: () => void, onFiles: (files: File[]) => void}} owner
 */
export function keptDialog(app, parts, { hasWork, onShown, onLeft, onFiles }) {
  const dialog = makeDialog(...parts);
  // In a frame, the history and the tab are the embedding page's.
  const ownsTab = app.options.persist;
  dialog.classList.add("intake");
  dialog.addEventListener("close", () => {
    if (dialog.open) return;
    onLeft();
    if (ownsTab) matchHistory();
  });
  // The page behind must not take a paste or a drop that is meant for the dialog.
  dialog.addEventListener("paste", (event) => event.stopPropagation());
  dialog.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onFiles([...event.dataTransfer.files]);
  });
  if (ownsTab) {
    window.addEventListener("popstate", followHistory);
    window.addEventListener("beforeunload", (event) => hasWork() && event.preventDefault());
  }
  const show = () => {
    const other = openOne();
    if (other === dialog) return;
    other?.close();
    other?.remove();
    document.body.append(dialog);
    dialog.showModal();
    if (ownsTab) matchHistory();
    onShown();
  };
  return { dialog, show };
}
