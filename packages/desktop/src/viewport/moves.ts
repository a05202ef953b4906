// Turns moves of control points into edits of the graph.
import { own, type Displacements, type Edit } from "@ribbonflow/engine";
import { add, boundingBox, distance, pointAt, subtract, times, ZERO, type Vec3 } from "@ribbonflow/geometry";
import type { MoveSetting, Net } from "./scene";

/** As fractions of the net's size. Sides may end a little apart and still make one corner. */
const SAME_POINT = 1e-6;
const SAME_CORNER = 1e-3;

/** The point and those that coincide with it, such as both ends at a corner. They move as one. */
function twinsOf({ positions, layers }: Net, point: number): number[] {
  const { low, high } = boundingBox(positions);
  const size = distance(low, high);
  return times(layers.length, (other) => other).filter((other) => {
    const near = layers[point] === 0 && layers[other] === 0 ? SAME_CORNER : SAME_POINT;
    return distance(pointAt(positions, point), pointAt(positions, other)) <= near * size;
  });
}

type Move = Displacements[string];

/** The move that is stored for a point, under any of its keys. */
const storedMove = (setting: MoveSetting | undefined, keys: readonly string[]): Move | undefined =>
  setting && keys.map((key) => own(setting.value, key)).find(Boolean);

function withMove<S extends MoveSetting>(setting: S, keys: readonly string[], move?: Move): S {
  const others = Object.entries(setting.value).filter(([key]) => !keys.includes(key));
  const stored = move && (move.range ? move : { by: move.by });
  return {
    ...setting,
    value: Object.fromEntries([...others, ...(stored ? keys.map((key) => [key, stored]) : [])]),
  };
}

const keysOf = (net: Net, point: number): string[] => twinsOf(net, point).map((twin) => net.keys[twin]);

/** The net with one point at a new place. The points within `range` steps follow once the graph has run. */
export function movedTo(net: Net, point: number, target: Vec3, range: number): Net {
  const step = subtract(target, pointAt(net.positions, point));
  const positions = net.positions.slice();
  for (const twin of twinsOf(net, point)) positions.set(add(pointAt(net.positions, twin), step), 3 * twin);
  const keys = keysOf(net, point);
  const by = add(storedMove(net.moves, keys)?.by ?? ZERO, step);
  return { ...net, positions, moves: withMove(net.moves!, keys, { by, range }) };
}

/** Hands every move that the earlier setting can hold over to it, so that the domain follows them. */
export function unlocked(net: Net): Net {
  let { moves, rebuild } = net;
  for (const [key, { by, range }] of Object.entries(net.moves?.value ?? {})) {
    if (!rebuild?.keys.includes(key)) continue;
    const before = storedMove(net.rebuild, keysOf(net, net.keys.indexOf(key)));
    rebuild = withMove(rebuild, [key], { by: add(before?.by ?? ZERO, by), range });
    moves = withMove(moves!, [key]);
  }
  return { ...net, moves, rebuild };
}

/** The point's whole move, through both settings. */
export function moveOf(net: Net, point: number): Move | undefined {
  const keys = keysOf(net, point);
  const [late, early] = [
    storedMove(net.moves, keys),
    net.rebuild?.keys.includes(net.keys[point]) ? storedMove(net.rebuild, keys) : undefined,
  ];
  return late && early ? { by: add(late.by, early.by), range: late.range } : (late ?? early);
}

export function withoutMove(net: Net, point: number): Net {
  const keys = keysOf(net, point);
  const { positions } = movedTo(
    net,
    point,
    subtract(pointAt(net.positions, point), moveOf(net, point)?.by ?? ZERO),
    0,
  );
  const rebuild =
    net.rebuild &&
    withMove(
      net.rebuild,
      keys.filter((key) => net.rebuild!.keys.includes(key)),
    );
  return { ...net, positions, moves: withMove(net.moves!, keys), rebuild };
}

/** The edits that give the graph this net's moves. */
export const editsOf = ({ moves, rebuild }: Net): Edit[] =>
  [moves, rebuild].flatMap((one) =>
    one ? { kind: "set", node: one.node, setting: one.setting, value: one.value } : [],
  );
