// The lab's profile: the keys that every new job starts with. docs/page.md has the format.

import { isObject } from "./paths.js";
import { discard, keep, storedLogos, unpacked } from "./storage.js";

/** @import { Device } from "../types.js" */

export const PROFILE_KEYS = ["lab", "signatories", "sections"];
export const PROFILE_FORMAT = "rfexposure-profile";
export const PROFILE_VERSION = 1;
const PROFILE_KEY = "rfexposure.profile";

let inUse = false;
const changes = new EventTarget();

/** A page in a frame shows its host's device alone, and never calls this. */
export function useProfile() {
  inUse = true;
}

/**
 * @param {Device} device
 * @returns {Device} the part of it that a profile holds
 */
export function profileOf(device) {
  return Object.fromEntries(PROFILE_KEYS.flatMap((key) => (device[key] ? [[key, device[key]]] : [])));
}

/** @returns {Device} empty where there is none */
export function storedProfile() {
  try {
    const text = inUse && localStorage.getItem(PROFILE_KEY);
    const stored = text && unpacked(text, storedLogos());
    return isObject(stored) && stored.version === PROFILE_VERSION ? profileOf(stored) : {};
  } catch {
    return {};
  }
}

/**
 * Throws where storage is blocked or full.
 * @param {Device} profile an empty one is forgotten
 */
export function storeProfile(profile) {
  if (Object.keys(profile).length === 0) discard(PROFILE_KEY);
  else keep(PROFILE_KEY, { version: PROFILE_VERSION, ...profile });
  changes.dispatchEvent(new Event("change"));
}

/** @param {() => void} listener told of a change in this tab or another */
export function onProfileChange(listener) {
  changes.addEventListener("change", listener);
  window.addEventListener("storage", ({ key }) => (key === null || key === PROFILE_KEY) && listener());
}
