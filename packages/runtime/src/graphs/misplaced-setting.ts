import {
  flatten,
  GraphError,
  placesAt,
  placesOf,
  suggest,
  typeOf,
  type GraphDocument,
} from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";

const either = (names: readonly string[]): string => names.join(" or ");

function checkStage(registry: Registry, document: GraphDocument, node: string): void {
  const owners = [...registry.schemes.values()].filter(({ stages }) => stages?.some(({ id }) => id === node));
  if (owners.length === 0) {
    // The stages of plugins join last, so they may be meant and not be there yet.
    const names = [...placesOf(document).values()].map(({ name }) => name);
    throw new GraphError(
      `there is no node "${node}"`,
      suggest(node, new Set([...names, ...registry.stages.map(({ id }) => id)])),
    );
  }
  const ids = owners.map(({ id }) => id);
  throw new GraphError(
    `there is no node "${node}": it needs the scheme ${either(ids)}`,
    `Fill with --scheme ${ids[0]}.`,
  );
}

/** Refuses a setting that belongs to another node of the graph, or to a stage of another scheme, and says which. */
export function checkPlace(registry: Registry, document: GraphDocument, node: string, setting: string): void {
  const [place, ...others] = placesAt(document, node);
  if (!place) return checkStage(registry, document, node);
  const declared = typeOf(place.node, registry)?.settings;
  if (!declared || others.length > 0 || Object.hasOwn(declared, setting)) return;
  const holders = Object.entries(flatten(document).nodes).filter(([, { type }]) =>
    Object.hasOwn(registry.nodes.get(type)?.settings ?? {}, setting),
  );
  if (holders.length > 0)
    throw new GraphError(
      `node "${node}" (${place.node.type}) has no setting "${setting}"`,
      `Did you mean ${either(holders.map(([id, { type }]) => `${id}.${setting} (${type})`))}?`,
    );
}
