// A PDF's pages as sheets: a picture of each, with the marks laid over it.

import { el, fill, messageOf } from "../dom.js";

/** @import { Session } from "../intake/session.js" */
/** @import { AuditReview, Mark, Sheet } from "./types.js" */

const LEAST_WIDTH_PX = 900;
/** A picture is drawn again only when it is stretched by more than this. */
const MOST_STRETCH = 1.3;

/**
 * The pictures outlast corrections, which change only the marks.
 * @param {Session<AuditReview>} session
 * @param {AuditReview["papers"]} papers
 */
export function pageSheets(session, papers) {
  const pages = papers.map((paper, at) => {
    const picture = el("div", { class: "desk-picture" });
    const marks = el("div");
    const element = el(
      "div",
      { class: "desk-page", role: "group", "aria-label": `Page ${at + 1}`, "data-page": at + 1 },
      picture,
      marks,
    );
    element.style.aspectRatio = `${paper.width} / ${paper.height}`;
    return { ...paper, number: at + 1, element, picture, marks, isNear: false, drawnWidthPx: 0 };
  });
  /** @typedef {(typeof pages)[number]} Page */
  let isPainting = false;

  /** @param {Page} page */
  const widthPx = ({ element }) =>
    Math.max(LEAST_WIDTH_PX, Math.ceil(element.clientWidth * devicePixelRatio));
  /** @param {Page} page */
  const offScreenPx = ({ element }) => {
    const { top, bottom } = element.getBoundingClientRect();
    return Math.abs(top + bottom - innerHeight) / 2;
  };

  /** One at a time and the nearest first, so that pages scrolled past cost nothing. */
  async function paint() {
    if (isPainting) return;
    isPainting = true;
    for (;;) {
      const wanted = pages.filter((page) => page.isNear && page.drawnWidthPx * MOST_STRETCH < widthPx(page));
      const [page] = wanted.sort((one, other) => offScreenPx(one) - offScreenPx(other));
      if (!page || !session.input) break;
      page.drawnWidthPx = widthPx(page);
      const drawn = await session.pagePicture(page.number, page.turn, page.drawnWidthPx).then(
        (data) => el("img", { src: `data:image/png;base64,${data}`, alt: "", draggable: "false" }),
        (error) => el("p", {}, `This page could not be drawn: ${messageOf(error)}`),
      );
      if (page.isNear) fill(page.picture, drawn);
    }
    isPainting = false;
  }

  /**
   * @param {Page} page
   * @param {Mark} mark
   * @param {HTMLElement} element
   */
  function placed({ width, height }, { box }, element) {
    const [, left = 0, top = 0, right = 0, bottom = 0] = box ?? [];
    const shares = [top / height, 1 - right / width, 1 - bottom / height, left / width];
    element.style.inset = shares.map((share) => `calc(${100 * share}% - 2px)`).join(" ");
    return element;
  }

  /**
   * @param {Mark[]} marks
   * @returns {Sheet[]}
   */
  function withMarks(marks) {
    /** @type {Mark[][]} */
    const onPage = pages.map(() => []);
    for (const mark of marks) onPage[(mark.box?.[0] ?? 0) - 1]?.push(mark);
    return pages.map((page, at) => {
      const cells = inReadingOrder(onPage[at] ?? []);
      return {
        element: page.element,
        cells,
        draw(view) {
          page.isNear = true;
          fill(
            page.marks,
            cells.map((mark) => placed(page, mark, view(mark))),
          );
          void paint();
        },
        erase() {
          page.isNear = false;
          page.drawnWidthPx = 0;
          fill(page.picture);
          fill(page.marks);
        },
      };
    });
  }

  return { withMarks, paint };
}

/**
 * A row's cells differ in height, so rows go by their highest.
 * @param {Mark[]} marks
 */
function inReadingOrder(marks) {
  /** @type {Map<string, number>} */
  const tops = new Map();
  for (const { where, box } of marks)
    tops.set(where[0], Math.min(tops.get(where[0]) ?? Infinity, box?.[2] ?? 0));
  const top = (/** @type {Mark} */ mark) => tops.get(mark.where[0]) ?? 0;
  return [...marks].sort(
    (one, other) => top(one) - top(other) || (one.box?.[1] ?? 0) - (other.box?.[1] ?? 0),
  );
}
