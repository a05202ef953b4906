import type { Catalog } from "@ribbonflow/engine";
import type { Content, ContentKind, Registry } from "@ribbonflow/registry";

/** The registry's nodes, but with one that gives this value in place of the one that reads such a file. */
export function catalogGiving<K extends ContentKind>(
  registry: Registry,
  kind: K,
  value: Content<K>,
): Catalog {
  const given = { ...registry.nodes.get(`read.${kind}`)!, settings: {}, compute: () => ({ [kind]: value }) };
  return { nodes: new Map(registry.nodes).set(given.type, given), use: (service) => registry.use(service) };
}
