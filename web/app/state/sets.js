// Which radios transmit together, kept right while radios are added and renamed.
//
// A draft's sets hold the names that radios had when the sets were last edited, and each row remembers that
// name as `setName`. The sets on screen are derived from both, so a half-typed name leaves no trace in them.

/** @import { Draft, Row } from "./draft.js" */

const DIRECTION_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;

/**
 * A name as Python compares it.
 * @param {unknown} name
 */
export function nameKey(name) {
  const words =
    typeof name === "string"
      ? name
          .replace(DIRECTION_CONTROLS, "")
          .normalize("NFC")
          .split(/[^\S\ufeff]+/)
      : [];
  return words.filter(Boolean).join(" ");
}

/** @param {Pick<Row, "source">} row */
export function radioOf({ source }) {
  return nameKey(source.radio) || nameKey(source.name);
}

/**
 * How many sources each radio has, in the order of their first source.
 * @param {readonly Row[]} rows
 */
export function radiosOf(rows) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const radio of rows.map(radioOf)) {
    if (radio) counts.set(radio, (counts.get(radio) ?? 0) + 1);
  }
  return counts;
}

/**
 * What each remembered name has become. A radio that was split keeps its place only for the part that kept
 * the name; the other parts are new radios.
 * @param {readonly Row[]} rows
 */
function heirsOf(rows) {
  /** @type {Map<string, Set<string>>} */
  const parts = new Map();
  for (const row of rows) {
    if (row.setName) parts.set(row.setName, (parts.get(row.setName) ?? new Set()).add(radioOf(row)));
  }
  /** @type {Map<string, string>} */
  const heirs = new Map();
  for (const [name, radios] of parts) {
    const [first = ""] = radios;
    if (radios.has(name)) heirs.set(name, name);
    else heirs.set(name, radios.size === 1 ? first : "");
  }
  return heirs;
}

/**
 * The sets under today's names, with every new radio in each. A name that no row ever had stays, for Python
 * to report.
 * @param {Draft} draft
 * @returns {string[][] | null} null for the default, one set of all radios
 */
export function setsOf({ rows, sets }) {
  if (!sets) return null;
  const heirs = heirsOf(rows);
  const placed = new Set(heirs.values());
  const newcomers = [...radiosOf(rows).keys()].filter((radio) => !placed.has(radio));
  return sets.map((members) => {
    const renamed = members.map((member) => heirs.get(nameKey(member)) ?? member);
    return [...new Set([...renamed, ...newcomers])].filter(Boolean);
  });
}

/**
 * @param {Draft} draft
 * @param {string[][] | null} sets under today's names
 * @returns {Draft}
 */
export function withSets(draft, sets) {
  return { ...draft, sets, rows: draft.rows.map((row) => ({ ...row, setName: radioOf(row) })) };
}

/**
 * Takes a row out, and its radio out of the sets if it was the last of it.
 * @param {Draft} draft
 * @param {Row["id"]} rowId
 * @returns {Draft}
 */
export function withoutRow(draft, rowId) {
  const rows = draft.rows.filter((row) => row.id !== rowId);
  const before = radiosOf(draft.rows);
  const after = radiosOf(rows);
  const stays = (/** @type {string} */ name) => after.has(name) || !before.has(name);
  return withSets({ ...draft, rows }, setsOf(draft)?.map((members) => members.filter(stays)) ?? null);
}
