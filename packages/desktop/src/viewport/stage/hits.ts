import {
  add,
  addScaled,
  combine,
  dot,
  leastBy,
  memoize,
  pointAt,
  subtract,
  times,
  unit,
  type Vec2,
  type Vec3,
} from "@ribbonflow/geometry";
import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import type { Pane, Shape } from "../scene";
import type { Orbit } from "./orbit";
import type { Plane } from "./surface-layer";

export interface Hit {
  readonly pane: Pane;
  readonly triangle: number;
  /** The triangle's nearest corner. */
  readonly vertex: number;
  readonly point: Vec3;
  readonly normal: Vec3;
  /** Of the pane's field. */
  readonly value?: number;
}

const trees = memoize((_triangles: Uint32Array): { shape?: Shape; tree?: MeshBVH } => ({}));

/** Built at the first hover, and only refitted while the triangles stay. */
function treeOf(shape: Shape, triangles: Uint32Array): MeshBVH {
  const known = trees(triangles);
  if (known.shape === shape) return known.tree!;
  const geometry = known.tree?.geometry ?? new BufferGeometry().setIndex(new BufferAttribute(triangles, 1));
  geometry.setAttribute("position", new BufferAttribute(shape.positions, 3));
  known.tree?.refit();
  known.shape = shape;
  return (known.tree ??= new MeshBVH(geometry, { indirect: true }));
}

/** The foremost point of a surface under the pointer, behind any `cut`. */
export function hitOn(pane: Pane, orbit: Orbit, place: Vec2, cut?: Plane): Hit | undefined {
  const { shape, triangles, field } = pane;
  if (!shape || !triangles?.length) return undefined;
  const out = orbit.frame[2];
  const start = addScaled(subtract(orbit.pointAt(place), shape.origin), out, orbit.depth);
  const hits = treeOf(shape, triangles)
    .raycast(new Ray(new Vector3(...start), new Vector3(...out).negate()), DoubleSide)
    .map((hit) => ({ ...hit, point: add(shape.origin, hit.point.toArray()) }))
    .filter(({ point }) => !cut || dot(point, cut.normal) <= cut.offset);
  if (hits.length === 0) return undefined;
  const { point, faceIndex, barycoord } = leastBy(hits, ({ distance }) => distance);
  const [corners, weights] = [times(3, (k) => triangles[3 * faceIndex! + k]), barycoord!.toArray()];
  return {
    pane,
    point,
    triangle: faceIndex!,
    vertex: leastBy(corners, (_, k) => -weights[k]),
    normal: unit(
      combine(
        weights,
        corners.map((vertex) => pointAt(shape.normals, vertex)),
      ),
    ),
    value: field && corners.reduce((total, vertex, k) => total + weights[k] * field.values[vertex], 0),
  };
}
