import { times } from "@ribbonflow/geometry/arrays";
import { clampedKnots, findSpan } from "@ribbonflow/geometry/basis";
import { breakpoints, curvePoint, type Curve } from "@ribbonflow/geometry/curve";
import { fitCurve } from "@ribbonflow/geometry/fit-curve";
import { boundaryCurve } from "@ribbonflow/geometry/ribbon";
import { projectOnSurface, type SplineSurface } from "@ribbonflow/geometry/spline-surface";
import { distance, type Vec3 } from "@ribbonflow/geometry/vectors";
import type { Patch } from "@ribbonflow/registry";
import type { Frame } from "./frame";
import type { BoundaryTargets } from "./targets";

/** A trim follows the foot points to within this share of the allowed gap. */
const GAP_SHARE = 0.15;
const SAMPLES_PER_SPAN = 8;
const ROUNDS = 10;

/**
 * A plane curve along a function of the boundary's parameter, no smoother at its knots than the boundary.
 * `stops` crowd where the surface has most knots, and are checked too.
 */
function approximate(
  footAt: (s: number) => Vec3,
  boundary: Curve,
  stops: readonly number[],
  tolerance: number,
): Curve {
  const degree = 5;
  const kinks = breakpoints(boundary)
    .slice(1, -1)
    .flatMap((knot) => {
      const smoothness = boundary.degree - boundary.knots.filter((other) => other === knot).length;
      return times(Math.max(0, degree - smoothness - 1), () => knot);
    });
  const feet = new Map<number, Vec3>();
  const foot = (s: number): Vec3 => feet.get(s) ?? feet.set(s, footAt(s)).get(s)!;
  let breaks = breakpoints(boundary);
  for (let round = 1; ; round++) {
    const spans = breaks
      .slice(1)
      .map((to, i) => times(SAMPLES_PER_SPAN, (k) => breaks[i] + ((to - breaks[i]) * k) / SAMPLES_PER_SPAN));
    const parameters = [...spans.flat(), ...stops];
    const knots = [...clampedKnots(degree, breaks), ...kinks].sort((a, b) => a - b);
    const pinned = new Map([
      [0, foot(0)],
      [knots.length - degree - 2, foot(1)],
    ]);
    const curve = fitCurve({ degree, knots, parameters, targets: parameters.map(foot), pinned });
    const isMissed = (s: number): boolean => distance(curvePoint(curve, s), foot(s)) > tolerance;
    const loose = [...new Set(parameters.filter(isMissed).map((s) => spans[findSpan(0, breaks, s)]))];
    if (loose.length === 0 || round === ROUNDS) return curve;
    breaks = [...breaks, ...loose.map((span) => span[SAMPLES_PER_SPAN / 2])].sort((a, b) => a - b);
  }
}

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
        curve: approximate(
          footAt,
          boundary,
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
