// One input, the user's corrections to it, and Python's latest answer.

import { messageOf } from "../dom.js";
import { toBase64 } from "../files.js";

/** @import { App } from "../app.js" */
/** @import { Choices, Input, Review } from "./types.js" */

/** @returns {Choices} */
function noChoices() {
  return { columns: {}, cells: {}, skip_lines: [], skip_tables: [], group: false, radios: {} };
}

/** @template {Review} Answer */
export class Session {
  /** @type {Input | null} */
  input = null;
  choices = noChoices();
  /** @type {Answer | null} */
  answer = null;
  error = "";
  /** True while `answer` may not be about what is on screen. */
  busy = false;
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

  /** @param {Input | null} input */
  open(input) {
    this.input = input;
    // Corrections name lines and columns, which mean something else in another input.
    this.choices = noChoices();
    this.answer = null;
    this.edit(() => {});
  }

  /** @param {File} file */
  async openFile(file) {
    // One byte too many is enough for Python to refuse it, so a huge file is never read whole.
    const start = file.slice(0, this.app.catalog.limits.file_bytes + 1);
    try {
      this.open({ label: file.name, data: toBase64(new Uint8Array(await start.arrayBuffer())) });
    } catch (error) {
      this.open(null);
      this.error = `${file.name} cannot be read: ${messageOf(error)}`;
      this.onChange();
    }
  }

  /** @param {(choices: Choices) => void} change */
  edit(change) {
    change(this.choices);
    this.#edits += 1;
    this.error = "";
    this.busy = this.input !== null;
    this.onChange();
    if (!this.#calling) void this.#ask();
  }

  async #ask() {
    this.#calling = true;
    while (this.busy && this.input) {
      const edits = this.#edits;
      const { text, data } = this.input;
      let [answer, error] = [/** @type {Answer | null} */ (null), ""];
      try {
        const parameters = { ...this.parameters, text, data, choices: this.choices };
        answer = /** @type {Answer} */ (await this.app.python.call(this.op, parameters));
      } catch (failure) {
        error = messageOf(failure);
      }
      if (edits === this.#edits) Object.assign(this, { answer, error, busy: false });
    }
    this.#calling = false;
    this.onChange();
  }
}
