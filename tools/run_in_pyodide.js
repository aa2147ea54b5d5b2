// Usage: node run_in_pyodide.js SCRIPT FOLDER [STDLIB]

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadPyodide } from "pyodide";

const [script, folder, stdlib] = process.argv.slice(2);
if (!script || !folder) throw new Error("Usage: node run_in_pyodide.js SCRIPT FOLDER [STDLIB]");

const pyodide = await loadPyodide({
  // Left to itself, Pyodide reads its folder from a stack trace, and misreads a name such as "main (1)".
  indexURL: fileURLToPath(new URL(".", import.meta.resolve("pyodide"))),
  // A fixed hash seed, so that the same source always gives the same bytecode.
  env: { PYTHONHASHSEED: "0" },
  ...(stdlib ? { stdLibURL: stdlib } : {}),
});
pyodide.mountNodeFS("/folder", folder);
pyodide.FS.chdir("/folder");
try {
  pyodide.runPython(readFileSync(script, "utf8"));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
