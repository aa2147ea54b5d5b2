// The choice of rule sets.

import { el, redraw, setText, uniqueId } from "../dom.js";
import { rulesOf } from "../state/draft.js";
import { setField } from "../state/edits.js";
import { marketOf, setExists, withRuleSet } from "../state/markets.js";
import { nameKey } from "../state/sets.js";
import { capitalized, listOf } from "../words.js";
import { textOf } from "./control.js";
import { standsFor } from "./group.js";

/** @import { Page } from "../page.js" */

/** @param {Page} page */
export function marketsField({ store, calculator, catalog, options, watch, notify }) {
  /** @param {unknown} id */
  const tick = (id) => {
    const { draft, joined } = withRuleSet(store.draft, id);
    store.set(draft);
    if (joined.length === 0) return;
    const market = marketOf(id);
    const leaveOut = () => {
      const rows = store.draft.rows.filter((row) => joined.some((one) => one.id === row.id));
      store.set(rows.reduce((next, row) => setExists(next, row, [market], false), store.draft));
    };
    const names = listOf(joined.map(({ source }) => nameKey(source.name)));
    const dismiss = notify(`${market} now has every source, ${names} included.`, {
      lasting: true,
      action: { label: `Leave ${joined.length > 1 ? "them" : "it"} out`, run: leaveOut },
    });
    store.addEventListener("change", dismiss, { once: true });
  };

  /**
   * @param {unknown} id
   * @param {string} name
   * @param {string} detail
   */
  const choice = (id, name, detail) => {
    const input = el("input", {
      type: "checkbox",
      name: "rules",
      value: textOf(id),
      disabled: options.readOnly,
    });
    input.addEventListener("change", () => {
      if (input.checked) return tick(id);
      store.set(
        setField(
          store.draft,
          "rules",
          rulesOf(store.draft).filter((rule) => textOf(rule) !== textOf(id)),
        ),
      );
    });
    const text = el("span", {}, el("b", {}, name), " ", el("span", { class: "hint" }, detail));
    return el("label", { class: "choice market" }, input, text);
  };
  const usual = catalog.rule_sets
    .filter((set) => !set.note)
    .map((set) => choice(set.id, set.market, set.title));
  const other = catalog.rule_sets
    .filter((set) => set.note)
    .map((set) => choice(set.id, set.title, set.note ?? ""));
  const unknown = el("div", { class: "cluster" });
  const error = el("p", { class: "error", id: uniqueId() });
  const element = el(
    "fieldset",
    { class: "markets", "aria-describedby": error.id },
    el("legend", {}, "Markets"),
    el("div", { class: "cluster" }, usual),
    el("div", { class: "cluster other" }, other),
    unknown,
    error,
  );
  standsFor(/** @type {HTMLElement} */ (element.querySelector("input")), ["rules"], "Markets");

  watch(() => {
    const rules = rulesOf(store.draft);
    const strays = rules.filter((rule) => !catalog.rule_sets.some(({ id }) => id === rule));
    redraw(unknown, strays, () => strays.map((rule) => choice(rule, textOf(rule), "not known")));
    for (const input of element.querySelectorAll("input"))
      input.checked = rules.map(textOf).includes(input.value);
    if (!calculator.answer) return;
    const cause = calculator.answer.problems.find(({ path }) => path[0] === "rules")?.cause ?? "";
    setText(error, rules.length === 0 ? "Choose at least one market." : capitalized(cause));
  });
  return element;
}
