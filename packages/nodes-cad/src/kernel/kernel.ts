import { InputError } from "@ribbonflow/geometry";
import type { OpenCascadeInstance } from "replicad-opencascadejs";
import { kernelFiles } from "./kernel-files";

export type Kernel = OpenCascadeInstance;

let starter: Promise<() => Promise<Kernel>> | undefined;

async function compile(): Promise<() => Promise<Kernel>> {
  const { script, binary } = await kernelFiles();
  const glue = await import(/* @vite-ignore */ /* webpackIgnore: true */ script);
  const module = await WebAssembly.compile(binary);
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
  // A download that failed is tried again by the next job.
  starter ??= compile().catch((error) => ((starter = undefined), Promise.reject(error)));
  const oc = await (await starter)();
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
