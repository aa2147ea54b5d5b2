// The form's content. It holds whatever was typed or opened, valid or not, and is never changed in place.

import { registry } from "../registry.js";
import { newId } from "./ids.js";
import { isObject, isSame } from "./paths.js";
import { storedProfile } from "./profile.js";
import { nameKey, radioOf, setsOf } from "./sets.js";

/** @import { Catalog, Device, Source } from "../types.js" */

/**
 * @typedef {object} Row
 * @property {number} id
 * @property {Source} source
 * @property {string} powerKey which of `POWER_KEYS` the power column edits, even while it is empty
 * @property {string} setName what the draft's sets call this row's radio; empty for a row added since
 */

/**
 * @typedef {object} Draft
 * @property {string} id the same through every edit of one device
 * @property {Device} fields the device's keys, less `sources` and `simultaneous`
 * @property {readonly Row[]} rows
 * @property {string[][] | null} sets read them with `setsOf`
 */

export const POWER_KEYS = ["power", "eirp", "erp", "field_strength", "slot_powers", "evaluated"];

let rowCount = 0;

/**
 * @param {Source} source
 * @returns {Row}
 */
export function newRow(source = {}, emptyPowerKey = "power") {
  rowCount += 1;
  const powerKey = POWER_KEYS.find((key) => isGiven(source[key])) ?? emptyPowerKey;
  return { id: rowCount, source, powerKey, setName: "" };
}

/** @param {unknown} value */
export function isGiven(value) {
  return value !== undefined && value !== null;
}

/**
 * A key that takes one value or a list, as a list.
 * @param {unknown} value
 * @returns {any[]}
 */
export function listed(value) {
  if (Array.isArray(value)) return value;
  return isGiven(value) ? [value] : [];
}

/** @param {Row} row */
export function isBlank(row) {
  return !Object.values(row.source).some(isGiven);
}

/**
 * The rows that are the device's sources, in their order. An untouched row is not one.
 * @param {Draft} draft
 */
export function sourceRows(draft) {
  return draft.rows.filter((row) => !isBlank(row));
}

/**
 * @param {Row} row
 * @param {number} index
 */
export function rowLabel(row, index) {
  return nameKey(row.source.name) || `row ${index + 1}`;
}

/**
 * @param {Draft} draft
 * @returns {any[]}
 */
export function rulesOf(draft) {
  return listed(draft.fields.rules ?? registry().default_rules);
}

/**
 * Why the form cannot hold a device, if it cannot. Anything less is shown in the form, beside its field.
 * @param {unknown} device
 * @param {Catalog["limits"]} limits
 */
export function misfit(device, limits) {
  if (!isObject(device)) return "It is not a device file.";
  if ((device.format ?? 1) !== 1) return "Its format is not known to this version of rfexposure.";
  const { sources, simultaneous } = device;
  if (!Array.isArray(sources) || !sources.every(isObject)) return "It has no list of sources.";
  if (sources.length > limits.sources) return `It has more than ${limits.sources} sources.`;
  const sets = simultaneous ?? [];
  const isSet = (/** @type {unknown} */ set) =>
    Array.isArray(set) && set.every((name) => typeof name === "string");
  if (!Array.isArray(sets) || !sets.every(isSet)) return "Its simultaneous sets are not lists of names.";
  return sets.length > limits.sets ? `It has more than ${limits.sets} sets.` : null;
}

/**
 * @param {Device} device one with no `misfit`
 * @param {readonly string[]} powerKeys for sources that have no power yet
 * @returns {Draft}
 */
export function fromDevice(device, id = newId(), powerKeys = []) {
  const { sources, simultaneous, ...fields } = device;
  /** @type {Row[]} */
  const rows = sources.map((/** @type {Source} */ source, /** @type {number} */ index) => {
    const kept = POWER_KEYS.find((key) => key === powerKeys[index]);
    return { ...newRow(source, kept), setName: radioOf({ source }) };
  });
  return { id, fields, rows: rows.length > 0 ? rows : [newRow()], sets: simultaneous ?? null };
}

/** @type {WeakSet<Draft>} still empty, even once the profile that they started with has changed */
const untouched = new WeakSet();

export function emptyDraft() {
  const draft = fromDevice({ rules: [...registry().default_rules], ...storedProfile(), sources: [] });
  untouched.add(draft);
  return draft;
}

/**
 * @param {Draft} draft
 * @returns {Device}
 */
export function toDevice(draft) {
  const sources = sourceRows(draft).map((row) => row.source);
  const simultaneous = setsOf(draft);
  return { format: 1, ...draft.fields, sources, ...(simultaneous && { simultaneous }) };
}

/**
 * Whether there is nothing in it to lose.
 * @param {Draft} draft
 */
export function isEmpty(draft) {
  if (untouched.has(draft)) return true;
  if (draft.sets || sourceRows(draft).length > 0) return false;
  const { fields } = emptyDraft();
  return Object.entries(draft.fields).every(([key, value]) => isSame(value, fields[key]));
}
