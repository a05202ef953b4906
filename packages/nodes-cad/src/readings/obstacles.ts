// Whether a new face would cut through other faces, or lie on them.
import { boundingBox, centroid, largest, smallest, times, type Box, type Vec3 } from "@ribbonflow/geometry";
import { crossingTriangles } from "@ribbonflow/geometry/meshes";
import { furtherInstances } from "../part/instances";
import type { Source } from "../part/open-part";
import { cornersOf, type FaceMesh } from "../part/regions";
import { footOn, heightOver } from "../shapes/feet";
import { placed } from "../shapes/placement";
import type { SurfaceShape } from "../shapes/surfaces";
import type { Body } from "../step/assembly";

/** Facets only find the places to look at. Where the surface is known, it tells whether they truly cross. */
export interface Sheet {
  readonly mesh: FaceMesh;
  readonly surface?: SurfaceShape;
}

export interface Obstacle extends Sheet {
  readonly box: Box;
}

const boxOf = (points: readonly Vec3[]): Box => boundingBox(points.flat());

export const obstacleOf = (sheet: Sheet): Obstacle => ({ ...sheet, box: boxOf(sheet.mesh.points) });

const meet = (a: Box, b: Box, margin: number): boolean =>
  a.low.every((low, axis) => low <= b.high[axis] + margin && b.low[axis] <= a.high[axis] + margin);

/** How many triangles of a sheet pass through an obstacle by more than the margin or, unless they may touch, lie on it. */
export function clashCount(
  sheet: Sheet,
  obstacles: readonly Obstacle[],
  margin: number,
  mayTouch = false,
): number {
  const box = boxOf(sheet.mesh.points);
  const heights = (surface: SurfaceShape, corners: readonly Vec3[]): number[] =>
    corners.map((point) => heightOver(surface, point, margin));
  const straddle = (over: readonly number[]): boolean => smallest(over) < -margin && largest(over) > margin;
  const lieOn = (over: readonly number[]): boolean =>
    !mayTouch && over.every((height) => Math.abs(height) <= margin);

  const others = obstacles
    .filter((obstacle) => meet(box, obstacle.box, margin))
    .flatMap(({ mesh, surface }) =>
      times(mesh.triangles.length / 3, (t) => ({ corners: cornersOf(mesh, t), surface })).filter(
        ({ corners }) => {
          if (sheet.surface?.kind !== "plane") return meet(box, boxOf(corners), margin);
          const over = heights(sheet.surface, corners);
          return (straddle(over) || lieOn(over)) && meet(box, boxOf(corners), margin);
        },
      ),
    );
  if (others.length === 0) return 0;
  const { points, triangles } = sheet.mesh;
  const count = triangles.length / 3;
  const together = {
    positions: Float64Array.from([...points, ...others.flatMap(({ corners }) => corners)].flat()),
    triangles: Uint32Array.from([
      ...triangles,
      ...times(3 * others.length, (corner) => points.length + corner),
    ]),
  };
  function isClash(a: number, b: number): boolean {
    if (a < count === b < count) return false;
    const [mine, other] = [cornersOf(sheet.mesh, Math.min(a, b)), others[Math.max(a, b) - count]];
    if (!sheet.surface && !other.surface) return true;
    if (other.surface && straddle(heights(other.surface, mine))) return true;
    if (!sheet.surface) return false;
    if (straddle(heights(sheet.surface, other.corners))) return true;
    const middle = footOn(sheet.surface, centroid(mine), margin).jet.point;
    return other.surface !== undefined && lieOn(heights(other.surface, [...mine, middle]));
  }
  return crossingTriangles(together, (t) => t < count, isClash).filter((t) => t < count).length;
}

/** The faces of a part, body by body. */
export class Obstacles {
  private readonly byBody = new Map<Body, Obstacle[]>();

  constructor({ brep, faces }: Source) {
    for (const body of brep.bodies) this.byBody.set(body, []);
    for (const face of faces) {
      const mesh = brep.meshes.get(face);
      if (mesh) this.byBody.get(face.body)!.push(obstacleOf({ mesh, surface: face.surface }));
    }
  }

  of(body: Body): readonly Obstacle[] {
    return this.byBody.get(body)!;
  }

  /** Those of all other bodies and instances that come near a sheet. */
  around(body: Body, { mesh }: Sheet): Obstacle[] {
    const near = boxOf(mesh.points);
    return [...this.byBody].flatMap(([other, own]) => [
      ...(other === body ? [] : own),
      ...furtherInstances(other).flatMap((placement) =>
        own.flatMap(({ box: { low, high }, mesh: face }) => {
          const corners = times(8, (k) =>
            placed(placement, [(k & 1 ? high : low)[0], (k & 2 ? high : low)[1], (k & 4 ? high : low)[2]]),
          );
          return meet(near, boxOf(corners), 0)
            ? obstacleOf({ mesh: { ...face, points: face.points.map((point) => placed(placement, point)) } })
            : [];
        }),
      ),
    ]);
  }
}
