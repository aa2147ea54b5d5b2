// The guide's questions about the whole product.

import { el, uniqueId } from "../dom.js";
import { USES, withUse } from "../form/device.js";
import { Field } from "../form/field.js";
import { togetherEditor } from "../form/together.js";
import { rulesOf } from "../state/draft.js";
import { setField } from "../state/edits.js";
import { withRuleSet } from "../state/markets.js";
import { choiceList, guideChoice } from "./choice.js";
import { withEveryMarketsBands } from "./radios.js";

/** @import { Page } from "../page.js" */
/** @import { Step } from "./guide.js" */

const OTHER_USE = {
  label: "Near people, at a distance that I know",
  hint: "Such as a sensor that its housing keeps 3 cm from the skin.",
  distance: undefined,
  bodyPart: "head-body",
};

/**
 * @param {Page} page
 * @returns {Step}
 */
export function useStep(page) {
  const { store, calculator } = page;
  const name = uniqueId();
  const usual = () => {
    const { distance, body_part } = store.draft.fields;
    return USES.find((use) => use.distance === distance && use.bodyPart === body_part);
  };
  let isOther = !!store.draft.fields.distance && !usual();
  const choices = [...USES, OTHER_USE].map((use) => ({
    use,
    ...guideChoice({ type: "radio", name, ...use }, () => {
      isOther = use === OTHER_USE;
      store.set(withUse(store.draft, use));
    }),
  }));
  const distance = new Field(
    page,
    {
      key: "distance",
      label: "Least distance from the antenna to a person",
      example: "3 cm",
      hint: "With its unit.",
    },
    (draft, value) => setField(draft, "distance", value),
  );
  const problem = () => calculator.answer?.problems.find(({ path }) => path[0] === "distance");
  return {
    question: "How close does it come to people?",
    parts: [choiceList("How it is used", choices), el("div", { class: "fields" }, distance.element)],
    render() {
      const isOwn = isOther || (!!store.draft.fields.distance && !usual());
      for (const { use, input } of choices) input.checked = use === (isOwn ? OTHER_USE : usual());
      distance.element.hidden = !isOwn;
      distance.control.show(store.draft.fields.distance);
      if (calculator.answer) distance.flag(problem());
    },
    lacks: () =>
      !store.draft.fields.distance || problem() ? "Say how close it comes, in its closest normal use." : "",
  };
}

/**
 * @param {Page} page
 * @returns {Step}
 */
export function marketsStep({ store, catalog }) {
  const choices = catalog.rule_sets
    .filter(({ note }) => !note)
    .map(({ id, market }) => ({
      id,
      ...guideChoice({ type: "checkbox", label: market }, (checked) => {
        const others = rulesOf(store.draft).filter((rules) => rules !== id);
        store.set(
          checked
            ? withEveryMarketsBands(withRuleSet(store.draft, id).draft)
            : setField(store.draft, "rules", others),
        );
      }),
    }));
  return {
    question: "Where will it be sold?",
    parts: [
      choiceList("Markets", choices),
      el("p", { class: "hint" }, "Each market has its own rules, and gets its own answer."),
    ],
    render() {
      for (const { id, input } of choices) input.checked = rulesOf(store.draft).includes(id);
    },
    lacks: () => (rulesOf(store.draft).length === 0 ? "Tick at least one market." : ""),
  };
}

/**
 * @param {Page} page
 * @returns {Step}
 */
export function togetherStep(page) {
  const editor = el("div", { class: "stack" });
  const advice =
    "“Together” means within the same half hour, not only at the same instant. " +
    "Keep radios apart only if the design itself prevents that. If you are unsure, leave them all together.";
  return {
    question: "Which radios can be on together?",
    parts: [el("p", {}, advice), editor],
    render: togetherEditor(page, editor),
  };
}
