// The build writes pyodide.js, which re-exports these from the site's own copy of Pyodide.

import type { Lockfile, PyodideConfig } from "pyodide";

export { loadPyodide } from "pyodide";
export const createPyodideModule: NonNullable<PyodideConfig["createPyodideModule"]>;
/** Pyodide's lock file without its packages, which are on a CDN. */
export const lockFile: Lockfile;
