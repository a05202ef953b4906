import { setting } from "@ribbonflow/engine";
import { triangleNormal, type TriangleMesh } from "@ribbonflow/geometry/meshes";
import { unit } from "@ribbonflow/geometry";
import { printTables } from "@ribbonflow/geometry/kernels";
import { defineWriter, type Surface } from "@ribbonflow/registry";
import { FACET_BYTES, HEADER_BYTES } from "./reading/meshes/stl";
import { digitsOf } from "./writing/columns";
import { fitsSinglePrecision } from "./writing/precision";
import { SURFACE_INPUT } from "./writing/surface-input";

/** triangles × 12: the unit normal, and then the three corners. */
function facetsOf({ positions, triangles }: TriangleMesh): Float64Array {
  const facets = new Float64Array(4 * triangles.length);
  for (let triangle = 0; 3 * triangle < triangles.length; triangle++) {
    const normal = unit(triangleNormal(positions, triangles, triangle));
    for (let axis = 0, at = 12 * triangle; axis < 3; axis++, at++) {
      facets[at] = normal[axis];
      for (let k = 0; k < 3; k++)
        facets[at + 3 * (k + 1)] = positions[3 * triangles[3 * triangle + k] + axis];
    }
  }
  return facets;
}

function binaryStl(surface: Surface): Uint8Array {
  const [facets, { header, attributes } = {}] = [facetsOf(surface), surface.dress?.stl];
  const count = facets.length / 12;
  const bytes = new Uint8Array(HEADER_BYTES + 4 + FACET_BYTES * count);
  const view = new DataView(bytes.buffer);
  bytes.set(header ?? new TextEncoder().encode("Ribbonflow"));
  view.setUint32(HEADER_BYTES, count, true);
  for (let facet = 0, at = HEADER_BYTES + 4; facet < count; facet++, at += FACET_BYTES) {
    for (let i = 0; i < 12; i++) view.setFloat32(at + 4 * i, facets[12 * facet + i], true);
    if (attributes) view.setUint16(at + 48, attributes[facet], true);
  }
  return bytes;
}

const FACET = `facet normal {0} {1} {2}
outer loop
vertex {3} {4} {5}
vertex {6} {7} {8}
vertex {9} {10} {11}
endloop
endfacet
`;

const textStl = (surface: Surface): Uint8Array =>
  printTables(
    "solid ribbonflow\n",
    { row: FACET, values: facetsOf(surface), digits: digitsOf(surface) },
    "endsolid ribbonflow\n",
  );

/** Whether it closes a mesh that had no more digits than binary STL has. */
const wasSingle = ({ cad }: Surface): boolean =>
  !!cad?.part.isMesh && cad.part.mesh.positions.every((value) => Math.fround(value) === value);

export const stlWriter = defineWriter({
  id: "stl",
  label: "Write STL",
  help: "An STL mesh: separate triangles with flat normals.",
  extensions: [".stl"],
  inputs: SURFACE_INPUT,
  settings: {
    encoding: setting.choice({
      options: ["auto", "binary", "text"],
      default: "auto",
      help: "Binary has only seven digits, so auto writes text for a part that is small and far from the origin.",
    }),
  },
  write({ inputs: { surface }, settings: { encoding }, warn }) {
    if (encoding === "text") return textStl(surface);
    if (fitsSinglePrecision(surface.positions) || wasSingle(surface)) return binaryStl(surface);
    const cause = "the seven digits of binary STL are too few for a part of this size and place";
    warn(encoding === "auto" ? `the STL is written as text: ${cause}` : cause);
    return encoding === "auto" ? textStl(surface) : binaryStl(surface);
  },
});
