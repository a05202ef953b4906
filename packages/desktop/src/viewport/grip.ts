// Moving, turning and scaling a selection of control points.
import { add, centroid, norm, pointAt, reject, scale, subtract, ZERO, type Vec3 } from "@ribbonflow/geometry";
import { heightOver } from "@ribbonflow/geometry/ribbons";
import { movedBy, movedTo, moveOf, withFalloffsSpelledOut } from "./moves";
import { coincidentIn, handlesIn, neighboursIn, type Handle } from "./net-shape";
import type { Options } from "./options";
import type { Net } from "./scene";

export type Transform = (point: Vec3) => Vec3;

/** The first of the points at each selected place. */
export const placesOf = (net: Net, points: readonly number[]): number[] => [
  ...new Set(points.map((point) => coincidentIn(net)[point][0])),
];

export const centreOf = (net: Net, points: readonly number[]): Vec3 =>
  centroid(placesOf(net, points).map((point) => pointAt(net.positions, point)));

/** The share of the move that each place makes: 1 in the selection, easing to 0 past `range` steps. It never spreads outward. */
function sharesOf(net: Net, places: readonly number[], range: number): Map<number, number> {
  const [coincident, neighbours] = [coincidentIn(net), neighboursIn(net)];
  const layerOf = (place: number): number => Math.min(...coincident[place].map((point) => net.layers[point]));
  const outermost = places.reduce((least, place) => Math.min(least, layerOf(place)), Infinity);
  const steps = new Map(places.map((place) => [place, 0]));
  for (const [place, step] of steps)
    for (const next of step < range
      ? placesOf(
          net,
          coincident[place].flatMap((point) => neighbours[point]),
        )
      : [])
      if (!steps.has(next) && layerOf(next) >= outermost) steps.set(next, step + 1);
  return new Map(
    [...steps].map(([place, step]) => [place, (1 + Math.cos((Math.PI * step) / (range + 1))) / 2]),
  );
}

/** Takes hold of some points, and gives the net after any transform of them. The first point's side of a mirror leads. */
export function gripOn(
  given: Net,
  points: readonly number[],
  { range, holdsTangents }: Pick<Options, "range" | "holdsTangents">,
  normalNear: (point: Vec3) => Vec3 | undefined = () => undefined,
): (transform: Transform) => Net {
  const places = placesOf(given, points);
  if (places.length === 1 && !holdsTangents) {
    // One point keeps its falloff as a setting, which can be changed afterwards.
    const [move, start] = [moveOf(given, places[0]), pointAt(given.positions, places[0])];
    return (transform) => movedTo(given, places[0], transform(start), move ? (move.range ?? 0) : range);
  }
  const net = withFalloffsSpelledOut(given);
  const [coincident, shares] = [coincidentIn(net), sharesOf(net, places, range)];
  const handles = new Map<number, Handle>();
  if (holdsTangents) for (const [place, handle] of handlesIn(net, normalNear)) handles.set(place, handle());
  const sideOf = (place: number): number =>
    net.mirror ? heightOver(net.mirror, pointAt(net.positions, place)) : 0;
  const lead = Math.sign(sideOf(places[0])) || 1;
  const shareOf = (place: number): number => shares.get(place) ?? 0;
  const movers = [...new Set([...shares.keys(), ...handles.keys()])].sort(
    (a, b) => shareOf(b) - shareOf(a) || lead * (sideOf(b) - sideOf(a)),
  );

  return (transform) => {
    function stepOf(place: number): Vec3 {
      const start = pointAt(net.positions, place);
      const free = shareOf(place) > 0 ? scale(subtract(transform(start), start), shareOf(place)) : ZERO;
      const handle = handles.get(place);
      const anchor = handle && coincident[handle.anchor][0];
      if (anchor === undefined || (shareOf(anchor) === 1 && shareOf(place) === 1)) return free;
      const carried = stepOf(anchor);
      if (shareOf(place) <= shareOf(anchor)) return carried;
      return handle!.normal ? add(carried, reject(subtract(free, carried), handle!.normal)) : free;
    }
    return movedBy(
      net,
      movers.map((place) => [place, stepOf(place)] as const).filter(([, step]) => norm(step) > 0),
    );
  };
}

/** Rounds the coordinates in which a point differs from where it was. */
export const snapped = (point: Vec3, step: number | undefined, from?: Vec3): Vec3 =>
  step
    ? (point.map((value, k) =>
        Math.abs(value - (from?.[k] ?? Infinity)) < 1e-9 * step ? value : Math.round(value / step) * step,
      ) as unknown as Vec3)
    : point;

/** The translation that takes one point to another. */
export const shift = (from: Vec3, to: Vec3): Transform => {
  const step = subtract(to, from);
  return (point) => add(point, step);
};
