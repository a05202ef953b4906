import { cyclic, planeDistance, type Vec2 } from "@ribbonflow/geometry";
import { constrainedTriangulation, EditableMesh, endOfEdge, twinsOf } from "@ribbonflow/geometry/meshes";
import { latticeInside, type Lattice } from "./lattice";

/** An edge this many times as long as the boundary near it asks for is split. */
const EXCESS = 1.55;

/** How fast edges may grow away from the boundary. A small mesh has no vertices to spare for a gentle rate. */
const growthRate = (triangleCount: number): number => 0.35 + 300 / triangleCount;

/** Makes the triangles along the boundary thin, so that they follow the ribbons' tangent planes more closely. */
export const BOUNDARY_PULL = 2.5;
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
    if (twin < 0 && rim[half] < bandCount) constraints.push([endOfEdge(rim, half), rim[half]]);
  });
  const band = constrainedTriangulation(points.slice(0, bandCount), constraints);

  // Euler's formula, since a faulty band comes with no error.
  const triangleCount = lattice.uv.length + boundaryCount - 2 + 2 * (polygons.length - 1);
  if (band.length + rim.length + core.length !== 3 * triangleCount) return undefined;

  const uv: number[] = [];
  for (const point of points) uv.push(point[0], point[1]);
  const editable = new EditableMesh(uv, band.concat(rim), sizes);
  improve(editable, growthRate(triangleCount), boundaryCount);
  return assemble(editable, lattice.uv, core, rimVertices, boundaryCount);
}

/**
 * Parts the lattice's triangles into the rim, which touch its border, and the core, which take their place in
 * its array. The rim numbers its vertices from `first`, those on the border before the others; the core adds
 * `first` to the lattice's numbers.
 */
function peel(
  { uv, triangles }: Lattice,
  first: number,
): { rim: number[]; core: Uint32Array; rimVertices: number[]; borderCount: number } {
  const valences = new Uint8Array(uv.length / 2);
  for (let corner = 0; corner < triangles.length; corner++) valences[triangles[corner]]++;
  const rimVertices: number[] = [];
  const numbers = new Uint32Array(valences.length);
  const numberOf = (vertex: number): number => (numbers[vertex] ||= first + rimVertices.push(vertex) - 1);
  for (let vertex = 0; vertex < valences.length; vertex++) if (valences[vertex] < 6) numberOf(vertex);
  const borderCount = rimVertices.length;

  const rim: number[] = [];
  let size = 0;
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const a = triangles[corner];
    const b = triangles[corner + 1];
    const c = triangles[corner + 2];
    if (valences[a] + valences[b] + valences[c] < 18) rim.push(numberOf(a), numberOf(b), numberOf(c));
    else {
      triangles[size++] = first + a;
      triangles[size++] = first + b;
      triangles[size++] = first + c;
    }
  }
  return { rim, core: triangles.subarray(0, size), rimVertices, borderCount };
}

/** After the first round, only what the last one changed is looked at again. */
function improve(mesh: EditableMesh, growth: number, boundaryCount: number): void {
  mesh.makeDelaunay(mesh.innerEdges());
  let edges = mesh.allEdges();
  for (let round = 0; round < MOST_ROUNDS && edges.length > 0; round++) {
    mesh.smooth(edges);
    mesh.limitGrowth(edges, growth);
    mesh.splitLongEdges(edges, EXCESS);
    const split = mesh.takeChanged();
    mesh.makeDelaunay(split, true);
    edges = split.concat(mesh.takeChanged());
  }
  mesh.smooth(mesh.allEdges(), boundaryCount, BOUNDARY_PULL);
  mesh.makeDelaunay(mesh.innerEdges());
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
  const uv = new Float64Array(edited.uv.length + 2 * coreCount);
  uv.set(latticeUv, 2 * boundaryCount);
  const numbers = new Uint32Array(edited.uv.length / 2);
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    const inRim = vertex - boundaryCount;
    if (inRim < 0) numbers[vertex] = vertex;
    else
      numbers[vertex] = inRim < rimVertices.length ? boundaryCount + rimVertices[inRim] : vertex + coreCount;
    uv[2 * numbers[vertex]] = edited.uv[2 * vertex];
    uv[2 * numbers[vertex] + 1] = edited.uv[2 * vertex + 1];
  }
  const triangles = new Uint32Array(core.length + edited.triangles.length);
  triangles.set(core);
  for (let corner = 0; corner < edited.triangles.length; corner++)
    triangles[core.length + corner] = numbers[edited.triangles[corner]];
  return { uv, triangles };
}
