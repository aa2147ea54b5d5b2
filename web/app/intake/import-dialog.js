// The dialog that shows what was understood of a document before it is taken.

import { button, el, messageOf, setAttribute, setText } from "../dom.js";
import { joiningMarkets } from "../state/markets.js";
import { profileOf, storedProfile } from "../state/profile.js";
import { counted } from "../words.js";
import { changesArea } from "./changes.js";
import { toggled } from "./choices.js";
import { correctionsArea } from "./corrections.js";
import { correctorArea } from "./corrector.js";
import { inputArea } from "./input.js";
import { keptDialog } from "./keeping.js";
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

/**
 * What was typed about the product stays, where the document does not say otherwise.
 * @param {Device} typed
 * @param {Device} imported
 */
function withTypedIdentity(typed, imported) {
  const { name, identification, revisions, confirmed } = typed;
  const lab = {
    ...storedProfile(),
    ...profileOf(typed),
    ...(revisions && { revisions }),
    ...(confirmed && { confirmed }),
  };
  const known = identification && { identification: { ...identification, ...imported.identification } };
  return { ...(name && { name }), ...lab, ...imported, ...known };
}

/**
 * @param {App} app
 * @param {() => {take: (session: Session<Review>) => void, addFiles: (files: File[]) => void}} desk shows it
 */
export function makeImport(app, desk) {
  /** @type {Session<Review>} */
  const session = new Session(app, "read_table", () => update());
  /** @param {File[]} files */
  const onFiles = (files) =>
    files.length === 1 && files[0] ? session.openFile(files[0]) : desk().addFiles(files);
  const discard = () => {
    session.earlier = [];
    session.close();
    dialog.close();
  };

  /** @param {(device: Device) => void} use */
  const take = (use) => {
    const device = !session.busy && session.answer?.device;
    if (!device) return;
    try {
      use(device);
      discard();
    } catch (error) {
      setText(failure, messageOf(error));
    }
  };
  const replace = () =>
    take((device) => {
      const whole = session.answer?.is_own_exhibit ? device : withTypedIdentity(app.device(), device);
      app.replaceDevice(whole, session.input?.label ?? "the table");
    });
  // The table's distance must come along, or the rows would take the distance of the device on screen.
  const append = () =>
    take((device) =>
      app.addSources(
        joiningMarkets(device, app.device()).map((source) => ({ distance: device.distance, ...source })),
      ),
    );

  const input = inputArea(session, {
    id: "import-text",
    label: "Paste the table or the text",
    hint: "Cells from Excel or Word with their headings, or a whole exhibit.",
    onFiles,
  });
  const status = statusArea(session);
  const corrections = correctionsArea(session);
  const questions = questionArea(session, "before the import", corrections.showTable, () => accept.focus());
  const corrector = correctorArea(session);
  const ledger = ledgerArea(session, (cell, title, from) => {
    const again = () => ledger.element.querySelector(`[data-key="${CSS.escape(from.dataset.key ?? "")}"]`);
    corrector.open({ cell, title, giveFocusBack: () => (again()?.closest("button") ?? accept).focus() });
  });
  const changes = changesArea(session, () => accept.focus());
  const warnings = el("div", { class: "intake-part" });
  const settings = el("div", { class: "stack intake-part" });
  const failure = el("p", { class: "error", role: "alert" });
  const add = button("Add to this device", append, { id: "import-add" });
  const accept = button("Import", replace, { id: "import-accept", class: "primary" });
  const audit = button("Audit its figures", () => desk().take(session), { class: "intake-other-way" });
  const areas = [
    input,
    status,
    questions,
    changes,
    { element: warnings },
    ledger,
    { element: settings },
    corrections,
    corrector,
  ];
  const { dialog, show } = keptDialog(
    app,
    [
      "Import a table or a report",
      areas.map(({ element }) => element),
      { wide: true, actions: [audit, failure, button("Discard", discard), add, accept] },
    ],
    {
      hasWork: () => session.hasWork,
      onShown() {
        const known = app.catalog.rule_sets.map(({ id }) => id);
        session.setParameters({
          default_rules: [app.device().rules].flat().filter((id) => known.includes(id)),
        });
        session.resume();
        update();
        input.focus();
      },
      onLeft: () => session.pause(),
      onFiles,
    },
  );

  function update() {
    const review = session.answer;
    const count = review?.device?.sources.length;
    setAttribute(dialog, "aria-busy", session.busy && "true");
    accept.disabled = add.disabled = session.busy || !count;
    setText(accept, count ? `Import ${counted(count, "source")}` : "Import");
    setText(failure, "");
    audit.hidden = !review || app.options.compact;
    for (const part of [input, status, questions, changes, ledger, corrections, corrector]) part.update();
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

  return { session, show };
}
