// The fields that hold for the whole device.

import { button, byId, el, setText } from "../dom.js";
import { isGiven } from "../state/draft.js";
import { setField } from "../state/edits.js";
import { nameKey } from "../state/sets.js";
import { textOf } from "./control.js";
import { FieldGroup } from "./group.js";
import { marketsField } from "./markets.js";

/** @import { Page } from "../page.js" */
/** @import { FieldSpec } from "./field.js" */

/** @type {FieldSpec[]} */
const MAIN_FIELDS = [
  { key: "name", label: "Product name" },
  { key: "distance", label: "Distance from people", example: "20 cm or 5 mm" },
  {
    key: "body_part",
    label: "Nearest part of the body",
    choices: [
      ["head-body", "Head or body"],
      ["extremity", "Only hands, wrists, feet, ankles"],
      ["implant", "Implanted"],
    ],
  },
];

/** @type {FieldSpec[]} */
const RARE_FIELDS = [
  {
    key: "population",
    label: "Who is exposed",
    hint: "Occupational is for trained workers who control their exposure.",
    choices: [
      ["general", "General public"],
      ["occupational", "Occupational"],
    ],
  },
  {
    key: "antenna_spacing",
    label: "Antenna spacing",
    example: "2 cm",
  },
  {
    key: "reflection",
    label: "Ground reflection",
    hint: "Multiplies a calculated power density.",
    choices: [
      [1, "None"],
      [2.56, "× 2.56"],
      [4, "× 4"],
    ],
  },
  {
    key: "interpolate_distance",
    label: "Between a table’s distances",
    choices: [
      [false, "Take the smaller"],
      [true, "Interpolate"],
    ],
  },
];

/** Each writes its values into the two fields, where they can be seen and changed. */
export const USES = [
  {
    label: "Worn on the wrist",
    hint: "Or on the ankle, and never against the head or body.",
    distance: "0 mm",
    bodyPart: "extremity",
  },
  {
    label: "Worn or carried on the body",
    hint: "In a pocket, on a belt, in the hand or at the ear.",
    distance: "0 mm",
    bodyPart: "head-body",
  },
  {
    label: "20 cm or more away",
    hint: "On a wall, a shelf, a machine or a vehicle.",
    distance: "20 cm",
    bodyPart: "head-body",
  },
];

/**
 * @param {import("../state/draft.js").Draft} draft
 * @param {{distance: string | undefined, bodyPart: string}} use
 */
export function withUse(draft, { distance, bodyPart }) {
  return setField(setField(draft, "distance", distance), "body_part", bodyPart);
}

/**
 * The hints that name a method or a table of some rule set.
 * @param {import("../types.js").Catalog} catalog
 * @returns {Record<string, string>}
 */
function hintsFrom({ rule_sets }) {
  const listed = (/** @type {string[]} */ names) => [...new Set(names)].join(" and ");
  const exclusive = rule_sets.flatMap(({ methods }) =>
    methods.filter((one) => one.exclusive).map(({ title }) => title),
  );
  const tables = rule_sets
    .filter((one) => one.interpolated_table)
    .map((one) => `${one.interpolated_table} (${one.market})`);
  return {
    antenna_spacing: `The least distance between two antennas, for the ${listed(exclusive)}.`,
    interpolate_distance: `For the exemption table of ${listed(tables)}.`,
  };
}

export const DEVICE_LABELS = new Map([
  ...[...MAIN_FIELDS, ...RARE_FIELDS].map(({ key, label }) => /** @type {const} */ ([key, label])),
  ["rules", "Markets"],
]);

/** @param {Page} page */
export function mountDevice(page) {
  const { store } = page;
  const hints = hintsFrom(page.catalog);
  const main = new FieldGroup(page, [], MAIN_FIELDS);
  const rare = new FieldGroup(
    page,
    [],
    RARE_FIELDS.map((spec) => ({ hint: hints[spec.key], ...spec })),
  );
  main.element.classList.add("main");
  const inForce = el("span", { class: "tags" });
  const uses = USES.map((use) =>
    button(use.label, () => store.set(withUse(store.draft, use)), { class: "small" }),
  );
  const more = el("details", {}, el("summary", {}, "More conditions", inForce), rare.element);
  byId("device").append(
    main.element,
    el(
      "div",
      { class: "cluster editing" },
      el("span", { class: "hint" }, "Or fill in how it is used:"),
      uses,
    ),
    marketsField(page),
    more,
  );

  page.watch(() => {
    const { fields } = store.draft;
    main.show();
    rare.show();
    const title = [nameKey(fields.name), "rfexposure"].filter(Boolean).join(" · ");
    if (document.title !== title) document.title = title;
    if (!more.open && more.querySelector("[aria-invalid]")) more.open = true;
    setText(inForce, RARE_FIELDS.flatMap((spec) => unusual(spec, fields[spec.key])).join(" · "));
  });
}

/**
 * A folded field that changes the result must still be seen.
 * @param {FieldSpec} spec
 * @param {unknown} value
 */
function unusual({ label, choices }, value) {
  if (!isGiven(value) || value === choices?.[0][0]) return [];
  return [`${label}: ${choices?.find(([choice]) => choice === value)?.[1] ?? textOf(value)}`];
}
