// One input, the user's answers and corrections to it, and Python's latest reply.

import { Refusal } from "../../runtime/python.js";
import { Crashed } from "../../runtime/worker-link.js";
import { messageOf, uniqueId } from "../dom.js";
import { checkSize } from "../files.js";
import { applyPatch, noChoices, stillHolds, without } from "./choices.js";

/** @import { Progress, RunOptions } from "../../runtime/worker-link.js" */
/** @import { App } from "../app.js" */
/** @import { Choices, Input, Patch, Review } from "./types.js" */

/** @typedef {Session<any>} AnySession */
/** @typedef {{about: string, label: string, patch: Patch}} Given the answer to a question */
/** @typedef {{change: (choices: Choices) => unknown, given?: Given}} Step */

/** @template {Review} Answer */
export class Session {
  /** @type {Input | null} */
  input = null;
  choices = noChoices();
  /** @type {Answer | null} */
  answer = null;
  /** Rises whenever `answer` is set, so that a view need not compare thousands of rows. */
  replies = 0;
  error = "";
  /** Why the last answer to a question was not taken. */
  objection = "";
  /** @type {"" | "needed" | "wrong"} */
  passwordState = "";
  /** True while `answer` may not be about what is on screen. */
  busy = false;
  /** @type {Progress | null} in pages of a PDF */
  progress = null;
  /** True while a file waits to be read. */
  isPaused = false;
  /** @type {{input: Input, steps: Step[], password: string}[]} work that another input took the place of, the latest first */
  earlier = [];
  /** @type {Step[]} kept, so that any one answer can be taken back */
  #steps = [];
  /** @type {Given | null} the answer that is all the difference between `choices` and those of `answer` */
  #onTrial = null;
  #password = "";
  #parameters = {};
  #stopper = new AbortController();
  #calling = false;
  #edits = 0;

  /**
   * @param {App} app
   * @param {string} op
   * @param {() => void} onChange
   */
  constructor(app, op, onChange) {
    this.app = app;
    this.op = op;
    this.onChange = onChange;
  }

  /** @param {Record<string, unknown>} parameters sent with every reading */
  setParameters(parameters) {
    if (JSON.stringify(parameters) === JSON.stringify(this.#parameters)) return;
    this.#parameters = parameters;
    this.#changed();
  }

  /** The answers that no later correction has undone. */
  get given() {
    return this.#steps.flatMap(({ given }) =>
      given && stillHolds(this.choices, given.patch) ? [given] : [],
    );
  }

  /** @param {string} text an edit of the text that is open, unless it `isAnother` */
  openText(text, { isAnother = false } = {}) {
    if (isAnother || this.#steps.length > 0) this.#keepAsEarlier();
    this.#open(text.trim() ? { id: uniqueId(), label: "the pasted text", text } : null);
  }

  /** @param {File} file */
  openFile(file, { waits = false } = {}) {
    this.#keepAsEarlier();
    this.#open({ id: uniqueId(), label: file.name, file }, [], "", waits);
  }

  /** Again and again, it goes round all the earlier work. */
  goBack() {
    const [latest, ...rest] = this.earlier;
    this.earlier = [];
    this.#keepAsEarlier();
    this.earlier.unshift(...rest);
    if (latest) this.#open(latest.input, latest.steps, latest.password);
  }

  get hasWork() {
    return !!this.input || this.earlier.length > 0;
  }

  /** Stops the reading, and has Python let go of the document. */
  close() {
    const id = this.input?.id;
    this.#stop();
    this.#open(null);
    // A Python that has failed holds nothing.
    if (id) this.app.python.call("forget_document", { document_id: id }).catch(() => {});
  }

  /** A file's first reading can take minutes, and the page has one Python. */
  pause() {
    if (!this.busy || this.answer || !this.input?.file) return;
    this.#stop();
    this.isPaused = true;
    this.#changed();
  }

  resume() {
    if (!this.isPaused) return;
    this.isPaused = false;
    this.#changed();
  }

  /** @param {AnySession} next goes on with the document and the answers, without reading it again */
  copyTo(next) {
    if (next.input?.id !== this.input?.id) next.#keepAsEarlier();
    next.#open(this.input, [...this.#steps], this.#password);
  }

  /** @param {AnySession} next */
  moveTo(next) {
    this.copyTo(next);
    this.#open(null);
  }

  /**
   * @param {number} number
   * @param {number} turn
   * @param {number} widthPx
   * @returns {Promise<string>} a PNG in base64
   */
  pagePicture(number, turn, widthPx) {
    return this.#send("page_picture", { number, turn, width_px: widthPx, password: this.#password || null });
  }

  /**
   * @param {string} form
   * @param {object} about `rfexposure.audit.letter.Letter`
   * @returns {Promise<{media_type: string, data: string}>}
   */
  letter(form, about) {
    return this.#send("letter", { form, about, choices: this.#allChoices() });
  }

  /** @param {string} password */
  unlock(password) {
    this.#password = password;
    this.#changed();
  }

  /** @param {Step["change"]} change may be run again later, so it must not read the page */
  edit(change) {
    this.#steps.push({ change });
    this.#changed();
  }

  /** @param {Patch} patch */
  correct(patch) {
    this.edit((choices) => applyPatch(choices, patch));
  }

  /** @param {(string | number)[]} path of a correction */
  undo(path) {
    this.edit((choices) => {
      const [key = ""] = path;
      Object.assign(choices, { [key]: { ...noChoices(), ...without(choices, path) }[key] });
    });
  }

  /** @param {Given} given */
  give(given) {
    // The question on screen may be one that a double click has answered already.
    if (this.busy) return;
    this.#steps.push({ change: (choices) => applyPatch(choices, given.patch), given });
    this.#changed(given);
  }

  /** @param {Given} given */
  takeBack(given) {
    this.#steps = this.#steps.filter((step) => step.given !== given);
    this.#changed();
  }

  /** A file with no corrections can simply be opened again. */
  #keepAsEarlier() {
    const { input } = this;
    if (input && (!input.file || this.#steps.length > 0))
      this.earlier.unshift({ input, steps: this.#steps, password: this.#password });
  }

  /**
   * Corrections name lines and columns, which mean something else in another input, so they go with it.
   * @param {Input | null} input
   * @param {Step[]} steps
   */
  #open(input, steps = [], password = "", waits = false) {
    // Not for text: stopping costs a new start of Python, and text changes with each key.
    if (this.input?.file) this.#stop();
    this.input = input;
    this.isPaused = waits;
    this.#steps = steps;
    this.#password = password;
    this.passwordState = "";
    this.#show(null);
    this.#changed();
  }

  #stop() {
    this.#stopper.abort();
    this.#stopper = new AbortController();
  }

  /** @param {Answer | null} answer */
  #show(answer) {
    this.answer = answer;
    this.replies += 1;
  }

  #replay() {
    this.choices = noChoices();
    for (const { change } of this.#steps) change(this.choices);
  }

  /** @param {Given | null} onTrial */
  #changed(onTrial = null) {
    this.#onTrial = onTrial;
    this.#replay();
    this.#edits += 1;
    this.error = this.objection = "";
    this.progress = null;
    this.busy = this.input !== null && !this.isPaused;
    this.onChange();
    if (!this.#calling) void this.#ask();
  }

  async #ask() {
    this.#calling = true;
    while (this.busy && this.input) {
      const edits = this.#edits;
      try {
        const answer = await this.#call(this.input);
        if (edits === this.#edits) this.#receive(answer);
      } catch (failure) {
        if (edits === this.#edits) this.#fail(failure);
      }
      this.busy &&= edits !== this.#edits;
    }
    this.#calling = false;
    this.onChange();
  }

  /**
   * @param {Input} input
   * @returns {Promise<Answer>}
   */
  async #call({ file }) {
    const { signal } = this.#stopper;
    if (file) await checkSize(file, this.app.catalog.limits);
    signal.throwIfAborted();
    /** @param {Progress} progress */
    const onProgress = (progress) => {
      if (signal.aborted) return;
      this.progress = progress;
      this.onChange();
    };
    return this.#send(this.op, { ...this.#parameters, choices: this.#allChoices() }, { signal, onProgress });
  }

  #allChoices() {
    return { ...this.choices, password: this.#password || undefined };
  }

  /**
   * @param {string} op
   * @param {Record<string, unknown>} parameters
   * @param {RunOptions} [options]
   */
  #send(op, parameters, options = {}) {
    const { id, text, file } = this.input ?? {};
    return this.app.python.call(op, { ...parameters, document_id: id, text }, { file, ...options });
  }

  /** @param {Answer} answer */
  #receive(answer) {
    this.passwordState = "";
    const patch = this.#onTrial?.patch ?? {};
    const fault = answer.problems.find(({ path, missing }) => !missing && patch[`${path[0]}`]);
    if (!fault || !this.#object(fault.cause)) this.#show(answer);
  }

  /** @param {unknown} failure */
  #fail(failure) {
    const refused = failure instanceof Refusal;
    if (refused && failure.path[0] === "password") {
      this.passwordState = this.#password ? "wrong" : "needed";
      return;
    }
    this.passwordState = "";
    if (refused && this.#object(failure.message)) return;
    const crashed = failure instanceof Crashed;
    this.error = `${crashed ? "It may be damaged, or too large for this browser. " : ""}${messageOf(failure)}`;
    this.#show(null);
  }

  /**
   * Takes back an answer that was just given, so that its question stays as it was.
   * @param {string} cause
   */
  #object(cause) {
    if (!this.#onTrial) return false;
    this.#steps.pop();
    this.#replay();
    this.objection = cause;
    return true;
  }
}
