/** Subdivision knows no face with holes, so such a face is divided by edges between the corners that it has. */
import {
  crossings,
  cyclic,
  dot,
  InputError,
  isInside,
  planeDistance,
  signedArea,
  subtract,
  times,
  turnAt,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { constrainedTriangulation } from "@ribbonflow/geometry/meshes";
import { areaVector } from "@ribbonflow/geometry/ribbons";
import { perpendicularTo, viewFrame } from "@ribbonflow/geometry/views";

/** Indices into the points in the plane, anticlockwise. */
type Polygon = readonly number[];

/** In radians: corners that turn by less are straight. */
const STRAIGHT = 1e-6;

/** Polygons that tile a region, by their directed edges. */
class Tiling {
  private readonly byEdge = new Map<string, Polygon>();

  constructor(polygons: readonly Polygon[]) {
    for (const polygon of polygons) this.put(polygon);
  }

  get polygons(): Polygon[] {
    return [...new Set(this.byEdge.values())];
  }

  /** The edges with a polygon on both sides. */
  get diagonals(): [number, number][] {
    return this.polygons
      .flatMap((polygon) => polygon.map((a, i): [number, number] => [a, cyclic(polygon, i + 1)]))
      .filter(([a, b]) => a < b && this.byEdge.has(`${b} ${a}`));
  }

  /** The two polygons at a diagonal as one, which starts at b. */
  union(a: number, b: number): Polygon {
    const beyond = (from: number, to: number): number[] => {
      const polygon = this.byEdge.get(`${from} ${to}`)!;
      return times(polygon.length - 1, (k) => cyclic(polygon, polygon.indexOf(to) + k));
    };
    return [...beyond(a, b), ...beyond(b, a)];
  }

  replace(a: number, b: number, polygons: readonly Polygon[]): void {
    this.byEdge.delete(`${a} ${b}`);
    this.byEdge.delete(`${b} ${a}`);
    for (const polygon of polygons) this.put(polygon);
  }

  private put(polygon: Polygon): void {
    polygon.forEach((a, i) => this.byEdge.set(`${a} ${cyclic(polygon, i + 1)}`, polygon));
  }
}

/** Flips to the Delaunay triangulation, and then drops the longest diagonals that leave convex polygons. */
function convexTiles(flat: readonly Vec2[], triangles: readonly number[]): Polygon[] {
  const tiling = new Tiling(times(triangles.length / 3, (t) => triangles.slice(3 * t, 3 * t + 3)));
  const turns = (polygon: Polygon): number[] =>
    polygon.map((at, i) => turnAt(flat[cyclic(polygon, i - 1)], flat[at], flat[cyclic(polygon, i + 1)]));
  for (let isFlipped = true; isFlipped;) {
    isFlipped = false;
    for (const [a, b] of tiling.diagonals) {
      const [, left, , right] = tiling.union(a, b);
      const [, atLeft, , atRight] = turns([b, left, a, right]).map(Math.abs);
      if (atLeft + atRight > Math.PI - STRAIGHT) continue;
      tiling.replace(a, b, [
        [left, a, right],
        [right, b, left],
      ]);
      isFlipped = true;
    }
  }
  const length = ([a, b]: readonly number[]): number => planeDistance(flat[a], flat[b]);
  for (const [a, b] of tiling.diagonals.sort((first, second) => length(second) - length(first))) {
    const union = tiling.union(a, b);
    if (turns(union).every((turn) => turn > STRAIGHT)) tiling.replace(a, b, [union]);
  }
  return tiling.polygons;
}

/** Convex faces that cover the first loop less the others, and run as the first does. Holes may run either way. */
export function dividedFace(points: readonly Vec3[], loops: readonly Polygon[], name: string): Polygon[] {
  const outer = loops[0].map((vertex) => points[vertex]);
  const towards = unit(areaVector(outer));
  const [right, up] = viewFrame({ towards, up: perpendicularTo(towards) });
  const seen = (vertex: number): Vec2 => {
    const offset = subtract(points[vertex], outer[0]);
    return [dot(offset, right), dot(offset, up)];
  };
  const turned = loops.map((loop, i) => (i > 0 && signedArea(loop.map(seen)) > 0 ? loop.toReversed() : loop));
  const [vertices, outlines] = [turned.flat(), turned.map((loop) => loop.map(seen))];
  const isApart =
    crossings(outlines).length === 0 &&
    outlines.every(([point], i) =>
      outlines.every((other, j) => i === j || isInside(point, other) === (j === 0)),
    );
  const edges = turned.flatMap((loop) =>
    loop.map((vertex, i) => [vertices.indexOf(vertex), vertices.indexOf(cyclic(loop, i + 1))] as const),
  );
  const flat = outlines.flat();
  const triangles = isApart ? constrainedTriangulation(flat, edges) : [];
  if (triangles.length !== 3 * (vertices.length + 2 * loops.length - 4))
    throw new InputError(
      `the holes of ${name} do not lie apart and within it`,
      "Seen along the face's normal, keep each hole clear of its outline and of the other holes.",
    );
  return convexTiles(flat, triangles).map((tile) => tile.map((i) => vertices[i]));
}
