import {
  evaluateGraph,
  evaluationOrder,
  FailedItem,
  GraphError,
  splitWire,
  type Catalog,
  type GraphDocument,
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

/** What a settled graph comes to. */
export interface Outcome {
  readonly snapshot: Snapshot;
  /** The last of each in the graph. */
  readonly surface?: Surface;
  readonly report?: Report;
  readonly files: readonly OutputFile[];
  readonly warnings: readonly string[];
  readonly failure?: Problem & { readonly node: string };
}

/** The nodes with an output of this type, each after its sources. */
export const nodesGiving = (
  type: PortType,
  document: GraphDocument,
  catalog: Pick<Catalog, "nodes">,
): string[] =>
  evaluationOrder(document).filter((id) =>
    Object.values(catalog.nodes.get(document.nodes[id].type)?.outputs ?? {}).some(
      (port) => port.type.id === type.id,
    ),
  );

/** A scheme's refusal of the input explains more than whatever that input did to the stages before it. */
function refusalIn({ document, states }: Snapshot, catalog: Catalog): Outcome["failure"] {
  const registry = catalog.use(REGISTRY);
  for (const [node, { type, inputs }] of Object.entries(document.nodes)) {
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

export function outcomeOf(snapshot: Snapshot, catalog: Catalog): Outcome {
  const states = [...snapshot.states.values()];
  const valuesOf = <T>(type: PortType<T>): T[] =>
    states
      .flatMap(({ node, outputs }) =>
        Object.entries(catalog.nodes.get(snapshot.document.nodes[node].type)?.outputs ?? {}).flatMap(
          ([name, port]) => (outputs && port.type.id === type.id ? outputs[name] : []),
        ),
      )
      .filter((value): value is T => !(value instanceof FailedItem));
  const failed = states.find(({ status }) => status === "failed");
  return {
    snapshot,
    surface: valuesOf(surfaceType).at(-1),
    report: valuesOf(reportType).at(-1),
    files: valuesOf(fileType),
    warnings: [...new Set(states.flatMap(({ warnings }) => warnings))],
    failure: failed && (refusalIn(snapshot, catalog) ?? { node: failed.node, ...failed.problem! }),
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
