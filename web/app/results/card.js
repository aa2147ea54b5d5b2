// The answer for one market: the margin, what it depends on, and what to do next.

import { button, el, redraw, setAttribute, setText } from "../dom.js";
import { nameKey } from "../state/sets.js";
import { listOf } from "../words.js";
import { Antennas } from "./antennas.js";
import { showExtra } from "./extras.js";
import { fixList } from "./fixes.js";
import { openManualText } from "./manual.js";
import { Meter, mark, placeOf, stateOf } from "./marks.js";
import { Warnings, warningsOf } from "./warnings.js";

/** @import { Focus } from "../grid/commands.js" */
/** @import { Page } from "../page.js" */
/** @import { Answers, Assessment, Dependence } from "../types.js" */

const MOST_LEFT_OUT_NAMED = 12;
const GAIN_WARNINGS = ["service-cap", "outside-grant"];

/**
 * @param {Dependence[]} found
 * @param {boolean} named whether the device has several sources to tell apart
 */
function conditionList(found, named) {
  // An unconfirmed figure is among the warnings above.
  const others = found.filter(({ code }) => code !== "unconfirmed-figure");
  if (others.length === 0)
    return (
      found.length === 0 &&
      el(
        "p",
        { class: "hint" },
        "It holds at the distance given, and rests on no duty cycle or assumed figure.",
      )
    );
  const items = others.map(({ code, message, sources }) =>
    el("li", { "data-code": code }, named && el("b", {}, `${listOf(sources)}: `), message),
  );
  return [el("h4", {}, "What the pass depends on"), el("ul", {}, items)];
}

export class VerdictCard {
  #page;
  #focus;
  #market = el("span");
  #title = el("span", { class: "hint" });
  #answer = el("span", { class: "answer" });
  #headline = el("b", { class: "headline" });
  #explanation = el("span");
  #finding = el("p", {}, this.#headline, ". ", this.#explanation);
  #leftOut = el("p", { class: "left-out" });
  #margin = el("p", { class: "margin" });
  #meter = new Meter();
  #conditions = el("div", { class: "conditions" }, el("p", {}, "Checking what this depends on…"));
  #warnings = new Warnings();
  #nextStep = el("p", { class: "next" });
  #advice = el("div", { class: "advice" });
  #antennas;

  /**
   * @param {Page} page
   * @param {Focus} focus
   */
  constructor(page, focus) {
    this.#page = page;
    this.#focus = focus;
    this.#antennas = new Antennas(page);
    this.element = el(
      "article",
      { class: "verdict-card" },
      el(
        "h3",
        {},
        el("span", { class: "where" }, this.#market, " ", this.#title),
        " ",
        el("span", { class: "outcome" }, mark(), this.#answer),
      ),
      this.#finding,
      this.#meter.element,
      this.#margin,
      this.#antennas.element,
      this.#warnings.minor,
    );
  }

  /** @param {Assessment} assessment */
  show(assessment) {
    const { rules, verdict, market, title, summary, total, left_out, gathered_warnings, unfinished } =
      assessment;
    const { store, calculator, catalog } = this.#page;
    const several = store.device.sources.length > 1;
    setAttribute(this.element, "data-rules", rules);
    setAttribute(this.element, "data-state", stateOf(assessment));
    setText(this.#market, market);
    setText(this.#title, title);
    setText(this.#answer, summary.answer);
    setText(this.#headline, summary.unfinished ? "" : summary.headline);
    setText(this.#explanation, summary.unfinished ? "" : summary.explanation);
    this.#finding.hidden = summary.unfinished;
    setText(this.#margin, summary.margin ?? "");
    const absent = listOf(left_out, MOST_LEFT_OUT_NAMED);
    setText(this.#leftOut, absent && `Left out of this market: ${absent}.`);
    // Python words a margin only where the total proves something.
    setAttribute(this.#meter.show(total).element, "hidden", !summary.margin);
    this.#warnings.show(warningsOf(assessment), several);
    redraw(this.#nextStep, [summary.next_step, unfinished[0]], () => [
      el("b", {}, "Next: "),
      `${summary.next_step} `,
      unfinished[0] && this.#wayTo(unfinished[0]),
    ]);

    const { passes } = catalog.verdicts[verdict];
    // A warning qualifies a pass, so it comes first there. Otherwise the way out does.
    const order =
      passes || summary.unfinished
        ? [this.#warnings.major, this.#leftOut, this.#conditions, this.#nextStep, this.#advice]
        : [this.#advice, this.#nextStep, this.#warnings.major, this.#leftOut, this.#conditions];
    if (this.#margin.nextSibling !== order[0]) this.#margin.after(...order);
    this.#conditions.hidden = !passes;
    showExtra(this.#conditions, calculator, "dependences", "what this depends on", () => {
      const found = calculator.answer?.dependences?.[rules] ?? [];
      redraw(this.#conditions, [found, several], () => conditionList(found, several));
    });
    const all = calculator.answer?.solve?.answers;
    const answers = all?.find((one) => one.rules === rules);
    showExtra(
      this.#advice,
      calculator,
      "solve",
      "the manual’s distance, the antennas and any ways out",
      () => {
        if (!answers) return;
        const { statement_note, statements, responsible, fixes } = answers;
        const data = [rules, statement_note, statements, responsible, fixes, all?.length, summary.unfinished];
        redraw(this.#advice, data, () =>
          passes ? this.#forTheManual(answers) : !summary.unfinished && fixList(this.#page, answers),
        );
      },
    );
    setAttribute(this.#antennas.element, "data-waiting", !answers);
    if (!calculator.answer?.extrasAllowed) this.#antennas.element.hidden = true;
    if (!all || !answers) return;
    this.#antennas.element.hidden = false;
    const isAsked =
      unfinished.length > 0 || gathered_warnings.some(({ code }) => GAIN_WARNINGS.includes(code));
    this.#antennas.show(answers, all, isAsked);
  }

  /** @param {Assessment["unfinished"][number]} input */
  #wayTo({ source, key }) {
    const { store } = this.#page;
    const index = () => store.draft.rows.findIndex((row) => nameKey(row.source.name) === nameKey(source));
    return button("Go to the field", () => this.#focus(index(), key), { class: "link editing" });
  }

  /** @param {Answers} answers */
  #forTheManual(answers) {
    const open = () => {
      // A veiled button still takes a key.
      const current = this.#page.calculator.answer?.solve?.answers.find(
        ({ rules }) => rules === answers.rules,
      );
      const warnings = this.#page.calculator.result?.assessments.find(
        ({ rules }) => rules === answers.rules,
      )?.gathered_warnings;
      if (current) openManualText(placeOf(current.rules), current, warnings ?? []);
    };
    return (
      answers.statements.length > 0 &&
      el(
        "p",
        { class: "statement" },
        `${answers.statement_note} `,
        button("Text for the manual", open, { class: "small" }),
      )
    );
  }
}
