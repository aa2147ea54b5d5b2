// The JSON that Python sends and takes, as far as the page reads it. docs/results.md has every key.

/**
 * A device file and its sources as they stand in the form, where any key may be absent, unknown or wrong.
 * @typedef {Record<string, any>} Device
 * @typedef {Record<string, any>} Source
 */

/** @typedef {"exempt" | "compliant" | "evaluation-required" | "exceeds"} Verdict */
/** @typedef {(string | number)[]} Path */
/** @typedef {{path: Path, place: string, cause: string, missing: boolean}} Problem */
/** @typedef {{clause: string, subject: string, sourcing: string}} Citation */
/** @typedef {{id: string, title: string, kind: string, exclusive: boolean}} Method */
/** @typedef {{name: string, frequency: string, radio: string, family: string, keywords: string, service: string, rules: string[], unless: string}} Preset */

/**
 * @typedef {object} RuleSet
 * @property {string} id
 * @property {string} title
 * @property {string} market
 * @property {string} basis
 * @property {string | null} note why it is not the usual choice for its market
 * @property {string} interpolated_table
 * @property {Method[]} methods
 */

/**
 * @typedef {object} Catalog
 * @property {string} version
 * @property {RuleSet[]} rule_sets
 * @property {string[]} default_rules
 * @property {{key: string, label: string}[]} certificates
 * @property {Record<Verdict, {passes: boolean, headline: string, of_a_source: string}>} verdicts
 * @property {string} not_cleared
 * @property {Record<string, string>} sourcing
 * @property {Record<"sources" | "sets" | "signatories" | "revisions" | `${"file" | "pdf" | "logo"}_bytes`, number>} limits
 * @property {Record<string, boolean | "several">} sections each optional part of the exhibit, with its default
 * @property {{id: string, device: Device}[]} examples
 * @property {Preset[]} presets
 */

/**
 * @typedef {object} SourceResult
 * @property {string} name
 * @property {Verdict} verdict
 * @property {string | null} method
 * @property {string | null} method_title
 * @property {boolean} pinned
 * @property {boolean} applicable
 * @property {boolean} passes
 * @property {string | null} reason
 * @property {number | null} ratio
 * @property {Record<"value" | "limit" | "unit" | "ratio" | "contribution" | "share", string | null>} shown
 * @property {{label: string, formula: string, numbers: string, outcome: string}[]} working
 * @property {Citation[]} citations
 * @property {{title: string, passes: boolean, shown_ratio: string | null, reason: string | null}[]} other_methods
 * @property {{code: string, message: string}[]} warnings
 */

/** @typedef {{text: string, complete: boolean, passes: boolean, citation: Citation}} Sum */

/**
 * @typedef {object} Assessment
 * @property {string} rules
 * @property {string} title
 * @property {string} market
 * @property {Verdict} verdict
 * @property {{headline: string, explanation: string, margin: string | null, next_step: string, answer: string, unfinished: boolean}} summary
 * @property {number | null} total
 * @property {string | null} shown_total
 * @property {boolean} complete
 * @property {string[]} worst_case
 * @property {number | null} worst_sum
 * @property {Sum[]} sums
 * @property {string[]} transmit_alone
 * @property {Warning[]} gathered_warnings
 * @property {string | null} shown_share
 * @property {{source: string, key: string}[]} unfinished
 * @property {boolean} together_decides
 * @property {SourceResult[]} sources
 * @property {string[]} left_out
 * @property {FigureToConfirm[]} to_confirm
 */

/** @typedef {{id: string, clause: string, subject: string, confirmed: boolean}} FigureToConfirm */

/** @typedef {{code: string, message: string, sources: string[]}} Dependence */

/** @typedef {Dependence & {minor: boolean, id: string | null}} Warning */

/** @typedef {{verdict: Verdict, assessments: Assessment[]}} Result */

/**
 * @typedef {object} Headroom
 * @property {string} name
 * @property {boolean} enough
 * @property {number | null} power_change_db
 * @property {number | null} max_power_dbm
 * @property {number | null} gain_change_db
 * @property {number | null} max_gain_dbi
 * @property {boolean} any_gain
 * @property {number | null} allowed_gain_dbi
 * @property {number | null} allowed_gain_change_db
 * @property {string | null} gain_limited_by
 * @property {string | null} gain_reason
 * @property {number | null} max_duty_percent
 * @property {string | null} note
 * @property {string | null} remark
 */

/** @typedef {{kind: string, message: string, changes: {path: Path, value: unknown}[], fails_in: string[]}} Fix */

/**
 * @typedef {object} Antenna
 * @property {string} name
 * @property {number | null} allowed_gain_dbi
 * @property {string | null} gain_limited_by
 * @property {string} gain_reason
 * @property {string | null} limiting_source
 * @property {string[]} sources
 */

/**
 * @typedef {object} Answers
 * @property {string} rules
 * @property {boolean} passes
 * @property {string} distance_note
 * @property {Headroom[]} sources
 * @property {string} gain_note
 * @property {string[]} responsible
 * @property {Fix[]} fixes
 * @property {Antenna[]} antennas
 * @property {Antenna[]} gain_offers
 * @property {string} statement_note
 * @property {{language: "en" | "fr", text: string}[]} statements
 */

/** @typedef {{rules: string, sum_svg: string | null, distance_svg: string | null}} Charts */

export {};
