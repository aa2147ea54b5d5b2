// Every job and the profile in one file, and back. docs/page.md has the format.

import { jobOf, newJobKey, readEntries, recordOf, writeEntry } from "./jobs.js";
import { isObject } from "./paths.js";
import { profileOf, storedProfile, storeProfile } from "./profile.js";
import { packed, unpacked } from "./storage.js";

/** @import { Job } from "./jobs.js" */

export const BACKUP_FORMAT = "rfexposure-backup";
/** Several times what a browser's storage holds. */
export const MOST_BACKUP_BYTES = 50_000_000;
const VERSION = 1;

/** @param {Job[]} unkept those that storage had no room for */
export function backupText(unkept) {
  /** @type {Map<string, string>} */
  const logos = new Map();
  const jobs = [...unkept, ...readEntries().map(({ job }) => job)].map(recordOf);
  const content = JSON.parse(packed({ profile: storedProfile(), jobs }, logos));
  const backup = { format: BACKUP_FORMAT, version: VERSION, ...content, logos: Object.fromEntries(logos) };
  return `${JSON.stringify(backup)}\n`;
}

/**
 * Adds the jobs that are not here yet. It changes none that is, and no profile that is.
 * @param {any} backup the file's JSON
 */
export function restore(backup) {
  if (backup?.format !== BACKUP_FORMAT || !Array.isArray(backup.jobs)) {
    throw new Error("It is not a backup of jobs.");
  }
  if (backup.version !== VERSION) throw new Error("It was made by a newer version of rfexposure.");
  const logos = new Map(Object.entries(isObject(backup.logos) ? backup.logos : {}));
  const { profile, jobs } = unpacked(JSON.stringify({ ...backup, logos: null }), logos);

  /** @type {Map<string, string>} */
  const seenLogos = new Map();
  const identity = (/** @type {Job} */ { saved: _, issued: _issued, ...rest }) => packed(rest, seenLogos);
  const here = readEntries().map(({ job }) => identity(job));
  const counts = { added: 0, present: 0, unreadable: 0, noRoom: 0, profile: false };
  for (const job of jobs.map(jobOf)) {
    const twin = job ? here.indexOf(identity(job)) : -1;
    if (!job) counts.unreadable += 1;
    else if (twin >= 0) counts.present += here.splice(twin, 1).length;
    else counts[fitted(() => writeEntry(newJobKey(), job)) ? "added" : "noRoom"] += 1;
  }
  const offered = isObject(profile) ? profileOf(profile) : {};
  if (Object.keys(offered).length > 0 && Object.keys(storedProfile()).length === 0) {
    counts.profile = fitted(() => storeProfile(offered));
  }
  return counts;
}

/** @param {() => unknown} write */
function fitted(write) {
  try {
    write();
    return true;
  } catch {
    return false;
  }
}
