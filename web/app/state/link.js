// A device in a URL's fragment, which no server sees. docs/page.md has the format.

import { fromBase64, toBase64 } from "../files.js";
import { withValue } from "./paths.js";

/** @import { Device } from "../types.js" */

const PREFIX = "#device=";
const VERSION = "1";
const MOST_CHARACTERS = 32_000;
const DAMAGED = "It is damaged or was cut short. Ask for the link again, or for the device file.";

/** @param {string} fragment */
export function holdsDevice(fragment) {
  return fragment.startsWith(PREFIX);
}

/**
 * @param {Device} device
 * @returns {Promise<string>} the fragment, with its #
 */
async function toFragment(device) {
  const packed = new Blob([JSON.stringify(device)]).stream().pipeThrough(new CompressionStream("deflate"));
  const base64 = toBase64(new Uint8Array(await new Response(packed).arrayBuffer()));
  const fragment = `${PREFIX}${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  if (fragment.length > MOST_CHARACTERS) {
    throw new Error("This device is too large for a link. Save it as a file and send that.");
  }
  return fragment;
}

/**
 * Without the logo, if that is what makes it too long.
 * @param {Device} device
 */
export async function fittingFragment(device) {
  try {
    return { fragment: await toFragment(device), lacksLogo: false };
  } catch (error) {
    if (!device.lab?.logo) throw error;
    return { fragment: await toFragment(withValue(device, ["lab", "logo"], undefined)), lacksLogo: true };
  }
}

/**
 * @param {string} fragment
 * @param {number} mostBytes
 * @returns {Promise<unknown>} the JSON in it
 */
export async function fromFragment(fragment, mostBytes) {
  if (fragment.length > MOST_CHARACTERS) throw new Error("It is too long. Ask for the device file instead.");
  const [, version, payload] = /^(\d+)\.(.*)$/.exec(fragment.slice(PREFIX.length)) ?? [];
  if (!version) throw new Error(DAMAGED);
  if (version !== VERSION) throw new Error("It was made by a newer version of rfexposure.");
  let text;
  try {
    const bytes = await inflate(fromBase64(payload.replaceAll("-", "+").replaceAll("_", "/")), mostBytes);
    text = bytes && new TextDecoder("utf-8", { fatal: true }).decode(await bytes.arrayBuffer());
    if (text !== null) return JSON.parse(text);
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
  throw new Error("It holds more than a device file may.");
}

/**
 * @param {Uint8Array<ArrayBuffer>} packed
 * @param {number} mostBytes
 * @returns {Promise<Blob | null>} null as soon as it unpacks to more
 */
async function inflate(packed, mostBytes) {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  let sizeBytes = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    sizeBytes += read.value.length;
    if (sizeBytes > mostBytes) {
      await reader.cancel();
      return null;
    }
    chunks.push(read.value);
  }
  return new Blob(chunks);
}
