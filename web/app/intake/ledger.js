// The ledger: what each source was taken as, where its figures stand, and what was set aside.

import { button, el } from "../dom.js";
import { registry } from "../registry.js";
import { capitalized, counted, sentence } from "../words.js";
import { redrawKeepingPlace } from "./redrawing.js";

/** @import { Child } from "../dom.js" */
/** @import { AnySession } from "./session.js" */
/** @import { Account, Cell, Item, Review } from "./types.js" */

/** Past these, the rest wait for a click, so that the dialog's other parts stay within reach. */
const MOST_SOURCES_AT_FIRST = 12;
const OUTCOMES = { used: "Used", open: "Open", restated: "Repeats", aside: "Set aside" };

/** @typedef {(cell: Cell, label: string, from: HTMLElement) => void} Correct */

/**
 * @param {Item[]} items
 * @param {Correct} correct
 */
function itemsView(items, correct) {
  /** @param {Item} item */
  const correctButton = ({ cell, label, figure, place }) => {
    if (!cell) return null;
    const attributes = {
      class: "link",
      "aria-label": `Correct ${label} ${figure}, ${place}`,
      "data-key": `correct ${cell.where}`,
    };
    /** @type {HTMLElement} */
    const made = button("Correct", () => correct(cell, label, made), attributes);
    return made;
  };
  /** @param {Item} item */
  const itemView = (item, { place, label, figure, outcome, why } = item) =>
    el(
      "li",
      {},
      el("span", { class: `intake-tag ${outcome}` }, OUTCOMES[outcome]),
      el("span", {}, label, label && figure && ": ", el("strong", {}, figure)),
      el("span", { class: "hint" }, `${capitalized(place)}. ${sentence(why)} `, correctButton(item)),
    );
  const inOrder = Object.keys(OUTCOMES).flatMap((kind) => items.filter(({ outcome }) => outcome === kind));
  return el(
    "ul",
    { class: "intake-items" },
    inOrder.map((item) => itemView(item)),
  );
}

/** @param {Review} review */
function summaryOf({ name, identification, corrections, ledger: { sources } }) {
  const results =
    corrections.length > 0 ? "With your corrections, the results" : "The document’s own results";
  const known = [{ key: "model", label: "model" }, ...registry().certificates].map(
    ({ key, label }) =>
      identification[key] && identification[key] !== name && `${label} ${identification[key]}`,
  );
  const product = [name, ...known].filter(Boolean).join(", ");
  const confirmed = sources.filter((source) => source.confirmed).length;
  const those = confirmed < sources.length ? confirmed : sources.length > 1 ? "all of them" : "it";
  return [
    product && `Product: ${product}.`,
    confirmed > 0 && `${results} confirm how ${those} ${confirmed > 1 ? "were" : "was"} read.`,
    confirmed === 0 && "No result in the document confirms the reading, so check it.",
    "Open a source to see where each figure came from.",
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {AnySession} session
 * @param {Correct} correct
 */
export function ledgerArea(session, correct) {
  const element = el("section", {
    id: "ledger",
    class: "stack intake-part intake-ledger",
    "aria-label": "What was read",
  });
  /** @type {Set<string>} */
  const unfolded = new Set();
  let showsAll = false;

  /**
   * Its content is drawn when it is first opened: a long table has tens of thousands of figures.
   * @param {string} key
   * @param {Child[]} summary
   * @param {Item[]} items
   */
  function fold(key, summary, items) {
    const open = unfolded.has(key);
    const details = el(
      "details",
      { open },
      el("summary", { "data-key": key }, summary),
      open && itemsView(items, correct),
    );
    details.addEventListener("toggle", () => {
      if (details.open) unfolded.add(key);
      else unfolded.delete(key);
      if (details.open && details.children.length === 1) details.append(itemsView(items, correct));
    });
    return details;
  }

  /** @param {Account} account */
  function accountView({ name, key, place, taken, confirmed, items }) {
    const summary = [
      el("strong", {}, name || capitalized(place)),
      " ",
      el("span", {}, taken),
      " ",
      confirmed && el("span", { class: "intake-tag used" }, "Confirmed"),
    ];
    return fold(`source ${key} ${name}`, summary, items);
  }

  /** @param {Review} review */
  function draw(review) {
    const { sources, elsewhere } = review.ledger;
    const shown = showsAll ? sources : sources.slice(0, MOST_SOURCES_AT_FIRST);
    const showAll = () => {
      showsAll = true;
      update();
      element.querySelectorAll("summary")[shown.length]?.focus();
    };
    return [
      sources.length > 0 && el("h3", {}, `What was read: ${counted(sources.length, "source")}`),
      sources.length > 0 && el("p", { class: "hint" }, summaryOf(review)),
      sources.length > 0 && el("div", { class: "intake-sources" }, shown.map(accountView)),
      shown.length < sources.length &&
        button(`Show all ${counted(sources.length, "source")}`, showAll, { class: "link" }),
      elsewhere.length > 0 &&
        fold("elsewhere", [`What else was found, and why it is not used (${elsewhere.length})`], elsewhere),
    ];
  }

  function update() {
    if (!session.answer) {
      unfolded.clear();
      showsAll = false;
    }
    redrawKeepingPlace(element, [session.replies, showsAll], () => session.answer && draw(session.answer));
  }

  return { element, update };
}
