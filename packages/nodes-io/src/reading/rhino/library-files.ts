import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "@ribbonflow/geometry";
import { installedFile } from "@ribbonflow/registry/installed-file";

const SHIPPED = "dist/assets/rhino3dm/rhino3dm.cjs";
const IN_CHECKOUT = "packages/nodes-io/node_modules/rhino3dm/rhino3dm.js";

export async function rhinoFiles(): Promise<{ script: string; binary: BufferSource }> {
  const script = [SHIPPED, IN_CHECKOUT].map(installedFile).find(existsSync);
  if (!script)
    throw new InputError(`rhino3dm is missing from ${installedFile(SHIPPED)}`, "Install Ribbonflow again.");
  return {
    script: pathToFileURL(script).href,
    binary: await readFile(join(dirname(script), "rhino3dm.wasm")),
  };
}
