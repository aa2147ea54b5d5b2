// One answer to tick, with a line that explains it.

import { el } from "../dom.js";

/**
 * @param {{type: "radio" | "checkbox", name?: string, label: string, hint?: string}} choice
 * @param {(checked: boolean) => void} onChange
 */
export function guideChoice({ type, name, label, hint }, onChange) {
  const input = el("input", { type, name });
  input.addEventListener("change", () => onChange(input.checked));
  const text = el("span", {}, label, hint && [" ", el("span", { class: "hint" }, hint)]);
  return { input, element: el("label", { class: "choice" }, input, text) };
}

/**
 * @param {string} label
 * @param {{element: HTMLElement}[]} choices
 * @param {boolean} [shown] whether the label is shown, where the step's question does not say it
 */
export function choiceList(label, choices, shown = false) {
  return el(
    "fieldset",
    {},
    el("legend", { class: !shown && "visually-hidden" }, label),
    el("div", { class: "guide-choices" }, ...choices.map(({ element }) => element)),
  );
}
