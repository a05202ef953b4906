import {
  evaluateGraph,
  evaluationOrder,
  FailedItem,
  flatten,
  GraphError,
  itemsAt,
  splitWire,
  type Catalog,
  type Graph,
  type NodeTypes,
  type PortType,
  type Problem,
  type Snapshot,
} from "@ribbonflow/engine";
import type { Layout } from "@ribbonflow/geometry/ribbons";
import {
  fileType,
  REGISTRY,
  reportType,
  surfaceType,
  type OutputFile,
  type Report,
  type Surface,
} from "@ribbonflow/registry";
import { familyReport, numberedFiles, succeeded } from "./family";

/** What a settled graph comes to. */
export interface Outcome {
  readonly snapshot: Snapshot;
  /** The last in the graph. */
  readonly surface?: Surface;
  /** All that its node gives: several, if the graph makes a family. */
  readonly family: readonly Surface[];
  /** The last in the graph. That of a family is of all its members together. */
  readonly report?: Report;
  /** Those of a family are numbered. */
  readonly files: readonly OutputFile[];
  readonly warnings: readonly string[];
  readonly failure?: Problem & { readonly node: string };
}

/** The nodes with an output of this type, in groups too, each after its sources. */
export function nodesGiving(type: PortType, document: Graph, catalog: NodeTypes): string[] {
  const flat = flatten(document);
  return evaluationOrder(flat).filter((id) =>
    Object.values(catalog.nodes.get(flat.nodes[id].type)?.outputs ?? {}).some(
      (port) => port.type.id === type.id,
    ),
  );
}

/** A scheme's refusal of the input explains more than whatever that input did to the stages before it. */
function refusalIn({ flat, states }: Snapshot, catalog: Catalog): Outcome["failure"] {
  const registry = catalog.use(REGISTRY);
  for (const [node, { type, inputs }] of Object.entries(flat.nodes)) {
    const scheme = registry.schemeOfNode(type);
    if (!scheme || !inputs.layout || states.get(node)!.status !== "blocked") continue;
    const from = splitWire(inputs.layout);
    const layout = states.get(from.node)?.outputs?.[from.port] as Layout | undefined;
    const isSingle = layout?.[0]?.[0] !== undefined && "degree" in layout[0][0];
    const refusal = isSingle && registry.refusal(scheme, layout);
    if (refusal) return { node, ...refusal };
  }
  return undefined;
}

/** What each output of this type holds, each after its sources. */
export const listsIn = <T>(
  { flat, states }: Snapshot,
  catalog: NodeTypes,
  type: PortType<T>,
): (T | FailedItem)[][] =>
  [...states.values()].flatMap((state) =>
    Object.entries(catalog.nodes.get(flat.nodes[state.node].type)?.outputs ?? {})
      .filter(([, port]) => port.type.id === type.id)
      .map(([name, port]) => itemsAt(state, name, port) as (T | FailedItem)[]),
  );

export function outcomeOf(snapshot: Snapshot, catalog: Catalog): Outcome {
  const states = [...snapshot.states.values()];
  const listsOf = <T>(type: PortType<T>): (T | FailedItem)[][] => listsIn(snapshot, catalog, type);
  const lastOf = <T>(type: PortType<T>): T[] =>
    listsOf(type)
      .map(succeeded)
      .findLast(({ length }) => length > 0) ?? [];
  const family = lastOf(surfaceType);
  const failed = states.find(({ status }) => status === "failed");
  const lost = [...listsOf(fileType), ...listsOf(reportType)].find(
    (list) => list.length > 0 && succeeded<unknown>(list).length === 0,
  )?.[0] as FailedItem | undefined;
  return {
    snapshot,
    surface: family.at(-1),
    family,
    report: familyReport(lastOf(reportType)),
    files: listsOf(fileType).flatMap(numberedFiles),
    warnings: [...new Set(states.flatMap(({ warnings }) => warnings))],
    failure: failed
      ? (refusalIn(snapshot, catalog) ?? { node: failed.node, ...failed.problem! })
      : lost && { node: lost.node, ...lost.problem },
  };
}

/** Evaluates a graph once, and rejects with its first failure. */
export async function evaluateOutcome(
  ...[document, catalog, options]: Parameters<typeof evaluateGraph>
): Promise<Outcome> {
  const outcome = outcomeOf(await evaluateGraph(document, catalog, options), catalog);
  if (outcome.failure) throw new GraphError(outcome.failure.message, outcome.failure.hint);
  return outcome;
}
