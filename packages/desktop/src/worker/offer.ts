import { loadPlugin } from "@ribbonflow/registry/loader";
import type { Registry } from "@ribbonflow/registry";
import { createRegistry } from "@ribbonflow/runtime";
import { declarationsOf } from "../protocol/catalog";
import type { Offer, PluginStatus } from "../protocol/messages";

/** Loads the plugins one by one, so that each problem can be shown beside its plugin. */
export async function loadRegistry(paths: readonly string[]): Promise<{ registry: Registry; offer: Offer }> {
  const registry = await createRegistry();
  const plugins: PluginStatus[] = [];
  for (const path of paths) {
    const plugin = await loadPlugin(registry, path);
    plugins.push({
      path,

      id: plugin?.id,
      problem: plugin ? undefined : registry.problems.at(-1),
    });
  }
  const formats = [...registry.writers.values()].map(({ id, help, extensions }) => ({
    id,
    help,
    extensions,
  }));
  return {
    registry,
    offer: { nodes: declarationsOf(registry), inputExtensions: registry.extensions(), formats, plugins },
  };
}
