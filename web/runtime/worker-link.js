// One worker, seen from the page: calls go in, promises come out, and silence counts as a crash.

import { readAsset, siteUrl } from "./assets.js";
import { release } from "./release.js";

/** @typedef {{done: number, total: number}} Progress */

/**
 * @typedef {object} RunOptions
 * @property {Transferable[]} [transfer]
 * @property {(progress: Progress) => void} [onProgress]
 * @property {AbortSignal} [signal] ends the worker, which is the only way to stop Python
 */

const SILENCE_LIMIT_MS = 90_000;
/** A long PDF takes minutes on a slow machine, and the user can end that wait. */
const CANCELLABLE_SILENCE_LIMIT_MS = 900_000;
/** A step that is about to end is not worth the seconds that a new worker takes. */
const CANCEL_GRACE_MS = 250;

/** The worker crashed or fell silent in this step. */
export class Crashed extends Error {}

/** The worker was lost through no fault of this step, which may be sent to the next one. */
export class Interrupted extends Error {}

export class WorkerLink {
  /** @type {Promise<Worker>} */
  #worker;
  /** @type {Map<number, {resolve: (value: any) => void, reject: (error: Error) => void} & RunOptions>} */
  #pending = new Map();
  #nextId = 0;
  #timer = 0;
  /** @type {Error | null} */
  #closedBy = null;
  /** @type {(reason: Error) => void} Called at most once, after a crash or a cancel, and not after `close`. */
  onCrash = () => {};

  constructor() {
    this.#worker = openWorker();
    this.#worker.then(
      (worker) => {
        worker.onmessage = (event) => this.#receive(event.data);
        worker.onerror = (event) => {
          event.preventDefault();
          this.#crash(new Error(`Python stopped unexpectedly (${event.message}).`));
        };
      },
      (error) => this.#crash(error),
    );
  }

  /**
   * Runs one of the steps of worker.js.
   * @param {string} step
   * @param {unknown} argument
   * @param {RunOptions} [options]
   * @returns {Promise<any>}
   */
  run(step, argument, { transfer = [], onProgress, signal } = {}) {
    if (this.#closedBy) return Promise.reject(this.#closedBy);
    const id = this.#nextId++;
    const cancel = () => window.setTimeout(() => this.#cancel(id, signal?.reason), CANCEL_GRACE_MS);
    signal?.addEventListener("abort", cancel);
    return new Promise((resolve, reject) => {
      this.#pending.set(id, { resolve, reject, onProgress, signal });
      if (this.#pending.size === 1) this.#watch();
      this.#withWorker((worker) => worker.postMessage({ id, step, argument }, transfer));
    }).finally(() => signal?.removeEventListener("abort", cancel));
  }

  /** @param {Error} reason given to every call still waiting */
  close(reason) {
    this.#closedBy ??= reason;
    clearTimeout(this.#timer);
    for (const { reject } of this.#pending.values()) reject(reason);
    this.#pending.clear();
    this.#withWorker((worker) => worker.terminate());
  }

  /** @param {(worker: Worker) => void} action */
  #withWorker(action) {
    // The constructor reports a worker that did not open.
    this.#worker.then(action, () => {});
  }

  /** @param {{id: number, value?: unknown, error?: string, fatal?: boolean, progress?: Progress}} reply */
  #receive({ id, value, error, fatal, progress }) {
    if (fatal) {
      this.#crash(new Error(`Python stopped unexpectedly (${error}).`));
      return;
    }
    const waiting = this.#pending.get(id);
    if (!progress) this.#pending.delete(id);
    this.#watch();
    if (progress) waiting?.onProgress?.(progress);
    else if (error === undefined) waiting?.resolve(value);
    else waiting?.reject(new Error(error));
  }

  #watch() {
    clearTimeout(this.#timer);
    const [running] = this.#pending.values();
    if (!running) return;
    const limitMs = running.signal ? CANCELLABLE_SILENCE_LIMIT_MS : SILENCE_LIMIT_MS;
    this.#timer = window.setTimeout(
      () => this.#crash(new Error(`Python did not answer within ${limitMs / 1000} seconds.`)),
      limitMs,
    );
  }

  /**
   * @param {number} id
   * @param {Error} reason
   */
  #cancel(id, reason) {
    if (!this.#pending.has(id)) return;
    this.#pending.get(id)?.reject(reason);
    this.#lose(reason);
  }

  /** @param {Error} error */
  #crash(error) {
    // The worker takes its steps in turn, so it was in the oldest.
    const [running] = this.#pending.values();
    const crashed = new Crashed(error.message);
    running?.reject(crashed);
    this.#lose(crashed);
  }

  /** @param {Error} reason */
  #lose(reason) {
    if (this.#closedBy) return;
    this.close(new Interrupted(reason.message));
    this.onCrash(reason);
  }
}

async function openWorker() {
  if (release.oneFile) {
    // From file://, a module worker starts from a data: URL but not from a blob: URL.
    const script = new TextDecoder().decode(await readAsset(release.worker));
    return spawn(`data:text/javascript;charset=utf-8,${encodeURIComponent(script)}`);
  }
  // A worker made from a blob inherits the page's Content-Security-Policy. One loaded by its own address has
  // only what the host sends, so that is the fallback, for hosts whose own policy forbids blob: workers.
  const address = siteUrl(release.worker.path);
  // Named all at once, or each level of imports would cost a round trip.
  const imports = [address, ...release.workerImports.map(siteUrl)].map(
    (url) => `import ${JSON.stringify(url)};`,
  );
  const stub = new Blob(imports, { type: "text/javascript" });
  const stubUrl = URL.createObjectURL(stub);
  return spawn(stubUrl)
    .catch(() => spawn(address))
    .finally(() => URL.revokeObjectURL(stubUrl));
}

/**
 * @param {string} url
 * @returns {Promise<Worker>} once its scripts have loaded
 */
function spawn(url) {
  return new Promise((resolve, reject) => {
    const worker = new Worker(url, { type: "module", name: "python" });
    worker.onmessage = () => resolve(worker);
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      const cause = event.message || "a script is missing, blocked or not sent as JavaScript";
      reject(new Error(`Python's worker did not load (${cause}).`));
    };
  });
}
