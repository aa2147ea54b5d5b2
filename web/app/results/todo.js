// What stands between the form and a verdict, each with the way to its field.

import { button, byId, el } from "../dom.js";
import { Control } from "../form/control.js";
import { reveal } from "../form/field.js";
import { controlFor } from "../form/group.js";
import { controlName, labelOf } from "../grid/columns.js";
import { rowLabel, rulesOf, sourceRows } from "../state/draft.js";
import { setAt } from "../state/edits.js";
import { capitalized, listOf } from "../words.js";

/** @import { Focus } from "../grid/commands.js" */
/** @import { Page } from "../page.js" */
/** @import { Path, Problem } from "../types.js" */

/**
 * @typedef {object} Task
 * @property {Path} path
 * @property {string} place
 * @property {string} cause empty where the place says it all
 * @property {boolean} missing
 * @property {boolean} [stray] no field shows it, so it can only be removed
 */

const MOST_TASKS_LISTED = 8;
const DISTANCE_TASK = {
  path: ["distance"],
  place: "Distance from people",
  cause: "0 mm if it touches them",
  missing: true,
};

/**
 * One task for each problem, but one for all the sources that lack the same field.
 * @param {Page} page
 * @param {Problem[]} problems
 * @returns {Task[]}
 */
export function tasksFor({ store }, problems) {
  const rows = sourceRows(store.draft);
  const positions = new Map(store.draft.rows.map((row, index) => [row, index]));
  /** @type {Task[]} */
  const tasks = [];
  /** @type {Map<string, {path: Path, names: string[]}>} */
  const lacking = new Map();
  for (const problem of problems) {
    const { path, missing } = problem;
    const row = path[0] === "sources" ? rows[Number(path[1])] : undefined;
    if (!row) {
      tasks.push(deviceTask(problem, rulesOf(store.draft).length, rows.length));
      continue;
    }
    const name = controlName(row, path);
    const label = rowLabel(row, positions.get(row) ?? 0);
    if (!name) tasks.push({ ...problem, stray: path.length > 2 });
    else if (missing) {
      const group = lacking.get(name) ?? { path, names: [] };
      group.names.push(label);
      lacking.set(name, group);
    } else {
      const typing = Control.typing?.element;
      const isHere = typing?.name === name && typing.closest(`[data-row="${row.id}"], #guide`);
      const unit = isHere && Control.typing?.pendingUnit;
      const cause = unit ? `type a unit, or press Tab for ${unit}` : problem.cause;
      tasks.push({ path, place: `${labelOf(name)} of ${label}`, cause, missing: !!unit });
    }
  }
  // Python asks for a distance only once there is a source to need it.
  if (rows.length === 0 && !store.draft.fields.distance) tasks.unshift(DISTANCE_TASK);
  for (const [name, { path, names }] of lacking) {
    const what = name === "measured_at" ? "Measuring distance" : labelOf(name);
    tasks.push({ path, place: `${what} of ${listOf(names, 3)}`, cause: "", missing: true });
  }
  return tasks;
}

/**
 * @param {Problem} problem
 * @param {number} ruleSetCount
 * @param {number} sourceCount
 * @returns {Task}
 */
function deviceTask(problem, ruleSetCount, sourceCount) {
  const { path } = problem;
  const top = path[0];
  const needed = (/** @type {string} */ place, cause = "") => ({ path, place, cause, missing: true });
  if (top === "sources" && sourceCount === 0)
    return needed("A source", "its frequency, power and antenna gain");
  if (top === "rules" && ruleSetCount === 0) return needed("A market");
  if (top === "distance" && problem.missing) return DISTANCE_TASK;
  const label = controlFor(top === "rules" ? [top] : path)?.dataset.place;
  if (label) return { ...problem, place: label };
  return {
    ...problem,
    place: capitalized(problem.place),
    stray: path.length > 0 && top !== "simultaneous" && top !== "sources",
  };
}

/**
 * @param {Page} page
 * @param {Focus} focus
 * @param {Task[]} tasks
 */
export function taskList({ store, calculator }, focus, tasks) {
  const goTo = (/** @type {Path} */ path) => {
    const [top, second] = path;
    if (top === "sources") {
      const row = sourceRows(store.draft)[Number(second)] ?? store.draft.rows[0];
      focus(store.draft.rows.indexOf(row), controlName(row, path) ?? "name");
    } else if (top === "simultaneous") {
      reveal(
        byId("together")
          .querySelectorAll(".set")
          [Number(second)]?.querySelector(".cluster :is(input, button)"),
      );
    } else reveal(controlFor(top === "rules" ? [top] : path));
  };
  // A path is good only for the inputs that it was found in.
  const remove = (/** @type {Path} */ path) =>
    calculator.answer && store.set(setAt(store.draft, path, undefined));
  const items = tasks
    .slice(0, MOST_TASKS_LISTED)
    .map(({ path, place, cause, missing, stray }) =>
      el(
        "li",
        { class: missing ? "needed" : "wrong" },
        stray ? el("b", {}, place) : button(place, () => goTo(path), { class: "link" }),
        cause && `: ${cause} `,
        stray && button("Remove it", () => remove(path), { class: "small editing" }),
      ),
    );
  const unlisted = tasks.length - items.length;
  return el("ul", { class: "tasks" }, items, unlisted > 0 && el("li", {}, `and ${unlisted} more`));
}
