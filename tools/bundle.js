// Usage: node bundle.js ENTRY...
// For the one-file app: writes each entry, with all that it imports, to bundled/ENTRY.

import { build } from "esbuild";

await build({
  entryPoints: process.argv.slice(2),
  outdir: "bundled",
  outbase: ".",
  bundle: true,
  minify: true,
  format: "esm",
  loader: { ".svg": "dataurl", ".png": "dataurl", ".woff2": "dataurl" },
  // Pyodide imports these only when it runs under Node.
  external: ["node:*", "ws"],
  logLevel: "error",
});
