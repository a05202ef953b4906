import { setting } from "@ribbonflow/engine";
import { triangleNormal, type TriangleMesh } from "@ribbonflow/geometry/triangle-mesh";
import { unit } from "@ribbonflow/geometry/vectors";
import { defineWriter } from "@ribbonflow/registry";
import { fitsSinglePrecision, NORMAL_DIGITS, positionDigits } from "./writing/precision";
import { SURFACE_INPUT } from "./writing/surface-input";
import { TextBytes } from "./writing/text-bytes";

const HEADER_BYTES = 80;
/** A normal and three corners in single precision, and two spare bytes. */
const FACET_BYTES = 50;

function binaryStl({ positions, triangles }: TriangleMesh): Uint8Array {
  const count = triangles.length / 3;
  const bytes = new Uint8Array(HEADER_BYTES + 4 + FACET_BYTES * count);
  const view = new DataView(bytes.buffer);
  new TextEncoder().encodeInto("Ribbonflow", bytes);
  view.setUint32(HEADER_BYTES, count, true);
  for (let triangle = 0, at = HEADER_BYTES + 4; triangle < count; triangle++, at += FACET_BYTES) {
    const normal = unit(triangleNormal(positions, triangles, triangle));
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(at + 4 * axis, normal[axis], true);
      for (let k = 0; k < 3; k++)
        view.setFloat32(
          at + 12 * (k + 1) + 4 * axis,
          positions[3 * triangles[3 * triangle + k] + axis],
          true,
        );
    }
  }
  return bytes;
}

function textStl({ positions, triangles }: TriangleMesh): Uint8Array {
  const out = new TextBytes(90 * triangles.length);
  const digits = positionDigits(positions);
  out.text("solid ribbonflow");
  for (let triangle = 0; 3 * triangle < triangles.length; triangle++) {
    out.text("\nfacet normal ");
    out.point(unit(triangleNormal(positions, triangles, triangle)), 0, NORMAL_DIGITS);
    out.text("\nouter loop");
    for (let k = 0; k < 3; k++) {
      out.text("\nvertex ");
      out.point(positions, triangles[3 * triangle + k], digits);
    }
    out.text("\nendloop\nendfacet");
  }
  out.text("\nendsolid ribbonflow\n");
  return out.finish();
}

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
    if (fitsSinglePrecision(surface.positions)) return binaryStl(surface);
    const cause = "the seven digits of binary STL are too few for a part of this size and place";
    warn(encoding === "auto" ? `the STL is written as text: ${cause}` : cause);
    return encoding === "auto" ? textStl(surface) : binaryStl(surface);
  },
});
