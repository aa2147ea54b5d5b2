// The dialog that lists the jobs kept in this browser.

import { button, el, fileButton, fill, messageOf, openDialog, setText } from "../dom.js";
import { download } from "../files.js";
import { backupText } from "../state/backup.js";
import { JOB_PREFIX, newJobKey, readEntries, readEntry, titleOf, writeEntry } from "../state/jobs.js";
import { revisionOf } from "../state/revisions.js";
import { nameKey } from "../state/sets.js";
import { discard, storedKeys } from "../state/storage.js";
import { counted, today } from "../words.js";
import { restoreFile } from "./kept-files.js";

/** @import { Page } from "../page.js" */
/** @import { Entry, Job } from "../state/jobs.js" */
/** @import { Shelf } from "../state/shelf.js" */
/** @import { Opener } from "./opening.js" */

/** @type {Map<string, Entry>} they stay in the list, to be undone, for as long as the page is open */
const deleted = new Map();

/** @param {Job} job */
function facts({ device, saved, title }) {
  const { model, report_number, applicant } = device.identification ?? {};
  const time = new Date(saved).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  const named = [device.name, model, report_number, applicant].map(nameKey);
  const others = named.filter((name) => name && name !== titleOf({ title, device }));
  return [...others, counted(device.sources.length, "source"), time].join(" · ");
}

/** @param {Job} job */
function labelOf(job) {
  const revision = revisionOf(job.device);
  return titleOf(job) + (revision && `, revision ${revision}`);
}

/** @param {Job} job */
function searchText(job) {
  const identification = Object.values(job.device.identification ?? {});
  const sources = job.device.sources.map((/** @type {any} */ source) => source.name);
  return [labelOf(job), facts(job), ...identification, ...sources].map(nameKey).join(" ").toLowerCase();
}

/**
 * @param {Page} page
 * @param {Shelf} shelf
 * @param {Opener} opener
 */
export function openRecent({ store, saveNow }, shelf, opener) {
  const list = el("ul", { class: "recent" });
  const nothing = el("p");
  const unreadable = el("p", { class: "callout caution" });
  const status = el("p", { role: "status" });
  const search = el("input", {
    type: "search",
    "aria-label": "Search the jobs",
    placeholder: "Search by name, model, report number, applicant or radio",
    autofocus: true,
    oninput: () => filter(),
  });
  /** @type {{element: HTMLElement, key: string, text: string}[]} */
  let items = [];

  /**
   * Runs a change to the list, which returns what to say of it.
   * @param {() => string | Promise<string>} change
   * @param {string} [key] of the job that keeps the focus
   */
  const act = async (change, key) => {
    try {
      setText(status, await change());
      status.className = "callout";
    } catch (error) {
      const isFull = error instanceof DOMException;
      setText(
        status,
        isFull ? "The browser’s storage is full. Back up, then delete some jobs." : messageOf(error),
      );
      status.className = "callout danger";
    }
    saveNow();
    draw();
    if (key)
      items
        .find((item) => item.key === key)
        ?.element.querySelector("button")
        ?.focus();
  };

  /**
   * @param {Entry} entry
   * @param {HTMLElement} element
   */
  const rename = ({ key, job }, element) => {
    const field = el("input", { "aria-label": "Name of the job", value: titleOf(job), maxlength: 200 });
    const onsubmit = (/** @type {Event} */ event) => {
      event.preventDefault();
      act(() => {
        writeEntry(key, { ...(readEntry(key)?.job ?? job), title: nameKey(field.value) || undefined });
        return "Renamed in this list. The product’s name in the exhibit stays as it is.";
      }, key);
    };
    const cancel = button("Cancel", () => act(() => "", key), { class: "small" });
    fill(
      element,
      el("form", { class: "cluster", onsubmit }, field, el("button", { class: "small" }, "Save"), cancel),
    );
    field.select();
    field.focus();
  };

  /** @param {Entry} entry */
  const item = (entry) => {
    const { key, job } = entry;
    const label = labelOf(job);
    const element = el("li");
    /**
     * @param {string} verb
     * @param {() => unknown} run
     */
    const action = (verb, run) => button(verb, run, { class: "small", "aria-label": `${verb} ${label}` });
    // Another tab may have changed it since the list was drawn.
    const current = () => readEntry(key) ?? entry;
    if (deleted.has(key)) {
      const undo = () => {
        writeEntry(key, job);
        deleted.delete(key);
        return "";
      };
      fill(
        element,
        el("p", {}, `Deleted ${label}.`),
        button("Undo", () => act(undo, key), { class: "small" }),
      );
      return element;
    }
    const isOpen = key === shelf.keyOf(store.draft);
    const open = () => {
      dialog.close();
      if (!isOpen) opener.show(shelf.take(current()), `Opened ${label}.`);
    };
    const duplicate = () => {
      const { device, power_keys } = current().job;
      const title = `${titleOf(job)} (copy)`;
      writeEntry(newJobKey(), { saved: new Date().toISOString(), device, power_keys, title });
      return `Added ${title} at the top.`;
    };
    const remove = () => {
      deleted.set(key, current());
      if (isOpen) opener.clear();
      discard(key);
      return "";
    };
    const about = el("p", { class: "hint" }, facts(job), isOpen && " · open now");
    fill(
      element,
      el("div", {}, button(label, open, { class: "link" }), about),
      el(
        "div",
        { class: "cluster" },
        action("Rename", () => rename(entry, element)),
        action("Duplicate", () => act(duplicate, key)),
        action("Delete", () => act(remove, key)),
      ),
    );
    return element;
  };

  const filter = () => {
    const words = nameKey(search.value).toLowerCase().split(" ");
    for (const { element, text } of items) element.hidden = !words.every((word) => text.includes(word));
    const none = items.length > 0 ? "No job matches." : "Nothing is kept in this browser yet.";
    setText(nothing, items.every(({ element }) => element.hidden) ? none : "");
  };
  const draw = () => {
    const kept = readEntries();
    for (const { key } of kept) deleted.delete(key);
    items = [...kept, ...deleted.values()]
      .sort((one, other) => other.job.saved.localeCompare(one.job.saved))
      .map((entry) => ({ element: item(entry), key: entry.key, text: searchText(entry.job) }));
    fill(list, ...items.map(({ element }) => element));
    backUp.disabled = kept.length === 0;
    const others = storedKeys(JOB_PREFIX).length - kept.length;
    const why = "damaged, or saved by a newer version. They stay in the browser, and are in no backup";
    setText(unreadable, others > 0 ? `Not listed: ${counted(others, "job")}, ${why}.` : "");
    filter();
  };

  const backUp = button("Back up all", () => {
    const onScreen = { saved: new Date().toISOString(), device: store.device, power_keys: [] };
    const text = backupText(saveNow() ? [] : [onScreen]);
    download(`rfexposure-jobs-${today()}.json`, new Blob([text], { type: "application/json" }));
  });
  const restore = fileButton("Restore a backup", ".json", (file) => act(() => restoreFile(file)));
  const lasts =
    "Jobs stay in this browser until its data is cleared. A backup holds them all, with your profile.";
  const dialog = openDialog("Recent jobs", [search, status, unreadable, el("div", {}, list, nothing)], {
    actions: [el("p", { class: "hint" }, lasts), restore, backUp],
  });
  dialog.id = "jobs";
  draw();
}
