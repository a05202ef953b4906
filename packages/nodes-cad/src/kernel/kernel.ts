import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "@ribbonflow/geometry";
import { installedFile } from "@ribbonflow/registry/installed-file";
import type { OpenCascadeInstance } from "replicad-opencascadejs";

export type Kernel = OpenCascadeInstance;

const SHIPPED = "dist/assets/opencascade";
const IN_CHECKOUT = "packages/nodes-cad/node_modules/replicad-opencascadejs/dist";

let starter: Promise<() => Promise<Kernel>> | undefined;

async function compile(): Promise<() => Promise<Kernel>> {
  const folder = [SHIPPED, IN_CHECKOUT].map(installedFile).find(existsSync);
  if (!folder)
    throw new InputError(
      `the CAD kernel is missing from ${installedFile(SHIPPED)}`,
      "Install Ribbonflow again.",
    );
  const glue = await import(/* @vite-ignore */ pathToFileURL(join(folder, "replicad_single.js")).href);
  const module = await WebAssembly.compile(await readFile(join(folder, "replicad_single.wasm")));
  const silence = (): void => {};
  return () =>
    new Promise((resolve, reject) => {
      const instantiateWasm = (imports: WebAssembly.Imports, use: (...made: unknown[]) => void): void =>
        void WebAssembly.instantiate(module, imports).then((instance) => use(instance, module), reject);
      glue.default({ print: silence, printErr: silence, instantiateWasm }).then(resolve, reject);
    });
}

/**
 * Runs a job in an OpenCascade of its own, whose memory is freed as a whole afterwards; the job must return
 * plain data. Deleting objects one by one would not do: this build's `delete` leaves many of them allocated,
 * and the kernel's counters and address-keyed maps would make its output depend on earlier jobs.
 */
export async function withKernel<T>(job: (oc: Kernel) => T): Promise<T> {
  const oc = await (await (starter ??= compile()))();
  try {
    return job(oc);
  } catch (error) {
    if (error instanceof Error && !(error instanceof WebAssembly.RuntimeError)) throw error;
    const cause =
      error instanceof Error ? error.message : [oc.getExceptionMessage(error as never)].flat().join(": ");
    throw new InputError(
      `the CAD kernel failed (${cause})`,
      "Check the geometry in the program that made it, and export it again.",
    );
  }
}
