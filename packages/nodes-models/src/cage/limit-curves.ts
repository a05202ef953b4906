/**
 * The curves of a polyhedral design as the cubics nearest to the limit surface's own. Those slow down towards short
 * edges, and so do not swell. Between regular vertices they are exact.
 */
import {
  add,
  addScaled,
  clamp,
  largest,
  norm,
  toDegrees,
  combine,
  dot,
  lerp,
  scale,
  cross,
  reject,
  subtract,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { bezierKnots, fitCurve, type Curve } from "@ribbonflow/geometry/splines";
import { shrinkage } from "./cap/rings";
import { limitOf, subdivide } from "./catmull-clark";
import { NONE, type HalfEdges } from "./half-edges";

export interface LimitCurves {
  /** The cage after two steps, which cut each edge into four. */
  readonly fine: HalfEdges;
  /** By half-edge: its Bézier points. */
  readonly cubics: readonly (readonly Vec3[])[];
  /** By half-edge: the normal at its origin, on the side of its face; zero where there is none. */
  readonly normals: readonly Vec3[];
}

/** What two steps of subdivision make of a half-edge. */
export function quarterEdges(cage: HalfEdges, h: number): number[] {
  const last = 4 * cage.next(h);
  return [16 * h, 16 * h + 7, 4 * last + 12, 4 * last + 3];
}

/** The Bézier curve that has these ends, and comes nearest to evenly spaced points between them. */
export function nearestBezier(degree: number, targets: readonly Vec3[]): Curve {
  const parameters = targets.map((_, i) => i / (targets.length - 1));
  const pinned = new Map([
    [0, targets[0]],
    [degree, targets.at(-1)!],
  ]);
  return fitCurve({ degree, knots: bezierKnots(degree), parameters, targets, pinned });
}

/** From the neighbours and the far corners about a vertex, in turn (Halstead, Kass and DeRose 1993). */
function limitNormal(ring: readonly Vec3[]): Vec3 {
  const n = ring.length / 2;
  if (n < 3) return unit(areaVector(ring));
  const ofCorners = (2 * Math.cos(Math.PI / n)) / (16 * shrinkage(n) - 4);
  const [first, second] = [Math.cos, Math.sin].map((wave) =>
    combine(
      ring.map((_, k) => (k % 2 ? ofCorners : 1) * wave((Math.PI * k) / n)),
      ring,
    ),
  );
  return unit(cross(first, second));
}

/** Against the miss, the weight of keeping a handle's length. It decides where a curve is nearly straight. */
const STIFFNESS = 0.02;

/**
 * The factors for two handles that take a cubic's middle nearest to a point. The limit surface slows down towards
 * a vertex of valence 3 and speeds up from 5 on, so handles that follow its pace do not follow its shape.
 */
function stretchesThrough(target: Vec3, chordMiddle: Vec3, [first, second]: readonly Vec3[]): number[] {
  const miss = subtract(scale(subtract(target, chordMiddle), 8 / 3), add(first, second));
  const [e, f, g] = [
    (1 + STIFFNESS) * dot(first, first),
    dot(first, second),
    (1 + STIFFNESS) * dot(second, second),
  ];
  const [p, q] = [dot(first, miss), dot(second, miss)];
  return [g * p - f * q, e * q - f * p].map((part) => clamp(1 + (part / (e * g - f * f) || 0), 1 / 2, 2));
}

/** No sharpness may outlast two steps, unless it is endless. */
export function limitCurves(cage: HalfEdges): LimitCurves {
  const fine = subdivide(subdivide(cage));
  const samples = Array.from(cage.origin, (_, h) =>
    [...quarterEdges(cage, h).map((g) => fine.origin[g]), cage.target(h)].map((vertex) =>
      limitOf(fine, vertex),
    ),
  );
  const paced = samples.map((points) => nearestBezier(3, points).points);
  const leaving = (h: number): Vec3 => subtract(paced[h][1], paced[h][0]);

  function normalAt(h: number): Vec3 {
    const [vertex, sector] = [cage.origin[h], cage.sector(h)];
    const creases = fine.sharpSpokes(vertex).length;
    // A corner has no tangent plane to lay its curves into.
    if (fine.cornerSharpness[vertex] > 0 || creases > 2) return ZERO;
    if (creases === 2) {
      const along = unit(leaving(sector[0]));
      return unit(
        sector
          .slice(1)
          .map((g) => cross(along, unit(leaving(g))))
          .reduce(add, ZERO),
      );
    }
    const ring = sector.flatMap((g) => [1, 2].map((corner) => fine.points[fine.origin[16 * g + corner]]));
    return limitNormal(ring);
  }

  const normals = samples.map((_, h) => normalAt(h));
  const handle = (h: number): Vec3 => reject(leaving(h), normals[h]);
  const cubics: (readonly Vec3[])[] = [];
  paced.forEach(([start, , last, end], h) => {
    if (cage.edgeOf(h) !== h) return void cubics.push(cubics[cage.twin[h]].toReversed());
    const handles = [handle(h), cage.twin[h] === NONE ? subtract(last, end) : handle(cage.twin[h])];
    const [a, b] = stretchesThrough(samples[h][2], lerp(start, end, 1 / 2), handles);
    cubics.push([start, addScaled(start, handles[0], a), addScaled(end, handles[1], b), end]);
  });
  return { fine, cubics, normals };
}

/** In degrees: curves this near to one plane count as lying in it. */
const PLANAR = 0.5;

/** The corners between whose creases the curves have no common plane, as a network's report lists them. */
export function nonPlanarCorners(
  cage: HalfEdges,
  { cubics }: LimitCurves,
): { point: Vec3; edges: number[]; degrees: number }[] {
  const sectors = [...cage.origin.keys()].flatMap((h) => [cage.sector(h)].filter(([first]) => first === h));
  const all = sectors.map((sector) => {
    const [point, last] = [cubics[sector[0]][0], cage.previous(sector.at(-1)!)];
    const tangents = [...sector.map((h) => cubics[h][1]), cubics[last][2]].map((to) =>
      unit(subtract(to, point)),
    );
    const area = areaVector([ZERO, ...tangents]);
    const sines = tangents.map((tangent) => Math.abs(dot(tangent, norm(area) > 1e-6 ? unit(area) : ZERO)));
    return { point, edges: [...sector, last], degrees: toDegrees(Math.asin(Math.min(1, largest(sines)))) };
  });
  return all.filter(({ degrees }) => degrees > PLANAR);
}
