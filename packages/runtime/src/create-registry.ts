import {
  definePlugin,
  PATCH_BUILDER,
  Registry,
  REGISTRY,
  type PatchBuilder,
  type Plugin,
} from "@ribbonflow/registry";
import { ContainerModule } from "inversify";
import { BUILT_INS } from "./built-ins";
import { loadPlugin } from "./files/system";
import { graphInMemory } from "./graphs/default-graph";
import { evaluateOutcome } from "./outcome";
import { withConsistentSurfaces } from "./reshaping";

const patchBuilder = (registry: Registry): PatchBuilder => ({
  async build(ribbons, request) {
    const { document, catalog } = await graphInMemory(registry, "ribbons", ribbons, request);
    return (await evaluateOutcome(document, catalog, { demanded: ["surface"] })).surface!;
  },
});

const defaultGraphs = definePlugin({
  id: "ribbonflow.default-graphs",
  api: 1,
  services: new ContainerModule(({ bind }) => {
    bind(PATCH_BUILDER).toDynamicValue((context) => patchBuilder(context.get(REGISTRY)));
  }),
});

/**
 * The built-in plugins, and then the user's: each a plugin, or a file, folder or package that exports one.
 * Those that fail to load are listed in the registry's `problems`.
 */
export async function createRegistry(plugins: readonly (Plugin | string)[] = []): Promise<Registry> {
  const registry = new Registry([defaultGraphs, ...BUILT_INS], withConsistentSurfaces);
  for (const plugin of new Set(plugins))
    if (typeof plugin === "string") await loadPlugin(registry, plugin);
    else registry.add(plugin);
  return registry;
}
