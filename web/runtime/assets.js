// Reads the files that the build made: from the site, or from inside the one-file app.

import { release } from "./release.js";
import { gunzip } from "./unzip.js";

/** @import { Asset } from "./release.js" */

const STALL_LIMIT_MS = 30_000;

/** @param {string} path relative to the site's root */
export function siteUrl(path) {
  return new URL(`../${path}`, import.meta.url).href;
}

/**
 * @param {Asset} asset
 * @param {(receivedBytes: number) => void} [onChunk]
 * @param {AbortSignal} [signal]
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
export function readAsset(asset, onChunk = () => {}, signal = undefined) {
  return release.oneFile ? unpack(asset, onChunk) : download(asset, onChunk, signal);
}

/**
 * Compiles it as it arrives, which also lets the browser keep the machine code for the next visit.
 * @param {Asset} asset
 * @param {(receivedBytes: number) => void} [onChunk]
 * @param {AbortSignal} [signal]
 * @returns {Promise<WebAssembly.Module | Uint8Array<ArrayBuffer>>} the bytes, where that cannot be done:
 *   in the one-file app, or from a host that does not send them as application/wasm
 */
export async function readWasm(asset, onChunk = () => {}, signal = undefined) {
  if (release.oneFile) return unpack(asset, onChunk);
  /** @type {Promise<WebAssembly.Module | undefined> | undefined} */
  let compiled;
  const bytes = await download(asset, onChunk, signal, (response) => {
    compiled = globalThis.WebAssembly?.compileStreaming(response.clone()).catch(() => undefined);
  });
  return (await compiled) ?? bytes;
}

/**
 * The start's files from the offline copy, which has checked them. As handles, they cost the page no copying.
 * @returns {Promise<{wasm: WebAssembly.Module | Uint8Array<ArrayBuffer>, stdlib: Blob, wheels: Blob[]}>}
 */
export async function readOfflineStart() {
  /** @param {Asset} asset */
  const open = async (asset) => {
    const response = await fetch(siteUrl(asset.path), { signal: AbortSignal.timeout(STALL_LIMIT_MS) });
    checkStatus(asset, response);
    return response;
  };
  /** @param {Asset} asset */
  const handle = async (asset) => (await open(asset)).blob();
  const [wasm, stdlib, wheels] = await Promise.all([
    WebAssembly.compileStreaming(open(release.wasm)).catch(() => readAsset(release.wasm)),
    handle(release.stdlib),
    Promise.all(release.wheels.map(handle)),
  ]);
  return { wasm, stdlib, wheels };
}

/** @param {Asset} asset */
export function fileName(asset) {
  return asset.path.slice(asset.path.lastIndexOf("/") + 1);
}

/**
 * @param {Asset} asset
 * @param {(receivedBytes: number) => void} onChunk
 */
async function unpack(asset, onChunk) {
  const base64 = document.getElementById(`asset:${asset.path}`)?.textContent;
  if (!base64) throw new Error(`This copy is incomplete: it lacks ${fileName(asset)}. Download it again.`);
  const bytes = await gunzip(decodeBase64(base64));
  onChunk(bytes.byteLength);
  return new Uint8Array(bytes);
}

/** @param {string} base64 */
function decodeBase64(base64) {
  // Uint8Array.from() with a callback is many times slower on megabytes.
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** The server answered, but not with the file. */
class WrongAnswer extends Error {}

/**
 * @param {Asset} asset
 * @param {(receivedBytes: number) => void} onChunk
 * @param {AbortSignal | undefined} signal
 * @param {(response: Response) => void} [onResponse] called before the body is read
 */
async function download(asset, onChunk, signal, onResponse = () => {}) {
  const stop = new AbortController();
  signal?.addEventListener("abort", () => stop.abort());
  let stalled = false;
  let timer = 0;
  const expectData = () => {
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      stalled = true;
      stop.abort();
    }, STALL_LIMIT_MS);
  };
  try {
    expectData();
    const response = await fetch(siteUrl(asset.path), { signal: stop.signal });
    checkStatus(asset, response);
    onResponse(response);
    return await readBody(asset, response, (receivedBytes) => {
      expectData();
      onChunk(receivedBytes);
    });
  } catch (error) {
    stop.abort();
    if (error instanceof WrongAnswer) throw error;
    const cause = stalled ? `stalled for ${STALL_LIMIT_MS / 1000} seconds` : "failed";
    throw new Error(`The download of ${fileName(asset)} ${cause}. Check the connection.`, { cause: error });
  } finally {
    clearTimeout(timer);
  }
}

/**
 * @param {Asset} asset
 * @param {Response} response
 */
function checkStatus(asset, response) {
  if (!response.ok) {
    throw new WrongAnswer(
      `The server did not send ${fileName(asset)} (HTTP ${response.status}). ` +
        "If the site was just updated, reload the page.",
    );
  }
}

/**
 * @param {Asset} asset
 * @param {Response} response
 * @param {(receivedBytes: number) => void} onChunk
 */
async function readBody(asset, response, onChunk) {
  const bytes = new Uint8Array(asset.sizeBytes);
  const reader = response.body?.getReader();
  let filledBytes = 0;
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    if (filledBytes + chunk.value.length > bytes.length) throw altered(asset);
    bytes.set(chunk.value, filledBytes);
    filledBytes += chunk.value.length;
    onChunk(chunk.value.length);
  }
  if (filledBytes < bytes.length) throw altered(asset);
  return bytes;
}

/** @param {Asset} asset */
function altered(asset) {
  return new WrongAnswer(`${fileName(asset)} arrived with the wrong size. A proxy may have replaced it.`);
}
