import { breakpoints, projectOnSurface, type Curve, type SplineSurface } from "@ribbonflow/geometry/splines";
import { boundaryCurve } from "@ribbonflow/geometry/ribbons";
import type { Vec3 } from "@ribbonflow/geometry";
import type { Patch } from "@ribbonflow/registry";
import type { Frame } from "./frame";
import type { BoundaryTargets } from "./targets";
import { trimAlong } from "./trim-curve";

/** A trim follows the foot points to within this share of the allowed gap. */
const GAP_SHARE = 0.15;

/** Each inner knot of a curve, with the order of continuity there. */
const jointsOf = (curve: Curve): Map<number, number> =>
  new Map(
    breakpoints(curve)
      .slice(1, -1)
      .map((knot) => [knot, curve.degree - curve.knots.filter((other) => other === knot).length]),
  );

/**
 * The patch with the fitted surface as its spline, over a domain whose sides are the boundary's foot points.
 * The fit lets the boundary slide a little within the surface, which costs no accuracy and saves many knots.
 */
export function trimmedPatch(
  patch: Patch,
  frame: Frame,
  surface: SplineSurface,
  targets: BoundaryTargets,
  gap: number,
): Patch {
  const loops = patch.mesh.domain.loops.map((sides, loop) =>
    sides.map((domainSide, side) => {
      const footAt = (s: number): Vec3 => {
        const { point, uv } = targets.at(loop, side, s);
        return [...projectOnSurface(surface, point, uv).uv, 0];
      };
      const boundary = boundaryCurve(patch.ribbons.loops[loop][side]);
      return {
        ...domainSide,
        curve: trimAlong(
          footAt,
          jointsOf(boundary),
          targets.sides[loop][side].map(({ s }) => s),
          GAP_SHARE * gap,
        ),
      };
    }),
  );
  const uv = new Float64Array(patch.mesh.uv.length);
  for (let i = 0; i < uv.length; i += 2) uv.set(frame.toPlane(patch.mesh.uv[i], patch.mesh.uv[i + 1]), i);
  return {
    ...patch,
    mesh: { ...patch.mesh, uv, domain: { loops } },
    spline: { ...surface, points: surface.points.map((row) => row.map(frame.fromUnit)) },
  };
}
