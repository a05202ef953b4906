/** Seeded outlines that are hard to fill, laid on surfaces whose true shape is known. */
import {
  add,
  addScaled,
  combine,
  cross,
  cyclic,
  dot,
  largest,
  pointAt,
  reject,
  scale,
  subtract,
  times,
  unit,
  type Vec2,
  type Vec3,
} from "../packages/geometry/src/basics";
import { clampedKnots, fitCurve, spanSamples, type Curves } from "../packages/geometry/src/splines";
import { boundaryCurve, boundaryDiagonal, type Ribbon, type Ribbons } from "../packages/geometry/src/ribbons";
import {
  arc,
  bandOutline,
  holeOutline,
  rectangleOutline,
  reversedOutline,
  seededRandom,
  throughCorners,
  type Outline,
  type Path,
} from "./shapes";

/** A number between two others. */
type Draw = (low: number, high: number) => number;

const count = (draw: Draw, least: number, most: number) => Math.floor(draw(least, most + 1));
/** Evenly over the orders of magnitude. */
const magnitude = (draw: Draw, low: number, high: number) => Math.exp(draw(Math.log(low), Math.log(high)));
const polar = (radius: number, angle: number): Vec2 => [radius * Math.cos(angle), radius * Math.sin(angle)];

const mapped = (outline: Outline, map: (point: Vec2) => Vec2): Outline =>
  outline.map((path) => (t) => map(path(t)));

function polygon(draw: Draw): Outline {
  const sides = count(draw, 3, 8);
  const corners = times(sides, (i) => polar(draw(0.85, 1), (2 * Math.PI * (i + draw(-0.2, 0.2))) / sides));
  return corners.map((corner, i) => arc(corner, cyclic(corners, i + 1), draw(-0.06, 0.1)));
}

function blob(draw: Draw): Outline {
  const waves = [2, 3, 4].map((lobes) => [lobes, draw(0, 0.45 / lobes), draw(0, 2 * Math.PI)]);
  const radius = (angle: number) =>
    waves.reduce((total, [lobes, depth, phase]) => total + depth * Math.cos(lobes * angle + phase), 0.8);
  return [(t) => polar(radius(2 * Math.PI * t), 2 * Math.PI * t)];
}

const anyHole = (draw: Draw, [x, y]: Vec2, radius: number): Outline =>
  draw(0, 1) < 0.6
    ? holeOutline([x, y], radius, { lobes: count(draw, 0, 3) })
    : mapped(reversedOutline(polygon(draw)), ([u, v]) => [x + radius * u, y + radius * v]);

/** Each lies within about the unit circle. The first loop is the perimeter. */
export const OUTLINES: Record<string, (draw: Draw) => Outline[]> = {
  polygon: (draw) => [polygon(draw)],
  blob: (draw) => [blob(draw)],
  star(draw) {
    const [tips, waist] = [count(draw, 3, 6), draw(0.25, 0.45)];
    return [throughCorners(times(2 * tips, (i) => polar(i % 2 ? waist : 1, (Math.PI * i) / tips)))];
  },
  elbow(draw) {
    const [a, b] = [draw(-0.55, 0.2), draw(-0.55, 0.2)];
    const [xs, ys] = [
      [-0.7, 0.7, 0.7, a, a, -0.7],
      [-0.7, -0.7, b, b, 0.7, 0.7],
    ];
    return [throughCorners(xs.map((x, i) => [x, ys[i]]))];
  },
  strip: (draw) => [rectangleOutline(2, magnitude(draw, 0.02, 0.4))],
  band: (draw) => [bandOutline(draw(1.5, 5.5), draw(0.1, 0.5))],
  sliver: (draw) => [
    throughCorners([
      [-1, 0],
      [1, 0],
      [draw(-1, 1), magnitude(draw, 0.03, 0.3)],
    ]),
  ],
  lens: (draw) => [[-1, 1].map((x) => arc([x, 0], [-x, 0], magnitude(draw, 0.01, 0.3)))],
  crescent(draw) {
    const bulge = draw(0.2, 0.5);
    return [[arc([-1, 0], [1, 0], bulge), arc([1, 0], [-1, 0], -bulge * draw(0.3, 0.85))]];
  },
  spandrel(draw) {
    const height = draw(0.5, 1.4);
    const curved: Path = (t) => polar(1, (-Math.PI * (1 + t)) / 2);
    const sides = [arc([-1, -1], [0, -1]), curved, arc([-1, 0], [-1, -1])];
    return [mapped(sides, ([u, v]) => [1.4 * (u + 0.6), height * (v + 0.6)])];
  },
  teardrop(draw) {
    const [width, sharpness] = [draw(0.2, 0.7), draw(0, 0.9)];
    const across = (angle: number) => Math.sin(2 * angle) * (1 - sharpness * Math.cos(angle) ** 2);
    return [[(t) => [1 - 2 * Math.sin(Math.PI * t), width * across(Math.PI * t)]]];
  },
  ring: (draw) => [
    reversedOutline(holeOutline([0, 0], 1)).map((path) => (t) => [path(t)[0], 0.85 * path(t)[1]]),
    anyHole(draw, [draw(-0.15, 0.15), 0], draw(0.2, 0.5)),
  ],
  plate: (draw) => [
    rectangleOutline(1.6, 1.4),
    ...times(count(draw, 1, 4), (i) =>
      anyHole(draw, [i % 2 ? 0.38 : -0.38, i < 2 ? 0.33 : -0.33], draw(0.05, 0.17)),
    ),
  ],
};

export interface TrueSurface {
  at(u: number, v: number): Vec3;
  /** From a point near it. */
  distanceTo(point: Vec3): number;
}

/** Each has about unit speed at the origin, and bends through up to about 110° across the unit circle. */
export const SURFACES: Record<string, (draw: Draw) => TrueSurface> = {
  plane: () => ({ at: (u, v) => [u, v, 0], distanceTo: ([, , z]) => Math.abs(z) }),
  sphere(draw) {
    const R = draw(1, 3);
    return {
      at(u, v) {
        const q = (u * u + v * v) / (4 * R * R);
        return [u / (1 + q), v / (1 + q), (R * (1 - q)) / (1 + q)];
      },
      distanceTo: (point) => Math.abs(Math.hypot(...point) - R),
    };
  },
  cylinder(draw) {
    const R = draw(1, 3);
    return {
      at: (u, v) => [R * Math.sin(u / R), v, R * Math.cos(u / R)],
      distanceTo: ([x, , z]) => Math.abs(Math.hypot(x, z) - R),
    };
  },
  torus(draw) {
    const r = draw(1.2, 2.5);
    const [R, latitude] = [r * draw(2, 4), draw(0, Math.PI)];
    return {
      at(u, v) {
        const [out, up] = polar(r, latitude + v / r);
        return [...polar(R + out, u / (R + r * Math.cos(latitude))), up];
      },
      distanceTo: ([x, y, z]) => Math.abs(Math.hypot(Math.hypot(x, y) - R, z) - r),
    };
  },
  saddle(draw) {
    const [a, b] = [draw(0.1, 0.4), -draw(0.1, 0.4)];
    return {
      at: (u, v) => [u, v, a * u * u + b * v * v],
      distanceTo: ([x, y, z]) => Math.abs(a * x * x + b * y * y - z) / Math.hypot(2 * a * x, 2 * b * y, 1),
    };
  },
};

const STEP = 1e-5;
const REACH = 0.03;
const DEGREE = 5;

const slope = (f: (t: number) => Vec3, t: number) => scale(subtract(f(t + STEP), f(t - STEP)), 0.5 / STEP);

/** The tangent planes are the surface's, and the ribbon is as wide everywhere, whatever the room. */
function ribbonOn(at: TrueSurface["at"], path: Path, spans: number): Ribbon {
  const point = (t: number) => at(...path(t));
  const inner = (t: number) => {
    const [u, v] = path(t);
    const normal = cross(
      slope((x) => at(x, v), u),
      slope((y) => at(u, y), v),
    );
    return addScaled(point(t), unit(cross(normal, slope(point, t))), REACH);
  };
  const knots = clampedKnots(
    DEGREE,
    times(spans + 1, (i) => i / spans),
  );
  const parameters = spanSamples({ degree: DEGREE, knots }, DEGREE + 2);
  const rows = [point, inner].map((row) => {
    const leg = (t: number, sign: number) => addScaled(row(t), slope(row, t), sign / (DEGREE * spans));
    const last = spans + DEGREE - 1;
    const pinned = new Map([
      [0, row(0)],
      [1, leg(0, 1)],
      [last - 1, leg(1, -1)],
      [last, row(1)],
    ]);
    return fitCurve({ degree: DEGREE, knots, parameters, targets: parameters.map(row), pinned }).points;
  });
  return { degree: DEGREE, knots, rows, crossDegree: 3, periodic: false };
}

/** The ribbons of outlines on a surface. */
export const ribbonsOn = (at: TrueSurface["at"], outlines: readonly Outline[], spans = 6): Ribbons => ({
  loops: outlines.map((sides) => sides.map((path) => ribbonOn(at, path, spans * (sides.length > 1 ? 1 : 5)))),
});

export const bareCurves = ({ loops }: Ribbons): Curves => ({ curves: loops.flat().map(boundaryCurve) });

export interface LaidOutline {
  readonly name: string;
  readonly surface: string;
  readonly ribbons: Ribbons;
  /** The farthest that any of these points lies from the true surface, as a fraction of the boundary's diagonal. */
  missOf(positions: Float64Array): number;
}

/** Consecutive seeds go through every outline on every surface, each at a place, size and attitude of its own. */
export function laidOutline(seed: number): LaidOutline {
  const random = seededRandom(seed);
  const draw: Draw = (low, high) => low + (high - low) * random();
  const [outline, drawOutline] = cyclic(Object.entries(OUTLINES), seed);
  const [surface, drawSurface] = cyclic(Object.entries(SURFACES), seed);
  const { at, distanceTo } = drawSurface(draw);
  const [cos, sin] = polar(1, draw(0, 2 * Math.PI));
  const anyVector = (): Vec3 => [draw(-1, 1), draw(-1, 1), draw(-1, 1)];
  const x = unit(anyVector());
  const y = unit(reject(anyVector(), x));
  const [axes, size] = [[x, y, cross(x, y)], magnitude(draw, 0.01, 1000)];
  const origin = scale(anyVector(), 10 * size);
  const ribbons = ribbonsOn(
    (u, v) => add(origin, scale(combine(at(cos * u - sin * v, sin * u + cos * v), axes), size)),
    drawOutline(draw),
  );
  const local = (point: Vec3): Vec3 => {
    const [a, b, c] = axes.map((axis) => dot(subtract(point, origin), axis) / size);
    return [a, b, c];
  };
  return {
    name: `${outline} on a ${surface} (${seed})`,
    surface,
    ribbons,
    missOf: (positions) =>
      (size * largest(times(positions.length / 3, (i) => distanceTo(local(pointAt(positions, i)))))) /
      boundaryDiagonal(ribbons),
  };
}
