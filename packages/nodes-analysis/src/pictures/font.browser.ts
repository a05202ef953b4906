import { download } from "@ribbonflow/geometry/kernels";

/** A file and not a module, since bundlers put all of a worker's modules into one script. */
export const loadFont = async (): Promise<unknown> =>
  JSON.parse(
    new TextDecoder().decode(await download(new URL("../assets/font/inter.json", import.meta.url), "{")),
  );
