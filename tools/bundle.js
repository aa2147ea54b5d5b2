// Usage: node bundle.js OPTIONS
// Runs esbuild with these options, given as JSON, and writes under bundled/.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { build } from "esbuild";

/** @type {import("esbuild").BuildOptions} */
const options = JSON.parse(process.argv[2] ?? "{}");

const { outputFiles } = await build({
  // As if in place, so that what stays outside a bundle is imported by its address in the site.
  outdir: ".",
  allowOverwrite: true,
  outbase: ".",
  bundle: true,
  format: "esm",
  loader: { ".svg": "dataurl", ".png": "dataurl", ".woff2": "dataurl" },
  logLevel: "error",
  ...options,
  write: false,
});
for (const { path, contents } of outputFiles) {
  const target = join("bundled", relative(".", path));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, contents);
}
