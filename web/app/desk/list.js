// The documents on the desk, a line each, the worst first.

import { button, el } from "../dom.js";
import { counted, sentence } from "../words.js";

/** @import { Session } from "../intake/session.js" */
/** @import { AuditReview } from "./types.js" */

/** As `Audit.severity` ranks a document in which nothing could be checked. */
const UNREAD = [2, 0];
const WAITING = [-1, 0];

/** @param {AuditReview} review */
export function toneOf({ audit }) {
  if (audit.findings.some(({ severity }) => severity === "error")) return "danger";
  return audit.standing.startsWith("stands") ? "" : "caution";
}

/** @param {Session<AuditReview>} session */
function lineOf({ input, answer, error, passwordState, busy, progress }) {
  if (!input) return { rank: UNREAD, tone: "caution", said: "Emptied. Open it to go back to what it held." };
  if (answer) return { rank: answer.severity, tone: toneOf(answer), said: answer.audit.headline };
  if (error) return { rank: UNREAD, tone: "caution", said: `Not read. ${sentence(error)}` };
  if (passwordState)
    return { rank: UNREAD, tone: "caution", said: "Not read. It is locked: open it to give its password." };
  const page =
    progress && progress.done < progress.total ? ` page ${progress.done + 1} of ${progress.total}` : "";
  return { rank: WAITING, tone: "waiting", said: busy ? `Reading${page}…` : "Waiting…" };
}

/** @param {Session<AuditReview>[]} sessions */
export function linesOf(sessions) {
  const lines = sessions.map((session, at) => ({
    at,
    label: (session.input ?? session.earlier[0]?.input)?.label ?? "",
    ...lineOf(session),
  }));
  const order = (/** @type {number[]} */ [a = 0, b = 0], /** @type {number[]} */ [c = 0, d = 0]) =>
    c - a || d - b;
  return lines.sort((one, other) => order(one.rank, other.rank));
}

/** @param {ReturnType<typeof linesOf>} lines */
export function progressOf(lines) {
  const done = lines.filter(({ rank }) => rank !== WAITING).length;
  const faulty = lines.filter(({ tone }) => tone === "danger").length;
  const unsettled = lines.filter(({ tone }) => tone === "caution").length;
  const said =
    done < lines.length
      ? `Read ${done} of ${counted(lines.length, "document")}…`
      : `${counted(lines.length, "document")}: ${faulty} with errors${unsettled ? `, ${unsettled} to look into` : ""}.`;
  return { done, said };
}

/**
 * @param {ReturnType<typeof linesOf>} lines
 * @param {(at: number) => void} open
 */
export function listView(lines, open) {
  const items = lines.map(({ at, label, tone, said }) =>
    el(
      "li",
      { class: `callout ${tone}` },
      button(label, () => open(at), { class: "link", "data-key": `document ${at}` }),
      el("span", {}, said),
    ),
  );
  return el("ol", { id: "audit-list", class: "desk-list" }, items);
}
