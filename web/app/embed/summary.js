// The summary view: the verdicts and ratios alone, with the ways to the full checker.

import { button, el, fill, messageOf, setAttribute, setText } from "../dom.js";
import { isEmpty } from "../state/draft.js";
import { fittingFragment } from "../state/link.js";

/** @import { Page } from "../page.js" */
/** @import { Result } from "../types.js" */

/** @param {Page} page */
export function mountSummary({ store, calculator, python, watch }) {
  const body = el("div");
  const status = el("p", { class: "hint", role: "status" });
  const link = el("a", { target: "_blank", rel: "noopener", hidden: true }, "Open the full checker");
  const unfold = () => {
    const isOpen = !document.documentElement.classList.toggle("summary");
    setText(toggle, isOpen ? "Hide the details" : "Show the details");
    setAttribute(toggle, "aria-expanded", String(isOpen));
  };
  const toggle = button("Show the details", unfold, { class: "small", "aria-expanded": "false" });
  const card = el("section", { id: "summary", class: "card", "aria-label": "Summary" }, status, body);
  card.append(el("div", { class: "cluster" }, toggle, link));
  document.querySelector("main")?.prepend(card);
  document.documentElement.classList.add("summary");
  /** @type {Result | null} */
  let shown = null;

  /** @param {Result} result */
  const draw = async (result) => {
    const { device } = store;
    try {
      const html = await python.call("summary", { device });
      const made = await fittingFragment(device).catch(() => null);
      if (shown !== result) return;
      // Python has escaped the names in it.
      body.innerHTML = html;
      setText(status, "");
      link.hidden = !made;
      if (made) link.href = location.pathname + made.fragment;
    } catch (error) {
      if (shown === result) setText(status, `The summary could not be written. ${messageOf(error)}`);
    }
  };
  const whyNone = () => {
    const { answer, status: start } = calculator;
    if (start.state !== "ready") return start.state === "failed" ? start.message : `${start.message}…`;
    if (!answer || answer.result) return "Calculating…";
    if (isEmpty(store.draft)) return "There is no device to show.";
    const [{ place = "", cause = "" } = {}, ...more] = answer.problems;
    return (
      answer.failure ?? `No verdict. ${place}: ${cause}${more.length > 0 ? `; and ${more.length} more` : ""}.`
    );
  };
  watch(() => {
    const { result } = calculator;
    if (result && result === shown) return;
    shown = result;
    fill(body);
    link.hidden = true;
    setText(status, whyNone());
    if (result) draw(result);
  });
}
