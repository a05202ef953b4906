import { setting } from "@ribbonflow/engine";
import { printTables } from "@ribbonflow/geometry/kernels";
import { defineWriter, type Surface } from "@ribbonflow/registry";
import { colorBytes, digitsOf, fields, sideBySide } from "./writing/columns";
import { SURFACE_INPUT } from "./writing/surface-input";

const COLOR_PROPERTIES = ["red", "green", "blue", "alpha"].map((name) => `property uchar ${name}`);

const headerOf = ({ positions, triangles, dress }: Surface, format: string): string =>
  [
    "ply",
    `format ${format} 1.0`,
    "comment Ribbonflow",
    `element vertex ${positions.length / 3}`,
    ...["x", "y", "z"].map((name) => `property double ${name}`),
    ...["nx", "ny", "nz"].map((name) => `property float ${name}`),
    ...(dress?.colors ? COLOR_PROPERTIES : []),
    `element face ${triangles.length / 3}`,
    "property list uchar int vertex_indices",
    ...(dress?.faceColors ? COLOR_PROPERTIES : []),
    "end_header\n",
  ].join("\n");

function binaryPly(surface: Surface): Uint8Array {
  const { positions, normals, triangles, dress } = surface;
  const [colors, faceColors] = [colorBytes(dress?.colors), colorBytes(dress?.faceColors)];
  const [vertexBytes, faceBytes] = [3 * 8 + 3 * 4 + (colors ? 4 : 0), 1 + 3 * 4 + (faceColors ? 4 : 0)];
  const header = headerOf(surface, "binary_little_endian");
  const bytes = new Uint8Array(
    header.length + (vertexBytes * positions.length + faceBytes * triangles.length) / 3,
  );
  const view = new DataView(bytes.buffer);
  let at = new TextEncoder().encodeInto(header, bytes).written;
  for (let i = 0; 3 * i < positions.length; i++, at += vertexBytes) {
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat64(at + 8 * axis, positions[3 * i + axis], true);
      view.setFloat32(at + 24 + 4 * axis, normals[3 * i + axis], true);
    }
    if (colors) bytes.set(colors.subarray(4 * i, 4 * i + 4), at + 36);
  }
  for (let i = 0; 3 * i < triangles.length; i++, at += faceBytes) {
    bytes[at] = 3;
    for (let k = 0; k < 3; k++) view.setInt32(at + 1 + 4 * k, triangles[3 * i + k], true);
    if (faceColors) bytes.set(faceColors.subarray(4 * i, 4 * i + 4), at + 13);
  }
  return bytes;
}

function textPly(surface: Surface): Uint8Array {
  const { positions, normals, triangles, dress: { colors, faceColors } = {} } = surface;
  const vertices = sideBySide(positions.length / 3, positions, normals, colorBytes(colors));
  const faces = faceColors ? sideBySide(triangles.length / 3, triangles, colorBytes(faceColors)) : triangles;
  return printTables(
    headerOf(surface, "ascii"),
    { row: `${fields(colors ? 10 : 6)}\n`, values: vertices, digits: digitsOf(surface) },
    { row: `3 ${fields(faceColors ? 7 : 3)}\n`, values: faces },
  );
}

export const plyWriter = defineWriter({
  id: "ply",
  label: "Write PLY",
  help: "A PLY mesh, with positions in double precision, the surface's own normals, and any colours that the input had.",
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
