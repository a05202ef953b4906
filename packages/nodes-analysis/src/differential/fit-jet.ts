import type { Jet } from "@ribbonflow/geometry/contact";
import type { TriangleMesh } from "@ribbonflow/geometry/triangle-mesh";
import { combine, cross, pointAt, scale, ZERO } from "@ribbonflow/geometry/vectors";
import { perpendicularTo } from "@ribbonflow/geometry/viewpoint";
import { adjacencyOf } from "./adjacency";
import { LeastSquares } from "./least-squares";

export type FitDegree = 2 | 3 | 4;

/** By degree, the fewest vertices to fit: at the rim, that takes as many rings as the degree. */
const LEAST_VERTICES = { 2: 9, 3: 16, 4: 28 };

const systems: LeastSquares[] = [];

/** vertices × 3: the neighbours in the frame of the vertex. */
let local = new Float64Array(0);

/**
 * The shape of a mesh at a vertex, from a polynomial height over its tangent plane that is fitted to the
 * positions around it (Cazals and Pouget's osculating jets). The vertex's normal only sets up that plane.
 * Normals converge with the order `degree`, and curvatures with one less, at the rim as well as inside.
 */
export function fitJet(mesh: TriangleMesh, vertex: number, degree: FitDegree): Jet {
  const { positions, normals, triangles } = mesh;
  const near = adjacencyOf(triangles).around(vertex, LEAST_VERTICES[degree]);
  const point = pointAt(positions, vertex);
  const z = pointAt(normals, vertex);
  const x = perpendicularTo(z);
  const y = cross(z, x);
  if (local.length < 3 * near.length) local = new Float64Array(6 * near.length);

  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let i = 1; i < near.length; i++) {
    const dx = positions[3 * near[i]] - point[0];
    const dy = positions[3 * near[i] + 1] - point[1];
    const dz = positions[3 * near[i] + 2] - point[2];
    const alongX = (local[3 * i] = dx * x[0] + dy * x[1] + dz * x[2]);
    const alongY = (local[3 * i + 1] = dx * y[0] + dy * y[1] + dz * y[2]);
    local[3 * i + 2] = dx * z[0] + dy * z[1] + dz * z[2];
    xx += (alongX * alongX) / near.length;
    xy += (alongX * alongY) / near.length;
    yy += (alongY * alongY) / near.length;
  }

  // In the coordinates p and q the neighbours spread evenly, however large or stretched the triangles are.
  const a = Math.sqrt(xx);
  const b = xy / a;
  const c = Math.sqrt(yy - b * b);
  if (!(c > 1e-7 * a)) return { point, du: x, dv: y, duu: ZERO, duv: ZERO, dvv: ZERO };
  const system = (systems[degree] ??= new LeastSquares((degree * (degree + 3)) / 2));
  const terms = system.equation;
  for (let i = 1; i < near.length; i++) {
    const p = (terms[0] = local[3 * i] / a);
    const q = (terms[1] = (local[3 * i + 1] - b * p) / c);
    // p, q, p², pq, q², p³, …: each order is the one before it times p, and its last term times q.
    for (let order = 2, next = 2; order <= degree; order++, next++) {
      for (let k = 0; k < order; k++, next++) terms[next] = terms[next - order] * p;
      terms[next] = terms[next - order - 1] * q;
    }
    terms[system.unknowns] = local[3 * i + 2];
    system.add(1 / (0.2 + p * p + q * q) ** 2);
  }
  const height = system.solve();
  const frame = [x, y, z];
  return {
    point,
    du: combine([a, b, height[0]], frame),
    dv: combine([0, c, height[1]], frame),
    duu: scale(z, 2 * height[2]),
    duv: scale(z, height[3]),
    dvv: scale(z, 2 * height[4]),
  };
}
