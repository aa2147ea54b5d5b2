// The JSON of the operation `read_table`.

/** @import { Device, Problem } from "../types.js" */

/** @typedef {{id: string, label: string, text?: string, file?: File}} Input Python keeps its layout by the id */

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
 * @property {Record<string, string>} answers
 */

/** @typedef {Record<string, any>} Patch fields of `Choices`: lists and mappings are added to, the rest replaced */

/**
 * @typedef {object} Field a value to type
 * @property {string} label
 * @property {string[]} goes_to the keys that lead to it in `Choices`
 * @property {string} example
 * @property {string} value
 */

/**
 * @typedef {object} Ways
 * @property {string} quote the document's own words
 * @property {string} help what the question's terms mean, or nothing
 * @property {{label: string, choices: Patch}[]} answers
 * @property {Field[]} fields
 * @property {number | null} table the number of the one that it is about
 */

/** @typedef {Problem & Ways} Question with an empty path, it says that there is nothing to import */

/**
 * @typedef {object} Cell where a figure stands, to correct it
 * @property {[line: string, column: number, start: number]} where column 0 is a whole line of text
 * @property {number} end of the figure in `text`, or 0 for all of it
 * @property {string} text
 * @property {string} place
 * @property {[table: number, column: number] | null} heading by which its meaning is chosen
 */

/**
 * @typedef {object} Item a figure, and what became of it
 * @property {string} place
 * @property {string} label the document's words for it
 * @property {string} figure
 * @property {"used" | "restated" | "aside" | "open"} outcome
 * @property {string} why
 * @property {Cell | null} cell
 */

/**
 * @typedef {object} Account one source in the ledger
 * @property {string} name
 * @property {string} key
 * @property {string} place
 * @property {string} taken
 * @property {boolean} confirmed whether a result that the document prints comes out from what was taken
 * @property {Item[]} items
 */

/** @typedef {{id: string, label: string, units: string[], result: boolean}} Meaning */
/** @typedef {{number: number, heading: string, meaning: string, unit: string}} Column */
/** @typedef {{key: string, place: string, cells: string[], taken: string}} Row */

/**
 * @typedef {object} Table
 * @property {number} number
 * @property {string} place
 * @property {string} caption
 * @property {string | null} left_out why it gives no sources
 * @property {boolean} is_prose a passage of sentences, whose one row holds its figures
 * @property {Column[]} columns
 * @property {Row[]} rows only the first few of a table that is left out
 */

/**
 * @typedef {object} Review
 * @property {Device | null} device null while there are problems
 * @property {Table[]} tables
 * @property {Meaning[]} meanings
 * @property {{sources: Account[], elsewhere: Item[]}} ledger
 * @property {{path: (string | number)[], said: string, printed: string}[]} corrections the user's
 * @property {boolean} is_own_exhibit
 * @property {string[]} lacking what some row does not state
 * @property {Field[]} supplied for all that a row can lack
 * @property {Question[]} problems
 * @property {{code: string, message: string}[]} warnings
 * @property {{radio: string, rows: {key: string, name: string}[]}[]} radios
 * @property {boolean} can_group
 * @property {string[] | null} rules
 * @property {string[]} cited_rules
 * @property {string | null} name the product's
 * @property {Record<string, unknown>} identification
 */

export {};
