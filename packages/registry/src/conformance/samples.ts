import { add, cyclic, lerp, times, ZERO, type Vec3 } from "@ribbonflow/geometry";
import { bezierKnots, clampedKnots, curvePoint, fitCurve } from "@ribbonflow/geometry/splines";
import { rowCurves, type Ribbon, type Ribbons } from "@ribbonflow/geometry/ribbons";

export interface Sample {
  readonly name: string;
  readonly ribbons: Ribbons;
}

/** A landscape with no symmetry, so that no fault can hide behind one. */
const lifted = ([x, y]: Vec3): Vec3 => [
  x,
  y,
  0.12 * x * y - 0.25 * x * x - 0.1 * y * y + 0.08 * Math.sin(2 * x + y),
];

const around = (turns: number, radius: number): Vec3 => [
  radius * Math.cos(2 * Math.PI * turns),
  radius * Math.sin(2 * Math.PI * turns),
  0,
];

/** Bézier ribbons of degree 2 · rows − 1 on an uneven polygon. Neighbours share their corner's whole block. */
function bezierLoop(sides: number, rows: number): Ribbon[] {
  const degree = 2 * rows - 1;
  const corners = times(sides, (i) =>
    around((i + 0.08 * Math.sin(3 * i)) / sides, 1 + 0.06 * Math.cos(5 * i)),
  );
  const inBlock = (corner: number, forward: number, backward: number): Vec3 => {
    const [previous, here, next] = [-1, 0, 1].map((step) => cyclic(corners, corner + step));
    const [a, b] = [(2 * forward) / degree, (2 * backward) / degree];
    return lifted(lerp(lerp(here, lerp(here, next, 0.5), a), lerp(lerp(here, previous, 0.5), ZERO, a), b));
  };
  return times(sides, (side) => ({
    degree,
    knots: bezierKnots(degree),
    crossDegree: degree,
    periodic: false,
    rows: times(rows, (k) =>
      times(degree + 1, (j) => (j < rows ? inBlock(side, j, k) : inBlock(side + 1, k, degree - j))),
    ),
  }));
}

/** The ribbon with more knots, and a wave in its middle that no single polynomial follows. */
function withWave(ribbon: Ribbon): Ribbon {
  const knots = clampedKnots(ribbon.degree, [0, 0.3, 0.45, 0.7, 1]);
  const parameters = times(41, (i) => i / 40);
  const rows = rowCurves(ribbon).map((row) => {
    const targets = parameters.map((s) => curvePoint(row, s));
    const { points } = fitCurve({ degree: ribbon.degree, knots, parameters, targets });
    return points.map((point, j) => (2 * j === points.length - 1 ? add(point, [0, 0, 0.04]) : point));
  });
  return { ...ribbon, knots, rows };
}

const hole = (rows: number): Ribbon => ({
  degree: 3,
  knots: times(9, (i) => i / 8),
  crossDegree: 2 * rows - 1,
  periodic: true,
  rows: times(rows, (k) =>
    times(8, (j) => add(lifted(around(-j / 8, 0.25 + (0.1 * k) / (rows - 1))), [0.03, 0, 0.04 - 0.01 * k])),
  ),
});

/** Inputs of every kind that a scheme can declare, with the rows that G1 or G2 needs. */
export const samplesWith = (rows: number): Sample[] => [
  ...[3, 4, 5, 6].map((sides) => ({ name: `${sides} sides`, ribbons: { loops: [bezierLoop(sides, rows)] } })),
  { name: "B-spline sides", ribbons: { loops: [bezierLoop(5, rows).map(withWave)] } },
  { name: "a hole", ribbons: { loops: [bezierLoop(5, rows), [hole(rows)]] } },
];
