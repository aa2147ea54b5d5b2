// The page's one way to Python. docs/development.md has the contract.

import { Session } from "./session.js";
import { Interrupted } from "./worker-link.js";

/** @import { CallOptions } from "./session.js" */

/**
 * @typedef {object} Status
 * @property {"starting" | "ready" | "failed"} state
 * @property {number} progress from 0 to 1
 * @property {string} message
 */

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
