// One input, the user's answers and corrections to it, and Python's latest reply.

import { Refusal } from "../../runtime/python.js";
import { Crashed } from "../../runtime/worker-link.js";
import { messageOf, uniqueId } from "../dom.js";
import { checkSize } from "../files.js";
import { applyPatch, noChoices, stillHolds } from "./choices.js";

/** @import { Progress } from "../../runtime/worker-link.js" */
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
  /** @type {Step[]} kept, so that any one answer can be taken back */
  #steps = [];
  /** @type {Given | null} the answer that is all the difference between `choices` and those of `answer` */
  #onTrial = null;
  #password = "";
  #stopper = new AbortController();
  #calling = false;
  #edits = 0;

  /**
   * @param {App} app
   * @param {string} op
   * @param {() => void} onChange
   * @param {Record<string, unknown>} [parameters] sent with every call
   */
  constructor(app, op, onChange, parameters = {}) {
    this.app = app;
    this.op = op;
    this.onChange = onChange;
    this.parameters = parameters;
  }

  /** The answers that no later correction has undone. */
  get given() {
    return this.#steps.flatMap(({ given }) =>
      given && stillHolds(this.choices, given.patch) ? [given] : [],
    );
  }

  /** @param {string} text */
  openText(text) {
    this.#open(text.trim() ? { id: uniqueId(), label: "the pasted table", text } : null);
  }

  /** @param {File} file */
  openFile(file) {
    this.#open({ id: uniqueId(), label: file.name, file });
  }

  /** Stops the reading, and has Python let go of the document. */
  close() {
    const id = this.input?.id;
    this.#stop();
    this.#open(null);
    // A Python that has failed holds nothing.
    if (id) this.app.python.call("forget_document", { document_id: id }).catch(() => {});
  }

  /** @param {AnySession} next goes on with the document and the answers, without reading it again */
  handOver(next) {
    next.#open(this.input, this.#steps, this.#password);
    this.input = null;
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

  /**
   * Corrections name lines and columns, which mean something else in another input, so they go with it.
   * @param {Input | null} input
   * @param {Step[]} steps
   */
  #open(input, steps = [], password = "") {
    // Not for text: stopping costs a new start of Python, and text changes with each key.
    if (this.input?.file) this.#stop();
    this.input = input;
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
    this.busy = this.input !== null;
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
  async #call({ id, text, file }) {
    const { signal } = this.#stopper;
    if (file) await checkSize(file, this.app.catalog.limits);
    const choices = { ...this.choices, password: this.#password || undefined };
    /** @param {Progress} progress */
    const onProgress = (progress) => {
      if (signal.aborted) return;
      this.progress = progress;
      this.onChange();
    };
    const parameters = { ...this.parameters, document_id: id, text, choices };
    return this.app.python.call(this.op, parameters, { file, signal, onProgress });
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
