// The grid's heading, which holds each column's unit, and the choice of layout for the width at hand.

import { el, redraw } from "../dom.js";
import { rulesOf } from "../state/draft.js";
import { COLUMN_UNITS } from "./columns.js";

/** @import { Page } from "../page.js" */
/** @import { Units } from "./columns.js" */

/** These follow the column widths in grid.css. */
const INPUTS_REM = 41.5;
const RATIO_REM = 4;
const RATIO_WITH_METHOD_REM = 13.5;
const RATIO_SHARE_FR = 0.8;

/**
 * @param {Page} page
 * @param {HTMLElement} grid
 * @returns {Units} kept up to date
 */
export function mountHeading({ store, catalog, watch }, grid) {
  /** @type {Units} */
  const units = {};
  /**
   * @param {string} column
   * @param {string} label
   */
  const withUnit = (column, label) => {
    const select = el(
      "select",
      {
        class: "editing",
        "aria-label": `Unit written after a bare ${column}`,
        title: "Written into the field after a number that you type without a unit",
      },
      COLUMN_UNITS[column].map((unit) => new Option(unit)),
    );
    units[column] = select.value;
    select.addEventListener("change", () => {
      units[column] = select.value;
    });
    return el("span", { class: `${column} with-unit` }, label, select);
  };
  const ratios = el("div", { class: "ratios" });
  grid.append(
    el(
      "div",
      { class: "heading cells" },
      el("span", { class: "name" }, "Name"),
      el("span", { class: "radio" }, "Radio"),
      withUnit("frequency", "Frequency"),
      el("span", { class: "kind" }, "Kind of power"),
      withUnit("power", "Power"),
      el("span", { class: "tolerance", title: "Tune-up tolerance" }, "Tolerance"),
      withUnit("gain", "Gain"),
      ratios,
    ),
  );

  let widthRem = 0;
  const render = () => {
    const chosen = rulesOf(store.draft).flatMap((id) => catalog.rule_sets.find((set) => set.id === id) ?? []);
    const count = Math.max(1, chosen.length);
    redraw(
      ratios,
      chosen.map(({ id }) => id),
      () =>
        chosen.map(({ id, title }) => el("span", { title }, `${id.toUpperCase()} `, el("small", {}, "used"))),
    );
    const spareRem = (widthRem - INPUTS_REM) / count;
    let layout = spareRem >= RATIO_WITH_METHOD_REM ? "methods" : "ratios";
    if (spareRem < RATIO_REM) layout = spareRem < 0 ? "cards" : "stacked";
    if (grid.dataset.layout !== layout) grid.dataset.layout = layout;
    grid.style.setProperty("--rule-sets", String(count));
    grid.style.setProperty("--ratios-share", `${count * RATIO_SHARE_FR}fr`);
  };
  const measure = () => {
    widthRem = grid.clientWidth / Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    render();
  };
  measure();
  // A new layout changes the grid's height, which inside the observer would be reported as a loop.
  new ResizeObserver(() => requestAnimationFrame(measure)).observe(grid);
  watch(render);
  return units;
}
