import { definePortType } from "@ribbonflow/engine";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";

/** A list of an OBJ file that corners refer to by their own indices. */
export interface CornerValues {
  /** entries × 3 */
  readonly values: Float64Array;
  /** triangles × 3: each corner's entry from 0, or −1 if it has none. */
  readonly indices: Int32Array;
}

/** A line of an OBJ file that names a material, a group or the like, in the file's own bytes. */
export interface ObjStatement {
  readonly keyword: string;
  readonly line: Uint8Array;
  /** How many triangles come before it. */
  readonly after: number;
}

/** What a mesh file holds beside its shape. Writers put it back where their format has room. */
export interface Dress {
  /** vertices × 4: red, green, blue and opacity, from 0 to 1. */
  readonly colors?: Float64Array;
  /** triangles × 4 */
  readonly faceColors?: Float64Array;
  /** Of a binary STL. Programs keep colours in both, each in its own way. */
  readonly stl?: { readonly header: Uint8Array; readonly attributes: Uint16Array };
  readonly textures?: CornerValues;
  readonly cornerNormals?: CornerValues;
  readonly statements?: readonly ObjStatement[];
}

/** A scan or a printed mesh, in the order of its file and with all its faults. */
export interface MeshFile extends Pick<TriangleMesh, "positions" | "triangles"> {
  readonly name: string;
  readonly dress: Dress;
  /** What its reader chose, for the report. */
  readonly notes?: readonly string[];
}

export const meshFileType = definePortType<MeshFile>({
  id: "mesh-file",
  color: "#8fae8b",
  describe: ({ positions, triangles }) =>
    `${positions.length / 3} vertices, ${triangles.length / 3} triangles`,
});
