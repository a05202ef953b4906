import { readdirSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";

/** CommonJS dependencies expect these names, which ES modules lack. */
const BANNER = `import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url), __dirname = import.meta.dirname;`;

export const NODE_BUNDLE = {
  bundle: true,
  splitting: true,
  // Node resolves rxjs to its CommonJS build, from which nothing can be left out.
  alias: { rxjs: join(realpathSync("packages/engine/node_modules/rxjs"), "dist/esm/index.js") },
  format: "esm",
  platform: "node",
  target: "node20",
  banner: { js: BANNER },
  external: ["electron", "@napi-rs/nice", "playwright-core"],
  logLevel: "warning",
};

/** Nothing is external, so a Node built-in fails the build. A package's `browser` field swaps the files that need one. */
export const BROWSER_BUNDLE = {
  bundle: true,
  splitting: true,
  minify: true,
  // THIRD-PARTY-NOTICES.txt has them.
  legalComments: "none",
  alias: {
    ...NODE_BUNDLE.alias,
    // inversify asks for the lite build, which would be a second copy.
    "reflect-metadata/lite": join(
      realpathSync("packages/registry/node_modules/reflect-metadata"),
      "Reflect.js",
    ),
  },
  format: "esm",
  platform: "browser",
  target: "es2023",
  logLevel: "warning",
};

/** The files below these folders that end in the suffix, by the rest of their names. */
export const entriesIn = (folders, suffix) =>
  Object.fromEntries(
    folders.flatMap((folder) =>
      readdirSync(folder, { recursive: true })
        .filter((file) => file.endsWith(suffix))
        .map((file) => [basename(file, suffix), join(folder, file)]),
    ),
  );
