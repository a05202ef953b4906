import { largest, smallest } from "@ribbonflow/geometry/arrays";
import { InputError } from "@ribbonflow/geometry/input-error";
import type { LoopSamples } from "@ribbonflow/geometry/loop-samples";
import { crossings, isInside, nearestOnPolygon, planeDistance, signedArea } from "@ribbonflow/geometry/plane";
import { distance, type Vec2, type Vec3 } from "@ribbonflow/geometry/vectors";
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

const probesOf = <T>(items: readonly T[]): T[] =>
  items.filter((_, i) => i % Math.ceil(items.length / PROBES) === 0);

/**
 * Puts each developed hole where it projects onto the patch of the perimeter alone. Holes that land on or too
 * near another loop, as the far end of a tube does, are pushed clear and shrunk. `scale` takes lengths in space
 * to the domain.
 */
export function placeHoles(
  perimeter: PlanarLoop,
  holes: readonly PlanarLoop[],
  patch: Patch,
  scale: number,
): Vec2[][] {
  const radius = Math.sqrt(signedArea(perimeter.polygon) / Math.PI);
  const inSpace = holes.map(({ samples }) => probesOf(samples.points));
  const clearance = (point: Vec3, { samples }: PlanarLoop): number =>
    CLEARANCE * Math.min(radius, scale * smallest(samples.points.map((other) => distance(point, other))));
  const wanted = inSpace.map((probes) =>
    [perimeter, ...holes].map((loop) => probes.map((point) => clearance(point, loop))),
  );
  let places = holes.map(({ polygon }, hole): Similarity => {
    const targets = inSpace[hole].map((point) => projectOnPatch(patch, point));
    return { ...rigidFit(probesOf(polygon), targets), scale };
  });

  for (let round = 0; ; round++) {
    const polygons = [
      perimeter.polygon,
      ...holes.map(({ polygon }, hole) => transform(polygon, places[hole])),
    ];
    const crossing = new Set(crossings(polygons).flatMap((pair) => pair.map(({ loop }) => loop)));
    // Late rounds settle for less room, since shrinking cannot widen a narrow part of the perimeter.
    const ambition = Math.min(1, 3 * (1 - round / MOST_ROUNDS) ** 2);
    const pushes = holes.map((_, hole) => pushesOn(hole + 1, polygons, wanted[hole], ambition));
    const isStuck = (hole: number): boolean => pushes[hole].length > 0 || crossing.has(hole + 1);
    const stuck = holes.findIndex((_, hole) => isStuck(hole));
    if (stuck < 0) return polygons.slice(1) as Vec2[][];
    if (round === MOST_ROUNDS)
      throw new InputError(
        `loop ${stuck + 2} finds no room inside the perimeter`,
        "Check that the hole lies within the outer loop, and clear of the other holes.",
      );
    places = places.map((place, hole) => {
      if (!isStuck(hole)) return place;
      const shift = (axis: number): number => {
        const parts = pushes[hole].map((push) => push[axis]);
        return (largest(parts, 0) + Math.min(0, smallest(parts))) / 2;
      };
      return {
        ...place,
        to: [place.to[0] + shift(0), place.to[1] + shift(1)],
        scale: place.scale * SHRINKING,
      };
    });
  }
}

/** For each probe of a hole that is too near another loop, or beyond it, the step that would clear it. */
function pushesOn(
  loop: number,
  polygons: readonly (readonly Vec2[])[],
  wanted: readonly (readonly number[])[],
  ambition: number,
): Vec2[] {
  return probesOf(polygons[loop]).flatMap((probe, i) =>
    polygons.flatMap((polygon, other): Vec2[] => {
      if (other === loop) return [];
      const nearest = nearestOnPolygon(probe, polygon);
      const room = planeDistance(probe, nearest) * (isInside(probe, polygon) === (other === 0) ? 1 : -1);
      const lack = ambition * wanted[other][i] - room;
      if (lack <= 0 || room === 0) return [];
      return [[((probe[0] - nearest[0]) * lack) / room, ((probe[1] - nearest[1]) * lack) / room]];
    }),
  );
}
