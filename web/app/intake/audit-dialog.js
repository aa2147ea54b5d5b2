// The dialog that rechecks the figures of an existing exhibit.

import { button, el, openDialog, redraw, setAttribute, uniqueId } from "../dom.js";
import { correctionsArea } from "./corrections.js";
import { openImport } from "./import-dialog.js";
import { inputArea, tieToDialog } from "./input.js";
import { ledgerArea } from "./ledger.js";
import { questionArea } from "./questions.js";
import { Session } from "./session.js";
import { statusArea } from "./status.js";

/** @import { App } from "../app.js" */
/** @import { Audit, AuditReview, Finding } from "./types.js" */

/** @param {Finding} finding */
function findingView({ source, severity, place, figure, printed, right, cause, verdict_changes: changes }) {
  return el(
    "li",
    { class: `intake-finding ${severity}-finding` },
    el(
      "p",
      {},
      el("span", { class: "intake-severity" }, severity === "error" ? "Error" : "Note"),
      el("strong", {}, source),
      el("span", { class: "hint" }, ` ${place}`),
    ),
    el(
      "p",
      {},
      figure,
      printed !== null &&
        right !== null &&
        el(
          "span",
          {},
          " is printed as ",
          el("strong", {}, printed),
          " and should be ",
          el("strong", {}, right),
        ),
      printed === null ? ": " : ". ",
      cause,
    ),
    changes === true && el("p", { class: "intake-changes" }, "The verdict changes."),
    changes === false && el("p", { class: "hint" }, "The verdict does not change."),
  );
}

/**
 * @param {string} title
 * @param {string[]} lines
 */
function listView(title, lines) {
  const items = lines.map((line) => el("li", {}, line));
  return lines.length > 0 && el("div", {}, el("h3", {}, title), el("ul", {}, items));
}

/** @param {Audit} audit */
function summaryView({ summary, checked, findings }) {
  const tone = findings.some(({ severity }) => severity === "error") ? "danger" : checked ? "" : "caution";
  return el("p", { id: "audit-summary", class: `callout ${tone}` }, el("strong", {}, summary));
}

/**
 * @param {Session<AuditReview>} session
 * @param {string} label
 * @param {[string, string][]} options
 * @param {(value: string) => object} choicesFor
 */
function choiceField(session, label, options, choicesFor) {
  const id = uniqueId();
  const select = el(
    "select",
    { id },
    el("option", { value: "" }, "As the exhibit shows"),
    options.map(([value, text]) => el("option", { value }, text)),
  );
  select.onchange = () => {
    const chosen = choicesFor(select.value);
    session.edit((choices) => Object.assign(choices, chosen));
  };
  return { select, field: el("div", { class: "field" }, el("label", { for: id }, label), select) };
}

/** @param {App} app */
export function openAudit(app) {
  /** @type {Session<AuditReview>} */
  const session = new Session(app, "audit", () => update());
  const input = inputArea(
    session,
    "audit-text",
    "Paste the exhibit, or its table with the results",
    "Its figures are recomputed from its own inputs. The device on the page is not changed, and nothing leaves your browser.",
  );
  const status = statusArea(session);
  const rules = choiceField(
    session,
    "Rule set",
    app.catalog.rule_sets.map(({ id, title }) => [id, title]),
    (value) => ({ rules: value ? [value] : undefined }),
  );
  const population = choiceField(
    session,
    "Population",
    [
      ["general", "General"],
      ["occupational", "Occupational"],
    ],
    (value) => ({ population: value || undefined }),
  );
  const summary = el("div", { role: "status", class: "intake-status" });
  const findings = el("div", { class: "intake-part" });
  const scope = el("div", { class: "stack intake-part" });
  const corrections = correctionsArea(session, [rules.field, population.field]);
  const questions = questionArea(session, "that may let more be checked", corrections.showTable, () =>
    done.focus(),
  );
  const ledger = ledgerArea(session);
  const save = button("Save the findings", () =>
    app.download("audit.txt", new Blob([session.answer?.report ?? ""], { type: "text/plain;charset=utf-8" })),
  );
  const take = button("Import its sources", () => {
    dialog.close();
    session.handOver(openImport(app));
  });
  const done = button("Done", () => dialog.close(), { class: "primary" });
  const dialog = openDialog(
    "Audit an exhibit",
    [
      input.element,
      status.element,
      summary,
      findings,
      questions.element,
      scope,
      ledger.element,
      corrections.element,
    ],
    { wide: true, actions: [take, save, done] },
  );

  function update() {
    const review = session.answer;
    const audit = review?.audit;
    setAttribute(dialog, "aria-busy", session.busy && "true");
    for (const part of [input, status, questions, ledger, corrections]) part.update();
    rules.select.value = session.choices.rules?.[0] ?? "";
    population.select.value = session.choices.population ?? "";
    save.disabled = session.busy || !audit?.checked;
    take.disabled = session.busy || !review?.radios.length;
    redraw(summary, audit?.summary, () => audit && summaryView(audit));
    redraw(findings, session.replies, () =>
      audit?.findings.length
        ? el("ul", { class: "intake-findings", "aria-label": "Findings" }, audit.findings.map(findingView))
        : null,
    );
    redraw(
      scope,
      session.replies,
      () => audit && [listView("Not checked", audit.unchecked), listView("Methods found", audit.methods)],
    );
  }

  tieToDialog(dialog, session);
  update();
  input.focus();
}
