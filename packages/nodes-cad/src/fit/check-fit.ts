import {
  cross,
  distance,
  dot,
  largest,
  pointAt,
  subtract,
  times,
  unit,
  type Vec2,
} from "@ribbonflow/geometry";
import { boundaryDiagonal, contactErrors, ribbonContact, ribbonFrame } from "@ribbonflow/geometry/ribbons";
import { curvePoint, projectOnSurface, spanSamples, surfaceJet } from "@ribbonflow/geometry/splines";
import type { Patch } from "@ribbonflow/registry";
import { cornerMismatches, excusedAt } from "./singular-corners";
import type { SideAngles, Tolerances } from "./targets";

/** For each span of a trim, and no fewer than `LEAST_SAMPLES` a side. */
const SAMPLES_PER_SPAN = 7;
const LEAST_SAMPLES = 150;
const INTERIOR_SAMPLES = 4000;

/**
 * How near a patch's spline came, measured afresh along the trims that are written. Angle and curvature
 * are those of the sides that are held to them, away from corners where the ribbons contradict each other.
 * A side with an angle of its own counts only where it misses that.
 */
export function checkFit(
  patch: Patch,
  continuity: readonly (readonly number[])[],
  asked: Tolerances,
  sideAngles?: SideAngles,
): Tolerances {
  const { ribbons, mesh, positions } = patch;
  const spline = patch.spline!;
  const diagonal = boundaryDiagonal(ribbons);
  const corners = cornerMismatches(ribbons);
  const along = ribbons.loops.flatMap((sides, loop) =>
    sides.flatMap((ribbon, side) => {
      const trim = mesh.domain.loops[loop][side].curve;
      const perSpan = Math.max(
        SAMPLES_PER_SPAN,
        Math.ceil(LEAST_SAMPLES / (trim.points.length - trim.degree)),
      );
      return spanSamples(trim, perSpan).map((s) => {
        const [u, v] = curvePoint(trim, s);
        const wanted = ribbonContact(ribbonFrame(ribbon, s));
        const { gap, tangent, curvature } = contactErrors(wanted, surfaceJet(spline, u, v));
        const isTangent =
          continuity[loop][side] >= 1 && !excusedAt(wanted.point, corners, "tangent", asked.angle, diagonal);
        const isCurved =
          isTangent &&
          continuity[loop][side] >= 2 &&
          !excusedAt(wanted.point, corners, "curvature", asked.curvature / diagonal, diagonal);
        return {
          gap: gap / diagonal,
          angle: isTangent && tangent > (sideAngles?.[loop][side] ?? 0) ? tangent : 0,
          curvature: isCurved ? curvature * diagonal : 0,
        };
      });
    }),
  );
  const stride = Math.ceil(positions.length / 3 / INTERIOR_SAMPLES);
  const inside = times(Math.floor(positions.length / 3 / stride), (i) => {
    const uv: Vec2 = [mesh.uv[2 * stride * i], mesh.uv[2 * stride * i + 1]];
    const wanted = pointAt(positions, stride * i);
    const { point, du, dv } = surfaceJet(spline, ...uv);
    const offPlane = Math.abs(dot(subtract(point, wanted), unit(cross(du, dv)))) / diagonal;
    if (offPlane <= asked.deviation) return offPlane;
    // Where the spline has slid along a tight bend, its tangent plane is farther off than it is.
    return Math.min(offPlane, distance(projectOnSurface(spline, wanted, uv).jet.point, wanted) / diagonal);
  });
  const worst = (kind: keyof (typeof along)[number]): number => largest(along.map((errors) => errors[kind]));
  return {
    gap: worst("gap"),
    angle: worst("angle"),
    curvature: worst("curvature"),
    deviation: largest(inside),
  };
}
