// The grid of sources.

import { byId, el, messageOf, setAttribute } from "../dom.js";
import { choosePresets } from "../form/presets.js";
import { rowCommands } from "./commands.js";
import { mountHeading } from "./heading.js";
import { mountCellHint, openGridHelp } from "./help.js";
import { listenToKeys } from "./keys.js";
import { openRowMenu } from "./menu.js";
import { pager } from "./pager.js";
import { mountStuckPins } from "./pins.js";
import { RowView } from "./row.js";

/** @import { Page } from "../page.js" */
/** @import { Problem, Source } from "../types.js" */
/** @import { Focus } from "./commands.js" */

/** With more, the browser is told to skip what is off screen. */
const MOST_ROWS_ALWAYS_DRAWN = 30;

/**
 * @param {Page} page
 * @param {(sources: Source[]) => void} addPresets
 * @returns {Focus}
 */
export function mountGrid(page, addPresets) {
  const { store, calculator, paging } = page;
  const grid = byId("grid");
  const units = mountHeading(page, grid);
  const body = el("div", { class: "rows" });
  grid.append(body);
  grid.before(pager(page));
  /** @type {Map<number, RowView>} */
  const views = new Map();

  /** @param {number} index */
  const viewAt = (index) => {
    paging.turnTo(index);
    return views.get(store.draft.rows[index]?.id);
  };
  /** @type {Focus} */
  const focus = (index, name) => viewAt(index)?.focus(name);
  const commands = rowCommands(page, focus, units);

  const showRows = () => {
    const { rows, start } = paging;
    const shown = new Set(rows.map(({ id }) => id));
    for (const [id, view] of views) {
      if (shown.has(id)) continue;
      views.delete(id);
      view.element.remove();
    }
    setAttribute(document.body, "data-long", rows.length > MOST_ROWS_ALWAYS_DRAWN);
    let next = body.firstElementChild;
    rows.forEach((row, offset) => {
      const onMenu = (/** @type {HTMLElement} */ anchor) => {
        const all = store.draft.rows;
        openRowMenu(
          anchor,
          all.findIndex(({ id }) => id === row.id),
          all.length,
          commands,
        );
      };
      const view = views.get(row.id) ?? new RowView(page, row, units, { onToggle: showAnswer, onMenu });
      views.set(row.id, view);
      view.show(row, start + offset);
      if (view.element === next) next = next.nextElementSibling;
      else body.insertBefore(view.element, next);
    });
  };

  const showAnswer = () => {
    const { answer } = calculator;
    if (!answer) return;
    /** @type {Map<unknown, Problem[]>} */
    const bySource = new Map();
    for (const problem of answer.problems) {
      const [top, index, key] = problem.path;
      if (top === "sources" && key !== undefined)
        bySource.set(index, [...(bySource.get(index) ?? []), problem]);
    }
    for (const [id, view] of views)
      view.showAnswer(answer.result, bySource.get(calculator.indexOf(id)) ?? []);
  };

  page.watch(() => {
    showRows();
    showAnswer();
  });
  listenToKeys(page, grid, { focus, commands, toggle: (index) => viewAt(index)?.toggle() });
  mountStuckPins(page, grid);
  mountCellHint();
  byId("add-source").addEventListener("click", commands.append);
  byId("grid-help").addEventListener("click", openGridHelp);
  byId("add-presets").addEventListener("click", () =>
    choosePresets(page.catalog.presets, (sources) => {
      try {
        addPresets(sources);
        focus(store.draft.rows.length - sources.length, "power");
      } catch (error) {
        page.notify(messageOf(error), { error: true });
      }
    }),
  );
  return focus;
}
