// The ways out for a market that does not pass, each with the button that applies it.

import { button, byId, el } from "../dom.js";
import { setAt } from "../state/edits.js";
import { isSame } from "../state/paths.js";
import { listOf } from "../words.js";
import { placeOf } from "./marks.js";

/** @import { Page } from "../page.js" */
/** @import { Draft } from "../state/draft.js" */
/** @import { Answers, Fix } from "../types.js" */

const MOST_FIXES_UNFOLDED = 5;

/**
 * Makes an edit that a card has offered, and offers the way back.
 * @param {Page} page
 * @param {Draft} draft
 * @param {string} what
 */
export function applyEdit({ store, notify }, draft, what) {
  store.set(draft);
  byId("verdict").focus({ preventScroll: true });
  const dismiss = notify(`Applied to the form: ${what}`, {
    lasting: true,
    action: { label: "Undo", run: () => store.undo() },
  });
  // After another edit, the button would undo that one instead.
  store.addEventListener("change", dismiss, { once: true });
}

/**
 * @param {Page} page
 * @param {Fix} fix
 */
function apply(page, fix) {
  // A path is good only for the inputs that it was found in, and a veiled button still takes a key.
  const offered = page.calculator.answer?.solve?.answers.flatMap(({ fixes }) => fixes) ?? [];
  if (!offered.some((one) => isSame(one, fix))) return;
  const next = fix.changes.reduce(
    (draft, { path, value }) => setAt(draft, path, value ?? undefined),
    page.store.draft,
  );
  applyEdit(page, next, fix.message);
}

/**
 * @param {Page} page
 * @param {Answers} answers
 */
export function fixList(page, { responsible, fixes }) {
  const chosen = page.calculator.result?.assessments.length ?? 0;
  const items = fixes
    // The card itself leads to a missing gain, and says how much is allowed.
    .filter(({ kind }) => kind !== "give-gain")
    .map((fix) => {
      const applies = fix.changes.length > 0;
      const elsewhere = listOf(fix.fails_in.map(placeOf));
      const outcome = elsewhere
        ? `Still no pass in: ${elsewhere}.`
        : chosen > 1 && "It then passes in every market.";
      return el(
        "li",
        { "data-kind": fix.kind },
        el(
          "span",
          {},
          `${fix.message} `,
          applies && el("span", { class: elsewhere ? "tags" : "hint" }, outcome),
        ),
        applies &&
          button("Apply", () => apply(page, fix), {
            class: "small editing",
            "aria-label": `Apply: ${fix.message}`,
          }),
      );
    });
  if (items.length === 0) return null;
  const rest = items.splice(MOST_FIXES_UNFOLDED);
  return [
    el("h4", {}, "Ways out"),
    el("ul", { class: "fixes" }, items),
    rest.length > 0 &&
      el("details", {}, el("summary", {}, `${rest.length} more`), el("ul", { class: "fixes" }, rest)),
    page.store.device.sources.length > 1 && el("p", {}, el("b", {}, "Responsible: "), listOf(responsible)),
  ];
}
