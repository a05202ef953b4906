import { InputError, type Vec3 } from "@ribbonflow/geometry";
import type { Curve } from "@ribbonflow/geometry/splines";
import { defineReader, LIMITS } from "@ribbonflow/registry";
import { decodeText } from "@ribbonflow/registry/reading";
import { pathsOf } from "./reading/point-lists/paths";
import { readPointTable } from "./reading/point-lists/table";
import { curvesOfPolylines } from "./reading/polylines";

/** None if the points trace no curves. That is no fault, since they may be meant as a guide. */
function curvesAlong(
  groups: readonly (readonly Vec3[])[],
  keepsStraights: boolean,
  warn: (message: string) => void,
): Curve[] {
  try {
    const curves = curvesOfPolylines(pathsOf(groups), keepsStraights, warn);
    return curves.length > LIMITS.curves ? [] : curves;
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

export const pointListReader = defineReader({
  id: "point-list",
  help: "A list of points, one a line, and the curves that they trace.",
  content: "curves",
  extensions: [".csv", ".xyz"],
  read(file, task) {
    const warn = (message: string): void => task.warn(`${file.path}: ${message}`);
    const { groups, unit } = readPointTable(decodeText(file.bytes), warn);
    const curves = curvesAlong(groups, task.settings?.straights !== false, warn);
    return { curves, points: groups.flat(), isTraced: true, ...(unit && { unit }) };
  },
});
