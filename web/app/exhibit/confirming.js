// The figures that the result rests on and that no copy of the rule has confirmed, for the preparer to tick.

import { byId, el, redraw } from "../dom.js";
import { listed } from "../state/draft.js";
import { setField } from "../state/edits.js";
import { capitalized } from "../words.js";

/** @import { Page } from "../page.js" */
/** @import { FigureToConfirm } from "../types.js" */

/** @param {Page} page */
export function mountConfirming({ store, calculator, options, watch }) {
  const element = byId("to-confirm");
  const confirmed = () => listed(store.draft.fields.confirmed);

  /** @param {FigureToConfirm} figure */
  const item = ({ id, clause, subject }) => {
    const input = el("input", { type: "checkbox", value: id, disabled: options.readOnly });
    input.addEventListener("change", () => {
      const ids = [...confirmed().filter((one) => one !== id), ...(input.checked ? [id] : [])];
      store.set(setField(store.draft, "confirmed", ids.length > 0 ? ids : undefined));
    });
    return el(
      "label",
      { class: "choice" },
      input,
      el("span", {}, el("b", {}, `${clause}: `), capitalized(subject)),
    );
  };

  watch(() => {
    if (calculator.answer) {
      const found = calculator.result?.assessments.flatMap(({ to_confirm }) => to_confirm) ?? [];
      const figures = [...new Map(found.map((one) => [one.id, one])).values()];
      element.hidden = figures.length === 0;
      redraw(
        element,
        figures.map(({ id, clause, subject }) => [id, clause, subject]),
        () => [
          el("legend", {}, "Check before you export"),
          el(
            "p",
            {},
            "The result rests on these figures, which rfexposure has checked against no copy of the rule. " +
              "Look each up, and tick it if it is right. Until then the exhibit says that it is to be verified.",
          ),
          ...figures.map(item),
        ],
      );
    }
    for (const input of element.querySelectorAll("input")) input.checked = confirmed().includes(input.value);
  });
}
