import { sum } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Patch } from "@ribbonflow/registry";
import type { Hole } from "./openings-node";

export const cornerCount = ({ corners }: Hole): number => sum(corners.map(({ length }) => length));

/** A copy with room for more at its end. */
export function lengthened<A extends Float64Array | Uint32Array | Int32Array | Uint16Array>(
  array: A,
  length: number,
): A {
  const longer = new (array.constructor as new (length: number) => A)(length);
  longer.set(array);
  return longer;
}

export interface Joined extends TriangleMesh {
  /** With the whole mesh's vertex for each of their own. */
  readonly patches: readonly (Patch & Required<Pick<Patch, "vertices">>)[];
  /** 1 for an old triangle, and −1 − i for one of patch i. */
  readonly faceOf: Int32Array;
}

/** A mesh as it is, and after it the inner vertices and the triangles of a patch for each hole. */
export function joined(mesh: TriangleMesh, holes: readonly Hole[], own: readonly Patch[]): Joined {
  let [vertexCount, cornersSoFar] = [mesh.positions.length / 3, mesh.triangles.length];
  const coordinates =
    3 * vertexCount + sum(own.map(({ positions }, i) => positions.length - 3 * cornerCount(holes[i])));
  const [positions, normals] = [
    lengthened(mesh.positions, coordinates),
    lengthened(mesh.normals, coordinates),
  ];
  const triangles = lengthened(
    mesh.triangles,
    cornersSoFar + sum(own.map((patch) => patch.triangles.length)),
  );
  const faceOf = new Int32Array(triangles.length / 3).fill(1);
  const patches = own.map((patch, i) => {
    const corners = holes[i].corners.flat();
    positions.set(patch.positions.subarray(3 * corners.length), 3 * vertexCount);
    normals.set(patch.normals.subarray(3 * corners.length), 3 * vertexCount);
    if (holes[i].continuity > 0) for (const { vertex, normal } of corners) normals.set(normal, 3 * vertex);
    const vertices = new Uint32Array(patch.positions.length / 3).map(
      (_, k) => corners[k]?.vertex ?? vertexCount++,
    );
    triangles.set(
      patch.triangles.map((vertex) => vertices[vertex]),
      cornersSoFar,
    );
    faceOf.fill(-1 - i, cornersSoFar / 3, (cornersSoFar += patch.triangles.length) / 3);
    return { ...patch, vertices };
  });
  return { positions, normals, triangles, patches, faceOf };
}
