// Growing a selection of control points, and deleting it.
import type { DesignStep } from "./design-step";
import { coincidentIn, isRibbonKey, neighboursIn } from "./net-shape";
import type { Net } from "./scene";

const isOfCage = (key: string): boolean => !key.includes("/");

function withPrefixes(net: Net, points: readonly number[], parts: (key: string) => number): number[] {
  const prefixOf = (key: string): string => key.split("/").slice(0, parts(key)).join("/");
  const prefixes = new Set(points.map((point) => prefixOf(net.keys[point])));
  return [...net.keys.keys()].filter((point) => prefixes.has(prefixOf(net.keys[point])));
}

/** From an edge of a cage straight on, through points with four edges, and along a border. */
function edgeLoop(net: Net, from: number, to: number): number[] {
  const neighbours = neighboursIn(net);
  const loop = new Set([from]);
  for (let [last, here] = [from, to]; here !== undefined && !loop.has(here);) {
    loop.add(here);
    const ahead = neighbours[here].filter(
      (next) =>
        next !== last &&
        !neighbours[next].some(
          (other) => other === last || (other !== here && neighbours[last].includes(other)),
        ),
    );
    if (ahead.length !== 1) break;
    [last, here] = [here, ahead[0]];
  }
  return [...loop];
}

/** All that is joined to these points within their layer. */
function joinedTo(net: Net, points: readonly number[]): number[] {
  const found = new Set(points);
  for (const point of found)
    for (const other of [...neighboursIn(net)[point], ...coincidentIn(net)[point]])
      if (net.layers[other] === net.layers[point]) found.add(other);
  return [...found];
}

/** A ribbon's row, a whole loop of curves, or a cage's edge loops: along the selected edges, or else all through each point. */
export function rowsThrough(net: Net, points: readonly number[]): number[] {
  if (points.every((point) => isRibbonKey(net.keys[point]))) return withPrefixes(net, points, () => 3);
  if (!isOfCage(net.keys[points[0]])) return joinedTo(net, points);
  const edges = points.flatMap((point) => neighboursIn(net)[point].map((other) => [point, other]));
  const chosen = edges.filter(([, other]) => points.includes(other));
  return [
    ...new Set([
      ...points,
      ...(chosen.length > 0 ? chosen : edges).flatMap(([from, to]) => edgeLoop(net, from, to)),
    ]),
  ];
}

export const hasSides = (net: Net): boolean => !net.keys.every(isOfCage);

/** All rows of a ribbon, or one curve. */
export const sidesThrough = (net: Net, points: readonly number[]): number[] =>
  withPrefixes(net, points, (key) => (isRibbonKey(key) ? 2 : /^\d/.test(key) ? 1 : Infinity));

/** A closed curve that is left with fewer points goes altogether. */
const LEAST_IN_A_RING = 3;

export function deletionOf(net: Net, points: readonly number[]): DesignStep {
  const doomed = new Set(points.flatMap((point) => coincidentIn(net)[point]));
  const losesSides = points.some(
    (point) =>
      coincidentIn(net)[point].length > 1 ||
      withPrefixes(net, [point], (key) => (isRibbonKey(key) ? 3 : 1)).filter((other) => !doomed.has(other))
        .length < LEAST_IN_A_RING,
  );
  const keys = [...doomed].map((point) => net.keys[point]);
  return { kind: "draw", sheet: net.sheet!, step: { do: "delete", keys }, losesSides };
}
