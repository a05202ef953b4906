import { formatJson } from "@ribbonflow/engine";
import { InputError, sum, type Vec3 } from "@ribbonflow/geometry";
import { sideName, type Ribbon } from "@ribbonflow/geometry/ribbons";
import { checkLimit, defineReader, defineWriter } from "@ribbonflow/registry";
import * as z from "zod/mini";
import { checkPoint, checkRising } from "./reading/checks";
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
import { ribbonOf } from "./reading/sides";
import { PATCH_SETTING, patchRibbons } from "./writing/patch-ribbons";
import { SURFACE_INPUT } from "./writing/surface-input";

const FORMAT = "ribbonflow.ribbons";
const FIELDS = ["loops", "center", "degree", "knots", "rows", "crossDegree", "periodic", "ribbonPoints"];

type StoredRibbon = Pick<Ribbon, "degree" | "knots" | "rows"> & Partial<Ribbon>;

export function ribbonsSchema(): z.ZodMiniType<{ loops: StoredRibbon[][]; center?: Vec3 }> {
  const side = z.object(
    {
      degree: degreeSchema(),
      knots: knotsSchema(),
      rows: listSchema(rowSchema(), "rows", 2, "rows in a ribbon"),
      crossDegree: z.optional(degreeSchema()),
      periodic: z.optional(z.boolean("must be true or false")),
      ribbonPoints: z.optional(listSchema(pointSchema(), "points", 0, "control points in a row")),
    },
    "must be an object with a degree, knots and rows",
  );
  const loops = listSchema(listSchema(side, "sides", 1, "sides in a loop"), "loops", 1, "loops");
  return z.object(
    { ...headerShape(FORMAT), loops, center: z.optional(pointSchema()) },
    "must hold an object",
  );
}

function checkPeriod({ degree, knots, rows: [{ length }] }: StoredRibbon, place: string): void {
  if (knots.length !== length + 1 || length <= degree)
    throw new InputError(
      `${place}: a periodic ribbon of degree ${degree} cannot have ${length} points in a row and ${knots.length} knots`,
      "List each of its n points once, with n above the degree, and the n + 1 breakpoints of one period.",
    );
  checkRising(knots, place);
}

function checkedRibbon(side: StoredRibbon, place: string): Ribbon {
  const { degree, knots, rows, crossDegree, periodic = false, ribbonPoints = [] } = side;
  const odd = rows.findIndex((row) => row.length !== rows[0].length);
  if (odd >= 0)
    throw new InputError(
      `${place}: row ${odd + 1} has ${rows[odd].length} points, and row 1 has ${rows[0].length}`,
      "Give every row the same number of points.",
    );
  if (periodic) checkPeriod(side, place);
  else checkKnotCount(degree, knots, rows[0].length, place);
  for (const point of [...rows.flat(), ...ribbonPoints]) checkPoint(point, place);
  return {
    ...ribbonOf(degree, knots, rows, crossDegree),
    periodic,
    ...(ribbonPoints.length > 0 && { ribbonPoints }),
  };
}

export const ribbonsJsonReader = defineReader({
  id: "ribbons",
  help: "Ribbonflow's own format for loops of ribbons.",
  content: "ribbons",
  extensions: [".ribbons.json"],
  format: FORMAT,
  read(file, task) {
    const { loops, center } = readNative(file, task, ribbonsSchema(), FIELDS);
    checkLimit(
      sum(loops.flat().map(({ rows }) => rows.length * rows[0].length)),
      "control points",
      "all loops",
    );
    return {
      loops: loops.map((sides, loop) =>
        sides.map((side, i) => checkedRibbon(side, sideName(loop, i, loops.length))),
      ),
      ...(center && { center: checkPoint(center, "the center") }),
    };
  },
});

const storedRibbon = ({
  degree,
  knots,
  rows,
  crossDegree,
  periodic,
  ribbonPoints,
}: Ribbon): StoredRibbon => ({
  degree,
  crossDegree,
  ...(periodic && { periodic }),
  knots,
  rows,
  ribbonPoints,
});

export const ribbonsJsonWriter = defineWriter({
  id: "ribbons",
  label: "Write ribbons",
  help: "A patch's ribbons, edits included, in Ribbonflow's own format.",
  extensions: [".ribbons.json"],
  inputs: SURFACE_INPUT,
  settings: PATCH_SETTING,
  write(context) {
    const { loops, center } = patchRibbons(context);
    const stored = {
      format: FORMAT,
      version: 1,
      loops: loops.map((sides) => sides.map(storedRibbon)),
      center,
    };
    return new TextEncoder().encode(formatJson(stored));
  },
});
