// Turns moves of control points into edits of the graph.
import { filtered, own, type Displacements, type Edit } from "@ribbonflow/engine";
import { add, lerp, pointAt, scale, subtract, ZERO, type Vec3 } from "@ribbonflow/geometry";
import { imageIn, movesOn, NetGraph } from "@ribbonflow/geometry/ribbons";
import { asControlNet, coincidentIn, imagesIn, indicesIn, isRibbonKey } from "./net-shape";
import type { MoveSetting, Net } from "./scene";

type Move = Displacements[string];

/** The move that is stored for a point, under any of its keys. */
const storedMove = (setting: MoveSetting | undefined, keys: readonly string[]): Move | undefined =>
  setting && keys.map((key) => own(setting.value, key)).find(Boolean);

const asStored = (by: Vec3, range?: number): Move => (range ? { by, range } : { by });

const keysOf = (net: Net, point: number): string[] => coincidentIn(net)[point].map((twin) => net.keys[twin]);

/**
 * The net after a step of each of these points, and of their mirror images. Of two that are each other's image, the first
 * counts. The points within `range` steps follow once the graph has run.
 */
export function movedBy(net: Net, steps: Iterable<readonly [number, Vec3]>, range?: number): Net {
  const [coincident, positions, value] = [coincidentIn(net), net.positions.slice(), { ...net.moves!.value }];
  const done = new Set<readonly number[]>();
  function move(point: number, step: Vec3, isStored: boolean): void {
    done.add(coincident[point]);
    for (const twin of coincident[point]) positions.set(add(pointAt(net.positions, twin), step), 3 * twin);
    const keys = isStored ? keysOf(net, point) : [];
    const stored = asStored(add(storedMove(net.moves, keys)?.by ?? ZERO, step), range);
    for (const key of keys) value[key] = stored;
  }
  for (const [point, step] of steps) {
    if (done.has(coincident[point])) continue;
    const image = imagesIn(net)(point);
    const reflected = net.mirror ? imageIn({ ...net.mirror, offset: 0 }, step) : step;
    const isOnMirror = image !== undefined && coincident[image] === coincident[point];
    move(point, isOnMirror ? lerp(step, reflected, 0.5) : step, true);
    if (image !== undefined && !isOnMirror) move(image, reflected, !net.mirror!.isFollowed);
  }
  return { ...net, positions, moves: { ...net.moves!, value } };
}

export const movedTo = (net: Net, point: number, target: Vec3, range: number): Net =>
  movedBy(net, [[point, subtract(target, pointAt(net.positions, point))]], range);

/** Hands every move that the earlier setting can hold over to it, so that the domain follows them. */
export function unlocked(net: Net): Net {
  const { moves, rebuild } = net;
  if (!moves || !rebuild) return net;
  const [taken, value] = [new Set(rebuild.keys), { ...rebuild.value }];
  for (const [key, { by, range }] of Object.entries(moves.value)) {
    if (!taken.has(key)) continue;
    const point = indicesIn(net.keys).get(key);
    value[key] = asStored(
      add(storedMove(rebuild, point === undefined ? [key] : keysOf(net, point))?.by ?? ZERO, by),
      range,
    );
  }
  return {
    ...net,
    moves: { ...moves, value: filtered(moves.value, (key) => !taken.has(key)) },
    rebuild: { ...rebuild, value },
  };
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

/** These points, and their mirror images. */
export const withImages = (net: Net, points: readonly number[]): number[] => [
  ...points,
  ...points.flatMap((point) => imagesIn(net)(point) ?? []),
];

export function withoutMove(net: Net, ...points: number[]): Net {
  const moved = withImages(net, points).filter((point) => moveOf(net, point));
  const { positions } = movedBy(
    net,
    moved.map((point) => [point, scale(moveOf(net, point)!.by, -1)]),
  );
  const keys = new Set(moved.flatMap((point) => keysOf(net, point)));
  const cleared = <S extends MoveSetting>(setting: S): S => ({
    ...setting,
    value: filtered(setting.value, (key) => !keys.has(key)),
  });
  return { ...net, positions, moves: cleared(net.moves!), rebuild: net.rebuild && cleared(net.rebuild) };
}

/** The same shape with no falloff left in its moves. Otherwise a further step of such a point would spread too. */
export function withFalloffsSpelledOut(net: Net): Net {
  function spelledOut<S extends MoveSetting>(setting: S, keys: readonly string[]): S {
    if (!Object.values(setting.value).some(({ range }) => range)) return setting;
    const [{ points, edges }, own] = [asControlNet(net), new Set(keys)];
    const shared = keys.map((key): [string, string] => [
      key,
      keysOf(net, indicesIn(net.keys).get(key) ?? 0)[0],
    ]);
    const graph = new NetGraph(
      { points: points.filter(({ key }) => own.has(key)), edges },
      shared.filter((pair) => pair.every((key) => own.has(key) && indicesIn(net.keys).has(key))),
      new Set(keys.some(isRibbonKey) ? keys.filter((key) => !isRibbonKey(key)) : []),
    );
    const { moves, unknown } = movesOn(graph, setting.value);
    const plain = Object.fromEntries([...moves].map(([key, by]) => [key, { by }]));
    return { ...setting, value: { ...filtered(setting.value, (key) => unknown.includes(key)), ...plain } };
  }
  return {
    ...net,
    moves: spelledOut(net.moves!, net.keys),
    rebuild: net.rebuild && spelledOut(net.rebuild, net.rebuild.keys),
  };
}

/** The edits that give the graph this net's moves. */
export const editsOf = ({ moves, rebuild }: Net): Edit[] =>
  [moves, rebuild].flatMap((one) =>
    one ? { kind: "set", node: one.node, setting: one.setting, value: one.value } : [],
  );
