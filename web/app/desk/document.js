// The document beside its findings: its pages or its text, the marks' legend, and the corrector.

import { button, el, redraw, setAttribute } from "../dom.js";
import { correctorArea } from "../intake/corrector.js";
import { idOf, legendView, STATE_WORDS, titleOf } from "./marks.js";
import { pageSheets } from "./pages.js";
import { sheetScroller } from "./sheets.js";
import { textSheets } from "./text.js";

/** @import { Session } from "../intake/session.js" */
/** @import { Cell } from "../intake/types.js" */
/** @import { AuditReview, Mark } from "./types.js" */

const ZOOMS = [1, 1.5, 2, 3];
/** A page that is narrower cannot be read. */
const LEAST_FIRST_WIDTH_PX = 560;

/** @param {Session<AuditReview>} session */
export function documentPane(session) {
  const corrector = correctorArea(session);
  const scroller = sheetScroller(
    (cell) => correct(cell, true),
    ({ where: [key, column] }) => session.choices.cells[key]?.[column] !== undefined,
  );
  /** @type {ReturnType<typeof pageSheets> | null} */
  let pages = null;
  let asText = false;
  let zoomAt = Math.max(
    0,
    ZOOMS.findIndex((one) => one * innerWidth >= LEAST_FIRST_WIDTH_PX),
  );
  scroller.element.style.setProperty("--zoom", `${ZOOMS[zoomAt]}`);
  let shown = { id: "", replies: -1, asText };
  /** @type {Cell["where"] | undefined} the figure last chosen, which stays in view */
  let chosen;

  const ways = [false, true].map((isText) =>
    button(isText ? "Text as read" : "Pages", () => showAs(isText), { class: "small" }),
  );
  const zooms = [-1, 1].map((by) =>
    button(by < 0 ? "−" : "+", () => zoom(by), {
      class: "small",
      "aria-label": by < 0 ? "Zoom out" : "Zoom in",
    }),
  );
  const legend = el("div");
  const element = el(
    "section",
    { class: "desk-document", "aria-label": "Document" },
    el("div", { class: "cluster desk-tools" }, ways, zooms, legend),
    scroller.element,
    corrector.element,
  );

  /** @param {Cell["where"]} where */
  function markAt(where) {
    return session.answer?.marks.find((mark) => idOf(mark.where) === idOf(where));
  }

  /**
   * @param {Cell | Mark} cell
   * @param {boolean} takesFocus
   */
  function correct(cell, takesFocus) {
    chosen = cell.where;
    const says = () => {
      const mark = markAt(cell.where);
      return mark ? `${STATE_WORDS[mark.state]}. ${mark.says}` : "No figure here is checked or used.";
    };
    const giveFocusBack = () => (scroller.reveal(cell.where, "nearest") ?? scroller.element).focus();
    corrector.open({ cell, title: titleOf(cell), says, giveFocusBack }, takesFocus);
    scroller.reveal(cell.where, "nearest");
  }

  /** @param {boolean} isText */
  function showAs(isText) {
    asText = isText;
    update();
    if (chosen) scroller.reveal(chosen, "center");
  }

  /** @param {number} by */
  function zoom(by) {
    const pane = scroller.element;
    const middle = (pane.scrollTop + pane.clientHeight / 2) / pane.scrollHeight;
    const centre = (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth;
    zoomAt = Math.max(0, Math.min(ZOOMS.length - 1, zoomAt + by));
    pane.style.setProperty("--zoom", `${ZOOMS[zoomAt]}`);
    pane.scrollTop = middle * pane.scrollHeight - pane.clientHeight / 2;
    pane.scrollLeft = centre * pane.scrollWidth - pane.clientWidth / 2;
    void pages?.paint();
  }

  function update() {
    const review = session.answer;
    corrector.update();
    if (!review || session.busy) return;
    const id = session.input?.id ?? "";
    if (id !== shown.id) pages = review.papers.length > 0 ? pageSheets(session, review.papers) : null;
    const isText = asText || !pages;
    ways.forEach((way, at) => {
      way.hidden = !pages;
      setAttribute(way, "aria-pressed", `${isText === (at === 1)}`);
    });
    for (const one of zooms) one.hidden = isText;
    redraw(legend, session.replies, () => legendView(review.marks));
    const keepsPlace = id === shown.id && isText === shown.asText;
    if (keepsPlace && session.replies === shown.replies) return;
    const isNew = id !== shown.id;
    shown = { id, replies: session.replies, asText: isText };
    scroller.show(pages && !isText ? pages.withMarks(review.marks) : textSheets(review), keepsPlace);
    if (!isNew) return;
    // A report's figures often follow ten pages of other matter.
    chosen = session.input?.file && (review.anchors[0] ?? review.marks[0])?.where;
    if (chosen) scroller.reveal(chosen, "center");
  }

  return {
    element,
    update,
    /**
     * Scrolls to a figure, and opens the corrector on it.
     * @param {Cell} cell
     * @param {boolean} takesFocus
     */
    show(cell, takesFocus) {
      const mark = markAt(cell.where);
      // What has no mark on a page can still be shown in the text.
      if (!mark?.box) showAs(true);
      correct(mark ?? cell, takesFocus);
      const found = scroller.reveal(cell.where, "center");
      if (!takesFocus) found?.focus({ preventScroll: true });
    },
    /** After it was off the page, which forgets where it was scrolled to. */
    restore: () => chosen && scroller.reveal(chosen, "center"),
  };
}
