// The jobs kept in the browser's storage, one entry each. docs/page.md has the format.

import { registry } from "../registry.js";
import { listed, misfit } from "./draft.js";
import { newId } from "./ids.js";
import { nameKey } from "./sets.js";
import { keep, storedKeys, storedLogos, unpacked } from "./storage.js";

/** @import { Device } from "../types.js" */

/**
 * What a job holds beside its device.
 * @typedef {object} Notes
 * @property {string} [title] its name in the list, if it has been given one
 * @property {Device} [earlier] the revision that it was made from
 * @property {Device} [issued] the device as its exhibit was last exported
 */

/** @typedef {Notes & {saved: string, device: Device, power_keys: string[]}} Job `saved` is an ISO time */
/** @typedef {{key: string, text: string, job: Job}} Entry `text` is as stored */

export const JOB_PREFIX = "rfexposure.device.";
const VERSION = 2;
/** Version 1 lacks the notes and holds no logo, so it reads as it is. */
const READABLE_VERSIONS = [1, VERSION];

export function newJobKey() {
  return JOB_PREFIX + newId();
}

/**
 * @param {any} record
 * @returns {Job | null} null for one that is damaged or from a later version
 */
export function jobOf(record) {
  const fits = (/** @type {unknown} */ device) => !misfit(device, registry().limits);
  if (!READABLE_VERSIONS.includes(record?.version) || !fits(record.device)) return null;
  const { saved, device, power_keys, title, earlier, issued } = record;
  return {
    saved: String(saved),
    device,
    power_keys: listed(power_keys),
    ...(nameKey(title) && { title }),
    ...(fits(earlier) && { earlier }),
    ...(fits(issued) && { issued }),
  };
}

/** @param {Job} job */
export function recordOf(job) {
  return { version: VERSION, ...job };
}

/**
 * @param {string} key
 * @returns {Entry | null} null for one that is gone or cannot be read
 */
export function readEntry(key, logos = storedLogos()) {
  try {
    const text = localStorage.getItem(key) ?? "";
    const job = jobOf(unpacked(text, logos));
    return job && { key, text, job };
  } catch {
    return null;
  }
}

/** @returns {Entry[]} newest first */
export function readEntries() {
  const logos = storedLogos();
  return storedKeys(JOB_PREFIX)
    .flatMap((key) => readEntry(key, logos) ?? [])
    .sort((one, other) => other.job.saved.localeCompare(one.job.saved));
}

/**
 * Throws where storage is blocked or full.
 * @param {string} key
 * @param {Job} job
 * @returns {Entry}
 */
export function writeEntry(key, job) {
  return { key, text: keep(key, recordOf(job)), job };
}

/** @param {Pick<Job, "title" | "device">} job */
export function titleOf({ title, device }) {
  return nameKey(title) || nameKey(device.name) || nameKey(device.identification?.model) || "Unnamed device";
}
