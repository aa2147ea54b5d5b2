// The dialog that lists the devices kept in this browser.

import { button, el, openDialog } from "../dom.js";
import { nameKey } from "../state/sets.js";
import { counted } from "../words.js";

/** @import { Page } from "../page.js" */
/** @import { Entry, Shelf } from "../state/shelf.js" */
/** @import { Opener } from "./opening.js" */

/**
 * @param {Page} page
 * @param {Shelf} shelf
 * @param {Opener} opener
 */
export function openRecent({ store }, shelf, opener) {
  /** @param {Entry} entry */
  const item = (entry) => {
    const name = nameKey(entry.device.name) || "Unnamed device";
    const isOpen = entry.key === shelf.keyOf(store.draft);
    const time = new Date(entry.saved).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const about = `${counted(entry.device.sources.length, "source")} · ${time}${isOpen ? " · open now" : ""}`;
    const open = button(
      name,
      () => {
        dialog.close();
        if (!isOpen) opener.show(shelf.take(entry), `Opened ${name}.`);
      },
      { class: "link" },
    );
    const forget = button(
      "Delete",
      () => {
        open.disabled = !open.disabled;
        if (open.disabled) shelf.remove(entry);
        else shelf.putBack(entry);
        forget.textContent = open.disabled ? "Restore" : "Delete";
      },
      { class: "small", hidden: isOpen },
    );
    return el("li", {}, el("div", {}, open, el("p", { class: "hint" }, about)), forget);
  };
  const items = shelf.entries().map(item);
  /** @type {HTMLDialogElement} */
  const dialog = openDialog("Recent devices", [
    items.length > 0
      ? el("ul", { class: "recent" }, items)
      : el("p", {}, "Nothing is kept in this browser yet."),
    el(
      "p",
      { class: "hint" },
      "These stay in this browser until its data is cleared. For a lasting copy, use Save file.",
    ),
  ]);
}
