// The image of a started Python's memory, which a later start loads in place of booting and importing.

import { keep, recall } from "./kept.js";

const NAME = "kept/snapshot";

let givenUp = false;

/** @returns {Promise<Blob | undefined>} */
export async function keptSnapshot() {
  // Only the offline copy makes one. So a first visit does not wait to look, and a forced reload starts afresh.
  if (givenUp || !hasOfflineCopy()) return undefined;
  const snapshot = await recall(NAME);
  return snapshot?.size ? snapshot : undefined;
}

/** @param {() => Promise<Blob>} make not called if this release has one in this browser, or has given up */
export async function keepSnapshot(make) {
  if (await recall(NAME)) return;
  try {
    if (!(await keep(NAME, await make()))) throw new Error("The browser has no room for it.");
  } catch (error) {
    await giveUpSnapshot(error);
  }
}

/**
 * Leaves an empty one, so that not every visit makes another and fails on it.
 * @param {unknown} cause
 */
export async function giveUpSnapshot(cause) {
  givenUp = true;
  console.warn("Python will start without a snapshot.", cause);
  await keep(NAME, new Blob([]));
}

function hasOfflineCopy() {
  try {
    return Boolean(navigator.serviceWorker?.controller);
  } catch {
    // A sandboxed frame may not ask.
    return false;
  }
}
