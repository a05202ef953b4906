// Runs each `src/NAME.bench.ts`, or those named as arguments, in a process of its own.
import { spawnSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import { build } from "esbuild";
import { entriesIn, NODE_BUNDLE } from "../scripts/esbuild-options.mjs";

const sections = entriesIn(["bench/src"], ".bench.ts");
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = names.find((name) => !(name in sections));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(sections).join(", ")}.`);
  process.exit(2);
}

// One folder below the root, as `dist` is, so that the bundle finds the same installed files.
await build({
  ...NODE_BUNDLE,
  entryPoints: Object.fromEntries(names.map((name) => [name, sections[name]])),
  outdir: ".bench",
});
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  const env = { RIBBONFLOW_CORPUS: "../shared/corpus", ...process.env };
  const { status } = spawnSync(process.execPath, ["--expose-gc", `.bench/${name}.js`], {
    stdio: "inherit",
    env,
  });
  if (status !== 0) process.exitCode = 1;
}
