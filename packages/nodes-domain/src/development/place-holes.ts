import {
  centroid,
  crossings,
  distance,
  InputError,
  isInside,
  largest,
  memoize,
  nearestOnPolygon,
  planeDistance,
  signedArea,
  smallest,
  thinned,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import type { LoopSamples } from "@ribbonflow/geometry/ribbons";
import type { Patch } from "@ribbonflow/registry";
import { projectOnPatch } from "./project-on-patch";
import { rigidFit, transform, type Similarity } from "./similarity";

export interface PlanarLoop {
  readonly samples: LoopSamples;
  readonly polygon: readonly Vec2[];
}

/** The points of a hole at which it is projected and kept clear. */
const PROBES = 48;

/** Loops keep at least this part of their distance in space, up to this part of the perimeter's radius. */
const CLEARANCE = 0.4;

const SHRINKING = 0.96;
const MOST_ROUNDS = 120;

const probesOf = <T>(items: readonly T[]): T[] => thinned(items, PROBES);

function projectedPlace({ polygon, samples }: PlanarLoop, patch: Patch, scale: number): Similarity {
  const targets = probesOf(samples.points).map((point) => projectOnPatch(patch, point));
  return { ...rigidFit(probesOf(polygon), targets), scale };
}

/** Puts each developed hole where it projects onto the patch of the perimeter alone. Throws if they do not fit. */
export function projectHoles(
  perimeter: PlanarLoop,
  holes: readonly PlanarLoop[],
  patch: Patch,
  scale: number,
): Vec2[][] {
  const polygons = holes.map((hole) => transform(hole.polygon, projectedPlace(hole, patch, scale)));
  const crossing = crossings([perimeter.polygon, ...polygons]).flatMap((pair) =>
    pair.map(({ loop }) => loop - 1),
  );
  const stray = polygons.findIndex(
    ([point], hole) =>
      crossing.includes(hole) ||
      !isInside(point, perimeter.polygon) ||
      polygons.some((other, i) => i !== hole && isInside(point, other)),
  );
  if (stray < 0) return polygons;
  throw new InputError(
    `loop ${stray + 2} does not lie clear inside the perimeter where it projects`,
    "Set domain.holes=spaced.",
  );
}

/**
 * The same, but holes that land on or too near another loop are pushed clear and shrunk.
 * `scale` takes lengths in space to the domain.
 */
export function placeHoles(
  perimeter: PlanarLoop,
  holes: readonly PlanarLoop[],
  patch: Patch,
  scale: number,
): Vec2[][] {
  const radius = Math.sqrt(signedArea(perimeter.polygon) / Math.PI);
  const clearance = (apart: number): number => CLEARANCE * Math.min(radius, scale * apart);
  const wanted = holes.map(({ samples }) =>
    memoize((other: PlanarLoop) =>
      probesOf(samples.points).map((probe) =>
        clearance(smallest(other.samples.points.map((point) => distance(probe, point)))),
      ),
    ),
  );
  let places = holes.map((hole) => projectedPlace(hole, patch, scale));
  const middles = holes.map(({ samples }): Vec3 => centroid(probesOf(samples.points)));
  const extents = holes.map(({ polygon }, hole) =>
    largest(polygon.map((point) => planeDistance(point, places[hole].from))),
  );
  /** Judged by the circles round two holes, which spares most pairs a closer look. */
  const areNear = (a: number, b: number): boolean =>
    planeDistance(places[a].to, places[b].to) - places[a].scale * extents[a] - places[b].scale * extents[b] <
    clearance(distance(middles[a], middles[b]) + extents[a] + extents[b]);

  for (let round = 0; ; round++) {
    const polygons = holes.map(({ polygon }, hole) => transform(polygon, places[hole]));
    const crossing = new Set(
      crossings([perimeter.polygon, ...polygons]).flatMap((pair) => pair.map(({ loop }) => loop - 1)),
    );
    // Late rounds settle for less room, since shrinking cannot widen a narrow part of the perimeter.
    const ambition = Math.min(1, 3 * (1 - round / MOST_ROUNDS) ** 2);
    const pushes = polygons.map(probesOf).map((probes, hole) => {
      const from = (loop: PlanarLoop, polygon: readonly Vec2[]): Vec2[] =>
        probes.flatMap((probe, i) =>
          pushOff(probe, polygon, loop === perimeter, ambition * wanted[hole](loop)[i]),
        );
      return [
        ...from(perimeter, perimeter.polygon),
        ...holes.flatMap((loop, other) =>
          other !== hole && areNear(hole, other) ? from(loop, polygons[other]) : [],
        ),
      ];
    });
    const isStuck = (hole: number): boolean => pushes[hole].length > 0 || crossing.has(hole);
    const stuck = holes.findIndex((_, hole) => isStuck(hole));
    if (stuck < 0) return polygons;
    if (round === MOST_ROUNDS)
      throw new InputError(
        `loop ${stuck + 2} finds no room inside the perimeter`,
        "Check that the hole lies within the outer loop, and clear of the other holes.",
      );
    places = places.map((place, hole) => (isStuck(hole) ? yielded(place, pushes[hole]) : place));
  }
}

/** The step that gives a probe its clearance on the proper side of a loop; none if it has it. */
function pushOff(probe: Vec2, polygon: readonly Vec2[], staysInside: boolean, clearance: number): Vec2[] {
  const nearest = nearestOnPolygon(probe, polygon);
  const room = planeDistance(probe, nearest) * (isInside(probe, polygon) === staysInside ? 1 : -1);
  if (room >= clearance || room === 0) return [];
  const stretch = (clearance - room) / room;
  return [[stretch * (probe[0] - nearest[0]), stretch * (probe[1] - nearest[1])]];
}

/** A little smaller, and moved halfway between the strongest pushes in either direction. */
function yielded(place: Similarity, pushes: readonly Vec2[]): Similarity {
  const moved = (axis: number): number => {
    const parts = pushes.map((push) => push[axis]);
    return place.to[axis] + (largest(parts, 0) + Math.min(0, smallest(parts))) / 2;
  };
  return { ...place, to: [moved(0), moved(1)], scale: place.scale * SHRINKING };
}
