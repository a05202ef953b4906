// Users get copies, since the engine keeps its arrays and a worker may transfer those that it is given.
import type { Catalog } from "@ribbonflow/engine";
import type { Surface } from "@ribbonflow/registry";
import { familyMesh } from "../family";
import { LibraryPatch } from "./patch";
import type { Mesh, Patch } from "./types";

export function meshOf(family: readonly Surface[]): Mesh | undefined {
  const mesh = familyMesh(family);
  return (
    mesh && {
      positions: mesh.positions.slice(),
      normals: mesh.normals.slice(),
      triangles: mesh.triangles.slice(),
    }
  );
}

/** Those of a family are numbered through, as in its report. */
export const patchesOf = (family: readonly Surface[], catalog: Catalog): Patch[] =>
  family.flatMap((surface) => surface.patches.map((_, index) => new LibraryPatch(surface, index, catalog)));
