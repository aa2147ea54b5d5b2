// Redrawing a part of a dialog without losing the user's place in it.

import { redraw } from "../dom.js";

/** @import { Child } from "../dom.js" */

/**
 * Redraws, and gives the focus back to the control with the same `data-key`.
 * @param {HTMLElement} element
 * @param {unknown} data
 * @param {() => Child | Child[]} draw
 */
export function redrawKeepingPlace(element, data, draw) {
  const active = document.activeElement;
  const key = active instanceof HTMLElement && element.contains(active) ? active.dataset.key : undefined;
  const scrolled = [...element.querySelectorAll(".scroll")].map((area) => [area.scrollLeft, area.scrollTop]);
  redraw(element, data, draw);
  element.querySelectorAll(".scroll").forEach((area, at) => {
    area.scrollTo(scrolled[at]?.[0] ?? 0, scrolled[at]?.[1] ?? 0);
  });
  const again = key && element.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (again instanceof HTMLElement && again !== active) again.focus({ preventScroll: true });
}
