// The names of downloads.

import { revisionOf } from "./revisions.js";
import { nameKey } from "./sets.js";

/** @import { Device } from "../types.js" */

const MOST_PART_CHARACTERS = 50;

/**
 * Letters and digits, with hyphens for all else but a point inside a number.
 * @param {unknown} text
 */
function safe(text) {
  const words = nameKey(text).match(/[\p{L}\p{M}\p{N}]+(?:\.\p{N}+)*/gu) ?? [];
  return [...words.join("-")].slice(0, MOST_PART_CHARACTERS).join("").replace(/[-.]$/, "");
}

/**
 * MODEL_REPORT_rev-B, as far as they are given. With none of them it is the product's name.
 * @param {Device} device
 * @param {string} [kind] says what the file is, where no report number does
 * @param {string} [part] the rule set of a one-part exhibit
 */
export function fileStem(device, kind = "", part = "") {
  const [model, report] = ["model", "report_number"].map((key) => safe(device.identification?.[key]));
  const [product, revision] = [safe(device.name).toLowerCase(), safe(revisionOf(device))];
  if (!model && !report && !revision) return [product, kind, part].filter(Boolean).join("-") || "device";
  return [model || product, report || kind, revision && `rev-${revision}`, part].filter(Boolean).join("_");
}
