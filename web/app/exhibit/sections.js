// Which optional parts the exhibit has.

import { byId, el, setText } from "../dom.js";
import { standsFor } from "../form/group.js";
import { isGiven, rulesOf } from "../state/draft.js";
import { setAt } from "../state/edits.js";

/** @import { Page } from "../page.js" */

/** @type {Record<string, string>} */
export const SECTION_LABELS = {
  cover: "Cover",
  contents: "Contents",
  working: "Worked examples",
  charts: "Charts",
  greatest_gain: "Greatest antenna gains",
  sourcing: "Appendix on sourcing",
};

/** @param {Page} page */
export function mountSections({ store, catalog, options, watch }) {
  const byDefault = (/** @type {string} */ key) => {
    const several = store.device.sources.length * rulesOf(store.draft).length > 1;
    return catalog.sections[key] === "several" ? several : !!catalog.sections[key];
  };
  const boxes = Object.keys(catalog.sections).map((key) => {
    const input = el("input", { type: "checkbox", value: key, disabled: options.readOnly });
    input.addEventListener("change", () => {
      // Where the default follows the device, a choice is kept so that it holds for every device.
      const isDefault = input.checked === catalog.sections[key];
      store.set(setAt(store.draft, ["sections", key], isDefault ? undefined : input.checked));
    });
    standsFor(input, ["sections", key], SECTION_LABELS[key]);
    return { key, input, element: el("label", { class: "choice" }, input, SECTION_LABELS[key]) };
  });
  const inBrief = el("span", { class: "hint" });
  const always = "The inputs, the results, what a pass depends on and the conclusion are always there.";
  byId("sections").querySelector("summary")?.append(inBrief);
  byId("sections").append(
    el(
      "div",
      { class: "stack" },
      el("div", { class: "cluster" }, ...boxes.map(({ element }) => element)),
      el("p", { class: "hint" }, always),
    ),
  );
  watch(() => {
    const chosen = store.draft.fields.sections;
    for (const { key, input } of boxes)
      input.checked = isGiven(chosen?.[key]) ? !!chosen[key] : byDefault(key);
    const unusual = boxes.filter(({ key, input }) => input.checked !== byDefault(key));
    const said = unusual.map(({ key, input }) => `${input.checked ? "with" : "no"} ${SECTION_LABELS[key]}`);
    setText(inBrief, said.join(" · ").toLowerCase());
  });
}
