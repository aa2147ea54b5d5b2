// Finding a row's source in an answer, which lists only the sources of its market.

import { nameKey } from "../state/sets.js";

/** @import { Row } from "../state/draft.js" */

/** @type {WeakMap<object, Map<string, any>>} */
const indexes = new WeakMap();

/**
 * @template {{name: string}} Entry
 * @param {readonly Entry[]} entries
 * @param {Row} row
 * @returns {Entry | undefined}
 */
export function entryFor(entries, row) {
  if (!indexes.has(entries))
    indexes.set(entries, new Map(entries.map((entry) => [nameKey(entry.name), entry])));
  return indexes.get(entries)?.get(nameKey(row.source.name));
}
