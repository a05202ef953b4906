import { pathToFileURL } from "node:url";
import { createJiti } from "jiti/static";
import * as api from "../plugin.entry";
import { API_NAME, hookNativeImports, LOAD_QUERY } from "./hooks";
import { placeFault } from "./place-fault";

let hooked: Promise<void> | undefined;
let loads = 0;

/** The default export of a file as it is now. TypeScript needs no build. */
export async function importPlugin(file: string): Promise<unknown> {
  await (hooked ??= hookNativeImports());
  const jiti = createJiti(file, { virtualModules: { [API_NAME]: api }, moduleCache: false, fsCache: false });
  try {
    const module = /\.[cm]?ts$/i.test(file)
      ? await jiti.import(file)
      : await import(/* @vite-ignore */ `${pathToFileURL(file)}${LOAD_QUERY}${++loads}`);
    return module.default ?? module;
  } catch (error) {
    throw placeFault(error, file, jiti);
  }
}
