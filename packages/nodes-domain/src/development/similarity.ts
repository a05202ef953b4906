import { planeCentroid, sum, type Vec2 } from "@ribbonflow/geometry";

/** Turns and scales about `from`, and then moves that point to `to`. */
export interface Similarity {
  readonly from: Vec2;
  readonly to: Vec2;
  readonly angle: number;
  readonly scale: number;
}

export function transform(points: readonly Vec2[], { from, to, angle, scale }: Similarity): Vec2[] {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return points.map(([u, v]) => [
    to[0] + cos * (u - from[0]) - sin * (v - from[1]),
    to[1] + sin * (u - from[0]) + cos * (v - from[1]),
  ]);
}

/** The turn and shift that bring the points nearest to their targets, by least squares. */
export function rigidFit(points: readonly Vec2[], targets: readonly Vec2[]): Similarity {
  const [from, to] = [planeCentroid(points), planeCentroid(targets)];
  const moment = (a: number, b: number): number =>
    sum(points.map((point, i) => (point[a] - from[a]) * (targets[i][b] - to[b])));
  return { from, to, angle: Math.atan2(moment(0, 1) - moment(1, 0), moment(0, 0) + moment(1, 1)), scale: 1 };
}
