// One document on the desk: the headline, then the document beside its findings.

import { button, el, redraw, setAttribute } from "../dom.js";
import { changesArea } from "../intake/changes.js";
import { correctionsArea } from "../intake/corrections.js";
import { inputArea } from "../intake/input.js";
import { ledgerArea } from "../intake/ledger.js";
import { questionArea } from "../intake/questions.js";
import { redrawKeepingPlace } from "../intake/redrawing.js";
import { statusArea } from "../intake/status.js";
import { counted } from "../words.js";
import { exhibitChoices } from "./choices.js";
import { documentPane } from "./document.js";
import { findingView } from "./findings.js";
import { letterArea } from "./letter.js";
import { toneOf } from "./list.js";
import { idOf } from "./marks.js";

/** @import { App } from "../app.js" */
/** @import { Session } from "../intake/session.js" */
/** @import { Cell } from "../intake/types.js" */
/** @import { AuditReview } from "./types.js" */

/** A report with one slip in every row has hundreds. */
const MOST_FINDINGS_AT_FIRST = 50;

/**
 * @param {string} title
 * @param {string[]} lines
 */
function listView(title, lines) {
  const items = lines.map((line) => el("li", {}, line));
  return lines.length > 0 && el("div", {}, el("h3", {}, title), el("ul", {}, items));
}

/**
 * @param {App} app
 * @param {Session<AuditReview>} session
 * @param {(files: File[]) => void} onFiles
 */
export function reviewView(app, session, onFiles) {
  const input = inputArea(session, {
    id: "audit-text",
    label: "Drop one report or several here, or paste an exhibit",
    hint: "Its figures are recomputed from its own inputs. The device on the page is not changed.",
    onFiles,
  });
  const status = statusArea(session);
  const pane = documentPane(session);
  const letter = letterArea(app, session);
  const choices = exhibitChoices(app, session);
  const headline = el("div", { role: "status", class: "intake-status" });
  const findings = el("div", { class: "stack intake-part" });
  const scope = el("div", { class: "stack intake-part" });
  const focusSide = () => side.focus();
  const corrections = correctionsArea(session, choices.fields);
  const questions = questionArea(session, "that may let more be checked", corrections.showTable, focusSide);
  const changes = changesArea(session, focusSide);
  const ledger = ledgerArea(session, (cell) => showFigure(cell, true));
  const areas = [questions, changes, { element: scope, update() {} }, letter, ledger, corrections];
  const side = el(
    "section",
    { class: "stack desk-side", tabindex: 0, "aria-label": "Findings" },
    findings,
    areas.map((area) => area.element),
  );
  const tabs = ["Findings", "Document"].map((name) => button(name, () => showPane(name)));
  const panes = el(
    "div",
    { class: "desk-panes" },
    el("div", { class: "desk-tabs" }, tabs),
    side,
    pane.element,
  );
  const top = el("div", { class: "stack desk-top" }, input.element, status.element, headline);
  const element = el("div", { class: "desk-review" }, top, panes);
  let showsAll = false;

  /** @param {string} name a narrow window has room for one */
  function showPane(name) {
    const wasHidden = pane.element.offsetHeight === 0;
    panes.dataset.shows = name;
    for (const tab of tabs) setAttribute(tab, "aria-pressed", `${tab.textContent === name}`);
    if (wasHidden) pane.restore();
  }

  /**
   * @param {Cell} cell
   * @param {boolean} toCorrect
   */
  function showFigure(cell, toCorrect) {
    showPane("Document");
    pane.show(cell, toCorrect);
  }

  /** @param {AuditReview} review */
  function findingsView({ audit, anchors, marks }) {
    const shown = showsAll ? anchors : anchors.slice(0, MOST_FINDINGS_AT_FIRST);
    const items = shown.map((anchor, at) => {
      const show = () => {
        const mark = marks.find((one) => idOf(one.where) === idOf(anchor.where));
        if (mark) showFigure(mark, false);
      };
      return audit.findings[at] && findingView(audit.findings[at], anchor, letter.notes, show);
    });
    const showAll = () => {
      showsAll = true;
      update();
      findings.querySelectorAll("h4")[shown.length]?.querySelector("button")?.focus();
    };
    return [
      audit.checked > 0 &&
        el("h3", {}, anchors.length > 0 ? counted(anchors.length, "finding") : "No findings"),
      items.length > 0 && el("ul", { class: "desk-findings" }, items),
      shown.length < anchors.length && button(`Show all ${anchors.length}`, showAll, { class: "link" }),
    ];
  }

  function update() {
    const review = session.answer;
    const audit = review?.audit;
    setAttribute(element, "data-input", session.input && (session.input.file ? "file" : "text"));
    panes.hidden = !review;
    for (const part of [input, status, choices, pane, ...areas]) part.update();
    redraw(
      headline,
      [audit?.headline, review && toneOf(review)],
      () =>
        review &&
        el(
          "p",
          { id: "audit-summary", class: `callout ${toneOf(review)}` },
          el("strong", {}, audit?.headline),
        ),
    );
    redrawKeepingPlace(findings, [session.replies, showsAll], () => review && findingsView(review));
    redraw(
      scope,
      session.replies,
      () => audit && [listView("Not checked", audit.unchecked), listView("Methods found", audit.methods)],
    );
  }

  showPane("Findings");
  return {
    element,
    actions: letter.actions,
    update,
    enter() {
      pane.restore();
      if (!session.input?.file) input.focus();
    },
  };
}
