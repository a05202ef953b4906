import type { Catalog, CatalogEntry, Token } from "@ribbonflow/engine";
import type { Plugin, Registry } from "@ribbonflow/registry";
import { loadPlugin } from "@ribbonflow/registry/loader";
import { createRegistry } from "@ribbonflow/runtime";

/**
 * Node types that outlive the reloading of plugins. The engine runs a node again when its type is another
 * object, so only the types that a changed plugin can affect are replaced.
 */
export class LiveCatalog implements Catalog {
  registry!: Registry;
  nodes: ReadonlyMap<string, CatalogEntry> = new Map();
  private plugins = new Map<string, Plugin | undefined>();

  constructor(private readonly names: readonly string[]) {}

  use<T>(service: Token<T>): T {
    return this.registry.use(service);
  }

  async reload(changed: readonly string[]): Promise<void> {
    const registry = await createRegistry();
    const plugins = new Map<string, Plugin | undefined>();
    for (const name of new Set(this.names)) plugins.set(name, await loadPlugin(registry, name));
    const touched = changed.flatMap((name) => [this.plugins.get(name) ?? [], plugins.get(name) ?? []].flat());
    const isStale = ({ plugin, type }: CatalogEntry): boolean =>
      touched.some(
        ({ id, services, readers }) => id === plugin || services || (readers && type.startsWith("read.")),
      );
    const entries = [...registry.nodes].map(
      ([type, entry]) => [type, isStale(entry) ? entry : (this.nodes.get(type) ?? entry)] as const,
    );
    Object.assign(this, { registry, plugins, nodes: new Map(entries) });
  }
}
