/** The curves of a polyhedral design as circular arcs between limit points, which suits edges of equal length. */
import {
  addScaled,
  angleBetween,
  distance,
  norm,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from "@ribbonflow/geometry";
import { areaNormal } from "../network/transport";
import { limitOf, subdivide } from "./catmull-clark";
import { NONE, type HalfEdges } from "./half-edges";

/** A vertex of the network, and the unit direction in which each curve leaves it, by the vertex that it goes to. */
interface Junction {
  readonly point: Vec3;
  readonly directions: ReadonlyMap<number, Vec3>;
  /** On a boundary, the speed of its B-spline. */
  readonly speed: number;
}

/** The limit point of a vertex, with the directions of its edges laid into one plane. `fine` is the cage after two steps. */
function junctionAt(cage: HalfEdges, fine: HalfEdges, vertex: number): Junction {
  const fan = cage.fans[vertex];
  const n = fan.length;
  const point = limitOf(fine, vertex);
  // Two steps make half-edge h into 16 h, and the three after it go round its quad.
  const ring = (offset: number): Vec3[] => fan.map((h) => fine.points[fine.origin[16 * h + offset]]);
  const [near, diagonal, last] = [ring(1), ring(2), ring(3)[n - 1]];
  const targets = fan.map((h) => cage.target(h));
  const rim = near.flatMap((point, i) => [point, diagonal[i]]);
  if (!cage.isOnBoundary(vertex)) {
    const normal = unit(areaNormal(rim));
    const directions = near.map((to, i) => [targets[i], unit(reject(subtract(to, point), normal))] as const);
    return { point, directions: new Map(directions), speed: 0 };
  }
  const before = cage.origin[cage.previous(fan[n - 1])];
  if (n === 1 && cage.cornerSharpness[vertex] > 0) {
    const directions = [targets[0], before].map(
      (to) => [to, unit(subtract(cage.points[to], point))] as const,
    );
    return { point, directions: new Map(directions), speed: 0 };
  }
  const velocity = scale(subtract(cage.points[targets[0]], cage.points[before]), 1 / 2);
  const normal = unit(reject(areaNormal([point, ...rim, last]), unit(velocity)));
  const directions = new Map(near.map((to, i) => [targets[i], unit(reject(subtract(to, point), normal))]));
  directions.set(targets[0], unit(velocity)).set(before, unit(scale(velocity, -1)));
  return { point, directions, speed: norm(velocity) };
}

/** The cubic along each half-edge. Boundary edges get their B-spline, and the others the handles that suit a circular arc. */
export function arcCurves(cage: HalfEdges): (h: number) => Vec3[] {
  const fine = subdivide(subdivide(cage));
  const junctions = cage.fans.map((fan, vertex) =>
    fan.length > 0 ? junctionAt(cage, fine, vertex) : undefined,
  );
  const handle = (from: number, to: number, isBoundary: boolean): Vec3 => {
    const [{ point, directions, speed }, other] = [junctions[from]!, junctions[to]!.point];
    const direction = directions.get(to)!;
    const arc =
      distance(point, other) /
      Math.cos(Math.min(angleBetween(direction, subtract(other, point)), Math.PI / 2) / 2) ** 2;
    return addScaled(
      point,
      direction,
      (isBoundary ? speed || distance(cage.points[from], cage.points[to]) : arc) / 3,
    );
  };
  return (h) => {
    const [from, to, isBoundary] = [cage.origin[h], cage.target(h), cage.twin[h] === NONE];
    return [
      junctions[from]!.point,
      handle(from, to, isBoundary),
      handle(to, from, isBoundary),
      junctions[to]!.point,
    ];
  };
}
