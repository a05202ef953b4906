/** Where two patches of a model pass through each other, and why. */
import {
  boundingBox,
  cross,
  cyclic,
  distance,
  dot,
  pointAt,
  subtract,
  sum,
  type Vec3,
} from "@ribbonflow/geometry";
import { crossingPairs, trianglesCross, type Triangle, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Patch, Surface } from "@ribbonflow/registry";

export interface CutSide {
  readonly patch: number;
  /** Those that are cut, by the patch's own numbers. */
  readonly triangles: Set<number>;
}

export interface Cut {
  readonly sides: readonly CutSide[];
  readonly place: Vec3;
}

const facetOf = ({ positions, triangles }: TriangleMesh, triangle: number): Triangle => {
  const [a, b, c] = pointAt(triangles, triangle);
  return [pointAt(positions, a), pointAt(positions, b), pointAt(positions, c)];
};

/** One for each pair of patches. A patch that cuts itself is left to the report. */
export function cutsOf(surface: Surface): Cut[] {
  let passed = 0;
  const firsts = surface.patches.map(({ triangles: { length } }) => (passed += length / 3) - length / 3);
  const cuts = new Map<string, Cut>();
  for (const found of crossingPairs(surface)) {
    const pair = found.toSorted((a, b) => a - b);
    const patches = pair.map((triangle) => firsts.findLastIndex((first) => first <= triangle));
    if (patches[0] === patches[1]) continue;
    const cut = cuts.get(String(patches)) ?? {
      sides: patches.map((patch) => ({ patch, triangles: new Set<number>() })),
      place: pointAt(surface.positions, surface.triangles[3 * pair[0]]),
    };
    cuts.set(String(patches), cut);
    cut.sides.forEach(({ patch, triangles }, k) => triangles.add(pair[k] - firsts[patch]));
  }
  return [...cuts.values()];
}

/** Whether the two patches of a cut, in these shapes, cross at a triangle that it had. It is far quicker than a search. */
export function crossNear(meshes: readonly TriangleMesh[], { sides }: Cut): boolean {
  const facets = sides.map(({ triangles }, k) =>
    [...triangles].map((triangle) => facetOf(meshes[k], triangle)),
  );
  const tolerance = 1e-6 * distance(facets[0][0][0], facets[0][0][1]);
  const [first, second] = facets.map((own) =>
    own.map((corners) => ({ corners, ...boundingBox(corners.flat()) })),
  );
  return first.some((a) =>
    second.some(
      (b) =>
        a.low.every((low, axis) => low <= b.high[axis] && b.low[axis] <= a.high[axis]) &&
        trianglesCross(a.corners, b.corners, tolerance),
    ),
  );
}

/** 1 or −1 if the segment passes through the triangle, by its direction, and otherwise 0. */
function passage(from: Vec3, to: Vec3, corners: readonly Vec3[]): number {
  const side = (a: Vec3, b: Vec3, c: Vec3, d: Vec3): number =>
    Math.sign(dot(cross(subtract(b, a), subtract(c, a)), subtract(d, a)));
  const [before, after] = [from, to].map((point) => side(corners[0], corners[1], corners[2], point));
  const turns = corners.map((corner, i) => side(from, to, corner, cyclic(corners, i + 1)));
  return before * after < 0 && Math.abs(sum(turns)) === 3 ? after : 0;
}

/** Each passage of one patch's rim through some triangles of another. */
function passagesOf({ mesh, positions }: Patch, through: Patch, triangles: ReadonlySet<number>): number[] {
  const facets = [...triangles].map((triangle) => facetOf(through, triangle));
  return mesh.loops.flat().flatMap(({ vertices }) => {
    const points = Array.from(vertices, (vertex) => pointAt(positions, vertex));
    return points.slice(1).flatMap((to, i) => facets.flatMap((facet) => passage(points[i], to, facet) || []));
  });
}

export type Cause = "linked" | "pierced" | "bulging";

/** The signed passages of one rim through a face on another add up to their linking number, whatever that face is. */
export function causeOf({ patches }: Surface, { sides }: Cut): Cause {
  const [a, b] = sides.map(({ patch }) => patches[patch]);
  const passages = [passagesOf(b, a, sides[0].triangles), passagesOf(a, b, sides[1].triangles)];
  const own = new Set(a.vertices);
  if (sum(passages[0]) !== 0 && !b.vertices!.some((vertex) => own.has(vertex))) return "linked";
  return passages.flat().length > 0 ? "pierced" : "bulging";
}
