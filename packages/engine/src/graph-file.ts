import * as z from "zod/mini";
import { defaultSettings } from "./declarations";
import { NODE_ID, withEachNode, type GraphDocument, type GraphNode } from "./document";
import { withBodiesFitted } from "./edits";
import { GraphError } from "./errors";
import { withoutLinkedBodies } from "./groups/links";
import { withInnerWiresLedOut } from "./groups/regroup";
import type { CatalogEntry, NodeTypes } from "./node-type";
import { checkWiring } from "./wiring";

export const MAX_NODES = 2000;

/** How many groups may lie within each other. */
const MAX_DEPTH = 32;

function graphFields(): z.core.$ZodShape {
  const table = (entry: z.ZodMiniType): z.ZodMiniType =>
    z.optional(z.record(z.string(), entry, "must hold entries by name"));
  const wire = z.string('must be a wire, as "NODE.PORT"');
  const body: z.ZodMiniType = z.lazy(() => inner);
  const fields = {
    nodes: z.record(
      z.string().check(z.regex(NODE_ID)),
      z.looseObject(
        {
          type: z.string("must be a node type, such as ribbonflow.mesh"),
          version: z.int("must be a whole number").check(z.positive("must be 1 or more")),
          plugin: z.string("must be a plugin's id"),
          settings: z.optional(z.record(z.string(), z.unknown(), "must hold values by name")),
          inputs: z.optional(z.record(z.string(), wire, "must hold wires by name")),
          graph: z.optional(body),
          spares: table(body),
        },
        "must be a node, with a type, a version and a plugin",
      ),
      "must hold nodes under ids that start with a letter",
    ),
    ports: z.optional(
      z.looseObject(
        {
          inputs: table(z.array(z.string('must be "NODE.INPUT"'), 'must be a list, as ["NODE.INPUT"]')),
          outputs: table(wire),
          settings: table(z.string('must be "NODE.SETTING"')),
        },
        "must be an object",
      ),
    ),
    layout: z.optional(z.record(z.string(), z.unknown(), "must be an object")),
  };
  const inner = z.looseObject(fields, "must be a graph, with its nodes");
  return fields;
}

/** The saved form of a graph, and the source of its JSON Schema. */
export const graphSchema = (): z.ZodMiniType =>
  z.looseObject(
    {
      format: z.literal("ribbonflow.graph", 'must be "ribbonflow.graph"'),
      version: z.literal([1, 2], "must be 1 or 2; a higher version needs a newer Ribbonflow"),
      ...graphFields(),
    },
    "must be an object",
  );

/** Refuses a graph with too many nodes, or with groups too deep. It need not have been checked for anything else. */
export function checkSize(graph: unknown): void {
  const partsOf = (value: unknown): Record<string, unknown>[] => Object.values(Object(value)).map(Object);
  let [nodes, count] = [partsOf(Object(graph).nodes), 0];
  for (let depth = 0; nodes.length > 0; depth++) {
    if (depth > MAX_DEPTH)
      throw new GraphError(`its groups lie more than ${MAX_DEPTH} deep`, "Ungroup some.");
    count += nodes.length;
    nodes = nodes
      .flatMap((node) => partsOf([node.graph, ...partsOf(node.spares)]))
      .flatMap((body) => partsOf(body.nodes));
  }
  if (count > MAX_NODES)
    throw new GraphError(
      `the graph has ${count} nodes, and the limit is ${MAX_NODES}`,
      "Map a few nodes over a list instead.",
    );
}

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

/**
 * Checks and migrates parsed JSON. Unknown nodes and fields are kept. Version 2 only added groups and wired
 * settings, so a graph of version 1 needs no change.
 */
export function loadGraph(json: unknown, catalog: NodeTypes): GraphDocument {
  checkSize(json);
  const [issue] = graphSchema().safeParse(json).error?.issues ?? [];
  if (issue)
    throw new GraphError(
      `${issue.path.join(".") || "a graph"} ${issue.message}`,
      "Compare it with a graph that `ribbonflow fill --save-graph` writes.",
    );
  const stored: GraphDocument = { ...(json as GraphDocument), version: 2 };
  const current = withEachNode(stored, (node) => migrated(node, catalog.nodes.get(node.type)));
  const document = withBodiesFitted(withInnerWiresLedOut(current), catalog);
  checkWiring(document, catalog);
  return document;
}

/** The text of a graph's file. */
export const graphText = (document: GraphDocument): string => formatJson(withoutLinkedBodies(document));

/** Indented JSON, with each list of numbers on one line. */
export const formatJson = (value: unknown): string =>
  // Only brackets followed by a line break match, and JSON strings hold none.
  JSON.stringify(value, null, 2).replace(
    /\[\n[-+\d.e,\s]+\]/g,
    (list) => `[${JSON.parse(list).join(", ")}]`,
  ) + "\n";
