// The verdict for one market, with what to do about it.

import { button, el, redraw, setAttribute, setText } from "../dom.js";
import { rulesOf } from "../state/draft.js";
import { freePins, setField } from "../state/edits.js";
import { nameKey } from "../state/sets.js";
import { listOf } from "../words.js";
import { showExtra } from "./extras.js";
import { Meter, mark } from "./marks.js";

/** @import { Focus } from "../grid/commands.js" */
/** @import { Page } from "../page.js" */
/** @import { Answers, Assessment, Dependence, Fix } from "../types.js" */

const MOST_FIXES_UNFOLDED = 5;
const MOST_LEFT_OUT_NAMED = 12;

/**
 * @param {Dependence[]} found
 * @param {boolean} named whether the device has several sources to tell apart
 */
function conditionList(found, named) {
  if (found.length === 0)
    return el("p", { class: "hint" }, "It rests on no duty cycle, tolerance or condition of use.");
  const items = found.map(({ code, message, sources }) =>
    el("li", { "data-code": code }, named && el("b", {}, `${listOf(sources)}: `), message),
  );
  return el("ul", { "aria-label": "What the pass depends on" }, items);
}

export class VerdictCard {
  #page;
  #focus;
  #market = el("span");
  #title = el("span", { class: "hint" });
  #headline = el("span", { class: "headline" });
  #explanation = el("p");
  #leftOut = el("p", { class: "left-out" });
  #margin = el("p", { class: "margin" });
  #meter = new Meter();
  #conditions = el("div", { class: "conditions" }, el("p", {}, "Checking what this depends on…"));
  #nextStep = el("span");
  #advice = el("div", { class: "advice" });

  /**
   * @param {Page} page
   * @param {Focus} focus
   */
  constructor(page, focus) {
    this.#page = page;
    this.#focus = focus;
    this.element = el(
      "article",
      { class: "verdict-card" },
      el(
        "h3",
        {},
        el("span", { class: "where" }, this.#market, " ", this.#title),
        " ",
        el("span", { class: "outcome" }, mark(), this.#headline),
      ),
      this.#explanation,
      this.#meter.element,
      this.#margin,
      this.#leftOut,
      this.#conditions,
      el("p", {}, el("b", {}, "Next: "), this.#nextStep),
      this.#advice,
    );
  }

  /** @param {Assessment} assessment */
  show({ rules, verdict, market, title, summary, total, left_out }) {
    setAttribute(this.element, "data-rules", rules);
    setAttribute(this.element, "data-state", verdict);
    setText(this.#market, market);
    setText(this.#title, title);
    setText(this.#headline, summary.headline);
    setText(this.#explanation, summary.explanation);
    setText(this.#margin, summary.margin ?? "");
    setText(
      this.#leftOut,
      left_out.length > 0 ? `Left out of this market: ${listOf(left_out, MOST_LEFT_OUT_NAMED)}.` : "",
    );
    setText(this.#nextStep, summary.next_step);
    // Python words a margin only where the total proves something.
    setAttribute(this.#meter.show(total).element, "hidden", !summary.margin);

    const { store, calculator, catalog } = this.#page;
    this.#conditions.hidden = !catalog.verdicts[verdict].passes;
    showExtra(this.#conditions, calculator, "dependences", "what this depends on", () => {
      const found = calculator.answer?.dependences?.[rules] ?? [];
      const several = store.device.sources.length > 1;
      redraw(this.#conditions, [found, several], () => conditionList(found, several));
    });
    showExtra(this.#advice, calculator, "solve", "the least distance and any ways out", () => {
      const answers = calculator.answer?.solve?.answers.find((one) => one.rules === rules);
      if (!answers) return;
      const { distance_note, responsible, fixes } = answers;
      redraw(this.#advice, [rules, distance_note, responsible, fixes], () => this.#adviceFor(answers));
    });
  }

  /** @param {Answers} answers */
  #adviceFor({ rules, passes, distance_note, responsible, fixes }) {
    if (passes) return [el("p", {}, distance_note)];
    const items = fixes.map((fix) => el("li", {}, fix.message, " ", this.#action(fix, rules)));
    const rest = items.splice(MOST_FIXES_UNFOLDED);
    return [
      el("p", {}, el("b", {}, "Responsible: "), listOf(responsible)),
      items.length > 0 && el("h4", {}, "Ways out"),
      items.length > 0 && el("ul", {}, items),
      rest.length > 0 && el("details", {}, el("summary", {}, `${rest.length} more`), el("ul", {}, rest)),
    ];
  }

  /**
   * A button for a way out that changes no declared value. The others are the user's to make true.
   * @param {Fix} fix
   * @param {string} rules
   */
  #action(fix, rules) {
    const { store, catalog } = this.#page;
    const small = { class: "small editing" };
    if (fix.kind === "free-pins") {
      const methods = catalog.rule_sets.find(({ id }) => id === rules)?.methods.map(({ id }) => id) ?? [];
      return button("Choose automatically", () => store.set(freePins(store.draft, methods)), small);
    }
    if (fix.kind === "rule-set") {
      const swap = () => {
        const swapped = rulesOf(store.draft).map((id) => (id === rules ? fix.rules : id));
        store.set(setField(store.draft, "rules", [...new Set(swapped)]));
      };
      return button("Use it instead", swap, small);
    }
    if (fix.kind === "give-gain") {
      const index = () => store.draft.rows.findIndex(({ source }) => nameKey(source.name) === fix.source);
      return button("Go to the field", () => this.#focus(index(), "gain"), small);
    }
    return null;
  }
}
