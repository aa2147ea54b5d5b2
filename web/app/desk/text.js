// A document's tables and text as sheets, as they were read and corrected. Any cell or line can be chosen.

import { el, fill } from "../dom.js";

/** @import { Cell } from "../intake/types.js" */
/** @import { AuditReview, Block, Line, Mark, Sheet } from "./types.js" */

const LINES_A_SHEET = 100;
/** Holds the place of a sheet that has not been drawn yet. */
const LINE_HEIGHT_REM = 1.75;

/** @typedef {{cell: Cell | Mark, text: string}} Piece */

/**
 * A cell is one piece, but for a sentence, in which each marked figure is a piece of its own.
 * @param {Cell} cell
 * @param {Mark[]} marks
 * @returns {Piece[]}
 */
function piecesOf(cell, marks) {
  const whole = marks.find(({ end }) => !end);
  if (whole && marks.length === 1) return [{ cell: whole, text: cell.text }];
  /** @type {Piece[]} */
  const pieces = [];
  let at = 0;
  /** @param {number} end */
  const addPlain = (end) => {
    const plain =
      whole && at === 0 ? whole : { ...cell, where: [cell.where[0], cell.where[1], -1 - at], end: 0 };
    if (end > at || !cell.text)
      pieces.push({ cell: /** @type {Cell} */ (plain), text: cell.text.slice(at, end) });
  };
  for (const mark of marks.filter(({ end }) => end).sort((one, other) => one.where[2] - other.where[2])) {
    if (mark.where[2] < at) continue;
    addPlain(mark.where[2]);
    pieces.push({ cell: mark, text: cell.text.slice(mark.where[2], mark.end) });
    at = mark.end;
  }
  addPlain(cell.text.length);
  return pieces;
}

/**
 * @param {Block} block
 * @param {Line[]} lines
 * @param {Map<string, Mark[]>} marksAt
 * @returns {Sheet}
 */
function sheetOf({ table, headings }, lines, marksAt) {
  const rows = lines.map(({ key, place, cells, aside }) => ({
    place,
    aside,
    cells: cells.map(([column, text]) => {
      /** @type {Cell} */
      const cell = {
        where: [key, column, 0],
        end: 0,
        text,
        place,
        heading: table && !aside ? [table, column] : null,
      };
      return piecesOf(cell, marksAt.get(`${key} ${column}`) ?? []);
    }),
  }));
  const element = el("div", { class: "desk-sheet" });
  element.style.minHeight = `${lines.length * LINE_HEIGHT_REM}rem`;

  /** @type {Sheet["draw"]} */
  function draw(view) {
    const cellView = (/** @type {Piece[]} */ pieces) => pieces.map(({ cell, text }) => view(cell, text));
    const spaced = (/** @type {Piece[][]} */ cells) =>
      cells.map((one) => el("span", { class: "desk-part" }, cellView(one)));
    const rowView = (/** @type {(typeof rows)[number]} */ { place, aside, cells }) =>
      el(
        "tr",
        {},
        el("th", { scope: "row" }, place),
        aside
          ? el("td", { colspan: headings.length }, spaced(cells))
          : cells.map((one) => el("td", {}, cellView(one))),
      );
    const head = ["Row", ...headings].map((text, at) => el("th", { scope: "col" }, text || `Column ${at}`));
    element.style.minHeight = "";
    fill(
      element,
      table === null
        ? rows.map(({ cells }) => el("p", {}, spaced(cells)))
        : el("table", {}, el("thead", {}, el("tr", {}, head)), el("tbody", {}, rows.map(rowView))),
    );
  }

  function erase() {
    if (element.offsetHeight > 0) element.style.minHeight = `${element.offsetHeight}px`;
    fill(element);
  }

  return { element, cells: rows.flatMap(({ cells }) => cells.flat().map(({ cell }) => cell)), draw, erase };
}

/** @param {AuditReview} review */
export function textSheets({ blocks, marks }) {
  /** @type {Map<string, Mark[]>} */
  const marksAt = new Map();
  for (const mark of marks) {
    const id = `${mark.where[0]} ${mark.where[1]}`;
    marksAt.set(id, [...(marksAt.get(id) ?? []), mark]);
  }
  return blocks.flatMap((block) =>
    Array.from({ length: Math.ceil(block.lines.length / LINES_A_SHEET) }, (_, at) =>
      sheetOf(block, block.lines.slice(at * LINES_A_SHEET, (at + 1) * LINES_A_SHEET), marksAt),
    ),
  );
}
