/** Which loops of one piece of a network are holes in the faces of another. */
import {
  addScaled,
  cross,
  cyclic,
  diagonal,
  DisjointSets,
  dot,
  centroid,
  groupBy,
  leastBy,
  subtract,
  sum,
  thinned,
  unit,
  distance,
  type Vec3,
} from "@ribbonflow/geometry";
import type { Link } from "@ribbonflow/geometry/networks";
import type { Guest, LoopFencer } from "@ribbonflow/registry";
import { doubtfulHole, loneFaces } from "./holes-in-faces";
import { curveOf, rimOf, startOf, withHoleLoops, type Face, type Loops } from "./network";
import { areaNormal } from "./transport";

/** A face of a body is a hole only if it lies flush in the other, as the end of a square bore does. */
const FLUSH = 0.97;
/** The faces that a loop is tried in: no more than these, and none that fills less of its view. */
const [MOST_HOSTS, LEAST_VIEW] = [3, 0.05];

/** The share of a half space that a rim takes up as seen from a point: 1 within a flat rim (Van Oosterom and Strackee 1983). */
function viewOf(rim: readonly Vec3[], near: Vec3): number {
  // From within the very plane, the triangles of the fan are seen edge on.
  const point = addScaled(near, unit(areaNormal(rim)), 1e-5 * diagonal(rim));
  const rays = rim.map((other) => unit(subtract(other, point)));
  const middle = unit(subtract(centroid(rim), point));
  const halves = rays.map((a, i) => {
    const b = cyclic(rays, i + 1);
    return Math.atan2(dot(middle, cross(a, b)), 1 + dot(a, b) + dot(a, middle) + dot(b, middle));
  });
  const share = Math.abs(sum(halves) / Math.PI) % 2;
  return Math.min(share, 2 - share);
}

interface Nesting extends Guest {
  readonly view: number;
}

/**
 * The faces with their holes. A hole is a lone loop, an open rim, or a flush face of another piece, and is then no face
 * itself. A loop within a hole is an island.
 */
export function withNestedLoops(
  fencer: LoopFencer,
  links: readonly Link[],
  faces: readonly Face[],
  rims: readonly Face[],
  rule: "auto" | "all",
  warn: (message: string) => void,
): Loops[] {
  const pieces = new DisjointSets(faces.length + rims.length);
  const loops = [...faces, ...rims];
  const corners = loops.flatMap((loop, index) => loop.map((use) => ({ index, vertex: startOf(links, use) })));
  for (const [first, ...others] of groupBy(corners, ({ vertex }) => vertex).values())
    for (const { index } of others) pieces.join(first.index, index);
  if (new Set(loops.map((_, i) => pieces.find(i))).size === 1) return faces.map((face) => [face]);

  const lone = loneFaces({ links, faces });
  const outlines = loops.map((loop) => rimOf(links, loop));
  const sizes = outlines.map(diagonal);
  const nestings = new Map<number, Nesting>();
  const isHole = (loop: number): boolean =>
    Boolean(nestings.get(loop)?.isHole) && !isHole(nestings.get(loop)!.host);
  for (const guest of [...loops.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const isLone = lone.has(loops[guest]);
    const probes = thinned(outlines[guest], 4);
    const hosts = [...faces.keys()]
      .filter(
        (host) =>
          pieces.find(host) !== pieces.find(guest) &&
          sizes[host] > sizes[guest] &&
          distance(probes[0], outlines[host][0]) < 1.5 * sizes[host],
      )
      .map((host) => ({
        host,
        view: sum(probes.map((point) => viewOf(outlines[host], point))) / probes.length,
      }))
      .filter(({ view }) => view > (isLone || guest >= faces.length ? LEAST_VIEW : FLUSH))
      .sort((a, b) => b.view - a.view || sizes[a.host] - sizes[b.host])
      .slice(0, MOST_HOSTS)
      .flatMap(({ host, view }): Nesting[] => {
        const curves = [host, guest].map((loop) => loops[loop].map((use) => curveOf(links, use)));
        const nested = fencer.guests(curves, [1], isLone && rule === "all").get(1);
        return nested && (isLone || !nested.isDoubtful) ? [{ ...nested, host, view }] : [];
      });
    const near = hosts.some((one) => one.isHole) ? hosts.filter((one) => one.isHole) : hosts;
    const innermost = near.find(({ host }) => !near.some((other) => nestings.get(other.host)?.host === host));
    if (innermost) nestings.set(guest, innermost);
  }
  // Of a short tube that stands on a face, only the nearer end is a hole in it. Of a panel within it, the outline is.
  for (const alike of groupBy(nestings, ([guest, { host }]) => `${pieces.find(guest)} ${host}`).values()) {
    const [nearest] = leastBy(alike, ([guest, { view }]) => (view > FLUSH ? -1 - sizes[guest] : -view));
    for (const [guest] of alike) if (guest !== nearest) nestings.delete(guest);
  }
  for (const [guest, { host, isDoubtful }] of rule === "auto" ? nestings : [])
    if (isDoubtful) warn(doubtfulHole(links, loops[guest], loops[host], isHole(guest)));
  const holesIn = groupBy(
    [...nestings.keys()].filter(isHole).sort((a, b) => a - b),
    (hole) => nestings.get(hole)!.host,
  );
  return faces.flatMap((face, i) =>
    isHole(i)
      ? []
      : [
          withHoleLoops(
            links,
            face,
            (holesIn.get(i) ?? []).map((hole) => loops[hole]),
          ),
        ],
  );
}
