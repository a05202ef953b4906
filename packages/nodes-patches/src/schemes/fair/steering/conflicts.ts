// Guides that no smooth surface can meet. Clouds are never at fault, since they are only approximated.
import {
  clamp,
  distance,
  dot,
  groupBy,
  InputError,
  lerp,
  pointAt,
  subtract,
  times,
  type Vec3,
} from "@ribbonflow/geometry";
import { atFeet } from "@ribbonflow/geometry/meshes";
import { nearPairs } from "@ribbonflow/geometry/networks";
import { narrowed, placeOf, type Base, type Placed, type Sample } from "./samples";

/** All lengths are in reaches of the rim. A smaller disagreement is split between the two. */
const TOLERANCE = 1e-3;
/** The tightest bend that may be asked for beside a tangent plane that is held, and the one that replaces it. */
const [TIGHTEST, EASED] = [0.02, 0.05];
/** A hinged side may be left at a right angle, along an arc of up to this radius. */
const WIDEST = 2;
/** The steepest slope between two guides, against the surface that runs between them. */
const STEEPEST = 5;
const PARTS_OF_A_STEP = 8;

function toSegment(point: Vec3, from: Vec3, to: Vec3): number {
  const along = subtract(to, from);
  return distance(point, lerp(from, to, clamp(dot(subtract(point, from), along) / dot(along, along), 0, 1)));
}

/** How far a sample lies off the surface, and how far inside the rim: any of it, and where it holds its planes. */
interface Stance {
  readonly index: number;
  readonly rise: number;
  readonly room: number;
  readonly heldRoom: number;
}

function stancesOf({ pose, rim, triangles, edge }: Base, { samples, feet }: Placed): Stance[] {
  const [places, normals] = [pose.x, pose.normals].map((field) => atFeet(feet, triangles, field));
  return samples.flatMap(({ guide, point }, index) => {
    if (guide.cloud) return [];
    const foot = pointAt(places, index);
    const rise = Math.abs(dot(subtract(point, foot), pointAt(normals, index))) - TOLERANCE - 2 * edge ** 2;
    let [room, heldRoom] = [Infinity, Infinity];
    for (const { from, to } of rise > 0 ? rim.edges : []) {
      const away = toSegment(foot, from.point, to.point);
      room = Math.min(room, away);
      if (from.order > 0 && to.order > 0) heldRoom = Math.min(heldRoom, away);
    }
    return { index, rise: Math.max(rise, 0), room, heldRoom };
  });
}

const bendsWithin =
  (radius: number) =>
  ({ rise, heldRoom }: Stance): boolean =>
    2 * radius * rise > heldRoom ** 2;

/**
 * Refuses guides that contradict the boundary. A curve that only meets it at an angle loses the samples there,
 * since the tangent planes come first.
 */
export function clearOfRim(base: Base, over: Placed, warn: (message: string) => void): Placed {
  const { rim } = base;
  const eased = new Set<number>();
  const placeAt = ({ index }: Stance): string => placeOf(over.samples[index].point, rim);
  for (const [{ name, curve }, own] of groupBy(
    stancesOf(base, over),
    ({ index }) => over.samples[index].guide,
  )) {
    const off = own.find(({ rise, room }) => rise ** 2 > 2 * WIDEST * room);
    if (off)
      throw new InputError(
        `a guide contradicts the boundary: ${name} passes over it, at ${placeAt(off)}`,
        "End it on the boundary, or well inside.",
      );
    const steep = own.find(bendsWithin(TIGHTEST));
    if (!steep) continue;
    const near = own.filter(bendsWithin(EASED));
    if (!curve || 2 * near.length > own.length)
      throw new InputError(
        `a guide contradicts the boundary: ${name}, at ${placeAt(steep)}, lies too far off the tangent plane that is held beside it`,
        "Move it nearer that plane or farther inside, or let the surface crease with --continuity G0.",
      );
    for (const { index } of near) eased.add(index);
    warn(
      `${name} meets the boundary at an angle, as near ${placeAt(steep)}. The surface keeps its tangent planes, and ` +
        "leaves the guide there. To follow it to its ends, let the surface crease with --continuity G0.",
    );
  }
  return eased.size > 0 ? narrowed(over, (index) => !eased.has(index)) : over;
}

/** `places` (samples × 3) are their feet on a surface that is too smooth to tell neighbours apart. */
export function checkAgainstEachOther(
  base: Base,
  samples: readonly Sample[],
  places: Float64Array,
  counts: (i: number, j: number) => boolean = () => true,
): void {
  const exact = [...samples.keys()].filter((i) => !samples[i].guide.cloud);
  /** The feet and offsets from a sample to the next of its curve, so that a crossing is found between them too. */
  function stepFrom(i: number): [foot: Vec3, offset: Vec3][] {
    const { guide, point } = samples[i];
    const next = guide.curve && samples[i + 1]?.guide === guide ? i + 1 : i;
    return times(next > i ? PARTS_OF_A_STEP : 1, (k) => {
      const foot = lerp(pointAt(places, i), pointAt(places, next), k / PARTS_OF_A_STEP);
      return [foot, subtract(lerp(point, samples[next].point, k / PARTS_OF_A_STEP), foot)];
    });
  }
  const boxes = exact.map((i) => ({ low: pointAt(places, i), high: pointAt(places, i) }));
  const steps = exact.map(stepFrom);
  for (const [a, b] of nearPairs(boxes, base.edge)) {
    if (!counts(exact[a], exact[b])) continue;
    const [first, second] = [samples[exact[a]], samples[exact[b]]];
    const apart = distance(first.point, second.point);
    // Along one curve, only a stretch that is longer than this can be said to stand on end.
    if (first.guide === second.guide && first.guide.curve && apart < STEEPEST * base.edge) continue;
    const clash = steps[a].some(([foot, offset]) =>
      steps[b].some(([other, its]) => distance(offset, its) > TOLERANCE + STEEPEST * distance(foot, other)),
    );
    if (!clash) continue;
    const names = [...new Set([first.guide.name, second.guide.name])].join(" and ");
    throw new InputError(
      `guides contradict each other: in ${names}, ${placeOf(first.point, base.rim)} lies over ${placeOf(second.point, base.rim)}`,
      "Make them meet where they cross, or leave one out.",
    );
  }
}
