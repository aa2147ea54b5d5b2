// What the reviewer can say of a whole exhibit, where the audit took it wrongly.

import { el, labelled } from "../dom.js";

/** @import { App } from "../app.js" */
/** @import { AnySession } from "../intake/session.js" */

/**
 * @param {AnySession} session
 * @param {string} label
 * @param {[string, string][]} options
 * @param {(value: string) => object} choicesFor
 */
function choiceField(session, label, options, choicesFor) {
  const select = el(
    "select",
    {},
    el("option", { value: "" }, "As the exhibit shows"),
    options.map(([value, text]) => el("option", { value }, text)),
  );
  select.onchange = () => {
    const chosen = choicesFor(select.value);
    session.edit((choices) => Object.assign(choices, chosen));
  };
  return { select, field: labelled(label, select) };
}

/**
 * @param {App} app
 * @param {AnySession} session
 */
export function exhibitChoices(app, session) {
  const rules = choiceField(
    session,
    "Rule set",
    app.catalog.rule_sets.map(({ id, title }) => [id, title]),
    (value) => ({ rules: value ? [value] : undefined }),
  );
  const population = choiceField(
    session,
    "Population",
    [
      ["general", "General"],
      ["occupational", "Occupational"],
    ],
    (value) => ({ population: value || undefined }),
  );
  return {
    fields: [rules.field, population.field],
    update() {
      rules.select.value = session.choices.rules?.[0] ?? "";
      population.select.value = session.choices.population ?? "";
    },
  };
}
