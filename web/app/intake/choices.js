// What the user adds to a document or corrects in it, as Python's `Choices` takes it.

/** @import { Choices, Patch } from "./types.js" */

/** @returns {Choices} */
export function noChoices() {
  return { columns: {}, cells: {}, skip_lines: [], skip_tables: [], group: false, radios: {}, answers: {} };
}

/**
 * @param {Record<string, any>} target
 * @param {Patch} patch
 */
export function applyPatch(target, patch) {
  for (const [key, value] of Object.entries(patch)) {
    if (Array.isArray(value)) target[key] = [...new Set([...(target[key] ?? []), ...value])];
    else if (value && typeof value === "object") target[key] = applyPatch({ ...target[key] }, value);
    else target[key] = value;
  }
  return target;
}

/**
 * Whether nothing chosen later has undone the patch.
 * @param {Choices} choices
 * @param {Patch} patch
 */
export function stillHolds(choices, patch) {
  return JSON.stringify(applyPatch({ ...choices }, patch)) === JSON.stringify(choices);
}

/**
 * @param {string[]} keys
 * @param {string} text
 * @returns {Patch}
 */
export function patchAt([key = "", ...inner], text) {
  return { [key]: inner.length > 0 ? patchAt(inner, text) : text };
}

/**
 * @template Item
 * @param {Item[]} list
 * @param {Item} item
 * @param {boolean} present
 */
export function toggled(list, item, present) {
  return [...list.filter((other) => other !== item), ...(present ? [item] : [])];
}
