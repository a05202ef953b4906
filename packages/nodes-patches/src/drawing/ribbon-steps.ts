// The steps of a drawing on checked ribbons. Where those are mirrored, each step is made on both sides.
import type { Displacements } from "@ribbonflow/engine";
import {
  addScaled,
  combine,
  cross,
  cyclic,
  diagonal,
  distance,
  dot,
  InputError,
  leastBy,
  smallest,
  subtract,
  sum,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { nearestParameter, polylineOf } from "@ribbonflow/geometry/networks";
import {
  boundaryCurve,
  controlNet,
  heightOver,
  imageIn,
  rowCurves,
  sideName,
  twinsIn,
  type Mirror,
  type Mirrored,
  type Ribbon,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";
import {
  approximateCurve,
  breakpoints,
  curveDerivatives,
  curvePoint,
  spanSamples,
} from "@ribbonflow/geometry/splines";
import { displaceRibbons } from "../ribbons/displace-ribbons";
import { halvesOf, ownPoints, ringThrough, withoutPoint, withPointAt, type Drawn } from "./drawn-curves";

interface Spot {
  readonly point: Vec3;
  readonly normal: Vec3;
}

export type RibbonStep =
  | { readonly do: "hole"; readonly points: readonly Vec3[]; readonly normals: readonly Vec3[] }
  /** `curve` counts the sides of all loops. */
  | { readonly do: "insert" | "split"; readonly curve: number; readonly at: number }
  | { readonly do: "delete"; readonly keys: readonly string[] }
  | { readonly do: "move"; readonly moves: Displacements };

type Warn = (message: string) => void;

const LEAST_COLUMNS = 12;
/** Of the diagonal: a place this near to the mirror is its own image. */
const ON_MIRROR = 1e-3;

const rowsOf = (ribbon: Ribbon): Drawn[] =>
  rowCurves(ribbon).map((row) => ({ ...row, isRing: ribbon.periodic }));

const ribbonOf = (rows: readonly Drawn[], like: Pick<Ribbon, "crossDegree" | "continuity">): Ribbon => ({
  degree: rows[0].degree,
  knots: rows[0].isRing ? breakpoints(rows[0]) : rows[0].knots,
  rows: rows.map(ownPoints),
  crossDegree: like.crossDegree,
  periodic: Boolean(rows[0].isRing),
  ...(like.continuity !== undefined && { continuity: like.continuity }),
});

/** A smooth rim through the spots, in their tangent planes. It reaches a third of the way to the nearest loop. */
function holeRibbon(spots: readonly Spot[], { loops }: Ribbons): Ribbon {
  const spokes = spots.map(({ point }) => subtract(point, spots[0].point));
  const turn = sum(spots.map(({ normal }, i) => dot(cross(spokes[i], cyclic(spokes, i + 1)), normal)));
  const rim = ringThrough((turn > 0 ? spots.toReversed() : spots).map(({ point }) => point));
  const breaks = spanSamples(rim, Math.ceil(LEAST_COLUMNS / spots.length));
  const places = breaks.slice(0, -1).map((t) => curveDerivatives(rim, t, 1));
  const points = places.map(([point]) => point);
  const others = loops.flat().flatMap((ribbon) => polylineOf(boundaryCurve(ribbon)).points);
  const gap = smallest(points.flatMap((point) => others.map((other) => distance(point, other))));
  const reach = Math.min(gap, diagonal(points)) / 3;
  const inner = places.map(([point, tangent]) => {
    const weights = spots.map((spot) => 1 / (distance(spot.point, point) + reach) ** 2);
    const normal = combine(
      weights,
      spots.map((spot) => spot.normal),
    );
    return addScaled(point, unit(cross(normal, tangent)), reach);
  });
  return ribbonOf([ringThrough(points, breaks), ringThrough(inner, breaks)], { crossDegree: 3 });
}

/** A hole and its image; or one that is its own, if it was drawn across the mirror. */
function mirroredHoles(spots: readonly Spot[], mirror: Mirror): (readonly Spot[])[] {
  const image = ({ point, normal }: Spot): Spot => ({
    point: imageIn(mirror, point),
    normal: imageIn({ ...mirror, offset: 0 }, normal),
  });
  const heights = spots.map(({ point }) => heightOver(mirror, point));
  const [sign, near] = [Math.sign(sum(heights)) || 1, ON_MIRROR * diagonal(spots.map(({ point }) => point))];
  const sides = heights.map((height) => (Math.abs(height) <= near ? 0 : sign * Math.sign(height)));
  const first = sides.findIndex((side, i) => side > 0 && cyclic(sides, i - 1) <= 0);
  if (first < 0) return [spots, spots.map(image)];
  const order = sides.map((_, i) => (first + i) % sides.length);
  const end = order.findIndex((i) => sides[i] <= 0);
  const half = order.slice(0, end).map((i) => spots[i]);
  const onPlane = (i: number): Spot[] => (sides[i] === 0 ? [spots[i]] : []);
  const after = end < order.length - 1 ? onPlane(order.at(-1)!) : [];
  return [[...half, ...onPlane(order[end]), ...half.map(image).reverse(), ...after]];
}

function withHole(ribbons: Mirrored<Ribbons>, spots: readonly Spot[]): Ribbons {
  const holes = ribbons.mirror ? mirroredHoles(spots, ribbons.mirror) : [spots];
  if (holes[0].length < 3)
    throw new InputError(
      "a hole across the mirror has too few points on its larger side",
      "Draw it with more.",
    );
  const rims = holes.map((hole) => holeRibbon(hole, ribbons));
  // Each keeps clear of the other too.
  const clear = holes.map((hole, i) => holeRibbon(hole, { loops: [...ribbons.loops, rims.toSpliced(i, 1)] }));
  return { ...ribbons, loops: [...ribbons.loops, ...clear.map((rim) => [rim])] };
}

function cut(ribbons: Ribbons, kind: "insert" | "split", side: Ribbon, at: number): Ribbons {
  const rows = rowsOf(side).map((row) => (kind === "split" ? halvesOf(row, at) : [withPointAt(row, at)]));
  const pieces = rows[0].map((_, piece) =>
    ribbonOf(
      rows.map((row) => row[piece]),
      side,
    ),
  );
  return {
    ...ribbons,
    loops: ribbons.loops.map((sides) => sides.flatMap((one) => (one === side ? pieces : one))),
  };
}

function cutTwice(ribbons: Mirrored<Ribbons>, kind: "insert" | "split", side: Ribbon, at: number): Ribbons {
  const [once, { mirror }, point] = [
    cut(ribbons, kind, side, at),
    ribbons,
    curvePoint(boundaryCurve(side), at),
  ];
  if (!mirror || Math.abs(heightOver(mirror, point)) <= ON_MIRROR * diagonal(side.rows[0])) return once;
  const image = imageIn(mirror, point);
  const feet = once.loops.flat().map((twin) => ({ twin, t: nearestParameter(boundaryCurve(twin), image) }));
  const { twin, t } = leastBy(feet, (foot) => distance(curvePoint(boundaryCurve(foot.twin), foot.t), image));
  return cut(once, kind, twin, t);
}

/** A hole goes with its whole rim. Otherwise each column takes a knot with it, and the rest keep the shape as they can. */
function without(ribbons: Mirrored<Ribbons>, given: readonly string[], warn: Warn): Ribbons {
  const net = controlNet(ribbons);
  const known = given.filter((key) => net.points.some((point) => point.key === key));
  const keys = ribbons.mirror ? [...known, ...known.flatMap(twinsIn(net, ribbons.mirror))] : known;
  const doomed = new Set(keys.map((key) => key.split("/").toSpliced(2, 1).join()));
  const loops = ribbons.loops.flatMap((sides, loop) => {
    const columnsOf = (side: number): number[] =>
      [...sides[side].rows[0].keys()].filter((column) => doomed.has(String([loop, side, column])));
    if (loop > 0 && sides.every(({ rows }, side) => columnsOf(side).length === rows[0].length)) return [];
    const thinned = sides.map((ribbon, side) =>
      columnsOf(side).reduceRight((rest, column) => {
        const count = rest.rows[0].length;
        if (count <= rest.degree + 1 || (!rest.periodic && (column === 0 || column === count - 1))) {
          warn(
            `a point of ${sideName(loop, side, ribbons.loops.length)} is not deleted: a ribbon needs its corners, and ${rest.degree + 1} columns`,
          );
          return rest;
        }
        const rows = rowsOf(rest).map((row) => {
          const coarse = withoutPoint(row, column)!;
          return row.isRing ? coarse : approximateCurve(row, coarse);
        });
        return ribbonOf(rows, rest);
      }, ribbon),
    );
    return [thinned];
  });
  return { ...ribbons, loops };
}

export function afterRibbonStep(ribbons: Ribbons, step: RibbonStep, warn: Warn): Ribbons {
  switch (step.do) {
    case "hole":
      return withHole(
        ribbons,
        step.points.map((point, i) => ({ point, normal: step.normals[i] })),
      );
    case "move":
      return displaceRibbons(ribbons, step.moves, warn);
    case "delete":
      return without(ribbons, step.keys, warn);
  }
  const side = ribbons.loops.flat().at(step.curve);
  if (!side)
    warn(`a step of the drawing is left out, since there are fewer than ${step.curve + 1} sides now`);
  return side ? cutTwice(ribbons, step.do, side, step.at) : ribbons;
}
