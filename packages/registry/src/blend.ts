import { definePortType, type Task } from "@ribbonflow/engine";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { Continuity, Ribbons } from "@ribbonflow/geometry/ribbons";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Vec2 } from "@ribbonflow/geometry";
import type { Guide, Guides } from "./guides";
import type { Fields } from "./parameterization";

/** A line or, with one point, a mark that pictures of the domain show. */
export interface DomainLine {
  readonly role: "axis" | "footpoint" | "template";
  readonly points: readonly Vec2[];
}

/** A surface that guides have shaped, with those that did and with what its sides are then held to. */
export interface Steered extends Pick<TriangleMesh, "positions" | "normals">, Pick<Blending, "held"> {
  readonly guides: readonly Guide[];
}

/** What a scheme makes of a mesh before it sees any control point. It is kept between edits. */
export interface Blending {
  /** The surface at every vertex of the mesh. */
  evaluate(ribbons: Ribbons, task: Task): Pick<TriangleMesh, "positions" | "normals">;
  /** @internal The same through guides, for a scheme that accepts them. */
  steer?(ribbons: Ribbons, guides: Guides, task: Task): Steered;
  /** The blend function of one control point at every vertex, if the scheme is linear in them. */
  weightOf?(key: string): Float64Array | undefined;
  /** 1 − Σ of the ribbons' weights at every vertex, before that is made up for. */
  deficiency?(): Float64Array;
  /** `[loop][side]`: what each side is held to, if the scheme chooses that side by side. */
  readonly held?: readonly (readonly Continuity[])[];
  readonly drawing?: readonly DomainLine[];
  /** The memory that it holds, for the cache's budget. */
  readonly byteLength?: number;
}

export interface Blend extends Blending {
  readonly scheme: string;
  /** The highest that the scheme reaches, given ribbons with enough rows. */
  readonly continuity: 0 | 1 | 2;
  readonly mesh: DomainMesh;
  /** Empty for a scheme that needs no parameterization. */
  readonly fields: Fields;
}

/** Carries what turns control points into a surface. */
export const blendType = definePortType<Blend>({
  id: "blend",
  color: "#d6729c",
  equals: Object.is,
  describe: ({ scheme, mesh }) => `${scheme} at ${mesh.uv.length / 2} vertices`,
});
