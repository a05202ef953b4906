import { deepEqual } from "@ribbonflow/engine";
import {
  angleBetween,
  clamp,
  cyclic,
  distance,
  dot,
  leastBy,
  lerp,
  norm,
  scale,
  smallest,
  subtract,
  sum,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  curveDerivatives,
  curvePoint,
  insertKnot,
  jointParameters,
  type Curve,
} from "@ribbonflow/geometry/splines";
import { rowCurves, tangentAt, type Ribbon } from "@ribbonflow/geometry/ribbons";
import type { Hole } from "../patchwork/patchwork";
import { acrossField, blendRibbon, type Arm, type Factor, type Roll } from "./direction-blend";
import { type Link } from "@ribbonflow/geometry/networks";
import { arriving, curveOf, leaving, lengthOf, rimOf, type Face } from "./network";

/** Links that meet within this angle, in radians, make one side, as the two arms of a T-junction do. */
const SMOOTH_JOINT = 0.02;
/** Corners sharper or flatter than these, in radians, cannot give a ribbon its direction. */
const [CUSP, FLAT_CORNER] = [0.05, (5 / 6) * Math.PI];
/** How many times the width of its face a ribbon may be long in the middle. Near three, it would fold. */
const LONGEST_REACH = 1.25;
/** How many times its width the ribbons of a two-sided face reach along it. */
const LENS_REACH = 1.1;

/** The places in a face at which its sides start. A face with fewer than two corners is given smooth ones. */
function sideStarts(links: readonly Link[], face: Face): number[] {
  const places = [...face.keys()];
  const corners = places.filter(
    (place) =>
      angleBetween(arriving(links, cyclic(face, place - 1)), leaving(links, face[place])) > SMOOTH_JOINT,
  );
  if (corners.length >= 2) return corners;
  const first = corners[0] ?? 0;
  const lengths = places.map((k) => lengthOf(links[cyclic(face, first + k).edge].curve));
  let passed = 0;
  const shares = lengths.map((length) => (passed += length) - length).map((length) => length / passed);
  const nearest = times(4, (quarter) => leastBy(places, (k) => Math.abs(shares[k] - quarter / 4)));
  return [...new Set(nearest.map((k) => (first + k) % face.length))].sort((a, b) => a - b);
}

/** The places of each side's links. The last side's may count on past the end of the face. */
export function sideRuns(links: readonly Link[], face: Face): number[][] {
  const starts = sideStarts(links, face);
  return starts.map((start, i) =>
    times((starts[i + 1] ?? starts[0] + face.length) - start, (k) => start + k),
  );
}

type Side = readonly Arm[];

function sideOf(curves: readonly Curve[], normals: readonly Vec3[], rolls: readonly Roll[]): Side {
  const ends = jointParameters(curves);
  return curves.map((curve, i) => ({
    curve,
    across: acrossField(curve, normals[i], normals[i + 1], rolls[i]),
    start: ends[i - 1] ?? 0,
    end: ends[i],
  }));
}

interface Frame {
  readonly point: Vec3;
  readonly tangent: Vec3;
  readonly inward: Vec3;
  readonly speed: number;
}

/** Where a side is badly parameterized, its speed is kept near its length. */
function frameAt(side: Side, s: number): Frame {
  const { curve, across, start, end } = side.find((arm) => s <= arm.end)!;
  const t = (s - start) / (end - start);
  const [point, velocity] = curveDerivatives(curve, t, 1);
  const length = sum(side.map((arm) => lengthOf(arm.curve)));
  const speed = clamp(norm(velocity) / (end - start), length / 2, 2 * length);
  return { point, tangent: tangentAt(curve, t), inward: curvePoint(across, t), speed };
}

/**
 * The cross-derivative at a corner, as its lengths across the side and along it, away from the corner. It continues
 * the neighbouring side, and turns to the bisector where that side leads too flatly into the face, or out of it.
 */
function cornerDerivative(along: Vec3, inward: Vec3, neighbour: Vec3): [across: number, along: number] {
  const signed = Math.atan2(dot(neighbour, inward), dot(neighbour, along));
  const angle = signed < -CUSP ? signed + 2 * Math.PI : Math.max(signed, CUSP);
  const flatness = clamp((angle - FLAT_CORNER) / (Math.PI - FLAT_CORNER), 0, 1);
  const turned = Math.min(angle * (1 - flatness / 2), FLAT_CORNER);
  const length = norm(neighbour) * Math.min(1, Math.max(1 - flatness / 2, angle / Math.PI - 1 / 2));
  return [length * Math.sin(turned), length * Math.cos(turned)];
}

/** How far it is from the middle of a side across the face, to where the rim next passes through its normal plane. */
function widthAcross({ point: middle, tangent, inward }: Frame, rim: readonly Vec3[]): number {
  const ahead = rim.map((point) => dot(subtract(point, middle), tangent));
  const crossings = rim.flatMap((point, i) => {
    const next = cyclic(ahead, i + 1);
    return ahead[i] > 0 && next <= 0 ? [lerp(point, cyclic(rim, i + 1), ahead[i] / (ahead[i] - next))] : [];
  });
  const facing = crossings.filter((point) => dot(subtract(point, middle), inward) > 0);
  return smallest(facing.map((point) => distance(point, middle)));
}

function withKnot(ribbon: Ribbon, knot: number): Ribbon {
  const rows = rowCurves(ribbon).map((row) => insertKnot(row, knot));
  return { ...ribbon, knots: rows[0].knots, rows: rows.map(({ points }) => points) };
}

function ribbonsOf(sides: readonly Side[], rim: readonly Vec3[]): Ribbon[] {
  // With two sides, the corners say little of the width, and each ribbon has at most half of its neighbour to reach along.
  const isLens = sides.length === 2;
  const ends = sides.map((side) => [frameAt(side, 0), frameAt(side, 1)]);
  const widths = sides.map((side) => widthAcross(frameAt(side, 0.5), rim));
  const share = isLens ? Math.min(1 / 2, (LENS_REACH * smallest(widths)) / ends[0][0].speed) : 1;
  const derivative = ({ tangent, speed }: Frame, sign: number): Vec3 => scale(tangent, sign * speed * share);
  return sides.map((side, i) => {
    const [start, end] = ends[i];
    const [a0, b0] = cornerDerivative(start.tangent, start.inward, derivative(cyclic(ends, i - 1)[1], -1));
    const [a1, b1] = cornerDerivative(
      scale(end.tangent, -1),
      end.inward,
      derivative(cyclic(ends, i + 1)[0], 1),
    );
    const room = LONGEST_REACH * widths[i] - (a0 + a1) / 2;
    // A deeper dip than this could take α below zero.
    const bulge = Math.max(
      Number.isFinite(room) && (isLens || room < 0) ? room : 0,
      -(a0 + a1) / 4 - 0.4 * Math.sqrt(a0 * a1),
    );
    const alpha: Factor = (s) => (1 - s) * a0 + s * a1 + 4 * s * (1 - s) * bulge;
    const beta: Factor = (s) => ((1 - s) * b0) / start.speed - (s * b1) / end.speed;
    const ribbon = blendRibbon(side, alpha, beta, bulge === 0 ? 1 : 2);
    // A ribbon reaches at least to the first knot of its neighbour.
    return share < 0.4 ? [share, 1 - share].reduce(withKnot, ribbon) : ribbon;
  });
}

export type Bordered = Pick<Hole, "ribbons" | "sides">;

function borderOf(
  links: readonly Link[],
  face: Face,
  normals: readonly Vec3[],
  rolls: readonly Roll[],
): Bordered {
  const runs = sideRuns(links, face);
  const sides = runs.map((run) =>
    sideOf(
      run.map((place) => curveOf(links, cyclic(face, place))),
      [...run, run.at(-1)! + 1].map((place) => cyclic(normals, place)),
      run.map((place) => cyclic(rolls, place)),
    ),
  );
  return {
    ribbons: { loops: [ribbonsOf(sides, rimOf(links, face))] },
    sides: runs.map((run, i) => run.map((place, k) => ({ ...cyclic(face, place), end: sides[i][k].end }))),
  };
}

/** The latest border of each face, kept by its first curve, so that a drag fits only the ribbons that it changes. */
const latest = new WeakMap<Curve, { given: unknown; border: Bordered }>();

/** A face's ribbons, from its curves and the tangent plane at the start of each. */
export function faceBorder(
  links: readonly Link[],
  face: Face,
  normals: readonly Vec3[],
  rolls: readonly Roll[] = face.map(() => []),
): Bordered {
  const curves = face.map((use) => curveOf(links, use));
  const given = [curves, face, normals, rolls];
  if (!deepEqual(latest.get(curves[0])?.given, given))
    latest.set(curves[0], { given, border: borderOf(links, face, normals, rolls) });
  return latest.get(curves[0])!.border;
}
