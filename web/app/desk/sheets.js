// The scroller that holds a document: it draws the sheets that are near, and moves from figure to figure.

import { el, fill, setAttribute } from "../dom.js";
import { idOf, STATE_WORDS, titleOf } from "./marks.js";

/** @import { Cell } from "../intake/types.js" */
/** @import { Mark, Sheet, Stop } from "./types.js" */

/**
 * @param {(cell: Cell | Mark) => void} onChosen
 * @param {(cell: Cell) => boolean} isCorrected
 */
export function sheetScroller(onChosen, isCorrected) {
  const stack = el("div", { class: "desk-sheets" });
  const element = el(
    "div",
    {
      class: "desk-scroller",
      tabindex: 0,
      role: "group",
      "aria-label":
        "The document. The left and right arrows go from figure to figure, and Enter corrects one.",
      onkeydown: step,
    },
    stack,
  );
  /** @type {Sheet[]} */
  let sheets = [];
  /** @type {Stop[]} */
  let stops = [];
  /** @type {Set<Sheet>} */
  const drawn = new Set();
  let currentId = "";
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        const sheet = sheets.find((one) => one.element === target);
        if (sheet && isIntersecting) draw(sheet);
        else if (sheet && !target.contains(document.activeElement) && drawn.delete(sheet)) sheet.erase();
      }
    },
    { root: element, rootMargin: "100% 1000%" },
  );

  /**
   * A span, since a button cannot break across lines with the sentence that it is in.
   * @param {Cell | Mark} cell
   * @param {string} [text] none over a picture
   */
  function view(cell, text) {
    const id = idOf(cell.where);
    const figure = text ?? (cell.end ? cell.text.slice(cell.where[2], cell.end) : cell.text);
    const isYours = "state" in cell ? cell.corrected : isCorrected(cell);
    const words =
      "state" in cell &&
      `${STATE_WORDS[cell.state]}: ${figure}${isYours ? ", as you corrected it" : ""}. ${titleOf(cell)}`;
    const choose = () => {
      setCurrent(id);
      onChosen(cell);
    };
    /** @param {KeyboardEvent} event */
    const onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      choose();
    };
    const attributes = {
      class: words ? "desk-mark" : "desk-plain",
      "data-mark": "state" in cell && cell.state,
      "data-at": id,
      "data-corrected": isYours && (figure || "nothing"),
      "data-in-text": cell.end > 0,
      "aria-current": id === currentId && "true",
      "aria-label": words || (!figure.trim() && "Empty"),
      title: words,
    };
    return el("span", { role: "button", tabindex: -1, onclick: choose, onkeydown, ...attributes }, text);
  }

  /** @param {Sheet} sheet */
  function draw(sheet) {
    if (drawn.has(sheet)) return;
    drawn.add(sheet);
    sheet.draw(view);
  }

  /** @param {string} id */
  function find(id) {
    return /** @type {HTMLElement | null} */ (stack.querySelector(`[data-at="${CSS.escape(id)}"]`));
  }

  /** @param {string} id */
  function setCurrent(id) {
    for (const one of [currentId, id]) {
      const found = find(one);
      if (found) setAttribute(found, "aria-current", one === id && "true");
    }
    currentId = id;
  }

  /**
   * @param {Stop} stop
   * @param {ScrollLogicalPosition} block
   */
  function goTo({ cell, sheet }, block) {
    // Its neighbours too, or they would move it as they take their real height.
    for (const near of sheets.slice(Math.max(0, sheet - 1), sheet + 2)) draw(near);
    setCurrent(idOf(cell.where));
    const found = find(currentId);
    found?.scrollIntoView({ block, inline: block });
    return found;
  }

  /** @param {KeyboardEvent} event */
  function step(event) {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const { top, bottom } = element.getBoundingClientRect();
    const box = find(currentId)?.getBoundingClientRect();
    const inView = sheets.findIndex((one) => one.element.getBoundingClientRect().bottom > top);
    // After a scroll, the keys go on from what is on screen.
    const at =
      box && box.bottom > top && box.top < bottom
        ? stops.findIndex(({ cell }) => idOf(cell.where) === currentId) + (event.target === element ? 0 : by)
        : stops.findIndex(({ sheet }) => sheet >= inView);
    const next = stops[at] ?? (event.target === element && stops.at(-1));
    if (next) goTo(next, "nearest")?.focus({ preventScroll: true });
  }

  /**
   * The figure, or if a correction has moved or unmarked it, its cell.
   * @param {Cell["where"]} where
   */
  function stopAt([key, column, start]) {
    const own = stops.filter(({ cell }) => cell.where[0] === key && cell.where[1] === column);
    return own.find(({ cell }) => cell.where[2] === start) ?? own[0];
  }

  return {
    element,
    /**
     * @param {Sheet[]} next
     * @param {boolean} keepsPlace whether they are the same sheets with other marks
     */
    show(next, keepsPlace) {
      const wasDrawn = sheets.map((one) => keepsPlace && drawn.has(one));
      const heights = sheets.map((one) => one.element.style.minHeight);
      const { scrollTop, scrollLeft } = element;
      const hadFocus = stack.contains(document.activeElement);
      for (const sheet of keepsPlace ? [] : drawn) sheet.erase();
      drawn.clear();
      observer.disconnect();
      sheets = next;
      stops = next.flatMap(({ cells }, sheet) => cells.map((cell) => ({ cell, sheet })));
      fill(
        stack,
        next.map((one) => one.element),
      );
      next.forEach((sheet, at) => {
        if (keepsPlace && heights[at]) sheet.element.style.minHeight = heights[at];
        if (wasDrawn[at]) draw(sheet);
        observer.observe(sheet.element);
      });
      element.scrollTo(keepsPlace ? scrollLeft : 0, keepsPlace ? scrollTop : 0);
      if (hadFocus) (find(currentId) ?? element).focus({ preventScroll: true });
    },
    /**
     * @param {Cell["where"]} where
     * @param {ScrollLogicalPosition} block
     */
    reveal(where, block) {
      const stop = stopAt(where);
      return stop && goTo(stop, block);
    },
  };
}
