// The markets in which a source exists. Its `rules` name each by any of that market's rule sets.

import { registry } from "../registry.js";
import { isGiven, listed, rulesOf } from "./draft.js";
import { setField, setSourceKey } from "./edits.js";
import { nameKey, radioOf } from "./sets.js";

/** @import { Device, Source } from "../types.js" */
/** @import { Draft, Row } from "./draft.js" */

/**
 * @param {unknown} rules a rule set's id
 * @returns {string} the id itself where it is not known
 */
export function marketOf(rules) {
  return registry().rule_sets.find(({ id }) => id === rules)?.market ?? String(rules);
}

/**
 * @param {readonly unknown[]} ruleSets
 * @returns {string[]}
 */
export function marketsOf(ruleSets) {
  return [...new Set(ruleSets.map(marketOf))];
}

/**
 * @param {Source} source
 * @param {string} market
 */
export function existsIn(source, market) {
  return !isGiven(source.rules) || marketsOf(listed(source.rules)).includes(market);
}

/**
 * @param {Draft} draft
 * @param {Row} row
 * @param {readonly string[]} markets
 * @param {boolean} exists
 */
export function setExists(draft, { id, source }, markets, exists) {
  const chosen = rulesOf(draft);
  const isNamed = (/** @type {unknown} */ rules) => markets.includes(marketOf(rules));
  const others = listed(source.rules ?? chosen).filter((rules) => !isNamed(rules));
  const rules = exists ? [...others, ...chosen.filter(isNamed)] : others;
  const everywhere = marketsOf(chosen).every((market) => existsIn({ rules }, market));
  // A regional band keeps its list, as the record that its markets were chosen.
  return setSourceKey(draft, id, "rules", everywhere && !usualRules(source) ? undefined : rules);
}

/**
 * Ticks a rule set. Every source joins a market that is new, since a forgotten one would be a false pass.
 * @param {Draft} draft
 * @param {unknown} rules
 * @returns {{draft: Draft, joined: Row[]}} with the rows that had been kept out of that market
 */
export function withRuleSet(draft, rules) {
  const market = marketOf(rules);
  const isNew = !marketsOf(rulesOf(draft)).includes(market);
  const joined = isNew ? draft.rows.filter(({ source }) => !existsIn(source, market)) : [];
  const ticked = setField(draft, "rules", [...rulesOf(draft), rules]);
  return { draft: joined.reduce((next, row) => setExists(next, row, [market], true), ticked), joined };
}

/**
 * One device's sources, each also in those markets of another that the first was not written for.
 * @param {Device} from
 * @param {Device} to
 * @returns {Source[]}
 */
export function joiningMarkets(from, to) {
  const [known, chosen] = [from, to].map(({ rules }) => listed(rules ?? registry().default_rules));
  const added = chosen.filter((rules) => !marketsOf(known).includes(marketOf(rules)));
  return from.sources.map((/** @type {Source} */ source) =>
    source.rules ? { ...source, rules: [...new Set([...source.rules, ...added])] } : source,
  );
}

/**
 * @param {Source} source
 * @returns {string[] | undefined} where the preset that it came from is usually sold, if that is not everywhere
 */
function usualRules({ name, frequency }) {
  const { presets } = registry();
  return presets.find(
    (one) => one.rules.length > 0 && one.frequency === frequency && one.name === nameKey(name),
  )?.rules;
}

/**
 * The chosen markets that a regional band could be left out of, until the user has said where it exists.
 * @param {Draft} draft
 * @param {Source} source
 */
export function unusualMarkets(draft, source) {
  const rules = !isGiven(source.rules) && usualRules(source);
  if (!rules) return [];
  const chosen = marketsOf(rulesOf(draft));
  const unusual = chosen.filter((market) => !existsIn({ rules }, market));
  return unusual.length < chosen.length ? unusual : [];
}

/**
 * Keeps each of these regional bands to its own markets, where its radio has another band in all the rest.
 * @param {Draft} draft
 * @param {readonly Row[]} rows
 */
export function withUsualMarkets(draft, rows) {
  const isReplaced = (/** @type {Row} */ row, /** @type {string} */ market) =>
    draft.rows.some(
      (other) =>
        radioOf(other) === radioOf(row) &&
        existsIn({ rules: other.source.rules ?? usualRules(other.source) }, market),
    );
  return rows.reduce((next, row) => {
    const unusual = unusualMarkets(draft, row.source);
    const isSafe = unusual.length > 0 && unusual.every((market) => isReplaced(row, market));
    return isSafe ? setSourceKey(next, row.id, "rules", usualRules(row.source)) : next;
  }, draft);
}
