import { setting } from "@ribbonflow/engine";
import type { TriangleMesh } from "@ribbonflow/geometry/meshes";
import { printTables } from "@ribbonflow/geometry/kernels";
import { defineWriter } from "@ribbonflow/registry";
import { positionDigits } from "./writing/precision";
import { SURFACE_INPUT } from "./writing/surface-input";

const VERTEX_BYTES = 3 * 8 + 3 * 4;
const FACE_BYTES = 1 + 3 * 4;

const headerOf = ({ positions, triangles }: TriangleMesh, format: string): string =>
  [
    "ply",
    `format ${format} 1.0`,
    "comment Ribbonflow",
    `element vertex ${positions.length / 3}`,
    ...["x", "y", "z"].map((name) => `property double ${name}`),
    ...["nx", "ny", "nz"].map((name) => `property float ${name}`),
    `element face ${triangles.length / 3}`,
    "property list uchar int vertex_indices",
    "end_header\n",
  ].join("\n");

function binaryPly(mesh: TriangleMesh): Uint8Array {
  const { positions, normals, triangles } = mesh;
  const header = headerOf(mesh, "binary_little_endian");
  const bytes = new Uint8Array(
    header.length + (VERTEX_BYTES * positions.length + FACE_BYTES * triangles.length) / 3,
  );
  const view = new DataView(bytes.buffer);
  let at = new TextEncoder().encodeInto(header, bytes).written;
  for (let i = 0; i < positions.length; i += 3, at += VERTEX_BYTES)
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat64(at + 8 * axis, positions[i + axis], true);
      view.setFloat32(at + 24 + 4 * axis, normals[i + axis], true);
    }
  for (let i = 0; i < triangles.length; i += 3, at += FACE_BYTES) {
    bytes[at] = 3;
    for (let k = 0; k < 3; k++) view.setInt32(at + 1 + 4 * k, triangles[i + k], true);
  }
  return bytes;
}

function textPly(mesh: TriangleMesh): Uint8Array {
  const { positions, normals, triangles } = mesh;
  const vertices = new Float64Array(2 * positions.length);
  positions.forEach((coordinate, i) => {
    const at = 2 * i - (i % 3);
    vertices[at] = coordinate;
    vertices[at + 3] = normals[i];
  });
  return printTables(
    headerOf(mesh, "ascii"),
    { row: "{0} {1} {2} {3} {4} {5}\n", values: vertices, digits: positionDigits(positions) },
    { row: "3 {0} {1} {2}\n", values: triangles },
  );
}

export const plyWriter = defineWriter({
  id: "ply",
  label: "Write PLY",
  help: "A PLY mesh, with positions in double precision and the surface's own normals.",
  extensions: [".ply"],
  inputs: SURFACE_INPUT,
  settings: {
    encoding: setting.choice({
      options: ["binary", "text"],
      default: "binary",
      help: "Binary is smaller and faster.",
    }),
  },
  write: ({ inputs, settings }) => (settings.encoding === "text" ? textPly : binaryPly)(inputs.surface),
});
