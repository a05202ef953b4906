/** Generated ribbons: outlines in the plane, lifted onto a smooth surface. */
import {
  add,
  addScaled,
  cyclic,
  planeLerp,
  scale,
  subtract,
  times,
  type Vec2,
  type Vec3,
} from "../packages/geometry/src/basics";
import { clampedKnots, fitCurve } from "../packages/geometry/src/splines";
import { reverseRibbon, type Ribbon, type Ribbons } from "../packages/geometry/src/ribbons";

/** A curve over [0, 1], defined a little beyond. */
export type Path = (t: number) => Vec2;

/** Sides with the patch to their left. A loop of one path becomes a periodic ribbon. */
export type Outline = readonly Path[];

export interface Lift {
  height?: (x: number, y: number) => number;
  /** Of each clamped side. Default: 1, a Bézier side. */
  spans?: number;
  degree?: number;
  /** The longest step from one row to the next. */
  reach?: number;
  rows?: 2 | 3;
}

export const flat = () => 0;
export const dome = (x: number, y: number) => -0.3 * x * x - 0.2 * y * y;
export const saddle = (x: number, y: number) => 0.3 * (x * x - y * y);

/** Numbers in [0, 1), the same for the same seed. */
export function seededRandom(seed: number) {
  let state = ((Math.imul(seed + 1, 0x9e3779b1) >>> 0) % 2147483646) + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

const polar = (radius: number, angle: number, [x, y]: Vec2 = [0, 0]): Vec2 => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
];

/** A parabola from a to b, whose middle lies `bulge` chord lengths to the right. */
export const arc =
  (a: Vec2, b: Vec2, bulge = 0): Path =>
  (t) => {
    const [[x, y], out] = [planeLerp(a, b, t), 4 * bulge * t * (1 - t)];
    return [x + out * (b[1] - a[1]), y - out * (b[0] - a[0])];
  };

export const throughCorners = (corners: readonly Vec2[], bulge = 0): Outline =>
  corners.map((corner, i) => arc(corner, cyclic(corners, i + 1), bulge));

export const regularOutline = (sides: number, bulge = 0): Outline =>
  throughCorners(
    times(sides, (i) => polar(1, (2 * Math.PI * (i - 0.5)) / sides - Math.PI / 2)),
    bulge,
  );

export const rectangleOutline = (width: number, height: number): Outline =>
  throughCorners([
    [-width / 2, -height / 2],
    [width / 2, -height / 2],
    [width / 2, height / 2],
    [-width / 2, height / 2],
  ]);

/** A band that bends through an angle: four sides, one of them concave. */
export const bandOutline = (angle: number, width = 0.5): Outline => [
  (t) => polar(1, angle * t),
  (t) => polar(1 - width * t, angle),
  (t) => polar(1 - width, angle * (1 - t)),
  (t) => polar(1 - width * (1 - t), 0),
];

/** Arms of the given lengths, joined by concave sides, as in a setback vertex blend. */
export const armsOutline = (lengths: readonly number[], width = 0.5): Outline =>
  lengths.flatMap((_, i) => {
    const corner = (arm: number, side: number) => {
      const angle = (2 * Math.PI * arm) / lengths.length;
      return polar((side * width) / 2, angle + Math.PI / 2, polar(cyclic(lengths, arm), angle));
    };
    return [arc(corner(i, -1), corner(i, 1)), arc(corner(i, 1), corner(i + 1, -1), -0.04 * lengths.length)];
  });

/** A clockwise loop, periodic unless it has several sides. From two lobes up it is not convex. */
export const holeOutline = (centre: Vec2, radius: number, { sides = 1, lobes = 0 } = {}): Outline =>
  times(sides, (i) => (t) => {
    const angle = (-2 * Math.PI * (i + t)) / sides;
    return polar(radius * (1 + (lobes && 0.8 / lobes) * Math.cos(lobes * angle)), angle, centre);
  });

export const reversedOutline = (outline: Outline): Outline =>
  outline
    .map(
      (path): Path =>
        (t) =>
          path(1 - t),
    )
    .reverse();

const STEP = 1e-4;
const PERIODIC_COLUMNS = 24;

function velocity(path: Path, t: number) {
  const [[x0, y0], [x1, y1]] = [path(t - STEP), path(t + STEP)];
  return { speed: Math.hypot(x1 - x0, y1 - y0) / (2 * STEP), heading: Math.atan2(y1 - y0, x1 - x0) };
}

function liftSide(outline: Outline, side: number, lift: Lift): Ribbon {
  const { height = dome, spans = 1, degree = 3, reach = 0.25, rows = 2 } = lift;
  const [path, periodic, crossDegree] = [outline[side], outline.length === 1, 2 * rows - 1];
  const lifted = ([x, y]: Vec2): Vec3 => [x, y, height(x, y)];
  const [start, end] = [velocity(path, 0), velocity(path, 1)];
  const [before, after] = [velocity(cyclic(outline, side - 1), 1), velocity(cyclic(outline, side + 1), 0)];
  // At a convex corner the rows leave along the neighbouring side, and elsewhere at a right angle.
  const turn = (angle: number) => (Math.sin(angle) > 1e-3 ? Math.acos(Math.cos(angle)) : Math.PI / 2);
  const [first, last] = [Math.PI - turn(start.heading - before.heading), turn(after.heading - end.heading)];
  const [near, far] = [before, after].map(({ speed }) => Math.min(3 * reach, speed / spans));
  const rowPoint = (k: number, t: number): Vec3 => {
    const [ahead, left] = planeLerp(polar(near, first), polar(far, last), t);
    const direction = velocity(path, t).heading + Math.atan2(left, ahead);
    const across = (h: number) => lifted(polar(h * Math.hypot(ahead, left), direction, path(t)));
    const [back, here, forth] = [across(-STEP), across(0), across(STEP)];
    const bend = scale(add(subtract(back, here), subtract(forth, here)), 1 / STEP ** 2);
    const straight = addScaled(here, subtract(forth, back), k / (2 * STEP * crossDegree));
    return addScaled(straight, bend, k === 2 ? 1 / (crossDegree * (crossDegree - 1)) : 0);
  };
  if (periodic) return periodicRibbon(rowPoint, rows);

  const knots = clampedKnots(
    degree,
    times(spans + 1, (i) => i / spans),
  );
  const parameters = times(8 * (spans + degree), (i) => (i + 0.5) / (8 * (spans + degree)));
  const fitRow = (k: number) => {
    const leg = (t: number, sign: number) =>
      addScaled(
        rowPoint(k, t),
        subtract(rowPoint(k, t + STEP), rowPoint(k, t - STEP)),
        sign / (2 * STEP * degree * spans),
      );
    const pinned = new Map([
      [0, rowPoint(k, 0)],
      [spans + degree - 1, rowPoint(k, 1)],
    ]);
    if (spans + degree > 3) pinned.set(1, leg(0, 1)).set(spans + degree - 2, leg(1, -1));
    return fitCurve({ degree, knots, parameters, targets: parameters.map((t) => rowPoint(k, t)), pinned })
      .points;
  };
  return { degree, knots, rows: times(rows, fitRow), crossDegree, periodic };
}

/** A uniform cubic ribbon whose control points are samples of its rows. */
export const periodicRibbon = (rowPoint: (row: number, t: number) => Vec3, rows = 2): Ribbon => ({
  degree: 3,
  knots: times(PERIODIC_COLUMNS + 1, (i) => i / PERIODIC_COLUMNS),
  rows: times(rows, (k) => times(PERIODIC_COLUMNS, (j) => rowPoint(k, j / PERIODIC_COLUMNS))),
  crossDegree: 2 * rows - 1,
  periodic: true,
});

/** Ribbons that follow the outlines on a surface, with its tangent planes. The first outline is the perimeter. */
export const ribbonsOver = (outlines: readonly Outline[], lift: Lift = {}): Ribbons => ({
  loops: outlines.map((outline) => outline.map((_, side) => liftSide(outline, side, lift))),
});

/** Equal cubic Bézier sides with their corners on the unit circle. Two sides make a lens. */
export const regularPatch = (sides: number, lift: Lift = {}): Ribbons =>
  ribbonsOver([regularOutline(sides, sides === 2 ? 0.25 : 0.03)], lift);

/** A square of side 2 with these holes. */
export const plate = (holes: readonly Outline[], lift: Lift = {}): Ribbons =>
  ribbonsOver([rectangleOutline(2, 2), ...holes], { reach: 0.1, ...lift });

/** The two periodic ends of a tube. The first has radius 1; `bend` is the angle between their planes. */
export function tube({ length = 2, endRadius = 1, bend = 0, flattening = 1 } = {}): Ribbons {
  const at = (angle: number, along: number, radius: number): Vec3 => {
    const [x, y] = [radius * Math.cos(angle), flattening * radius * Math.sin(angle)];
    if (!bend) return [x, y, along * length];
    const [u, z] = polar(length / bend + x, along * bend, [-length / bend, 0]);
    return [u, y, z];
  };
  const end = (along: number, radius: number) =>
    periodicRibbon((k, t) => {
      const [angle, inward] = [2 * Math.PI * t * (1 - 2 * along), 1 - 2 * along];
      const point = at(angle, along, radius);
      return addScaled(point, subtract(at(angle, along + inward * STEP, radius), point), k / (4 * STEP));
    });
  return { loops: [[end(0, 1)], [end(1, endRadius)]] };
}

const mapRibbons = ({ loops }: Ribbons, change: (ribbon: Ribbon) => Ribbon): Ribbons => ({
  loops: loops.map((loop) => loop.map(change)),
});

export const mapPoints = (ribbons: Ribbons, move: (point: Vec3) => Vec3): Ribbons =>
  mapRibbons(ribbons, (ribbon) => ({ ...ribbon, rows: ribbon.rows.map((row) => row.map(move)) }));

/** Turned about a skew axis, scaled and shifted. */
export const placed = (ribbons: Ribbons, size = 1, offset: Vec3 = [0, 0, 0]): Ribbons =>
  mapPoints(ribbons, ([x, y, z]) =>
    addScaled(offset, [2 * x - y + 2 * z, 2 * x + 2 * y - z, 2 * y - x + 2 * z], size / 3),
  );

export const onKnotInterval = (ribbons: Ribbons, from: number, to: number): Ribbons =>
  mapRibbons(ribbons, (ribbon) => ({
    ...ribbon,
    knots: ribbon.knots.map((knot) => from + knot * (to - from)),
  }));

/** The same boundary with its loops and sides in a random order and direction. */
export function scrambled({ loops }: Ribbons, seed: number): Ribbons {
  const random = seededRandom(seed);
  const shuffled = <T>(items: readonly T[]) =>
    items
      .map((item) => ({ item, rank: random() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  return {
    loops: shuffled(loops).map((loop) =>
      shuffled(loop).map((side) => (random() < 0.5 ? reverseRibbon(side) : side)),
    ),
  };
}
