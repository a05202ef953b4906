import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "@ribbonflow/geometry";
import { installedFile } from "@ribbonflow/registry/installed-file";
import type { RhinoModule } from "rhino3dm";

const SHIPPED = "dist/assets/rhino3dm/rhino3dm.cjs";
const IN_CHECKOUT = "packages/nodes-io/node_modules/rhino3dm/rhino3dm.js";

/** A rhino3dm of its own for each file, so that its memory is freed as a whole, even after a failure. */
export async function startRhino(): Promise<RhinoModule> {
  const script = [SHIPPED, IN_CHECKOUT].map(installedFile).find(existsSync);
  if (!script)
    throw new InputError(`rhino3dm is missing from ${installedFile(SHIPPED)}`, "Install Ribbonflow again.");
  const glue = await import(/* @vite-ignore */ pathToFileURL(script).href);
  const wasmBinary = await readFile(join(dirname(script), "rhino3dm.wasm"));
  const silence = (): void => {};
  return glue.default({ wasmBinary, print: silence, printErr: silence });
}
