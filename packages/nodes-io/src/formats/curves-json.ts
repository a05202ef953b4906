import { sum } from "@ribbonflow/geometry/arrays";
import type { Curves } from "@ribbonflow/geometry/curve";
import { InputError } from "@ribbonflow/geometry/input-error";
import { defineReader } from "@ribbonflow/registry";
import { checkLimit } from "@ribbonflow/registry/limits";
import * as z from "zod/mini";
import { checkPoint } from "./reading/checks";
import {
  checkKnotCount,
  degreeSchema,
  headerShape,
  knotsSchema,
  listSchema,
  readNative,
  rowSchema,
} from "./reading/native";

const FIELDS = ["curves", "faces", "degree", "knots", "points", "crease"];

export function curvesSchema(): z.ZodMiniType<Curves> {
  const curve = z.object(
    {
      degree: degreeSchema(),
      knots: knotsSchema(),
      points: rowSchema(),
      crease: z.optional(z.boolean("must be true or false")),
    },
    "must be an object with a degree, knots and points",
  );
  const index = z.int("must be a curve's index").check(z.gte(0, "must be a curve's index, from 0"));
  return z.object(
    {
      ...headerShape("ribbonflow.curves"),
      curves: listSchema(curve, "curves", 1, "curves"),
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
  read(file, task) {
    const { curves, faces = [] } = readNative(file, task, curvesSchema(), FIELDS);
    checkLimit(sum(curves.map(({ points }) => points.length)), "control points", "all curves");
    curves.forEach(({ degree, knots, points }, i) => {
      checkKnotCount(degree, knots, points.length, `curve ${i + 1}`);
      for (const point of points) checkPoint(point, `curve ${i + 1}`);
    });
    faces.forEach((face, i) => {
      const missing = face.find((index) => index >= curves.length);
      if (missing !== undefined)
        throw new InputError(
          `face ${i + 1}: there is no curve with the index ${missing}`,
          `Indices run from 0 to ${curves.length - 1}.`,
        );
    });
    return faces.length > 0 ? { curves, faces } : { curves };
  },
});
