// The files that carry a browser's keeping to another computer: a backup of jobs, and a profile.

import { download } from "../files.js";
import { MOST_BACKUP_BYTES, restore } from "../state/backup.js";
import { plainJson } from "../state/plain-json.js";
import { PROFILE_FORMAT, PROFILE_VERSION, profileOf } from "../state/profile.js";
import { counted } from "../words.js";

/** @import { Page } from "../page.js" */
/** @import { Device, Problem } from "../types.js" */

/**
 * @param {File} file
 * @returns {Promise<any>} undefined where it is not JSON
 */
async function jsonOf(file) {
  if (file.size > MOST_BACKUP_BYTES) {
    throw new Error(`The file is larger than the limit of ${counted(MOST_BACKUP_BYTES, "byte")}.`);
  }
  return plainJson(new Uint8Array(await file.arrayBuffer()));
}

/**
 * @param {File} file
 * @returns {Promise<string>} what became of its jobs
 */
export async function restoreFile(file) {
  const { added, present, unreadable, noRoom, profile } = restore(await jsonOf(file));
  const said = [
    `Restored ${counted(added, "job")}${profile ? " and the profile" : ""}.`,
    present > 0 && `Here already: ${counted(present, "job")}.`,
    unreadable > 0 && `Not restored: ${counted(unreadable, "job")}, damaged or from a newer version.`,
    noRoom > 0 && `Not restored: ${counted(noRoom, "job")}, as the browser’s storage is full. Keep the file.`,
  ];
  const message = said.filter(Boolean).join(" ");
  if (unreadable + noRoom > 0) throw new Error(message);
  return message;
}

/**
 * What Python finds wrong with some keys of a device.
 * @param {Page} page
 * @param {Device} fields
 * @returns {Promise<Problem | undefined>}
 */
export async function problemIn({ calculator, python }, fields) {
  await calculator.whenReady();
  /** @type {{problems: Problem[]}} */
  const { problems } = await python.call("assess", { device: { ...fields, sources: [] } });
  return problems.find(({ path }) => String(path[0]) in fields);
}

/** @param {Device} profile */
export function downloadProfile(profile) {
  const text = JSON.stringify({ format: PROFILE_FORMAT, version: PROFILE_VERSION, ...profile }, null, 2);
  download("rfexposure-profile.json", new Blob([`${text}\n`], { type: "application/json" }));
}

/**
 * A file's profile, checked.
 * @param {Page} page
 * @param {File} file
 */
export async function readProfile(page, file) {
  const content = await jsonOf(file);
  if (content?.format !== PROFILE_FORMAT) throw new Error("It is not a profile.");
  if (content.version !== PROFILE_VERSION) throw new Error("It was made by a newer version of rfexposure.");
  const profile = profileOf(content);
  if (Object.keys(profile).length === 0) throw new Error("The profile in it is empty.");
  const problem = await problemIn(page, profile);
  if (problem) throw new Error(`${problem.place}: ${problem.cause}`);
  return profile;
}
