// The verdict in one line for each market, which stays in view where the full one cannot.

import { button, byId, el, redraw, setAttribute, setText } from "../dom.js";
import { mark } from "./marks.js";

/** @import { Catalog, Result } from "../types.js" */

const ANNOUNCE_AFTER_MS = 1200;

/**
 * Brings a part of the verdict panel into view.
 * @param {string} selector
 */
export function goToVerdict(selector) {
  const panel = byId("verdict");
  const part = panel.querySelector(selector);
  panel.focus({ preventScroll: true });
  if (!part) return;
  // Beside the form the panel scrolls by itself, and the form must stay where it is.
  if (getComputedStyle(panel).overflowY === "visible") part.scrollIntoView();
  else panel.scrollBy(0, part.getBoundingClientRect().top - panel.getBoundingClientRect().top);
}

/**
 * @param {Catalog} catalog
 * @returns {(result: Result | null, status: string) => void} shows the result, or else the status
 */
export function mountGlance(catalog) {
  const glance = byId("glance");
  const announcer = el("p", { class: "visually-hidden", role: "status" });
  glance.after(announcer);
  let timer = 0;
  let mostLines = 1;

  return (result, status) => {
    const assessments = result?.assessments ?? [];
    const lines = assessments.map(({ rules, market, verdict, summary, shown_total }) => {
      const unusual = catalog.rule_sets.some(({ id, note }) => id === rules && note);
      const where = unusual ? `${market}, ${rules.toUpperCase()}` : market;
      return {
        rules,
        where,
        verdict,
        headline: summary.headline,
        total: summary.margin ? shown_total : null,
      };
    });
    setAttribute(glance, "data-several", lines.length > 1);
    if (lines.length > mostLines) {
      mostLines = lines.length;
      document.body.style.setProperty("--glance-lines", String(mostLines));
    }
    redraw(glance, [lines, status], () => {
      if (!result) return button(status, () => goToVerdict(".pending"), { class: "quiet status" });
      return lines.map(({ rules, where, verdict, headline, total }) =>
        button(
          [
            el("span", { class: "where" }, `${where} `),
            el("span", { class: "outcome" }, mark(), `${headline} `),
            el("span", { class: "number", title: "The worst ratio or sum; above 1 does not pass" }, total),
          ],
          () => goToVerdict(`[data-rules="${rules}"]`),
          { class: "quiet line live", "data-state": verdict },
        ),
      );
    });
    // A screen reader hears where the typing ended, not each step on the way.
    clearTimeout(timer);
    const said = result ? lines.map(({ where, headline }) => `${where}: ${headline}.`).join(" ") : status;
    timer = setTimeout(() => setText(announcer, said), ANNOUNCE_AFTER_MS);
  };
}
