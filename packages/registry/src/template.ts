import { definePortType } from "@ribbonflow/engine";
import type { Domain } from "@ribbonflow/geometry/domains";
import type { Vec2 } from "@ribbonflow/geometry";

export interface SkeletonVertex {
  /** The sides that meet at it, as in `0-2-3`; on a refined branch, as in `0-3.1of2`. */
  readonly name: string;
  readonly uv: Vec2;
}

/** Where the smallest h changes side: a tree whose leaves are the corners (interior templates, section 4.1). */
export interface MedialAxis {
  readonly domain: Domain;
  /** The inner vertices of the tree. */
  readonly skeleton: readonly SkeletonVertex[];
  /** For each side, the skeleton vertices that border its region, in order, each with its footpoint's s. */
  readonly paths: readonly (readonly { readonly vertex: number; readonly s: number }[])[];
  /** For each side, the curves of the tree from its first corner, through those vertices, to its last. */
  readonly borders: readonly (readonly (readonly Vec2[])[])[];
}

export const axisType = definePortType<MedialAxis>({
  id: "axis",
  color: "#d4c04a",
  describe: ({ skeleton, paths }) =>
    `${skeleton.length} skeleton ${skeleton.length === 1 ? "vertex" : "vertices"}, ` +
    `T2 degrees ${paths.map(({ length }) => length + 1).join(", ")}`,
});
