// What the user has corrected, each with its undo. Answers to questions are listed with the questions.

import { button, el, redraw } from "../dom.js";
import { isIn } from "./choices.js";

/** @import { AnySession } from "./session.js" */
/** @import { Review } from "./types.js" */

/**
 * @param {AnySession} session
 * @param {() => void} onEmptied takes the focus after the last undo
 */
export function changesArea(session, onEmptied) {
  const element = el("div", { id: "changes", class: "intake-part intake-given" });

  /** @param {Review["corrections"][number]} correction */
  const itemView = ({ path, said }) =>
    el(
      "li",
      {},
      said,
      " ",
      button("Undo", () => session.undo(path), { class: "link", "aria-label": `Undo: ${said}` }),
    );

  function update() {
    if (session.busy && session.answer) return;
    /** @type {Review["corrections"]} */
    const all = session.answer?.corrections ?? [];
    const own = all.filter(({ path }) => !session.given.some(({ patch }) => isIn(patch, path)));
    const hadFocus = element.contains(document.activeElement);
    redraw(
      element,
      own,
      () => own.length > 0 && [el("h3", {}, "Your corrections"), el("ul", {}, own.map(itemView))],
    );
    if (!hadFocus || element.contains(document.activeElement)) return;
    if (own.length > 0) element.querySelector("button")?.focus();
    else onEmptied();
  }

  return { element, update };
}
