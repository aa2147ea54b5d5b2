// What the rules registered in Python tell the page, for the parts of it that are not handed the catalog.

/** @import { Catalog } from "./types.js" */

/** @type {Catalog | undefined} */
let loaded;

/** @param {Catalog} catalog */
export function setRegistry(catalog) {
  loaded = catalog;
}

export function registry() {
  if (!loaded) throw new Error("The catalog has not been loaded.");
  return loaded;
}
