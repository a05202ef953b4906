import { download } from "@ribbonflow/geometry/kernels";

/** The URLs lead from `dist/browser`, and are written out whole so that a user's bundler copies the files. */
export const rhinoFiles = async (): Promise<{ script: string; binary: BufferSource }> => ({
  script: new URL("../assets/rhino3dm/rhino3dm.js", import.meta.url).href,
  binary: await download(new URL("../assets/rhino3dm/rhino3dm.wasm", import.meta.url)),
});
