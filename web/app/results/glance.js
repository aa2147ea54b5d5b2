// The answer for each market, which stays in view. Beside the form, a line also chooses whose card is shown.

import { button, byId, el, redraw, setAttribute, setText } from "../dom.js";
import { counted } from "../words.js";
import { mark, placeOf, stateOf } from "./marks.js";
import { warningsOf } from "./warnings.js";

/** @import { Result } from "../types.js" */

const ANNOUNCE_AFTER_MS = 1200;

/**
 * @param {(rules: string | null) => void} onChoose null for the line that says why there is no verdict
 * @returns {(result: Result | null, status: string, chosen?: string) => void} shows the result, or else the status
 */
export function mountGlance(onChoose) {
  const list = el("div", { class: "lines" });
  const announcer = el("p", { class: "visually-hidden", role: "status" });
  byId("glance").append(list);
  byId("glance").after(announcer);
  let timer = 0;
  let mostLines = 1;

  return (result, status, chosen) => {
    const lines = (result?.assessments ?? []).map((assessment) => ({
      rules: assessment.rules,
      where: placeOf(assessment.rules),
      state: stateOf(assessment),
      answer: assessment.summary.answer,
      share: assessment.shown_share,
      warnings: warningsOf(assessment).filter(({ minor }) => !minor).length,
    }));
    setAttribute(byId("glance"), "data-lines", lines.length);
    if (lines.length > mostLines) {
      mostLines = lines.length;
      document.body.style.setProperty("--glance-lines", String(mostLines));
    }
    redraw(list, [lines, status], () => {
      if (!result) return button(status, () => onChoose(null), { class: "quiet status" });
      return lines.map(({ rules, where, state, answer, share, warnings }) =>
        button(
          [
            el("span", { class: "where" }, `${where} `),
            el("span", { class: "outcome" }, mark(), el("span", {}, `${answer} `)),
            el("span", { class: "flag" }, warnings > 0 && `${counted(warnings, "warning")} `),
            el("span", { class: "number", title: "The worst case, as a share of what is allowed" }, share),
          ],
          () => onChoose(rules),
          { class: "quiet line live", "data-state": state, value: rules },
        ),
      );
    });
    for (const line of list.querySelectorAll("button")) {
      setAttribute(line, "aria-current", lines.length > 1 && line.value === chosen && "true");
    }
    // A screen reader hears where the typing ended, not each step on the way.
    clearTimeout(timer);
    const said = result ? lines.map(({ where, answer }) => `${where}: ${answer}`).join(" ") : status;
    timer = setTimeout(() => setText(announcer, said), ANNOUNCE_AFTER_MS);
  };
}
