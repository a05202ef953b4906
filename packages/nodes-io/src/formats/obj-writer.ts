import { defineWriter } from "@ribbonflow/registry";
import { NORMAL_DIGITS, positionDigits } from "./writing/precision";
import { SURFACE_INPUT } from "./writing/surface-input";
import { TextBytes } from "./writing/text-bytes";

function writePoints(out: TextBytes, keyword: string, flat: Float64Array, digits: number): void {
  for (let vertex = 0; 3 * vertex < flat.length; vertex++) {
    out.text(keyword);
    out.point(flat, vertex, digits);
  }
}

function writeFaces(out: TextBytes, triangles: Uint32Array): void {
  for (let corner = 0; corner < triangles.length; corner++) {
    out.text(corner % 3 === 0 ? "\nf " : " ");
    out.integer(triangles[corner] + 1);
    out.text("//");
    out.integer(triangles[corner] + 1);
  }
}

export const objWriter = defineWriter({
  id: "obj",
  label: "Write OBJ",
  help: "A Wavefront OBJ mesh, with the surface's own normals.",
  extensions: [".obj"],
  inputs: SURFACE_INPUT,
  write({ inputs }) {
    const { positions, normals, triangles } = inputs.surface;
    const out = new TextBytes(38 * positions.length + 17 * triangles.length);
    out.text("# Ribbonflow");
    writePoints(out, "\nv ", positions, positionDigits(positions));
    writePoints(out, "\nvn ", normals, NORMAL_DIGITS);
    writeFaces(out, triangles);
    out.text("\n");
    return out.finish();
  },
});
