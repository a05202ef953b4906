/** Which closed loops are holes in the patches of others. */
import {
  angleBetween,
  boundingBox,
  cross,
  cyclic,
  distance,
  dot,
  InputError,
  leastBy,
  placeName,
  reject,
  smallest,
  subtract,
  sum,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Curve } from "@ribbonflow/geometry/splines";
import { loneNormals } from "./fair-fences";
import { stationed } from "./stations";
import { surfaceNear } from "./surface-near";

/** The steepest climb, as height ÷ distance from the outer loop, to a hole for sure and to one at all. */
const [SURELY, PERHAPS] = [0.45, 0.7];
/** A loop within another's outline that is steeper above it than this plainly has nothing to do with it. */
const SURELY_NOT = 0.95;

/** A loop that lies within the outline of another. */
export interface Nested {
  readonly host: number;
  /** The sine of the angle at which it lies off the host's patch, seen from the host's rim. */
  readonly climb: number;
}

/** Whether a closed polyline goes round a point, seen along the normal there. */
function encloses(rim: readonly Vec3[], point: Vec3, normal: Vec3): boolean {
  const spokes = rim.map((other) => reject(subtract(other, point), normal));
  const turns = spokes.map((spoke, i) => {
    const next = cyclic(spokes, i + 1);
    return Math.sign(dot(cross(spoke, next), normal)) * angleBetween(spoke, next);
  });
  return Math.abs(sum(turns)) > Math.PI;
}

/** For each of the `guests`, the innermost of the loops within whose outline it lies, and not far off its patch. */
export function nestingOf(
  loops: readonly (readonly Curve[])[],
  guests: readonly number[] = [...loops.keys()],
): Map<number, Nested> {
  const sides = loops.map((loop) => stationed([loop])[0]);
  const rims = sides.map((loop) => loop.flatMap(({ trace }) => trace.slice(1)));
  const boxes = rims.map((rim) => boundingBox(rim.flat()));
  const sizes = boxes.map(({ low, high }) => distance(low, high));
  const patches: ReturnType<typeof surfaceNear>[] = [];
  const climbOver = (host: number, guest: number): number => {
    if (!(sizes[guest] < sizes[host]) || distance(rims[guest][0], rims[host][0]) > 1.5 * sizes[host])
      return Infinity;
    patches[host] ??= surfaceNear(
      sides[host].flatMap(({ stations }) => stations),
      loneNormals(sides[host])[0],
    );
    const probes = sides[guest].flatMap(({ stations }) => stations).filter((_, i) => i % 8 === 0);
    let climb = 0;
    for (const { point } of probes) {
      const { normal, height } = patches[host](point);
      if (!encloses(rims[host], point, normal)) return Infinity;
      climb += Math.abs(height) / smallest(rims[host].map((other) => distance(other, point))) / probes.length;
    }
    return climb;
  };
  return new Map(
    guests.flatMap((guest): [number, Nested][] => {
      const around = [...loops.keys()].map((host) => ({ host, climb: climbOver(host, guest) }));
      const near = around.filter(({ climb }) => climb <= PERHAPS);
      const nested =
        near.length > 0 ? leastBy(near, ({ host }) => sizes[host]) : leastBy(around, ({ climb }) => climb);
      return nested.climb < SURELY_NOT ? [[guest, nested]] : [];
    }),
  );
}

export const isDoubtful = ({ climb }: Nested): boolean => climb > SURELY;

/** The host of each hole. A loop within a hole is an island, and bounds a patch of its own. */
export function holesOf(nesting: ReadonlyMap<number, Nested>, steepest = PERHAPS): Map<number, number> {
  const isHole = (loop: number): boolean => {
    const nested = nesting.get(loop);
    return nested !== undefined && nested.climb <= steepest && !isHole(nested.host);
  };
  return new Map([...nesting].filter(([loop]) => isHole(loop)).map(([loop, { host }]) => [loop, host]));
}

/** The loops of one patch, with its perimeter first. If the file lists them as one face, none needs to be near. */
export function perimeterFirst(
  loops: readonly Curve[][],
  isListed: boolean,
  warn: (message: string) => void,
): Curve[][] {
  if (loops.length === 1) return [...loops];
  const nesting = nestingOf(loops);
  const holes = holesOf(nesting, isListed ? Infinity : undefined);
  const outer = loops.filter((_, loop) => !holes.has(loop));
  if (outer.length > 1)
    throw new InputError(
      `the curves form ${loops.length} loops, and they are not one perimeter with holes in it`,
      "Fill them as a network, or give each patch a file of its own. To join them in a band or in branches, use --loops 1+2.",
    );
  const doubtful = [...nesting].filter(([, nested]) => isDoubtful(nested));
  if (doubtful.length > 0 && !isListed)
    warn(
      `the loop through ${placeName(loops[doubtful[0][0]][0].points[0])} is taken ` +
        "for a hole, though it lies well off the patch of the outer loop. To fill it apart, set network.holes=none.",
    );
  return [outer[0], ...loops.filter((_, loop) => holes.has(loop))];
}
