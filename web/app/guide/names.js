// What the guide calls a radio and its antenna.

import { radioOf } from "../state/sets.js";

/** @import { Source } from "../types.js" */

/** @param {Source} source */
export function radioName(source) {
  const radio = radioOf({ source });
  return radio === "WWAN" ? "Cellular" : radio;
}

/** @param {Source} source */
export function antennaName(source) {
  return `${radioName(source)} antenna`;
}
