// Warnings, each said once however many sources and rule sets it is about.

import { el } from "../dom.js";
import { counted, listOf } from "../words.js";

/** @import { Result } from "../types.js" */

/** @typedef {{message: string, about: string}} Warning */

/**
 * @param {Result} result
 * @returns {Warning[]}
 */
export function gatherWarnings({ assessments }) {
  /** @type {Map<string, {titles: string[], sources: Set<string>}>} */
  const gathered = new Map();
  for (const { title, gathered_warnings } of assessments) {
    for (const { message, sources } of gathered_warnings) {
      const seen = gathered.get(message) ?? { titles: [], sources: new Set() };
      seen.titles.push(title);
      for (const source of sources) seen.sources.add(source);
      gathered.set(message, seen);
    }
  }
  return [...gathered].map(([message, { titles, sources }]) => {
    const under = titles.length < assessments.length ? titles : [];
    return { message, about: [listOf([...sources]), ...under].filter(Boolean).join(" · ") };
  });
}

/** @param {Warning[]} warnings */
export function warningList(warnings) {
  if (warnings.length === 0) return null;
  const items = warnings.map(({ message, about }) =>
    el("li", {}, message, about && el("p", { class: "hint" }, about)),
  );
  return [el("h3", {}, counted(warnings.length, "warning")), el("ul", {}, items)];
}
