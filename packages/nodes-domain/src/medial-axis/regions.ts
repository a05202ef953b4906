import { times } from "@ribbonflow/geometry";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import { endOfEdge } from "@ribbonflow/geometry/meshes";

/**
 * For each vertex, the side whose h is smallest there. Regions grow from their sides, and what none reaches
 * joins a neighbour, so each is one piece and the borders between them form a tree.
 */
export function nearestSides(
  { uv, triangles, loops }: DomainMesh,
  heights: readonly Float64Array[],
): Int32Array {
  const count = uv.length / 2;
  const neighbours = times(count, (): number[] => []);
  triangles.forEach((vertex, edge) => neighbours[vertex].push(endOfEdge(triangles, edge)));
  const least = neighbours.map((_, vertex) =>
    heights.reduce((best, h, side) => (h[vertex] < heights[best][vertex] ? side : best), 0),
  );

  const regions = new Int32Array(count).fill(-1);
  const reached = loops[0].flatMap(({ vertices }, side) => {
    const own = [...vertices.subarray(0, -1)];
    for (const vertex of own) regions[vertex] = side;
    return own;
  });
  for (const isStrict of [true, false])
    for (const vertex of reached)
      for (const next of neighbours[vertex])
        if (regions[next] < 0 && (!isStrict || least[next] === regions[vertex])) {
          regions[next] = regions[vertex];
          reached.push(next);
        }
  return regions;
}
