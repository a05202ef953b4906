import { printTables } from "@ribbonflow/geometry/kernels";
import { defineWriter } from "@ribbonflow/registry";
import { creasedMesh } from "@ribbonflow/registry/drawing";
import { dressedObj } from "./writing/dressed-obj";
import { positionDigits } from "./writing/precision";
import { sideBySide } from "./writing/columns";
import { SURFACE_INPUT } from "./writing/surface-input";

const NORMAL_DIGITS = 12;

export const objWriter = defineWriter({
  id: "obj",
  label: "Write OBJ",
  help: "A Wavefront OBJ mesh, with the surface's own normals. A mesh that was read keeps its own, and its colours, textures and materials.",
  extensions: [".obj"],
  inputs: SURFACE_INPUT,
  write({ inputs }) {
    const { positions, normals, triangles, dress } = inputs.surface;
    if (dress) return dressedObj(inputs.surface, dress);
    const creased = creasedMesh(inputs.surface);
    return printTables(
      "# Ribbonflow\n",
      { row: "v {0} {1} {2}\n", values: positions, digits: positionDigits(positions) },
      { row: "vn {0} {1} {2}\n", values: creased?.normals ?? normals, digits: NORMAL_DIGITS },
      creased
        ? {
            row: "f {0}//{3} {1}//{4} {2}//{5}\n",
            values: sideBySide(triangles.length / 3, triangles, creased.triangles).map((index) => index + 1),
          }
        : { row: "f {0}//{0} {1}//{1} {2}//{2}\n", values: triangles.map((vertex) => vertex + 1) },
    );
  },
});
