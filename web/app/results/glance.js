// The verdict in one line for each market, which stays in view where the full one cannot.

import { button, byId, el, redraw, setAttribute, setText } from "../dom.js";
import { mark } from "./marks.js";

/** @import { Result } from "../types.js" */

const ANNOUNCE_AFTER_MS = 1200;

/** @returns {(result: Result | null, status: string) => void} shows the result, or else the status */
export function mountGlance() {
  const verdict = byId("verdict");
  const lines = el("span", { class: "lines" });
  const announcer = el("p", { class: "visually-hidden", role: "status" });
  const goToVerdict = () => {
    verdict.focus({ preventScroll: true });
    verdict.scrollIntoView({ block: "nearest" });
  };
  const glance = byId("glance");
  glance.append(button(lines, goToVerdict, { title: "Go to the verdict" }));
  glance.after(announcer);
  let timer = 0;
  let mostLines = 1;

  return (result, status) => {
    const assessments = result?.assessments ?? [];
    const rows = assessments.map(({ rules, market, verdict, summary, shown_total }) => {
      const shared = assessments.filter((other) => other.market === market).length > 1;
      const where = shared ? `${market}, ${rules.toUpperCase()}` : market;
      return { where, verdict, headline: summary.headline, total: summary.margin ? shown_total : null };
    });
    setAttribute(glance, "data-several", rows.length > 1);
    if (rows.length > mostLines) {
      mostLines = rows.length;
      document.body.style.setProperty("--glance-lines", String(mostLines));
    }
    redraw(lines, [rows, status], () =>
      result
        ? rows.map(({ where, verdict, headline, total }) =>
            el(
              "span",
              { class: "line live", "data-state": verdict },
              el("span", { class: "where" }, `${where} `),
              el("span", { class: "outcome" }, mark(), `${headline} `),
              el("span", { class: "number" }, total),
            ),
          )
        : status,
    );
    // A screen reader hears where the typing ended, not each step on the way.
    clearTimeout(timer);
    const said = result ? rows.map(({ where, headline }) => `${where}: ${headline}.`).join(" ") : status;
    timer = setTimeout(() => setText(announcer, said), ANNOUNCE_AFTER_MS);
  };
}
