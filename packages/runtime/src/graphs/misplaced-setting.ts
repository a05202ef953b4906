import { GraphError, own, type GraphDocument } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";

const either = (names: readonly string[]): string => names.join(" or ");

function checkStage(registry: Registry, { nodes }: GraphDocument, node: string): void {
  const owners = [...registry.schemes.values()].filter(({ stages }) => stages?.some(({ id }) => id === node));
  if (owners.length === 0) return;
  const ids = owners.map(({ id }) => id);
  const isInUse = Object.values(nodes).some(({ type }) => ids.some((id) => type === `scheme.${id}`));
  throw new GraphError(
    `there is no node "${node}": it needs the scheme ${either(ids)}`,
    isInUse
      ? "Add the node in the studio, or give the setting to `fill` for a single patch."
      : `Fill with --scheme ${ids[0]}.`,
  );
}

/** Refuses a setting that belongs to another node of the graph, or to a stage of another scheme, and says which. */
export function checkPlace(registry: Registry, document: GraphDocument, node: string, setting: string): void {
  const { nodes } = document;
  if (!own(nodes, node)) return checkStage(registry, document, node);
  const settingsOf = (id: string): object | undefined => registry.nodes.get(nodes[id].type)?.settings;
  const holders = Object.keys(nodes).filter((id) => Object.hasOwn(settingsOf(id) ?? {}, setting));
  if (!settingsOf(node) || holders.length === 0 || holders.includes(node)) return;
  throw new GraphError(
    `node "${node}" (${nodes[node].type}) has no setting "${setting}"`,
    `Did you mean ${either(holders.map((id) => `${id}.${setting} (${nodes[id].type})`))}?`,
  );
}
