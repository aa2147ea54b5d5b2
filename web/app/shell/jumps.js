// Buttons beside the verdict that lead down a long page. Links would change the address, which holds shared devices.

import { button, byId, el } from "../dom.js";

/** @import { Page } from "../page.js" */

const PLACES = { figures: "Figures", headroom: "Headroom", "exhibit-card": "Exhibit" };

/** @param {Page} page */
export function mountJumps({ calculator, watch }) {
  const buttons = Object.entries(PLACES).map(([id, label]) => {
    const go = () => {
      const card = byId(id);
      if (card instanceof HTMLDetailsElement) card.open = true;
      card.querySelector("summary")?.focus({ preventScroll: true });
      card.scrollIntoView();
    };
    return button(label, go, { class: "small" });
  });
  const jumps = el(
    "nav",
    { id: "jumps", class: "cluster chrome", "aria-label": "Results", hidden: true },
    buttons,
  );
  byId("disclaimer").before(jumps);
  watch(() => {
    const { answer, result } = calculator;
    if (answer) jumps.hidden = !result;
  });
}
