import { setting, type Displacements } from "@ribbonflow/engine";
import { mirroredMoves, netMoves, type ControlNet, type Mirrored } from "@ribbonflow/geometry/ribbons";
import { add, listed, type Vec3 } from "@ribbonflow/geometry";

export const movesSetting = (keys: string): ReturnType<typeof setting.displacements> =>
  setting.displacements({
    help: `Moves of its points, by ${keys}. Only the patches that they touch are rebuilt.`,
  });

/** Where each point of a net goes. Each pair of keys in `shared` is one point. */
export function mover(
  net: Mirrored<ControlNet>,
  displacements: Displacements,
  warn: (message: string) => void,
  shared?: readonly (readonly [string, string])[],
): (point: Vec3, key: string) => Vec3 {
  const given = netMoves(net, displacements, shared);
  const { moves, unknown } = net.mirror ? mirroredMoves(given, net, net.mirror, warn) : given;
  if (unknown.length > 0)
    warn(`ignored the moves of ${listed(unknown.map((key) => `"${key}"`))}: no such point`);
  return (point, key) => (moves.has(key) ? add(point, moves.get(key)!) : point);
}
