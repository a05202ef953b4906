import { cyclic } from "../basics/arrays";
import { endTangents, type Curve } from "../splines/curve";
import { cross, dot, type Vec2 } from "../basics/vectors";
import type { Neck } from "./necks";

/** The rules for how far h takes to rise from 0 to 1 along a neighbouring side. */
export type Ramp = "auto" | "span" | "side";

export interface DomainSide {
  /** The side in the plane z = 0, over [0, 1], with the same parameter s as its ribbon. */
  readonly curve: Curve;
  readonly periodic: boolean;
  /**
   * The stretches of this side on which its neighbours' h rises, by rule: the previous side's over
   * s ∈ [0, start], and the next side's over s ∈ [1 − end, 1].
   */
  readonly ramps: Readonly<Record<Ramp, { readonly start: number; readonly end: number }>>;
}

/** A region of the plane with one side for each ribbon. The perimeter runs anticlockwise, holes clockwise. */
export interface Domain {
  readonly loops: readonly (readonly DomainSide[])[];
  /** The corners, when the domain is a convex polygon. Side i runs from corner i to corner i + 1. */
  readonly polygon?: readonly Vec2[];
  /** When opening its sharp corners has made the domain much wider than the patch: how many times. */
  readonly widening?: number;
  /** When the domain is the ring of a tube, and is to be meshed as one: the tube's length ÷ its girth. */
  readonly slenderness?: number;
  /** When the patch branches, and is to be meshed round its rims: one for each loop. */
  readonly necks?: readonly Neck[];
  /** Set when the domain is the boundary's projection onto a plane. */
  readonly isShadow?: boolean;
}

/** The angle by which a loop turns left where a side starts: π less the inner angle, so negative if reflex. */
export function cornerTurn(loop: readonly DomainSide[], side: number): number {
  const [before, after] = [endTangents(cyclic(loop, side - 1).curve)[1], endTangents(loop[side].curve)[0]];
  return Math.atan2(cross(before, after)[2], dot(before, after));
}

/** The boundary vertices on one side, in order, with both ends: a periodic side ends on its first vertex. */
export interface MeshSide {
  readonly vertices: Uint32Array;
  /** The side's parameter at each vertex, from 0 to 1. */
  readonly s: Float64Array;
}

/** The vertices round one loop, each once. */
export const loopVertices = (sides: readonly MeshSide[]): number[] =>
  sides.flatMap(({ vertices }) => [...vertices.subarray(1)]);

/** A triangulated domain, with the vertices of each side. */
export interface DomainMesh {
  readonly domain: Domain;
  /** vertices × 2 */
  readonly uv: Float64Array;
  /** triangles × 3, anticlockwise */
  readonly triangles: Uint32Array;
  /** `loops[loop][side]` */
  readonly loops: readonly (readonly MeshSide[])[];
  /** @internal vertices × 3. Set if it was made in space, near the patch. Its domain then has none of its shape. */
  readonly guess?: Float64Array;
}

/** The vertices of a mesh that are not on its boundary, and their places (vertices × 2). */
export interface Interior {
  readonly vertices: Uint32Array;
  readonly uv: Float64Array;
}

export function interiorOf(mesh: DomainMesh): Interior {
  const isOnRim = new Uint8Array(mesh.uv.length / 2);
  for (const side of mesh.loops.flat()) for (const vertex of side.vertices) isOnRim[vertex] = 1;
  const [vertices, uv] = [new Uint32Array(isOnRim.length), new Float64Array(mesh.uv.length)];
  let count = 0;
  for (let vertex = 0; vertex < isOnRim.length; vertex++) {
    if (isOnRim[vertex]) continue;
    uv[2 * count] = mesh.uv[2 * vertex];
    uv[2 * count + 1] = mesh.uv[2 * vertex + 1];
    vertices[count++] = vertex;
  }
  return { vertices: vertices.subarray(0, count), uv: uv.subarray(0, 2 * count) };
}

/** `samples[loop][side]`: the parameters, from 0 to 1, at which a side must have its vertices. */
export type BoundarySamples = readonly (readonly (readonly number[])[])[];

/** The local parameters of one side at every vertex of a mesh. */
export interface SideFields {
  /** Along the side. */
  readonly s: Float64Array;
  /** Away from the side; the transfinite paper calls it d. */
  readonly h: Float64Array;
  /** vertices × 2: the derivatives by u and v. */
  readonly gradS: Float64Array;
  readonly gradH: Float64Array;
}
