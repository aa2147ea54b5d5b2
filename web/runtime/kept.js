// What one visit leaves for the next, to spare it work. Any of it may be lost at any time.

import { siteUrl } from "./assets.js";
import { release } from "./release.js";

const STAMP_HEADER = "Kept-For";

// Pyodide notes in its memory what the browser can do, and an update may change that.
const stamp = () => `${release.build} ${encodeURIComponent(navigator.userAgent)}`;

// Cache Storage, because localStorage has a few megabytes in all, and those are for the user's devices.
const cacheName = () => `rfexposure-kept ${siteUrl("")}`;

/**
 * @param {string} name
 * @returns {Promise<Blob | undefined>} only what this build kept in this version of the browser; never rejects
 */
export async function recall(name) {
  if (release.oneFile) return undefined;
  try {
    const kept = await caches.match(siteUrl(name), { cacheName: cacheName() });
    return kept?.headers.get(STAMP_HEADER) === stamp() ? await kept.blob() : undefined;
  } catch {
    // Storage is blocked, or the site is on plain HTTP, which has none.
    return undefined;
  }
}

/**
 * Replaces whatever was kept under this name, by any build.
 * @param {string} name
 * @param {Blob} content
 * @returns {Promise<boolean>} whether it was kept; never rejects
 */
export async function keep(name, content) {
  if (release.oneFile) return false;
  try {
    const response = new Response(content, { headers: { [STAMP_HEADER]: stamp() } });
    await (await caches.open(cacheName())).put(siteUrl(name), response);
    return true;
  } catch {
    return false;
  }
}
