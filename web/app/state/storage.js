// JSON in the browser's storage, with each logo stored once. docs/page.md has the format.

import { newId } from "./ids.js";

const PREFIX = "rfexposure.";
const LOGO_PREFIX = "rfexposure.logo.";

/**
 * @param {string} prefix
 * @returns {string[]} none where storage is blocked
 */
export function storedKeys(prefix) {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

/** @returns {Map<string, string>} each logo's `data:` address, by its key */
export function storedLogos() {
  return new Map(storedKeys(LOGO_PREFIX).map((key) => [key, localStorage.getItem(key) ?? ""]));
}

/**
 * JSON in which each logo is a key of `logos`. One that is not there yet is added.
 * @param {unknown} value
 * @param {Map<string, string>} logos
 */
export function packed(value, logos) {
  return JSON.stringify(value, (name, entry) => {
    if (name !== "logo" || typeof entry !== "string" || !entry.startsWith("data:")) return entry;
    const key = [...logos].find(([, address]) => address === entry)?.[0] ?? LOGO_PREFIX + newId();
    logos.set(key, entry);
    return key;
  });
}

/**
 * @param {string} text
 * @param {Map<string, unknown>} logos
 */
export function unpacked(text, logos) {
  return JSON.parse(text, (name, entry) => (name === "logo" && logos.get(entry)) || entry);
}

/**
 * Throws where storage is blocked or full.
 * @param {string} key
 * @param {unknown} value
 * @returns {string} the text stored
 */
export function keep(key, value) {
  const before = localStorage.getItem(key) ?? "";
  const logos = storedLogos();
  const known = new Set(logos.keys());
  const text = packed(value, logos);
  const added = [...logos].filter(([name]) => !known.has(name));
  try {
    for (const [name, address] of added) localStorage.setItem(name, address);
    localStorage.setItem(key, text);
  } catch (error) {
    for (const [name] of added) localStorage.removeItem(name);
    throw error;
  }
  dropLogos([...known].filter((name) => before.includes(name) && !text.includes(name)));
  return text;
}

/** @param {string} key */
export function discard(key) {
  const before = localStorage.getItem(key) ?? "";
  localStorage.removeItem(key);
  dropLogos(storedKeys(LOGO_PREFIX).filter((name) => before.includes(name)));
}

/**
 * Removes those that nothing names. An entry that this version cannot read may name one too.
 * @param {string[]} keys
 */
function dropLogos(keys) {
  for (const logo of keys) {
    const holders = storedKeys(PREFIX).filter((key) => !key.startsWith(LOGO_PREFIX));
    if (!holders.some((key) => localStorage.getItem(key)?.includes(logo))) localStorage.removeItem(logo);
  }
}
