import { clamp, cyclic, modulo } from "@ribbonflow/geometry/arrays";
import { curveDerivatives } from "@ribbonflow/geometry/curve";
import type { DomainSide } from "@ribbonflow/geometry/domain";
import { cross, dot, lerp } from "@ribbonflow/geometry/vectors";
import type { Level } from "./deepen";

/** Between these inner angles, a corner goes from the paper's rule to ours. */
const [CONVEX, STRAIGHT] = [(3 * Math.PI) / 4, Math.PI];

function innerAngle(sides: readonly DomainSide[], corner: number): number {
  const before = curveDerivatives(cyclic(sides, corner - 1).curve, 1, 1)[1];
  const after = curveDerivatives(sides[corner].curve, 0, 1)[1];
  return modulo(Math.PI - Math.atan2(cross(before, after)[2], dot(before, after)), 2 * Math.PI);
}

/**
 * The paper assumes convex corners. At a smooth or reflex one, the mean of Eq. 9 cuts the corner a little more
 * with each depth, until the surface folds. There the first interior point continues the ribbons instead.
 */
export function clearWideCorners(level: Level): Level {
  const { topology, outer } = level;
  const layer = outer[0].length;
  if (2 * layer >= topology.depth) return level;
  const inner = new Map(level.inner);
  outer.forEach(([boundary, row], side) => {
    const share = clamp(
      (innerAngle(topology.axis.domain.loops[0], side) - CONVEX) / (STRAIGHT - CONVEX),
      0,
      1,
    );
    const continued = lerp(boundary[0], lerp(row[0], cyclic(cyclic(outer, side - 1)[1], -1), 0.5), layer);
    const key = topology.keyOf({ side, column: layer, layer });
    inner.set(key, lerp(inner.get(key)!, continued, share));
  });
  return { ...level, inner };
}
