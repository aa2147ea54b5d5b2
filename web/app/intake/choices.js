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

/**
 * @param {any} held choices, a patch, or a part of either
 * @param {(string | number)[]} path to a value, or to the item of a list
 * @returns {boolean}
 */
export function isIn(held, [key = "", ...inner]) {
  if (Array.isArray(held)) return held.includes(key);
  return held?.[key] !== undefined && (inner.length === 0 || isIn(held[key], inner));
}

/**
 * @param {any} held
 * @param {(string | number)[]} path
 * @returns {any} a copy; a line with no corrected cell is left out
 */
export function without(held, [key = "", ...inner]) {
  if (Array.isArray(held)) return held.filter((item) => item !== key);
  const { [key]: own, ...rest } = held ?? {};
  const left = inner.length > 0 ? without(own, inner) : {};
  return Object.keys(left).length > 0 ? { ...rest, [key]: left } : rest;
}
