// Compiles `assembly` to WebAssembly, and wraps the bytes in a module so that bundles need no further file.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const OPTIONS =
  "--outFile kernels.wasm --optimizeLevel 3 --noAssert --enable simd --runtime stub --use abort=";
// Function names stay in, for profiles. Warning 112 mistakes vectors passed between files for exported ones.
const args = [
  "assembly/index.ts",
  ...OPTIONS.split(" "),
  "--debug",
  "--disableWarning",
  "112",
  "--baseDir",
  import.meta.dirname,
];

let bytes;
const { error } = await asc.main(args, {
  stderr: process.stderr,
  writeFile: (_name, contents) => void (bytes = contents),
});
if (error) process.exit(1);

const dist = `${import.meta.dirname}/dist`;
mkdirSync(dist, { recursive: true });
writeFileSync(`${dist}/kernels.js`, `export default "${Buffer.from(bytes).toString("base64")}";\n`);
writeFileSync(`${dist}/kernels.d.ts`, "declare const base64: string;\nexport default base64;\n");
