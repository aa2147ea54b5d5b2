// Short messages at the edge of the page.

import { button, byId, el } from "../dom.js";

/** @import { NoticeOptions } from "../app.js" */

const PASSING_MS = 10_000;

/** @type {Map<string, () => void>} */
const showing = new Map();

/**
 * A passing message or an error takes the place of the one before it.
 * @param {string} message
 * @param {NoticeOptions} [options]
 * @returns {() => void} dismisses it
 */
export function notify(message, { error = false, lasting = false, action } = {}) {
  const slot = lasting ? message : "latest";
  showing.get(slot)?.();
  const dismiss = () => notice.remove();
  const act = () => {
    dismiss();
    action?.run();
  };
  /** @type {HTMLElement} */
  const notice = el(
    "div",
    { class: error ? "notice failed" : "notice", role: error && "alert" },
    el("p", {}, message),
    action && button(action.label, act, { class: "small" }),
    button("×", dismiss, { class: "quiet close", "aria-label": "Dismiss" }),
  );
  showing.set(slot, dismiss);
  byId("notifications").append(notice);
  const expire = () => (notice.matches(":hover, :focus-within") ? setTimeout(expire, PASSING_MS) : dismiss());
  if (!error && !lasting) setTimeout(expire, PASSING_MS);
  return dismiss;
}
