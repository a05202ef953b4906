/**
 * A patch between its vertices, as one quadratic triangle for each of the mesh's: S = Σ wᵢ pᵢ + Σ wᵢ wⱼ cᵢⱼ.
 * The bulge cᵢⱼ depends only on the ends of its edge, so neighbours meet. The error is of the third order.
 */
import {
  add,
  addScaled,
  combine,
  dot,
  norm,
  pointAt,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Jet } from "@ribbonflow/geometry/ribbons";
import { LeastSquares } from "@ribbonflow/geometry/solvers";
import type { Patch } from "@ribbonflow/registry";
import { adjacencyOf } from "../differential/adjacency";
import type { Place } from "./domain-index";

/** A vertex and its first ring determine a quadratic, but at the rim it takes the second ring too. */
const FITTED_VERTICES = 7;

/** As a fraction of an edge. A bulge within the surface of more than its length would fold the triangle. */
const MOST_SLIDE = 0.5;

const quadratic = new LeastSquares(5);

/** The derivatives by u and v, from a quadratic that is fitted round the vertex. */
function slopesAt({ positions, triangles, mesh: { uv } }: Patch, vertex: number): [Vec3, Vec3] {
  const near = adjacencyOf(triangles).around(vertex, FITTED_VERTICES);
  const size = Math.hypot(uv[2 * near[1]] - uv[2 * vertex], uv[2 * near[1] + 1] - uv[2 * vertex + 1]);
  const terms = quadratic.equation;
  for (let i = 1; i < near.length; i++) {
    const u = (terms[0] = (uv[2 * near[i]] - uv[2 * vertex]) / size);
    const v = (terms[1] = (uv[2 * near[i] + 1] - uv[2 * vertex + 1]) / size);
    terms[2] = u * u;
    terms[3] = u * v;
    terms[4] = v * v;
    for (let axis = 0; axis < 3; axis++)
      terms[5 + axis] = positions[3 * near[i] + axis] - positions[3 * vertex + axis];
    quadratic.add(1 / (u * u + v * v) ** 2);
  }
  const solution = quadratic.solve();
  return [scale(pointAt(solution, 0), 1 / size), scale(pointAt(solution, 1), 1 / size)];
}

/** The weights of the three corners and the three bulges, and below, their first and second derivatives. */
const shares = (w: Vec3): number[] => [w[0], w[1], w[2], w[0] * w[1], w[1] * w[2], w[2] * w[0]];

const products = (a: Vec3, b: Vec3): Vec3 => [
  a[0] * b[1] + a[1] * b[0],
  a[1] * b[2] + a[2] * b[1],
  a[2] * b[0] + a[0] * b[2],
];

export class CurvedTriangles {
  private readonly slopes: (readonly [Vec3, Vec3])[];

  constructor(private readonly patch: Patch) {
    this.slopes = new Array(patch.positions.length / 3);
  }

  point(place: Place): Vec3 {
    return combine(shares(place.weights), this.controls(place));
  }

  jet(place: Place): Jet {
    const { weights, byU, byV } = place;
    const controls = this.controls(place);
    const first = (by: Vec3): Vec3 => combine([...by, ...products(by, weights)], controls);
    const second = (a: Vec3, b: Vec3): Vec3 => combine(products(a, b), controls, 3);
    return {
      point: combine(shares(weights), controls),
      du: first(byU),
      dv: first(byV),
      duu: second(byU, byU),
      duv: second(byU, byV),
      dvv: second(byV, byV),
    };
  }

  private controls({ corners: [a, b, c] }: Place): Vec3[] {
    const { positions } = this.patch;
    return [
      pointAt(positions, a),
      pointAt(positions, b),
      pointAt(positions, c),
      this.bulge(a, b),
      this.bulge(b, c),
      this.bulge(c, a),
    ];
  }

  /** Across the surface it follows the normals, which no unevenness of the parameters disturbs. */
  private bulge(from: number, to: number): Vec3 {
    const { positions, normals, mesh } = this.patch;
    const { uv } = mesh;
    const chord = subtract(pointAt(positions, to), pointAt(positions, from));
    const [start, end] = [pointAt(normals, from), pointAt(normals, to)];
    const normal = unit(add(start, end));
    const a = (this.slopes[from] ??= slopesAt(this.patch, from));
    const b = (this.slopes[to] ??= slopesAt(this.patch, to));
    const alongU = scale(subtract(a[0], b[0]), (uv[2 * to] - uv[2 * from]) / 2);
    const slide = reject(
      addScaled(alongU, subtract(a[1], b[1]), (uv[2 * to + 1] - uv[2 * from + 1]) / 2),
      normal,
    );
    const share = Math.min(1, (MOST_SLIDE * norm(chord)) / norm(slide)) || 0;
    return addScaled(scale(slide, share), normal, dot(subtract(end, start), chord) / 2);
  }
}
