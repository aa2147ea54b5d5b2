// The dialog that starts a new revision as a job of its own.

import { button, el, labelled, messageOf, openDialog, setText } from "../dom.js";
import { fromDevice, toDevice } from "../state/draft.js";
import { setAt, setField } from "../state/edits.js";
import { newId } from "../state/ids.js";
import { nextName, revisionOf, revisionsOf } from "../state/revisions.js";
import { nameKey } from "../state/sets.js";
import { counted, today } from "../words.js";
import { changeTable } from "./change-table.js";
import { inputChanges } from "./changes.js";

/** @import { Page } from "../page.js" */
/** @import { Shelf } from "../state/shelf.js" */

/**
 * @param {Page} page
 * @param {Shelf} shelf
 * @param {HTMLDetailsElement} folder
 */
export function askForRevision({ store, saveNow, notify }, shelf, folder) {
  const { issued, title } = shelf.notesOf(store.draft);
  const listedSoFar = revisionsOf(store.device);
  const current = revisionOf({ revisions: listedSoFar });
  // People edit first and think of the revision afterwards. What was exported is what was filed.
  const edits =
    issued && revisionsOf(issued).length === listedSoFar.length ? inputChanges(issued, store.device) : [];
  const asIssued = el("input", { type: "checkbox", checked: edits.length > 0 });
  const edited = changeTable("Inputs");
  edited.show(edits, "As exported");
  const name = el("input", { value: nextName(current), required: true });
  const date = el("input", { value: today(listedSoFar.at(-1)?.date) });
  const change = el("input", { autofocus: true });
  const error = el("p", { class: "error", role: "alert" });

  const start = () => {
    const revision = nameKey(name.value);
    if (!revision || listedSoFar.some((one) => nameKey(one?.revision) === revision)) {
      throw new Error("Give the new revision a name that no earlier one has.");
    }
    const { draft } = store;
    const entry = Object.entries({ revision, date: date.value.trim(), change: change.value.trim() });
    const revisions = [...listedSoFar, Object.fromEntries(entry.filter(([, text]) => text))];
    // The cover would otherwise put the old date on the new revision.
    const isDated = draft.fields.identification?.date && date.value.trim();
    const dated = isDated ? setAt(draft, ["identification", "date"], date.value.trim()) : draft;
    const next = { ...setField(dated, "revisions", revisions), id: newId() };
    const kept = asIssued.checked && issued ? fromDevice(issued, draft.id) : draft;
    // The new one first, so that the edits are safe before the earlier one goes back to what was exported.
    shelf.note(next, { ...(title && { title }) });
    if (!saveNow() || shelf.save(next) !== "saved") throw new Error();
    store.set(next);
    shelf.own(draft);
    shelf.save(setField(kept, "revisions", revisionsOf(toDevice(kept))));
    // And last, so that it heads the list.
    shelf.note(next, { earlier: toDevice(kept) });
    // Undo would lead into the earlier revision, and write over it.
    store.forgetSteps();
    saveNow();
    dialog.close();
    folder.open = true;
    notify(`This is now revision ${revision}. Revision ${current} is kept under Recent.`);
  };
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    try {
      start();
    } catch (cause) {
      const noRoom =
        "The browser’s storage cannot keep both revisions. Use Save file, then add a line to the table.";
      setText(error, (!(cause instanceof DOMException) && messageOf(cause)) || noRoom);
    }
  };
  const form = el(
    "form",
    { id: "revision-form", class: "stack", novalidate: true, onsubmit },
    el("p", {}, `Revision ${current} stays under Recent as a job of its own, and you go on in a copy.`),
    el("div", { class: "fields" }, labelled("New revision", name), labelled("Date", date)),
    labelled("What changes", change),
    edits.length > 0 && [
      el(
        "label",
        { class: "choice" },
        asIssued,
        `Keep revision ${current} as it was exported, without ${counted(edits.length, "later edit")}`,
      ),
      edited.element,
    ],
    error,
  );
  const dialog = openDialog("New revision", form, {
    actions: [
      button("Cancel", () => dialog.close()),
      el("button", { class: "primary", form: form.id }, "Start the revision"),
    ],
  });
}
