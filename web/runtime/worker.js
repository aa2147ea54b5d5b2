// Runs Pyodide. The page downloads every file and sends it here, so this worker never uses the network.

import { createPyodideModule, loadPyodide, lockFile } from "./pyodide.js";
import { openArchives, unzip } from "./unzip.js";
import * as snapshots from "./worker-snapshot.js";

/** @import { PyodideAPI } from "pyodide" */
/** @import { File } from "./unzip.js" */

/**
 * @typedef {object} Interpreter
 * @property {WebAssembly.Module | Uint8Array<ArrayBuffer>} wasm
 * @property {Uint8Array<ArrayBuffer> | Blob} stdlib packed
 */

/** Pyodide wants an address for its files. `.invalid` is reserved and never resolves. */
const NOWHERE = "https://pyodide.invalid/";

const STDLIB_FOLDER = "/lib/stdlib";
const EMPTY_ZIP = Uint8Array.of(0x50, 0x4b, 5, 6, ...new Uint8Array(18));

/** @type {PyodideAPI} */
let pyodide;
/** @type {any} the module rfexposure_host */
let host;
let sitePackages = "";

// Pyodide asks fetch for its interpreter and its standard library. `boot` supplies both by other ways.
const placeholders = new Set([`${NOWHERE}pyodide.asm.wasm`, `${NOWHERE}python_stdlib.zip`]);
self.fetch = async (address) => {
  if (!placeholders.delete(String(address))) throw new TypeError("Python has no network access.");
  return new Response(EMPTY_ZIP);
};

/**
 * Makes Pyodide instantiate this WebAssembly.
 * @param {Interpreter["wasm"]} wasm
 * @returns {Promise<never>} its failure, which Pyodide only logs before it waits for ever
 */
function supply(wasm) {
  return new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = async (_placeholder, imports) => {
      try {
        const module = wasm instanceof WebAssembly.Module ? wasm : await WebAssembly.compile(wasm);
        return { module, instance: await WebAssembly.instantiate(module, imports) };
      } catch (/** @type {any} */ error) {
        reject(new Error(`The browser refused Python's WebAssembly (${error.message}).`));
        throw error;
      }
    };
  });
}

/**
 * @param {Interpreter} interpreter
 * @param {object} [options] further ones for Pyodide
 * @param {(emscripten: any) => Promise<void>} [beforeRunning]
 */
async function boot({ wasm, stdlib }, options = {}, beforeRunning = async () => {}) {
  if (typeof WebAssembly === "undefined") throw new Error("WebAssembly is turned off in this browser.");
  const stdlibFiles = unzip(stdlib);
  /** @type {any} Emscripten makes its settings into its module */
  let emscripten;
  pyodide = await new Promise((resolve, reject) => {
    supply(wasm).catch(reject);
    const prepare = async () => {
      // The standard library goes in as plain files, which import faster than those in a zip.
      writeFiles(emscripten.FS, STDLIB_FOLDER, await stdlibFiles);
      await beforeRunning(emscripten);
    };
    loadPyodide({
      indexURL: NOWHERE,
      packageBaseUrl: NOWHERE,
      lockFileContents: lockFile,
      createPyodideModule(settings) {
        emscripten = settings;
        return createPyodideModule(settings);
      },
      env: { PYTHONPATH: STDLIB_FOLDER },
      fsInit(_fs, info) {
        sitePackages = info.sitePackages;
        // Pyodide would go on as if nothing had failed.
        return prepare().catch(reject);
      },
      ...options,
    }).then(resolve, reject);
  });
  host = pyodide.pyimport("rfexposure_host");
}

/** @param {Blob[]} archives */
async function unzipAll(archives) {
  return (await Promise.all(archives.map(unzip))).flat();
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
  boot: (interpreter) => boot(interpreter),

  /**
   * A whole start in a worker that is given nothing else, so no user's data can get into the snapshot.
   * @param {Interpreter & {wheels: Blob[], lateModules: string[]}} start
   */
  async makeSnapshot({ wheels, lateModules, ...interpreter }) {
    const files = await unzipAll(wheels);
    await boot(interpreter, snapshots.FOR_SAVING, (emscripten) =>
      snapshots.linkExtensions(emscripten, sitePackages, files),
    );
    writeFiles(pyodide.FS, sitePackages, files);
    host.load(lateModules);
    host.before_snapshot(snapshots.functionCount(pyodide));
    return snapshots.saveMemory(pyodide);
  },

  /**
   * In place of `boot`, `unpack` and `load`.
   * @param {Interpreter & {wheels: Blob[], snapshot: Blob}} start
   */
  async restore({ wheels, snapshot, ...interpreter }) {
    const memory = snapshot.arrayBuffer();
    const files = unzipAll(wheels);
    await boot(interpreter, snapshots.forLoading(memory), async (emscripten) => {
      await snapshots.linkExtensions(emscripten, sitePackages, await files);
      snapshots.makeRoom(emscripten, await memory);
    });
    writeFiles(pyodide.FS, sitePackages, await files);
    host.after_snapshot(snapshots.functionCount(pyodide));
  },

  /** @param {File[]} files */
  unpack(files) {
    writeFiles(pyodide.FS, sitePackages, files);
  },

  /** @param {string[]} lateModules */
  load(lateModules) {
    host.load(lateModules);
  },

  /** @param {File[]} archives */
  async unpackLate(archives) {
    writeFiles(pyodide.FS, sitePackages, await openArchives(archives));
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
