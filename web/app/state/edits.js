// Each edit takes a draft and returns the next.

import { isBlank, isGiven, listed, newRow, sourceRows, toDevice } from "./draft.js";
import { withValue } from "./paths.js";
import { nameKey, setsOf, withoutRow, withSets } from "./sets.js";

/** @import { Path, Source } from "../types.js" */
/** @import { Draft, Row } from "./draft.js" */

/**
 * @param {Draft} draft
 * @param {string} key
 * @param {unknown} value
 * @returns {Draft}
 */
export function setField(draft, key, value) {
  return { ...draft, fields: withValue(draft.fields, [key], value) };
}

/**
 * Sets a value by its place in the device file.
 * @param {Draft} draft
 * @param {Path} path
 * @param {unknown} value undefined removes it
 * @returns {Draft}
 */
export function setAt(draft, path, value) {
  const [top, index, ...rest] = path;
  if (top === "sources") return setSourceKey(draft, sourceRows(draft)[Number(index)].id, rest, value);
  if (top === "simultaneous")
    return withSets(draft, withValue(toDevice(draft), path, value).simultaneous ?? null);
  return { ...draft, fields: withValue(draft.fields, path, value) };
}

/**
 * @param {Draft} draft
 * @param {number} rowId
 * @param {(row: Row) => Row} change
 * @returns {Draft}
 */
function changeRow(draft, rowId, change) {
  return { ...draft, rows: draft.rows.map((row) => (row.id === rowId ? change(row) : row)) };
}

/**
 * A row with no name and no frequency is no longer that band, and the next must not inherit its markets unseen.
 * @param {Source} source
 */
function withoutLeftovers(source) {
  const { rules: _rules, service: _service, antenna: _antenna, grant: _grant, ...rest } = source;
  return isGiven(source.name) || isGiven(source.frequency) ? source : rest;
}

/**
 * @param {Draft} draft
 * @param {number} rowId
 * @param {string | Path} key
 * @param {unknown} value
 */
export function setSourceKey(draft, rowId, key, value) {
  const next = changeRow(draft, rowId, (row) => {
    const source = withValue(row.source, [key].flat(), value);
    return { ...row, source: value === undefined ? withoutLeftovers(source) : source };
  });
  // What is typed into an emptied row is a new radio, and must not inherit the old one's place in the sets.
  const emptied = next.rows.some((row) => row.id === rowId && row.setName && isBlank(row));
  return emptied ? withSets(next, setsOf(next)) : next;
}

/**
 * Moves what is typed in the power column to another key.
 * @param {Draft} draft
 * @param {number} rowId
 * @param {string} powerKey
 */
export function setPowerKey(draft, rowId, powerKey) {
  return changeRow(draft, rowId, (row) => {
    const typed = listed(row.source[row.powerKey]);
    let source = withValue(row.source, [row.powerKey], undefined);
    if (typed.length > 0 && !isGiven(source[powerKey])) {
      source = withValue(
        source,
        [powerKey],
        powerKey === "slot_powers" || typed.length > 1 ? typed : typed[0],
      );
    }
    if (powerKey !== "field_strength") source = withValue(source, ["measured_at"], undefined);
    return { ...row, source, powerKey };
  });
}

/**
 * @param {Draft} draft
 * @param {number} rowId
 * @param {unknown[]} pins
 */
export function setPins(draft, rowId, pins) {
  return setSourceKey(draft, rowId, "method", pins.length > 1 ? pins : pins[0]);
}

/**
 * @param {Draft} draft
 * @param {readonly unknown[]} methods the pins to take away; those of other rule sets stay
 * @param {readonly Row[]} rows
 */
export function freePins(draft, methods, rows = draft.rows) {
  return rows.reduce((next, row) => {
    const pins = listed(row.source.method);
    const kept = pins.filter((pin) => !methods.includes(pin));
    return kept.length < pins.length ? setPins(next, row.id, kept) : next;
  }, draft);
}

/**
 * @param {Draft} draft
 * @param {number} index
 * @param {Row} row
 * @returns {Draft}
 */
export function insertRow(draft, index, row) {
  return { ...draft, rows: draft.rows.toSpliced(index, 0, row) };
}

/**
 * Makes a function that numbers a source's name if it is taken.
 * @param {readonly Row[]} rows
 * @returns {(source: Source) => Source}
 */
function namer(rows) {
  const taken = new Set(rows.map((row) => nameKey(row.source.name)));
  return (source) => {
    const wanted = nameKey(source.name);
    if (!wanted) return source;
    const stem = wanted.replace(/ \(\d+\)$/, "");
    let name = wanted;
    for (let number = 2; taken.has(name); number += 1) name = `${stem} (${number})`;
    taken.add(name);
    return { ...source, name };
  };
}

/**
 * Appends sources, in place of any blank rows at the end.
 * @param {Draft} draft
 * @param {readonly Source[]} sources
 * @returns {Draft}
 */
export function addSources(draft, sources) {
  if (sources.length === 0) return draft;
  const kept = draft.rows.slice(0, draft.rows.findLastIndex((row) => !isBlank(row)) + 1);
  const named = namer(kept);
  return { ...draft, rows: [...kept, ...sources.map((source) => newRow(named(source)))] };
}

/**
 * @param {Draft} draft
 * @param {number} index
 */
export function duplicateRow(draft, index) {
  const { source, powerKey } = draft.rows[index];
  return insertRow(draft, index + 1, newRow(namer(draft.rows)(source), powerKey));
}

/**
 * @param {Draft} draft
 * @param {number} from
 * @param {number} to
 * @returns {Draft}
 */
export function moveRow(draft, from, to) {
  return { ...draft, rows: draft.rows.toSpliced(from, 1).toSpliced(to, 0, draft.rows[from]) };
}

/**
 * The grid always keeps a row to type in.
 * @param {Draft} draft
 * @param {number} index
 */
export function deleteRow(draft, index) {
  const next = withoutRow(draft, draft.rows[index].id);
  return next.rows.length > 0 ? next : insertRow(next, 0, newRow());
}
