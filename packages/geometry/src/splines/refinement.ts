/** Degree elevation and knot insertion as one linear map on control points. Neither changes the curve. */
import { SparseMatrix } from "ml-sparse-matrix";
import { sum, times } from "../basics/arrays";
import { findSpan } from "./basis";
import { breakpoints, knotInterval, type Curve } from "./curve";
import { addScaled, ZERO, type Vec3 } from "../basics/vectors";

/** The splines of one degree over one knot vector. */
export type SplineSpace = Pick<Curve, "degree" | "knots">;

const dimension = ({ degree, knots }: SplineSpace): number => knots.length - degree - 1;

/** The clamped space of another degree that is as smooth at each knot, or has a simple knot there. */
export function withDegree(space: SplineSpace, degree: number): SplineSpace {
  const [from, to] = knotInterval(space);
  const copies = (knot: number): number =>
    knot === from || knot === to
      ? degree + 1
      : Math.max(1, space.knots.filter((other) => other === knot).length + degree - space.degree);
  return { degree, knots: breakpoints(space).flatMap((knot) => times(copies(knot), () => knot)) };
}

export const withKnots = ({ degree, knots }: SplineSpace, added: readonly number[]): SplineSpace => ({
  degree,
  knots: [...knots, ...added].sort((a, b) => a - b),
});

/** The weights of a span's control points in its blossom: de Boor's steps, each at its own argument. */
function blossomWeights({ degree, knots }: SplineSpace, span: number, args: readonly number[]): number[] {
  let weights = [1];
  for (let d = 1; d <= degree; d++) {
    const next: number[] = new Array(d + 1).fill(0);
    weights.forEach((weight, i) => {
      const [from, to] = [knots[span - d + 1 + i], knots[span + 1 + i]];
      const share = (args[d - 1] - from) / (to - from);
      next[i] += weight * (1 - share);
      next[i + 1] += weight * share;
    });
    weights = next;
  }
  return weights;
}

/** A control point is the blossom at its knots; one degree up, the mean of the blossoms that omit one of them. */
function refinementStep(from: SplineSpace, to: SplineSpace): SparseMatrix {
  const matrix = new SparseMatrix(dimension(to), dimension(from));
  for (let row = 0; row < dimension(to); row++) {
    const span = findSpan(from.degree, from.knots, to.knots[row]);
    const args = to.knots.slice(row + 1, row + to.degree + 1);
    const choices = to.degree > from.degree ? args.map((_, omitted) => args.toSpliced(omitted, 1)) : [args];
    const blossoms = choices.map((choice) => blossomWeights(from, span, choice));
    for (let i = 0; i <= from.degree; i++)
      matrix.set(row, span - from.degree + i, sum(blossoms.map((weights) => weights[i])) / choices.length);
  }
  return matrix;
}

/** What turns control points in one space into those of the same curve in another, which must contain it. */
export function refinement(from: SplineSpace, to: SplineSpace): (points: readonly Vec3[]) => Vec3[] {
  const between = times(Math.max(0, to.degree - from.degree - 1), (i) =>
    withDegree(from, from.degree + 1 + i),
  );
  const spaces = [from, ...between, to];
  const steps = spaces.slice(1).map((space, i) => refinementStep(spaces[i], space));
  return (points) => steps.reduce(applied, [...points]);
}

function applied(points: readonly Vec3[], matrix: SparseMatrix): Vec3[] {
  const result = times(matrix.rows, () => ZERO);
  matrix.forEachNonZero((row, column, weight) => {
    result[row] = addScaled(result[row], points[column], weight);
    return weight;
  });
  return result;
}

export const refineCurve = (curve: Curve, space: SplineSpace): Curve => ({
  degree: space.degree,
  knots: space.knots,
  points: refinement(curve, space)(curve.points),
});

/** The same curve, clamped, with a degree that is no lower than its own. */
export const elevateCurve = (curve: Curve, degree: number): Curve =>
  refineCurve(curve, withDegree(curve, degree));
