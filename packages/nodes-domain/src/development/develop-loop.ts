import {
  angleBetween,
  crossings,
  cyclic,
  planeDistance,
  scale,
  signedArea,
  sum,
  type Vec2,
} from "@ribbonflow/geometry";
import { endTangents } from "@ribbonflow/geometry/splines";
import { boundaryCurve, turningAngles, type LoopSamples, type Ribbon } from "@ribbonflow/geometry/ribbons";
import { osculatingNormals } from "./osculating-normals";

/** 1 for the perimeter, which runs anticlockwise, and −1 for a hole. */
export type Winding = 1 | -1;

export interface Development {
  /** One point for each sample, at the scale of the ribbons. */
  readonly polygon: Vec2[];
  /** How far it was bent towards a circle to keep it from crossing itself, from 0 to 1. */
  readonly rounding: number;
  /** How many times its area grew when its sharp corners were opened. */
  readonly widening: number;
}

/** A loop that turns less than this in its tangent planes is nearly a geodesic, and shows no shape there. */
export const LEAST_TURNING = Math.PI / 2;

/** Sharper corners are opened to this. In a narrow tip h rises across the patch, not along it, and folds it. */
const SHARPEST_CORNER = Math.PI / 6;

/** A slit is opened to this, so that its two sides stay apart in the mesh. */
const NARROWEST_SLIT = Math.PI / 90;

/** The widest angle at which the sides of a tip are taken to cross by mistake. */
const CROSSED_TIP = Math.PI / 18;

const ROUNDINGS = [0, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75];

/**
 * Lays a loop into the plane with its lengths and, as far as closing it allows, its geodesic curvature
 * (generalized B-spline patches, section 4.1). The result never crosses itself.
 */
export function developLoop(
  loop: readonly Ribbon[],
  samples: LoopSamples,
  winding: Winding,
  sharpest = SHARPEST_CORNER,
): Development {
  const { points, normals, lengths } = samples;
  const geodesic = withTipsOutward(turningAngles(points, normals), winding);
  const osculating = (): number[] =>
    turningAngles(points, osculatingNormals(samples)).map((turn) => winding * turn);
  const measures = winding * sum(geodesic) < LEAST_TURNING ? [osculating] : [() => geodesic, osculating];
  for (const rounding of ROUNDINGS)
    for (const measure of measures) {
      const measured = measure();
      const turns = openSharpCorners(measured, loop, samples, sharpest).map((turn) => (1 - rounding) * turn);
      const polygon = closedPolygon(lengths, turns, winding);
      if (winding * signedArea(polygon) > 0 && crossings([polygon]).length === 0)
        return {
          polygon,
          rounding,
          widening: Math.abs(signedArea(polygon) / signedArea(closedPolygon(lengths, measured, winding))),
        };
    }
  return {
    polygon: closedPolygon(lengths, Array(lengths.length).fill(0), winding),
    rounding: 1,
    widening: 1,
  };
}

/** Sides that cross by a hair before their cusp turn there as at a slit, and leave the loop a whole turn short. */
function withTipsOutward(turns: readonly number[], winding: Winding): number[] {
  let missing = 2 * Math.PI * winding - sum(turns);
  return turns.map((turn) => {
    if (turn > CROSSED_TIP - Math.PI || missing < Math.PI) return turn;
    missing -= 2 * Math.PI;
    return Math.PI;
  });
}

function openSharpCorners(
  turns: readonly number[],
  loop: readonly Ribbon[],
  { sides }: LoopSamples,
  sharpest: number,
): number[] {
  const opened = [...turns];
  sides.forEach(({ first }, side) => {
    const back = scale(endTangents(boundaryCurve(cyclic(loop, side - 1)))[1], -1);
    const forth = endTangents(boundaryCurve(loop[side]))[0];
    const angle = Math.min(angleBetween(back, forth), Math.PI - Math.abs(turns[first]));
    const least = turns[first] > 0 ? sharpest : NARROWEST_SLIT;
    if (Math.abs(turns[first]) > Math.PI / 2)
      opened[first] -= Math.sign(turns[first]) * Math.max(0, least - angle);
  });
  return opened;
}

/**
 * Eqs. 5 and 6. The angle defect is spread by arc length rather than by sample, so that the shape does not
 * depend on how densely each side is sampled.
 */
function closedPolygon(lengths: readonly number[], turns: readonly number[], winding: Winding): Vec2[] {
  const perimeter = sum(lengths);
  const defect = 2 * Math.PI * winding - sum(turns);
  let [u, v, heading, walked] = [0, 0, 0, 0];
  const open = lengths.map((length, i) => {
    const stop = { u, v, share: walked / perimeter };
    heading += turns[i] + (defect * (cyclic(lengths, i - 1) + length)) / (2 * perimeter);
    u += length * Math.cos(heading);
    v += length * Math.sin(heading);
    walked += length;
    return stop;
  });
  return open.map((stop) => [stop.u - stop.share * u, stop.v - stop.share * v]);
}

/** The mean of a closed polygon's outline, by length. */
export function outlineCentre(polygon: readonly Vec2[]): Vec2 {
  const weights = polygon.map(
    (point, i) => planeDistance(cyclic(polygon, i - 1), point) + planeDistance(point, cyclic(polygon, i + 1)),
  );
  const mean = (axis: number): number =>
    sum(polygon.map((point, i) => weights[i] * point[axis])) / sum(weights);
  return [mean(0), mean(1)];
}
