// OpenCascade is under the LGPL, so it ships beside the bundle, as files that a user can replace.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const source = "node_modules/replicad-opencascadejs";
const target = "dist/assets/opencascade";
const { name, version, license, gitHead } = JSON.parse(readFileSync(`${source}/package.json`, "utf8"));

mkdirSync(target, { recursive: true });
for (const file of ["replicad_single.js", "replicad_single.wasm"])
  copyFileSync(`${source}/dist/${file}`, `${target}/${file}`);
copyFileSync(`${source}/LICENSE`, `${target}/LICENSE`);
writeFileSync(
  `${target}/NOTICE`,
  `Ribbonflow reads and writes STEP with Open CASCADE Technology (https://dev.opencascade.org),
compiled to WebAssembly by ${name} ${version}
(https://github.com/sgenoud/replicad, commit ${gitHead}).

replicad_single.js and replicad_single.wasm are that package's files, unchanged. Their licence
is ${license}: see LICENSE in this folder. They are loaded only when a STEP file is read or
written. To use another build, replace both with files of the same names and interface.
`,
);
