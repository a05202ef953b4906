import {
  cross,
  distance,
  dot,
  largest,
  norm,
  pointAt,
  subtract,
  sum,
  times,
  toDegrees,
} from "@ribbonflow/geometry";
import { ribbonContact, ribbonFrame, type Contact, type Ribbons } from "@ribbonflow/geometry/ribbons";
import { LeastSquares } from "@ribbonflow/geometry/solvers";
import type { Patch } from "../surface";

/** Powers of x and y in a cubic through the origin. */
const POWERS = [
  [0, 1],
  [0, 2],
  [1, 0],
  [2, 0],
  [1, 1],
  [3, 0],
  [2, 1],
  [1, 2],
  [0, 3],
];
const NEIGHBOURS = 28;
const STATIONS = [0.15, 0.3, 0.45, 0.6, 0.75, 0.88];

/** Fits the patch's height over the ribbon's tangent plane, from positions alone, and compares the two. */
function errorsAt(patch: Patch, vertex: number, { tangent, normal, form }: Contact): [number, number] {
  const origin = pointAt(patch.positions, vertex);
  const { uv } = patch.mesh;
  const apart = times(
    uv.length / 2,
    (i) => (uv[2 * i] - uv[2 * vertex]) ** 2 + (uv[2 * i + 1] - uv[2 * vertex + 1]) ** 2,
  );
  const reach = Float64Array.from(apart).sort()[NEIGHBOURS];
  const offsets = apart.flatMap((far, i) =>
    far <= reach ? [subtract(pointAt(patch.positions, i), origin)] : [],
  );
  // In units of the neighbourhood, so that no power is negligible for being small.
  const size = largest(offsets.map(norm));
  const fit = new LeastSquares(POWERS.length);
  for (const offset of offsets) {
    const [x, y, height] = [tangent, cross(normal, tangent), normal].map((axis) => dot(offset, axis) / size);
    fit.equation.set([...POWERS.map(([i, j]) => x ** i * y ** j), height]);
    fit.add(1);
  }
  const coefficients = fit.solve();
  const [slope, halfCurvature] = [pointAt(coefficients, 0)[0], pointAt(coefficients, 1)[0] / size];
  return [toDegrees(Math.atan(Math.abs(slope))), Math.abs(2 * halfCurvature - form[2])];
}

/** The mean errors across the boundary: of the tangent plane in degrees, and of the normal curvature. */
export function boundaryErrors(patch: Patch, { loops }: Ribbons): [tangent: number, curvature: number] {
  const errors = loops.flatMap((ribbons, loop) =>
    ribbons.flatMap((ribbon, side) => {
      const { vertices, s } = patch.mesh.loops[loop][side];
      return STATIONS.map((station) => s.findIndex((value) => value >= station)).map((i) =>
        errorsAt(patch, vertices[i], ribbonContact(ribbonFrame(ribbon, s[i]))),
      );
    }),
  );
  const mean = (order: number): number => sum(errors.map((pair) => pair[order])) / errors.length;
  return [mean(0), mean(1)];
}

/** How far each boundary vertex lies from its place on its ribbon. */
export const boundaryGaps = (patch: Patch, { loops }: Ribbons): number[] =>
  loops.flatMap((ribbons, loop) =>
    ribbons.flatMap((ribbon, side) => {
      const { vertices, s } = patch.mesh.loops[loop][side];
      return Array.from(vertices, (vertex, i) =>
        distance(pointAt(patch.positions, vertex), ribbonFrame(ribbon, s[i]).point),
      );
    }),
  );
