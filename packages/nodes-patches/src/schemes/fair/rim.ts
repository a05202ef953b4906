import {
  add,
  cross,
  distance,
  largest,
  norm,
  scale,
  subtract,
  unit,
  ZERO,
  type Vec3,
} from "@ribbonflow/geometry";
import {
  ribbonContact,
  ribbonFrame,
  type Continuity,
  type Ribbon,
  type Ribbons,
} from "@ribbonflow/geometry/ribbons";
import type { DomainMesh } from "@ribbonflow/geometry/domains";

/** The order to which each boundary vertex is held. At a corner it is the lower of the two sides'. */
export type Holds = ReadonlyMap<number, Continuity>;

/** `orders` has one entry for each side, loop after loop. */
export function holdsOf({ loops }: DomainMesh, orders: readonly Continuity[]): Holds {
  const holds = new Map<number, Continuity>();
  loops.flat().forEach(({ vertices }, side) => {
    for (const vertex of vertices) if (!(holds.get(vertex)! < orders[side])) holds.set(vertex, orders[side]);
  });
  return holds;
}

/** What the surface must meet at one boundary vertex. */
export interface RimVertex {
  readonly vertex: number;
  readonly point: Vec3;
  /** At a corner, the mean of those of the sides that are held to theirs. */
  readonly normal: Vec3;
  /** The lower of its sides' orders. */
  readonly order: Continuity;
  /** κ₁ + κ₂, positive where the front is convex. It counts only at order 2. */
  readonly h: number;
}

/** A boundary edge, with the patch to its left, and its own side's normals at its ends. */
export interface RimEdge {
  readonly from: RimVertex;
  readonly to: RimVertex;
  readonly normals: readonly [from: Vec3, to: Vec3];
}

/** All that the scheme reads of the ribbons. It is moved to the origin and scaled to a reach of 1. */
export interface Rim {
  readonly holds: Holds;
  readonly vertices: readonly RimVertex[];
  readonly edges: readonly RimEdge[];
  readonly origin: Vec3;
  readonly size: number;
  /** Set on a mesh that was read. Its normals are then estimates, and nothing finer than its edges counts. */
  readonly isCoarse: boolean;
}

/** Where a ribbon is singular, as at a doubled end point, its plane is read this far along the side. */
const ASIDE = 1e-4;
const SINGULAR = 1e-8;

function sampleOf(ribbon: Ribbon, s: number): Pick<RimVertex, "point" | "normal" | "h"> {
  const here = ribbonFrame(ribbon, s);
  const isSingular = norm(cross(here.ds, here.dh)) <= SINGULAR * (norm(here.ds) + norm(here.dh)) ** 2;
  const frame = isSingular ? ribbonFrame(ribbon, s + (s < 0.5 ? ASIDE : -ASIDE)) : here;
  const [along, , across] = ribbon.rows.length > 2 ? ribbonContact(frame).form : ZERO;
  return { point: here.point, normal: frame.normal, h: -(along + across) };
}

/** `orders` has one entry for each side, loop after loop. */
export function rimOf(mesh: DomainMesh, { loops }: Ribbons, orders: readonly Continuity[]): Rim {
  const [sides, ribbons] = [mesh.loops.flat(), loops.flat()];
  const samples = sides.map(({ s }, side) => Array.from(s, (t) => sampleOf(ribbons[side], t)));
  const origin = samples[0][0].point;
  // Unlike a box, this does not turn with the boundary.
  const size = largest(samples.flat().map(({ point }) => distance(point, origin)));
  const byVertex = new Map<number, RimVertex>();
  sides.forEach(({ vertices }, side) =>
    samples[side].forEach(({ point, normal, h }, i) => {
      const [vertex, order] = [vertices[i], orders[side]];
      const own = { vertex, point: scale(subtract(point, origin), 1 / size), normal, order, h: h * size };
      const other = byVertex.get(vertex);
      byVertex.set(vertex, !other ? own : i === 0 ? cornerOf(own, other) : cornerOf(other, own));
    }),
  );
  const edges = sides.flatMap(({ vertices }, side) =>
    samples[side].slice(1).map(({ normal }, i): RimEdge => ({
      from: byVertex.get(vertices[i])!,
      to: byVertex.get(vertices[i + 1])!,
      normals: [samples[side][i].normal, normal],
    })),
  );
  return {
    holds: holdsOf(mesh, orders),
    vertices: [...byVertex.values()],
    edges,
    origin,
    size,
    isCoarse: !!mesh.guess,
  };
}

/** Points (count × 3) taken back from the rim's own place and scale. */
export function inSpace(x: Float64Array, { origin, size }: Rim): Float64Array {
  const positions = new Float64Array(x.length);
  for (let i = 0; i < x.length; i += 3)
    for (let axis = 0; axis < 3; axis++) positions[i + axis] = origin[axis] + size * x[i + axis];
  return positions;
}

/** Where one side starts and another ends. Across a gap between them, the point is that of the start. */
function cornerOf(start: RimVertex, end: RimVertex): RimVertex {
  const held = [start, end].filter(({ order }) => order > 0);
  const normal = unit((held.length > 0 ? held : [start, end]).map((one) => one.normal).reduce(add));
  return {
    ...start,
    normal,
    order: Math.min(start.order, end.order) as Continuity,
    h: (start.h + end.h) / 2,
  };
}
