// What differs between two revisions of a device, in its inputs and in its results.

import { textOf } from "../form/control.js";
import { DEVICE_LABELS } from "../form/device.js";
import { POWER_KINDS, SOURCE_LABELS } from "../grid/columns.js";
import { listed } from "../state/draft.js";
import { marketsOf } from "../state/markets.js";
import { isObject, isSame } from "../state/paths.js";
import { nameKey } from "../state/sets.js";
import { capitalized } from "../words.js";
import { identificationFields } from "./identification.js";
import { SECTION_LABELS } from "./sections.js";

/** @import { Assessment, Device, Result, Source } from "../types.js" */

/** @typedef {[what: string, before: string, after: string]} Change */

const NOT_GIVEN = "–";

/**
 * @param {Map<string, string>} before what is said, by what it is about
 * @param {Map<string, string>} after
 * @returns {Change[]}
 */
function differences(before, after) {
  return [...new Set([...after.keys(), ...before.keys()])]
    .filter((what) => before.get(what) !== after.get(what))
    .map((what) => [what, before.get(what) ?? NOT_GIVEN, after.get(what) ?? NOT_GIVEN]);
}

/**
 * Each value of an object, and of the objects in it, under its label.
 * @param {Record<string, any>} object
 * @param {(key: string) => string | undefined} labelOf by the keys that lead to it, joined by points
 * @returns {[string, string][]}
 */
function stated(object, labelOf, lead = "") {
  return Object.entries(object).flatMap(([key, value]) => {
    if (isObject(value)) return stated(value, labelOf, `${lead}${key}.`);
    const label = labelOf(lead + key) ?? capitalized((lead + key).replace(/[._]/g, " "));
    return textOf(value) ? [/** @type {[string, string]} */ ([label, textOf(value)])] : [];
  });
}

/** @param {Device} device */
function deviceFacts({ format: _, sources: __, revisions: ___, simultaneous, signatories, lab, ...rest }) {
  const labels = new Map([
    ...DEVICE_LABELS,
    ...identificationFields().map(
      ({ key, label }) => /** @type {const} */ ([`identification.${key}`, label]),
    ),
    ...Object.entries(SECTION_LABELS).map(
      ([key, label]) => /** @type {const} */ ([`sections.${key}`, label]),
    ),
  ]);
  const sets = simultaneous?.map((/** @type {string[]} */ set) => set.toSorted().join(" + "));
  const logo = lab?.logo && `A picture of ${String(lab.logo).length.toLocaleString("en")} characters`;
  const facts = {
    ...rest,
    transmitting_together: sets ? sets.join("; ") || "One radio at a time" : "All radios",
    signatories: listed(signatories).map((one) => Object.values(one ?? {}).join(", ")),
    lab: isObject(lab) ? { ...lab, logo } : lab,
  };
  return new Map(stated(facts, (key) => labels.get(key)));
}

/** @param {Source} source */
function sourceFacts({ name: _, rules, ...rest }) {
  const facts = { ...rest, markets: rules && marketsOf(listed(rules)).join(", ") };
  return new Map(stated(facts, (key) => POWER_KINDS[key]?.term ?? SOURCE_LABELS.get(key)));
}

/**
 * Sources are matched by name, so a renamed one is one removed and one added.
 * @param {Device} before
 * @param {Device} after
 * @returns {Change[]}
 */
export function inputChanges(before, after) {
  /** @type {Map<string, Source>[]} */
  const [old, now] = [before, after].map(
    ({ sources }) => new Map(sources.map((/** @type {Source} */ one) => [nameKey(one.name), one])),
  );
  const inBrief = (/** @type {Source | undefined} */ source) =>
    source ? [...sourceFacts(source).values()].join(", ") : NOT_GIVEN;
  const ofSources = [...new Set([...now.keys(), ...old.keys()])].flatMap(
    /** @returns {Change[]} */ (name) => {
      const [was, is] = [old.get(name), now.get(name)];
      if (isSame(was, is)) return [];
      if (!was || !is) return [[`${name}: ${was ? "removed" : "added"}`, inBrief(was), inBrief(is)]];
      return differences(sourceFacts(was), sourceFacts(is)).map(([what, ...texts]) => [
        `${name}: ${what}`,
        ...texts,
      ]);
    },
  );
  return [...differences(deviceFacts(before), deviceFacts(after)), ...ofSources];
}

/**
 * @param {Assessment} assessment
 * @returns {[string, string][]}
 */
function figuresOf({ title, summary, shown_total, sources }) {
  const ofSources = sources.map(({ name, applicable, shown, method_title }) => [
    `${title}: ${name}`,
    applicable ? `${shown.ratio}, ${method_title}` : "no method applies",
  ]);
  return /** @type {[string, string][]} */ ([
    [`${title}: verdict`, summary.headline],
    [`${title}: worst case`, shown_total ?? NOT_GIVEN],
    ...ofSources,
  ]);
}

/**
 * @param {Result | null} before null where that revision had no verdict
 * @param {Result} after
 */
export function resultChanges(before, after) {
  const [was, is] = [before, after].map((result) => new Map(result?.assessments.flatMap(figuresOf)));
  return differences(was, is);
}
