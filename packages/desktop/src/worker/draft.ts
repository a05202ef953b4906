import {
  flatten,
  placeAt,
  splitWire,
  unwired,
  withNodeAt,
  withValue,
  type GraphDocument,
} from "@ribbonflow/engine";
import type { Registry } from "@ribbonflow/registry";

/** Few enough for a solve within a frame or two, and enough to judge the shape by. */
const DRAFT_VERTICES = 1500;

/**
 * The graph as it is evaluated during a drag. An intrinsic scheme solves anew for every move, so it gets a coarse
 * mesh until the release. A model's meshes follow its samples, and stay: a move rebuilds only a few small ones.
 */
export function draftOf(document: GraphDocument, registry: Registry): GraphDocument {
  const { nodes } = flatten(document);
  const solved = Object.values(nodes).filter(
    ({ type, inputs }) => registry.schemeOfNode(type)?.intrinsic && inputs.mesh,
  );
  return solved.reduce((draft, { inputs }) => {
    const name = splitWire(inputs.mesh).node;
    const { settings, inputs: fed } = nodes[name];
    if (typeof settings.vertices !== "number" || fed.samples) return draft;
    const { path } = placeAt(document, name);
    const vertices = fed.vertices ? DRAFT_VERTICES : Math.min(DRAFT_VERTICES, settings.vertices);
    return withNodeAt(unwired(draft, path, "vertices"), path, (node) =>
      withValue(node, "vertices", vertices),
    );
  }, document);
}
