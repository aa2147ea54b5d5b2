// The verdict panel: a card for each market, or else why there is no verdict.

import { button, byId, el, redraw, setAttribute, setText } from "../dom.js";
import { counted } from "../words.js";
import { bringIntoView, keepBesideTheForm } from "./beside.js";
import { VerdictCard } from "./card.js";
import { mountDecidingSets } from "./deciding-sets.js";
import { mountGlance } from "./glance.js";
import { taskList, tasksFor } from "./todo.js";

/** @import { Focus } from "../grid/commands.js" */
/** @import { Page } from "../page.js" */
/** @import { Problem, Result } from "../types.js" */

/** An answer mostly comes sooner than the eye would miss it. When it is late, the old one is veiled… */
const VEIL_AFTER_MS = 80;
/** …and then the verdict is taken down. */
const TAKE_DOWN_AFTER_MS = 400;

/**
 * @param {Page} page
 * @param {Focus} focus
 */
export function mountVerdict(page, focus) {
  const { calculator, catalog, store } = page;
  const panel = byId("verdict");
  /** The user's choice of market, which holds while the same job is open. */
  let wanted = { id: "", rules: "" };
  const showGlance = mountGlance((rules) => {
    wanted = { id: store.draft.id, rules: rules ?? "" };
    render();
    bringIntoView(panel.querySelector(rules ? `[data-rules="${rules}"]` : ".pending"));
  });
  mountDecidingSets(page);
  keepBesideTheForm();
  const heading = el("h3");
  const progress = el("progress", { max: 1, "aria-label": "Starting the calculator" });
  const detail = el("div", { class: "stack" });
  const pending = el("div", { class: "card pending" }, heading, progress, detail);
  const cardList = el("div", { class: "verdict-cards live" });
  panel.append(pending, cardList);
  /** @type {VerdictCard[]} */
  const cards = [];
  let veilTimer = 0;
  let takeDownTimer = 0;
  const veil = (/** @type {boolean} */ stale) => setAttribute(document.body, "data-stale", stale);

  /**
   * The market that was asked for, or else the one with most to say.
   * @param {Result} result
   */
  const chosenIn = ({ assessments, verdict }) => {
    const asked = assessments.find(({ rules }) => rules === wanted.rules && store.draft.id === wanted.id);
    const telling = catalog.verdicts[verdict].passes
      ? assessments.filter((one) => one.gathered_warnings.some(({ minor }) => !minor))
      : assessments.filter((one) => one.verdict === verdict);
    return (asked ?? telling[0] ?? assessments[0]).rules;
  };

  /** @param {Result | null} result */
  const showCards = (result) => {
    const chosen = result && chosenIn(result);
    const assessments = result?.assessments ?? [];
    for (const card of cards.splice(assessments.length)) card.element.remove();
    assessments.forEach((assessment, index) => {
      if (!cards[index]) {
        cards[index] = new VerdictCard(page, focus);
        cardList.append(cards[index].element);
      }
      cards[index].show(assessment);
      setAttribute(cards[index].element, "data-chosen", assessment.rules === chosen);
    });
    pending.hidden = !!result;
    progress.hidden = true;
  };

  /**
   * @param {string} title
   * @param {unknown} data what `draw` reads
   * @param {Parameters<typeof redraw>[2]} draw
   */
  const showPending = (title, data, draw, short = title) => {
    showCards(null);
    setText(heading, title);
    redraw(detail, data, draw);
    showGlance(null, short);
  };

  /**
   * @param {string} title
   * @param {string} message
   */
  const showFailure = (title, message) =>
    showPending(title, { message }, () => [
      el("p", { class: "callout danger", role: "alert" }, message),
      el(
        "p",
        {},
        button("Try again", () => calculator.retry(), { class: "primary" }),
      ),
    ]);

  /** @param {Problem[]} problems */
  const showTasks = (problems) => {
    const tasks = tasksFor(page, problems);
    const wrong = tasks.filter(({ missing }) => !missing).length;
    const lead = wrong > 0 ? `${counted(wrong, "thing")} to correct` : "still needed";
    const short = `No verdict yet. ${wrong > 0 ? lead : `Still needed: ${tasks[0]?.place}`}.`;
    showPending(`No verdict yet: ${lead}`, tasks, () => taskList(page, focus, tasks), short);
  };

  const showStart = () => {
    const { opening, status } = calculator;
    const text = opening ? `${opening} opens as soon as it is ready.` : "You can fill in the form meanwhile.";
    showPending(`${status.message}…`, text, () => el("p", { class: "hint" }, text));
    progress.hidden = false;
    progress.value = status.progress;
  };

  const render = () => {
    const { answer, result, status } = calculator;
    setAttribute(panel, "data-verdict", result?.verdict);
    setAttribute(panel, "aria-busy", !answer && status.state !== "failed" && "true");
    if (answer) {
      clearTimeout(veilTimer);
      veilTimer = 0;
      veil(false);
    } else veilTimer ||= setTimeout(veil, VEIL_AFTER_MS, true);
    if (answer || status.state !== "ready") {
      clearTimeout(takeDownTimer);
      takeDownTimer = 0;
    }
    if (result) {
      showCards(result);
      showGlance(result, "", chosenIn(result));
    } else if (status.state === "failed") showFailure("The calculator did not start", status.message);
    else if (answer?.failure) showFailure("The calculation failed", answer.failure);
    else if (answer) showTasks(answer.problems);
    else if (status.state === "starting") showStart();
    else
      takeDownTimer ||= setTimeout(() => showPending("Calculating…", null, () => null), TAKE_DOWN_AFTER_MS);
  };
  page.watch(render);
}
