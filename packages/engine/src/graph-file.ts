import * as z from "zod/mini";
import { NODE_ID, type GraphDocument, type GraphNode } from "./document";
import { defaultSettings } from "./edits";
import { GraphError } from "./errors";
import type { Catalog, CatalogEntry } from "./node-type";
import { checkWiring } from "./wiring";

export const MAX_NODES = 2000;

/** The saved form of a graph, and the source of its JSON Schema. */
export const graphSchema = (): z.ZodMiniType =>
  z.looseObject(
    {
      format: z.literal("ribbonflow.graph", 'must be "ribbonflow.graph"'),
      version: z.literal(1, "must be 1; a higher version needs a newer Ribbonflow"),
      nodes: z.record(
        z.string().check(z.regex(NODE_ID)),
        z.looseObject(
          {
            type: z.string("must be a node type, such as ribbonflow.mesh"),
            version: z.int("must be a whole number").check(z.positive("must be 1 or more")),
            plugin: z.string("must be a plugin's id"),
            settings: z.optional(z.record(z.string(), z.unknown(), "must hold values by name")),
            inputs: z.optional(
              z.record(z.string(), z.string('must be a wire, as "NODE.PORT"'), "must hold wires by name"),
            ),
          },
          "must be a node, with a type, a version and a plugin",
        ),
        "must hold nodes under ids that start with a letter",
      ),
      layout: z.optional(z.record(z.string(), z.unknown(), "must be an object")),
    },
    "must be an object",
  );

/** Brings a node up to its type's version. One that cannot get there stays as it is, and fails when run. */
function migrated(stored: GraphNode, type: CatalogEntry | undefined): GraphNode {
  let node = { ...stored, settings: stored.settings ?? {}, inputs: stored.inputs ?? {} };
  if (!type) return node;
  for (let step; node.version < type.version && (step = type.migrations?.[node.version]);)
    node = { ...node, version: node.version + 1, settings: step(node.settings) };
  if (node.version !== type.version) return node;
  const missing = Object.entries(defaultSettings(type)).filter(
    ([name]) => !Object.hasOwn(node.settings, name),
  );
  return { ...node, settings: { ...node.settings, ...Object.fromEntries(missing) } };
}

/** Checks and migrates parsed JSON. Unknown nodes and fields are kept. */
export function loadGraph(json: unknown, catalog: Pick<Catalog, "nodes">): GraphDocument {
  const [issue] = graphSchema().safeParse(json).error?.issues ?? [];
  if (issue)
    throw new GraphError(
      `${issue.path.join(".") || "a graph"} ${issue.message}`,
      "Compare it with a graph that `ribbonflow fill --save-graph` writes.",
    );
  const stored = json as GraphDocument;
  const entries = Object.entries(stored.nodes);
  if (entries.length > MAX_NODES)
    throw new GraphError(
      `the graph has ${entries.length} nodes, and the limit is ${MAX_NODES}`,
      "Map a few nodes over a list instead.",
    );
  const nodes = entries.map(([id, node]) => [id, migrated(node, catalog.nodes.get(node.type))]);
  const document = { ...stored, nodes: Object.fromEntries(nodes) };
  checkWiring(document, catalog);
  return document;
}

/** Indented JSON, with each list of numbers on one line. */
export const formatJson = (value: unknown): string =>
  // Only brackets followed by a line break match, and JSON strings hold none.
  JSON.stringify(value, null, 2).replace(
    /\[\n[-+\d.e,\s]+\]/g,
    (list) => `[${JSON.parse(list).join(", ")}]`,
  ) + "\n";
