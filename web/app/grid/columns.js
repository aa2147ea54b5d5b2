// The grid's columns, and the fields of a source that open on demand.

import { parseList, parseOneOrList } from "../form/control.js";
import { POWER_KEYS } from "../state/draft.js";

/** @import { FieldSpec } from "../form/field.js" */
/** @import { Path } from "../types.js" */
/** @import { Row } from "../state/draft.js" */

/** @typedef {Record<string, string>} Units by column: the unit that its heading shows */

export const COLUMNS = ["name", "radio", "frequency", "power", "tolerance", "gain"];

/** @type {Record<string, string[]>} the first is the default */
export const COLUMN_UNITS = {
  frequency: ["MHz", "GHz", "kHz"],
  power: ["dBm", "mW", "W"],
  gain: ["dBi", "dBd"],
};

/** @type {Record<string, {label: string, term: string, example: string, help: string}>} */
export const POWER_KINDS = {
  power: {
    label: "Conducted",
    term: "Conducted power",
    example: "8 dBm",
    help: "Before the antenna, as a chip’s data sheet gives it. If your figure includes the gain, choose EIRP or ERP.",
  },
  eirp: {
    label: "EIRP",
    term: "EIRP",
    example: "10 dBm",
    help: "Radiated power, with the gain in dBi already in it.",
  },
  erp: {
    label: "ERP",
    term: "ERP",
    example: "8 dBm",
    help: "Radiated power, with the gain in dBd already in it.",
  },
  field_strength: {
    label: "Field",
    term: "Field strength",
    example: "94 dBµV/m",
    help: "From a test report, with its unit and the distance at which it was measured.",
  },
  slot_powers: {
    label: "GSM slots",
    term: "GSM slots",
    example: "33; 31",
    help: "Conducted burst powers with 1, 2, … time slots, parted by semicolons.",
  },
  evaluated: {
    label: "Measured",
    term: "Measured value",
    example: "0.8 W/kg",
    help: "A lab’s SAR or power density, with its unit, already scaled to full power.",
  },
};

/** @type {FieldSpec[]} */
export const MORE_FIELDS = [
  {
    key: "cable_loss",
    label: "Cable loss",
    example: "0.5 dB",
    hint: "With conducted power only.",
    unit: () => "dB",
  },
  { key: "duty_cycle", label: "Duty cycle", example: "25 %", hint: "Only what the design enforces." },
  { key: "distance", label: "Own distance", example: "5 mm", hint: "In place of the device’s." },
  {
    key: "combining",
    label: "Several antennas",
    hint: "With gains as 2\u00a0dBi;\u00a03\u00a0dBi, and the total power.",
    choices: [
      [undefined, "Not known"],
      ["correlated", "Correlated"],
      ["uncorrelated", "Uncorrelated"],
    ],
  },
  {
    key: "service",
    label: "Service",
    hint: "Sets the US cap on radiated power.",
    choices: [
      [undefined, "Not stated"],
      ["unlicensed", "Unlicensed"],
      ["unlicensed-access-point", "Unlicensed access point"],
      ["cellular", "Cellular user device"],
      ["licensed", "Other licensed"],
      ["wireless-charger", "Wireless charger"],
    ],
  },
  {
    key: "antenna",
    label: "Shared antenna",
    example: "Main",
    hint: "Rows with one name get one greatest gain.",
  },
  { key: "grant.fcc_id", label: "Module’s FCC ID", hint: "If it is a certified module." },
  { key: "grant.max_gain", label: "Grant’s greatest gain", example: "3 dBi", hint: "For this band." },
  { key: "grant.min_distance", label: "Grant’s least distance", example: "20 cm" },
];

export const SOURCE_LABELS = new Map([
  ["name", "Name"],
  ["radio", "Radio"],
  ["frequency", "Frequency"],
  ["tolerance", "Tune-up tolerance"],
  ["gain", "Antenna gain"],
  ["measured_at", "Measured at"],
  ["method", "Pinned method"],
  ["exists_in", "Markets"],
  ...MORE_FIELDS.map(({ key, label }) => /** @type {const} */ ([key, label])),
]);

/**
 * The key of the source that a column edits in this row.
 * @param {Row} row
 * @param {string} column
 */
export function keyOf(row, column) {
  return column === "power" ? row.powerKey : column;
}

/**
 * The name of the control that shows a key, or undefined for a key that none shows.
 * @param {Row} row
 * @param {Path} path of a problem with this row's source
 */
export function controlName(row, path) {
  const key = path[2] === "grant" ? path.slice(2).join(".") : path[2];
  // Python reports a missing power of any kind under `power`.
  if (key === row.powerKey || (key === "power" && !row.source.power)) return "power";
  if (key === "rules") return "exists_in";
  return typeof key === "string" && !POWER_KEYS.includes(key) && SOURCE_LABELS.has(key) ? key : undefined;
}

/** @param {string} name of a control */
export function labelOf(name) {
  return SOURCE_LABELS.get(name) ?? "Power";
}

/**
 * @param {Row} row
 * @param {string} column
 * @param {string} text
 */
export function parseCell(row, column, text) {
  if (keyOf(row, column) === "slot_powers") return parseList(text);
  return column === "gain" ? parseOneOrList(text) : text;
}

/**
 * The heading's unit, unless this row's power column holds something other than a power, or the unit is in doubt.
 * @param {Row} row
 * @param {string} column
 * @param {Units} units
 * @param {string} text
 */
export function unitOf(row, column, units, text) {
  if (column === "tolerance") return "dB";
  // Whoever types 2.4 or 60 may well mean GHz, and the limits at so few MHz can be far laxer.
  if (units[column] === "MHz" && /^\D*\d{1,2}(?!\d)/.test(text)) return undefined;
  return ["field_strength", "evaluated"].includes(keyOf(row, column)) ? undefined : units[column];
}
