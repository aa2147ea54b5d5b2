// Small helpers for building the page. Text always goes in as text, never as markup.

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

/**
 * An element. A function under `onNAME` is a listener; `false`, `null` and `undefined` are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else setAttribute(element, name, value);
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {...(Child | Child[])} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter((child) => typeof child === "string" || !!child));
}

/**
 * @param {Child | Child[]} label
 * @param {(event: MouseEvent) => unknown} onClick
 * @param {Attributes} [attributes] the classes `primary`, `quiet`, `small` and `link` are styled
 */
export function button(label, onClick, attributes = {}) {
  return el("button", { type: "button", onclick: onClick, ...attributes }, label);
}

/**
 * A button that asks for a file.
 * @param {string} label
 * @param {string} accept
 * @param {(file: File) => unknown} onFile
 */
export function fileButton(label, accept, onFile) {
  const input = el("input", { type: "file", accept, class: "visually-hidden" });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    // Emptied, so that the same file can be chosen again.
    input.value = "";
    if (file) onFile(file);
  });
  return el("label", { class: "button" }, label, input);
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

/**
 * Touches the DOM only for a change, since even an equal write costs a layout.
 * @param {Node} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string | number | boolean | null | undefined} value `false`, `null` and `undefined` remove it
 */
export function setAttribute(element, name, value) {
  if (value === false || value === null || value === undefined) return element.removeAttribute(name);
  const text = value === true ? "" : String(value);
  if (element.getAttribute(name) !== text) element.setAttribute(name, text);
}

/** @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/**
 * Refills an element only when what it is drawn from has changed, which keeps focus and saves time.
 * @param {Element} element
 * @param {unknown} data everything that `draw` reads, as JSON
 * @param {() => Child | Child[]} draw
 */
export function redraw(element, data, draw) {
  const key = JSON.stringify(data ?? null);
  if (drawn.get(element) === key) return;
  drawn.set(element, key);
  fill(element, draw());
}

let idCount = 0;

/** An id for tying a label, a hint or an error to its field. */
export function uniqueId() {
  idCount += 1;
  return `id-${idCount}`;
}

/**
 * A control under its label.
 * @param {string} label
 * @param {HTMLElement} control is given an id, if it has none
 * @param {Child[]} after
 */
export function labelled(label, control, ...after) {
  control.id ||= uniqueId();
  return el("div", { class: "field" }, el("label", { for: control.id }, label), control, ...after);
}

/**
 * A dialog that leaves the page when it is closed.
 * @param {string} title
 * @param {Child | Child[]} body
 * @param {{actions?: Child[], wide?: boolean}} [options]
 */
export function makeDialog(title, body, { actions = [], wide = false } = {}) {
  const titleId = uniqueId();
  /** @type {HTMLDialogElement} */
  const dialog = el(
    "dialog",
    // The event comes late, and it may have been shown again by then.
    { class: wide && "wide", "aria-labelledby": titleId, onclose: () => dialog.open || dialog.remove() },
    el(
      "div",
      { class: "dialog-head" },
      el("h2", { id: titleId }, title),
      button("×", () => dialog.close(), { class: "quiet close", "aria-label": "Close" }),
    ),
    el("div", { class: "dialog-body" }, body),
    actions.length > 0 && el("div", { class: "dialog-actions" }, actions),
  );
  return dialog;
}

/** @param {Parameters<typeof makeDialog>} parts */
export function openDialog(...parts) {
  const dialog = makeDialog(...parts);
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
