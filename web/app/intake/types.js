// The JSON of the operations `read_table` and `audit`.

/** @import { Device, Problem } from "../types.js" */

/** @typedef {{label: string, text?: string, data?: string}} Input pasted text, or a file in base64 */

/**
 * @typedef {object} Choices `rfexposure.intake.Choices`
 * @property {string} [distance]
 * @property {string} [gain]
 * @property {string} [frequency]
 * @property {string} [measured_at]
 * @property {string[]} [rules]
 * @property {string} [population]
 * @property {string} [decimal_mark]
 * @property {Record<string, string>} columns
 * @property {Record<string, Record<string, string>>} cells
 * @property {string[]} skip_lines
 * @property {number[]} skip_tables
 * @property {boolean} group
 * @property {Record<string, string>} radios
 */

/** @typedef {{id: string, label: string, units: string[], result: boolean}} Meaning */
/** @typedef {{number: number, heading: string, meaning: string, unit: string}} Column */
/** @typedef {{key: string, place: string, name: string, cells: string[], taken: string}} Row */

/**
 * @typedef {object} Table
 * @property {number} number
 * @property {string} place
 * @property {string} caption
 * @property {string | null} left_out why it gives no sources
 * @property {number} row_count
 * @property {Column[]} columns
 * @property {Row[]} rows only the first few of a table that is left out
 */

/**
 * @typedef {object} Review
 * @property {Device | null} device null while there are problems
 * @property {Table[]} tables
 * @property {Meaning[]} meanings
 * @property {{place: string, text: string, why: string}[]} skipped
 * @property {string[]} lacking what some row does not state
 * @property {Problem[]} problems
 * @property {{code: string, message: string}[]} warnings
 * @property {{radio: string, rows: {key: string, name: string}[]}[]} radios
 * @property {boolean} can_group
 * @property {string[] | null} rules
 */

/**
 * @typedef {object} Finding
 * @property {string | null} source
 * @property {"error" | "note"} severity
 * @property {string} place
 * @property {string} figure
 * @property {string | null} printed
 * @property {string | null} right
 * @property {string} cause
 * @property {boolean | null} verdict_changes
 */

/**
 * @typedef {object} Audit
 * @property {string} summary
 * @property {number} checked
 * @property {Finding[]} findings
 * @property {string[]} methods
 * @property {string[]} unchecked
 */

/** @typedef {Review & {audit: Audit, report: string}} AuditReview */

export {};
