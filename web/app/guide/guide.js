// The guided start: one question at a time above the form, whose answers go straight into it.

import { button, byId, el, fill, setText } from "../dom.js";
import { Control } from "../form/control.js";
import { bringIntoView } from "../results/beside.js";
import { emptyDraft, isEmpty } from "../state/draft.js";
import { radiosOf } from "../state/sets.js";
import { figuresStep } from "./figures.js";
import { marketsStep, togetherStep, useStep } from "./product.js";
import { radiosStep } from "./radios.js";

/** @import { Page } from "../page.js" */
/** @import { Opener } from "../shell/opening.js" */

/**
 * @typedef {object} Step
 * @property {string} question
 * @property {HTMLElement[]} parts
 * @property {() => void} render
 * @property {() => string} [lacks] what must be answered before the next one; empty if nothing
 * @property {() => boolean} [isGone] whether what it asks about has been deleted in the form
 */

const SEEN_KEY = "rfexposure.guide";

/** Whether the invitation is new to this browser. */
function isFirstVisit() {
  try {
    return localStorage.getItem(SEEN_KEY) === null;
  } catch {
    return true;
  }
}

function markSeen() {
  try {
    localStorage.setItem(SEEN_KEY, "seen");
  } catch {
    // It is then offered again, which is all that is lost.
  }
}

/**
 * @param {Page} page
 * @returns {(() => Step)[]}
 */
function stepsFor(page) {
  const radios = [...radiosOf(page.store.draft.rows).keys()];
  return [
    () => useStep(page),
    () => marketsStep(page),
    () => radiosStep(page),
    ...radios.map((radio) => () => figuresStep(page, radio)),
    ...(radios.length > 1 ? [() => togetherStep(page)] : []),
  ];
}

/**
 * @param {Page} page
 * @param {Opener} opener
 */
export function mountGuide(page, opener) {
  const { store, calculator } = page;
  const card = byId("guide");
  const heading = el("h2", { id: "guide-title", tabindex: -1 });
  const lacking = el("p", { class: "error", role: "alert" });
  const next = el("button", { class: "primary" });
  /** @type {Step | null} null while it only invites */
  let step = null;
  let at = 0;
  let draftId = store.draft.id;
  let invites = isEmpty(store.draft) && isFirstVisit();

  const close = () => {
    card.hidden = true;
    step = null;
    card.replaceChildren();
    markSeen();
  };
  const leave = () => {
    close();
    byId("guided-start").focus();
  };
  const isLast = () => at >= stepsFor(page).length - 1 && radiosOf(store.draft.rows).size > 0;
  const onsubmit = async (/** @type {Event} */ event) => {
    event.preventDefault();
    Control.typing?.finish();
    const asked = step;
    // Python finds what is mistyped. While it is still starting, the form will say so later.
    while (calculator.status.state === "ready" && !calculator.answer) {
      await new Promise((resolve) => calculator.addEventListener("change", resolve, { once: true }));
    }
    if (step !== asked) return;
    setText(lacking, step?.lacks?.() ?? "");
    if (lacking.textContent) return;
    if (!isLast()) return goTo(at + 1);
    close();
    bringIntoView(byId("verdict"));
  };
  /** @param {number} index */
  const goTo = (index) => {
    const steps = stepsFor(page);
    at = Math.min(index, steps.length - 1);
    step = steps[at]();
    setText(heading, step.question);
    setText(lacking, "");
    fill(
      card,
      el(
        "div",
        { class: "card-head" },
        heading,
        el("p", { class: "hint" }, `Step ${at + 1}. Your answers fill in the form below.`),
        button("Leave the guide", leave, { class: "small quiet" }),
      ),
      el(
        "form",
        { class: "stack", onsubmit },
        step.parts,
        lacking,
        el("div", { class: "cluster" }, at > 0 && button("Back", () => goTo(at - 1)), next),
      ),
    );
    card.hidden = false;
    render();
    heading.focus();
  };
  const start = () => {
    if (!step && !isEmpty(store.draft)) opener.show(emptyDraft(), "Started a new device.");
    draftId = store.draft.id;
    markSeen();
    goTo(0);
  };
  /** @type {() => void} */
  const render = () => {
    // Whoever fills in the form unaided has no need of it. It stays for now, or the form would jump.
    if (invites && !isEmpty(store.draft)) {
      invites = false;
      markSeen();
    }
    if (store.draft.id !== draftId && !card.hidden) close();
    if (step?.isGone?.()) return goTo(at);
    step?.render();
    if (lacking.textContent) setText(lacking, step?.lacks?.() ?? "");
    if (step) setText(next, isLast() ? "See the answer" : "Next");
  };

  byId("examples").firstElementChild?.after(
    button("Guided start", start, { id: "guided-start", class: "small" }),
  );
  if (invites) {
    setText(heading, "Do you need a SAR test?");
    const offer = "New to RF exposure? Answer a few questions with your radios’ datasheets at hand.";
    fill(
      card,
      el(
        "div",
        { class: "cluster invitation" },
        el("div", {}, heading, el("p", {}, offer)),
        button("Guide me", start, { class: "primary" }),
        button("I know the form", leave),
      ),
    );
    card.hidden = false;
  }
  page.watch(render);
}
