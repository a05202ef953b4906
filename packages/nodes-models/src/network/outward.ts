/** Which side of a connected piece is its outside. */
import {
  add,
  centroid,
  diagonal,
  dot,
  leastBy,
  norm,
  subtract,
  sum,
  thinned,
  ZERO,
} from "@ribbonflow/geometry";
import type { Link } from "@ribbonflow/geometry/networks";
import { coarseRim, filmAlong } from "./film";
import { rimOf, useKey, type Face } from "./network";
import { areaNormal } from "./transport";

const MOST_SAMPLES = 1500;

/** Whether a shell faces into the volume that it bends around; a flat one, against its nearest axis. */
export function enclosesItsFront(links: readonly Link[], faces: readonly Face[]): boolean {
  const rims = faces.map((face) => rimOf(links, face));
  const [middle, normals] = [centroid(rims.flat()), rims.map(areaNormal)];
  const volume = sum(rims.map((rim, i) => dot(subtract(centroid(rim), middle), normals[i])));
  if (Math.abs(volume) > 1e-6 * diagonal(rims.flat()) * sum(normals.map(norm))) return volume < 0;
  return leastBy(normals.reduce(add, ZERO), (component) => -Math.abs(component)) < 0;
}

/** How much more of the shell its front sees than its back does, as a sum of form factors over its area. */
function selfView(links: readonly Link[], faces: readonly Face[]): number {
  const all = faces.flatMap((face) => {
    const rim = coarseRim(links, face);
    const film = filmAlong(rim);
    const width = norm(areaNormal(rim)) / 2 / sum(film.map(({ chord }) => norm(chord)));
    return film.map((sample) => ({ ...sample, area: width * norm(sample.chord) }));
  });
  const samples = thinned(all, MOST_SAMPLES);
  let seen = 0;
  for (const a of samples)
    for (const b of samples) {
      const chord = subtract(b.point, a.point);
      seen +=
        (a.area * b.area * dot(a.normal, chord) * Math.abs(dot(b.normal, chord))) /
          (dot(chord, chord) + a.area + b.area) ** 2 || 0;
    }
  return seen / sum(samples.map(({ area }) => area));
}

/**
 * The inside of an open shell is the side that sees more of the shell itself. Its volume would mislead: the wide
 * brim of a hat outweighs the crown. `faces` holds the loops of each, its perimeter first.
 */
export function isInsideOut(links: readonly Link[], faces: readonly (readonly Face[])[]): boolean {
  const uses = new Set(faces.flat(2).map(useKey));
  const perimeters = faces.map(([perimeter]) => perimeter);
  if ([...uses].every((key) => uses.has(key ^ 1))) return enclosesItsFront(links, faces.flat());
  const seen = selfView(links, perimeters);
  return Math.abs(seen) > 1e-6 ? seen > 0 : enclosesItsFront(links, perimeters);
}
