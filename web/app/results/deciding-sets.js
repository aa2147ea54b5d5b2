// Who transmits together, kept in view while that decides a verdict.

import { button, byId, el, setText } from "../dom.js";
import { inBrief } from "../form/together-words.js";
import { radiosOf } from "../state/sets.js";

/** @import { Page } from "../page.js" */

/** @param {Page} page */
export function mountDecidingSets({ store, calculator, watch }) {
  const said = el("span");
  const change = () => {
    byId("together").scrollIntoView({ block: "center" });
    /** @type {HTMLElement | null} */ (byId("together").querySelector(":checked"))?.focus({
      preventScroll: true,
    });
  };
  const element = el(
    "p",
    { id: "deciding-sets", class: "live", hidden: true },
    el("span", {}, el("b", {}, "This decides it. "), said, " "),
    button("Change", change, { class: "link editing", "aria-label": "Change who transmits together" }),
  );
  byId("glance").append(element);

  watch(() => {
    const { answer, result } = calculator;
    if (!answer) return;
    const failsTogether = !!result?.assessments.some(({ together_decides }) => together_decides);
    // What a pass depends on comes after a pause. Until then the line stays as it is, so that nothing jumps.
    const isKnown = !result || failsTogether || !!answer.dependences;
    const passesApart = Object.values(answer.dependences ?? {}).some((found) =>
      found.some(({ code }) => code === "transmit-alone"),
    );
    if (isKnown) element.hidden = !failsTogether && !passesApart;
    if (!element.hidden)
      setText(said, inBrief(store.device.simultaneous ?? null, radiosOf(store.draft.rows)));
  });
}
