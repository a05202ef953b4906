import type { Vec3 } from "../basics/vectors";
import type { ControlNet, Ribbon, Ribbons } from "./ribbon";

type PointMap = (point: Vec3) => Vec3;

const mapRibbon = (ribbon: Ribbon, map: PointMap): Ribbon => ({
  ...ribbon,
  rows: ribbon.rows.map((row) => row.map(map)),
  ...(ribbon.ribbonPoints && { ribbonPoints: ribbon.ribbonPoints.map(map) }),
});

/** Its history of edits stays behind, since that holds the old positions. */
const mapNet = ({ points, edges }: ControlNet, map: PointMap): ControlNet => ({
  points: points.map((point) => ({ ...point, position: map(point.position) })),
  edges,
});

/** The ribbons with every control point mapped. */
export const mapRibbons = (ribbons: Ribbons, map: PointMap): Ribbons => ({
  ...ribbons,
  loops: ribbons.loops.map((loop) => loop.map((ribbon) => mapRibbon(ribbon, map))),
  ...(ribbons.center && { center: map(ribbons.center) }),
  ...(ribbons.interior && { interior: mapNet(ribbons.interior, map) }),
});
