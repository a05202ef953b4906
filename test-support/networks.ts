import { addScaled, scale, subtract, times, type Vec3 } from "../packages/geometry/src/basics";
import { reverseCurve, type Curve, type Curves } from "../packages/geometry/src/splines";
import type { PolygonMesh } from "../packages/geometry/src/meshes";
import { seededRandom } from "./shapes";

export const cubic = (...points: Vec3[]): Curve => ({ degree: 3, knots: [0, 0, 0, 0, 1, 1, 1, 1], points });

export const line = (...points: Vec3[]): Curve => ({ degree: 1, knots: [0, 0, 1, 1], points });

/** One cubic with the ends and end derivatives of a path over [0, 1]. */
export function cubicAlong(path: (t: number) => Vec3): Curve {
  const third = (t: number) => scale(subtract(path(t + 1e-5), path(t - 1e-5)), 1 / 6e-5);
  return cubic(path(0), addScaled(path(0), third(0), 1), addScaled(path(1), third(1), -1), path(1));
}

/** The usual cubic for the quarter circle between two perpendicular unit vectors. */
export function quarterArc(a: Vec3, b: Vec3): Curve {
  const handle = (4 / 3) * (Math.SQRT2 - 1);
  return cubic(a, addScaled(a, b, handle), addScaled(b, a, handle), b);
}

const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The twelve arcs of three great circles of the unit sphere, circle by circle: the equator first. */
export const greatCircles = (): Curves => ({
  curves: AXES.flatMap((a, i) => {
    const stops = [a, AXES[(i + 1) % 3], scale(a, -1), scale(AXES[(i + 1) % 3], -1)];
    return stops.map((from, k) => quarterArc(from, stops[(k + 1) % 4]));
  }),
});

/** Half circles from pole to pole, of two arcs each, between which lie two-sided faces. */
export const meridians = (count: number): Curves => ({
  curves: times(count, (i): Vec3 => [
    Math.cos((2 * Math.PI * i) / count),
    Math.sin((2 * Math.PI * i) / count),
    0,
  ]).flatMap((middle) => [quarterArc([0, 0, 1], middle), quarterArc(middle, [0, 0, -1])]),
});

/** The lines of an m × n grid on a parametric surface, one cubic an edge. A closed grid leaves out its last lines. */
export function gridOn(
  place: (i: number, j: number) => Vec3,
  m: number,
  n: number,
  isClosed = false,
): Curves {
  const extra = isClosed ? 0 : 1;
  return {
    curves: [
      ...times(m, (i) => times(n + extra, (j) => cubicAlong((t) => place(i + t, j)))).flat(),
      ...times(m + extra, (i) => times(n, (j) => cubicAlong((t) => place(i, j + t)))).flat(),
    ],
  };
}

export function torusNetwork(m: number, n: number): Curves {
  const place = (i: number, j: number): Vec3 => {
    const [u, v] = [(2 * Math.PI * i) / m, (2 * Math.PI * j) / n];
    return [(2 + Math.cos(v)) * Math.cos(u), (2 + Math.cos(v)) * Math.sin(u), Math.sin(v)];
  };
  return gridOn(place, m, n, true);
}

/** The edges of a closed cage as straight lines. */
export const wireframe = ({ points, faces }: PolygonMesh): Curves => ({
  curves: faces.flatMap((face) =>
    face.flatMap((a, i) => (a < face.at(i - 1)! ? [line(points[a], points[face.at(i - 1)!])] : [])),
  ),
});

/** The curves in a random order and direction, with each point moved by up to `noise` on each axis. */
export function shuffled({ curves }: Curves, seed: number, noise = 0): Curves {
  const random = seededRandom(seed);
  const jitter = (point: Vec3) => point.map((x) => x + noise * (2 * random() - 1)) as unknown as Vec3;
  const drawn = curves.map((curve) => ({
    rank: random(),
    curve: random() < 0.5 ? reverseCurve(curve) : curve,
  }));
  return {
    curves: drawn
      .sort((a, b) => a.rank - b.rank)
      .map(({ curve }) => ({ ...curve, points: curve.points.map(jitter) })),
  };
}
