import { readAsset } from "./assets.js";
import { release } from "./release.js";

/**
 * The value of Python's reply to `describe`, saved by the build so that the form need not wait for Python.
 * @returns {Promise<any>}
 */
export async function loadCatalog() {
  return JSON.parse(new TextDecoder().decode(await readAsset(release.catalog)));
}
