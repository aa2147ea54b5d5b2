// Runs Pyodide. The page downloads every file and sends it here, so this worker never uses the network.

import { createPyodideModule, loadPyodide, lockFile } from "./pyodide.js";

/** @import { PyodideAPI } from "pyodide" */
/** @typedef {{name: string, bytes: Uint8Array<ArrayBuffer>}} File */

/** Pyodide wants an address for its files. `.invalid` is reserved and never resolves. */
const NOWHERE = "https://pyodide.invalid/";

const STDLIB_FOLDER = "/lib/stdlib";
const EMPTY_ZIP = Uint8Array.of(0x50, 0x4b, 5, 6, ...new Uint8Array(18));

/** @type {PyodideAPI} */
let pyodide;
/** @type {any} the module rfexposure_host */
let host;
let sitePackages = "";

/** @type {Map<string, Uint8Array<ArrayBuffer>>} */
const offered = new Map();

// Pyodide takes its interpreter and standard library only through fetch.
self.fetch = async (address) => {
  const bytes = offered.get(String(address));
  if (!bytes) throw new TypeError("Python has no network access.");
  offered.delete(String(address));
  return new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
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

/**
 * Installs without micropip, which takes longer to import than the first verdict to compute.
 * @param {PyodideAPI["FS"]} fs
 * @param {string} folder
 * @param {File[]} files
 */
function writeFiles(fs, folder, files) {
  const folders = new Set(files.map(({ name }) => name.slice(0, name.lastIndexOf("/") + 1)));
  for (const name of folders) fs.mkdirTree(`${folder}/${name}`);
  for (const { name, bytes } of files) fs.writeFile(`${folder}/${name}`, bytes, { canOwn: true });
}

/** @param {Blob} file */
function readNow(file) {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file));
  } catch {
    // A browser refuses a file that has changed on the disk since it was chosen.
    return undefined;
  }
}

/** @type {Record<string, (argument: any, report: (done: number, total: number) => void) => unknown>} */
const steps = {
  /** @param {[File, ...File[]]} files */
  async boot([wasm, ...stdlib]) {
    if (typeof WebAssembly === "undefined") throw new Error("WebAssembly is turned off in this browser.");
    offered.set(NOWHERE + wasm.name, wasm.bytes);
    // The standard library goes in as plain files, which import faster than those in a zip.
    offered.set(`${NOWHERE}python_stdlib.zip`, EMPTY_ZIP);
    const failure = instantiationFailure();
    const loading = loadPyodide({
      indexURL: NOWHERE,
      packageBaseUrl: NOWHERE,
      lockFileContents: lockFile,
      createPyodideModule,
      env: { PYTHONPATH: STDLIB_FOLDER },
      async fsInit(fs, info) {
        sitePackages = info.sitePackages;
        writeFiles(fs, STDLIB_FOLDER, stdlib);
      },
    });
    pyodide = await Promise.race([loading, failure]);
    host = pyodide.pyimport("rfexposure_host");
  },

  /** @param {File[]} files */
  unpack(files) {
    writeFiles(pyodide.FS, sitePackages, files);
  },

  /** @param {string[]} lateModules */
  load(lateModules) {
    host.load(lateModules);
  },

  /** @param {File[]} files */
  unpackLate(files) {
    writeFiles(pyodide.FS, sitePackages, files);
    host.find_new_files();
  },

  /** @param {File[]} wheels */
  async install(wheels) {
    await host.install(wheels.map(save));
  },

  /** @param {{request: string, file?: Blob}} message a Blob is only a handle, so sending one costs nothing */
  handle({ request, file }, report) {
    const reply = host.handle(request, file && (() => readNow(file)), report);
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
  /** @type {(done: number, total: number) => void} */
  const report = (done, total) => self.postMessage({ id, progress: { done, total } });
  try {
    self.postMessage({ id, value: await steps[step]?.(argument, report) });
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
