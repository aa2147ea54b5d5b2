// The job's revisions: their table, and what has changed since the last.

import { button, byId, el, setText } from "../dom.js";
import { listEditor } from "../form/group.js";
import { nextName, revisionOf, revisionsOf } from "../state/revisions.js";
import { today } from "../words.js";
import { changeTable } from "./change-table.js";
import { inputChanges, resultChanges } from "./changes.js";
import { askForRevision } from "./new-revision.js";

/** @import { Page } from "../page.js" */
/** @import { Device, Result } from "../types.js" */

const FIELDS = [
  { key: "revision", label: "Revision" },
  { key: "date", label: "Date" },
  { key: "change", label: "What changed" },
];

/** @param {Page} page */
export function mountRevisions(page) {
  const { store, shelf, catalog } = page;
  const editor = listEditor(page, {
    key: "revisions",
    noun: "line",
    most: catalog.limits.revisions,
    specs: FIELDS,
    next: (entries) => ({
      revision: nextName(revisionOf({ revisions: entries })),
      date: today(entries.at(-1)?.date ?? store.device.identification?.date),
      ...(entries.length === 0 && { change: "First issue" }),
    }),
  });
  const inBrief = el("span", { class: "hint" });
  const folder = /** @type {HTMLDetailsElement} */ (byId("revision-record"));
  const hint = el(
    "span",
    { class: "hint" },
    "The exhibit prints this table. Its last line is the current revision. To keep the earlier one as a job, use New revision.",
  );
  const changes = changesView(page, folder);
  folder.querySelector("summary")?.append(inBrief);
  folder.append(
    el("div", { class: "stack" }, editor.element, el("div", { class: "cluster" }, editor.add, hint), changes),
  );
  page.watch(() => {
    const current = revisionOf(store.device);
    setText(inBrief, current && `now ${current}`);
  });
  if (!shelf) return;
  const start = button("New revision", () => askForRevision(page, shelf, folder), {
    id: "new-revision",
    class: "small",
  });
  byId("exhibit-title").after(start);
  page.watch(() => {
    start.disabled = store.device.sources.length === 0;
  });
}

/**
 * @param {Page} page
 * @param {HTMLDetailsElement} folder nothing is worked out while it is closed
 */
function changesView({ store, shelf, calculator, python, watch }, folder) {
  const heading = el("h3");
  const [inputs, results] = [changeTable("Inputs"), changeTable("Results")];
  const element = el(
    "div",
    { id: "revision-changes", class: "stack" },
    heading,
    inputs.element,
    results.element,
  );
  results.element.classList.add("live");
  /** @type {WeakMap<Device, {result?: Result | null}>} */
  const assessed = new WeakMap();

  const render = () => {
    const earlier = shelf?.notesOf(store.draft).earlier;
    element.hidden = !earlier || !folder.open;
    if (!earlier || !folder.open) return;
    const name = `Revision ${revisionOf({ revisions: revisionsOf(earlier) })}`;
    setText(heading, `Changes since ${name.replace("R", "r")}`);
    inputs.show(inputChanges(earlier, store.device), name);
    if (!assessed.has(earlier) && calculator.status.state === "ready") {
      assessed.set(earlier, {});
      python.call("assess", { device: earlier, brief: true }).then(
        (answer) => {
          assessed.set(earlier, answer);
          render();
        },
        () => assessed.delete(earlier),
      );
    }
    const before = assessed.get(earlier)?.result;
    if (calculator.answer) results.element.hidden = before === undefined || !calculator.result;
    if (before !== undefined && calculator.result)
      results.show(resultChanges(before, calculator.result), name);
  };
  watch(render);
  folder.addEventListener("toggle", render);
  return element;
}
