// The dialog that rechecks the figures of an existing exhibit.

import { button, el, openDialog, redraw, setAttribute, uniqueId } from "../dom.js";
import { inputArea, missingFields, redrawKeepingPlace, statusArea, takeDrops } from "./frame.js";
import { openImport } from "./import-dialog.js";
import { Session } from "./session.js";
import { tablesView } from "./tables.js";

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
  select.onchange = () => session.edit((choices) => Object.assign(choices, choicesFor(select.value)));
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
  const status = statusArea(session, "To settle so that more can be checked");
  const missing = missingFields(session);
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
  const findings = el("div", { class: "stack" });
  const tables = el("div", { class: "stack" });
  const understood = el(
    "details",
    {},
    el("summary", {}, "How the tables were read: check or correct it"),
    el("div", { class: "stack" }, el("div", { class: "fields" }, rules.field, population.field), tables),
  );
  const save = button("Save the findings", () =>
    app.download("audit.txt", new Blob([session.answer?.report ?? ""], { type: "text/plain;charset=utf-8" })),
  );
  const take = button("Import its sources", () => {
    dialog.close();
    const importing = openImport(app);
    importing.open(session.input);
    importing.edit((choices) => Object.assign(choices, session.choices));
  });
  const dialog = openDialog(
    "Audit an exhibit",
    [input.element, summary, status.element, missing.element, findings, understood],
    { wide: true, actions: [take, save, button("Done", () => dialog.close(), { class: "primary" })] },
  );

  function update() {
    const review = session.answer;
    for (const part of [input, status, missing]) part.update();
    setAttribute(dialog, "aria-busy", session.busy && "true");
    rules.select.value = session.choices.rules?.[0] ?? "";
    population.select.value = session.choices.population ?? "";
    save.disabled = session.busy || !review?.audit.checked;
    take.disabled = session.busy || !review?.radios.length;
    understood.hidden = !review?.tables.length;
    if (session.busy && review) return;
    understood.open ||=
      review?.problems.some(({ path }) => ["unit", "row", "table"].includes(`${path[0]}`)) ?? false;
    redraw(summary, review?.audit, () => review && summaryView(review.audit));
    redraw(findings, review?.audit, () =>
      review
        ? [
            review.audit.findings.length > 0 &&
              el(
                "ul",
                { class: "intake-findings", "aria-label": "Findings" },
                review.audit.findings.map(findingView),
              ),
            listView("Not checked", review.audit.unchecked),
            listView("Methods found", review.audit.methods),
          ]
        : null,
    );
    redrawKeepingPlace(tables, [review, session.choices], () => review && tablesView(session, review));
  }

  takeDrops(dialog, session);
  update();
  input.focus();
}
