import type { Plugin } from "../plugin";
import type { Registry } from "../registry";
import { locatePlugin } from "./locate";

export { locatePlugin };

/** Adds the plugin in a file, folder or package. If that fails, the registry notes why, and nothing is returned. */
export async function loadPlugin(registry: Registry, name: string): Promise<Plugin | undefined> {
  try {
    const file = locatePlugin(name);
    // The TypeScript compiler in there is large, and most runs load no plugin.
    const { importPlugin } = await import("./import-plugin");
    const plugin = (await importPlugin(file)) as Plugin;
    return registry.add(plugin, name) ? plugin : undefined;
  } catch (error) {
    registry.refuse(name, error);
    return undefined;
  }
}

export { pluginSources } from "./plugin-sources";
