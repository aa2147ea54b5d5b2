// What the operation `audit` adds to an import's review.

/** @import { Cell, Review } from "../intake/types.js" */

/**
 * @typedef {object} Finding
 * @property {string} source
 * @property {"error" | "note"} severity
 * @property {string} place
 * @property {string} figure
 * @property {string | null} printed
 * @property {string | null} right
 * @property {string} cause
 * @property {string} message
 * @property {boolean | null} verdict_changes
 * @property {string[]} working
 * @property {string | null} clause
 * @property {boolean} corrected whether `printed` is the reviewer's
 */

/**
 * @typedef {object} Audit
 * @property {string} headline
 * @property {"falls" | "fails" | "unknown" | "stands-in-part" | "stands"} standing
 * @property {string[]} corrections
 * @property {number} checked
 * @property {Finding[]} findings
 * @property {string[]} methods
 * @property {string[]} unchecked
 */

/** @typedef {"wrong" | "noted" | "agrees" | "unchecked" | "input"} State */

/**
 * @typedef {object} Marking
 * @property {State} state
 * @property {[page: number, left: number, top: number, right: number, bottom: number] | null} box in points
 * @property {string} label
 * @property {string} source
 * @property {string} says
 * @property {boolean} corrected whether the figure is the reviewer's
 */

/** @typedef {Cell & Marking} Mark */
/** @typedef {{key: string, place: string, cells: [column: number, text: string][], aside?: boolean}} Line */
/** @typedef {{table: number | null, headings: string[], lines: Line[]}} Block a table, or the text between two */

/**
 * @typedef {object} Audited
 * @property {Audit} audit
 * @property {[number, number]} severity the higher, the worse
 * @property {{id: string, title: string, where: Cell["where"]}[]} anchors one for each finding; an id outlasts corrections
 * @property {Mark[]} marks
 * @property {Block[]} blocks
 * @property {{width: number, height: number, turn: number}[]} papers a PDF's pages, in points
 * @property {string[]} rules_used
 * @property {string[]} rules_today
 */

/** @typedef {Review & Audited} AuditReview */

/**
 * @typedef {object} Stop a place in the document that can be chosen
 * @property {Cell | Mark} cell
 * @property {number} sheet
 */

/**
 * @typedef {object} Sheet a page, or a run of lines, that is drawn only while it is near the screen
 * @property {HTMLElement} element
 * @property {(Cell | Mark)[]} cells in reading order
 * @property {(view: (cell: Cell | Mark, text?: string) => HTMLElement) => void} draw
 * @property {() => void} erase
 */

export {};
