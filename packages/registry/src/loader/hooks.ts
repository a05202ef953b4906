import * as modules from "node:module";
import * as api from "../plugin.entry";

export const API_NAME = "ribbonflow/plugin";
export const LOAD_QUERY = "?ribbonflow-load=";

const API_KEY = "ribbonflow.plugin-api";

const moduleUrl = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

/**
 * Node's own imports get the running API, even where a plugin has its own copy installed. They also hand the
 * number of the load on to the plugin's other files, since Node never reads one address twice.
 */
export async function hookNativeImports(): Promise<void> {
  Object.assign(globalThis, { [Symbol.for(API_KEY)]: api });
  const apiUrl = moduleUrl(`export const { ${Object.keys(api)} } = globalThis[Symbol.for("${API_KEY}")];`);
  // It awaits nothing, and so serves both kinds of hook. The newer kind also hears of `require`, which takes no URL.
  const hooks = moduleUrl(`export function resolve(specifier, context, next) {
    if (![...context.conditions].includes("import")) return next(specifier, context);
    if (specifier === "${API_NAME}") return { url: ${JSON.stringify(apiUrl)}, shortCircuit: true };
    const [, load] = context.parentURL?.split("${LOAD_QUERY}") ?? [];
    return next(load && specifier.startsWith(".") ? specifier + "${LOAD_QUERY}" + load : specifier, context);
  }`);
  // Node 22.15 added it, and Node 26 deprecates `register`.
  const { registerHooks } = modules as { registerHooks?(hooks: object): void };
  if (registerHooks) registerHooks(await import(/* @vite-ignore */ hooks));
  else modules.register(hooks);
}
