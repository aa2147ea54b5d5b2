// The page's one way to Python. docs/development.md has the contract.

import { fileName, readAsset } from "./assets.js";
import { release } from "./release.js";
import { unzip } from "./unzip.js";
import { Interrupted, WorkerLink } from "./worker-link.js";

/** @import { Asset } from "./release.js" */
/** @import { RunOptions } from "./worker-link.js" */

/** @typedef {Omit<RunOptions, "transfer"> & {file?: Blob}} CallOptions */

/**
 * @typedef {object} Status
 * @property {"starting" | "ready" | "failed"} state
 * @property {number} progress from 0 to 1
 * @property {string} message
 */

/** How the progress bar is shared; what is left is for importing the package. */
const DOWNLOAD_SHARE = 0.7;
const BOOT_SHARE = 0.15;
/** A download has hundreds of chunks, and a redraw for each would take the processor from Python. */
const DOWNLOAD_STEPS = 20;

/** @type {() => void} */
let announceReady;

/** @type {Promise<void>} Resolves when Python is first ready, for work that must not slow its start. */
export const firstReady = new Promise((resolve) => {
  announceReady = resolve;
});

/** @type {Session | undefined} */
let earlySession;
let anyOpened = false;

/** Begins a start that the first `Python` to start takes over. */
export function headStart() {
  // The page's own script may have got there first.
  if (!anyOpened) earlySession = new Session();
}

/** Python's answer to bad input. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {(string | number)[]} path of what is wrong
   */
  constructor(message, path = []) {
    super(message);
    this.path = path;
  }
}

export class Python {
  #onStatus;
  /** @type {Promise<Session>} the latest start; until the first, a promise of it */
  #session;
  /** @type {(session: Promise<Session>) => void} */
  #settleFirst = () => {};
  #running = false;

  /** @param {(status: Status) => void} [onStatus] */
  constructor(onStatus = () => {}) {
    this.#onStatus = onStatus;
    this.#session = new Promise((resolve) => {
      this.#settleFirst = resolve;
    });
    // A failed start goes to onStatus, whether or not a call is waiting for it.
    this.#session.catch(() => {});
  }

  /**
   * Starts Python, or tries again after a failure. Does nothing while it is starting or ready.
   * @returns {Promise<void>} resolves when the state is `ready` or `failed`
   */
  async start() {
    if (!this.#running) {
      this.#running = true;
      // Deferred, so that a call made from inside onStatus already waits for this start.
      this.#session = Promise.resolve().then(() => this.#open());
      this.#settleFirst(this.#session);
    }
    await this.#session.catch(() => {});
  }

  /**
   * @param {string} op
   * @param {Record<string, unknown>} [params]
   * @param {CallOptions} [options]
   * @returns {Promise<any>} the reply's value
   */
  async call(op, params = {}, options = {}) {
    // Serialised now: the caller may change `params` while Python is starting.
    const request = JSON.stringify({ ...params, op });
    for (;;) {
      const session = await this.#session;
      try {
        const reply = JSON.parse(await session.handle(request, options));
        if (!reply.ok) throw new Refusal(reply.error, reply.path);
        return reply.value;
      } catch (error) {
        if (!(error instanceof Interrupted)) throw error;
      }
    }
  }

  async #open() {
    const session = earlySession ?? new Session();
    earlySession = undefined;
    anyOpened = true;
    session.onProgress = () => this.#onStatus({ state: "starting", ...session.stage });
    session.onProgress();
    try {
      await session.opened;
    } catch (cause) {
      this.#running = false;
      const message = `Python could not start. ${cause instanceof Error ? cause.message : cause}`;
      const error = new Error(message, { cause });
      session.close(error);
      this.#onStatus({ state: "failed", progress: session.stage.progress, message });
      throw error;
    }
    session.whenCrashed(() => {
      this.#running = false;
      this.start();
    });
    announceReady();
    this.#onStatus({ state: "ready", progress: 1, message: "Ready" });
    return session;
  }
}

/** @param {Asset} asset */
function isArchive(asset) {
  return asset.path.endsWith(".gzip");
}

/** One worker, and what has been installed in it. */
class Session {
  stage = { progress: 0, message: "Loading Python" };
  onProgress = () => {};
  #link = new WorkerLink();
  #downloads = new AbortController();
  /** @type {Set<string>} paths of the late assets that the worker has */
  #installed = new Set();
  /** @type {Promise<unknown>} */
  #lastInstall = Promise.resolve();

  constructor() {
    this.opened = this.#open();
    // A head start may fail before anyone waits for it.
    this.opened.catch(() => {});
  }

  /** @param {() => void} action */
  whenCrashed(action) {
    this.#link.onCrash = action;
  }

  async #open() {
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

    // The interpreter boots while the wheels are still on their way.
    const boot = this.#read([release.wasm, release.stdlib], onChunk)
      .then((files) => this.#send("boot", files))
      .then(() => {
        booted = true;
        report();
      });
    const [wheels] = await Promise.all([this.#read(release.wheels, onChunk), boot]);
    await this.#send("unpack", wheels);
    await this.#link.run("load", Object.keys(release.lateModules));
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
    const forMicropip = wheels.filter((wheel) => !isArchive(wheel));
    const installer = forMicropip.length > 0 ? [release.micropip] : [];
    /** @type {[string, Asset[]][]} */
    const steps = [
      ["unpackLate", [release.lateStdlib, ...installer, ...wheels.filter(isArchive)]],
      ["install", forMicropip],
    ];
    const downloads = steps.map(async ([step, assets]) => {
      const needed = assets.filter((asset) => !this.#installed.has(asset.path));
      return { step, needed, files: await this.#read(needed) };
    });
    for (const { step, needed, files } of await Promise.all(downloads)) {
      if (needed.length > 0) await this.#send(step, files);
      for (const asset of needed) this.#installed.add(asset.path);
    }
  }

  /**
   * The assets as files for the worker. Archives are opened here, because the worker is busy booting.
   * @param {Asset[]} assets
   * @param {(receivedBytes: number) => void} [onChunk]
   */
  async #read(assets, onChunk) {
    const reads = assets.map(async (asset) => {
      const bytes = await readAsset(asset, onChunk, this.#downloads.signal);
      return isArchive(asset) ? unzip(bytes) : [{ name: fileName(asset), bytes }];
    });
    return (await Promise.all(reads)).flat();
  }

  /**
   * @param {string} step
   * @param {{name: string, bytes: Uint8Array<ArrayBuffer>}[]} files
   */
  #send(step, files) {
    const buffers = new Set(files.map((file) => file.bytes.buffer));
    return this.#link.run(step, files, { transfer: [...buffers] });
  }
}
