// One worker from its start to its end: what it is sent, and what has been installed in it.

import { fileName, readAsset, readOfflineStart, readWasm } from "./assets.js";
import { release } from "./release.js";
import { giveUpSnapshot, keptSnapshot } from "./snapshot.js";
import { isArchive, openArchives } from "./unzip.js";
import { Crashed, WorkerLink } from "./worker-link.js";

/** @import { Asset } from "./release.js" */
/** @import { File } from "./unzip.js" */
/** @import { RunOptions } from "./worker-link.js" */

/** @typedef {Omit<RunOptions, "transfer"> & {file?: Blob}} CallOptions */

/** How the progress bar is shared; what is left is for importing the package. */
const DOWNLOAD_SHARE = 0.7;
const BOOT_SHARE = 0.15;
/** A download has hundreds of chunks, and a redraw for each would take the processor from Python. */
const DOWNLOAD_STEPS = 20;

const LATE_MODULE_NAMES = Object.keys(release.lateModules);

/**
 * Starts Python in a worker of its own, which ends as soon as its memory is saved.
 * @returns {Promise<Blob>}
 */
export async function makeSnapshot() {
  const link = new WorkerLink();
  try {
    return await link.run("makeSnapshot", { ...(await readOfflineStart()), lateModules: LATE_MODULE_NAMES });
  } finally {
    link.close(new Error("The snapshot is done."));
  }
}

/**
 * @param {Asset[]} assets
 * @param {(receivedBytes: number) => void} [onChunk]
 * @param {AbortSignal} [signal]
 * @returns {Promise<File[]>}
 */
function readFiles(assets, onChunk, signal) {
  return Promise.all(
    assets.map(async (asset) => ({ name: fileName(asset), bytes: await readAsset(asset, onChunk, signal) })),
  );
}

export class Session {
  stage = { progress: 0, message: "Loading Python" };
  onProgress = () => {};
  #link = new WorkerLink();
  #downloads = new AbortController();
  /** @type {Set<string>} paths of the late assets that the worker has */
  #installed = new Set();
  /** @type {Promise<unknown>} */
  #lastInstall = Promise.resolve();
  #restored = false;

  constructor() {
    this.opened = this.#open();
    // A head start may fail before anyone waits for it.
    this.opened.catch(() => {});
  }

  /** @param {() => void} action */
  whenCrashed(action) {
    this.#link.onCrash = (reason) => {
      // The snapshot may be to blame, so the next start does without.
      if (this.#restored && reason instanceof Crashed) giveUpSnapshot(reason);
      action();
    };
  }

  async #open() {
    if (!(await this.#restore())) await this.#startAfresh();
  }

  async #startAfresh() {
    const assets = [release.wasm, release.stdlib, ...release.wheels];
    const totalBytes = assets.reduce((sum, asset) => sum + asset.sizeBytes, 0);
    let receivedBytes = 0;
    let booted = false;
    const report = () => {
      const downloaded = Math.floor((DOWNLOAD_STEPS * receivedBytes) / totalBytes) / DOWNLOAD_STEPS;
      const progress = DOWNLOAD_SHARE * downloaded + (booted ? BOOT_SHARE : 0);
      if (progress === this.stage.progress || this.#downloads.signal.aborted) return;
      this.stage = { progress, message: downloaded < 1 ? "Loading Python" : "Starting Python" };
      this.onProgress();
    };
    /** @param {number} chunkBytes */
    const onChunk = (chunkBytes) => {
      receivedBytes += chunkBytes;
      report();
    };

    const { signal } = this.#downloads;
    // The interpreter boots while the wheels are still on their way. They are opened here, as it is busy.
    const boot = async () => {
      const [wasm, stdlib] = await Promise.all([
        readWasm(release.wasm, onChunk, signal),
        readAsset(release.stdlib, onChunk, signal),
      ]);
      await this.#link.run("boot", { wasm, stdlib }, { transfer: [stdlib.buffer] });
      booted = true;
      report();
    };
    const [, wheels] = await Promise.all([
      boot(),
      readFiles(release.wheels, onChunk, signal).then(openArchives),
    ]);
    await this.#send("unpack", wheels);
    await this.#link.run("load", LATE_MODULE_NAMES);
  }

  /** @returns {Promise<boolean>} false if there is no snapshot or it failed; the worker is then a fresh one */
  async #restore() {
    const snapshot = await keptSnapshot();
    if (!snapshot) return false;
    try {
      await this.#link.run("restore", { ...(await readOfflineStart()), snapshot });
      this.#restored = true;
    } catch (error) {
      this.#link.close(new Error("The snapshot did not load."));
      this.#link = new WorkerLink();
      await giveUpSnapshot(error);
    }
    return this.#restored;
  }

  /** @param {Error} reason */
  close(reason) {
    this.#downloads.abort();
    this.#link.close(reason);
  }

  /**
   * @param {string} request
   * @param {CallOptions} options
   * @returns {Promise<string>}
   */
  async handle(request, { file, ...options }) {
    const asked = new Set();
    for (;;) {
      options.signal?.throwIfAborted();
      const { reply, missing } = await this.#link.run("handle", { request, file }, options);
      if (missing === undefined) return reply;
      if (asked.has(missing)) throw new Error(`The module ${missing} was installed but does not load.`);
      asked.add(missing);
      // One at a time, so that two calls never install the same wheel.
      const install = this.#lastInstall.then(() => this.#install(release.lateModules[missing] ?? []));
      this.#lastInstall = install.catch(() => {});
      await install;
    }
  }

  /** @param {Asset[]} wheels */
  async #install(wheels) {
    const forMicropip = wheels.filter((wheel) => !isArchive(wheel.path));
    const installer = forMicropip.length > 0 ? [release.micropip] : [];
    /** @type {[string, Asset[]][]} */
    const steps = [
      ["unpackLate", [release.lateStdlib, ...installer, ...wheels.filter((wheel) => isArchive(wheel.path))]],
      ["install", forMicropip],
    ];
    const downloads = steps.map(async ([step, assets]) => {
      const needed = assets.filter((asset) => !this.#installed.has(asset.path));
      return { step, needed, files: await readFiles(needed, undefined, this.#downloads.signal) };
    });
    for (const { step, needed, files } of await Promise.all(downloads)) {
      if (needed.length > 0) await this.#send(step, files);
      for (const asset of needed) this.#installed.add(asset.path);
    }
  }

  /**
   * @param {string} step
   * @param {File[]} files
   */
  #send(step, files) {
    const buffers = new Set(files.map((file) => file.bytes.buffer));
    return this.#link.run(step, files, { transfer: [...buffers] });
  }
}
