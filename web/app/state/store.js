// The draft on screen, with undo and redo.

import { toDevice } from "./draft.js";

/** @import { Draft } from "./draft.js" */

const MOST_UNDO_STEPS = 500;

/** Fires `change` after each edit. */
export class Store extends EventTarget {
  #draft;
  #device;
  /** @type {Draft[]} */
  #past = [];
  /** @type {Draft[]} */
  #future = [];
  /** @type {unknown} */
  #typingIn = null;

  /** @param {Draft} draft */
  constructor(draft) {
    super();
    this.#draft = draft;
    this.#device = toDevice(draft);
  }

  get draft() {
    return this.#draft;
  }

  get device() {
    return this.#device;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /**
   * @param {Draft} draft
   * @param {unknown} [field] edits in a row to one field are one step of undo
   */
  set(draft, field = null) {
    if (draft === this.#draft) return;
    if (field === null || field !== this.#typingIn) this.#past.push(this.#draft);
    if (this.#past.length > MOST_UNDO_STEPS) this.#past.shift();
    this.#future = [];
    this.#show(draft, field);
  }

  /** The next edit is a step of its own, even in the same field. */
  endStep() {
    this.#typingIn = null;
  }

  /** Makes the draft on screen the first, with nothing to undo. */
  forgetSteps() {
    this.#past = [];
    this.#future = [];
    this.dispatchEvent(new Event("change"));
  }

  undo() {
    this.#step(this.#past, this.#future);
  }

  redo() {
    this.#step(this.#future, this.#past);
  }

  /**
   * @param {Draft[]} from
   * @param {Draft[]} to
   */
  #step(from, to) {
    const draft = from.pop();
    if (!draft) return;
    to.push(this.#draft);
    this.#show(draft, null);
  }

  /**
   * @param {Draft} draft
   * @param {unknown} field
   */
  #show(draft, field) {
    this.#draft = draft;
    this.#device = toDevice(draft);
    this.#typingIn = field;
    this.dispatchEvent(new Event("change"));
  }
}
