// What one visit leaves for the next, to spare it work. Any of it may be lost at any time.

import { siteUrl } from "./assets.js";
import { release } from "./release.js";

/** @typedef {() => string | Promise<string>} Key all that the content depends on, besides the build */

const KEY_HEADER = "Kept-For";

// Cache Storage, because localStorage has a few megabytes in all, and those are for the user's devices.
const cacheName = () => `rfexposure-kept ${siteUrl("")}`;

/**
 * @param {string} name
 * @param {Key} key
 * @returns {Promise<Blob | undefined>} only what this same build kept under this same key; never rejects
 */
export async function recall(name, key) {
  if (release.oneFile) return undefined;
  try {
    const [kept, wanted] = await Promise.all([
      caches.match(siteUrl(name), { cacheName: cacheName() }),
      key(),
    ]);
    return kept?.headers.get(KEY_HEADER) === stamp(wanted) ? await kept.blob() : undefined;
  } catch {
    // Storage is blocked, or the site is on plain HTTP, which has none.
    return undefined;
  }
}

/**
 * Replaces whatever was kept under this name, by any build.
 * @param {string} name
 * @param {Key} key
 * @param {Blob} content
 * @returns {Promise<boolean>} whether it was kept; never rejects
 */
export async function keep(name, key, content) {
  if (release.oneFile) return false;
  try {
    const headers = { [KEY_HEADER]: stamp(await key()) };
    await (await caches.open(cacheName())).put(siteUrl(name), new Response(content, { headers }));
    return true;
  } catch {
    return false;
  }
}

/** @param {string} key */
function stamp(key) {
  return `${release.build} ${encodeURIComponent(key)}`;
}
