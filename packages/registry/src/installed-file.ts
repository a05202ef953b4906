import { fileURLToPath } from "node:url";

// This module runs either from its source or from the bundle in `dist`.
const ROOT = new URL(import.meta.url.endsWith(".ts") ? "../../../" : "../", import.meta.url);

/** The path of something that ships with Ribbonflow, such as `examples` or `dist/plugin.js`. */
export const installedFile = (path: string): string => fileURLToPath(new URL(path, ROOT));
