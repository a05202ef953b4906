// The graphs behind File › New. Each is the default graph of its kind of input, with a shape in the file's place.
import { applyEdits, renamed, type GraphDocument } from "@ribbonflow/engine";
import { FAIR_SCHEME, type Registry } from "@ribbonflow/registry";
import { createRegistry, graphInMemory } from "@ribbonflow/runtime";
import type { Starter } from "../protocol/commands";

function fedBy(registry: Registry, { document }: { document: GraphDocument }, type: string): GraphDocument {
  const swapped = applyEdits(document, [{ kind: "retype", node: "input", type }], registry);
  return renamed(swapped, new Map([["input", "shape"]]));
}

const panel = (type: string) => async (registry: Registry) =>
  fedBy(registry, await graphInMemory(registry, "ribbons", { loops: [] }, { scheme: FAIR_SCHEME }), type);

const BUILDERS: Record<Starter, (registry: Registry) => Promise<GraphDocument>> = {
  panel: panel("shape.polygon"),
  branch: panel("shape.branch"),
  box: async (registry) =>
    fedBy(registry, await graphInMemory(registry, "cage", { points: [], faces: [] }), "shape.box"),
};

/** Only the built-in nodes, since no plugin's code may run in the host. */
let builtIns: Promise<Registry> | undefined;

export const starterGraph = async (starter: Starter): Promise<GraphDocument> =>
  BUILDERS[starter](await (builtIns ??= createRegistry()));
