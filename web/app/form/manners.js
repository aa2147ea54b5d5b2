// When the page holds back, so that it neither scolds a half-typed value nor moves a button under a click.

import { Control } from "./control.js";

/** @import { Problem } from "../types.js" */

const TYPING_PAUSE_MS = 900;
/** A select's list swallows the release, so a press is not waited for without end. */
const LONGEST_CLICK_MS = 400;

let paused = true;
let pressed = Promise.resolve();

/** @param {() => void} redraw called when problems that were held back may be shown */
export function mindManners(redraw) {
  let timer = 0;
  document.addEventListener(
    "input",
    () => {
      paused = false;
      clearTimeout(timer);
      timer = setTimeout(async () => {
        await afterClick();
        paused = true;
        redraw();
      }, TYPING_PAUSE_MS);
    },
    { capture: true },
  );
  document.addEventListener("pointerdown", () => {
    pressed = new Promise((resolve) => {
      document.addEventListener("pointerup", () => setTimeout(resolve), { once: true });
      setTimeout(resolve, LONGEST_CLICK_MS);
    });
  });
}

/** Resolves at once unless a click is under way. */
export function afterClick() {
  return pressed;
}

/**
 * The problem, unless the user may be about to mend it by typing on.
 * @param {Control} control
 * @param {Problem | undefined} problem
 */
export function whenFair(control, problem) {
  if (Control.typing !== control || problem?.missing) return problem;
  const flagged = control.element.hasAttribute("aria-invalid");
  return control.pendingUnit || !(paused || flagged) ? undefined : problem;
}
