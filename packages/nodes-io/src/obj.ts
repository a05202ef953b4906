import type { InputFile } from "@ribbonflow/engine";
import { InputError, sum } from "@ribbonflow/geometry";
import { checkLimit, defineReader } from "@ribbonflow/registry";
import { decodeText } from "@ribbonflow/registry/reading";
import { readObj } from "./reading/obj-statements";
import { curvesOfPolylines } from "./reading/polylines";
import { Tokens } from "./reading/tokens";

const HINT = "Export a cage as faces (f), or a curve network as polylines (l).";

function hasOnlyLines({ bytes }: InputFile): boolean {
  try {
    const text = decodeText(bytes);
    return /^[^\S\n]*l\s/im.test(text) && !/^[^\S\n]*f\s/im.test(text);
  } catch {
    // Reading it as a cage will say what is wrong with it.
    return false;
  }
}

export const objCageReader = defineReader({
  id: "obj-cage",
  help: "The faces of a Wavefront OBJ file, as a Catmull–Clark cage.",
  content: "cage",
  extensions: [".obj"],
  read(file, task) {
    const { points, elements: faces } = readObj(new Tokens(file, task), "f");
    if (faces.length === 0) throw new InputError("it has no faces", HINT);
    return { points, faces };
  },
});

export const objCurvesReader = defineReader({
  id: "obj-curves",
  help: "The polylines of a Wavefront OBJ file, fitted by splines.",
  content: "curves",
  extensions: [".obj"],
  recognizes: hasOnlyLines,
  read(file, task) {
    const { points, elements } = readObj(new Tokens(file, task), "l");
    checkLimit(sum(elements.map((line) => line.length)), "control points", "its polylines");
    const polylines = elements.map((line) => line.map((index) => points[index]));
    const curves = curvesOfPolylines(polylines, task.settings?.straights !== false, (message) =>
      task.warn(`${file.path}: ${message}`),
    );
    if (curves.length === 0) throw new InputError("it has no polyline of any length", HINT);
    checkLimit(curves.length, "curves", "its polylines");
    return { curves };
  },
});
