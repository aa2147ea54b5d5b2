// The user manual's statement, ready to copy.

import { el, openDialog } from "../dom.js";
import { copyable } from "../shell/copyable.js";

/** @import { Answers, Warning } from "../types.js" */

const LANGUAGES = { en: "English", fr: "French" };

/**
 * @param {string} place
 * @param {Answers} answers
 * @param {Warning[]} warnings
 */
export function openManualText(place, { statements, statement_note }, warnings) {
  const dialog = openDialog(`For the user manual: ${place}`, [
    el("p", {}, statement_note, " The exhibit has the same text."),
    ...warnings
      .filter(({ code }) => code === "outside-grant")
      .map(({ message }) => el("p", { class: "callout caution" }, message)),
    ...statements.map(({ language, text }) =>
      copyable(
        `${LANGUAGES[language]} text`,
        el("textarea", { readonly: true, rows: 5, lang: language }, text),
      ),
    ),
  ]);
  dialog.id = "manual-text";
}
