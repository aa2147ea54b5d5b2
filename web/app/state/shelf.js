// Which job each draft of this tab is saved to, without writing over what another tab has done.

import { fromDevice, isEmpty, sourceRows, toDevice } from "./draft.js";
import { newJobKey, readEntries, readEntry, writeEntry } from "./jobs.js";
import { isSame } from "./paths.js";

/** @import { Draft } from "./draft.js" */
/** @import { Entry, Notes } from "./jobs.js" */

/**
 * @typedef {object} Slot
 * @property {Notes} notes
 * @property {string} [key] of its entry, once it has one
 * @property {string} [text] that entry as this tab last saw it
 * @property {string} [content] the draft and its notes at that time
 * @property {boolean} [borrowed] the entry is another job's, with the same device; an edit leaves it as it is
 */

/** @typedef {"empty" | "saved" | "forked" | "changed" | "deleted"} Outcome the last two are another tab's doing */

const TAB_KEY = "rfexposure.tab";

export class Shelf {
  /** @type {Map<string, Slot>} by draft id */
  #slots = new Map();
  /** Jobs are listed by time, so two saves never share one. */
  #savedMs = 0;

  /** What this tab showed before a reload, or in a new tab the latest work. */
  resume() {
    const entries = readEntries();
    if (entries.length === 0) return null;
    const tabKey = sessionStorage.getItem(TAB_KEY);
    const entry = tabKey === null ? entries[0] : entries.find(({ key }) => key === tabKey);
    return entry ? this.take(entry) : null;
  }

  /**
   * A draft whose edits are saved to this entry.
   * @param {Entry} entry
   * @param {string} [id] of the draft that it replaces
   */
  take({ key, text, job }, id) {
    const { saved: _, device, power_keys, ...notes } = job;
    const draft = fromDevice(device, id, power_keys);
    this.#slots.set(draft.id, { notes, key, text, content: JSON.stringify(contentOf(draft, notes)) });
    return draft;
  }

  /**
   * The draft as another tab has left it.
   * @param {Draft} draft
   */
  latest(draft) {
    const entry = readEntry(this.keyOf(draft) ?? "");
    return entry && this.take(entry, draft.id);
  }

  /** @param {Draft} draft */
  keyOf(draft) {
    return this.#slots.get(draft.id)?.key;
  }

  /**
   * @param {Draft} draft
   * @returns {Notes}
   */
  notesOf(draft) {
    return this.#slots.get(draft.id)?.notes ?? {};
  }

  /**
   * They are stored with the next save. A note on a borrowed entry is about that job.
   * @param {Draft} draft
   * @param {Notes} notes
   */
  note(draft, notes) {
    const slot = this.#slots.get(draft.id);
    this.#slots.set(draft.id, { ...slot, borrowed: false, notes: { ...slot?.notes, ...notes } });
  }

  /**
   * Makes the next save a new job's.
   * @param {Draft} draft
   */
  release(draft) {
    this.#slots.set(draft.id, { notes: this.notesOf(draft) });
  }

  /**
   * Writes only what was edited here, and never over what this tab has not seen: the draft then gets an entry
   * of its own. Throws where storage is blocked or full.
   * @param {Draft} draft
   * @returns {Outcome}
   */
  save(draft) {
    const slot = this.#slots.get(draft.id) ?? (isEmpty(draft) ? null : this.#borrow(draft));
    if (!slot) {
      sessionStorage.setItem(TAB_KEY, "");
      return "empty";
    }
    const stored = slot.key ? localStorage.getItem(slot.key) : null;
    const untouched = stored === slot.text;
    if (JSON.stringify(contentOf(draft, slot.notes)) === slot.content) {
      sessionStorage.setItem(TAB_KEY, slot.key ?? "");
      if (untouched) return "saved";
      return stored === null ? "deleted" : "changed";
    }
    const forked = stored !== null && !untouched && !slot.borrowed;
    const key = slot.key && !forked && !slot.borrowed ? slot.key : newJobKey();
    const notes = slot.borrowed ? {} : slot.notes;
    const content = contentOf(draft, notes);
    this.#savedMs = Math.max(Date.now(), this.#savedMs + 1);
    const { text } = writeEntry(key, { saved: new Date(this.#savedMs).toISOString(), ...content });
    this.#slots.set(draft.id, { notes, key, text, content: JSON.stringify(content) });
    sessionStorage.setItem(TAB_KEY, key);
    return forked ? "forked" : "saved";
  }

  /**
   * Opening one example or file twice makes one job.
   * @param {Draft} draft
   * @returns {Slot}
   */
  #borrow(draft) {
    const device = toDevice(draft);
    const alike = (/** @type {Entry} */ { job }) => isSame(job.device.sources, device.sources);
    const twin = readEntries().find((entry) => alike(entry) && isSame(entry.job.device, device));
    if (!twin) return { notes: {} };
    this.take(twin, draft.id);
    const slot = { ...this.#slots.get(draft.id), notes: this.notesOf(draft), borrowed: true };
    slot.content = JSON.stringify(contentOf(draft, slot.notes));
    this.#slots.set(draft.id, slot);
    return slot;
  }
}

/**
 * @param {Draft} draft
 * @param {Notes} notes
 */
function contentOf(draft, notes) {
  return { device: toDevice(draft), power_keys: sourceRows(draft).map((row) => row.powerKey), ...notes };
}
