import type { DomainMesh } from "@ribbonflow/geometry/domains";
import { ribbonFrame, type Ribbons } from "@ribbonflow/geometry/ribbons";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { SUM_SIZE } from "@ribbonflow/geometry/kernels";

/** μ has no limit at a corner, so each takes its point and normal from the ribbon that starts there. */
export function setCorners(
  { positions, normals }: Pick<TriangleMesh, "positions" | "normals">,
  mesh: DomainMesh,
  { loops }: Ribbons,
): void {
  loops.forEach((sides, loop) =>
    sides.forEach((ribbon, side) => {
      if (ribbon.periodic) return;
      const [corner] = mesh.loops[loop][side].vertices;
      positions.set(ribbon.rows[0][0], 3 * corner);
      normals.set(ribbonFrame(ribbon, 0).normal, 3 * corner);
    }),
  );
}

/** One of the numbers that a weighted sum has for each vertex. */
export function sumEntry(sums: Float64Array, entry: number): Float64Array {
  const values = new Float64Array(sums.length / SUM_SIZE);
  for (let vertex = 0; vertex < values.length; vertex++) values[vertex] = sums[SUM_SIZE * vertex + entry];
  return values;
}
