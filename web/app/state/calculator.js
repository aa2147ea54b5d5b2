// Asks Python about the device on screen, and hands out an answer only while it is about that device.

import { messageOf } from "../dom.js";
import { sourceRows } from "./draft.js";
import { withValue } from "./paths.js";

/** @import { Python, Status } from "../../runtime/python.js" */
/** @import { Answers, Charts, Dependence, Problem, Result } from "../types.js" */
/** @import { Store } from "./store.js" */

/** @typedef {"dependences" | "solve" | "charts"} Extra */

/**
 * @typedef {object} Answer
 * @property {Result | null} result
 * @property {Problem[]} problems
 * @property {boolean} brief whether the result lacks each source's working, clauses and other methods
 * @property {string} [failure] why Python gave neither
 * @property {Record<string, Dependence[]>} [dependences] by rule set
 * @property {{answers: Answers[]}} [solve]
 * @property {Charts[]} [charts]
 * @property {Partial<Record<Extra, string>>} extraFailures
 * @property {boolean} extrasAllowed false until the user asks, for a device so large that they take seconds
 */

/** Cancelling a call costs a new start of Python, so the slow ones wait for a pause in typing. */
const IDLE_MS = 400;
/** Sources times rule sets. */
const MOST_UNASKED_CASES = 300;

/** Fires `change` after each edit, answer and change in Python's status. */
export class Calculator extends EventTarget {
  /** @type {Status} */
  status = { state: "starting", progress: 0, message: "Loading Python" };
  #python;
  #store;
  #beforeShowing;
  #deviceText = "";
  /** @type {Map<number, number>} */
  #indexOfRow = new Map();
  /** @type {Answer | null} */
  #answer = null;
  /** @type {Answer | null} from the last visit, which stands in until Python has answered */
  #kept = null;
  /** @type {string[]} */
  #opening = [];
  /** @type {unknown} */
  #goodLogo;
  #chartsWanted = false;
  #workingWanted = false;
  #alwaysWhole;
  #busy = false;
  #idle = false;
  #idleTimer = 0;

  /**
   * @param {Python} python
   * @param {Store} store
   * @param {() => Promise<void>} beforeShowing awaited before an answer is given out
   * @param {boolean} alwaysWhole whether every result must hold the working, as an embedding page's does
   */
  constructor(python, store, beforeShowing, alwaysWhole) {
    super();
    this.#alwaysWhole = alwaysWhole;
    this.#python = python;
    this.#store = store;
    this.#beforeShowing = beforeShowing;
    store.addEventListener("change", () => this.#onEdit());
    this.#onEdit();
  }

  /** Null unless it is about the inputs now on screen. */
  get answer() {
    return this.#opening.length > 0 ? null : (this.#answer ?? this.#kept);
  }

  get result() {
    return this.answer?.result ?? null;
  }

  /** @returns {string | undefined} what is about to replace the device */
  get opening() {
    return this.#opening[0];
  }

  /**
   * Where a row is among the sources of the device; a blank row is nowhere.
   * @param {number} rowId
   */
  indexOf(rowId) {
    return this.#indexOfRow.get(rowId);
  }

  /** @param {Status} status */
  setStatus(status) {
    this.status = status;
    // It would hide the failure, and the way to try again.
    if (status.state === "failed") this.#kept = null;
    this.#changed();
  }

  /**
   * @param {Answer} answer one that this same build gave before
   * @param {string} deviceText the JSON of the device that it is about
   */
  offerKept(answer, deviceText) {
    if (deviceText !== this.#deviceText || this.#answer || this.status.state === "failed") return;
    this.#kept = answer;
    this.#changed();
  }

  /** @returns {Promise<void>} outlasts a failed start, as the user may try again */
  async whenReady() {
    while (this.status.state !== "ready") {
      await new Promise((resolve) => this.addEventListener("change", resolve, { once: true }));
    }
  }

  /**
   * Withholds the answer while a file is read, so that nobody takes the old device's verdict for the file's.
   * @template T
   * @param {string} label
   * @param {() => Promise<T>} open
   */
  async whileOpening(label, open) {
    this.#opening.push(label);
    this.#changed();
    try {
      return await open();
    } finally {
      this.#opening.splice(this.#opening.indexOf(label), 1);
      this.#changed();
    }
  }

  /** @param {boolean} wanted */
  wantCharts(wanted) {
    this.#chartsWanted = wanted;
    this.#work();
  }

  /** The working doubles the time of an edit, so it comes only while an open row keeps asking for it. */
  wantWorking() {
    this.#workingWanted = true;
    this.#work();
  }

  allowExtras() {
    if (this.#answer) Object.assign(this.#answer, { extrasAllowed: true, extraFailures: {} });
    this.#changed();
  }

  retry() {
    this.#answer = null;
    this.#python.start();
    this.#changed();
  }

  #onEdit() {
    this.#indexOfRow = new Map(sourceRows(this.#store.draft).map((row, index) => [row.id, index]));
    const text = JSON.stringify(this.#store.device);
    if (text !== this.#deviceText) {
      this.#deviceText = text;
      this.#answer = null;
      this.#kept = null;
    }
    this.#changed();
  }

  #changed() {
    // Python gets to work before the views redraw.
    this.#work();
    this.dispatchEvent(new Event("change"));
  }

  /** Makes the next call, if one is due. Edits made meanwhile are sent as one. */
  async #work() {
    if (this.#busy || this.status.state !== "ready" || this.#opening.length > 0) return;
    const answer = this.#answer;
    const lacksWorking = answer?.result && answer.brief && this.#workingWanted;
    const extra = answer && !lacksWorking && this.#dueExtra(answer);
    if (answer && !lacksWorking && !extra) return;
    this.#busy = true;
    await (answer && extra ? this.#askExtra(answer, extra) : this.#assess());
    this.#busy = false;
    this.#changed();
  }

  /** A logo can be a hundred times the rest, and decides nothing once Python has accepted it. */
  #asked() {
    const { device } = this.#store;
    return this.#goodLogo && device.lab?.logo === this.#goodLogo
      ? withValue(device, ["lab", "logo"], undefined)
      : device;
  }

  async #assess() {
    const asked = this.#deviceText;
    const brief = !this.#alwaysWhole && !this.#workingWanted;
    this.#workingWanted = false;
    /** @type {Pick<Answer, "result" | "problems" | "failure">} */
    const reply = await this.#python
      .call("assess", { device: this.#asked(), brief, dependences: this.#alwaysWhole })
      .catch((error) => ({ result: null, problems: [], failure: messageOf(error) }));
    await this.#beforeShowing();
    if (asked !== this.#deviceText) return;
    if (reply.result) this.#goodLogo = this.#store.device.lab?.logo;
    const cases = (reply.result?.assessments.length ?? 0) * this.#indexOfRow.size;
    // An answer already there is this device's brief one, whose extras still hold.
    const extras = this.#answer ?? { extraFailures: {}, extrasAllowed: cases <= MOST_UNASKED_CASES };
    this.#answer = { dependences: this.#kept?.dependences, ...extras, ...reply, brief };
    this.#kept = null;
    this.#idle = false;
    clearTimeout(this.#idleTimer);
    this.#idleTimer = setTimeout(() => {
      this.#idle = true;
      this.#work();
    }, IDLE_MS);
  }

  /** @param {Answer} answer */
  #dueExtra(answer) {
    if (!answer.result || !this.#idle) return undefined;
    /** @type {Extra[]} What a pass depends on is part of the verdict, so it comes unasked at any size. */
    const wanted = ["dependences"];
    if (answer.extrasAllowed) wanted.push("solve");
    if (answer.extrasAllowed && this.#chartsWanted) wanted.push("charts");
    return wanted.find((op) => !answer[op] && !answer.extraFailures[op]);
  }

  /**
   * @param {Answer} answer the reply is kept in it, so it goes when the answer does
   * @param {Extra} op
   */
  async #askExtra(answer, op) {
    try {
      const reply = await this.#python.call(op, { device: this.#asked() });
      await this.#beforeShowing();
      answer[op] = reply;
    } catch (error) {
      answer.extraFailures[op] = messageOf(error);
    }
  }
}
