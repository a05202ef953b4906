import { definePortType, GraphError } from "@ribbonflow/engine";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import type { SplineSurface } from "@ribbonflow/geometry/splines";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Blend } from "./blend";
import type { CadModel } from "./cad";
import type { Guide } from "./guides";
import type { Dress } from "./mesh-file";

/** One piece of a surface, with a position and a normal for each vertex of its domain's mesh. */
export interface Patch extends TriangleMesh {
  readonly mesh: DomainMesh;
  /** What it was asked to meet, edits included. */
  readonly ribbons: Ribbons;
  /** Absent where no scheme made it, as in the regular regions of a cage. */
  readonly blend?: Blend;
  /** @internal What it was asked to pass through. */
  readonly guides?: readonly Guide[];
  /** The patch as one spline over the mesh's (u, v), exact or fitted. */
  readonly spline?: SplineSurface;
  /** @internal Set where the normals come from the derivatives of the very surface that gave the positions. */
  readonly hasExactNormals?: boolean;
  /** In a model, the surface's vertex for each of the patch's. */
  readonly vertices?: Uint32Array;
}

export interface SideOfPatch {
  readonly patch: number;
  readonly loop: number;
  readonly side: number;
}

/** Where two patches meet. They share the surface's vertices along it, which may be part of a side only. */
export interface Seam {
  readonly sides: readonly [SideOfPatch, SideOfPatch];
  /** What it is meant to reach: 0 for a crease. */
  readonly continuity: 0 | 1 | 2;
}

/** A result: one patch, or many welded into one mesh. */
export interface Surface extends TriangleMesh {
  readonly patches: readonly Patch[];
  readonly seams?: readonly Seam[];
  /** The part whose openings the patches close. */
  readonly cad?: CadModel;
  /** @internal If that part is a mesh: its colours and the like, with those of the patches. */
  readonly dress?: Dress;
  /** Facts for the report that only an earlier stage knows, such as the curves that bound no face. */
  readonly details?: Readonly<Record<string, unknown>>;
}

/** Its patches, for what cannot do without one. */
export function somePatches({ patches }: Surface): readonly Patch[] {
  if (patches.length > 0) return patches;
  throw new GraphError(
    "there is no patch, and so no domain, ribbons or weights: every new face is an exact surface",
    "Set openings.exact=false to fill with patches.",
  );
}

export const surfaceType = definePortType<Surface>({
  id: "surface",
  color: "#3fb27f",
  describe: ({ positions, triangles, patches }) =>
    `${positions.length / 3} vertices, ${triangles.length / 3} triangles` +
    (patches.length > 1 ? `, ${patches.length} patches` : ""),
});
