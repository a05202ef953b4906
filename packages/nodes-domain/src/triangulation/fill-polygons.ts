import { cyclic } from "@ribbonflow/geometry/arrays";
import { constrainedTriangulation } from "@ribbonflow/geometry/constrained-triangulation";
import { planeDistance } from "@ribbonflow/geometry/plane";
import type { Vec2 } from "@ribbonflow/geometry/vectors";
import { EditableMesh } from "./editable-mesh";
import { endOfEdge, twinsOf } from "./half-edges";
import { latticeInside, type Lattice } from "./lattice";

/** An edge this many times as long as the boundary near it asks for is split. */
const EXCESS = 1.55;

/** How fast edges may grow away from the boundary. A small mesh has no vertices to spare for a gentle rate. */
const growthRate = (triangleCount: number): number => 0.35 + 300 / triangleCount;

/** Makes the triangles along the boundary thin, so that they follow the ribbons' tangent planes more closely. */
const BOUNDARY_PULL = 2.5;
const MOST_ROUNDS = 16;

/**
 * Triangulates closed polygons that do not cross, the first around the others. Their points are the first
 * vertices, in order. Only the band between them and an equilateral lattice needs a general algorithm.
 * Returns nothing if the polygons bound no such region.
 */
export function fillPolygons(polygons: readonly (readonly Vec2[])[], edge: number): Lattice | undefined {
  const lattice = latticeInside(polygons, edge);
  const points = polygons.flat();
  const boundaryCount = points.length;
  const { rim, core, rimVertices, borderCount } = peel(lattice, boundaryCount);
  for (const vertex of rimVertices) points.push([lattice.uv[2 * vertex], lattice.uv[2 * vertex + 1]]);

  const constraints: [number, number][] = [];
  const sizes: number[] = [];
  for (const polygon of polygons) {
    const first = sizes.length;
    polygon.forEach((point, i) => {
      constraints.push([first + i, first + ((i + 1) % polygon.length)]);
      sizes.push(
        (planeDistance(cyclic(polygon, i - 1), point) + planeDistance(point, cyclic(polygon, i + 1))) / 2,
      );
    });
  }
  while (sizes.length < points.length) sizes.push(edge);
  const bandCount = boundaryCount + borderCount;
  twinsOf(rim, points.length).forEach((twin, half) => {
    if (twin < 0 && rim[half] < bandCount) constraints.push([rim[half], endOfEdge(rim, half)]);
  });
  const band = constrainedTriangulation(points.slice(0, bandCount), constraints);

  // Euler's formula, since a faulty band comes with no error.
  const triangleCount = lattice.uv.length + boundaryCount - 2 + 2 * (polygons.length - 1);
  if (band.length + lattice.triangles.length !== 3 * triangleCount) return undefined;

  const uv: number[] = [];
  for (const [u, v] of points) uv.push(u, v);
  const editable = new EditableMesh(uv, band.concat(rim), sizes);
  improve(editable, growthRate(triangleCount), boundaryCount);
  return assemble(editable, lattice.uv, core, rimVertices, boundaryCount);
}

/**
 * Parts the lattice's triangles into the rim, which touch its border, and the core. The rim's vertices are
 * numbered from `first`, those on the border before the others.
 */
function peel(
  { uv, triangles }: Lattice,
  first: number,
): { rim: number[]; core: Uint32Array; rimVertices: number[]; borderCount: number } {
  const valences = new Uint8Array(uv.length / 2);
  for (let corner = 0; corner < triangles.length; corner++) valences[triangles[corner]]++;
  const numbers = new Map<number, number>();
  for (let vertex = 0; vertex < valences.length; vertex++)
    if (valences[vertex] < 6) numbers.set(vertex, first + numbers.size);
  const borderCount = numbers.size;

  const rim: number[] = [];
  const core = new Uint32Array(triangles.length);
  let size = 0;
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const inCore =
      valences[triangles[corner]] + valences[triangles[corner + 1]] + valences[triangles[corner + 2]] === 18;
    for (let k = corner; k < corner + 3; k++) {
      const vertex = triangles[k];
      if (inCore) core[size++] = vertex;
      else rim.push(numbers.get(vertex) ?? numbers.set(vertex, first + numbers.size).get(vertex)!);
    }
  }
  return { rim, core: core.subarray(0, size), rimVertices: [...numbers.keys()], borderCount };
}

function improve(mesh: EditableMesh, growth: number, boundaryCount: number): void {
  mesh.makeDelaunay();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    mesh.smooth();
    mesh.limitGrowth(growth);
    const added = mesh.splitLongEdges(EXCESS);
    mesh.makeDelaunay();
    if (added === 0) break;
  }
  mesh.smooth((vertex) => (vertex < boundaryCount ? BOUNDARY_PULL : 1));
  mesh.makeDelaunay();
}

/** Numbers the vertices as the boundary, then the lattice row by row, then those that splitting added. */
function assemble(
  edited: EditableMesh,
  latticeUv: Float64Array,
  core: Uint32Array,
  rimVertices: readonly number[],
  boundaryCount: number,
): Lattice {
  const coreCount = latticeUv.length / 2 - rimVertices.length;
  const numberOf = (vertex: number): number => {
    if (vertex < boundaryCount) return vertex;
    const inRim = vertex - boundaryCount;
    return inRim < rimVertices.length ? boundaryCount + rimVertices[inRim] : vertex + coreCount;
  };
  const uv = new Float64Array(edited.uv.length + 2 * coreCount);
  uv.set(latticeUv, 2 * boundaryCount);
  edited.uv.forEach((value, i) => (uv[2 * numberOf(i >> 1) + (i & 1)] = value));
  const triangles = new Uint32Array(core.length + edited.triangles.length);
  for (let corner = 0; corner < core.length; corner++) triangles[corner] = boundaryCount + core[corner];
  edited.triangles.forEach((vertex, corner) => (triangles[core.length + corner] = numberOf(vertex)));
  return { uv, triangles };
}
