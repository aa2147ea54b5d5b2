// The user manual's statement, ready to copy.

import { el, openDialog } from "../dom.js";
import { copyable } from "../shell/copyable.js";

/** @import { Answers } from "../types.js" */

const LANGUAGES = { en: "English", fr: "French" };

/**
 * @param {string} place
 * @param {Answers} answers
 */
export function openManualText(place, { statements, statement_note }) {
  const dialog = openDialog(`For the user manual: ${place}`, [
    el("p", {}, statement_note, " The exhibit has the same text."),
    ...statements.map(({ language, text }) =>
      copyable(
        `${LANGUAGES[language]} text`,
        el("textarea", { readonly: true, rows: 5, lang: language }, text),
      ),
    ),
  ]);
  dialog.id = "manual-text";
}
