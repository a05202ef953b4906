import { clamp, cyclic, lerp } from "@ribbonflow/geometry";
import { cornerTurn } from "@ribbonflow/geometry/domains";
import type { Level } from "./deepen";

/** As a corner's turn falls from this to nothing, its point goes from the paper's rule to ours. */
const CONVEX_TURN = Math.PI / 4;

/**
 * The paper assumes convex corners. At a smooth or reflex one, the mean of Eq. 9 cuts the corner a little more
 * with each depth, until the surface folds. There the first interior point continues the ribbons instead, which
 * puts the fold off by several depths.
 */
export function clearWideCorners(level: Level): Level {
  const { topology, outer } = level;
  const layer = outer[0].length;
  if (2 * layer >= topology.depth) return level;
  const inner = new Map(level.inner);
  outer.forEach(([boundary, row], side) => {
    const share = clamp(1 - cornerTurn(topology.axis.domain.loops[0], side) / CONVEX_TURN, 0, 1);
    const continued = lerp(boundary[0], lerp(row[0], cyclic(cyclic(outer, side - 1)[1], -1), 0.5), layer);
    const key = topology.keyOf({ side, column: layer, layer });
    inner.set(key, lerp(inner.get(key)!, continued, share));
  });
  return { ...level, inner };
}
