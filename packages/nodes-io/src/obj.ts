import type { InputFile } from "@ribbonflow/engine";
import { InputError, sum } from "@ribbonflow/geometry";
import { checkLimit, defineReader } from "@ribbonflow/registry";
import { decodeText } from "@ribbonflow/registry/reading";
import { curveOfNurbs, usesWeights } from "./reading/nurbs";
import { nurbsOfFreeForm } from "./reading/obj-free-form";
import { readObj } from "./reading/obj-statements";
import { HOLE_MARK, TagParser } from "./reading/obj-tags";
import { curvesOfPolylines } from "./reading/polylines";
import { Tokens } from "./reading/tokens";

const HINT = "Export a cage as faces (f), curves as polylines (l) or free-form curves (curv), or points (p).";

const hasStatement = (text: string, keyword: string): boolean =>
  new RegExp(`^[^\\S\\n]*${keyword}\\s`, "im").test(text);

function hasNoFaces({ bytes }: InputFile): boolean {
  try {
    return !hasStatement(decodeText(bytes), "f");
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
    const isTagged = task.settings?.tags !== false;
    const tokens = new Tokens(file, task, isTagged ? HOLE_MARK : undefined);
    const tags = isTagged ? new TagParser(tokens) : undefined;
    const { points, elements: faces } = readObj(tokens, "f", false, tags);
    if (faces.length === 0) throw new InputError("it has no faces", HINT);
    return { points, faces, ...tags?.finish(points.length, faces.length) };
  },
});

export const objCurvesReader = defineReader({
  id: "obj-curves",
  help: "The free-form curves, polylines and points of a Wavefront OBJ file.",
  content: "curves",
  extensions: [".obj"],
  recognizes: hasNoFaces,
  read(file, task) {
    const text = decodeText(file.bytes);
    // Points could steer a surface, and saved graphs rely on files of polylines giving none.
    const readsAll = hasStatement(text, "curv") || !hasStatement(text, "l");
    const obj = readObj(new Tokens(file, task), "l", readsAll);
    const { points: vertices, elements, freeForms, marked } = obj;
    const lists = [...elements, ...freeForms.map(({ indices }) => indices), marked];
    checkLimit(sum(lists.map((list) => list.length)), "control points", "its curves and points");
    const splines = freeForms.map((form) => nurbsOfFreeForm(form, vertices, obj.weightOf));
    const isWeighted = usesWeights(splines, file.path, task);
    const polylines = elements.map((line) => line.map((index) => vertices[index]));
    const curves = [
      ...splines.map((spline, i) => curveOfNurbs(spline, isWeighted, freeForms[i].place)),
      ...curvesOfPolylines(polylines, task.settings?.straights !== false, (message) =>
        task.warn(`${file.path}: ${message}`),
      ),
    ];
    checkLimit(curves.length, "curves", "its curves");
    const isCloud = !obj.hasSurfaces && lists.every((list) => list.length === 0);
    const points = isCloud ? vertices : marked.map((index) => vertices[index]);
    if (points.length > 0) return { curves, points };
    if (curves.length > 0) return { curves };
    throw obj.hasSurfaces
      ? new InputError(
          "it has no curve or loose point, only surfaces",
          `To fill their openings, export STEP. ${HINT}`,
        )
      : new InputError("it has no curve of any length, and no point", HINT);
  },
});
