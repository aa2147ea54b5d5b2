// Bytes to and from the user's disk, and to and from Python.

import { el } from "./dom.js";
import { counted } from "./words.js";

/** @import { Catalog } from "./types.js" */

/** Long enough for a browser that asks where to save. */
const DOWNLOAD_LIFE_MS = 120_000;
/** Stays under every browser's limit on the number of arguments. */
const CHUNK_BYTES = 0x4000;
/** How far into a file viewers look for a PDF's header. */
const PDF_HEADER_BYTES = 1024;

/** @param {Blob} file */
export async function isPdf(file) {
  // A device file may have the same letters in a name.
  return /^[^{]*%PDF-/.test(await file.slice(0, PDF_HEADER_BYTES).text());
}

/**
 * Throws for a file past its limit, which is then never read whole.
 * @param {Blob} file
 * @param {Catalog["limits"]} limits
 */
export async function checkSize(file, limits) {
  if (file.size <= limits.file_bytes) return;
  const [noun, mostBytes] = (await isPdf(file)) ? ["PDF", limits.pdf_bytes] : ["file", limits.file_bytes];
  if (file.size > mostBytes)
    throw new Error(`The ${noun} is larger than the limit of ${counted(mostBytes, "byte")}.`);
}

/**
 * @param {string} name
 * @param {Blob} blob
 */
export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}

/** @param {Uint8Array} bytes */
export function toBase64(bytes) {
  let binary = "";
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    binary += String.fromCharCode(...bytes.subarray(start, start + CHUNK_BYTES));
  }
  return btoa(binary);
}

/** @param {string} text */
export function fromBase64(text) {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
