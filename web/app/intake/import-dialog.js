// The dialog that shows what was understood of a document before it is taken.

import { button, el, messageOf, openDialog, setAttribute, setText } from "../dom.js";
import { counted } from "../words.js";
import { toggled } from "./choices.js";
import { correctionsArea } from "./corrections.js";
import { inputArea, tieToDialog } from "./input.js";
import { ledgerArea } from "./ledger.js";
import { questionArea } from "./questions.js";
import { redrawKeepingPlace } from "./redrawing.js";
import { Session } from "./session.js";
import { statusArea } from "./status.js";

/** @import { App } from "../app.js" */
/** @import { Device } from "../types.js" */
/** @import { Review } from "./types.js" */

/** The dialog has its own controls for these. */
const SHOWN_ELSEWHERE = ["all-together", "grouped"];

/**
 * @param {App} app
 * @param {Session<Review>} session
 * @param {Review} review
 */
function rulesChoice(app, session, review) {
  const chosen = session.choices.rules ?? review.rules ?? app.catalog.default_rules;
  const choices = app.catalog.rule_sets.map(({ id, title }) => {
    const box = el("input", {
      type: "checkbox",
      value: id,
      checked: chosen.includes(id),
      disabled: chosen.length === 1 && chosen.includes(id),
      "data-key": `rules ${id}`,
      onchange: () =>
        session.edit((edited) => {
          edited.rules = toggled(edited.rules ?? chosen, id, !chosen.includes(id));
        }),
    });
    const cited = review.cited_rules.includes(id) && el("span", { class: "intake-tag" }, "cited");
    return el("label", { class: "choice" }, box, title, cited);
  });
  return el("fieldset", {}, el("legend", {}, "Assess under"), el("div", { class: "cluster" }, choices));
}

/**
 * @param {Session<Review>} session
 * @param {Review["radios"][number]} proposed
 */
function radioView(session, { radio, rows }) {
  /** @param {(row: {key: string, name: string}) => string} radioOf */
  const rename = (radioOf) =>
    session.correct({ radios: Object.fromEntries(rows.map((row) => [row.key, radioOf(row)])) });
  /** @type {HTMLInputElement} */
  const name = el("input", {
    value: radio,
    "aria-label": `Radio of ${rows[0]?.name}`,
    "data-key": `radio ${rows[0]?.key}`,
    onchange: () => rename(() => name.value),
  });
  return el(
    "li",
    {},
    session.choices.group ? name : el("strong", {}, radio),
    el(
      "span",
      {},
      rows.map((row) => row.name).join(", "),
      " ",
      session.choices.group &&
        rows.length > 1 &&
        button("Split", () => rename((row) => row.name), { class: "link" }),
    ),
  );
}

/**
 * @param {Session<Review>} session
 * @param {Review} review
 */
function groupChoice(session, review) {
  if (!review.can_group && !session.choices.group) {
    const together = review.warnings.find(({ code }) => code === "all-together");
    return (
      together && el("p", { class: "hint" }, `${together.message} You can change that after the import.`)
    );
  }
  /**
   * @param {boolean} group
   * @param {string} label
   */
  const option = (group, label) =>
    el(
      "label",
      { class: "choice" },
      el("input", {
        type: "radio",
        name: "import-group",
        checked: session.choices.group === group,
        "data-key": `group ${group}`,
        onchange: () => session.correct({ group }),
      }),
      label,
    );
  const hint = session.choices.group
    ? "Rows of one radio never transmit together; different radios do. Give two radios the same name to join them."
    : "Proposed from the names. Confirm them only if the rows of each radio never transmit at the same time.";
  return el(
    "fieldset",
    { class: "intake-groups" },
    el("legend", {}, "Who transmits together"),
    el(
      "div",
      { class: "cluster" },
      option(false, "All rows together (the worst case)"),
      option(true, "Use the proposed radios"),
    ),
    el("p", { class: "hint" }, hint),
    el(
      "ul",
      {},
      review.radios.map((proposed) => radioView(session, proposed)),
    ),
  );
}

/**
 * @param {Review} review
 * @param {() => void} giveGain
 */
function warningsView(review, giveGain) {
  const items = review.warnings
    .filter(({ code }) => !SHOWN_ELSEWHERE.includes(code))
    .map(({ code, message }) =>
      el(
        "li",
        {},
        message,
        " ",
        code === "missing-gain" && button("Give the gain", giveGain, { class: "link" }),
      ),
    );
  return (
    items.length > 0 && el("div", { class: "callout" }, el("h3", {}, "Check these"), el("ul", {}, items))
  );
}

/** @param {App} app */
export function openImport(app) {
  const known = app.catalog.rule_sets.map(({ id }) => id);
  const current = [app.device().rules].flat().filter((id) => known.includes(id));
  /** @type {Session<Review>} */
  const session = new Session(app, "read_table", () => update(), { default_rules: current });

  /** @param {(device: Device) => void} use */
  const take = (use) => {
    const device = !session.busy && session.answer?.device;
    if (!device) return;
    try {
      use(device);
      dialog.close();
    } catch (error) {
      setText(failure, messageOf(error));
    }
  };
  const replace = () => take((device) => app.replaceDevice(device, session.input?.label ?? "the table"));
  // The table's distance must come along, or the rows would take the distance of the device on screen.
  const append = () =>
    take(({ distance, sources }) =>
      app.addSources(sources.map((/** @type {object} */ source) => ({ distance, ...source }))),
    );

  const input = inputArea(
    session,
    "import-text",
    "Paste the table or the text",
    "Cells from Excel or Word with their headings, or a whole exhibit. Nothing leaves your browser.",
  );
  const status = statusArea(session);
  const corrections = correctionsArea(session);
  const questions = questionArea(session, "before the import", corrections.showTable, () => accept.focus());
  const ledger = ledgerArea(session);
  const warnings = el("div", { class: "intake-part" });
  const settings = el("div", { class: "stack intake-part" });
  const failure = el("p", { class: "error", role: "alert" });
  const add = button("Add to this device", append, { id: "import-add" });
  const accept = button("Import", replace, { id: "import-accept", class: "primary" });
  const dialog = openDialog(
    "Import a table or a report",
    [
      input.element,
      status.element,
      questions.element,
      warnings,
      ledger.element,
      settings,
      corrections.element,
    ],
    { wide: true, actions: [failure, button("Cancel", () => dialog.close()), add, accept] },
  );

  function update() {
    const review = session.answer;
    const count = review?.device?.sources.length;
    setAttribute(dialog, "aria-busy", session.busy && "true");
    accept.disabled = add.disabled = session.busy || !count;
    setText(accept, count ? `Import ${counted(count, "source")}` : "Import");
    setText(failure, "");
    for (const part of [input, status, questions, ledger, corrections]) part.update();
    if (session.busy && review) return;
    redrawKeepingPlace(
      warnings,
      review?.warnings,
      () => review && warningsView(review, () => corrections.showField("gain")),
    );
    redrawKeepingPlace(settings, session.replies, () =>
      review?.radios.length ? [groupChoice(session, review), rulesChoice(app, session, review)] : null,
    );
  }

  tieToDialog(dialog, session);
  update();
  input.focus();
  return session;
}
