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
import { OSCULATING_NORMALS } from "./osculating-normals";
import type { DevelopmentRules } from "./settings";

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
  rules: DevelopmentRules,
  sharpest = SHARPEST_CORNER,
): Development {
  const { points, normals, lengths } = samples;
  const geodesic = withTipsOutward(turningAngles(points, normals), winding);
  const osculating = (): number[] =>
    turningAngles(points, OSCULATING_NORMALS[rules.osculating](samples)).map((turn) => winding * turn);
  const measures =
    winding * sum(geodesic) < LEAST_TURNING
      ? [osculating]
      : [() => geodesic, ...(rules.untangle ? [osculating] : [])];
  const closed = (turns: readonly number[]): Vec2[] =>
    closedPolygon(lengths, CLOSINGS[rules.closing](turns, winding, lengths));
  for (const rounding of ROUNDINGS)
    for (const measure of measures) {
      const measured = measure();
      const opened = rules.openCorners ? openSharpCorners(measured, loop, samples, sharpest) : measured;
      const polygon = closed(opened.map((turn) => (1 - rounding) * turn));
      if (winding * signedArea(polygon) > 0 && crossings([polygon]).length === 0)
        return {
          polygon,
          rounding,
          widening: Math.abs(signedArea(polygon) / signedArea(closed(measured))),
        };
    }
  return {
    polygon: closed(lengths.map(() => 0)),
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

/** Ways to make the turns of a loop add up to a whole one. */
const CLOSINGS = {
  /** By arc length, so that the shape does not depend on how densely each side is sampled. */
  length(turns: readonly number[], winding: Winding, lengths: readonly number[]): number[] {
    const [defect, perimeter] = [2 * Math.PI * winding - sum(turns), sum(lengths)];
    return turns.map((turn, i) => turn + (defect * (cyclic(lengths, i - 1) + lengths[i])) / (2 * perimeter));
  },
  /** Eq. 5, on the polygon's inner angles. */
  angles(turns: readonly number[], winding: Winding): number[] {
    const angles = turns.map((turn) => Math.PI - winding * turn);
    const factor = ((angles.length - 2) * Math.PI) / sum(angles);
    return angles.map((angle) => winding * (Math.PI - factor * angle));
  },
};

/** Eq. 6: the gap that a walk leaves is spread along it. */
function closedPolygon(lengths: readonly number[], turns: readonly number[]): Vec2[] {
  const perimeter = sum(lengths);
  let [u, v, heading, walked] = [0, 0, 0, 0];
  const open = lengths.map((length, i) => {
    const stop = { u, v, share: walked / perimeter };
    heading += turns[i];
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
