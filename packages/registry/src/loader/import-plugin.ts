import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { createJiti } from "jiti/static";
import * as api from "../plugin.entry";

const API_NAME = "ribbonflow/plugin";
const API_KEY = "ribbonflow.plugin-api";
const LOAD_QUERY = "?ribbonflow-load=";

const moduleUrl = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

/**
 * Node's own imports get the running API, even where a plugin has its own copy installed. They also hand the
 * number of the load on to the plugin's other files, since Node never reads one address twice.
 */
function hookNativeImports(): void {
  Object.assign(globalThis, { [Symbol.for(API_KEY)]: api });
  const apiUrl = moduleUrl(`export const { ${Object.keys(api)} } = globalThis[Symbol.for("${API_KEY}")];`);
  register(
    moduleUrl(`export async function resolve(specifier, context, next) {
      if (specifier === "${API_NAME}") return { url: ${JSON.stringify(apiUrl)}, shortCircuit: true };
      const [, load] = context.parentURL?.split("${LOAD_QUERY}") ?? [];
      const found = await next(specifier, context);
      return load && specifier.startsWith(".") ? { ...found, url: found.url + "${LOAD_QUERY}" + load } : found;
    }`),
  );
}

let loads = 0;

/** The default export of a file as it is now. TypeScript needs no build. */
export async function importPlugin(file: string): Promise<unknown> {
  if (loads++ === 0) hookNativeImports();
  const jiti = createJiti(file, { virtualModules: { [API_NAME]: api }, moduleCache: false, fsCache: false });
  const module = /\.[cm]?ts$/i.test(file)
    ? await jiti.import(file)
    : await import(/* @vite-ignore */ `${pathToFileURL(file)}${LOAD_QUERY}${loads}`);
  return module.default ?? module;
}
