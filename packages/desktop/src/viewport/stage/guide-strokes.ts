// Lines that are no part of the model: the mirror's plane, and a section with its comb.
import { add, boundingBox, lerp, type Vec3 } from "@ribbonflow/geometry";
import { atHeight, type Mirror } from "@ribbonflow/geometry/ribbons";
import { rgb } from "@ribbonflow/registry/drawing";
import type { Section } from "../options";
import type { Pane, Shape } from "../scene";
import { cutsOf, tipsFor } from "../section";
import type { Stroke } from "./ink-layer";
import { inkOf, polylineStrokes } from "./strokes";
import type { Plane } from "./surface-layer";

const MIRROR_COLOR = rgb("#22a3b3");
const COMB_COLORS = { convex: rgb("#dc4f43"), concave: rgb("#2f7fbc") };
const MARGIN = 0.06;

const through = (points: readonly Vec3[], color: Vec3, width: number): Stroke[] =>
  points.length > 1 ? polylineStrokes(Float64Array.from(points.flat()), color, width) : [];

export function mirrorStrokes(mirror: Mirror, { origin, positions }: Shape): Stroke[] {
  const { low, high } = boundingBox(positions);
  const ends = [-MARGIN, 1 + MARGIN].map((t) => add(origin, lerp(low, high, t)));
  const first = (mirror.axis + 1) % 3;
  const corners = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map(([a, b]) => atHeight(mirror, ends[b].with(first, ends[a][first]) as unknown as Vec3, 0));
  return through(corners, MIRROR_COLOR, 1);
}

export function sectionStrokes(
  panes: readonly Pane[],
  plane: Plane,
  { comb }: Section,
  isDark: boolean,
): Stroke[] {
  const cuts = panes.flatMap((pane) => cutsOf(pane, plane));
  const tipOf = tipsFor(cuts, panes, comb);
  return cuts.flatMap(({ line, teeth }) => [
    ...teeth.map((tooth) => ({
      from: tooth.point,
      to: tipOf(tooth),
      color: COMB_COLORS[tooth.curvature < 0 ? "concave" : "convex"],
      width: 1,
    })),
    ...through(teeth.map(tipOf), inkOf(isDark), 1),
    ...through(line, inkOf(isDark), 2.5),
  ]);
}
