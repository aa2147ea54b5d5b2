// Reading and changing a value deep in JSON that may have any shape.

/** @import { Path } from "../types.js" */

/**
 * @param {unknown} value
 * @returns {value is Record<string, any>}
 */
export function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * @param {any} root
 * @param {Path} path
 */
export function valueAt(root, path) {
  return path.reduce((value, key) => (typeof value === "object" ? value?.[key] : undefined), root);
}

/**
 * A copy with one value changed. Undefined removes it, with any object or list that this leaves empty; an
 * entry of a list stays, since its fields are on screen.
 * @param {any} root
 * @param {Path} path
 * @param {unknown} value
 * @returns {any}
 */
export function withValue(root, [key, ...rest], value) {
  let next = rest.length > 0 ? withValue(valueAt(root, [key]), rest, value) : value;
  if (typeof key === "number") {
    return (Array.isArray(root) ? root : []).toSpliced(key, 1, ...(next === undefined ? [] : [next]));
  }
  if (rest.length > 0 && Object.keys(next).length === 0) next = undefined;
  const copy = { ...(isObject(root) && root), [key]: next };
  if (next === undefined) delete copy[key];
  return copy;
}

/**
 * @param {unknown} one
 * @param {unknown} other
 */
export function isSame(one, other) {
  return one === other || JSON.stringify(one) === JSON.stringify(other);
}
