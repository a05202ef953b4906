import { centroid, combine, lerp, sum, type Vec3 } from "@ribbonflow/geometry";
import { Topology, type Place } from "./topology";

/** A template with positions. */
export interface Level {
  readonly topology: Topology;
  /** `outer[side][layer][column]`: the layers that the boundary dictates, each with all its columns. */
  readonly outer: readonly (readonly (readonly Vec3[])[])[];
  /** The points of the other layers, by key. */
  readonly inner: ReadonlyMap<string, Vec3>;
  /** The level one shallower. */
  readonly coarser?: Level;
}

export function positionAt({ topology, outer, inner }: Level, given: Place): Vec3 {
  const isOuter = ({ side, layer }: Place): boolean => layer < outer[side].length;
  const place = isOuter(given) ? given : topology.resolve(given);
  return isOuter(place) ? outer[place.side][place.layer][place.column] : inner.get(topology.keyOf(place))!;
}

/** The next deeper level, with the given outer layers (interior templates, section 6.1). */
export function deepen(level: Level, outer: Level["outer"]): Level {
  const topology = new Topology(level.topology.axis, level.topology.depth + 1);
  const { depth, degrees } = topology;

  /** Eq. 8: Bézier degree elevation in both directions. */
  const elevated = ({ side, column, layer }: Place): Vec3 => {
    const along = (k: number): Vec3 =>
      lerp(
        positionAt(level, { side, column, layer: k }),
        positionAt(level, { side, column: column - 1, layer: k }),
        column / degrees[side],
      );
    return lerp(along(layer), along(layer - 1), layer / depth);
  };

  /** Eq. 10: halfway from the skeleton vertex's last position, if it had one, to the centre of its polygon. */
  const skeletal = (places: readonly Place[]): Vec3 => {
    const polygon = places.flatMap(({ side, column, layer }) =>
      [column - 1, column].map((j) => ({ side, column: j, layer: layer - 1 })),
    );
    // A corner point is listed by both its sides, which may disagree on it.
    const weights = polygon.map(({ side, column, layer }) =>
      column === layer || column === level.topology.degrees[side] - layer ? 0.5 : 1,
    );
    const total = sum(weights);
    const centre = combine(
      weights.map((weight) => weight / total),
      polygon.map((place) => positionAt(level, place)),
    );
    const { side, column, layer } = places[0];
    return level.coarser
      ? lerp(positionAt(level.coarser, { side, column: column - 1, layer: layer - 1 }), centre, 0.5)
      : centre;
  };

  const inner = topology.points(outer[0].length).map(({ key, places }): [string, Vec3] => [
    key,
    // The mean over a corner's two sides is Eq. 9.
    2 * places[0].layer === depth ? skeletal(places) : centroid(places.map(elevated)),
  ]);
  return { topology, outer, inner: new Map(inner), coarser: level };
}
