// Which job each draft of this tab is saved to, without writing over what another tab has done.

import { fromDevice, isEmpty, sourceRows, toDevice } from "./draft.js";
import { newJobKey, readEntries, readEntry, writeEntry } from "./jobs.js";
import { isSame } from "./paths.js";
import { discard } from "./storage.js";

/** @import { Device } from "../types.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Entry, Notes } from "./jobs.js" */

/**
 * @typedef {object} Slot
 * @property {Notes} notes
 * @property {string} [key] of its entry, once it has one
 * @property {string} [text] that entry as this tab last saw it
 * @property {string} [content] the draft and its notes at that time
 * @property {Device} [borrowed] set where the entry is another job's with this same device, which an edit must leave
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

  /**
   * Takes this draft to be what its entry holds.
   * @param {Draft} draft
   */
  agree(draft) {
    const slot = this.#slots.get(draft.id);
    if (slot) slot.content = JSON.stringify(contentOf(draft, slot.notes));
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
   * They are stored with the next save.
   * @param {Draft} draft
   * @param {Notes} notes
   */
  note(draft, notes) {
    const slot = this.#slots.get(draft.id);
    this.#slots.set(draft.id, { ...slot, notes: { ...slot?.notes, ...notes } });
  }

  /**
   * Lets the next save change the entry, even if it was only borrowed.
   * @param {Draft} draft
   */
  own(draft) {
    delete this.#slots.get(draft.id)?.borrowed;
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
    // Such as a form that held only a lab's details, which have since become the profile.
    if (
      slot.key &&
      untouched &&
      isEmpty(draft) &&
      !Object.values(slot.notes).some(Boolean) &&
      !hasSources(slot)
    ) {
      discard(slot.key);
      this.#slots.delete(draft.id);
      return this.save(draft);
    }
    if (JSON.stringify(contentOf(draft, slot.notes)) === slot.content) {
      sessionStorage.setItem(TAB_KEY, slot.key ?? "");
      if (untouched) return "saved";
      return stored === null ? "deleted" : "changed";
    }
    const leaves = !!slot.borrowed && !isSame(slot.borrowed, toDevice(draft));
    const forked = stored !== null && !untouched && !leaves;
    const key = slot.key && !forked && !leaves ? slot.key : newJobKey();
    const notes = leaves ? { earlier: slot.notes.earlier } : slot.notes;
    const content = contentOf(draft, notes);
    this.#savedMs = Math.max(Date.now(), this.#savedMs + 1);
    const { text } = writeEntry(key, { saved: new Date(this.#savedMs).toISOString(), ...content });
    this.#slots.set(draft.id, {
      notes,
      key,
      text,
      content: JSON.stringify(content),
      borrowed: key === slot.key ? slot.borrowed : undefined,
    });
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
    this.agree(draft);
    return Object.assign(/** @type {Slot} */ (this.#slots.get(draft.id)), { borrowed: device });
  }
}

/** @param {Slot} slot */
function hasSources({ content = "{}" }) {
  return JSON.parse(content).power_keys?.length > 0;
}

/**
 * @param {Draft} draft
 * @param {Notes} notes
 */
function contentOf(draft, notes) {
  return { device: toDevice(draft), power_keys: sourceRows(draft).map((row) => row.powerKey), ...notes };
}
