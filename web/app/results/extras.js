// The state of an answer that follows the verdict after a pause: its conditions, inverse answers or charts.

import { button, el, redraw, setAttribute } from "../dom.js";

/** @import { Calculator, Extra } from "../state/calculator.js" */

/**
 * Draws such an answer. Until it comes, the last one stays, veiled, so that the page does not jump.
 * @param {HTMLElement} element
 * @param {Calculator} calculator
 * @param {Extra} op
 * @param {string} noun what it holds
 * @param {() => void} draw called only while the answer is there
 */
export function showExtra(element, calculator, op, noun, draw) {
  const { answer } = calculator;
  if (!answer) return;
  const failure = answer.extraFailures[op];
  const withheld = !!failure || (!answer.extrasAllowed && op !== "dependences");
  setAttribute(element, "data-waiting", !answer[op] && !withheld);
  if (answer[op]) draw();
  else if (withheld) {
    redraw(element, { failure, withheld }, () => [
      failure && el("p", { class: "error" }, `Could not work out ${noun}. ${failure}`),
      el(
        "p",
        {},
        button(failure ? "Try again" : `Work out ${noun}`, () => calculator.allowExtras(), {
          class: "small",
        }),
      ),
    ]);
  }
}
