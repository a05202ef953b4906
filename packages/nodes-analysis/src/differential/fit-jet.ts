import type { Jet } from "@ribbonflow/geometry/ribbons";
import { cross, pointAt } from "@ribbonflow/geometry";
import { perpendicularTo } from "@ribbonflow/geometry/views";
import type { Patch } from "@ribbonflow/registry";
import { adjacencyOf } from "./adjacency";
import { LeastSquares } from "@ribbonflow/geometry/solvers";

export interface Fit {
  readonly degree: number;
  /** The fewest vertices to fit. */
  readonly vertices: number;
  /** A neighbour at distance r, in units of their spread, weighs 1 / (softness + r²)². */
  readonly softness: number;
}

/** At the rim, a fit needs as many rings as its degree. */
export const FITS = {
  rough: { degree: 2, vertices: 9, softness: 0.2 },
  close: { degree: 3, vertices: 16, softness: 0.2 },
  /** Evens out the noise that a finite-element solution has on the irregular triangles along the rim. */
  wide: { degree: 3, vertices: 28, softness: 1.5 },
} satisfies Record<string, Fit>;

/** The cosine of the angle through which normals may turn among the neighbours before they are too steep. */
const GENTLE = Math.cos((20 * Math.PI) / 180);

const systems: LeastSquares[] = [];

/** neighbours × 2, reused from one vertex to the next */
let chart = new Float64Array(0);

/**
 * Gives the neighbours plane coordinates. Those in the tangent plane are blind to noise in the
 * parameterization; where the surface turns too sharply for them, the domain's own serve.
 */
function fillChart({ positions, normals, mesh: { uv } }: Patch, near: readonly number[]): void {
  if (chart.length < 2 * near.length) chart = new Float64Array(4 * near.length);
  const [vertex] = near;
  const normal = pointAt(normals, vertex);
  const isGentle = near.every(
    (other) =>
      normals[3 * other] * normal[0] +
        normals[3 * other + 1] * normal[1] +
        normals[3 * other + 2] * normal[2] >
      GENTLE,
  );
  const x = perpendicularTo(normal);
  const y = cross(normal, x);
  for (let i = 1; i < near.length; i++) {
    const dx = positions[3 * near[i]] - positions[3 * vertex];
    const dy = positions[3 * near[i] + 1] - positions[3 * vertex + 1];
    const dz = positions[3 * near[i] + 2] - positions[3 * vertex + 2];
    chart[2 * i] = isGentle ? dx * x[0] + dy * x[1] + dz * x[2] : uv[2 * near[i]] - uv[2 * vertex];
    chart[2 * i + 1] = isGentle
      ? dx * y[0] + dy * y[1] + dz * y[2]
      : uv[2 * near[i] + 1] - uv[2 * vertex + 1];
  }
}

/** Shears and scales the chart until its points spread evenly, however large or stretched the triangles are. */
function evenChart(count: number): void {
  let uu = 0;
  let uv = 0;
  let vv = 0;
  for (let i = 1; i < count; i++) {
    uu += chart[2 * i] * chart[2 * i];
    uv += chart[2 * i] * chart[2 * i + 1];
    vv += chart[2 * i + 1] * chart[2 * i + 1];
  }
  const shear = uv / uu || 0;
  const width = Math.sqrt(uu / count) || 1;
  const height = Math.sqrt((vv - shear * uv) / count) || 1;
  for (let i = 1; i < count; i++) {
    chart[2 * i + 1] = (chart[2 * i + 1] - shear * chart[2 * i]) / height;
    chart[2 * i] /= width;
  }
}

/**
 * The derivatives of a patch at a vertex, by local coordinates of its own, from a polynomial that is fitted to
 * the positions around it. The patch's normals only choose those coordinates. Fitted normals converge with the
 * order `degree`, and curvatures with one less, at the rim as well as inside.
 */
export function fitJet(patch: Patch, vertex: number, { degree, vertices, softness }: Fit): Jet {
  const { positions, triangles } = patch;
  const near = adjacencyOf(triangles).around(vertex, vertices);
  fillChart(patch, near);
  evenChart(near.length);

  const system = (systems[degree] ??= new LeastSquares((degree * (degree + 3)) / 2));
  const terms = system.equation;
  for (let i = 1; i < near.length; i++) {
    const u = (terms[0] = chart[2 * i]);
    const v = (terms[1] = chart[2 * i + 1]);
    // u, v, u²/2, uv, v²/2, u³/6, …: the terms of a Taylor series, each order made from the one before it.
    for (let order = 2, next = 2; order <= degree; order++, next++) {
      for (let k = 0; k < order; k++, next++) terms[next] = (terms[next - order] * u) / (order - k);
      terms[next] = (terms[next - order - 1] * v) / order;
    }
    for (let axis = 0; axis < 3; axis++)
      terms[system.unknowns + axis] = positions[3 * near[i] + axis] - positions[3 * vertex + axis];
    const remoteness = softness + u * u + v * v;
    system.add(1 / (remoteness * remoteness));
  }
  const derivatives = system.solve();
  return {
    point: pointAt(positions, vertex),
    du: pointAt(derivatives, 0),
    dv: pointAt(derivatives, 1),
    duu: pointAt(derivatives, 2),
    duv: pointAt(derivatives, 3),
    dvv: pointAt(derivatives, 4),
  };
}
