// The frame that shows the HTML exhibit, and prints it.

import { el, setText } from "../dom.js";

export class Preview {
  /** What the exhibit on show was made from; empty while there is none. */
  key = "";
  /** Resolves to true once that exhibit has loaded, or to false if it was cleared first. */
  loaded = Promise.resolve(false);

  #placeholder = el("p", { class: "hint" });
  /** @type {HTMLIFrameElement | null} */
  #frame = null;
  /** @type {(shown: boolean) => void} */
  #settle = () => {};

  element = el("div", { class: "exhibit-preview", hidden: true }, this.#placeholder);

  get open() {
    return !this.element.hidden;
  }

  set open(open) {
    this.element.hidden = !open;
  }

  /** @param {string} text stands in the frame's place while there is no exhibit */
  explain(text) {
    setText(this.#placeholder, text);
  }

  /**
   * @param {string} key
   * @param {string} html
   */
  show(key, html) {
    if (key === this.key) return this.loaded;
    this.clear();
    this.key = key;
    this.loaded = new Promise((resolve) => {
      this.#settle = resolve;
    });
    const settle = this.#settle;
    // No script runs in it. The page needs the same origin to call print(), and print() needs modals.
    // A new frame each time, as changing srcdoc would add a step to the browser's history.
    this.#frame = el("iframe", {
      title: "Preview of the exhibit",
      sandbox: "allow-same-origin allow-modals",
      srcdoc: html,
      onload: () => settle(true),
    });
    this.element.replaceChildren(this.#frame);
    return this.loaded;
  }

  clear() {
    this.#settle(false);
    this.key = "";
    this.#frame = null;
    this.element.replaceChildren(this.#placeholder);
  }

  print() {
    this.#frame?.contentWindow?.print();
  }
}
