import { InputError, sum } from "@ribbonflow/geometry";
import { polynomialCurve, type Curve, type Curves } from "@ribbonflow/geometry/splines";
import { checkLimit, defineReader } from "@ribbonflow/registry";
import * as z from "zod/mini";
import { checkPoint } from "./reading/checks";
import {
  checkKnotCount,
  degreeSchema,
  headerShape,
  knotsSchema,
  listSchema,
  pointSchema,
  readNative,
  rowSchema,
} from "./reading/native";

const FIELDS = ["curves", "faces", "degree", "knots", "points", "weights", "crease", "guide"];

type StoredCurve = Curve & { readonly weights?: readonly number[] };

const WEIGHT = "must be a number above 0";

export function curvesSchema(): z.ZodMiniType<Pick<Curves, "faces" | "points"> & { curves: StoredCurve[] }> {
  const curve = z.object(
    {
      degree: degreeSchema(),
      knots: knotsSchema(),
      points: rowSchema(),
      weights: z.optional(z.array(z.number(WEIGHT).check(z.positive(WEIGHT)), "must be a list of numbers")),
      crease: z.optional(z.boolean("must be true or false")),
      guide: z.optional(z.boolean("must be true or false")),
    },
    "must be an object with a degree, knots and points",
  );
  const index = z.int("must be a curve's index").check(z.gte(0, "must be a curve's index, from 0"));
  return z.object(
    {
      ...headerShape("ribbonflow.curves"),
      curves: listSchema(curve, "curves", 0, "curves"),
      points: z.optional(listSchema(pointSchema(), "points", 0, "control points")),
      faces: z.optional(
        listSchema(listSchema(index, "curve indices", 1, "sides in a loop"), "faces", 0, "faces"),
      ),
    },
    "must hold an object",
  );
}

export const curvesJsonReader = defineReader({
  id: "curves",
  help: "Ribbonflow's own format for a loop or a network of curves.",
  content: "curves",
  extensions: [".curves.json"],
  format: "ribbonflow.curves",
  read(file, task) {
    const { curves: stored, faces = [], points: loose = [] } = readNative(file, task, curvesSchema(), FIELDS);
    if (stored.length + loose.length === 0)
      throw new InputError("it has no curves and no points", 'List at least one in "curves" or "points".');
    loose.forEach((point, i) => checkPoint(point, `point ${i + 1}`));
    checkLimit(sum(stored.map(({ points }) => points.length)), "control points", "all curves");
    const usesWeights = task.settings?.weights !== false;
    if (!usesWeights && stored.some(({ weights }) => weights))
      task.warn(`${file.path}: ignored the curves' weights. To use them, set input.weights=true.`);
    const curves = stored.map(({ weights, ...curve }, i) => {
      const { degree, knots, points } = curve;
      checkKnotCount(degree, knots, points.length, `curve ${i + 1}`);
      for (const point of points) checkPoint(point, `curve ${i + 1}`);
      if (!weights || !usesWeights) return curve;
      if (weights.length !== points.length)
        throw new InputError(
          `curve ${i + 1}: it has ${points.length} points and ${weights.length} weights`,
          "Give one weight for each point, and the points as they are: not multiplied by their weights.",
        );
      return { ...curve, ...polynomialCurve(curve, weights) };
    });
    faces.forEach((face, i) => {
      const missing = face.find((index) => index >= curves.length);
      if (missing !== undefined)
        throw new InputError(
          `face ${i + 1}: there is no curve with the index ${missing}`,
          `Indices run from 0 to ${curves.length - 1}.`,
        );
    });
    return { curves, ...(faces.length > 0 && { faces }), ...(loose.length > 0 && { points: loose }) };
  },
});
