import { groupBy, pointAt, scale } from "@ribbonflow/geometry";
import type { CadModel, Patch, Surface } from "@ribbonflow/registry";
import { disagreeing } from "../mending/agreement";
import { shellsAfter, type MendedShell } from "../mending/shells";
import { withInstances, type MeshOfFaces } from "../part/instances";
import { isFilePart, type FilePart } from "../part/open-part";
import { measuredPart } from "./part-errors";
import { stitch } from "./stitch";

export interface MendedModel extends CadModel {
  readonly part: FilePart;
  readonly shells: readonly (readonly MendedShell[])[];
  /** The faces that were turned over to agree with their shell. */
  readonly turned: ReadonlySet<number>;
}

/** Vertices are not shared between shells, unless those touch with equal normals. */
function withFacesTurned(mesh: MeshOfFaces, faces: ReadonlySet<number>): MeshOfFaces {
  if (faces.size === 0) return mesh;
  const [normals, triangles] = [mesh.normals.slice(), mesh.triangles.slice()];
  for (const t of groupBy(mesh.faceOf.keys(), (one) => faces.has(mesh.faceOf[one])).get(true) ?? [])
    for (const vertex of triangles.subarray(3 * t, 3 * t + 3).reverse())
      normals.set(scale(pointAt(mesh.normals, vertex), -1), 3 * vertex);
  return { ...mesh, normals, triangles };
}

/** From the stitched first instances: every instance, with every closed shell facing out of the material. */
function mendedSurface({ cad, patches, ...stitched }: Surface, part: FilePart): Surface {
  const { brep, chains } = part.source;
  const openings = [...cad!.openings, ...cad!.exact];
  const turned = disagreeing(part, cad!, patches);
  const first = withFacesTurned({ ...stitched, faceOf: cad!.faceOf }, turned);
  const shells = shellsAfter(part.source, openings, first);
  const inverted = new Set(shells.flat().flatMap(({ faces, isInsideOut }) => (isInsideOut ? faces : [])));
  const { faceOf, ...mesh } = withInstances(withFacesTurned(first, inverted), (face) =>
    face > 0 ? brep.faces[face - 1].body : chains[openings[-1 - face].loops[0] - 1][0].face.body,
  );
  const model: MendedModel = { ...cad!, part, faceOf, shells, turned };
  return { ...mesh, patches, cad: model };
}

export function closedPart(cad: Omit<CadModel, "faceOf">, patches: readonly Patch[]): Surface {
  const stitched = stitch(cad, patches);
  return measuredPart(isFilePart(cad.part) ? mendedSurface(stitched, cad.part) : stitched);
}
