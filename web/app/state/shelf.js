// Devices kept in the browser's storage, one entry each. docs/page.md has the format.

import { fromDevice, isEmpty, listed, misfit, newId, sourceRows, toDevice } from "./draft.js";

/** @import { Catalog, Device } from "../types.js" */
/** @import { Draft } from "./draft.js" */

/**
 * @typedef {object} Entry
 * @property {string} key
 * @property {string} text as stored
 * @property {string} saved an ISO time
 * @property {Device} device
 * @property {string[]} powerKeys
 */

const ENTRY_PREFIX = "rfexposure.device.";
const TAB_KEY = "rfexposure.tab";
const VERSION = 1;

export class Shelf {
  #limits;
  /** @type {Map<string, {key: string, text: string, content: string}>} by draft id: what this tab last saw */
  #slots = new Map();

  /** @param {Catalog["limits"]} limits */
  constructor(limits) {
    this.#limits = limits;
  }

  /** @returns {Entry[]} newest first; none where storage is blocked */
  entries() {
    try {
      return Object.keys(localStorage)
        .filter((key) => key.startsWith(ENTRY_PREFIX))
        .flatMap((key) => this.#read(key) ?? [])
        .sort((one, other) => other.saved.localeCompare(one.saved));
    } catch {
      return [];
    }
  }

  /** What this tab showed before a reload, or in a new tab the latest work. */
  resume() {
    const entries = this.entries();
    if (entries.length === 0) return null;
    const tabKey = sessionStorage.getItem(TAB_KEY);
    const entry = tabKey === null ? entries[0] : entries.find(({ key }) => key === tabKey);
    return entry ? this.take(entry) : null;
  }

  /**
   * A draft whose edits are saved to this entry.
   * @param {Entry} entry
   */
  take({ key, text, device, powerKeys }) {
    const draft = fromDevice(device, newId(), powerKeys);
    this.#slots.set(draft.id, { key, text, content: JSON.stringify(contentOf(draft)) });
    return draft;
  }

  /** @param {Draft} draft */
  keyOf(draft) {
    return this.#slots.get(draft.id)?.key;
  }

  /** @param {Entry} entry */
  remove(entry) {
    localStorage.removeItem(entry.key);
  }

  /** @param {Entry} entry */
  putBack(entry) {
    localStorage.setItem(entry.key, entry.text);
  }

  /**
   * Never writes over what this tab has not seen: the draft then gets an entry of its own.
   * Throws where storage is blocked or full.
   * @param {Draft} draft
   * @returns {"empty" | "saved" | "forked"}
   */
  save(draft) {
    const slot = this.#slots.get(draft.id);
    if (!slot && isEmpty(draft)) {
      sessionStorage.setItem(TAB_KEY, "");
      return "empty";
    }
    const stored = slot ? localStorage.getItem(slot.key) : null;
    const forked = stored !== null && stored !== slot?.text;
    const key = slot && !forked ? slot.key : ENTRY_PREFIX + newId();
    const fields = contentOf(draft);
    const content = JSON.stringify(fields);
    if (stored === null || forked || content !== slot?.content) {
      const text = JSON.stringify({ version: VERSION, saved: new Date().toISOString(), ...fields });
      localStorage.setItem(key, text);
      this.#slots.set(draft.id, { key, text, content });
      if (!slot) this.#dropCopies(key, fields.device);
    }
    sessionStorage.setItem(TAB_KEY, key);
    return forked ? "forked" : "saved";
  }

  /**
   * Opening one example or file twice leaves one entry.
   * @param {string} keptKey
   * @param {Device} device
   */
  #dropCopies(keptKey, device) {
    const text = JSON.stringify(device);
    for (const entry of this.entries()) {
      if (entry.key !== keptKey && JSON.stringify(entry.device) === text) this.remove(entry);
    }
  }

  /**
   * @param {string} key
   * @returns {Entry | null} null for one that is damaged or from a later version, which is left as it is
   */
  #read(key) {
    const text = localStorage.getItem(key) ?? "";
    try {
      const { version, saved, device, power_keys } = JSON.parse(text);
      if (version !== VERSION || misfit(device, this.#limits)) return null;
      return { key, text, saved: String(saved), device, powerKeys: listed(power_keys) };
    } catch {
      return null;
    }
  }
}

/** @param {Draft} draft */
function contentOf(draft) {
  return { device: toDevice(draft), power_keys: sourceRows(draft).map((row) => row.powerKey) };
}
