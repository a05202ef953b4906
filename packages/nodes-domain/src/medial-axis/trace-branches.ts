import { clamp, orientation, planeCentroid, planeLerp, type Vec2 } from "@ribbonflow/geometry";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import { nextEdge, previousEdge, twinsOf } from "@ribbonflow/geometry/meshes";
import { nearestSides } from "./regions";

/** The border between the regions of two sides. Branches that meet share the very same end point. */
export interface Branch {
  /** The sides to its left and right, going along its points. */
  readonly left: number;
  readonly right: number;
  readonly points: readonly Vec2[];
  /** It runs between two skeleton vertices, and not into a corner. */
  readonly isCentral: boolean;
}

/** A junction lies at most this far outside the triangle in which it shows, in barycentric coordinates. */
const FARTHEST_JUNCTION = 4;

/** The 2n − 3 branches of the medial axis of n sides, from their h at every vertex of a mesh with no holes. */
export function traceBranches(mesh: DomainMesh, heights: readonly Float64Array[]): Branch[] {
  const { uv, triangles, loops } = mesh;
  const regions = nearestSides(mesh, heights);
  const twins = twinsOf(triangles, uv.length / 2);
  const at = (vertex: number): Vec2 => [uv[2 * vertex], uv[2 * vertex + 1]];
  const excess = (vertex: number, a: number, b: number): number => heights[a][vertex] - heights[b][vertex];

  /** Where the three h-fields of a triangle with three regions are equal. */
  const junctionOf = (corners: readonly number[]): Vec2 => {
    const [a, b, c] = corners.map((vertex) => regions[vertex]);
    const [p, q, r] = corners.map((vertex): Vec2 => [excess(vertex, a, b), excess(vertex, a, c)]);
    const weights = [orientation([0, 0], q, r), orientation(p, [0, 0], r), orientation(p, q, [0, 0])].map(
      (area) => area / orientation(p, q, r),
    );
    if (!weights.every((weight) => Math.abs(weight) <= FARTHEST_JUNCTION))
      return planeCentroid(corners.map(at));
    const mix = (axis: number): number =>
      corners.reduce((total, vertex, k) => total + weights[k] * uv[2 * vertex + axis], 0);
    return [mix(0), mix(1)];
  };

  const branches: Branch[] = [];
  /** Leaves `start` across a half-edge, into its triangle, and goes on until the regions on either hand change. */
  const follow = (start: Vec2, firstEdge: number, fromCorner: boolean): void => {
    const [left, right] = [firstEdge, nextEdge(firstEdge)].map((edge) => regions[triangles[edge]]);
    const points = [start];
    for (let edge = firstEdge; ;) {
      const corners = [edge, nextEdge(edge), previousEdge(edge)].map((half) => triangles[half]);
      const [atLeft, atRight] = [excess(corners[0], left, right), excess(corners[1], left, right)];
      points.push(planeLerp(at(corners[0]), at(corners[1]), clamp(atLeft / (atLeft - atRight || 1), 0, 1)));
      const ahead = regions[corners[2]];
      if (ahead !== left && ahead !== right) {
        const junction = junctionOf(corners);
        branches.push({ left, right, points: [...points, junction], isCentral: !fromCorner });
        for (const exit of [nextEdge(edge), previousEdge(edge)]) leave(junction, exit);
        return;
      }
      const exit = ahead === left ? nextEdge(edge) : previousEdge(edge);
      if (twins[exit] < 0) return intoCorner(points, exit);
      edge = twins[exit];
    }
  };
  const leave = (junction: Vec2, exit: number): void =>
    twins[exit] < 0 ? intoCorner([junction], exit) : follow(junction, twins[exit], false);
  const intoCorner = (points: readonly Vec2[], exit: number): void => {
    const [before, corner] = [triangles[exit], triangles[nextEdge(exit)]];
    branches.push({
      left: regions[corner],
      right: regions[before],
      points: [...points, at(corner)],
      isCentral: false,
    });
  };

  const firstCorner = loops[0][0].vertices[0];
  follow(
    at(firstCorner),
    twins.findIndex((twin, edge) => twin < 0 && triangles[nextEdge(edge)] === firstCorner),
    true,
  );
  return branches;
}
