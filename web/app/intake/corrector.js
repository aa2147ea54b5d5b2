// The panel in which one figure, or what its column means, is corrected.

import { button, el, setText, uniqueId } from "../dom.js";
import { capitalized } from "../words.js";
import { toggled } from "./choices.js";
import { redrawKeepingPlace } from "./redrawing.js";
import { meaningControls } from "./tables.js";

/** @import { AnySession } from "./session.js" */
/** @import { Cell, Review } from "./types.js" */

/**
 * @typedef {object} Subject
 * @property {Cell} cell
 * @property {string} title
 * @property {() => string} [says] what is known of it now
 * @property {() => void} giveFocusBack
 */

/** @param {AnySession} session */
export function correctorArea(session) {
  /** @type {Subject | null} */
  let subject = null;
  const id = uniqueId();
  const title = el("h3", { id: `${id}-title` });
  const says = el("p", { id: `${id}-says`, role: "status" });
  const input = el("input", {
    id,
    autocomplete: "off",
    spellcheck: "false",
    "aria-describedby": `${id}-says`,
    onkeydown: (event) => event.key === "Enter" && apply(),
  });
  const others = el("div", { class: "cluster" });
  const element = el(
    "section",
    { class: "stack intake-corrector", hidden: true, "aria-labelledby": title.id, onkeydown: closeOnEscape },
    el(
      "div",
      { class: "intake-line" },
      title,
      button("×", close, { class: "quiet close", "aria-label": "Close the correction" }),
    ),
    says,
    el("div", { class: "intake-line" }, el("label", { for: id }, "Read as"), input, button("Correct", apply)),
    others,
  );

  /** @param {KeyboardEvent} event */
  function closeOnEscape(event) {
    if (event.key !== "Escape") return;
    event.preventDefault();
    close();
  }

  function close() {
    const left = subject;
    subject = null;
    update();
    left?.giveFocusBack();
  }

  /** @param {Cell} cell */
  const chosenFor = ({ where: [key, column] }) => session.choices.cells[key]?.[column];
  /** What stood in the field when it was last filled: anything else there is being typed. */
  let filled = "";
  /** The document's own text, for after an undo, if it has been seen. */
  let printed = "";

  function apply() {
    if (!subject || input.value === filled) return;
    const [key, column] = subject.cell.where;
    session.correct({ cells: { [key]: { [column]: input.value } } });
  }

  /**
   * @param {Review} review
   * @param {Cell} cell
   */
  function othersView(review, cell) {
    const [key, column] = cell.where;
    const table = review.tables.find(({ number }) => number === cell.heading?.[0]);
    const own = table?.columns.find(({ number }) => number === cell.heading?.[1]);
    const isRow = !table?.is_prose && table?.rows.some((row) => row.key === key);
    const isLeftOut = session.choices.skip_lines.includes(key);
    const leaveOut = () =>
      session.edit((choices) => {
        choices.skip_lines = toggled(choices.skip_lines, key, !isLeftOut);
      });
    const undo = () => {
      input.focus();
      session.undo(["cells", key, `${column}`]);
    };
    return [
      own && el("span", { class: "hint" }, table?.is_prose ? "It means" : "Its column means"),
      ...(table && own ? meaningControls(session, review, table, own) : []),
      (isRow || isLeftOut) &&
        button(isLeftOut ? "Put this row back" : "Leave this row out", leaveOut, {
          class: "link",
          "data-key": "row",
        }),
      chosenFor(cell) !== undefined && button("Undo my correction", undo, { class: "link" }),
    ];
  }

  function update() {
    /** @type {Review | null} */
    const review = session.answer;
    if (!review) subject = null;
    element.hidden = !subject;
    if (!subject || !review) return;
    const { cell } = subject;
    const text = chosenFor(cell) ?? printed;
    if (text !== filled) input.value = filled = text;
    if (session.busy) return;
    setText(says, subject.says?.() ?? "");
    redrawKeepingPlace(others, [session.replies, cell.where], () => othersView(review, cell));
  }

  return {
    element,
    update,
    /**
     * @param {Subject} next
     * @param {boolean} [takesFocus]
     */
    open(next, takesFocus = true) {
      const { where, end, place, text } = next.cell;
      const path = JSON.stringify(["cells", where[0], `${where[1]}`]);
      /** @type {Review["corrections"]} */
      const made = session.answer?.corrections ?? [];
      subject = next;
      printed = made.find((one) => JSON.stringify(one.path) === path)?.printed ?? text;
      input.value = filled = chosenFor(next.cell) ?? text;
      setText(title, capitalized([next.title, place].filter(Boolean).join(", ")));
      update();
      if (!takesFocus) return;
      input.focus({ preventScroll: true });
      input.setSelectionRange(end ? where[2] : 0, end || filled.length);
    },
  };
}
