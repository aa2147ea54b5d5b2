// The letter to the document's author: what the reviewer adds to it, and its download.

import { button, el, labelled, messageOf, setText } from "../dom.js";
import { fromBase64 } from "../files.js";
import { asItStands } from "./findings.js";

/** @import { App } from "../app.js" */
/** @import { Session } from "../intake/session.js" */
/** @import { AuditReview } from "./types.js" */

/** @typedef {{leftOut: Set<string>, remarks: Map<string, string>}} Notes by the ids of findings */

const FORMS = { docx: "DOCX", html: "HTML", md: "Markdown" };

/** One reviewer signs all the letters. */
let reviewer = "";

function today() {
  const now = new Date();
  return [now.getFullYear(), now.getMonth() + 1, now.getDate()]
    .map((part) => `${part}`.padStart(2, "0"))
    .join("-");
}

/**
 * @param {App} app
 * @param {Session<AuditReview>} session
 */
export function letterArea(app, session) {
  /** @type {Notes} */
  const notes = { leftOut: new Set(), remarks: new Map() };
  const name = el("input", {
    autocomplete: "name",
    oninput: () => {
      reviewer = name.value;
    },
  });
  const remark = el("textarea", { rows: 2, class: "desk-remark" });
  const failure = el("p", { class: "error intake-status", role: "alert" });
  const lead = el("span", { class: "hint", role: "status" }, "Letter:");
  const buttons = Object.entries(FORMS).map(([form, label]) =>
    button(label, () => save(form), {
      "aria-label": `Letter as ${label}`,
      class: form === "docx" && "primary",
    }),
  );

  /** @param {string} form */
  async function save(form) {
    const ids = session.answer?.anchors.map(({ id }) => id) ?? [];
    const findings = session.answer?.audit.findings ?? [];
    const fileName = session.input?.file?.name;
    const about = {
      document_name: fileName ?? "Pasted text",
      date: today(),
      reviewer,
      remark: remark.value,
      left_out: findings.flatMap((one, at) =>
        notes.leftOut.has(asItStands(one, ids[at] ?? "")) ? [at] : [],
      ),
      remarks: Object.fromEntries(ids.map((id, at) => [at, notes.remarks.get(id) ?? ""])),
    };
    setText(failure, "");
    setText(lead, "Writing…");
    try {
      const { media_type: type, data } = await session.letter(form, about);
      const stem = fileName?.replace(/\.[^.]*$/, "") || "exhibit";
      app.download(`${stem}-review.${form}`, new Blob([fromBase64(data)], { type }));
    } catch (error) {
      setText(failure, `The letter could not be written. ${messageOf(error)}`);
    }
    setText(lead, "Letter:");
  }

  return {
    notes,
    element: el(
      "section",
      { class: "stack", "aria-label": "Letter" },
      el("h3", {}, "For the letter"),
      labelled("Reviewer", name),
      labelled("Opening remark", remark),
    ),
    actions: el("span", { class: "cluster" }, failure, lead, buttons),
    update() {
      if (name.value !== reviewer) name.value = reviewer;
      for (const one of buttons) one.disabled = session.busy || !session.answer?.audit.checked;
    },
  };
}
