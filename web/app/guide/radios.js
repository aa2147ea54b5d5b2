// The guide's question of which radios the product has.

import { button, el, setText, uniqueId } from "../dom.js";
import { choosePresets, sourceOf } from "../form/presets.js";
import { registry } from "../registry.js";
import { rulesOf, sourceRows } from "../state/draft.js";
import { addSources, deleteRow, setAt, setPowerKey, setSourceKey } from "../state/edits.js";
import { existsIn, marketsOf, withUsualMarkets } from "../state/markets.js";
import { nameKey } from "../state/sets.js";
import { listOf } from "../words.js";
import { choiceList, guideChoice } from "./choice.js";
import { antennaName } from "./names.js";

/** @import { Page } from "../page.js" */
/** @import { Draft, Row } from "../state/draft.js" */
/** @import { Source } from "../types.js" */
/** @import { Step } from "./guide.js" */

/** @type {Record<string, RegExp>} the names of each one's presets */
const COMMON = {
  "Bluetooth Low Energy": /^BLE$/,
  "Bluetooth Classic": /BR\/EDR/,
  "Wi-Fi 2.4 GHz": /^Wi-Fi 2\.4 GHz$/,
  "Wi-Fi 5 GHz": /U-NII-[123]/,
  Zigbee: /^Zigbee$/,
  Thread: /^Thread$/,
  LoRa: /^LoRa /,
};
const NFC = /^NFC$/;
const PASSIVE_NOTE = "The NFC tag is passive, and does not transmit.";
const MOST_SOURCES_NAMED = 12;

/**
 * @param {Draft} draft
 * @param {Source[]} sources
 */
function withSources(draft, sources) {
  // Most radios have one antenna for all their bands. The next step shows that, and it can only lower the gain offered.
  const all = [...draft.rows.map(({ source }) => source), ...sources];
  const shares = (/** @type {Source} */ one) =>
    all.some((other) => other !== one && other.radio === one.radio);
  const isJoined = (/** @type {Row} */ { source }) =>
    !source.antenna && sources.some(({ radio }) => radio === source.radio);
  const joined = draft.rows
    .filter(isJoined)
    .reduce((named, { id, source }) => setSourceKey(named, id, "antenna", antennaName(source)), draft);
  const next = addSources(
    joined,
    sources.map((one) => (shares(one) ? { ...one, antenna: antennaName(one) } : one)),
  );
  return withUsualMarkets(next, next.rows);
}

/**
 * @param {Draft} draft
 * @param {RegExp} names
 * @returns {Draft}
 */
function without(draft, names) {
  const index = draft.rows.findIndex(({ source }) => names.test(nameKey(source.name)));
  return index < 0 ? draft : without(deleteRow(draft, index), names);
}

/**
 * @param {Draft} draft
 * @param {RegExp} names
 */
function has(draft, names) {
  return draft.rows.some(({ source }) => names.test(nameKey(source.name)));
}

/**
 * Adds those of a radio's bands that the chosen markets use, and that are not there yet.
 * @param {Draft} draft
 * @param {RegExp} names
 */
function withBands(draft, names) {
  const markets = marketsOf(rulesOf(draft));
  const bands = registry()
    .presets.filter(({ name }) => names.test(name) && !draft.rows.some(({ source }) => source.name === name))
    .filter(({ rules }) => rules.length === 0 || markets.some((one) => existsIn({ rules }, one)));
  return bands.length > 0 ? withSources(draft, bands.map(sourceOf)) : draft;
}

/**
 * A market that is ticked after the radios gets their bands too.
 * @param {Draft} draft
 */
export function withEveryMarketsBands(draft) {
  return Object.values(COMMON).reduce(
    (next, names) => (has(next, names) ? withBands(next, names) : next),
    draft,
  );
}

/**
 * @param {Page} page
 * @returns {Step}
 */
export function radiosStep({ store, catalog }) {
  const common = Object.entries(COMMON).map(([label, names]) => ({
    names,
    ...guideChoice({ type: "checkbox", label }, (checked) =>
      store.set(checked ? withBands(store.draft, names) : without(store.draft, names)),
    ),
  }));

  const notes = () => String(store.draft.fields.identification?.notes ?? "");
  const name = uniqueId();
  const nfc = [
    { kind: "none", label: "No NFC" },
    {
      kind: "tag",
      label: "A passive tag",
      hint: "A phone reads it. It has no transmitter, so there is nothing to assess.",
    },
    { kind: "reader", label: "A reader", hint: "It makes its own field, to read cards or tags." },
  ].map(({ kind, label, hint }) => ({
    kind,
    ...guideChoice({ type: "radio", name, label, hint }, () => {
      const said = [notes().replace(PASSIVE_NOTE, "").trim(), kind === "tag" && PASSIVE_NOTE]
        .filter(Boolean)
        .join("\n");
      let draft = setAt(without(store.draft, NFC), ["identification", "notes"], said || undefined);
      if (kind === "reader") {
        draft = withBands(draft, NFC);
        draft = setPowerKey(draft, draft.rows[draft.rows.length - 1].id, "field_strength");
      }
      store.set(draft);
    }),
  }));

  const fromPresets = (/** @type {string} */ label, /** @type {boolean} */ cellular) =>
    button(label, () =>
      choosePresets(
        catalog.presets.filter(({ service }) => (service === "cellular") === cellular),
        (sources) => store.set(withSources(store.draft, sources)),
      ),
    );
  const soFar = el("p", { class: "sentence" });
  return {
    question: "Which radios does it have?",
    parts: [
      choiceList("Radios", common),
      el(
        "div",
        { class: "cluster" },
        fromPresets("Add cellular bands", true),
        fromPresets("Add another radio", false),
        el(
          "span",
          { class: "hint" },
          "A module’s datasheet lists its bands. GPS only receives, so leave it out.",
        ),
      ),
      choiceList("Does it have NFC?", nfc, true),
      soFar,
    ],
    render() {
      for (const { names, input } of common) input.checked = has(store.draft, names);
      const chosen = has(store.draft, NFC) ? "reader" : notes().includes(PASSIVE_NOTE) ? "tag" : "none";
      for (const { kind, input } of nfc) input.checked = kind === chosen;
      const names = sourceRows(store.draft).map(({ source }) => nameKey(source.name));
      setText(soFar, names.length > 0 ? `To be assessed: ${listOf(names, MOST_SOURCES_NAMED)}.` : "");
    },
    lacks: () =>
      sourceRows(store.draft).length === 0
        ? "Choose at least one radio. A product with no transmitter has nothing to assess."
        : "",
  };
}
