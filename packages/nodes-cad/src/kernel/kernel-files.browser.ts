import { download } from "@ribbonflow/geometry/kernels";

/** The URLs lead from `dist/browser`, and are written out whole so that a user's bundler copies the files. */
export const kernelFiles = async (): Promise<{ script: string; binary: BufferSource }> => ({
  script: new URL("../assets/opencascade/replicad_single.js", import.meta.url).href,
  binary: await download(new URL("../assets/opencascade/replicad_single.wasm", import.meta.url)),
});
