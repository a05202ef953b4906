import { printTables } from "@ribbonflow/geometry/kernels";
import { defineWriter } from "@ribbonflow/registry";
import { colorBytes, digitsOf, fields, sideBySide } from "./writing/columns";
import { SURFACE_INPUT } from "./writing/surface-input";

export const offWriter = defineWriter({
  id: "off",
  label: "Write OFF",
  help: "An OFF mesh, with any colours that the input had.",
  extensions: [".off"],
  inputs: SURFACE_INPUT,
  write({ inputs: { surface } }) {
    const { positions, triangles, dress: { colors, faceColors } = {} } = surface;
    const [vertices, faces] = [positions.length / 3, triangles.length / 3];
    return printTables(
      `${colors ? "C" : ""}OFF\n${vertices} ${faces} 0\n`,
      {
        row: `${fields(colors ? 7 : 3)}\n`,
        values: sideBySide(vertices, positions, colorBytes(colors)),
        digits: digitsOf(surface),
      },
      {
        row: `3 ${fields(faceColors ? 7 : 3)}\n`,
        values: sideBySide(faces, triangles, colorBytes(faceColors)),
      },
    );
  },
});
