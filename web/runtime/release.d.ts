// The build writes release.js (see tools/site.py); this is its shape.

export interface Asset {
  /** Relative to the site's root. Its folder is named after its content, so releases cannot mix. */
  path: string;
  sizeBytes: number;
}

export const release: {
  version: string;
  /** Differs between any two builds that differ. */
  build: string;
  /** True inside rfexposure.html, where assets are part of the document. */
  oneFile: boolean;
  /** The one-file app's path, if this site has one to offer. */
  oneFilePath: string | null;
  worker: Asset;
  /** The paths of all that the worker imports. */
  workerImports: string[];
  catalog: Asset;
  wasm: Asset;
  stdlib: Asset;
  /** The wheels that the first verdict needs, and the code that importing them generates. */
  wheels: Asset[];
  /** Loaded on first use: the rest of the standard library, then micropip, then what micropip installs. */
  lateStdlib: Asset;
  micropip: Asset;
  /** Module name to the wheels that provide it. A standard library module needs none. */
  lateModules: Record<string, Asset[]>;
};
