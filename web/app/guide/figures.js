// The guide's questions about one radio: its datasheet's figures, and its module's grant.

import { el, setAttribute } from "../dom.js";
import { parseOneOrList } from "../form/control.js";
import { Field } from "../form/field.js";
import { sourceRows } from "../state/draft.js";
import { setSourceKey } from "../state/edits.js";
import { isSame, valueAt } from "../state/paths.js";
import { nameKey, radioOf } from "../state/sets.js";
import { guideChoice } from "./choice.js";
import { antennaName, radioName } from "./names.js";
import { wifiQuestions } from "./wifi.js";

/** @import { FieldSpec } from "../form/field.js" */
/** @import { Page } from "../page.js" */
/** @import { Row } from "../state/draft.js" */
/** @import { Step } from "./guide.js" */

/** @typedef {FieldSpec & {needed?: string}} Figure `needed` is said while it is empty */

/** @type {Figure} */
const TOLERANCE = {
  key: "tolerance",
  label: "Tolerance",
  example: "1.5 dB",
  unit: () => "dB",
  hint: "How much stronger a unit may be: the ± beside the power, or maximum less typical. Labs always add it. Write 0 dB only if you gave the maximum.",
  needed: "Give the tolerance, or 0 dB if the figure is already the greatest that any unit reaches.",
};
/** @type {Figure[]} */
const CONDUCTED = [
  {
    key: "power",
    label: "Output power",
    example: "8 dBm",
    unit: () => "dBm",
    hint: "In the chip’s or module’s datasheet, under TX or output power. Take the highest setting that you will use, without the antenna.",
    needed: "Give the output power.",
  },
  TOLERANCE,
  {
    key: "gain",
    label: "Antenna gain",
    example: "2 dBi",
    parse: parseOneOrList,
    unit: () => "dBi",
    hint: "In the antenna’s datasheet, as peak gain. Copy its unit. Not chosen yet? Leave it empty, and the answer says how much is allowed.",
  },
];
/** @type {Figure[]} */
const RADIATED = [
  {
    key: "field_strength",
    label: "Field strength",
    example: "65 dBµV/m",
    hint: "From the radio test report: the highest reading of the fundamental, with its unit.",
    needed:
      "Give the field strength. With only a datasheet’s power, leave the guide and enter it as Conducted.",
  },
  {
    key: "measured_at",
    label: "Measured at",
    example: "3 m",
    hint: "The distance that the report gives for that reading.",
    needed: "Give the distance at which it was measured.",
  },
  TOLERANCE,
];
/**
 * @param {Page["catalog"]} catalog
 * @returns {Figure[]}
 */
const grantFigures = ({ certificates }) => [
  {
    key: "grant.fcc_id",
    label: `Module’s ${certificates.find(({ key }) => key === "fcc_id")?.label}`,
    hint: "On the module’s label.",
  },
  {
    key: "grant.min_distance",
    label: "Least distance in the grant",
    example: "20 cm",
    hint: "In the grant’s notes.",
  },
];

/**
 * @param {Page} page
 * @param {string} radio
 * @returns {Step}
 */
export function figuresStep(page, radio) {
  const { store, calculator } = page;
  // By row, so that renaming the radio in the grid does not lose what is typed here.
  const ids = sourceRows(store.draft).flatMap((row) => (radioOf(row) === radio ? [row.id] : []));
  const bands = () => sourceRows(store.draft).filter(({ id }) => ids.includes(id));
  const [first, ...others] = bands();

  /**
   * One field for the same key of several rows.
   * @param {Figure} figure
   * @param {() => Row[]} rows
   */
  const fieldFor = (figure, rows = bands) => {
    const path = figure.key.split(".");
    const field = new Field(page, figure, (draft, value) =>
      rows().reduce((next, { id }) => setSourceKey(next, id, path, value), draft),
    );
    const values = () => rows().map(({ source }) => valueAt(source, path));
    const problem = () =>
      calculator.answer?.problems.find((one) =>
        rows().some(({ id }) => isSame(one.path, ["sources", calculator.indexOf(id), ...path])),
      );
    const render = () => {
      const [value, ...rest] = values();
      const differs = rest.some((other) => !isSame(other, value));
      field.control.show(differs ? undefined : value);
      setAttribute(
        field.control.element,
        "placeholder",
        differs ? "differs by band" : figure.example && `e.g. ${figure.example}`,
      );
      if (calculator.answer) field.flag(problem());
    };
    const lacks = () => {
      if (values().includes(undefined)) return figure.needed ?? "";
      return problem() ? `Correct the ${figure.label.toLowerCase()}.` : "";
    };
    return { element: field.element, render, lacks };
  };

  const isRadiated = first.powerKey === "field_strength";
  const main = (isRadiated ? RADIATED : CONDUCTED).map((figure) => fieldFor(figure));
  const grant = [
    ...grantFigures(page.catalog).map((figure) => fieldFor(figure)),
    ...bands().map(({ id, source }) =>
      fieldFor(
        {
          key: "grant.max_gain",
          label: `Greatest gain for ${nameKey(source.name)}`,
          example: "3 dBi",
          unit: () => "dBi",
        },
        () => bands().filter((row) => row.id === id),
      ),
    ),
  ];
  const shared = guideChoice({ type: "checkbox", label: "All these bands use one antenna" }, (checked) => {
    const antenna = checked ? antennaName(first.source) : undefined;
    store.set(bands().reduce((next, { id }) => setSourceKey(next, id, "antenna", antenna), store.draft));
  });
  const grid = (/** @type {typeof main} */ fields) =>
    el("div", { class: "fields" }, ...fields.map(({ element }) => element));
  const hasSlots = bands().some(({ source }) => nameKey(source.name).startsWith("GSM"));
  const perBand =
    "These figures go to each band. Give the highest; you can set each band in its row below." +
    (hasSlots ? " GSM sends in bursts, so give its rows their own powers there, as GSM slots." : "");
  const wifi = radio.startsWith("Wi-Fi") ? wifiQuestions(page, bands) : null;
  const whereGrant =
    "The module’s US grant, and its integration manual, give the greatest antenna gain for each band. Leave out what they do not state.";
  const module = el(
    "details",
    { open: first.source.service === "cellular" || !!first.source.grant },
    el("summary", {}, "It is a certified module"),
    el("div", { class: "stack" }, el("p", { class: "hint" }, whereGrant), grid(grant)),
  );
  return {
    question: `${others.length > 0 ? radioName(first.source) : nameKey(first.source.name)}: how strong is it?`,
    isGone: () => bands().length === 0,
    parts: [
      ...(wifi?.parts ?? []),
      grid(main),
      ...(others.length > 0
        ? [el("div", { class: "cluster" }, shared.element, el("span", { class: "hint" }, perBand))]
        : []),
      ...(isRadiated ? [] : [module]),
    ],
    render() {
      wifi?.render();
      for (const field of [...main, ...grant]) field.render();
      shared.input.checked = bands().every(({ source }) => source.antenna);
    },
    lacks: () => [wifi, ...main, ...grant].map((part) => part?.lacks()).find(Boolean) ?? "",
  };
}
