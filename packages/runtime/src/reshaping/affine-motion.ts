import {
  add,
  boundingBox,
  combine,
  cross,
  distance,
  pointAt,
  scale,
  subtract,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { LeastSquares } from "@ribbonflow/geometry/solvers";

export interface Motion {
  point(point: Vec3): Vec3;
  normal(normal: Vec3): Vec3;
}

/** The affine map that takes each point (count × 3) to within a distance of its new place, if there is one. */
export function affineMotion(from: Float64Array, to: Float64Array, tolerance: number): Motion | undefined {
  const { low, high } = boundingBox(from);
  const size = distance(low, high);
  const terms = (point: Vec3): number[] => [1, ...scale(subtract(point, low), 1 / size)];
  // Fitting the displacement leaves alone the direction in which a flat surface has no extent.
  const system = new LeastSquares(4);
  for (let i = 0; 3 * i < from.length; i++) {
    system.equation.set([...terms(pointAt(from, i)), ...subtract(pointAt(to, i), pointAt(from, i))]);
    system.add(1);
  }
  const solution = system.solve();
  const coefficients = times(4, (k) => pointAt(solution, k));
  const point = (given: Vec3): Vec3 => add(given, combine(terms(given), coefficients));
  for (let i = 0; 3 * i < from.length; i++)
    if (!(distance(point(pointAt(from, i)), pointAt(to, i)) <= tolerance)) return undefined;

  const [x, y, z] = times(3, (k) =>
    add(pointAt([1, 0, 0, 0, 1, 0, 0, 0, 1], k), scale(coefficients[k + 1], 1 / size)),
  );
  const cofactors = [cross(y, z), cross(z, x), cross(x, y)];
  return { point, normal: (normal) => unit(combine(normal, cofactors)) };
}
