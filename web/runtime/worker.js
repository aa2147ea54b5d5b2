// Runs Pyodide. The page downloads every file and sends it here, so this worker never uses the network.

import { createPyodideModule, loadPyodide, lockFile } from "./pyodide.js";

/** @import { PyodideAPI } from "pyodide" */
/** @typedef {{name: string, bytes: Uint8Array<ArrayBuffer>}} File */

/** Pyodide wants an address for its files. `.invalid` is reserved and never resolves. */
const NOWHERE = "https://pyodide.invalid/";

/** @type {PyodideAPI} */
let pyodide;
/** @type {any} the module rfexposure_host */
let host;

/** @type {Map<string, File>} */
const offered = new Map();

// Pyodide takes its interpreter and standard library only through fetch.
self.fetch = async (address) => {
  const file = offered.get(String(address));
  if (!file) throw new TypeError("Python has no network access.");
  offered.delete(String(address));
  return new Response(file.bytes, { headers: { "Content-Type": "application/wasm" } });
};

/**
 * Pyodide logs a failure to instantiate its WebAssembly and then waits for ever.
 * @returns {Promise<never>}
 */
function instantiationFailure() {
  const instantiate = WebAssembly.instantiateStreaming;
  return new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (source, imports) =>
      instantiate(source, imports).catch((error) => {
        reject(new Error(`The browser refused Python's WebAssembly (${error.message}).`));
        throw error;
      });
  });
}

/** @param {File} file */
function save({ name, bytes }) {
  const path = `/tmp/${name}`;
  pyodide.FS.writeFile(path, bytes);
  return path;
}

/** @type {Record<string, (argument: any) => unknown>} */
const steps = {
  /** @param {[File, File]} files */
  async boot([wasm, stdlib]) {
    if (typeof WebAssembly === "undefined") throw new Error("WebAssembly is turned off in this browser.");
    for (const file of [wasm, stdlib]) offered.set(NOWHERE + file.name, file);
    const failure = instantiationFailure();
    const loading = loadPyodide({
      indexURL: NOWHERE,
      packageBaseUrl: NOWHERE,
      stdLibURL: NOWHERE + stdlib.name,
      lockFileContents: lockFile,
      createPyodideModule,
    });
    pyodide = await Promise.race([loading, failure]);
    host = pyodide.pyimport("rfexposure_host");
  },

  /** @param {File[]} wheels */
  unpack(wheels) {
    for (const wheel of wheels) host.unpack(save(wheel));
  },

  /** @param {string[]} lateModules */
  load(lateModules) {
    host.load(lateModules);
  },

  /** @param {[File]} files */
  addStdlib([archive]) {
    host.add_stdlib(save(archive));
  },

  /** @param {File[]} wheels */
  async install(wheels) {
    await host.install(wheels.map(save));
  },

  /** @param {string} request */
  handle(request) {
    const reply = host.handle(request);
    return reply === undefined ? { missing: host.missing_module() } : { reply };
  },
};

/** @param {any} error */
function describe(error) {
  const text = String(error?.message ?? error).trim();
  if (error?.name !== "PythonError") return text;
  console.error(text);
  // The message is a whole traceback; the exception is on the lines after the last frame.
  const lines = text.split("\n");
  const start = lines.findLastIndex((line) => line.startsWith("  File "));
  const exception = lines.slice(start + 1).find((line) => !line.startsWith(" "));
  return `Internal error: ${exception ?? error.type}`;
}

/** @param {{id: number, step: string, argument: unknown}} message */
async function answer({ id, step, argument }) {
  try {
    self.postMessage({ id, value: await steps[step]?.(argument) });
  } catch (/** @type {any} */ error) {
    self.postMessage({ id, error: describe(error), fatal: Boolean(error?.pyodide_fatal_error) });
  }
}

// In turn, so that no request meets a half-installed wheel.
let queue = Promise.resolve();
self.onmessage = (event) => {
  queue = queue.then(() => answer(event.data));
};
self.postMessage("loaded");
