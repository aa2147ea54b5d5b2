// Buttons beside the verdict that lead down a long page. Links would change the address, which holds shared devices.

import { button, byId, el, setText } from "../dom.js";
import { goToVerdict } from "../results/glance.js";
import { gatherWarnings } from "../results/warnings.js";
import { counted } from "../words.js";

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
  const warnings = button("", () => goToVerdict("#warnings"), { class: "small" });
  const jumps = el(
    "nav",
    { id: "jumps", class: "cluster chrome", "aria-label": "Results", hidden: true },
    warnings,
    buttons,
  );
  byId("disclaimer").before(jumps);
  watch(() => {
    const { answer, result } = calculator;
    if (answer) jumps.hidden = !result;
    if (!result) return;
    const count = gatherWarnings(result).length;
    warnings.hidden = count === 0;
    setText(warnings, counted(count, "warning"));
  });
}
