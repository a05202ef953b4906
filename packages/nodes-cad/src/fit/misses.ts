import { cross, dot, planeDistance, subtract, unit, type Vec2, type Vec3 } from "@ribbonflow/geometry";
import { contactErrors } from "@ribbonflow/geometry/ribbons";
import { projectOnSurface, surfaceJet, type SplineSurface } from "@ribbonflow/geometry/splines";
import { MARGIN } from "./frame";
import type { InteriorTarget } from "./interior-targets";
import type { BoundaryTarget, Tolerances } from "./targets";

/** A place where the surface is off by `excess` times what is allowed. */
export interface Miss {
  readonly uv: Vec2;
  readonly normal: Vec3;
  readonly excess: number;
  /** On the boundary, the direction across it. */
  readonly inward?: Vec2;
}

export interface Samples {
  readonly boundary: readonly BoundaryTarget[];
  readonly interior: readonly InteriorTarget[];
}

/** What a fold counts for, in tolerances. */
const FOLD = 3;

/** Where not all can be met, gap and angle come first, since they decide whether faces join. */
const lesser = (excess: number): number => Math.min(excess, Math.sqrt(excess));

/** One for each sample, the boundary's first. `headroom` is the share of each tolerance that is allowed. */
export function missesOf(
  surface: SplineSurface,
  { boundary, interior }: Samples,
  tolerances: Tolerances,
  headroom: number,
): Miss[] {
  const onBoundary = boundary.map((target) => {
    const { uv, jet } = projectOnSurface(surface, target.point, target.uv);
    const { gap, tangent, curvature } = contactErrors(target, jet);
    const slip = planeDistance(uv, target.uv) / MARGIN;
    const excess = Math.max(
      gap / tolerances.gap,
      tangent / target.angle,
      lesser(curvature / target.curvature),
      2 * slip,
    );
    return { uv, normal: target.normal, inward: target.inward, excess: excess / headroom };
  });
  const inside = interior.map(({ uv, point, normal, closeness = 1 }) => {
    const jet = surfaceJet(surface, ...uv);
    const own = unit(cross(jet.du, jet.dv));
    const excess = lesser(
      Math.abs(dot(subtract(jet.point, point), own)) / (closeness * tolerances.deviation) / headroom,
    );
    return { uv, normal, excess: dot(own, normal) > 0 ? excess : Math.max(excess, FOLD) };
  });
  return [...onBoundary, ...inside];
}
