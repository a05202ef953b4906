// How the points of a net hang together.
import {
  cross,
  DisjointSets,
  groupBy,
  leastBy,
  memoize,
  norm,
  pointAt,
  subtract,
  times,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { firstAtEachPlace } from "@ribbonflow/geometry/meshes";
import { twinsIn, type ControlNet } from "@ribbonflow/geometry/ribbons";
import type { Net } from "./scene";

/** As fractions of the net's size. Sides may end a little apart and still make one corner. */
const SAME_POINT = 1e-6;
const SAME_CORNER = 1e-3;
/** The sine below which two tangents span no plane. */
const IN_LINE = 0.05;

/** For each point, those that coincide with it, such as both ends at a corner, itself included. They move as one. */
export const coincidentIn = memoize(({ positions, layers }: Net): readonly (readonly number[])[] => {
  const sets = new DisjointSets(layers.length);
  const onRim = layers.map((layer) => Number(layer === 0));
  for (const firsts of [
    firstAtEachPlace(positions, SAME_POINT),
    firstAtEachPlace(positions, SAME_CORNER, onRim),
  ])
    firsts.forEach((first, point) => sets.join(first, point));
  const groups = groupBy(layers.keys(), (point) => sets.find(point));
  return times(layers.length, (point) => groups.get(sets.find(point))!);
});

export const indicesIn = memoize((keys: Net["keys"]) => new Map(keys.map((key, index) => [key, index])));

export const neighboursIn = memoize(({ keys, edges }: Net): readonly (readonly number[])[] => {
  const sets = keys.map(() => new Set<number>());
  edges.forEach((point, end) => sets[point].add(edges[end ^ 1]));
  return sets.map((set) => [...set]);
});

export const asControlNet = ({ keys, positions, layers, edges }: Net): ControlNet => ({
  points: keys.map((key, point) => ({ key, position: pointAt(positions, point), layer: layers[point] })),
  edges: times(edges.length / 2, (edge) => [keys[edges[2 * edge]], keys[edges[2 * edge + 1]]]),
});

/** Gives the point across the mirror, if there is one. */
export const imagesIn = memoize((net: Net): ((point: number) => number | undefined) => {
  if (!net.mirror) return () => undefined;
  const [twinsOf, known] = [twinsIn(asControlNet(net), net.mirror), new Map<number, number | undefined>()];
  return (point) => {
    if (!known.has(point)) known.set(point, indicesIn(net.keys).get(twinsOf(net.keys[point])[0]));
    return known.get(point);
  };
});

export const isRibbonKey = (key: string): boolean => /^\d+\/\d+\/\d+\/\d+/.test(key);

/** A control point that gives a derivative at its `anchor`. One that gives a tangent has the `normal` of its plane. */
export interface Handle {
  readonly anchor: number;
  readonly normal?: Vec3;
}

/** The handles at the ends of curves, and the inner rows of ribbons, by the first of the points at each place. */
export function handlesIn(
  net: Net,
  normalNear: (point: Vec3) => Vec3 | undefined,
): Map<number, () => Handle> {
  const { positions, layers, keys } = net;
  const [coincident, neighbours] = [coincidentIn(net), neighboursIn(net)];
  const spoke = (from: number, to: number): Vec3 =>
    unit(subtract(pointAt(positions, to), pointAt(positions, from)));
  const along = (point: number): number[] =>
    neighbours[point].filter((other) => layers[other] === layers[point]);
  const isEnd = (point: number): boolean => layers[point] === 0 && along(point).length === 1;
  const planeOf = (anchor: number, spokes: readonly Vec3[]): Handle => {
    const widest = leastBy(
      spokes.flatMap((a) => spokes.map((b) => cross(a, b))),
      (normal) => -norm(normal),
    );
    return { anchor, normal: norm(widest) > IN_LINE ? unit(widest) : normalNear(pointAt(positions, anchor)) };
  };

  const handles = new Map<number, () => Handle>();
  const hold = (point: number, handle: () => Handle): void => {
    if (!coincident[point].some(isEnd) && !handles.has(coincident[point][0]))
      handles.set(coincident[point][0], handle);
  };
  for (const end of [...layers.keys()].filter(isEnd))
    for (const point of neighbours[end])
      hold(point, () =>
        planeOf(
          end,
          coincident[end].flatMap((one) => neighbours[one].map((other) => spoke(one, other))),
        ),
      );
  for (const point of layers.keys()) {
    const anchor = neighbours[point].find((other) => layers[other] === layers[point] - 1);
    if (anchor === undefined || !isRibbonKey(keys[point])) continue;
    const [before = anchor, after = anchor] = along(anchor);
    hold(point, () =>
      layers[point] > 1 ? { anchor } : planeOf(anchor, [spoke(before, after), spoke(anchor, point)]),
    );
  }
  return handles;
}
