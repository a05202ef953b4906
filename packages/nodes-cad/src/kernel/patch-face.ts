import { cyclic, distance, largest, scale, type Vec3 } from "@ribbonflow/geometry";
import {
  curvePoint,
  spanSamples,
  subcurve,
  surfaceJet,
  type Curve,
  type SplineSurface,
} from "@ribbonflow/geometry/splines";
import { boundaryCurve } from "@ribbonflow/geometry/ribbons";
import type { Patch } from "@ribbonflow/registry";
import type { TrimmedFace } from "../brep/faces";

/** The kernel takes points nearer than this for one. */
export const CONFUSION = 1e-7;

/** For what lies between the samples. */
export const SAFETY = 1.5;

const transpose = (rows: readonly (readonly Vec3[])[]): Vec3[][] =>
  rows[0].map((_, j) => rows.map((row) => row[j]));

/** The same surface with clamped knots, which every CAD program reads. */
export function clampedSurface({ degreeU, degreeV, knotsU, knotsV, points }: SplineSurface): SplineSurface {
  const rows = points.map((row) => subcurve({ degree: degreeV, knots: knotsV, points: row }));
  const columns = transpose(rows.map((row) => row.points)).map((column) =>
    subcurve({ degree: degreeU, knots: knotsU, points: column }),
  );
  return {
    degreeU,
    degreeV,
    knotsU: columns[0].knots,
    knotsV: rows[0].knots,
    points: transpose(columns.map((column) => column.points)),
  };
}

/** A patch that has a spline as a face whose edges are its ribbons' own boundaries, magnified by a factor. */
export function patchFace({ spline, ribbons, mesh }: Patch, factor = 1): TrimmedFace {
  const magnify = (points: readonly Vec3[]): Vec3[] => points.map((point) => scale(point, factor));
  const surface = clampedSurface({ ...spline!, points: spline!.points.map(magnify) });
  const loops = ribbons.loops.map((sides, loop) =>
    sides.map((ribbon, side) => {
      const boundary = boundaryCurve(ribbon);
      const curve: Curve = subcurve({ ...boundary, points: magnify(boundary.points) });
      return { curve, trim: subcurve(mesh.domain.loops[loop][side].curve) };
    }),
  );
  const gaps = loops.flatMap((edges) =>
    edges.flatMap(({ curve, trim }, i) => {
      const onSurface = (s: number): Vec3 => {
        const [u, v] = curvePoint(trim, s);
        return surfaceJet(surface, u, v).point;
      };
      const along = spanSamples(trim, 4 * trim.degree).map((s) =>
        distance(onSurface(s), curvePoint(curve, s)),
      );
      return [...along, along.at(-1)! + distance(curve.points.at(-1)!, cyclic(edges, i + 1).curve.points[0])];
    }),
  );
  return { surface, loops, tolerance: Math.max(CONFUSION, SAFETY * largest(gaps)) };
}
