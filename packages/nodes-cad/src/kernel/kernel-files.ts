import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "@ribbonflow/geometry";
import { installedFile } from "@ribbonflow/registry/installed-file";

const SHIPPED = "dist/assets/opencascade";
const IN_CHECKOUT = "packages/nodes-cad/node_modules/replicad-opencascadejs/dist";

export async function kernelFiles(): Promise<{ script: string; binary: BufferSource }> {
  const folder = [SHIPPED, IN_CHECKOUT].map(installedFile).find(existsSync);
  if (!folder)
    throw new InputError(
      `the CAD kernel is missing from ${installedFile(SHIPPED)}`,
      "Install Ribbonflow again.",
    );
  return {
    script: pathToFileURL(join(folder, "replicad_single.js")).href,
    binary: await readFile(join(folder, "replicad_single.wasm")),
  };
}
