// Everything that makes or loads a memory snapshot with Pyodide's private API. If any of it throws, the page
// starts Python in the ordinary way.

/** @import { PyodideAPI } from "pyodide" */
/** @import { File } from "./unzip.js" */

/** Pyodide's options for a start whose memory will be saved. */
export const FOR_SAVING = { _makeSnapshot: true };

/** @param {Promise<ArrayBuffer>} snapshot */
export function forLoading(snapshot) {
  return { _loadSnapshot: snapshot };
}

/** @param {PyodideAPI} pyodide */
export function saveMemory(pyodide) {
  return new Blob([/** @type {any} */ (pyodide).makeMemorySnapshot()]);
}

/**
 * Pyodide saves memory alone, and a compiled extension also has code that memory points to. Linked before
 * Python runs, it gets the same addresses in every start.
 * @param {any} emscripten the module, before it has run
 * @param {string} folder
 * @param {File[]} files
 */
export async function linkExtensions(emscripten, folder, files) {
  const extensions = files.filter(({ name }) => name.endsWith(".so"));
  for (const { name, bytes } of extensions) {
    const path = `${folder}/${name}`;
    const flags = { loadAsync: true, nodelete: true };
    emscripten.preloadedWasm[path] = await emscripten.loadWebAssemblyModule(bytes, flags, path, {});
  }
}

/**
 * @param {any} emscripten
 * @param {ArrayBuffer} snapshot
 */
export function makeRoom(emscripten, snapshot) {
  if (emscripten.HEAP8.length < snapshot.byteLength) emscripten.growMemory(snapshot.byteLength);
}

/**
 * How many functions memory can point to. A snapshot fits only a start with as many as it had.
 * @param {PyodideAPI} pyodide
 * @returns {number}
 */
export function functionCount(pyodide) {
  return /** @type {any} */ (pyodide)._module.wasmTable.length;
}
