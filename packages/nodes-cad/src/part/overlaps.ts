// Finds free edges that lie on each other.
import {
  addScaled,
  cross,
  distance,
  largest,
  scale,
  smallest,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { curveJet, intervalOf, parameterOf, wrapped } from "../shapes/curves";
import { footOn } from "../shapes/feet";
import { normalOf } from "../shapes/surfaces";
import { type FaceUse } from "./connections";
import { outlineOf, parameterAlong, pointAlong, statedSense, type Edge } from "./topology";

/** How far along an edge a point lies, from 0 to 1, if it is within reach. */
export function fractionOn(edge: Edge, point: Vec3, reach: number): number | undefined {
  const { curve, start, end } = edge;
  const { from, to, isClosed } = intervalOf(curve);
  const low = Math.min(start, end);
  const t = wrapped(
    parameterOf(curve, point),
    isClosed ? { from: low, to: low + to - from, isClosed } : { from, to, isClosed },
  );
  const fraction = (t - start) / (end - start);
  return fraction >= 0 && fraction <= 1 && distance(pointAlong(edge, fraction), point) <= reach
    ? fraction
    : undefined;
}

/** The directions along an edge and into its face. */
export function frameAt({ edge, face, isForward }: FaceUse, fraction: number): { along: Vec3; inward: Vec3 } {
  const [point, velocity] = curveJet(edge.curve, parameterAlong(edge, fraction));
  const along = scale(velocity, Math.sign(edge.end - edge.start));
  const sign = statedSense(face) * (isForward ? 1 : -1);
  return { along, inward: scale(cross(normalOf(footOn(face.surface, point, 0).jet), along), sign) };
}

/** Whether two faces that leave an edge the same way stay on each other, rather than part as at a cusp. */
export function coverEachOther(a: FaceUse, b: FaceUse, inward: Vec3, reach: number): boolean {
  const step = distance(pointAlong(b.edge, 0), pointAlong(b.edge, 0.5));
  const inside = footOn(a.face.surface, addScaled(pointAlong(b.edge, 0.5), unit(inward), step), reach).jet
    .point;
  return footOn(b.face.surface, inside, reach).gap <= reach;
}

/** The pairs of edges whose boxes come within reach. */
export function nearPairs(uses: readonly FaceUse[], reach: number): [FaceUse, FaceUse][] {
  const boxes = uses
    .map((use) => {
      const points = outlineOf(use.edge, 32);
      const margin = reach + (points.length > 2 ? distance(points[0], points[1]) / 4 : 0);
      // The first axis is slanted, so that the edges of a flat side do not all overlap on it.
      const spans = times(4, (axis) =>
        points.map((p) => (axis === 0 ? 0.8 * p[0] + 0.5 * p[1] + 0.33 * p[2] : p[axis - 1])),
      );
      return {
        use,
        low: spans.map((span) => smallest(span) - margin),
        high: spans.map((span) => largest(span) + margin),
      };
    })
    .sort((a, b) => a.low[0] - b.low[0]);
  const pairs: [FaceUse, FaceUse][] = [];
  boxes.forEach((a, i) => {
    for (let j = i + 1; j < boxes.length && boxes[j].low[0] <= a.high[0]; j++)
      if (a.low.every((low, axis) => low <= boxes[j].high[axis] && boxes[j].low[axis] <= a.high[axis]))
        pairs.push([a.use, boxes[j].use]);
  });
  return pairs;
}
