// One run of one node or group, through the engine, on values of its own.
import {
  defineNode,
  evaluateGraph,
  filtered,
  flatten,
  GraphBuilder,
  mapped,
  nodeTypeOf,
  problemOf,
  sourceOf,
  splitWire,
  type Catalog,
  type CatalogEntry,
  type InputFile,
  type Json,
  type Problem,
} from "@ribbonflow/engine";
import { copyOf, difference, snapshotOf } from "./snapshots";

export type Values = Readonly<Record<string, unknown>>;

export const SUBJECT = "subject";

export interface Case {
  readonly name: string;
  readonly inputs: Values;
  /** By `NODE.SETTING`, where the node is `SUBJECT` or lies within it. */
  readonly settings?: Readonly<Record<string, Json>>;
  /** Its input is wrong on purpose. */
  readonly isBroken?: boolean;
}

export interface Call {
  readonly outputs?: Values;
  readonly warnings: readonly string[];
  readonly problem?: Problem;
  /** The first thing that it was given and has changed. */
  readonly change?: string;
}

export const hostOf = (files: readonly InputFile[]): { readFile(path: string): Promise<Uint8Array> } => ({
  async readFile(path) {
    const file = files.find((other) => other.path === path);
    if (file) return new Uint8Array(file.bytes);
    throw new Error(`${path} is not among the samples`);
  },
});

/** The nodes of `plugin` are watched for changes to what they are given. */
export async function call(
  catalog: Catalog,
  type: string,
  { inputs, settings = {} }: Case,
  { plugin, samples }: { plugin: string; samples: readonly InputFile[] },
): Promise<Call> {
  const watched: [live: unknown, before: unknown][] = [];
  const watch = <T>(given: T): T => (watched.push([given, snapshotOf(given)]), given);
  const watching = (node: CatalogEntry): CatalogEntry => ({
    ...node,
    compute(context) {
      const { inputs, files } = context;
      const { settings } = watch({ inputs, settings: copyOf(context.settings), files });
      return node.compute({ ...context, settings });
    },
  });
  const declared = nodeTypeOf(catalog, type);
  const source = defineNode({
    type: "conformance.given",
    label: "",
    category: "",
    help: "",
    outputs: filtered(declared.inputs, (name) => name in inputs),
    compute: () => watch({ inputs: copyOf(inputs) }).inputs,
  });
  const nodes = new Map(
    [...catalog.nodes].map(([name, one]) => [name, one.plugin === plugin ? watching(one) : one]),
  );
  const bench: Catalog = {
    nodes: nodes.set(source.type, { ...source, plugin: "" }),
    use: (one) => catalog.use(one),
  };

  try {
    const graph = new GraphBuilder(bench);
    graph.add("given", source.type);
    graph.add(
      SUBJECT,
      type,
      mapped(inputs, (_, name) => `given.${name}`),
    );
    for (const [address, value] of Object.entries(settings)) {
      const { node, port } = splitWire(address);
      graph.edit({ kind: "set", node, setting: port, value });
    }
    const { document } = graph;
    const { states } = await evaluateGraph(document, bench, { host: hostOf(samples) });
    const all = Object.keys(flatten(document).nodes).map((name) => states.get(name)!);
    const problem = all.find(({ status }) => status === "failed")?.problem;
    const outputOf = (name: string): unknown => {
      const { node, port } = splitWire(sourceOf(document, [], `${SUBJECT}.${name}`)!);
      return states.get(node)!.outputs![port];
    };
    return {
      outputs: problem ? undefined : mapped(declared.outputs, (_, name) => outputOf(name)),
      warnings: all.flatMap(({ warnings }) => warnings),
      problem,
      change: watched.map(([live, before]) => difference(before, snapshotOf(live))).find(Boolean),
    };
  } catch (error) {
    return { warnings: [], problem: problemOf(error) };
  }
}
