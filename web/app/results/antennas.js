// Which antenna may be used: the greatest gain of each, and what sets it.

import { button, el, redraw } from "../dom.js";
import { listed } from "../state/draft.js";
import { setSourceKey } from "../state/edits.js";
import { nameKey } from "../state/sets.js";
import { printed } from "../words.js";
import { applyEdit } from "./fixes.js";
import { placeOf } from "./marks.js";

/** @import { Page } from "../page.js" */
/** @import { Answers, Antenna } from "../types.js" */

/** @typedef {Antenna & {least: {place: string, gain: number}}} Offer with the market that allows least */

const MOST_ANTENNAS_LISTED = 6;

/** @param {Antenna} antenna */
function gainOf({ allowed_gain_dbi, gain_limited_by }) {
  return allowed_gain_dbi ?? (gain_limited_by ? -Infinity : Infinity);
}

/**
 * Infinities have no difference.
 * @param {number} one
 * @param {number} other
 */
const rising = (one, other) => Number(one > other) - Number(one < other);
const dBi = (/** @type {number} */ gain) => `${printed(gain, { minimumFractionDigits: 2 })} dBi`;

export class Antennas {
  #page;
  #body = el("div", { class: "stack" });
  #wasAsked = false;
  /** @type {Answers | undefined} */
  #shown;
  element = el("details", { class: "antennas" }, el("summary", {}, "Which antenna may I use?"), this.#body);

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
  }

  /**
   * @param {Answers} answers
   * @param {Answers[]} all of every chosen rule set
   * @param {boolean} isAsked whether the gain is what stands open, so that it unfolds by itself
   */
  show(answers, all, isAsked) {
    if (isAsked && !this.#wasAsked) this.element.open = true;
    this.#wasAsked = isAsked;
    if (answers === this.#shown) return;
    this.#shown = answers;
    const sorted = answers.gain_offers.toSorted((one, other) => rising(gainOf(one), gainOf(other)));
    const offers = sorted.slice(0, MOST_ANTENNAS_LISTED).map((antenna) => {
      const figures = all.flatMap(({ rules, gain_offers }) =>
        gain_offers
          .filter(({ name, sources }) => name === antenna.name || sources.includes(antenna.sources[0]))
          .map((one) => ({ place: placeOf(rules), gain: gainOf(one) })),
      );
      return { ...antenna, least: figures.toSorted((one, other) => rising(one.gain, other.gain))[0] };
    });
    const unlisted = sorted.length - offers.length;
    const notes = [
      sorted.length > 1 &&
        "Each figure holds with the other antennas as they are now, so change one at a time.",
      unlisted > 0 &&
        `${unlisted} more allow at least as much. Name an antenna in the rows that share it, to get one figure.`,
      answers.gain_note,
    ];
    redraw(this.#body, [offers, notes, offers.map(({ least }) => String(least.gain))], () => [
      el("ul", { class: "fixes" }, ...offers.map((offer) => this.#line(offer))),
      el("p", { class: "hint" }, notes.filter(Boolean).join(" ")),
    ]);
  }

  /** @param {Offer} offer */
  #line(offer) {
    const { name, allowed_gain_dbi, gain_reason, limiting_source, sources, least } = offer;
    const band = sources.length > 1 && limiting_source ? `, for ${limiting_source}` : "";
    const said =
      allowed_gain_dbi === null
        ? [`${gain_reason}. `]
        : [el("b", {}, `up to ${dBi(allowed_gain_dbi)}`), `. Set by ${gain_reason}${band}. `];
    const hasFigure = Number.isFinite(least.gain);
    const lower =
      least.gain < gainOf(offer) &&
      `${least.place} allows ${hasFigure ? `only ${dBi(least.gain)}` : "none"}.`;
    const label = { class: "small editing", "aria-label": `Use ${dBi(least.gain)} for ${name}` };
    return el(
      "li",
      {},
      el("span", {}, `${name}: `, said, el("span", { class: "tags" }, lower)),
      hasFigure && button("Use", () => this.#use(offer), label),
    );
  }

  /** @param {Offer} offer */
  #use({ name, sources, least }) {
    const { store, calculator } = this.#page;
    // A veiled button still takes a key.
    if (!this.#shown || !calculator.answer?.solve?.answers.includes(this.#shown)) return;
    const gain = `${least.gain} dBi`;
    const everywhere = calculator.answer.solve.answers.flatMap(({ antennas }) =>
      antennas.filter((one) => one.name === name),
    );
    const names = new Set([sources, ...everywhere.map((one) => one.sources)].flat().map(nameKey));
    const next = store.draft.rows
      .filter(({ source }) => names.has(nameKey(source.name)))
      .reduce((draft, { id, source }) => {
        const several = listed(source.gain).length > 1;
        return setSourceKey(draft, id, "gain", several ? source.gain.map(() => gain) : gain);
      }, store.draft);
    applyEdit(this.#page, next, `${name}: ${gain}. Enter the chosen antenna’s own gain when you have it.`);
  }
}
