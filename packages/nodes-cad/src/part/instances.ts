import { groupBy, pointAt } from "@ribbonflow/geometry";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { composed, inverted, placed, turned, type Placement } from "../shapes/placement";
import type { Body } from "../step/assembly";

export interface MeshOfFaces extends TriangleMesh {
  readonly faceOf: Int32Array;
}

/** What takes a body from its first instance to each of the others. */
export const furtherInstances = ({ instances, placement }: Body): Placement[] =>
  instances.slice(1).map((instance) => composed(instance, inverted(placement)));

/** The mesh of first instances, followed by a copy for each further one. */
export function withInstances(mesh: MeshOfFaces, bodyOf: (face: number) => Body): MeshOfFaces {
  const repeated = [...groupBy(mesh.faceOf.keys(), (t) => bodyOf(mesh.faceOf[t]))].filter(
    ([{ instances }]) => instances.length > 1,
  );
  if (repeated.length === 0) return mesh;
  const [positions, normals, triangles, faceOf] = [
    mesh.positions,
    mesh.normals,
    mesh.triangles,
    mesh.faceOf,
  ].map((all) => [...all]);
  for (const [body, own] of repeated) {
    const corners = own.flatMap((t) => pointAt(mesh.triangles, t));
    const numbers = new Map([...new Set(corners)].map((vertex, i) => [vertex, i]));
    for (const placement of furtherInstances(body)) {
      const first = positions.length / 3;
      for (const vertex of numbers.keys()) {
        positions.push(...placed(placement, pointAt(mesh.positions, vertex)));
        normals.push(...turned(placement, pointAt(mesh.normals, vertex)));
      }
      for (const vertex of corners) triangles.push(first + numbers.get(vertex)!);
      for (const t of own) faceOf.push(mesh.faceOf[t]);
    }
  }
  return {
    positions: Float64Array.from(positions),
    normals: Float64Array.from(normals),
    triangles: Uint32Array.from(triangles),
    faceOf: Int32Array.from(faceOf),
  };
}
