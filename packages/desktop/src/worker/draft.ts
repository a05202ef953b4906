import { own, splitWire, type GraphDocument } from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";

/** Few enough for a solve within a frame or two, and enough to judge the shape by. */
const DRAFT_VERTICES = 1500;

/**
 * The graph as it is evaluated during a drag. An intrinsic scheme solves anew for every move, so it gets a coarse
 * mesh until the release. A model's meshes follow its samples, and stay: a move rebuilds only a few small ones.
 */
export function draftOf(document: GraphDocument, registry: Registry): GraphDocument {
  const nodes = { ...document.nodes };
  for (const { type, inputs } of Object.values(document.nodes)) {
    if (!registry.schemeOfNode(type)?.intrinsic || !inputs.mesh) continue;
    const id = splitWire(inputs.mesh).node;
    const mesh = own(nodes, id);
    if (mesh?.type !== "ribbonflow.mesh" || mesh.inputs.samples) continue;
    const vertices = Math.min(DRAFT_VERTICES, Number(mesh.settings.vertices ?? Infinity));
    nodes[id] = { ...mesh, settings: { ...mesh.settings, vertices } };
  }
  return { ...document, nodes };
}
