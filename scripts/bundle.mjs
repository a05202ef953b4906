// Makes `dist`, which is what users install. Each `NAME.entry.ts` of a package becomes `dist/NAME.js`, and
// whatever a package's own build leaves in its `dist/assets` goes to `dist/assets`.
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { bundleCommand } from "./bundle-command.mjs";
import { BROWSER_BUNDLE, entriesIn, NODE_BUNDLE } from "./esbuild-options.mjs";

const inPackages = (folder) =>
  readdirSync("packages")
    .map((name) => `packages/${name}/${folder}`)
    .filter(existsSync);

const { cli, browser, ...entryPoints } = entriesIn(inPackages("src"), ".entry.ts");

rmSync("dist", { recursive: true, force: true });
for (const assets of inPackages("dist/assets")) cpSync(assets, "dist/assets", { recursive: true });
await Promise.all([
  build({ ...NODE_BUNDLE, entryPoints, outdir: "dist" }),
  build({
    ...BROWSER_BUNDLE,
    entryPoints: { index: browser, plugin: entryPoints.plugin },
    outdir: "dist/browser",
  }),
  bundleCommand(cli),
]);
