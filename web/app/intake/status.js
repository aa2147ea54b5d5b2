// What stands between a document and its review: the reading's progress, a password, or a refusal.

import { button, el, redraw, setAttribute, setText, uniqueId } from "../dom.js";
import { sentence } from "../words.js";

/** @import { AnySession } from "./session.js" */

/** @param {AnySession} session */
function progressPart(session) {
  const text = el("span");
  const bar = el("progress", { "aria-label": "Reading" });
  const cancel = button("Cancel reading", () => {
    session.close();
    // The button has gone, and the focus with it.
    element.closest("dialog")?.querySelector("textarea")?.focus();
  });
  /** @type {HTMLElement} */
  const element = el("div", { class: "intake-progress" }, text, bar, cancel);
  return {
    element,
    update() {
      const { done = 0, total = 0 } = session.progress ?? {};
      element.hidden = !session.busy || !!session.answer || (!!session.passwordState && !total);
      bar.hidden = cancel.hidden = !session.input?.file;
      setAttribute(bar, "max", total || null);
      setAttribute(bar, "value", done < total && done);
      if (done < total) setText(text, `Reading page ${done + 1} of ${total}…`);
      else setText(text, total ? "Finding the figures…" : "Reading…");
    },
  };
}

/** @param {AnySession} session */
function passwordPart(session) {
  const id = uniqueId();
  const unlock = () => {
    if (!input.value || session.busy) return;
    session.unlock(input.value);
    input.value = "";
  };
  /** @type {HTMLInputElement} */
  const input = el("input", {
    id,
    type: "password",
    autocomplete: "off",
    "aria-describedby": `${id}-error ${id}-hint`,
    onkeydown: (event) => event.key === "Enter" && unlock(),
  });
  const error = el("p", { id: `${id}-error`, class: "error", role: "alert" });
  const element = el("div", { class: "intake-part" });
  const prompt = el(
    "div",
    { class: "callout caution stack intake-question" },
    el("h3", {}, "This PDF is locked"),
    el(
      "div",
      { class: "field" },
      el("label", { for: id }, "Password"),
      el("div", { class: "cluster" }, input, button("Unlock", unlock, { class: "primary" })),
      error,
      el("p", { id: `${id}-hint`, class: "hint" }, "It is used only to open this file, and is not saved."),
    ),
  );
  return {
    element,
    update() {
      const wrong = session.passwordState === "wrong" && !session.busy;
      const asked = !!session.passwordState && !(session.busy && session.progress);
      // Not merely hidden, or a password manager would take every dialog for a login.
      redraw(element, asked, () => asked && prompt);
      setText(error, wrong ? "That password does not open it. Try again." : "");
      setAttribute(input, "aria-invalid", wrong && "true");
      if (!asked) input.value = "";
      else if (!session.busy) input.focus();
    },
  };
}

/** @param {AnySession} session */
export function statusArea(session) {
  const parts = [progressPart(session), passwordPart(session)];
  const refusal = el("div", { role: "alert", class: "intake-status" });
  const draw = () =>
    !!session.error &&
    el(
      "div",
      { class: "callout danger" },
      el("h3", {}, `Nothing was taken from ${session.input?.label}`),
      el("p", {}, sentence(session.error)),
    );
  return {
    element: el("div", { class: "intake-parts" }, ...parts.map(({ element }) => element), refusal),
    update() {
      for (const part of parts) part.update();
      redraw(refusal, session.error, draw);
    },
  };
}
