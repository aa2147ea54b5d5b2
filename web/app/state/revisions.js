// A device's revisions, and their names.

import { listed } from "./draft.js";
import { nameKey } from "./sets.js";

/** @import { Device } from "../types.js" */

/**
 * The name of a device's current revision; empty if it has none.
 * @param {Device} device
 */
export function revisionOf(device) {
  return nameKey(listed(device.revisions).at(-1)?.revision);
}

/**
 * A follows nothing, B follows A, and 1.10 follows 1.9.
 * @param {string} name
 */
export function nextName(name) {
  if (!name) return "A";
  const raised = name
    .replace(/\d+$/, (digits) => String(Number(digits) + 1).padStart(digits.length, "0"))
    .replace(/(?<![a-z])[a-y]$/i, (letter) => String.fromCharCode(letter.charCodeAt(0) + 1));
  return raised === name ? "" : raised;
}

/**
 * The device with its first issue on record, so that a second has one to follow.
 * @param {Device} device
 */
export function revisionsOf(device) {
  const date = nameKey(device.identification?.date);
  const given = listed(device.revisions);
  return given.length > 0 ? given : [{ revision: "A", ...(date && { date }), change: "First issue" }];
}
