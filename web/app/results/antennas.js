// Which antenna may be used: the greatest gain of each, and what sets it.

import { el, redraw } from "../dom.js";
import { capitalized, printed } from "../words.js";
import { placeOf } from "./marks.js";

/** @import { Answers, Antenna } from "../types.js" */

const MOST_ANTENNAS_LISTED = 6;

/**
 * The named antennas, and one for each source that names none.
 * @param {Answers} answers
 * @returns {Map<string, Antenna>}
 */
function antennasOf({ antennas, sources }) {
  const shared = new Set(antennas.flatMap((one) => one.sources));
  const own = sources
    .filter(({ name }) => !shared.has(name))
    .map(({ name, allowed_gain_dbi, gain_reason, note }) => ({
      name,
      allowed_gain_dbi,
      gain_reason: gain_reason ?? note ?? "",
      limiting_source: null,
      sources: [name],
    }));
  const keyed = (/** @type {Antenna[]} */ list, /** @type {string} */ kind) =>
    list.map((one) => /** @type {const} */ ([`${kind} ${one.name}`, one]));
  return new Map([...keyed(antennas, "antenna"), ...keyed(own, "source")]);
}

const gainOf = (/** @type {Antenna | undefined} */ antenna) => antenna?.allowed_gain_dbi ?? Infinity;
const dBi = (/** @type {number} */ gain) => `${printed(gain, { minimumFractionDigits: 2 })} dBi`;

export class Antennas {
  #body = el("div", { class: "stack" });
  #wasAsked = false;
  element = el("details", { class: "antennas" }, el("summary", {}, "Which antenna may I use?"), this.#body);

  /**
   * @param {Answers} answers
   * @param {Answers[]} all of every chosen rule set
   * @param {boolean} isAsked whether the gain is what stands open, so that it unfolds by itself
   */
  show(answers, all, isAsked) {
    if (isAsked && !this.#wasAsked) this.element.open = true;
    this.#wasAsked = isAsked;
    const everywhere = all.map((one) => ({ place: placeOf(one.rules), antennas: antennasOf(one) }));
    const lines = [...antennasOf(answers)]
      .sort(([, one], [, other]) => Math.sign(gainOf(one) - gainOf(other)) || 0)
      .map(([key, antenna]) => {
        const [least] = everywhere
          .map(({ place, antennas }) => ({ place, gain: gainOf(antennas.get(key)) }))
          .sort((one, other) => Math.sign(one.gain - other.gain) || 0);
        const lower = least.gain < gainOf(antenna) ? `${least.place} allows only ${dBi(least.gain)}.` : "";
        return { ...antenna, lower };
      });
    const unlisted = lines.splice(MOST_ANTENNAS_LISTED).length;
    const more = `${unlisted} more are under Headroom. Open the rows that share an antenna and name it, to get one figure.`;
    redraw(this.#body, [lines, unlisted, answers.gain_note], () => [
      el("ul", {}, lines.map(line)),
      el("p", { class: "hint" }, unlisted > 0 && `${more} `, answers.gain_note),
    ]);
  }
}

/** @param {Antenna & {lower: string}} antenna */
function line({ name, allowed_gain_dbi, gain_reason, limiting_source, sources, lower }) {
  const band = sources.length > 1 && limiting_source ? `, for ${limiting_source}` : "";
  const said =
    allowed_gain_dbi === null
      ? [`${name}: `, gain_reason.replace(/\.?$/, ". ")]
      : [
          `${name}: `,
          el("b", {}, `up to ${dBi(allowed_gain_dbi)}`),
          `. ${capitalized(`set by ${gain_reason}`)}${band}. `,
        ];
  return el("li", {}, said, el("span", { class: "tags" }, lower));
}
