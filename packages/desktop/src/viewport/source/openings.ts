import { boundingBox, lerp, memoize, subtract, type Vec3 } from "@ribbonflow/geometry";
import { threeQuarters, type Viewpoint } from "@ribbonflow/geometry/views";
import { openingType, partType, type Part } from "@ribbonflow/registry";
import type { Openings, Pane } from "../scene";
import type { GraphView } from "./graph-view";
import { shapeOf } from "./pane";

const loopsOf = memoize(({ loops }: Part) =>
  loops.map((edges) =>
    Float64Array.from(edges.flatMap(({ pieces }) => pieces.flat().flatMap(({ point }) => point))),
  ),
);

export const partPane = memoize(({ mesh }: Part): Pane => ({
  shape: shapeOf(mesh),
  triangles: mesh.triangles,
  owners: new Int32Array(mesh.positions.length / 3).fill(-1),
}));

/** The view that shows its longest open loop. */
export const partView = memoize((part: Part): Viewpoint => {
  const middle = (points: Float64Array): Vec3 => {
    const { low, high } = boundingBox(points);
    return lerp(low, high, 0.5);
  };
  const [loop] = loopsOf(part);
  return threeQuarters(loop && subtract(middle(loop), middle(part.mesh.positions)));
});

/** The last CAD part among these nodes, with its open loops. */
export function partAmong(
  graph: GraphView,
  nodes: readonly string[],
): { part: Part; openings: Openings } | undefined {
  const source = nodes.find((node) => graph.gives(node, partType));
  const [part] = graph.values(source, partType);
  if (!part) return undefined;
  const node = graph
    .upFrom()
    .find((id) => graph.gives(id, openingType) && graph.source(id, partType) === source);
  const text = node && graph.snapshot.flat.nodes[node].settings.loops;
  const choice = node && typeof text === "string" ? { node, text } : undefined;
  return { part, openings: { loops: loopsOf(part), choice } };
}
