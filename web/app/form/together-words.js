// Which radios transmit together, in words.

import { rowLabel } from "../state/draft.js";
import { radioOf } from "../state/sets.js";
import { listOf } from "../words.js";

/** @import { Row } from "../state/draft.js" */

const MOST_NAMES_READ = 12;
const MOST_SETS_IN_BRIEF = 3;

/**
 * "One WWAN band, with BLE and NFC."
 * @param {readonly string[]} members
 * @param {Map<string, number>} radios
 */
export function sentence(members, radios) {
  const bands = (/** @type {string} */ name) => radios.get(name) ?? 0;
  const [first, ...rest] = members
    .toSorted((one, other) => bands(other) - bands(one))
    .map((name) => (bands(name) > 1 ? `one ${name} band` : name));
  if (!first) return "No radio is ticked.";
  const lead = first.replace(/^one /, "One ");
  return rest.length > 0 ? `${lead}, with ${listOf(rest, MOST_NAMES_READ)}.` : `${lead}, by itself.`;
}

/**
 * @param {string[][] | null} sets
 * @param {Map<string, number>} radios
 */
export function summary(sets, radios) {
  const names = [...radios.keys()];
  if (names.length === 0) return "";
  if (!sets || (names.length === 1 && sets.length === 0)) return sentence(names, radios);
  const joined = new Set(sets.filter((members) => members.length > 1).flat());
  const alone = names.filter((name) => !joined.has(name));
  if (alone.length === 0) return "";
  const verb = alone.length === 1 ? "transmits" : "transmit";
  return `${listOf(alone, MOST_NAMES_READ)} never ${verb} with another radio.`;
}

/**
 * Names the rows that share a radio. A duplicated row keeps its radio, and so stays out of the original's sum.
 * @param {readonly Row[]} rows
 */
export function turnTakers(rows) {
  /** @type {Map<string, string[]>} */
  const labels = new Map();
  rows.forEach((row, index) => {
    const radio = radioOf(row);
    if (!labels.has(radio)) labels.set(radio, []);
    labels.get(radio)?.push(rowLabel(row, index));
  });
  return [...labels]
    .filter(([radio, names]) => radio && names.length > 1)
    .slice(0, MOST_NAMES_READ)
    .map(([radio, names]) => `Taking turns on ${radio}: ${listOf(names, MOST_NAMES_READ)}.`);
}

/**
 * @param {string[][] | null} sets
 * @param {Map<string, number>} radios
 */
export function inBrief(sets, radios) {
  const joined = (sets ?? [[...radios.keys()]]).filter((members) => members.length > 1);
  if (joined.length === 0) return "Only one radio transmits at a time.";
  const said = joined.slice(0, MOST_SETS_IN_BRIEF).map((members) => listOf(members));
  const more = joined.length > said.length ? [`${joined.length - said.length} more sets`] : [];
  return `Transmitting together: ${[...said, ...more].join("; ")}. ${sets ? summary(sets, radios) : ""}`.trim();
}
