import { definePortType, GraphError, type Problem } from "@ribbonflow/engine";
import type { DomainMesh } from "@ribbonflow/geometry/domains";
import type { Ribbons } from "@ribbonflow/geometry/ribbons";
import type { SplineSurface } from "@ribbonflow/geometry/splines";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import type { Blend } from "./blend";
import type { CadModel } from "./cad";
import type { Guide } from "./guides";
import type { Dress } from "./mesh-file";

/** What a plugin's node did to a surface that its ribbons or its part do not show. */
export interface Departure {
  /** The node's type. */
  readonly by: string;
  /** `whole` is one affine map. `rough` is a boundary that no ribbons can follow, and `mesh` is other triangles. */
  readonly moved: "inside" | "whole" | "boundary" | "rough" | "mesh";
}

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
  /** @internal */
  readonly departure?: Departure;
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
  /** @internal */
  readonly departure?: Departure;
}

/** Why no splines can have the shape of this surface's mesh, if none can. */
export function detachmentOf(surface: Surface): Problem | undefined {
  const { cad } = surface;
  for (const { by, moved } of [surface, ...surface.patches].flatMap(({ departure }) => departure ?? [])) {
    if (moved === "mesh")
      return {
        message: `${by} made a mesh with no patches, so no side, seam or fold is measured, and it has no splines for STEP`,
        hint: "Write a mesh format, or have the node keep the triangles and move only positions.",
      };
    if (cad && !cad.part.isMesh && moved !== "inside")
      return {
        message: `${by} moved the part's own faces or edges, which a mesh can follow and STEP cannot`,
        hint: "Write a mesh format, or have the node leave those in place.",
      };
    if (!cad && moved === "rough")
      return {
        message: `${by} moved the boundary too unevenly for curves to follow it, so it has no splines for STEP`,
        hint: "Write a mesh format, raise --vertices, or have the node move the boundary smoothly.",
      };
  }
  return undefined;
}

export function checkFittable(surface: Surface): void {
  const problem = detachmentOf(surface);
  if (problem) throw new GraphError(problem.message, problem.hint);
}

/** Its patches, for what cannot do without one. */
export function somePatches(surface: Surface): readonly Patch[] {
  if (surface.patches.length > 0) return surface.patches;
  if (surface.departure?.moved === "mesh") checkFittable(surface);
  throw new GraphError(
    "there is no patch, and so no domain, ribbons or weights: every new face is an exact surface",
    "Set openings.exact=false to fill with patches.",
  );
}

/** Carries a patch or a whole model. */
export const surfaceType = definePortType<Surface>({
  id: "surface",
  color: "#3fb27f",
  describe: ({ positions, triangles, patches }) =>
    `${positions.length / 3} vertices, ${triangles.length / 3} triangles` +
    (patches.length > 1 ? `, ${patches.length} patches` : ""),
});
