import type { DomainMesh } from "@ribbonflow/geometry/domains";
import { InputError, listed } from "@ribbonflow/geometry";
import { sideName, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { meshNormals, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import { FREE_CURVES, type Blend, type Guides, type Registry } from "@ribbonflow/registry";

type Geometry = Pick<TriangleMesh, "positions" | "normals">;

export function checkFits({ mesh }: Blend, { loops }: Ribbons): void {
  const [expected, found] = [mesh.loops, loops].map((all) => all.map((loop) => loop.length).join(" + "));
  if (expected !== found)
    throw new InputError(
      `the blend is for ${expected} sides, and the ribbons have ${found}`,
      "Make both from the same ribbons.",
    );
}

export function unguidable({ scheme }: Blend, { guides }: Guides, { schemes }: Registry): InputError {
  const able = [...schemes.values()].filter(({ accepts }) => accepts.guides).map(({ id }) => id);
  const names = listed(
    guides.map(({ name }) => name),
    3,
  );
  const without = guides.some(({ isFound }) => isFound)
    ? ` Or take no floating curve, with ${FREE_CURVES}.floating=false.`
    : "";
  return new InputError(
    `the scheme ${scheme} cannot take guides, such as ${names}`,
    `These schemes can: ${able.join(", ")}.${without}`,
  );
}

function placeOf({ loops, uv }: DomainMesh, vertex: number): string {
  for (const [loop, sides] of loops.entries())
    for (const [side, { vertices, s }] of sides.entries()) {
      const index = vertices.indexOf(vertex);
      if (index >= 0) return `on ${sideName(loop, side, loops.length)} at s = ${Number(s[index].toFixed(3))}`;
    }
  return `inside the patch at (u, v) = (${uv[2 * vertex].toFixed(3)}, ${uv[2 * vertex + 1].toFixed(3)})`;
}

function firstNotFinite(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}

function verticesWithoutNormal(normals: Float64Array): number[] {
  const vertices = [];
  for (let i = 0; i < normals.length; i += 3) {
    const squared =
      normals[i] * normals[i] + normals[i + 1] * normals[i + 1] + normals[i + 2] * normals[i + 2];
    if (!(squared > 0.5 && squared < 2)) vertices.push(i / 3);
  }
  return vertices;
}

/** Refuses a position that is not finite. Where the surface is singular, the mesh's own normal stands in. */
export function checkedGeometry({ scheme, mesh }: Blend, { positions, normals }: Geometry): Geometry {
  const length = (3 * mesh.uv.length) / 2;
  if (positions?.length !== length || normals?.length !== length)
    throw new InputError(
      `the scheme ${scheme} did not give ${length} numbers each for positions and normals`,
      "Its evaluate must return x, y and z for every vertex of the mesh.",
    );
  const faulty = firstNotFinite(positions);
  if (faulty >= 0)
    throw new InputError(
      `the scheme ${scheme} gives no finite point ${placeOf(mesh, Math.floor(faulty / 3))}`,
      "Look for huge coordinates or displacements, or try another scheme.",
    );
  const singular = verticesWithoutNormal(normals);
  if (singular.length === 0) return { positions, normals };
  const [mended, ofMesh] = [normals.slice(), meshNormals(positions, mesh.triangles)];
  for (const vertex of singular) mended.set(ofMesh.subarray(3 * vertex, 3 * vertex + 3), 3 * vertex);
  return { positions, normals: mended };
}
