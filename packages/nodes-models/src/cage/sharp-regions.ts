/** The splines over single quads at sharp features. */
import { combine, lerp, times, type Vec3 } from "@ribbonflow/geometry";
import { bezierKnots, clampedKnots, type SplineSurface } from "@ribbonflow/geometry/splines";
import { turnGrid } from "../patchwork/spline-borders";
import { limitOf } from "./catmull-clark";
import type { HalfEdges } from "./half-edges";
import { uniformNet } from "./rectangles";
import { clampEnds, evenKnots, halved, tensor, type Grid } from "./stencils";

/** The Bézier segments, from the crease outward, of a uniform span that starts at a semi-sharp point. */
function segmentsBeside(points: readonly Vec3[], sharpness: number): Vec3[][] {
  if (sharpness <= 0) return [clampEnds(points)];
  const [smooth, ...rest] = halved(points);
  const fine = [lerp(smooth, points[1], Math.min(1, sharpness)), ...rest];
  const inner = [lerp(points[0], points[1], 1 / 2), ...fine.slice(0, 3)];
  return [...segmentsBeside(inner, sharpness - 1), clampEnds(fine)];
}

/**
 * The limit surface of the quad to the left of a semi-sharp edge with a ridge at both ends. Each step that the
 * crease lasts halves the first span across it, so one spline holds them all.
 */
export function ridgeSpline(mesh: HalfEdges, h: number): SplineSurface {
  const steps = Math.ceil(mesh.sharpness[h]);
  const breaks = [0, ...times(steps + 1, (k) => 2 ** (k - steps))];
  const across = (points: readonly Vec3[]): Vec3[] => {
    const segments = segmentsBeside(points, mesh.sharpness[h]);
    const deBoor = segments.slice(1).map(([, b1, b2], k) => {
      return lerp(b1, b2, (breaks[k] - breaks[k + 1]) / (breaks[k + 2] - breaks[k + 1]));
    });
    return [...segments[0].slice(0, 2), ...deBoor, ...segments[steps].slice(2)];
  };
  const points = tensor(uniformNet(mesh, [[h]]), clampEnds, across);
  return { degreeU: 3, degreeV: 3, knotsU: evenKnots(1), knotsV: clampedKnots(3, breaks), points };
}

/**
 * A bicubic near the limit surface of a quad with a singular corner, after Loop and Schaefer (2008). It is exact
 * along sharp edges, and to first order along the two sides that do not touch that corner.
 */
export function tipSpline(mesh: HalfEdges, quad: number): SplineSurface {
  const at = (h: number): Vec3 => mesh.points[mesh.origin[h]];
  const inner = (h: number): Vec3 =>
    combine(
      [4 / 9, 2 / 9, 1 / 9, 2 / 9],
      [h, mesh.next(h), mesh.next(mesh.next(h)), mesh.previous(h)].map(at),
    );
  const cornerBlock = (h: number): Grid => {
    const before = mesh.previous(h);
    const onEdge = (edge: number, far: number, beside: number): Vec3 =>
      mesh.isSharp(edge) ? lerp(at(h), at(far), 1 / 3) : lerp(inner(h), inner(beside), 1 / 2);
    return [
      [limitOf(mesh, mesh.origin[h]), onEdge(before, before, mesh.turnLeft(h))],
      [onEdge(h, mesh.next(h), mesh.turnRight(h)), inner(h)],
    ];
  };
  let points: Grid = times(4, () => new Array<Vec3>(4));
  for (const block of mesh.around(quad).map(cornerBlock))
    points = turnGrid(points.map((column, x) => (x < 2 ? [...block[x], ...column.slice(2)] : column)));
  return { degreeU: 3, degreeV: 3, knotsU: bezierKnots(3), knotsV: bezierKnots(3), points };
}
