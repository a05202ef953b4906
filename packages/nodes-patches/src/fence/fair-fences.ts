/** The tangent planes with which bare loops of curves bound the fairest patch. */
import {
  add,
  angleBetween,
  combine,
  cross,
  cyclic,
  dot,
  InputError,
  norm,
  reject,
  scale,
  sum,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { reverseCurve, type Curve } from "@ribbonflow/geometry/splines";
import { tangentAt, turningAngles, type Fence } from "@ribbonflow/geometry/ribbons";
import { agreeingNormals, GOOD_ENOUGH, type Agreement } from "./agreeing-normals";
import { calmed } from "./calm-sides";
import { commonPlane, isExplained } from "./common-plane";
import { acrossTheStrip, facingOneWay, fromTheCorners } from "./first-guesses";
import { surfaceNear } from "./surface-near";
import { fenceThrough, stationed, type Station, type StationedSide } from "./stations";

/** A side, and the fence along it. The patch lies to its left. */
export interface FencedSide extends StationedSide {
  readonly fence: Fence;
}

type Loop = readonly StationedSide[];

/** Two choices whose normals all lie within this sine are one. */
const ALIKE = 0.05;
/** A loop that turns less than this in its planes is the rim of a tube rather than of a patch. */
const LEAST_TURNING = Math.PI / 4;
/** A corner's own plane is followed if its sine is above the first, or if that takes a roll below the second. */
export const CLEAR_CORNER = 0.35;
const SLIGHT_ROLL = 0.1;

const stationsOf = (loop: Loop): Station[] => loop.flatMap(({ stations }) => stations);

/** How far a loop turns to the left within these planes. */
export function turningOf(loop: Loop, normals: readonly Vec3[]): number {
  const stations = stationsOf(loop);
  const kept = [...stations.keys()].filter((i) => stations[i].s < 1);
  return sum(
    turningAngles(
      kept.map((i) => stations[i].point),
      kept.map((i) => normals[i]),
    ),
  );
}

/** The likeliest first. There is only one if a loop's normals can be made to agree. */
function choicesFor(loop: Loop): (readonly Vec3[])[] {
  const stations = stationsOf(loop);
  const from = (guess?: readonly Vec3[]): Agreement[] => {
    if (!guess) return [];
    const { normals, energy } = agreeingNormals(stations, guess);
    return [{ normals, energy: Math.abs(turningOf(loop, normals)) < LEAST_TURNING ? energy + 1 : energy }];
  };
  const front = facingOneWay(stations);
  const facing = from(front);
  if (facing[0]?.energy < GOOD_ENOUGH) return [facing[0].normals];
  const [strip, corners] = [acrossTheStrip(loop), fromTheCorners(loop)];
  const found = [...facing, ...from(corners)]
    .sort((a, b) => a.energy - b.energy)
    .map(({ normals }) => normals);
  // Along a winding strip most pairs are far apart on the surface, so its energy says little.
  if (strip) found.unshift(strip.isResolved ? from(strip.normals)[0].normals : strip.normals);
  const all = [...found, corners, front].filter((normals) => normals !== undefined);
  const isAlike = (a: readonly Vec3[], b: readonly Vec3[]): boolean =>
    a.every((normal, i) => norm(cross(normal, b[i])) < ALIKE);
  return all.filter((normals, i) => !all.slice(0, i).some((other) => isAlike(normals, other)));
}

/** The choices of normals at the stations of a loop with no holes, each facing so that it turns to the left. */
export function loneNormals(loop: Loop): (readonly Vec3[])[] {
  const stations = stationsOf(loop);
  const plane = commonPlane([loop]);
  if (plane) return [stations.map(() => plane)];
  const choices = choicesFor(loop);
  if (choices.length === 0)
    throw new InputError(
      `the curves have no tangent plane at (${stations[0].point.join(", ")}): they run in line there, and enclose no area`,
      "Remove any curve that is given twice, or give ribbons.",
    );
  return choices.map((normals) =>
    turningOf(loop, normals) > 0 ? normals : normals.map((normal) => scale(normal, -1)),
  );
}

/**
 * The one normal at a corner. A clear corner spans its own plane. One that is nearly straight or nearly a cusp
 * spans a plane that is mostly noise, which is followed only where the rest of the boundary agrees.
 */
function cornerNormal(before: Vec3, after: Vec3, estimate: Vec3): Vec3 {
  const spanned = cross(before, after);
  const own = scale(unit(spanned), dot(spanned, estimate) < 0 ? -1 : 1);
  const isFollowed =
    norm(spanned) > CLEAR_CORNER || (norm(spanned) > 1e-7 && angleBetween(own, estimate) < SLIGHT_ROLL);
  return isFollowed ? own : estimate;
}

/** The normals, side by side, rolled near each corner so that both of its sides end in one plane. */
function meetingAtCorners(loop: Loop, normals: readonly Vec3[]): Vec3[][] {
  let next = 0;
  const bySide = loop.map(({ stations }) => stations.map(() => normals[next++]));
  const corners = loop.map(({ stations }, i) =>
    cornerNormal(
      cyclic(cyclic(loop, i - 1).stations, -1).tangent,
      stations[0].tangent,
      unit(add(cyclic(cyclic(bySide, i - 1), -1), bySide[i][0])),
    ),
  );
  return loop.map(({ stations }, i) => {
    const [atStart, atEnd] = [0, -1].map((end) => {
      const [normal, wanted] = [cyclic(bySide[i], end), cyclic(corners, i - end)];
      return Math.atan2(dot(cross(cyclic(stations, end).tangent, normal), wanted), dot(normal, wanted));
    });
    return bySide[i].map((normal, k) => {
      const t = k / (stations.length - 1);
      const roll = atStart * (1 - t) ** 3 + atEnd * t ** 3;
      return combine([Math.cos(roll), Math.sin(roll)], [normal, cross(stations[k].tangent, normal)]);
    });
  });
}

const fenced = (loop: Loop, normals: readonly Vec3[]): FencedSide[] =>
  meetingAtCorners(loop, normals).map((own, i) => ({ ...loop[i], fence: fenceThrough(loop[i], own) }));

/** Each side in the plane, tilted only as far as its own tangent is. */
const inPlane = (loop: Loop, plane: Vec3): FencedSide[] =>
  loop.map((side) => ({ ...side, fence: (s) => unit(reject(plane, tangentAt(side.curve, s))) }));

/** The same loop run backwards, from the same first side. */
const reversed = (loop: readonly FencedSide[]): FencedSide[] =>
  loop
    .map((_, i) => cyclic(loop, -i))
    .map(({ curve, length, stations, trace, fence, shareAt, parameterAt }) => ({
      curve: reverseCurve(curve),
      length,
      stations: stations.map((one) => ({ ...one, s: 1 - one.s, tangent: scale(one.tangent, -1) })).reverse(),
      trace: trace.toReversed(),
      fence: (s) => fence(1 - s),
      shareAt: (s) => 1 - shareAt(1 - s),
      parameterAt: (share) => 1 - parameterAt(1 - share),
    }));

function withHoles(loops: readonly Loop[], outer: readonly Vec3[], given?: readonly Fence[]): FencedSide[][] {
  const [perimeter, ...holes] = loops;
  const plane = given ? undefined : commonPlane(loops);
  const near = surfaceNear(stationsOf(perimeter), outer);
  const guess = [...outer, ...holes.flatMap(stationsOf).map(({ point }) => plane ?? near(point).normal)];
  const normals =
    plane || holes.length === 0
      ? guess
      : agreeingNormals(loops.flatMap(stationsOf), guess, given ? outer.length : 0).normals;
  let next = 0;
  return loops.map((loop, i) => {
    const own = normals.slice(next, (next += stationsOf(loop).length));
    if (i === 0 && given) return loop.map((side, k) => ({ ...side, fence: given[k] }));
    const sides = plane ? inPlane(loop, plane) : fenced(loop, own);
    return i > 0 && turningOf(loop, own) > 0 ? reversed(sides) : sides;
  });
}

function calmedIfNoisy(loop: Loop): Loop {
  const calm = calmed(loop);
  return calm !== loop && isExplained(loop) ? loop : calm;
}

/**
 * The ways to fence a patch, the likeliest first. The first loop is the perimeter, and keeps its direction; holes
 * are turned to run against it. With `given` fences, the perimeter keeps those, and only the holes are fitted.
 */
export function fairFences(
  curves: readonly (readonly Curve[])[],
  given?: readonly Fence[],
): FencedSide[][][] {
  const loops = stationed(curves).map(calmedIfNoisy);
  const choices = given
    ? [loops[0].flatMap(({ stations }, side) => stations.map(({ s }) => given[side](s)))]
    : loneNormals(loops[0]);
  return choices.map((outer) => withHoles(loops, outer, given));
}
