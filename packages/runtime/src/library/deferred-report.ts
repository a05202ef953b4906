// A report costs several times what a drag of a control point does. So a model measures it only when it is read.
import {
  checkWiring,
  flatten,
  GraphError,
  sourcesOf,
  splitWire,
  type GraphDocument,
  type Snapshot,
} from "@ribbonflow/engine";
import { reportType, surfaceType, type Registry, type Report } from "@ribbonflow/registry";
import { nodesGiving } from "../outcome";

export interface Measures {
  readonly report: Report;
  readonly warnings: readonly string[];
}

export interface Plan {
  /** The nodes that a result needs. Writers wait for an export. */
  readonly demanded: readonly string[];
  /** Runs the report, if it is not among them. */
  measure?(snapshot: Snapshot): Measures;
}

/** Only the plain report of one surface waits, since that cannot fail. */
export function planFor(document: GraphDocument, registry: Registry): Plan {
  const [surface, report] = [surfaceType, reportType].map((type) =>
    nodesGiving(type, document, registry).at(-1),
  );
  if (!surface || !report) throw new GraphError("the graph makes no surface", "Add the stages that do.");
  const node = flatten(document).nodes[report];
  const isPlain =
    node.type === registry.converter(surfaceType, reportType) &&
    String(Object.keys(node.inputs)) === "surface";
  if (!isPlain || checkWiring(document, registry).nodes.get(report)!.depth > 0)
    return { demanded: [surface, report] };
  return {
    demanded: [surface, ...sourcesOf(node)],
    measure({ states }) {
      const from = splitWire(node.inputs.surface);
      const warnings: string[] = [];
      const outputs = registry.nodes.get(node.type)!.compute({
        inputs: { surface: states.get(from.node)!.outputs![from.port] },
        settings: node.settings,
        files: {},
        signal: new AbortController().signal,
        warn: (message) => warnings.push(message),
        progress() {},
        use: (service) => registry.use(service),
      });
      return { report: (outputs as { report: Report }).report, warnings };
    },
  };
}
