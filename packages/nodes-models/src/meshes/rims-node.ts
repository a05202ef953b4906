import { defineNode, setting } from "@ribbonflow/engine";
import { InputError } from "@ribbonflow/geometry";
import { meshNormals } from "@ribbonflow/geometry/meshes";
import { meshFileType, partType, type MeshFile, type Part } from "@ribbonflow/registry";
import { connectivityOf, type Faults } from "./connectivity";
import { rimsOf, type Rim } from "./rims";
import { traceLoops } from "./trace-loops";

/** A mesh as a part of one face, so that it is listed, drawn and clicked as one. Loop number n is `rims[n − 1]`. */
export interface MeshPart extends Part {
  readonly file: MeshFile;
  readonly rims: readonly Rim[];
  readonly faults: Faults & { readonly looseEdges: number };
}

export function asMesh(part: Part): MeshPart {
  if (part.isMesh) return part as MeshPart;
  throw new InputError("the part is no triangle mesh", "Use the nodes of the category CAD for it.");
}

export const rimsNode = defineNode({
  type: "ribbonflow.rims",
  label: "Rims",
  category: "Meshes",
  help: "Finds the loops of open edges in a triangle mesh, and the tangent planes along them. It counts the mesh's other faults, and changes nothing.",
  inputs: { mesh: { type: meshFileType, help: "As the file gives it." } },
  outputs: { part: { type: partType, help: "The mesh and its open loops." } },
  settings: {
    tolerance: setting.number({
      default: 2e-7,
      min: 0,
      max: 0.01,
      unit: "of the diagonal",
      help: "Open vertices this near count as one. Raise it if hairline cracks show up as loops.",
    }),
  },
  compute({ inputs: { mesh: file }, settings }) {
    const { name, positions, triangles } = file;
    const mesh = connectivityOf(file, settings.tolerance);
    const { loops, looseEdges } = traceLoops(mesh);
    const rims = rimsOf(mesh, loops);
    const part: MeshPart = {
      name,
      unit: 1,
      isMesh: true,
      faces: [],
      bodies: [],
      curves: [],
      mesh: { positions, triangles, normals: meshNormals(positions, triangles) },
      faceOf: new Int32Array(triangles.length / 3).fill(1),
      loops: rims.map(({ corners }, i) => {
        const round = [...corners, corners[0]];
        return [{ number: i + 1, face: 1, pieces: [round], vertices: round.map(({ vertex }) => vertex) }];
      }),
      file,
      rims,
      faults: { ...mesh.faults, looseEdges },
    };
    return { part };
  },
});
