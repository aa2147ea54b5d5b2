// The open questions, one at a time, and the answers given so far.

import { button, el, labelled, redraw, setAttribute, setText, uniqueId } from "../dom.js";
import { capitalized, sentence } from "../words.js";
import { applyPatch, patchAt } from "./choices.js";

/** @import { AnySession, Given } from "./session.js" */
/** @import { Field, Patch, Question } from "./types.js" */

/** @typedef {(label: string, patch: Patch) => void} Give */

/**
 * @param {Field[]} fields
 * @param {Give} give
 * @param {string} errorId
 */
function typedView(fields, give, errorId) {
  const submit = () => {
    const typed = inputs.filter(({ field, input }) => input.value.trim() !== field.value);
    if (typed.length === 0) return inputs[0]?.input.focus();
    const patches = typed.map(({ field, input }) => patchAt(field.goes_to, input.value.trim()));
    give(
      typed.map(({ input }) => input.value.trim() || "(empty)").join(", "),
      patches.reduce(applyPatch, {}),
    );
  };
  /** @type {{field: Field, input: HTMLInputElement}[]} */
  const inputs = fields.map((field) => ({
    field,
    input: el("input", {
      id: uniqueId(),
      value: field.value,
      placeholder: field.example && `such as ${field.example}`,
      autocomplete: "off",
      "aria-describedby": errorId,
      onkeydown: (event) => {
        if (event.key !== "Enter") return;
        // Else the same press could reach the button that gets the focus next.
        event.preventDefault();
        submit();
      },
    }),
  }));
  return el(
    "div",
    { class: "cluster intake-typed" },
    inputs.map(({ field, input }) => labelled(field.label, input)),
    button(fields.length > 1 ? "Use these" : "Use this", submit),
  );
}

/**
 * @param {Given[]} answers
 * @param {(given: Given) => void} takeBack
 */
function givenView(answers, takeBack) {
  const items = answers.map((given) =>
    el(
      "li",
      {},
      el("span", { class: "hint" }, `${given.about}: `),
      el("strong", {}, given.label),
      " ",
      button("Undo", () => takeBack(given), { class: "link", "aria-label": `Undo ${given.label}` }),
    ),
  );
  return items.length > 0 && [el("h3", {}, "Your answers"), el("ul", {}, items)];
}

/**
 * @param {AnySession} session
 * @param {string} purpose completes "One question …"
 * @param {(number: number) => void} showTable
 * @param {() => void} onSettled takes the focus after the last answer
 */
export function questionArea(session, purpose, showTable, onSettled) {
  const card = el("div", { class: "intake-part", id: "question" });
  const given = el("div", { class: "intake-part intake-given" });
  const objection = el("p", { id: uniqueId(), class: "error", role: "alert" });
  /** Which of the open questions is shown. */
  let at = 0;
  /** Whether the user is working through the questions, so that the focus should follow them. */
  let following = false;

  /** @param {() => void} action */
  const follow = (action) => {
    following = true;
    action();
  };

  /**
   * @param {Question} question
   * @param {number} count
   */
  function questionView({ place, cause, help, quote, answers, fields, table }, count) {
    /** @type {Give} */
    const give = (label, patch) => {
      const about = [fields.length === 1 && fields[0]?.example && fields[0].label, place].filter(Boolean);
      follow(() => session.give({ about: capitalized(about.join(", ")), label, patch }));
    };
    const next = () =>
      follow(() => {
        at = (at + 1) % count;
        update();
      });
    const heading = count > 1 ? `Question ${at + 1} of ${count}` : "One question";
    return el(
      "section",
      { class: "callout caution stack intake-question", "aria-label": "Open question" },
      el("h3", { tabindex: -1 }, `${heading} ${purpose}`),
      el("p", { class: "intake-cause" }, sentence(cause)),
      help && el("p", {}, help),
      el(
        "figure",
        {},
        quote && el("blockquote", {}, quote),
        el("figcaption", { class: "hint" }, capitalized(place)),
      ),
      answers.length > 0 &&
        el(
          "div",
          { class: "cluster intake-answers" },
          // The second click of a double click would answer the next question unread.
          answers.map(({ label, choices }) =>
            button(label, (event) => event.detail < 2 && give(label, choices)),
          ),
        ),
      fields.length > 0 && typedView(fields, give, objection.id),
      objection,
      (count > 1 || table !== null) &&
        el(
          "div",
          { class: "cluster intake-ways" },
          table !== null && button("Show it in its table", () => showTable(table), { class: "link" }),
          count > 1 && button("Answer this later", next, { class: "link" }),
        ),
    );
  }

  function update() {
    if (session.busy && session.answer) return;
    /** @type {Question[]} */
    const questions = session.answer?.problems ?? [];
    if (at >= questions.length) at = 0;
    const question = questions[at];
    redraw(card, [question, at, questions.length], () => {
      if (question?.path.length) return questionView(question, questions.length);
      return question && el("p", { class: "callout caution", role: "status" }, sentence(question.cause));
    });
    redraw(given, [session.given, session.replies], () =>
      givenView(session.given, (one) =>
        follow(() => {
          at = 0;
          session.takeBack(one);
        }),
      ),
    );
    setText(objection, session.objection && sentence(session.objection));
    for (const input of card.querySelectorAll("input")) {
      setAttribute(input, "aria-invalid", !!session.objection && "true");
    }
    if (!following || session.busy) return;
    following = false;
    const target = card.querySelector(session.objection ? "input" : "h3");
    if (target instanceof HTMLElement) target.focus();
    else if (!question) onSettled();
  }

  return { element: el("div", { class: "intake-parts" }, card, given), update };
}
