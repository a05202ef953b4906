import type { RhinoModule } from "rhino3dm";
import { rhinoFiles } from "./library-files";

/** A rhino3dm of its own for each file, so that its memory is freed as a whole, even after a failure. */
export async function startRhino(): Promise<RhinoModule> {
  const { script, binary } = await rhinoFiles();
  const glue = await import(/* @vite-ignore */ /* webpackIgnore: true */ script);
  const silence = (): void => {};
  return glue.default({ wasmBinary: binary, print: silence, printErr: silence });
}
