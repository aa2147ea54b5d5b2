// A field of text with the button that copies it.

import { button, el, labelled, setText } from "../dom.js";
import { capitalized } from "../words.js";

/**
 * @param {string} noun completes "Copy the …"
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 */
export function copyable(noun, field) {
  const status = el("span", { class: "hint", role: "status" });
  const copy = async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      setText(status, "Copied.");
    } catch {
      setText(status, "The browser would not copy it. It is selected: press Ctrl+C.");
    }
  };
  return labelled(
    capitalized(noun),
    field,
    el("div", { class: "cluster" }, button(`Copy the ${noun}`, copy), status),
  );
}
